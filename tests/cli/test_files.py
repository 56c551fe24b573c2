import json
import unittest

from support import TRIANGLE, ProgramTest, hulls

OFF = """OFF
# a tetrahedron
4 4 0
0 0 0
0.3 0 0

0 1 0
0 0 1
3 0 2 1
3 0 1 3 255 0 0
3 0 3 2
3 1 2 3
"""
OBJ = """o tetrahedron
v 0 0 0
v 0.3 0 0
v 0 1 0
v 0 0 1 1.0
vt 0 0
f 1/1 3/1 2/1
f 1//1 2//1 4//1
f -4 -1 \\
  -2
f 2 3 4
"""
FRAME = {"type": "Polygon", "coordinates": [[[0, 0, 9], [0, 4, 9], [4, 4, 9], [4, 0, 9], [0, 0, 9]],
                                            [[1, 1], [1.1, 1], [1, 2], [1, 1]]]}


class Formats(ProgramTest):
    def test_each_format_as_people_save_it(self):
        samples = [("a.off", OFF, "1/20"), ("a.obj", OBJ, "1/20"), ("a.geojson", json.dumps(FRAME, indent=1), "319/20"),
                   ("a.json", json.dumps(hulls(TRIANGLE), indent=1), "9/2")]
        for name, text, mass in samples:
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
                for line_end in ("\n", "\r\n", "\r"):
                    with self.subTest(name=name, encoding=encoding, line_end=line_end):
                        self.assertEqual(self.mass(name.upper(), text.replace("\n", line_end).encode(encoding)), mass)

    def test_off_headers(self):
        for header in ("OFF 4 4 0", "OFF4 4 0", "COFF\n4 4 6", "4 4"):
            with self.subTest(header):
                self.assertEqual(self.mass("a.off", header + OFF[OFF.index("\n0 0 0"):]), "1/20")

    def test_geojson_collections(self):
        island = {"type": "MultiPolygon", "coordinates": [[[[5, 0], [6, 0], [6, 1], [5, 0]]], []]}
        features = [{"type": "Feature", "geometry": geometry} for geometry in (FRAME, None, island)]
        self.assertEqual(self.mass("a.json", {"type": "FeatureCollection", "features": features}), "329/20")

    def test_json_numbers_are_exact(self):
        text = '{"measures": [{"pieces": [{"vertices": [[0.1], [123456789012345678901234567890]]}]}]}'
        self.assertEqual(self.mass("a.json", text), "1234567890123456789012345678899/10")
        huge = text.replace("0.1", "1e400").replace("1234567890" * 3, "0")
        self.assertEqual(self.mass("a.json", huge), "1" + "0" * 400)

    def test_a_piece_may_be_a_file_beside_the_problem(self):
        self.write("in/part.off", OFF)
        self.assertEqual(self.mass("in/p.json", {"measures": [{"pieces": [{"file": "part.off"}]}]}), "1/20")

    def test_rounding(self):
        self.assertEqual(self.mass("a.json", hulls([[0.04], [0.96]]), "--round=1"), "1")

    def test_bad_files_name_the_place_and_the_cause(self):
        line = {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}
        for name, content, words in [
            ("a.off", "", "empty"),
            ("a.off", OFF.replace("0.3", "0,3"), 'line 5: "0,3" is not a number'),
            ("a.off", OFF.replace("4 4 0", "4 999999999999 0"), "ends before"),
            ("a.off", OFF.replace("4 4 0", "4 3 0"), "goes on after"),
            ("a.off", OFF.replace("3 1 2 3", "3 1 2 4"), "line 12: there is no vertex 4"),
            ("a.obj", OBJ.replace("f 2 3 4", ""), "not closed"),
            ("a.obj", OBJ.replace("f 2 3 4", "f 2 3 0"), "line 11: there is no vertex"),
            ("a.obj", OBJ.replace("f 2 3 4", "f 2 3 5"), "there is no vertex 5"),
            ("a.geojson", line, "full-dimensional"),
            ("a.json", '{"measures": [', "not valid JSON"),
            ("a.json", "[" * 10000, "nested too deeply"),
            ("a.json", '{"alpha": 0.5, "alpha": 0.25}', "twice"),
            ("a.json", hulls(TRIANGLE, alhpa=0.5), 'unknown key "alhpa"'),
            ("a.json", hulls(TRIANGLE, format=2), "format 1"),
            ("a.json", hulls([[0], [None]]), "measure 1: piece 1: vertex 2: expected a number, found null"),
            ("a.json", {"measures": [{"pieces": [{"file": "a.json"}]}]}, "not a problem file"),
            ("a.json", {"measures": [{"pieces": [{"vertices": TRIANGLE, "rings": []}]}]}, "exactly one of"),
            ("a.dxf", "hello", "format is unknown"),
        ]:
            with self.subTest(words):
                self.assert_refused(["volume", self.write(name, content)], name, words)
        self.assert_refused(["volume", "absent.off"], "absent.off", "cannot open")
        self.assert_refused(["volume", "."], "folder")
        self.assert_refused(["volume", "/dev/zero"], "device")


if __name__ == "__main__":
    unittest.main()
