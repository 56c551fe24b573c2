r"""
Flats that are deep for several measures at once.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import depth_plots
from .algebraic import AlgebraicVector
from .cut import Cut, FromPoint
from .cuts import ham_sandwich_cuts
from .depth import Depth, halfspace_depth
from .engine import Json
from .errors import UndecidedError
from .exact_numbers import exact_text, exact_texts, is_sequence
from .floating_bodies import FloatingBody
from .formula import Formula, Membership
from .measure import Measure, as_measures
from .question import Question, direction_rows, levels
from .result import Result, latex_tuple
from .sagelib import QQ, PolynomialRing, matrix, vector
from .verification import verify_cut


class Flat(Result):
    r"""
    A flat that is proved to be deep for some measures. It unpacks as its point and its directions.

    It is rational, unless it is a hyperplane that halves all of them.

    EXAMPLES::

        sage: from capvol import *
        sage: cubes = [polytopes.cube(), polytopes.cube() + vector([5, 5, 0])]
        sage: line = center_transversal(cubes); line
        Flat through (0, 0, 0) along (1, 1, 0)
        sage: line.dimension(), line.is_rational(), line.depths()
        (1, True, [Depth 0.500000000000000, Depth 0.500000000000000])
        sage: halfspace_depth(cubes[0], *line) == 1/2
        True
    """

    def __init__(self, measures: list[Measure], facts: Json, cut: Cut | None) -> None:
        self._measures, self._facts, self._cut = measures, facts, cut

    def dimension(self) -> int:
        r"""
        Return the number of directions.
        """
        return len(self._facts["directions"])

    def is_rational(self) -> bool:
        r"""
        Return whether the point and the directions are rational.
        """
        return self._cut is None

    def __iter__(self) -> Iterator[Any]:
        if self._cut is None:
            return iter((vector(QQ, self._facts["point"]), [vector(QQ, v) for v in self._facts["directions"]]))
        u, t = self._cut.exact()
        axes = u.parent().basis()
        pivot = max(range(len(u)), key=lambda i: abs(u[i].n()))
        directions = [u[pivot] * axis - x * axes[pivot] for i, (axis, x) in enumerate(zip(axes, u)) if i != pivot]
        return iter((t / u[pivot] * axes[pivot], directions))

    def point(self) -> Any:
        r"""
        Return a point of the flat, over ``QQ`` or ``AA``.
        """
        return next(iter(self))

    def directions(self) -> list[Any]:
        r"""
        Return a basis of the vectors along the flat, over ``QQ`` or ``AA``.
        """
        return list(list(self)[1])

    def depths(self) -> list[Depth] | list[Any]:
        r"""
        Return the depth for each measure. For a flat that is not rational, that is the number 1/2.
        """
        if self._cut is not None:
            return [QQ(1) / 2] * len(self._measures)
        return [halfspace_depth(measure, *self) for measure in self._measures]

    def cut(self) -> Cut:
        r"""
        Return a hyperplane that halves all measures as a :class:`~capvol.cut.Cut`.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair
            sage: line = center_transversal(planar_pair())
            sage: line.is_rational(), line.cut().verify(), line.point().base_ring()
            (False, True, Algebraic Real Field)
        """
        if self._cut is not None:
            return self._cut
        point, directions = self
        normals = matrix(QQ, len(directions), len(point), directions).right_kernel().basis()
        if len(normals) != 1 or not all(depth >= QQ(1) / 2 for depth in self.depths()):
            raise ValueError("this flat is no hyperplane that halves all measures")
        hyperplane = AlgebraicVector.from_numbers([*normals[0], normals[0] * point])
        return Cut(self._measures, (QQ(1) / 2,) * len(self._measures), FromPoint(hyperplane))

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the flat with its measures, in dimension 1, 2 or 3. The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: for k in (1, 2, 3):
            ....:     center_transversal(sandwich()[:k]).plot().save(tmp_filename(ext=".png"))
        """
        return depth_plots.plot_flat(self._measures, self._facts["point"], self._facts["directions"], options)

    def _repr_(self) -> str:
        if self._cut is not None:
            return f"Flat {self._cut._equation('x{}', '*')}"
        point, directions = self
        return f"Flat through {point}" + (" along " if directions else "") + ", ".join(map(str, directions))

    def _latex_(self) -> str:
        if self._cut is not None:
            return self._cut._latex_()
        point, directions = self
        return r" + \mathbb{R} ".join(map(latex_tuple, [point, *directions]))


