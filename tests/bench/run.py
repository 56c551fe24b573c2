"""Time capvol beside its peers, and print the tables of docs/performance.md. `make bench` runs it."""

import argparse
import json
import os
import random
import shlex
import shutil
import statistics
import subprocess
from pathlib import Path

import peers
import problems
from timing import ask, side_by_side
from workloads import workloads

SAGE_CALLS = """
import statistics, timeit
from capvol import cap_volume, ham_sandwich_cuts
from capvol.examples import planar_pair
pair = planar_pair()
for call in (lambda: cap_volume(pair[0], (2, 3), -1), lambda: ham_sandwich_cuts(pair)):
    print(1000 * statistics.median(timeit.repeat(call, number=1, repeat=200)))
"""


def saved(folder, name, problem):
    (folder / f"{name}.json").write_text(json.dumps(problem))
    return [str(folder / f"{name}.json")]


def written_workloads(folder):
    """The files of each. They take a while to write, so they are kept."""
    listing = folder / "workloads.json"
    if not listing.exists():
        written = {}
        for name, files in workloads(random.Random(1)):
            written[name] = [str(folder / f"{name}-{file}") for file in files]
            for path, text in zip(written[name], files.values()):
                Path(path).write_text(text)
        listing.write_text(json.dumps(written))
    return json.loads(listing.read_text())


def cut_rows(folder):
    """Each has a name, its files, further options, and its peer."""
    files = written_workloads(folder)
    sandwich = saved(folder, "sandwich", problems.sandwich())
    yield "The paper's planar example", saved(folder, "planar", problems.planar_example()), [], peers.baseline
    yield "polygons-32", files["polygons-32"], [], peers.baseline
    yield "The sandwich", sandwich, [], None
    yield "The sandwich, `--exact`", sandwich, ["--exact"], None
    for name in (f"{kind}-{10 ** power}" for kind in ("coasts", "meshes") for power in (4, 5, 6)):
        yield name, files[name], [], peers.scipy
    for name in ("hulls-3d-1000", "hulls-4d-30"):
        yield name, files[name], [], None
    yield "hulls-5d-10", files["hulls-5d-10"], [], peers.one_thread
    yield "A solid and its mirror image", saved(folder, "mirror", problems.mirror_images()), [], None
    yield "A nearly exact mirror image", saved(folder, "nearly", problems.nearly_mirrored_tetrahedra()), [], None
    yield "Three rounded pyramids", saved(folder, "row", problems.rounded_row()), [], None
    yield "A rounded ball and can", saved(folder, "ball", problems.ball_and_can()), [], None
    yield "Three twisted solids", saved(folder, "twisted", problems.twisted_solids()), [], None
    yield "Two solids with a common part", saved(folder, "sharing", problems.sharing_pair()), [], None
    yield "Four boxes in dimension 4", saved(folder, "boxes", problems.concentric_boxes()), [], None
    yield "A bipyramid and a prism", saved(folder, "bipyramid", problems.bipyramid_and_prism()), [], None
    yield "A cube, a box and a simplex in dimension 4", saved(folder, "box", problems.cube_box_and_simplex()), [], None
    yield "A bow tie and a simplex in dimension 4", saved(folder, "bow", problems.bow_tie()), [], None
    yield "Two concentric prisms in dimension 4", saved(folder, "prisms", problems.concentric_prisms()), [], None
    yield "An irrational tangent cut in dimension 4", saved(folder, "touching", problems.touching_products()), [], None
    yield "Six random 6-simplices", saved(folder, "simplices", problems.simplices(6, 6)), [], peers.one_thread
    yield "Three random 12-simplices", saved(folder, "family", problems.simplices(12, 3)), [], None
    yield "Four concentric 5-simplices", saved(folder, "overlapping", problems.concentric_simplices(5, 4)), [], None
    for dimension in (4, 5):
        concentric = saved(folder, f"concentric-{dimension}", problems.cube_and_cross_polytope(dimension))
        yield f"A cube and a cross-polytope in dimension {dimension}", concentric, [], None
    for sides, degree in ((4, 63), (6, 189), (8, 387)):
        pyramids = saved(folder, f"pyramids-{sides}", problems.pyramids(sides))
        yield f"Two cuts of degree {degree}, `--exact`", pyramids, ["--exact"], peers.msolve


