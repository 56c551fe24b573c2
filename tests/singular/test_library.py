"""Singular exits with 0 after errors and even crashes, so these tests read what it prints."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(os.environ["top_srcdir"])
PRELUDE = """LIB "capvol.lib";
ring r = 0, (u1, u2, t), dp;
intmat triangle[3][2] = -1,-1, -1,2, 2,-1;
intmat lower[3][2] = -1,0, 2,0, 1,-3;
intmat square[4][2] = 0,0, 1,0, 1,1, 0,1;
list pair = triangle, list(lower, square);
proc allSolved(list systems)
{
  list cuts;
  for (int i = 1; i <= size(systems); i++) { cuts = cuts + solveCutSystem(systems[i]); }
  return(cuts);
}
"""


def run(script):
    result = subprocess.run([os.environ["SINGULAR"], "-q", "--no-rc"], input=script, text=True, timeout=900,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.stdout


class Library(unittest.TestCase):
    maxDiff = None

    def output(self, script):
        text = run(PRELUDE + script + '\n"done"; quit;')
        self.assertTrue(text.endswith("done\n"), text)
        return text.removesuffix("done\n").strip()

    def values(self, script):
        text = self.output(script)
        self.assertNotIn("?", text)
        return text.split()

    def test_each_procedure_has_help_and_an_example_that_runs(self):
        places = (Path(folder, "capvol.lib") for folder in os.environ["SINGULARPATH"].split(":"))
        library = next(place for place in places if place.exists()).read_text()
        names = re.findall(r"^proc (\w+)", library, re.MULTILINE)
        self.assertLessEqual({"capVolume", "capVolumeFunction", "cutSystems", "solveCutSystem", "hamSandwichCuts"},
                             set(names))
        for name in names:
            with self.subTest(name):
                self.assertIn(f'"USAGE:   {name}(', library)
                text = self.output(f"example {name};")
                self.assertIn("EXAMPLE:", text)
                self.assertNotRegex(text, r"\? |// \*\*")

    def test_the_papers_examples(self):
        text = run((ROOT / "examples" / "paper_cuts.sing").read_text())
        self.assertEqual([line.split(":")[0] for line in text.splitlines()], ["verified"] * 6, text)

    def test_the_session_in_the_manual(self):
        session = (ROOT / "docs" / "singular.md").read_text().split("```")[1]
        self.assertRegex(run(session + "size(cuts); quit;"), r"^[^?]*\b2\n$")

    def test_every_kind_of_argument(self):
        self.assertEqual(self.values("""
            matrix half[3][2] = -1/2,-1/2, -1/2,1, 1,-1/2;
            if (system("version") < 4400) { LIB "gfanlib.so"; } else { LIB "gfan.lib"; }
            intmat homogeneous[3][3] = 2,-1,-1, 2,-1,2, 2,2,-1;
            polytope p = polytopeViaPoints(homogeneous);
            capVolume(triangle, intvec(2, 3), -1);
            capVolume(half, ideal(2, 3), -1/2);
            capVolume(p, [2, 3], -1/2);
            capVolume(list(lower, square), list(0, -1), 0);"""), ["4/3", "1/3", "1/3", "1"])

    def test_depth_and_floating_bodies(self):
        values = self.values("""
            list depth = halfspaceDepth(triangle, list(1/2, 0), "exact", "digits", 3);
            depth[1]; depth[4]; capVolume(triangle, depth[2], depth[3]) > 99/100;
            halfspaceDepth(triangle, intvec(0, 0), "directions", intvec(1, 0), "exact")[4];
            isDeep(list(triangle), list(0, 0), 4/9); isDeep(list(triangle), list(0, 1/1000), 4/9);
            isDeep(list(list(lower, square)), centerpoint(list(lower, square)));
            string(centerpoint(square, "deepest", "tolerance", 1/100));
            list body = floatingBody(triangle, "tolerance", 1/100, "formula");
            body[1]; capVolume(body[3], list(1, 0), 9) == body[2][1]; body[5][1]; size(body[5]); body[5][4][2];
            floatingBody(triangle, 1/2)[1];""")
        self.assertEqual(values, "111/500 9*u1-2 1 9*u1-4 1 0 1 1/2,1/2 2 1 and 4 4*u1*u2+4*u1+4*u2+1 -1".split())

    def test_deep_flats(self):
        self.assertEqual(self.values("""
            intmat P[4][3] = 0,0,0, 6,0,0, 0,6,0, 0,0,6;
            intmat Q[4][3] = 3,3,3, -3,3,3, 3,-3,3, 3,3,-3;
            list line = centerTransversal(list(P, Q));
            line[3]; isDeep(list(P, Q), line[1], 1/3, "directions", line[2]);
            centerTransversal(pair)[3];
            size(deepFlat(list(P, Q), 0, 43/100)); size(deepFlat(list(P, Q), 0, 1/4));
            deepRegion(list(P, Q), 1/4, "directions", [0, 0, 1])[1];"""), "1 1 0 0 3 2".split())

    def test_a_poly_is_the_density_of_the_polytopes_before_it(self):
        self.assertEqual(self.values("""
            intmat near[4][2] = 0,0, 1,0, 0,1, 1,1;
            intmat far[3][2] = 2,0, 3,0, 2,1;
            capVolume(list(near, var(1) * var(2), far, poly(3)), intvec(1, 0), 9);"""), ["7/4"])
        self.assertIn("negative at", self.output("capVolume(list(triangle, var(1)), intvec(1, 0), 0);"))

    def test_any_ordering_and_variable_names(self):
        self.assertEqual(self.values("""
            ring other = 0, (a, b, c, d), (lp(1), ds(3));
            list pieces = capVolumeFunction(triangle);
            int found;
            for (int i = 1; i <= size(pieces); i++)
            { found = found + (pieces[i][2] * 2*a*b == pieces[i][3] * (a + b + c)^2); }
            found;
            size(allSolved(cutSystems(pair, 1/2, 1/4)));"""), ["1", "2"])

    def test_the_exact_form_solves_its_system(self):
        self.assertEqual(self.values("""
            list cut = hamSandwichCuts(pair, list(1/2, 1/4), "exact", "digits", 5)[1];
            map plug = r, cut[5];
            poly equation = 33*u1*u2 + 24*u1*t - 10*u1^2 + 12*t^2;
            cut[2] * 10^6; deg(cut[3]); reduce(plug(equation), std(cut[3]));"""), ["-58034", "4", "0"])

    def test_a_cut_on_walls_is_solved_once(self):
        self.assertEqual(self.values("""
            intmat turned[3][2] = 1,1, 1,-2, -2,1;
            size(allSolved(cutSystems(list(triangle, turned))));
            size(hamSandwichCuts(list(triangle, turned), "oriented"));"""), ["6", "6"])

    def test_an_infinite_set(self):
        self.assertEqual(self.values("""
            intmat corner[3][2] = 0,0, 4,0, 0,4;
            intmat rectangle[4][2] = 0,0, 4,0, 4,2, 0,2;
            list both = corner, rectangle;
            list found = cutSet(both, 1/8, "exact");
            found[1], found[2], size(found[3]), isCut(both, list(2, 1), 2, 1/8), isCut(both, list(2, 1), 2);
            list cases = cutDescription(both, 1/8);
            int onArc;
            for (int i = 1; i <= size(cases); i++) { onArc = onArc || cases[i][1][1] == t^2 - 2*u1*u2; }
            onArc;"""), ["1", "2", "2", "1", "0", "1"])

    def test_the_sandwich_with_threads(self):
        self.assertEqual(self.values("""
            intmat bottom[6][3] = 0,0,-3, 8,0,-3, 0,5,-3, 0,0,-1, 8,0,-1, 0,5,-1;
            intmat top[6][3] = 0,0,3, 8,0,3, 0,5,3, 0,0,1, 8,0,1, 0,5,1;
            intmat ham[8][3] = 1,-1,0, 1,-1,1, 7,1,0, 6,1,1, 1,5,0, 1,4,1, -1,4,0, -1,4,1;
            intmat cheese[8][3] = 0,0,0, 0,0,-1, 7,0,0, 7,0,-1, 0,4,0, 0,4,-1, 7,4,0, 7,4,-1;
            ring space = 0, (u(1..3), t), dp;
            list cuts;
            for (int i = 1; i <= 10; i++) { cuts = hamSandwichCuts(list(list(bottom, top), ham, cheese), "exact"); }
            deg(cuts[1][3]), deg(cuts[2][3]), deg(cuts[3][3]);"""), ["22", "26", "11"])

    def test_wrong_arguments_are_errors(self):
        for script, words in [
            ("capVolume(triangle, list(0, 0), 1);", "must not be zero"),
            ("capVolume(triangle, list(1, u1), 1);", '"u1" is not a number'),
            ('capVolume(triangle, "up", 1);', "u must consist of numbers"),
            ("capVolume(5, list(1, 1), 1);", "measure 1: piece 1: expected a matrix"),
            ("capVolume(list(), list(1, 1), 1);", "at least one piece"),
            ('capVolume("absent.off", list(1, 1), 1);', "cannot open"),
            ("intmat flat[2][2] = 0,0, 1,1; cutSystems(list(triangle, list(square, flat)));", "measure 2: piece 2"),
            ("hamSandwichCuts(triangle);", "list of measures"),
            ("hamSandwichCuts(list());", "at least one measure"),
            ("hamSandwichCuts(pair, 2);", "alpha must be strictly between"),
            ('hamSandwichCuts(pair, "fast");', "unknown option"),
            ('hamSandwichCuts(pair, "digits", 1/2);', "expected an int"),
            ("solveCutSystem(pair);", "an entry of cutSystems"),
            ("list one; one[1] = triangle; allSolved(cutSystems(one));", "infinitely many"),
            ("ring small = 0, (x, y), dp; capVolumeFunction(triangle);", "at least 3 variables"),
            ("ring finite = 7, (x, y, z), dp; capVolumeFunction(triangle);", "over Q"),
            ("ring floats = real, (x, y, z), dp; capVolumeFunction(triangle);", "over Q"),
            ("ring whole = integer, (x, y, z), dp; capVolumeFunction(triangle);", "over Q"),
            ("ring parametric = (0, a), (x, y, z), dp; cutSystems(pair);", "over Q"),
            ("qring q = std(u1^2); capVolumeFunction(triangle);", "not a quotient"),
            ("kill r; capVolumeFunction(triangle);", "no basering"),
            ("list one; one[1] = triangle; hamSandwichCuts(one);", "call cutSet"),
            ("halfspaceDepth(triangle, list(1, 2, 3));", "the point has 3 coordinates"),
            ("halfspaceDepth(triangle, list(1, 2), 1/2);", "the name of an option"),
            ('halfspaceDepth(triangle, list(1, 2), "directions");', "a matrix must follow"),
            ('centerpoint(triangle, "tolerance", 1/9);', "needs the option deepest"),
            ("deepFlat(pair, -1);", "must not be negative"),
            ("deepFlatsDescription(pair, 1);", "at least 5 variables"),
            ("Capvol::capvolCuts(0, 30, 0, 1);", "expected a list"),
        ]:
            with self.subTest(script):
                self.assertRegex(self.output(script), r"\? capvol: .*" + re.escape(words))


if __name__ == "__main__":
    unittest.main()
