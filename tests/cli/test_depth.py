"""The commands about depth."""

import shutil
import subprocess
import unittest
from fractions import Fraction

from support import PLANAR, TRIANGLE, ProgramTest, hulls, qepcad, square

TETRAHEDRON = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]]
TETRAHEDRA = hulls(TETRAHEDRON, [[3 - x for x in vertex] for vertex in TETRAHEDRON])


class Depth(ProgramTest):
    def setUp(self):
        super().setUp()
        self.triangle = self.write("triangle.json", hulls(TRIANGLE))
        self.tetrahedra = self.write("tetrahedra.json", TETRAHEDRA)

    def test_a_depth_has_digits_a_value_and_a_witness(self):
        entry, = self.answer("depth", self.triangle, "--point=1/4,-1/3", "--exact", "--digits=40")["measures"]
        self.assertEqual(entry["depth"], "0.3209876543209876543209876543209876543210")
        self.assertEqual(entry["exact"]["polynomial"], ["-26", "81"])
        plane = ["--normal=" + ",".join(entry["witness"]["normal"]), "--offset=" + entry["witness"]["offset"]]
        share = Fraction(self.answer("volume", self.triangle, *plane)["measures"][0]["share"])
        self.assertLess(abs(share - Fraction(26, 81)), 1e-35)

    def test_a_flat_is_deep_if_it_is_for_each_measure(self):
        reply = self.answer("depth", "--direction=0,0,1", self.tetrahedra, "--point=0.99,0.99,0", "--alpha=1/4")
        self.assertEqual((reply["deep"], [entry["deep"] for entry in reply["measures"]]), (False, [True, False]))
        plane = self.answer("depth", self.tetrahedra, "--point=0,0,3", "--direction=1,0,0", "--direction=0,1,0")
        self.assertEqual([Fraction(entry["depth"]) for entry in plane["measures"]], [Fraction(1, 8), 0])

    def test_the_level_comes_from_the_option_the_file_or_the_dimension(self):
        with_level = self.write("level.json", hulls(TRIANGLE, alpha="1/5"))
        cases = ([self.triangle], "1/3"), ([with_level], "1/5"), ([with_level, "--alpha=0.1"], "1/10")
        for arguments, level in cases:
            self.assertEqual(self.answer("floating-body", *arguments)["alpha"], [level])

    def test_a_median_may_be_irrational(self):
        ramp = self.write("ramp.json", {"measures": [{"pieces": [{"vertices": [[0], [1]], "density": "x"}]}]})
        reply = self.answer("centerpoint", ramp, "--digits=10")
        self.assertEqual((reply["point"], reply["rational"]), (["0.7071067812"], False))

    def test_a_cut_as_a_transversal_halves_the_measures_to_its_digits(self):
        planar = self.write("planar.json", {"measures": PLANAR["measures"]})
        line = self.answer("transversal", planar)
        flat = ["--point=" + ",".join(line["point"]), "--direction=" + ",".join(line["directions"][0])]
        for entry in self.answer("depth", planar, *flat)["measures"]:
            self.assertLess(abs(Fraction(entry["depth"]) - Fraction(1, 2)), 1e-27)

    def test_answers_for_people(self):
        far = self.write("far.json", hulls(square(0, 0, 1), square(9, 0, 1), square(0, 9, 1)))
        for arguments, words in (
            (["depth", self.triangle, "--point=0,0", "--exact", "--alpha=4/9"], "exactly 4/9\n  at least alpha"),
            (["centerpoint", self.triangle, "--deepest"], "deepest point  (0, 0)"),
            (["floating-body", self.triangle, "--alpha=4/9"], "has dimension 0.\n  point  (0, 0)"),
            (["floating-body", self.triangle, "--alpha=0.45", "--formula"], "is empty"),
            (["floating-body", self.triangle, "--contains=1,0"], "is not in it"),
            (["floating-body", self.triangle, "--boundary"], "\n  4*x1*x2 + 4*x1 + 4*x2 + 1\n"),
            (["floating-body", self.triangle, "--formula=mathematica", "--quantified"], "ForAll[{u1, u2, t}, "),
            (["floating-body", self.tetrahedra, "--direction=1,0,0"], "in the coordinates (x2, x3)"),
            (["transversal", self.tetrahedra, "--formula=qepcad"],
             "(m1,m2,p1,p2,u1,u2,u3,t)\n4\n(A u1)(A u2)(A u3)(A t)["),
            (["transversal", far, "--flat-dimension=1", "--alpha=1/4"], "No flat of dimension 1"),
        ):
            with self.subTest(arguments):
                result = self.run_capvol(*arguments)
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertIn(words, result.stdout)

    def test_what_is_proved_stands_when_the_rest_is_not(self):
        reply = self.answer("floating-body", self.triangle, "--tolerance=1e-20", "--contains=0,0", status=3)
        self.assertEqual((reply["dimension"], reply["contains"], "volume" in reply), (2, True, False))
        self.assertIn("larger tolerance", reply["message"])

    @unittest.skipUnless(shutil.which("qepcad"), "qepcad is not installed")
    def test_qepcad_eliminates_the_quantifiers(self):
        script = self.run_capvol("floating-body", self.write("rod.json", hulls([[0], [4]])), "--alpha=1/4",
                                 "--formula=qepcad", "--quantified").stdout
        self.assertEqual(qepcad(script), r"x1 - 1 >= 0 /\ x1 - 3 <= 0")

    @unittest.skipUnless(shutil.which("z3"), "z3 is not installed")
    def test_z3_reads_the_quantified_formula(self):
        script = self.run_capvol("floating-body", self.write("rod.json", hulls([[0], [4]])), "--alpha=1/4",
                                 "--formula=smtlib", "--quantified").stdout
        for x, verdict in (("1", "sat\n"), ("0.9", "unsat\n"), ("3.1", "unsat\n")):
            question = script.replace("(check-sat)", f"(assert (= x1 {x}))(check-sat)")
            self.assertEqual(subprocess.run(["z3", "-in"], input=question, capture_output=True, text=True,
                                            timeout=600).stdout, verdict)

    def test_bad_input_is_named(self):
        self.assert_refused(["depth", self.triangle], "--point")
        self.assert_refused(["depth", self.triangle, "--point=1,x"], "point", "x")
        self.assert_refused(["depth", self.triangle, "--point=0,0", "--direction=1"], "direction 1 has 1 coordinate")
        self.assert_refused(["depth", self.triangle, self.tetrahedra, "--point=0,0"], "has dimension 3")
        self.assert_refused(["centerpoint", self.tetrahedra], "one measure")
        self.assert_refused(["centerpoint", self.triangle, "--tolerance=0.1"], "--deepest")
        self.assert_refused(["floating-body", self.triangle, "--tolerance=2"], "tolerance")
        self.assert_refused(["floating-body", self.triangle, "--formula=lisp"], "lisp")
        self.assert_refused(["transversal", self.triangle, self.triangle, self.triangle], "--flat-dimension")
        self.assert_refused(["transversal", self.tetrahedra, "--flat-dimension=3"], "flat-dimension")
        self.assert_refused(["transversal", self.tetrahedra, "--formula", "--chart=1,2"], "a chart is")


if __name__ == "__main__":
    unittest.main()
