import json
import math
import re
import unittest
from fractions import Fraction
from xml.etree import ElementTree

from support import PLANAR, TRIANGLE, ProgramTest, hulls, simplices, square

SVG = "{http://www.w3.org/2000/svg}"


def area(loop):
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(loop, loop[1:] + loop[:1])) / 2


class Plots(ProgramTest):
    def plot(self, command, problem, *options):
        (self.folder / "p.svg").unlink(missing_ok=True)
        reply = self.answer(command, self.write("p.json", problem), "--plot=p.svg", *options)
        self.assertEqual(reply["plot"], "p.svg")
        self.picture = ElementTree.parse(self.folder / "p.svg").getroot()
        return reply

    def paths(self, kind):
        """For each path of that class its strokes, as lists of pixels."""
        return [[[tuple(map(float, pixel.split())) for pixel in re.findall(r"[^LZ]+", stroke)]
                 for stroke in path.get("d").split("M")[1:]]
                for path in self.picture.iter(SVG + "path") if path.get("class") == kind]

    def texts(self):
        return [text.text for text in self.picture.iter(SVG + "text")]

    def test_the_drawn_lines_cut_the_drawn_measures_at_any_scale(self):
        for size, shift in ((1, 0), (Fraction(1, 10**400), 0), (10**400, 0), (Fraction(1, 10**30), 10**30)):
            shapes = ([[str(x * size + shift) for x in vertex] for vertex in shape]
                      for shape in (TRIANGLE, square(7, 2, 1)))
            self.plot("cuts", hulls(*shapes), "--digits=1")
            [[[a, b]]] = self.paths("line")
            [triangle], [box] = self.paths("region")
            self.assertAlmostEqual(area(triangle) / area(box), 9 / 8, places=2)
            self.assertAlmostEqual(math.dist(box[0], box[1]), math.dist(box[1], box[2]), delta=0.05)
            center = tuple(sum(x) / 4 for x in zip(*box))
            self.assertLess(abs(area([a, b, center])) / math.dist(a, b), 0.05)
            self.assertEqual(self.paths("cap"), [])

    def test_an_arrow_points_into_the_cap(self):
        self.plot("cuts", hulls(square(0, 0, 1), square(5, 0, 1)), "--alpha=1/4")
        self.assertEqual(len(self.paths("cap")), 2)
        middle = sum(y for _, y in self.paths("region")[0][0]) / 4
        for (tail, head), _ in self.paths("cap"):
            self.assertGreater(abs(head[1] - middle), abs(tail[1] - middle))

    def test_holes_stay_holes(self):
        frame = {"measures": [{"pieces": [{"rings": [[[0, 0], [4, 0], [4, 4], [0, 4]], [[1, 1], [3, 1], [1, 3]]]}]}]}
        self.plot("cuts", frame)
        areas = sorted(map(area, self.paths("region")[0]), key=abs)
        self.assertAlmostEqual(areas[1] / areas[0], -8, places=2)
        self.assertIn("dimension 1", self.picture.find(SVG + "title").text)

    def test_names_stay_text(self):
        problem = json.loads(json.dumps(PLANAR))
        problem["measures"][0]["name"] = '</text><script>"a" & \x01\uffff \u00e9]]>'
        self.plot("cuts", problem)
        self.assertIn('</text><script>"a" & ?? \u00e9]]>', self.texts())
        self.assertIn("measure 2", self.texts())
        self.assertIsNone(self.picture.find(".//" + SVG + "script"))

    def test_floating_bodies(self):
        reply = self.plot("floating-body", hulls(TRIANGLE))
        [[triangle]], [[inner]] = self.paths("region"), self.paths("inner")
        self.assertAlmostEqual(abs(area(inner) / area(triangle)) * 4.5, Fraction(reply["volume"][0]), places=2)
        self.plot("floating-body", hulls(TRIANGLE), "--alpha=4/9")
        self.assertEqual(len(self.paths("inner")[0][0]), 1)
        self.plot("floating-body", hulls(TRIANGLE), "--alpha=1/2")
        self.assertIn("No points of depth at least 1/2", self.texts())
        self.plot("floating-body", hulls([[0, 0, 0], [3, 0, 0], [0, 3, 0], [0, 0, 3]]), "--direction=0,1,0")
        self.assertEqual((self.paths("region"), len(self.paths("inner"))), ([], 1))
        self.assertIn("x3", self.texts())

    def test_refusals(self):
        problem, kept = self.write("p.json", PLANAR), self.write("mine.svg", "mine")
        for command in ("cuts", "floating-body"):
            self.assert_refused([command, problem, "--plot=" + kept], "exists already")
            self.assert_refused([command, problem, "--plot=p.png"], ".svg")
            self.assert_refused([command, problem, "--plot=missing/p.svg"], "no folder missing")
            self.assert_refused([command, self.write("q.json", simplices(3)), "--plot=p.svg"], "dimension 3")
        self.assertEqual((self.folder / kept).read_text(), "mine")


if __name__ == "__main__":
    unittest.main()