def print_cuts(rows, runs):
    print("| Cuts | Seconds | MB | Peer | Seconds | MB | Peer / capvol |\n|---|---|---|---|---|---|---|")
    for name, files, options, find_peer in rows:
        peer = find_peer and find_peer(files)
        commands = [["capvol", "cuts", *files, *options, "--json"]] + ([peer.command] if peer and peer.command else [])
        ours, *theirs = side_by_side(commands, runs)
        beside = f"{peer.name}: skipped, not installed | | |" if peer else "| | |"
        if theirs:
            if not peer.agrees(theirs[0].output, json.loads(ours.output)["cuts"]):
                raise SystemExit(f"{name}: {peer.name} gives another answer")
            ratio = float(f"{theirs[0].seconds / ours.seconds:.3g}")
            beside = f"{peer.name} | {theirs[0].seconds:.3g} | {theirs[0].megabytes:.0f} | {ratio:g}"
        print(f"| {name} | {ours.seconds:.3g} | {ours.megabytes:.0f} | {beside} |", flush=True)


def other_rows(folder):
    solid = saved(folder, "tetrahedron", problems.hulls([[problems.TETRAHEDRON]]))
    solids = saved(folder, "tetrahedra", problems.two_tetrahedra())
    yield "The sandwich's chambers with their functions", ["chambers", *saved(folder, "sandwich", problems.sandwich())]
    yield "A tetrahedron's floating body, volume to 1%", ["floating-body", *solid, "--tolerance=0.01"]
    yield "Its boundary polynomials at 1/5", ["floating-body", *solid, "--alpha=1/5", "--boundary"]
    yield "The formula of the vertical deep lines", ["floating-body", *solids, "--alpha=1/4", "--direction=0,0,1",
                                                     "--formula"]


def print_others(rows, runs):
    print("\n| Other commands | Seconds | MB |\n|---|---|---|")
    for name, arguments in rows:
        timing, = side_by_side([["capvol", *arguments]], runs)
        print(f"| {name} | {timing.seconds:.3g} | {timing.megabytes:.0f} |", flush=True)


def print_calls(runs):
    print("\n| With the engine running | Milliseconds |\n|---|---|")
    for name, problem in (("triangle", problems.hulls([[problems.TRIANGLE]])),
                          ("convex 50-gon", problems.convex_polygon(50)),
                          ("tetrahedron", problems.hulls([[problems.TETRAHEDRON]]))):
        replies = ask([{"command": "floating-body", **problem, "formula": "text", "only": []}] * runs)
        print(f"| The formula of a {name}'s centerpoints | {1000 * statistics.median(s for s, _ in replies):.3g} |")
    sage = shutil.which(os.environ.get("SAGE") or "sage")
    times = subprocess.check_output([sage, "-python", "-c", SAGE_CALLS], text=True).split() if sage else [None] * 2
    for name, milliseconds in zip(("`cap_volume` of a triangle", "`ham_sandwich_cuts` of the planar example"), times):
        print(f"| From Sage, {name} | {f'{float(milliseconds):.3g}' if sage else 'skipped, Sage is not installed'} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the inputs are written")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", default="", help="just the rows whose name has this")
    parser.add_argument("--also", action="append", default=[], metavar="'NAME: ARGUMENTS'", help="one more row")
    options = parser.parse_args()
    if not shutil.which("time"):
        raise SystemExit("the benchmark needs GNU time, which measures the memory")
    folder = options.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    given = [(name, shlex.split(rest)) for name, _, rest in (row.partition(":") for row in options.also)]
    print_cuts([row for row in cut_rows(folder) if options.only in row[0]], options.runs)
    print_others([row for row in (*given, *other_rows(folder)) if options.only in row[0]], options.runs)
    if not options.only:
        print_calls(options.runs)


if __name__ == "__main__":
    main()
