"""The readers of STL, PLY, WKT, cdd and tables."""

import struct
import unittest

from support import ProgramTest

VERTICES = [(0, 0, 0), (-1.5, 0, 0), (0, 1, 0), (0, 0, 1)]
FACES = [(0, 1, 2), (0, 3, 1), (0, 2, 3), (1, 3, 2)]


def text_stl(shift=0):
    facets = "".join("facet normal nan 0 0\n outer loop\n"
                     + "".join("  vertex {} {} {}\n".format(*(x + shift for x in VERTICES[i])) for i in face)
                     + " endloop\nendfacet\n" for face in FACES)
    return f"solid my part\n{facets}endsolid my part\n"


def binary_stl(title=b"solid, though binary"):
    triangles = b"".join(struct.pack("<12fH", 0, 0, 0, *(x for i in face for x in VERTICES[i]), 7) for face in FACES)
    return title.ljust(80) + struct.pack("<I", len(FACES)) + triangles


def ply_header(form):
    return (f"ply\nformat {form} 1.0\ncomment from C:\\models\\\nelement vertex 4\nproperty double x\n"
            "property uchar red\nproperty float y\nproperty short z\n"
            "element face 4\nproperty list uchar int vertex_indices\nelement empty 999999999999999\nend_header\n")


def binary_ply(order):
    header = ply_header("binary_little_endian" if order == "<" else "binary_big_endian").encode()
    vertices = b"".join(struct.pack(order + "dBfh", x, 255, y, -z) for x, y, z in VERTICES)
    return header + vertices + b"".join(struct.pack(order + "B3i", 3, *face) for face in FACES)


PLY = (ply_header("ascii") + "".join(f"{x} 255 {y} {z}\n" for x, y, z in VERTICES)
       + "".join("3 {} {} {}\n".format(*face) for face in FACES))
WKT = """SRID=4326;GeometryCollection(POLYGON Z ((0 0 9, 4 0 9, 4 4 9, 0 4 9, 0 0 9), (1 1 9,1.1 1 9,1 2 9)),
  MULTIPOLYGON(((5 0, 6 0, 6 1, 5 0)), EMPTY))
POLYGON EMPTY
"""
INE = "* a triangle\nH-representation\nbegin\n3 3 rational\n0 1 0\n0 0\n 1\n3/2 -1 -1.\nend\nincidence\n"
EXT = "name\nV-representation\nbegin\n***** 3 rational\n1 0 0\n*a remark\n1 3/2 0\n1 0 3/2\nend\n"


class Readers(ProgramTest):
    def test_text_as_people_save_it(self):
        samples = [("a.stl", text_stl(), "1/4"), ("a.stl", (text_stl() + text_stl(5)).upper(), "1/2"),
                   ("a.ply", PLY, "1/4"), ("a.wkt", WKT, "329/20"), ("a.ine", INE, "9/8"), ("a.ext", EXT, "9/8"),
                   ("a.csv", "x,y\n0,0\n1.5,0\n0,1\n", "3/4")]
        for name, text, mass in samples:
            for encoding, line_end in (("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")):
                with self.subTest(name=name, encoding=encoding):
                    self.assertEqual(self.mass(name.upper(), text.replace("\n", line_end).encode(encoding)), mass)

    def test_binary_meshes(self):
        for name, content in [("a.stl", binary_stl()), ("a.stl", binary_stl(b"\0" * 80)),
                              ("a.ply", binary_ply("<")), ("a.ply", binary_ply(">"))]:
            with self.subTest(name):
                self.assertEqual(self.mass(name, content), "1/4")

    def test_lrs_may_imply_nonnegative_coordinates(self):
        self.assertEqual(self.mass("a.ine", "nonnegative\nbegin\n1 3 integer\n2 -1 -1\nend\n"), "2")

    def test_tables(self):
        for text in ["0 0\n1.5\t 0\n0 1\n", "0, 0\n1.5, 0\n0, 1", "0;0\n1,5;0\n;\n0;1;\n", "0\t0\n1,5\t0\n0\t1\n",
                     "0 0\n1,5 0\n0,0 1,0\n", '"0","0"\n"1,5","0"\n"0","1"\n', ",0,1\n0,0,0\n1,1.5,0\n2,0,1\n",
                     "x,y,remark\n0,0,seen\n1.5,0,seen\n0,1,lost\n",
                     "Plot 7 of 9\n\n# surveyed\nx y\n0 0\n1.5 0\n0 1\n", "sep=;\nName;x;y\nA;0;0\nB;1,5;0\nC;0;1\n"]:
            with self.subTest(text):
                self.assertEqual(self.mass("a.csv", text), "3/4")

    def test_bad_files_name_the_place_and_the_cause(self):
        for name, content, words in [
            ("a.stl", binary_stl()[:-60], "declares 4 triangles, but holds 2"),
            ("a.stl", binary_stl().replace(struct.pack("<f", -1.5), struct.pack("<f", float("nan"))), "face 1"),
            ("a.stl", text_stl().replace("endloop", "", 1), 'line 8: expected "endloop"'),
            ("a.ply", binary_ply("<")[:-1], "face 4: the file ends"),
            ("a.ply", PLY.replace("vertex 4", "vertex 999999999999"), "the file ends"),
            ("a.ply", PLY.replace("face 4", "face 3"), "goes on after"),
            ("a.ply", PLY.replace("vertex_indices", "other"), "point cloud"),
            ("a.ply", PLY.replace("3 1 3 2", "3 1 3 4"), "face 4 has the index 4"),
            ("a.wkt", "LINESTRING(0 0, 1 1)", "full-dimensional"),
            ("a.wkt", "POLYGON((0 0, 1 0 1 1, 0 1))", "4 coordinates"),
            ("a.wkt", "GEOMETRYCOLLECTION(" * 10000, "nested too deeply"),
            ("a.ine", INE.replace("3 3", "4 3"), "declares 4 rows, but has 3"),
            ("a.ine", INE.replace("3 3", "3 999999999999"), "limit"),
            ("a.ine", INE.replace("begin", "linearity 1 1\nbegin"), "full-dimensional"),
            ("a.ext", EXT.replace("1 3/2 0", "0 1 0"), "unbounded"),
            ("a.csv", "0,0\n1,0,0\n0,1\n", "line 2: the row has 3 columns"),
            ("a.csv", "O,0\n1,0\n0,1\n1,1\n", 'line 1: "O" is not a number'),
            ("a.csv", ",5\n1,0\n0,1\n1,1\n", "line 1"),
            ("a.csv", "0,0\n#N/A,0\n0,1\n1,1\n", "#N/A"),
            ("a.csv", "0;0\n1.500;0\n0;1\n", 'line 2: "1.500" is ambiguous'),
            ("a.csv", "0;0\n1.5;0\n0;1,5\n", 'line 3: "1,5" is ambiguous'),
            ("a.tsv", "\tx\ty\n0\t0\t0\n1\t2\t0\n2\t0\t1\n", "row numbers"),
            ("a.csv", "x,y\n0,\n1,\n", 'the column "y" has no values'),
            ("a.csv", "x,y\n", "no row of numbers"),
        ]:
            with self.subTest(words):
                self.assert_refused(["volume", self.write(name, content)], name, words)


if __name__ == "__main__":
    unittest.main()
