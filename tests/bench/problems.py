"""The small seeded inputs of the benchmark, as problem files."""

import itertools
import math
import random

TETRAHEDRON = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]]
TRIANGLE = [[-1, -1], [-1, 2], [2, -1]]


def hulls(measures, alpha=None):
    listed = [{"pieces": [{"vertices": piece} for piece in pieces]} for pieces in measures]
    return {"measures": listed, **({"alpha": alpha} if alpha else {})}


def planar_example():
    return hulls([[TRIANGLE], [[[-1, 0], [2, 0], [1, -3]], [[0, 0], [1, 0], [1, 1], [0, 1]]]], ["1/2", "1/4"])


def sandwich():
    return hulls([
        [[[x, y, z] for x, y in ((0, 0), (8, 0), (0, 5)) for z in heights] for heights in ((-3, -1), (1, 3))],
        [[[1, -1, 0], [1, -1, 1], [7, 1, 0], [6, 1, 1], [1, 5, 0], [1, 4, 1], [-1, 4, 0], [-1, 4, 1]]],
        [[[x, y, z] for x in (0, 7) for y in (0, 4) for z in (-1, 0)]],
    ])


def two_tetrahedra():
    return hulls([[TETRAHEDRON], [[[3 - x for x in vertex] for vertex in TETRAHEDRON]]])


def mirror_images():
    """A solid of eight points and its image, whose curves of cuts cross."""
    source = random.Random(2)
    points = [[source.randint(-5, 5) for _ in range(3)] for _ in range(8)]
    return hulls([[points], [[[-x, y, z] for x, y, z in points]]])


def sharing_pair():
    """Two measures of two tetrahedra each, one of which is the same."""
    return hulls([[TETRAHEDRON, [[x + dx, y + dy, z] for x, y, z in ((0, 0, 0), (4, 1, 0), (1, 3, 1), (0, 1, 4))]]
                  for dx, dy in ((20, 0), (-5, 20))], ["1/4", "1/4"])


def simplices(dimension, count):
    """They all have their vertices in one cube."""
    source = random.Random(1)
    return hulls([[[[source.randint(-1000, 1000) for _ in range(dimension)] for _ in range(dimension + 1)]]
                  for _ in range(count)])


def concentric_simplices(dimension, count):
    """Their centroids are at most 1 from zero in each coordinate, and their vertices about 10."""
    source = random.Random(1)

    def simplex():
        vertices = [[source.randint(-10, 10) for _ in range(dimension)] for _ in range(dimension + 1)]
        shift = [source.choice((math.floor, math.ceil))(sum(values) / len(values)) for values in zip(*vertices)]
        return [[x - s for x, s in zip(vertex, shift)] for vertex in vertices]
    return hulls([[simplex()] for _ in range(count)])


def cube_and_cross_polytope(dimension):
    """They have one center and nearly the same quantiles at 1/4."""
    cube = [list(corner) for corner in itertools.product((-5, 5), repeat=dimension)]
    cross = [[sign * (2 * dimension + 3) * (i == axis) for i in range(dimension)]
             for axis in range(dimension) for sign in (-1, 1)]
    return hulls([[cube], [cross]], ["1/4", "1/4"])


def concentric_boxes():
    """Two boxes about zero, which have the same cuts over some directions, and two others."""
    corners = [([-2, -2, -2, -1], [2, 2, 2, 1]), ([-2, -2, -1, -2], [2, 2, 1, 2]),
               ([1, -1, 1, 0], [3, 0, 3, 1]), ([-2, -2, 1, -1], [-1, 0, 3, 1])]
    return hulls([[[list(corner) for corner in itertools.product(*zip(*ends))]] for ends in corners], ["1/3"] * 4)


def bipyramid_and_prism():
    """Over one triangle, so that they have twelve symmetries."""
    bipyramid = [corner + [0] for corner in TRIANGLE] + [[0, 0, -1], [0, 0, 1]]
    return hulls([[bipyramid], [[corner + [z] for corner in TRIANGLE for z in (-2, 2)]]])


def cube_box_and_simplex():
    """In dimension 4. The first two have the same shadow along the first axis."""
    cube = [list(corner) for corner in itertools.product((-1, 1), repeat=4)]
    simplex = [[int(i == axis) for i in range(4)] for axis in range(5)]
    return hulls([[cube], [[[2 * x, y, z, w] for x, y, z, w in cube]], [simplex]], ["1/4"] * 3)


