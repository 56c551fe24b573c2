"""The tutorial's notebook says what its page says, and the page runs as a doctest."""

import json
import runpy
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Notebook(unittest.TestCase):
    def setUp(self):
        self.page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
        self.notebook = json.loads((ROOT / "examples/tutorial.ipynb").read_text(encoding="utf-8"))

    def test_it_is_made_from_the_page(self):
        make = runpy.run_path(str(ROOT / "examples/make_notebook.py"))["notebook"]
        self.assertEqual(self.notebook, make(self.page), "run examples/make_notebook.py again")

    def test_its_code_is_the_pages_input(self):
        cells = [cell for cell in self.notebook["cells"] if cell["cell_type"] == "code"]
        inputs = [line[6:] for line in self.page.splitlines() if line.startswith(("sage: ", "....: "))]
        self.assertGreater(len(inputs), 0)
        self.assertEqual([line.rstrip("\n") for cell in cells for line in cell["source"]], inputs)


if __name__ == "__main__":
    unittest.main()
