import unittest
from fractions import Fraction

from support import PLANAR, ProgramTest, hulls, simplices, square


class Halves(ProgramTest):
    def test_reading_them_back_gives_the_shares(self):
        through_vertices = hulls(square(0, 0, 1), square(5, 5, 0.1))
        for number, problem in enumerate((PLANAR, through_vertices, simplices(3))):
            name = self.write("p.json", problem)
            masses = [Fraction(m["mass"]) for m in self.answer("volume", name)["measures"]]
            reply = self.answer("cuts", name, f"--write-halves=out/{number}")
            self.assertTrue(reply["cuts"])
            for cut in reply["cuts"]:
                for paths, mass, share in zip(cut["halves"], masses, map(Fraction, reply["alpha"]), strict=True):
                    cap, rest = self.answer("volume", paths["cap"], paths["rest"])["measures"]
                    self.assertLess(abs(Fraction(cap["mass"]) / mass - share), 1e-25)
                    self.assertLess(abs(Fraction(rest["mass"]) / mass - (1 - share)), 1e-25)

    def test_nothing_is_overwritten(self):
        kept = self.write("out/cut-2-measure-1-rest.geojson", "mine")
        self.assert_refused(["cuts", self.write("p.json", PLANAR), "--write-halves=out"], kept, "exists already")
        self.assertEqual([path.read_text() for path in (self.folder / "out").iterdir()], ["mine"])
        self.assert_refused(["cuts", "p.json", "--write-halves=p.json"], "cannot make the folder")

    def test_other_dimensions_are_refused(self):
        self.assert_refused(["cuts", self.write("p.json", simplices(1)), "--write-halves=out"], "dimension 2 or 3")


if __name__ == "__main__":
    unittest.main()
