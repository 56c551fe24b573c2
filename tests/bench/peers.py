"""The programs that capvol is timed beside. A peer that is not installed has no command."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Callable, Optional

from timing import ask

HERE = Path(__file__).resolve().parent
PYTHON = os.environ.get("BENCH_PYTHON") or sys.executable


@dataclass
class Peer:
    name: str
    command: Optional[list]
    # Gets its output and capvol's cuts, and says whether they agree.
    agrees: Callable = lambda output, cuts: True


def python_prints(code):
    result = subprocess.run([PYTHON, "-c", code], capture_output=True, text=True)
    return result.stdout.strip() if result.returncode == 0 else None


def is_among(plane, cuts):
    rows = [[float(x) for x in (*cut["normal"], cut["offset"])] for cut in cuts]
    return any(all(abs(sign * a - b) < 1e-6 * max(1, abs(b)) for a, b in zip(plane, row))
               for row in rows for sign in (1, -1))


def baseline(files):
    def agrees(output, cuts):
        planes = [[float(x) for x in (*cut["u"], cut["t"])] for cut in json.loads(output)["cuts"]]
        return len(planes) == len(cuts) and all(is_among(plane, cuts) for plane in planes)

    sage = shutil.which(os.environ.get("SAGE") or "sage")
    return Peer("the paper's algorithm in Sage", sage and [sage, "-python", str(HERE / "literal.py"), *files], agrees)


def scipy(files):
    library = "Shapely" if files[0].endswith(".json") else "NumPy"
    is_installed = python_prints(f"import scipy, {library.lower()}") is not None
    return Peer(f"SciPy with {library}, one cut", [PYTHON, str(HERE / "one_cut.py"), *files] if is_installed else None,
                lambda output, cuts: is_among(json.loads(output), cuts))


def one_thread(files):
    return Peer("capvol on one thread", ["capvol", "cuts", *files, "--json", "--threads=1"],
                lambda output, cuts: json.loads(output)["cuts"] == cuts)


def write_system(path, files, cut):
    """The equations of the cut's chamber, where its largest coordinate is 1 or -1."""
    (_, chamber), = ask([{"command": "chamber", "files": files, "terms": True, **cut,
                          "alpha": json.loads(Path(files[0]).read_text())["alpha"]}])
    normal = [Fraction(x) for x in cut["normal"]]
    unit = max(range(len(normal)), key=lambda i: abs(normal[i]))
    names = {i: f"x{i}" for i in range(len(normal) + 1) if i != unit}

    def term(coefficient, exponents):
        value = int(coefficient) * (1 if normal[unit] > 0 else -1) ** exponents[unit]
        return f"{value:+d}" + "".join(f"*{name}^{exponents[i]}" for i, name in names.items() if exponents[i])

    equations = ["".join(term(*pair) for pair in terms).lstrip("+") for terms in chamber["equations"]]
    path.write_text(",".join(names.values()) + "\n0\n" + ",\n".join(equations) + "\n")


def msolve(files):
    """It is given the chambers, which capvol has to find."""
    program = shutil.which("msolve") or python_prints(
        "import sage_wheels, shutil; print(shutil.which('msolve', path=list(sage_wheels.__path__)[0] + '/bin') or '')")
    if not program:
        return Peer("msolve", None)
    (_, reply), = ask([{"command": "cuts", "files": files}])
    systems = [Path(f"{files[0]}.{number}.ms") for number in range(len(reply["cuts"]))]
    for path, cut in zip(systems, reply["cuts"]):
        write_system(path, files, cut)
    script = 'for system; do "$0" -P 1 -t 2 -f "$system" || exit; done'
    return Peer("msolve", ["sh", "-c", script, program, *map(str, systems)],
                lambda output, cuts: all(f"\n{cut['exact']['degree']}, \n" in output for cut in cuts))
