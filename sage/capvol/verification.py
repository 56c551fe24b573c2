r"""
A second opinion on a cut, from Sage's own polyhedra and polynomials.
"""

from __future__ import annotations

import functools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from .algebraic import AlgebraicVector, hyperplane_ring, polynomial_from_terms
from .engine import Json, engine
from .exact_numbers import rational, shares
from .measure import Measure, as_measures
from .sagelib import QQ, Permutation, Polyhedron, PolynomialRing, factorial, matrix, prod, vector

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


def _boundary(pieces: list[Json], decimals: int | None, check: bool) -> Chain:
    chain: Chain = defaultdict(int)
    if decimals is None and not any("rings" in piece or "faces" in piece for piece in pieces):
        for sign, polyhedron in _inclusion_exclusion([_polyhedron(piece) for piece in pieces]):
            for simplex in _simplices(polyhedron):
                turn = sign * matrix([[1, *vertex] for vertex in simplex]).determinant().sign()
                for k in range(len(simplex)):
                    chain[tuple(simplex[:k] + simplex[k + 1:])] += turn * (-1) ** k
        return {facet: count for facet, count in chain.items() if count != 0}
    vertices, faces = Measure(pieces, round=decimals, check=check).boundary()
    for face in faces:
        corners = [tuple(vertices[i]) for i in face]
        if len(face) == 1:  # on a line the ends alternate
            chain[tuple(corners)] += -1 if sum(v < list(corners[0]) for v in vertices) % 2 == 0 else 1
        else:
            chain[tuple(sorted(corners))] += Permutation([sorted(corners).index(c) + 1 for c in corners]).sign()
    return chain


def _regions(measure: Measure, dimension: int) -> list[tuple[Any, Chain]]:
    r"""
    Return each density of a measure with the boundary of the pieces that have it.
    """
    ring = PolynomialRing(QQ, dimension, "x")
    source = measure._source

    @functools.lru_cache(maxsize=None)
    def polynomial(text: str) -> Any:
        if text == "1":
            return ring(1)
        measure.mass()  # refuses a density that is negative, or has too many variables
        terms = engine.ask(lambda: {"command": "density", "text": text})["terms"]
        return polynomial_from_terms(ring, [(c, (exponents + [0] * dimension)[:dimension]) for c, exponents in terms])

    groups = defaultdict(list)
    for piece in source["pieces"]:
        groups[polynomial(piece.get("density", "1"))].append({k: v for k, v in piece.items() if k != "density"})
    return [(density, _boundary(pieces, source["round"], source["check"])) for density, pieces in groups.items()]


