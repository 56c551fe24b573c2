"""Write the samples of the reader tests into a folder, each after the letter that chooses its reader."""

import json
import sys
from pathlib import Path

import test_files as files
import test_readers as readers

DENSITY = "1 + (x1 - 2.5e-1*y)^2/3"
PROBLEM = {"format": 1, "alpha": ["1/3"], "measures": [{"name": "a", "pieces": [
    {"vertices": [[0], [1.5]], "density": DENSITY}, {"inequalities": [[1, -1]]}, {"rings": [[[0, 0]]]},
    {"vertices": [[0, 0, 0]], "faces": [[0]]}]}]}
COLLECTION = {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": files.FRAME}]}
SEEDS = [("c", readers.INE), ("c", readers.EXT), ("d", DENSITY), ("f", files.OFF), ("g", json.dumps(COLLECTION)),
         ("j", json.dumps(PROBLEM)), ("o", files.OBJ), ("p", readers.PLY), ("p", readers.binary_ply("<")),
         ("s", readers.text_stl()), ("s", readers.binary_stl()), ("t", 'id;x;y\n1;0;"1,5"\n2;1;0\n'),
         ("t", ",0,1\n0,1.5,2\n"), ("w", readers.WKT)]

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for number, (letter, content) in enumerate(SEEDS):
        body = content if isinstance(content, bytes) else content.encode()
        (folder / f"seed-{number}").write_bytes(letter.encode() + body)
