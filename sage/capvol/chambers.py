r"""
The chambers of the slicing arrangement, with the cap volume as a rational function on each.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .algebraic import AlgebraicVector, hyperplane_ring, polynomial_from_terms
from .engine import Handle, Json, engine
from .exact_numbers import exact_text, exact_texts, is_sequence, shares
from .measure import Measure, as_measures, cap_volume
from .result import Result
from .sagelib import QQ, Polyhedron, vector

_MOST_SHOWN = 12


def split_hyperplane(arguments: tuple[Any, ...]) -> tuple[list[Any], Any]:
    r"""
    Return `u` and `t` from ``(u, t)``, from ``(u1, ..., ud, t)``, or from a tuple with one of those in it.
    """
    if len(arguments) == 1 and is_sequence(arguments[0]):
        arguments = tuple(arguments[0])
    if len(arguments) < 2:
        raise ValueError("expected a hyperplane (u, t)")
    return list(arguments[0] if len(arguments) == 2 and is_sequence(arguments[0]) else arguments[:-1]), arguments[-1]


def _sources(measures: list[Measure]) -> list[Json]:
    return [measure._for_engine() for measure in measures]


class Chamber(Result):
    r"""
    A full-dimensional cone of hyperplanes `(u, t)` that all have the same vertices on each side.

    EXAMPLES::

        sage: from capvol import *
        sage: f = cap_volume_function([(-1, -1), (2, -1), (-1, 2)])
        sage: chamber = f.chamber((2, 3), -1); chamber
        Chamber u1 + u2 + t >= 0, 2*u1 - u2 - t >= 0, -u1 + 2*u2 - t >= 0
        sage: ((1, 1), 0) in chamber, ((1, 1), -3) in chamber, chamber.interior_point() in chamber
        (True, False, True)
        sage: chamber.cap_functions()
        [(1/2*u1^2 + u1*u2 + 1/2*u2^2 + u1*t + u2*t + 1/2*t^2)/(u1*u2)]
        sage: chamber.denominators(), chamber.polyhedron().n_rays()
        ([u2, u1], 3)
        sage: [chamber in other.neighbours() for other in chamber.neighbours()]
        [True, True, True]
    """

    def __init__(self, measures: list[Measure], entry: Json) -> None:
        self._measures, self._entry = measures, entry
        self._ring = hyperplane_ring(len(entry["interior_point"]) - 1)

    @staticmethod
    def _ask_at(measures: list[Measure], u: Any, t: Any) -> Json:
        fields = {"command": "chamber", "normal": exact_texts(u), "offset": exact_text(t), "terms": True}
        return engine.ask(lambda: {**fields, "measures": _sources(measures)})

    def _rows(self) -> list[list[Any]]:
        return [[QQ(x) for x in row] for row in self._entry["inequalities"]]

    def inequalities(self) -> list[Any]:
        r"""
        Return the walls, without redundancy: linear forms that are at least zero on the chamber.
        """
        return [self._ring(sum(a * x for a, x in zip(row, self._ring.gens()))) for row in self._rows()]

    def interior_point(self) -> tuple[Any, Any]:
        r"""
        Return a rational `(u, t)` inside the chamber.
        """
        *u, t = (QQ(x) for x in self._entry["interior_point"])
        return vector(u), t

    def polyhedron(self) -> Any:
        r"""
        Return the chamber as a cone in the coordinates `(u_1, \ldots, u_d, t)`.
        """
        return Polyhedron(ieqs=[[0, *row] for row in self._rows()])

    def neighbours(self) -> list[Chamber]:
        r"""
        Return the chamber across each wall, in the order of :meth:`inequalities`.
        """
        points = self._ask_at(self._measures, *self.interior_point())["neighbour_points"]
        return [Chamber(self._measures, self._ask_at(self._measures, p[:-1], p[-1])) for p in points]

    def cap_functions(self) -> list[Any]:
        r"""
        Return the mass of each measure's cap on the chamber, as a reduced fraction.
        """
        field = self._ring.fraction_field()
        parts = [[polynomial_from_terms(self._ring, cap[key]) for key in ("numerator", "denominator")]
                 for cap in self._entry["caps"]]
        return [field._element_class(field, top, bottom, reduce=False) for top, bottom in parts]

    def denominators(self) -> list[Any]:
        r"""
        Return the linear factors of the denominators. They vanish only on the border of the chamber.
        """
        if "denominators" in self._entry:
            return [polynomial_from_terms(self._ring, form) for form in self._entry["denominators"]]
        return sorted({form for cap in self.cap_functions() for form, _ in cap.denominator().factor()})

    def __contains__(self, hyperplane: Any) -> bool:
        u, t = split_hyperplane((hyperplane,))
        point = AlgebraicVector.from_numbers([*u, t])
        return len(u) + 1 == self._ring.ngens() and all(point.sign(wall) >= 0 for wall in self.inequalities())

    def _key(self) -> frozenset[tuple[str, ...]]:
        return frozenset(map(tuple, self._entry["inequalities"]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Chamber) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _repr_(self) -> str:
        walls = [f"{wall} >= 0" for wall in self.inequalities()]
        more = [f"... ({len(walls)} walls)"] * (len(walls) > _MOST_SHOWN)
        return "Chamber " + ", ".join(walls[:_MOST_SHOWN] + more)

    def _latex_(self) -> str:
        return r",\; ".join(wall._latex_() + r" \geq 0" for wall in self.inequalities())


def listed_chambers(measures: list[Measure], **choice: Any) -> Iterator[Chamber]:
    r"""
    Yield chambers as the engine finds them, in ever larger parts.
    """
    handle = Handle()
    done, size = 0, 16

    def request() -> Json:
        fields = {"command": "chambers", "terms": True, "limit": size}
        if engine.keeps(handle):
            return {**fields, "use": handle.name}
        return {**fields, **choice, "measures": _sources(measures), "keep": handle.name, "skip": done}

    while entries := engine.ask(request)["chambers"]:
        done, size = done + len(entries), min(2 * size, 1024)
        yield from (Chamber(measures, entry) for entry in entries)


class CapVolumeFunction(Result):
    r"""
    The mass of the cap `\langle u, x \rangle \le t` as a piecewise rational function: see :func:`cap_volume_function`.
    """

    def __init__(self, measure: Measure) -> None:
        self._measure = measure
        self._ring = hyperplane_ring(measure.dimension())
        self._count: int | None = None

    def ring(self) -> Any:
        r"""
        Return the ring of the numerators and denominators.
        """
        return self._ring

    def __call__(self, *hyperplane: Any) -> Any:
        return cap_volume(self._measure, *split_hyperplane(hyperplane))

    def chamber(self, *hyperplane: Any) -> Chamber:
        r"""
        Return the chamber of a rational hyperplane. Vertices on it count as outside the cap.
        """
        return Chamber([self._measure], Chamber._ask_at([self._measure], *split_hyperplane(hyperplane)))

    def fraction(self, *hyperplane: Any) -> Any:
        r"""
        Return the fraction of that chamber. Its denominator does not vanish at the hyperplane.
        """
        return self.chamber(*hyperplane).cap_functions()[0]

    def pieces(self, box: Any = None) -> Iterator[tuple[Chamber, Any]]:
        r"""
        Yield each chamber with its fraction. With ``box``, a pair of ends for each of `u_1, \ldots, u_d, t`, yield
        only those that meet its inside.

        EXAMPLES::

            sage: from capvol import *
            sage: f = cap_volume_function([[0], [2]])
            sage: [fraction for _, fraction in f.pieces(box=[(1, 2), (-1, 1)])]
            [0, t/u1]
        """
        choice = {} if box is None else {"box": [end for ends in box for end in exact_texts(ends)]}
        return ((chamber, chamber.cap_functions()[0]) for chamber in listed_chambers([self._measure], **choice))

    def __iter__(self) -> Iterator[tuple[Chamber, Any]]:
        return self.pieces()

    def __len__(self) -> int:
        if self._count is None:
            self._count = int(self._measure._ask("chambers", count=True)["count"])
        return self._count

    def _repr_(self) -> str:
        return f"Cap volume function of {self._measure!r}"

    def _latex_(self) -> str:
        return rf"(u, t) \mapsto {self._measure._symbol()}\left(\langle u, x \rangle \leq t\right)"


def cap_volume_function(P: Any) -> CapVolumeFunction:
    r"""
    Return the mass of the cap `\langle u, x \rangle \le t` as a piecewise rational function of `(u, t)`.

    INPUT:

    - ``P`` -- a :class:`~capvol.measure.Measure`, or anything that makes one

    OUTPUT: a function that can be called at a rational hyperplane, and that iterates, lazily, over pairs of a
    :class:`Chamber` and a reduced fraction over ``QQ['u1', ..., 'ud', 't']``

    EXAMPLES::

        sage: from capvol import *
        sage: f = cap_volume_function([(-1, -1), (2, -1), (-1, 2)])
        sage: f((2, 3), -1), len(f)
        (4/3, 8)
        sage: f.fraction((2, 3), -1).factor()
        (1/2) * u2^-1 * u1^-1 * (u1 + u2 + t)^2
        sage: all(g(*c.interior_point()[0], c.interior_point()[1]) == f(c.interior_point())
        ....:     for c, g in f if c.interior_point()[0])
        True
    """
    return CapVolumeFunction(as_measures([P])[0])


def cut_systems(measures: Any, alpha: Any = None) -> Iterator[tuple[Chamber, Any]]:
    r"""
    Yield each chamber that meets all quantile loci, with the ideal of its equations.

    Generator ``i`` is ``cap - alpha[i] * mass`` for measure ``i``, with the denominators cleared. It is zero if the
    whole chamber satisfies it. A solution in the chamber is a cut if none of ``chamber.denominators()`` vanishes.

    INPUT:

    - ``measures``, ``alpha`` -- as for :func:`~capvol.cuts.ham_sandwich_cuts`

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import planar_pair
        sage: systems = list(cut_systems(planar_pair(), (1/2, 1/4)))
        sage: [ideal.gens() for chamber, ideal in systems if ((0.94, 0.33), -0.058) in chamber]
        [[u1^2 - u1*u2 - 2*u2^2 + 8*u1*t - 4*u2*t - 2*t^2, -10*u1^2 + 33*u1*u2 + 24*u1*t + 12*t^2]]
    """
    measures = as_measures(measures)
    for chamber in listed_chambers(measures, alpha=exact_texts(shares(alpha, len(measures)))):
        ring = chamber._ring
        yield chamber, ring.ideal([polynomial_from_terms(ring, p) for p in chamber._entry["equations"]])