def _sample(question: Question) -> Flat | None:
    facts = question.ask(["empty"])
    if facts["empty"]:
        return None
    if facts["rational"]:
        return Flat(question.measures, facts, None)
    try:
        cuts = ham_sandwich_cuts(question.measures, timeout=question.timeout).sample_points()
    except UndecidedError as error:
        if not error.cuts:
            raise
        cuts = error.cuts
    return Flat(question.measures, facts, cuts[0])


class DeepFlats(Result):
    r"""
    The flats of one dimension that have a given depth for each of some measures, as :func:`deep_flats` returns them.

    EXAMPLES:

    A deep line need not meet the floating bodies::

        sage: from capvol import *
        sage: from capvol.examples import two_tetrahedra
        sage: F = deep_flats(two_tetrahedra(), 1, 1/4); F
        Set of the flats of dimension 1 of depth at least (1/4, 1/4)
        sage: ((29/10, 2, 0), [(-1, -1, 1)]) in F, ((3, 3, 0), [(0, 0, 1)]) in F
        (True, False)
        sage: F.is_empty(), F.sample_points()[0] in F
        (False, True)
    """

    def __init__(self, question: Question, facts: Json | None = None) -> None:
        self._question = question
        self._facts = question.ask() if facts is None else facts
        self._samples: list[Flat] | None = None

    def alpha(self) -> tuple[Any, ...]:
        r"""
        Return the depth for each measure.
        """
        return tuple(QQ(level) for level in self._facts["alpha"])

    def __contains__(self, flat: Any) -> bool:
        measures, dimension = self._question.measures, self._facts["flat_dimension"]
        cut = flat._cut if isinstance(flat, Flat) else flat if isinstance(flat, Cut) else None
        if cut is not None:
            return self._contains_cut(cut)
        is_point = is_sequence(flat) and not any(map(is_sequence, flat))
        try:
            point, directions = (flat, []) if is_point else flat
        except (TypeError, ValueError):
            raise ValueError(f"expected a flat, or a point and a list of directions, found {flat!r}") from None
        if len(direction_rows(directions)) != dimension:
            return False
        timeout = self._question.timeout
        return all(halfspace_depth(P, point, directions, timeout) >= a for P, a in zip(measures, self.alpha()))

    def _contains_cut(self, cut: Cut) -> bool:
        measures = self._question.measures
        if self._facts["flat_dimension"] != measures[0].dimension() - 1:
            return False
        for measure, level in zip(measures, self.alpha()):
            known = [share for other, share in zip(cut._measures, cut._alpha) if measure._is_same(other)]
            if not known and not verify_cut([measure], *cut.exact()):
                raise ValueError(
                    "a hyperplane that is not rational is tested only on measures whose share it is known to cut"
                )
            share = known[0] if known else QQ(1) / 2
            if min(share, 1 - share) < level:
                return False
        return True

    def sample_points(self) -> list[Flat]:
        r"""
        Return a list with one :class:`Flat` of the set, or an empty list if it is proved that there is none.
        """
        if self._samples is None:
            flat = _sample(self._question)
            self._samples = [] if flat is None else [flat]
        return list(self._samples)

    def is_empty(self) -> bool:
        r"""
        Return whether no flat is that deep.

        EXAMPLES::

            sage: from capvol import *
            sage: cubes = [polytopes.cube() + vector(v) for v in ((0, 0, 0), (20, 0, 0), (0, 20, 0))]
            sage: deep_flats(cubes, 1, 2/5).is_empty()
            True
        """
        return not self.sample_points()

    def description(self, chart: Any = None) -> Formula:
        r"""
        Return a formula for the flats on which the coordinates ``chart`` are free parameters.

        ``chart`` lists them from 0, and is the last ones by default. The variables `m_i` are the other coordinates of
        each direction whose ``chart`` part is a unit vector, and the `p_i` those of the point whose part is zero.
        Unless the flats are points, the formula is quantified.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import two_tetrahedra
            sage: formula = deep_flats(two_tetrahedra(), 1, 1/4).description()
            sage: formula.variables(), formula.is_quantifier_free(), formula(-1, -1, 29/10, 2), formula(0, 0, 3, 3)
            ((m1, m2, p1, p2), False, True, False)
        """
        d, dimension = self._question.measures[0].dimension(), self._facts["flat_dimension"]
        along = list(range(d - dimension, d)) if chart is None else [int(axis) for axis in exact_texts(chart)]
        if len(set(along) & set(range(d))) != len(along):
            raise ValueError(f"a chart lists different coordinates from 0 to {d - 1}, not {chart!r}")

        def ask(syntax: str) -> Any:
            return self._question.ask(formula=syntax, chart=[axis + 1 for axis in along])["formula"]

        names = self._facts["variables"]
        return Formula(PolynomialRing(QQ, len(names), names), ask, Membership(self, along))

    def with_direction(self, *vectors: Any) -> FloatingBody:
        r"""
        Return the flats of the set that have these directions, as a :class:`~capvol.floating_bodies.FloatingBody`.

        Its coordinates are those of the point where a flat meets the first axes that complete the directions
        to a basis.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import two_tetrahedra
            sage: vertical = deep_flats(two_tetrahedra(), 1, 1/4).with_direction((0, 0, 1)); vertical
            Set of the (x1, x2) of depth at least 1/4
            sage: (1, 1) in vertical, (99/100, 99/100) in vertical, vertical.description().is_quantifier_free()
            (True, False, True)
            sage: vertical.plot()
            Graphics object consisting of 1 graphics primitive
        """
        if len(vectors) != self._facts["flat_dimension"]:
            raise ValueError(f"the number of directions must be {self._facts['flat_dimension']}, not {len(vectors)}")
        subject = {**levels(self.alpha()), "directions": direction_rows(vectors)}
        return FloatingBody(Question("floating-body", self._question.measures, subject, self._question.timeout))

    def _repr_(self) -> str:
        shown = ", ".join(map(str, self.alpha()))
        return f"Set of the flats of dimension {self._facts['flat_dimension']} of depth at least ({shown})"

    def _latex_(self) -> str:
        dimension, level = self._facts["flat_dimension"], latex_tuple(self.alpha())
        return rf"\left\{{F : \dim F = {dimension},\; \operatorname{{depth}} F \geq {level}\right\}}"


