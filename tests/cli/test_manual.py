"""The examples of --help and of the manual's pages about the program, and the man page."""

import json
import re
import shlex
import subprocess
import unittest
from pathlib import Path

from support import ProgramTest

ROOT = Path(__file__).resolve().parents[2]
COMMANDS = ["cuts", "volume", "chambers", "depth", "centerpoint", "floating-body", "transversal", "serve"]
TETRAHEDRON = "OFF\n4 4 0\n0 0 0\n3 0 0\n0 3 0\n0 0 3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"


def json_block(page):
    return re.search(r"```json\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)[1]


def outline(*ring):
    return {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}


class Manual(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("north.geojson", outline((0, 5), (4, 6), (1, 9)))
        self.write("south.geojson", outline((0, 0), (5, 1), (4, 3), (1, 2)))
        self.write("country.geojson", outline((5, 58), (14, 57), (12, 66)))
        self.write("outline.wkt", "POLYGON ((0 0, 4 0, 1 3, 0 0))")
        self.write("part.off", TETRAHEDRON)
        self.write("bear.off", TETRAHEDRON)
        self.write("cow.obj", "v 5 0 1\nv 8 1 0\nv 6 4 0\nv 5 1 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n")
        self.write("problem.json", json_block("input.md"))

    def assert_runs(self, line):
        result = subprocess.run(line, shell=True, cwd=self.folder, capture_output=True, text=True, timeout=600)
        self.assertEqual((result.returncode, result.stderr), (0, ""), line)
        self.assertRegex(result.stdout, r"\d")
        self.assertNotIn("bad-input", result.stdout)

    def test_each_command_has_an_example_that_runs(self):
        listed = re.findall(r"^  ([a-z][a-z-]+)  ", self.run_capvol("--help").stdout, re.MULTILINE)
        self.assertEqual(listed, COMMANDS)
        for command in COMMANDS:
            example = self.run_capvol(command, "--help").stdout.split("Example:")[1].strip()
            self.assertIn(command, shlex.split(example))
            self.assert_runs(example)

    def test_the_command_lines_of_the_manual(self):
        pages = (ROOT / "README.md").read_text() + (ROOT / "docs" / "command-line.md").read_text()
        lines = re.findall(r"capvol [a-z-]+ \w+\.\w+[^`\n]*", pages)
        self.assertGreaterEqual(len(lines), 3)
        for line in lines:
            self.assert_runs(line)

    def test_the_request_of_the_manual(self):
        request = json_block("command-line.md")
        result = subprocess.run(["capvol", "serve"], input=request, capture_output=True, text=True)
        self.assertEqual(json.loads(result.stdout)["measures"][0]["cap"], "3/8")

    def test_the_man_page_and_the_manual_have_every_option(self):
        man_page = self.run_capvol("--man-page").stdout.replace("\\-", "-")
        manual = (ROOT / "docs" / "command-line.md").read_text()
        self.assertTrue(man_page.startswith(".TH CAPVOL 1"))
        for command in COMMANDS:
            self.assertIn(f".SS \\&{command}\n", man_page)
            for option in re.findall(r"^ +(--[a-z-]+)", self.run_capvol(command, "--help").stdout, re.MULTILINE):
                self.assertIn(f".B \\&{option}", man_page)
                self.assertIn(f"`{option}", manual)

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), (page.name, path))
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                    self.assertIn(anchor, [h.lower().replace(" ", "-") for h in headings], page.name)


if __name__ == "__main__":
    unittest.main()
