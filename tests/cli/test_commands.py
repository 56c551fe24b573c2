import os
import pty
import shutil
import subprocess
import unittest

from support import PLANAR, TRIANGLE, ProgramTest, hulls, qepcad, simplices, square


class Cuts(ProgramTest):
    def test_json_has_thirty_digits(self):
        reply = self.answer("cuts", self.write("p.json", PLANAR))
        self.assertEqual((reply["format"], reply["dimension"], reply["components"], reply["oriented"]), (1, 0, 2, True))
        self.assertEqual(reply["cuts"][0]["normal"][0], "0.944936082014350455106474355215")

    def test_text_for_people(self):
        result = self.run_capvol("cuts", self.write("p.json", PLANAR), "--digits=4")
        self.assertIn("2 cuts for alpha = 1/2, 1/4", result.stdout)
        self.assertIn("normal  (0.9449, 0.3273)\n  offset  -0.05803", result.stdout)

    def test_alpha_replaces_that_of_the_file(self):
        name = self.write("p.json", PLANAR)
        halves = self.answer("cuts", name, "--alpha=0.5")
        self.assertFalse(halves["oriented"])
        self.assertEqual(len(self.answer("cuts", name, "--alpha", "1/2,1/2", "--oriented")["cuts"]),
                         2 * len(halves["cuts"]))

    def test_threads_do_not_change_the_output(self):
        name = self.write("p.json", simplices(4))
        self.assertEqual(self.answer("cuts", name, "--threads=1"), self.answer("cuts", name, "--threads=4"))

    def test_a_timeout_is_undecided(self):
        reply = self.answer("cuts", self.write("p.json", simplices(9)), "--timeout=0.5", status=3)
        self.assertEqual(reply["status"], "undecided")
        self.assertIn("time limit", reply["message"])
        self.assertEqual([len(reply["remaining"][0][key]) for key in ("center", "edges")], [9, 8])

    def test_bad_options(self):
        name = self.write("p.json", PLANAR)
        for option, word in [("--alpha=1", "alpha"), ("--alpha=1/2,", "alpha"), ("--alpha=.1,.2,.3", "3 numbers"),
                             ("--digits=0", "digits"), ("--digits=1e9", "limit"), ("--threads=-1", "threads"),
                             ("--timeout=0", "timeout"), ("--round=x", "round"), ("--colour", "--colour")]:
            with self.subTest(option):
                self.assert_refused(["cuts", name, option], word)
        self.assert_refused([], "command")
        self.assert_refused(["cuts"], "files")

    def test_errors_name_measure_piece_and_cause(self):
        flat = {"measures": [PLANAR["measures"][0],
                             {"name": "ham", "pieces": [{"vertices": TRIANGLE}, {"vertices": [[0, 0], [1, 1]]}]}]}
        self.assert_refused(["cuts", self.write("p.json", flat)], 'measure 2 ("ham"): piece 2: it is not full-dim')


class Algebra(ProgramTest):
    def test_exact_coordinates(self):
        name = self.write("p.json", PLANAR)
        exact = self.answer("cuts", name, "--exact")["cuts"][0]["exact"]
        self.assertEqual((exact["degree"], exact["coordinates"][0]["interval"]), (4, ["1", "1"]))
        self.assertEqual(len(exact["generator"]["polynomial"]), 5)
        self.assertIn("in a field of degree 4:\n    u1 = 1\n", self.run_capvol("cuts", name, "--exact").stdout)

    def test_a_refused_degree_keeps_the_digits(self):
        reply = self.answer("cuts", self.write("p.json", simplices(5)), "--exact", status=3)
        self.assertIn("degree of about", reply["message"])
        self.assertEqual((reply["dimension"], len(reply["cuts"][0]["normal"])), (0, 5))

    def test_chambers(self):
        name = self.write("p.json", hulls(TRIANGLE))
        reply = self.answer("chambers", name)
        self.assertEqual((reply["count"], len(reply["chambers"])), (8, 8))
        self.assertIn("u1*u2", [chamber["caps"][0]["denominator"] for chamber in reply["chambers"]])
        for index, chamber in enumerate(reply["chambers"]):
            self.assertEqual([index in reply["chambers"][other]["neighbours"] for other in chamber["neighbours"]],
                             [True] * 3)
        self.assertEqual(self.answer("chambers", name, "--count", "--box=1,2,1,2,-1,1")["count"], 3)
        self.assertIn("6 chambers", self.run_capvol("chambers", name, "--alpha=1/3").stdout)
        self.assert_refused(["chambers", name, "--box=1,2"], "6 numbers")


