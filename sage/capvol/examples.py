r"""
Measures to try things on. The first three are examples of Brandenburg, De Loera and Meroni,
*From Ham-Sandwich to Centerpoints* (arXiv:2607.02400).
"""

from __future__ import annotations

import itertools
import random

from .measure import Measure


def sandwich() -> list[Measure]:
    r"""
    Return the bread, the ham and the cheese.

    EXAMPLES::

        sage: from capvol.examples import sandwich
        sage: [(part.name(), part.mass()) for part in sandwich()]
        [('bread', 80), ('ham', 127/6), ('cheese', 28)]
    """
    slices = [[(x, y, z) for x, y in ((0, 0), (8, 0), (0, 5)) for z in faces] for faces in ((-3, -1), (1, 3))]
    ham = [(1, -1, 0), (1, -1, 1), (7, 1, 0), (6, 1, 1), (1, 5, 0), (1, 4, 1), (-1, 4, 0), (-1, 4, 1)]
    cheese = list(itertools.product((0, 7), (0, 4), (-1, 0)))
    return [Measure(slices, name="bread"), Measure(ham, name="ham"), Measure(cheese, name="cheese")]


def planar_pair() -> list[Measure]:
    r"""
    Return a triangle, and the union of a triangle and a square. The paper cuts them at 1/2 and 1/4.

    EXAMPLES::

        sage: from capvol.examples import planar_pair
        sage: [part.mass() for part in planar_pair()]
        [9/2, 11/2]
    """
    union = [[(-1, 0), (2, 0), (1, -3)], [(0, 0), (1, 0), (1, 1), (0, 1)]]
    return [Measure([(-1, -1), (-1, 2), (2, -1)], name="triangle"), Measure(union, name="union")]


def two_tetrahedra() -> list[Measure]:
    r"""
    Return the two tetrahedra whose deep lines the paper describes.

    EXAMPLES::

        sage: from capvol.examples import two_tetrahedra
        sage: [part.mass() for part in two_tetrahedra()]
        [36, 36]
    """
    corner = [(0, 0, 0), (6, 0, 0), (0, 6, 0), (0, 0, 6)]
    return [Measure(corner, name="P"), Measure([[3 - x for x in vertex] for vertex in corner], name="Q")]


def random_simplices(dimension: int, seed: int = 0) -> list[Measure]:
    r"""
    Return as many random simplices as the dimension.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import random_simplices
        sage: len(ham_sandwich_cuts(random_simplices(3))) % 2
        1
    """
    source = random.Random(int(seed))
    return [
        Measure([[source.randint(-1000, 1000) for _ in range(dimension)] for _ in range(dimension + 1)])
        for _ in range(dimension)
    ]