def bow_tie():
    """In dimension 4, two simplices that touch at a corner, and one that overlaps both."""
    half = [[0, 0, 0, 0], [3, 1, 0, 2], [2, -2, 1, 0], [4, 0, -2, -1], [2, 1, 2, -2]]
    simplex = [[2, 3, 0, 1], [-3, 1, 2, 0], [1, -2, 3, 3], [0, 2, -3, 2], [1, 1, 1, -3]]
    return hulls([[half, [[-x, y, z, w] for x, y, z, w in half]], [simplex]])


def nearly_mirrored_tetrahedra():
    """One corner of the mirror image is off by 10^-12."""
    tetrahedron = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]
    image = [[-x, y, z] for x, y, z in tetrahedron]
    image[1][2] = "-0.999999999999"
    return hulls([[tetrahedron], [image]], ["1/3"] * 2)


def rounded_row():
    """Three copies of a pyramid, placed in floating point."""
    angles = [2 * math.pi * i / 7 for i in range(7)]
    pyramid = [[math.cos(angle), math.sin(angle), -0.25] for angle in angles] + [[0, 0, 0.75]]
    return hulls([[[[repr(x + place * step) for x, step in zip(point, (2.3, 0.7, 0.1))] for point in pyramid]]
                  for place in range(3)])


def ball_and_can():
    """Two solids about one point, placed in floating point."""
    def on_circle(radius, count, height):
        angles = [2 * math.pi * i / count for i in range(count)]
        return [[radius * math.cos(angle), radius * math.sin(angle), height] for angle in angles]

    levels = [math.pi * i / 10 for i in range(1, 10)]
    ball = [[0, 0, 1], [0, 0, -1]] + [p for level in levels for p in on_circle(math.sin(level), 20, math.cos(level))]
    can = on_circle(0.7, 16, 1.3) + on_circle(0.7, 16, -1.3)
    return hulls([[[[repr(x + step) for x, step in zip(point, (0.1, 0.2, 0.3))] for point in solid]]
                  for solid in (ball, can)])


def twisted_solids():
    """Three concentric solids with the rotations of a square prism, and no mirror."""
    def orbit(x, y, z):
        turned = [(x, y), (-y, x), (-x, -y), (y, -x)]
        return [[a, b, z] for a, b in turned] + [[b, a, -z] for a, b in turned]

    seeds = [((80, 30, 20), (35, 50, 45)), ((20, 70, 35), (90, 10, 10)), ((60, 45, 30), (15, 40, 55))]
    return hulls([[orbit(*first) + orbit(*second)] for first, second in seeds])


def concentric_prisms():
    """In dimension 4, over one tetrahedron."""
    tetrahedron = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]
    return hulls([[[corner + [w] for corner in tetrahedron for w in (-top, top)]] for top in (1, 2)], ["1/4"] * 2)


def touching_products():
    """Three products of two triangles. The first two touch along the cut x + y = 2 sqrt(2), which is a component."""
    factors = [([[0, 0], [4, 0], [0, 4]], [[-5, -1], [6, -3], [-1, 4]]),
               ([[0, 0], [4, 2], [2, 4]], [[-1, -1], [2, -1], [-1, 2]]),
               ([[0, 0], [6, -1], [1, 5]], [[3, -1], [7, 0], [5, 2]])]
    return hulls([[[p + q for p in wedge for q in other]] for wedge, other in factors], ["1/2", "2/9", "4/15"])


def pyramids(sides):
    """Three pyramids far apart. The cuts that take their tips cross `sides` edges of each."""
    source = random.Random(1)

    def pyramid(x, y):
        angles = [2 * math.pi * i / sides for i in range(sides)]
        base = [[x + 40 * math.cos(a), y + 40 * math.sin(a), -40] for a in angles]
        return [[round(c) + source.randint(-2, 2) for c in point] for point in base + [[x, y, 110]]]
    return hulls([[pyramid(x, y)] for x, y in ((0, 0), (300, 0), (0, 300))], ["1/8"] * 3)


def convex_polygon(count):
    """With uneven sides."""
    source = random.Random(1)
    angles = [2 * math.pi * (i + source.random() / 2) / count for i in range(count)]
    return hulls([[[[round(1e6 * math.cos(a)), round(7e5 * math.sin(a))] for a in angles]]])