class _Cap:
    r"""
    Masses inside the cap of ``point``, as fractions in (u, t) that hold there.
    """

    def __init__(self, point: AlgebraicVector) -> None:
        self.ring = hyperplane_ring(len(point.coordinates) - 1)
        self._point = point
        self._heights: dict[tuple[Any, ...], tuple[Any, bool]] = {}
        self._shares: dict[tuple[Any, ...], Any] = {}

    def _height(self, vertex: tuple[Any, ...]) -> tuple[Any, bool]:
        if vertex not in self._heights:
            *u, t = self.ring.gens()
            form = t - sum(a * b for a, b in zip(u, vertex))
            self._heights[vertex] = form, self._point.sign(form) > 0
        return self._heights[vertex]

    def _part_inside(self, inside: tuple[Any, ...], outside: tuple[Any, ...]) -> Any:
        if not inside or not outside:
            return self.ring(1 if inside else 0)
        if (inside, outside) not in self._shares:
            # Cut the simplex in two where the hyperplane crosses one edge.
            near = inside[0] / (inside[0] - outside[0])
            self._shares[inside, outside] = (near * self._part_inside(inside, outside[1:])
                                             + (1 - near) * self._part_inside(inside[1:], outside))
        return self._shares[inside, outside]

    def _share(self, simplex: Sequence[tuple[Any, ...]]) -> Any:
        heights = [self._height(vertex) for vertex in simplex]
        return self._part_inside(*(tuple(h for h, side in heights if side == wanted) for wanted in (True, False)))

    def of_volume(self, chain: Chain) -> tuple[Any, Any]:
        r"""
        Return d! times the cap and the mass. The cap is the sum of the cones over its part of the boundary, from an
        apex on the hyperplane.
        """
        *u, t = self.ring.gens()
        axis = next(i for i, x in enumerate(u) if self._point.sign(x) != 0)
        mass, whole, crossed = QQ(0), self.ring(0), self.ring(0)
        for facet, count in chain.items():
            volume = count * matrix(QQ, facet).determinant()
            shortened = [[x - (i == axis) for i, x in enumerate(vertex)] for vertex in facet]
            cone = volume * u[axis] + t * (count * matrix(QQ, shortened).determinant() - volume)
            mass += volume
            if all(self._height(vertex)[1] for vertex in facet):
                whole += cone
            else:
                crossed += cone * self._share(facet)
        return (whole + crossed) / u[axis], mass

    def of_density(self, density: Any, chain: Chain) -> tuple[Any, Any]:
        r"""
        The same from the cones at one vertex. On each, a barycentric monomial repeats the vertices that it has.
        """
        apex = next(iter(chain))[0]
        d = len(apex)
        weights = PolynomialRing(QQ, d + 1, "w").gens()
        cap, mass = self.ring(0), QQ(0)
        for facet, count in chain.items():
            cone = [apex, *facet]
            volume = count * matrix(QQ, [[1, *vertex] for vertex in cone]).determinant()
            place = [sum(w * vertex[i] for w, vertex in zip(weights, cone)) for i in range(d)]
            for exponents, coefficient in (volume * density(*place)).dict().items():
                mean = coefficient * factorial(d) * prod(map(factorial, exponents)) / factorial(d + sum(exponents))
                mass += mean
                cap += mean * self._share([vertex for vertex, e in zip(cone, exponents) for _ in range(e + 1)])
        return cap, mass

    def excess(self, regions: list[tuple[Any, Chain]], share: Any) -> Any:
        r"""
        Return a multiple of cap - share * mass.
        """
        total = self.ring.fraction_field()(0)
        for density, chain in regions:
            if density.is_constant():
                cap, mass = (density.constant_coefficient() * x for x in self.of_volume(chain))
            else:
                cap, mass = self.of_density(density, chain)
            total += cap - share * mass
        return total


def is_cut(measures: Sequence[Measure], alpha: Sequence[Any], point: AlgebraicVector) -> bool:
    r"""
    Return whether the cap of ``point`` holds the share ``alpha[i]`` of each measure.
    """
    if all(g == 0 for g in point.coordinates[:-1]):
        raise ValueError("the normal must not be zero")
    if len(alpha) != len(measures):
        raise ValueError(f"alpha has {len(alpha)} numbers for {len(measures)} measures")
    for number, (measure, share) in enumerate(zip(measures, alpha), 1):
        dimension = len(point.coordinates) - 1
        regions = _regions(measure, dimension)
        if any(not chain or any(len(facet) != dimension for facet in chain) for _, chain in regions):
            raise ValueError(f"measure {number} is not full-dimensional in the dimension of the normal")
        if point.sign(_Cap(point).excess(regions, share).numerator()) != 0:
            return False
    return True


def verify_cut(measures: Any, u: Any, t: Any, alpha: Any = None) -> bool:
    r"""
    Return whether `\langle u, x \rangle \le t` holds exactly the share ``alpha[i]`` of each measure.

    The answer rests on Sage's arithmetic alone. Only for rings, meshes and rounded input is the boundary that the
    engine made of them taken as given, and the engine reads the text of a density.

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

    With densities::

        sage: ramp = Measure([{"vertices": triangle, "density": "1 + x*y"}, {"vertices": [(1, 0), (2, 0), (1, 1)]}])
        sage: cuts = ham_sandwich_cuts([ramp, Measure(frame, density="3")], alpha=(1/3, 1/2))
        sage: [cut.verify() for cut in cuts]
        [True, True]
        sage: rod = Measure([[0], [1]], density=x)
        sage: verify_cut([rod], [1], 1 / sqrt(2)), verify_cut([rod], [1], 1/2)
        (True, False)
    """
    measures = as_measures(measures)
    return is_cut(measures, shares(alpha, len(measures)), AlgebraicVector.from_numbers([*u, t]))
