r"""
A second opinion on a cut, from Sage's own polyhedra and polynomials.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from sage.all import QQ, Permutation, Polyhedron, matrix, vector

from .algebraic import AlgebraicVector, hyperplane_ring
from .engine import Json
from .exact_numbers import rational, shares
from .measure import Measure, as_measures

# Each simplex, with its vertices in sorted order, has a multiplicity, which is negative if that order turns it inward.
Chain = dict[tuple[tuple[Any, ...], ...], int]


def _polyhedron(piece: Json) -> Any:
    key = "vertices" if "vertices" in piece else "inequalities"
    rows = [[rational(x) for x in row] for row in piece[key]]
    return Polyhedron(base_ring=QQ, **{"vertices" if key == "vertices" else "ieqs": rows})


def _inclusion_exclusion(polyhedra: list[Any]) -> list[tuple[int, Any]]:
    terms: list[tuple[int, Any]] = []
    for polyhedron in polyhedra:
        overlaps = [(-sign, other & polyhedron) for sign, other in terms]
        terms += [(1, polyhedron)] + [term for term in overlaps if term[1].is_full_dimensional()]
    return terms


def _simplices(polyhedron: Any) -> Iterator[list[tuple[Any, ...]]]:
    vertices = sorted(map(tuple, polyhedron.vertices_list()))
    if len(vertices) == polyhedron.dimension() + 1:
        yield vertices
        return
    for facet in polyhedron.facets():
        base = facet.as_polyhedron()
        if vector(vertices[0]) not in base:
            yield from ([vertices[0], *simplex] for simplex in _simplices(base))


def _boundary(measure: Measure) -> Chain:
    chain: Chain = defaultdict(int)
    pieces = measure._source["pieces"]
    if measure._source["round"] is None and not any("rings" in piece or "faces" in piece for piece in pieces):
        for sign, polyhedron in _inclusion_exclusion([_polyhedron(piece) for piece in pieces]):
            for simplex in _simplices(polyhedron):
                turn = sign * matrix([[1, *vertex] for vertex in simplex]).determinant().sign()
                for k in range(len(simplex)):
                    chain[tuple(simplex[:k] + simplex[k + 1:])] += turn * (-1) ** k
        return {facet: count for facet, count in chain.items() if count != 0}
    vertices, faces = measure.boundary()
    for face in faces:
        corners = [tuple(vertices[i]) for i in face]
        if len(face) == 1:  # on a line the ends alternate
            chain[tuple(corners)] += -1 if sum(v < list(corners[0]) for v in vertices) % 2 == 0 else 1
        else:
            chain[tuple(sorted(corners))] += Permutation([sorted(corners).index(c) + 1 for c in corners]).sign()
    return chain


def _excess(chain: Chain, share: Any, point: AlgebraicVector) -> Any:
    r"""
    Return a multiple of cap - share * mass, as a fraction that holds at ``point``.

    The cap is the sum of the cones over its part of the boundary, from an apex on the hyperplane.
    """
    ring = hyperplane_ring(len(point.coordinates) - 1)
    *u, t = ring.gens()
    axis = next(i for i, x in enumerate(u) if point.sign(x) != 0)

    @functools.lru_cache(maxsize=None)
    def height(vertex: tuple[Any, ...]) -> tuple[Any, bool]:
        form = t - sum(a * b for a, b in zip(u, vertex))
        return form, point.sign(form) > 0

    def part_inside(inside: list[Any], outside: list[Any]) -> Any:
        if not inside or not outside:
            return ring(1 if inside else 0)
        # Cut the simplex in two where the hyperplane crosses one edge.
        near = inside[0] / (inside[0] - outside[0])
        return near * part_inside(inside, outside[1:]) + (1 - near) * part_inside(inside[1:], outside)

    mass, whole, crossed = QQ(0), ring(0), ring(0)
    for facet, count in chain.items():
        volume = count * matrix(QQ, facet).determinant()
        shortened = [[x - (i == axis) for i, x in enumerate(vertex)] for vertex in facet]
        cone = volume * u[axis] + t * (count * matrix(QQ, shortened).determinant() - volume)
        heights = [height(vertex) for vertex in facet]
        mass += volume
        if all(is_inside for _, is_inside in heights):
            whole += cone
        else:
            crossed += cone * part_inside([h for h, side in heights if side], [h for h, side in heights if not side])
    return ring.fraction_field()(whole + crossed - share * mass * u[axis])


def is_cut(measures: Sequence[Measure], alpha: Sequence[Any], point: AlgebraicVector) -> bool:
    r"""
    Return whether the cap of ``point`` holds the share ``alpha[i]`` of each measure.
    """
    if all(g == 0 for g in point.coordinates[:-1]):
        raise ValueError("the normal must not be zero")
    if len(alpha) != len(measures):
        raise ValueError(f"alpha has {len(alpha)} numbers for {len(measures)} measures")
    for number, (measure, share) in enumerate(zip(measures, alpha), 1):
        chain = _boundary(measure)
        if not chain or any(len(facet) != len(point.coordinates) - 1 for facet in chain):
            raise ValueError(f"measure {number} is not full-dimensional in the dimension of the normal")
        if point.sign(_excess(chain, share, point).numerator()) != 0:
            return False
    return True


def verify_cut(measures: Any, u: Any, t: Any, alpha: Any = None) -> bool:
    r"""
    Return whether `\langle u, x \rangle \le t` holds exactly the share ``alpha[i]`` of each measure.

    The answer rests on Sage's arithmetic alone. Only for rings, meshes and rounded input is the boundary that the
    engine made of them taken as given.

    INPUT:

    - ``measures``, ``alpha`` -- as for :func:`~capvol.cuts.ham_sandwich_cuts`
    - ``u``, ``t`` -- a vector and a number, rational or real algebraic

    EXAMPLES::

        sage: from capvol import *
        sage: triangle = [(0, 0), (1, 0), (0, 1)]
        sage: verify_cut([triangle], (1, 1), 1 / sqrt(2))
        True
        sage: verify_cut([triangle], (1, 1), 1 / sqrt(2) + 1/10^50)
        False
        sage: bars = [polytopes.hypercube(2) + vector([1, 0]), polytopes.hypercube(2)]
        sage: frame = {"rings": [[(-1, 2), (2, 2), (2, 5), (-1, 5)], [(0, 3), (1, 3), (1, 4), (0, 4)]]}
        sage: verify_cut([bars, frame], (1, 0), 1/2), verify_cut([bars, frame], (1, 0), 0, alpha=(1/3, 3/8))
        (True, True)
        sage: verify_cut([bars, frame], (1, 0), 0, alpha=1/3)
        False
    """
    measures = as_measures(measures)
    return is_cut(measures, shares(alpha, len(measures)), AlgebraicVector.from_numbers([*u, t]))