def deep_flats(measures: Any, dim: int, alpha: Any = None, timeout: Any = None) -> DeepFlats:
    r"""
    Return the flats of dimension ``dim`` whose depth is at least ``alpha[i]`` for each of the ``measures``.

    INPUT:

    - ``measures`` -- a list; each entry is a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``dim`` -- from 0 to `d - 1`
    - ``alpha`` -- one level or one for each measure, strictly between 0 and 1 (default: `1/(d + 1 - dim)`)
    - ``timeout`` -- a limit in seconds for each question, which replaces the default limit on work

    OUTPUT: a :class:`DeepFlats`

    EXAMPLES::

        sage: from capvol import *
        sage: deep_flats([polytopes.cube()], 2)
        Set of the flats of dimension 2 of depth at least (1/2)
        sage: deep_flats([polytopes.cube()], 3)
        Traceback (most recent call last):
        ...
        ValueError: flat-dimension: ...
    """
    subject = {"flat-dimension": exact_text(dim), **levels(alpha)}
    return DeepFlats(Question("transversal", as_measures(measures), subject, timeout, keep=False))


def center_transversal(measures: Any, timeout: Any = None) -> Flat:
    r"""
    Return a flat of dimension `k - 1` that is proved to have a depth of at least `1/(d - k + 2)` for
    `k \le d` measures.

    For one measure it is a centerpoint, and for `d` measures a ham-sandwich cut.

    OUTPUT: a :class:`Flat`

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import two_tetrahedra
        sage: [depth >= 1/3 for depth in center_transversal(two_tetrahedra()).depths()]
        [True, True]
    """
    flat = _sample(Question("transversal", as_measures(measures), {}, timeout, keep=False))
    assert flat is not None  # the center transversal theorem
    return flat