class Sets(ProgramTest):
    CORNER = [[0, 0], [4, 0], [0, 4]]
    ARC = hulls(CORNER, [[0, 0], [4, 0], [4, 2], [0, 2]], alpha="1/8")

    def test_an_infinite_set(self):
        name = self.write("p.json", self.ARC)
        reply = self.answer("cuts", name, "--contains=2,1,2", "--formula", "--no-shortcuts")
        self.assertEqual([reply[key] for key in ("dimension", "components", "contains")], [1, 2, True])
        self.assertIn("-2*u1*u2 + t^2 == 0", reply["formula"])
        text = self.run_capvol("cuts", "--formula", name, "--contains=2,1,3").stdout
        for words in ("dimension 1", "2 components", "is no cut", " or\n"):
            self.assertIn(words, text)
        self.assert_refused(["cuts", name, "--formula=lisp"], "smtlib")
        self.assert_refused(["cuts", name, "--contains=1,2"], "contains", "3 coordinates")

    @unittest.skipUnless(shutil.which("z3"), "z3 is not installed")
    def test_z3_agrees_on_emptiness(self):
        """The formula of the measures together is checked, and so are their loci, which z3 intersects itself."""
        def z3(script):
            return subprocess.run(["z3", "-in"], input=script, capture_output=True, text=True, timeout=600).stdout

        def script(problem):
            return self.run_capvol("cuts", self.write("p.json", problem), "--formula=smtlib").stdout

        squares = [square(0, 0, 1), square(3, 1, 1)]
        for vertex_lists, alpha, verdict in [
            ([self.CORNER, [[0, 0], [4, 0], [4, 2], [0, 2]]], ["1/8"] * 2, "sat"),
            ([self.CORNER, square(1, 2, 1)], ["1/2"] * 2, "sat"),
            ([square(0, 0, 1), square(0, 0, 2)], ["1/2"] * 2, "sat"),
            ([square(0, 0, 1), square(0, 0, 2)], ["1/2", "1/4"], "unsat"),
            ([TRIANGLE, square(0, 0, 9)], ["1/2", "1/3"], "unsat"),
            ([*squares, square(6, 2, 1)], ["1/2"] * 3, "sat"),
            ([*squares, square(6, 3, 1)], ["1/2"] * 3, "unsat"),
        ]:
            with self.subTest(vertex_lists=vertex_lists, alpha=alpha):
                problem = hulls(*vertex_lists, alpha=alpha)
                is_empty = self.answer("cuts", self.write("p.json", problem))["dimension"] < 0
                loci = [script(hulls(points, alpha=share)).splitlines() for points, share in zip(vertex_lists, alpha)]
                together = [*loci[0][:4], *(lines[4] for lines in loci), "(check-sat)"]
                self.assertEqual((z3(script(problem)), z3("\n".join(together))), (verdict + "\n",) * 2)
                self.assertEqual(is_empty, verdict == "unsat")

    @unittest.skipUnless(shutil.which("qepcad"), "qepcad is not installed")
    def test_qepcad_agrees_on_the_cuts_with_a_given_normal(self):
        squares = [square(0, 0, 1), square(3, 1, 1)]
        for problem, normal, verdict in [
            (hulls(self.CORNER, [[0, 0], [4, 0], [4, 2], [0, 2]], alpha="1/8"), "u1 = 0", "FALSE"),
            (hulls(self.CORNER), "u1 = 0", "TRUE"),
            (hulls(*squares), "3 u1 + u2 = 0", "TRUE"),
            (hulls(*squares), "u1 + u2 = 0", "FALSE"),
            (hulls(*squares, square(6, 3, 1)), "0 = 0", "FALSE"),
        ]:
            with self.subTest(problem=problem, normal=normal):
                script = self.run_capvol("cuts", self.write("p.json", problem), "--formula=qepcad").stdout
                question = script.replace("\n3\n", "\n0\n(E u1)(E u2)(E t)[").replace("].", f"] /\\ {normal}].")
                self.assertEqual(qepcad(question), verdict)

    def test_progress_shows_on_a_terminal_only(self):
        command = ["capvol", "cuts", self.write("p.json", simplices(9)), "--timeout=3", "--json"]
        terminal, other_end = pty.openpty()
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=other_end):
            os.close(other_end)
            self.assertRegex(os.read(terminal, 999).decode(), r"\x1b\[K")
        os.close(terminal)
        self.assertNotIn("\x1b", self.run_capvol(*command[1:]).stderr)


class Volume(ProgramTest):
    def test_cap_and_share_are_exact(self):
        reply = self.answer("volume", self.write("p.json", PLANAR), "--normal=2,3", "--offset=-1")
        first = reply["measures"][0]
        self.assertEqual([first[key] for key in ("name", "mass", "cap", "share")], ["triangle", "9/2", "4/3", "8/27"])

    def test_negative_numbers_as_separate_words(self):
        name = self.write("p.json", hulls(TRIANGLE))
        reply = self.answer("volume", name, "--normal", "-2,-3", "--offset", "1")
        self.assertEqual(reply["measures"][0]["cap"], "19/6")

    def test_bad_halfspaces(self):
        name = self.write("p.json", PLANAR)
        self.assert_refused(["volume", name, "--normal=0,0"], "zero")
        self.assert_refused(["volume", name, "--normal=1,2,3"], "dimension")
        self.assert_refused(["volume", name, "--offset=1"], "normal")


if __name__ == "__main__":
    unittest.main()
