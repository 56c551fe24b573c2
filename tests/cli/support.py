"""What the tests of the program share."""

import json
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

TRIANGLE = [[-1, -1], [-1, 2], [2, -1]]
PLANAR = {
    "measures": [
        {"name": "triangle", "pieces": [{"vertices": TRIANGLE}]},
        {"pieces": [{"vertices": [[-1, 0], [2, 0], [1, -3]]}, {"vertices": [[0, 0], [0, 1], [1, 0], [1, 1]]}]},
    ],
    "alpha": ["1/2", 0.25],
}


def hulls(*vertex_lists, **keys):
    return {"measures": [{"pieces": [{"vertices": vertices}]} for vertices in vertex_lists], **keys}


def square(x, y, radius):
    return [[x + i * radius, y + j * radius] for i in (-1, 1) for j in (-1, 1)]


def simplices(dimension):
    """As many random simplices as the dimension."""
    source = random.Random(1)
    return hulls(*([[source.randint(-999, 999) for _ in range(dimension)] for _ in range(dimension + 1)]
                   for _ in range(dimension)))


def qepcad(script):
    """Its answer, or all that it printed if there is none."""
    output = subprocess.run(["qepcad", "+N8000000"], input=script, capture_output=True, text=True, timeout=600).stdout
    return output.split("An equivalent quantifier-free formula:")[-1].split("=====")[0].strip() or output


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        if isinstance(content, dict):
            content = json.dumps(content)
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run_capvol(self, *arguments):
        return subprocess.run(["capvol", *arguments], cwd=self.folder, capture_output=True, text=True, timeout=600)

    def answer(self, *arguments, status=0):
        result = self.run_capvol(*arguments, "--json")
        self.assertEqual(result.returncode, status, result.stderr)
        return json.loads(result.stdout)

    def mass(self, name, content, *options):
        return self.answer("volume", self.write(name, content), *options)["measures"][0]["mass"]

    def assert_refused(self, arguments, *words):
        result = self.run_capvol(*arguments)
        self.assertEqual((result.returncode, result.stdout), (2, ""), result.stderr)
        for word in words:
            self.assertIn(word, result.stderr)
