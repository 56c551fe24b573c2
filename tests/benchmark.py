"""Time capvol on seeded inputs and print the table of docs/performance.md.

    build/pre-inst-env python3 tests/benchmark.py [--runs N] [--also 'NAME: ARGUMENTS OF capvol']...
"""

import argparse
import json
import math
import random
import shlex
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

SANDWICH = [
    [[[x, y, z] for x, y in ((0, 0), (8, 0), (0, 5)) for z in heights] for heights in ((-3, -1), (1, 3))],
    [[[1, -1, 0], [1, -1, 1], [7, 1, 0], [6, 1, 1], [1, 5, 0], [1, 4, 1], [-1, 4, 0], [-1, 4, 1]]],
    [[[x, y, z] for x in (0, 7) for y in (0, 4) for z in (-1, 0)]],
]


def hulls(measures):
    return [{"pieces": [{"vertices": piece} for piece in pieces]} for pieces in measures]


def ellipsoids(dimension, count, generator):
    """As many overlapping hulls as dimensions, each of `count` points on an ellipsoid."""
    def hull():
        centre = [generator.uniform(-1e4, 1e4) for _ in range(dimension)]
        axes = [generator.uniform(5e3, 2e4) for _ in range(dimension)]
        directions = [[generator.gauss(0, 1) for _ in range(dimension)] for _ in range(count)]
        return [[round(c + a * x / math.hypot(*u)) for c, a, x in zip(centre, axes, u)] for u in directions]
    return hulls([[hull()] for _ in range(dimension)])


def coasts(count, generator):
    """Two rough outlines. Each is star-shaped, so it is simple."""
    def outline(shift):
        waves = [(k, generator.uniform(0, 6), 0.25 / k ** 0.7) for k in (3 ** j for j in range(1, 9))]
        angles = [2 * math.pi * i / count for i in range(count)]
        radii = [1e9 * (1 + sum(size * math.sin(k * a + phase) for k, phase, size in waves)) for a in angles]
        return [[round(shift + r * math.cos(a)), round(r * math.sin(a))] for r, a in zip(radii, angles)]
    return [{"pieces": [{"rings": [outline(shift)]}]} for shift in (0, 7e8)]


def pyramids(sides, generator):
    """Three pyramids far apart. The cut that takes their tips crosses `sides` edges of each."""
    def pyramid(x, y):
        angles = [2 * math.pi * i / sides for i in range(sides)]
        base = [[x + 40 * math.cos(a), y + 40 * math.sin(a), -40] for a in angles]
        return [[round(c) + generator.randint(-2, 2) for c in point] for point in base + [[x, y, 110]]]
    return hulls([[pyramid(x, y)] for x, y in ((0, 0), (300, 0), (0, 300))])


def ellipse(count, generator):
    """A convex polygon with uneven sides."""
    angles = [2 * math.pi * (i + generator.random() / 2) / count for i in range(count)]
    return [[round(1e6 * math.cos(a)), round(7e5 * math.sin(a))] for a in angles]


def workloads(folder):
    generator = random.Random(1)

    def saved(measures):
        path = folder / f"{len(list(folder.iterdir()))}.json"
        path.write_text(json.dumps({"measures": measures}))
        return str(path)

    sandwich = saved(hulls(SANDWICH))
    yield "The sandwich", ["cuts", sandwich]
    yield "Two outlines of 50,000 vertices", ["cuts", saved(coasts(50000, generator))]
    for dimension, count in ((3, 1000), (4, 30), (5, 10)):
        name = f"{dimension} hulls of {count:,} points in dimension {dimension}"
        yield name, ["cuts", saved(ellipsoids(dimension, count, generator))]
    yield "The sandwich, exact coordinates", ["cuts", sandwich, "--exact"]
    yield "The sandwich, all chambers with their functions", ["chambers", sandwich]
    for sides in (4, 6):
        name = f"Three {sides}-sided pyramids, exact coordinates"
        yield name, ["cuts", saved(pyramids(sides, generator)), "--alpha=1/8,1/8,1/8", "--exact"]
    tetrahedron = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]]
    solid = saved(hulls([[tetrahedron]]))
    solids = saved(hulls([[tetrahedron], [[[3 - x for x in vertex] for vertex in tetrahedron]]]))
    yield "A tetrahedron's floating body, volume to 1%", ["floating-body", solid, "--tolerance=0.01"]
    yield "A tetrahedron's floating body, boundary polynomials at 1/5", ["floating-body", solid, "--alpha=1/5", "--boundary"]
    yield "Vertical deep lines of two tetrahedra, formula", ["floating-body", solids, "--alpha=1/4", "--direction=0,0,1", "--formula"]
    for name, vertices in (("triangle", [[-1, -1], [2, -1], [-1, 2]]), ("convex 50-gon", ellipse(50, generator)), ("tetrahedron", tetrahedron)):
        request = {"command": "floating-body", "measures": hulls([[vertices]]), "formula": "text", "only": []}
        yield f"A {name}'s floating body, formula, in a running `capvol serve`", request


def seconds_in_server(request):
    with subprocess.Popen(["capvol", "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        for message in ({"command": "version"}, request):
            start = time.perf_counter()
            print(json.dumps(message), file=server.stdin, flush=True)
            reply = server.stdout.readline()
            elapsed = time.perf_counter() - start
    if json.loads(reply)["status"] != "ok":
        raise SystemExit(reply)
    return elapsed


def seconds(arguments):
    if isinstance(arguments, dict):
        return seconds_in_server(arguments)
    start = time.perf_counter()
    subprocess.run(["capvol", *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--also", action="append", default=[], help="one more row")
    options = parser.parse_args()
    given = [(name, shlex.split(rest)) for name, _, rest in (row.partition(":") for row in options.also)]
    print("| Problem | Seconds |\n|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments in given + list(workloads(Path(folder))):
            print(f"| {name} | {statistics.median(seconds(arguments) for _ in range(options.runs)):.2g} |", flush=True)


if __name__ == "__main__":
    main()
