r"""
Floating bodies: the points of a given depth.
"""

from __future__ import annotations

from typing import Any

from . import depth_plots, plotting
from .algebraic import polynomial_from_terms
from .engine import Json
from .exact_numbers import ball_between, exact_text, exact_texts, rational
from .formula import Formula, Membership
from .measure import as_measures
from .question import Question, levels
from .result import Result, latex_tuple
from .sagelib import QQ, Polyhedron, PolynomialRing, latex, vector


class FloatingBody(Result):
    r"""
    A compact convex set: the points that have a given depth, or the deep flats of one direction.

    Each answer is computed when it is asked for, and may raise an :class:`~capvol.errors.UndecidedError`.

    EXAMPLES::

        sage: from capvol import *
        sage: K = floating_body([(-1, -1), (2, -1), (-1, 2)]); K
        Set of the (x1, x2) of depth at least 1/3
        sage: (0, 0) in K, (-1/4, 0) in K, (-1/4 - 1/10^40, 0) in K, (1/sqrt(50), 0) in K
        (True, True, False, True)
        sage: K.alpha(), K.is_empty(), K.sample_point() in K
        (1/3, False, True)
    """

    def __init__(self, question: Question, facts: Json | None = None) -> None:
        self._question = question
        facts = question.ask() if facts is None else facts
        self._alpha = tuple(QQ(level) for level in facts["alpha"])
        self._ring = PolynomialRing(QQ, len(facts["variables"]), facts["variables"])
        self._polytopes: dict[str | None, Json] = {}

    def alpha(self) -> Any:
        r"""
        Return the depth, or for several measures a tuple with that for each.
        """
        return self._alpha[0] if len(self._alpha) == 1 else self._alpha

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the coordinates. Those of a flat are taken where all others are zero.
        """
        return tuple(self._ring.gens())

    def __contains__(self, point: Any) -> bool:
        try:
            coordinates = exact_texts(point)
        except ValueError:
            return self.description()(point)
        return bool(self._question.ask(contains=coordinates)["contains"])

    def dimension(self) -> int:
        r"""
        Return the dimension, which is -1 if the set is empty.

        EXAMPLES::

            sage: from capvol import *
            sage: [floating_body([(-1, -1), (2, -1), (-1, 2)], 4/9 + e / 10^30).dimension() for e in (-1, 0, 1)]
            [2, 0, -1]
        """
        return int(self._question.ask(["dimension"])["dimension"])

    def sample_point(self) -> Any:
        r"""
        Return a rational point of the set, or ``None`` if it is empty.
        """
        point = self._question.ask(["point"])["point"]
        return None if point is None else vector(QQ, point)

    def is_empty(self) -> bool:
        r"""
        Return whether no point is that deep.
        """
        return bool(self._question.ask(["empty"])["empty"])

    def _approximation(self, tol: Any) -> Json:
        text = None if tol is None else exact_text(tol)
        if text not in self._polytopes:
            self._polytopes[text] = self._question.ask(["volume"], tolerance=text)
        return self._polytopes[text]

    def vertices(self, tol: Any = None, outer: bool = False) -> list[Any]:
        r"""
        Return the vertices of :meth:`inner` or :meth:`outer`, which for a small ``tol`` is far quicker than those.
        """
        return [vector(QQ, x) for x in self._approximation(tol)["outer" if outer else "inner"]]

    def inner(self, tol: Any = None) -> Any:
        r"""
        Return a rational polytope that is proved to lie in the set. ``tol`` is as for :meth:`volume`.

        EXAMPLES::

            sage: from capvol import *
            sage: K = floating_body(polytopes.hypercube(2), 1/4)
            sage: inner = K.inner(1/50)
            sage: all(x in K for x in inner.vertices_list()), inner.volume() >= 49/50 * K.outer(1/50).volume()
            (True, True)
        """
        return Polyhedron(self.vertices(tol), base_ring=QQ, ambient_dim=self._ring.ngens())

    def outer(self, tol: Any = None) -> Any:
        r"""
        Return a rational polytope that is proved to hold the set. ``tol`` is as for :meth:`volume`.
        """
        return Polyhedron(self.vertices(tol, outer=True), base_ring=QQ, ambient_dim=self._ring.ngens())

    def volume(self, tol: Any = None) -> Any:
        r"""
        Return a real ball around the volume, from that of :meth:`inner` to that of :meth:`outer`.

        They differ by at most ``tol`` times the larger: by default 1/1000 in the plane and 1/20 in space.

        EXAMPLES::

            sage: from capvol import *
            sage: volume = floating_body([(0, 0), (1, 0), (1, 1), (0, 1)], 1/4).volume(1e-5)
            sage: volume.overlaps((1 - RBF(2).log()) / 2), volume.diameter() < 1e-5 * volume.upper()
            (True, True)
        """
        return ball_between(*map(QQ, self._approximation(tol)["volume"]))

    def description(self, quantified: bool = False) -> Formula:
        r"""
        Return a formula that holds just on the set.

        It is quantifier-free if such a one is proved within the limits, unless ``quantified`` is asked for.

        EXAMPLES::

            sage: from capvol import *
            sage: floating_body([(0, 0), (1, 0), (1, 1), (0, 1)], 1/4).description().polynomials()
            [-8*x1*x2 + 8*x2 - 1, 8*x1*x2 - 8*x1 - 8*x2 + 7, -8*x1*x2 + 8*x1 - 1, 8*x1*x2 - 1]
            sage: tetrahedron = [(0, 0, 0), (6, 0, 0), (0, 6, 0), (0, 0, 6)]
            sage: floating_body(tetrahedron, 1/4).description().is_quantifier_free()
            True
            sage: formula = floating_body(tetrahedron, 1/5).description()
            sage: formula.is_quantifier_free(), formula(1, 1, 2), formula(1, 1, 1)
            (False, True, False)
        """
        def ask(syntax: str) -> Any:
            return self._question.ask(formula=syntax, quantified=bool(quantified))["formula"]

        return Formula(self._ring, ask, Membership(self))

    def boundary_polynomials(self) -> list[Any]:
        r"""
        Return irreducible polynomials whose zeros hold the boundary of a full-dimensional set. Some may miss it.

        EXAMPLES::

            sage: from capvol import *
            sage: K = floating_body([(0, 0, 0), (6, 0, 0), (0, 6, 0), (0, 0, 6)], 17/80)
            sage: [p.degree() for p in K.boundary_polynomials() if p(9/10, 9/10, 21/10) == 0]
            [12]
        """
        found = self._question.ask(boundary=True, terms=True)["boundary"]
        return [polynomial_from_terms(self._ring, terms) for terms in found]

    def plot(self, tol: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the set inside its measures, in dimension 1, 2 or 3. The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: for P in ([[0], [3]], polytopes.hypercube(2), polytopes.cube()):
            ....:     floating_body(P).plot().save(tmp_filename(ext=".png"))
        """
        measures = self._question.measures
        shown = measures if measures[0].dimension() == self._ring.ngens() else []
        plotting.require_plottable(self._ring.ngens())
        bodies = [(self._label(), self.vertices(tol))]
        return depth_plots.plot_bodies(shown, bodies, self._ring.variable_names(), options)

    def _label(self) -> str:
        return "depth at least " + ", ".join(map(str, self._alpha[:1] if len(set(self._alpha)) == 1 else self._alpha))

    def _repr_(self) -> str:
        return f"Set of the ({', '.join(self._ring.variable_names())}) of {self._label()}"

    def _latex_(self) -> str:
        level = latex(self._alpha[0]) if len(set(self._alpha)) == 1 else latex_tuple(self._alpha)
        return rf"\left\{{{latex_tuple(self.variables())} : \operatorname{{depth}} \geq {level}\right\}}"


def floating_body(P: Any, alpha: Any = None, timeout: Any = None) -> FloatingBody:
    r"""
    Return the set of the points whose depth is at least ``alpha``.

    INPUT:

    - ``P`` -- a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``alpha`` -- strictly between 0 and 1 (default: `1/(d+1)`)
    - ``timeout`` -- a limit in seconds for each question, which replaces the default limit on work

    OUTPUT: a :class:`FloatingBody`

    EXAMPLES::

        sage: from capvol import *
        sage: floating_body(polytopes.cube(), 1/2).sample_point()
        (0, 0, 0)
        sage: floating_body(polytopes.cube(), 0)
        Traceback (most recent call last):
        ...
        ValueError: alpha must be strictly between 0 and 1, not "0"
    """
    return FloatingBody(Question("floating-body", as_measures([P]), levels(alpha), timeout))


def centerpoints(P: Any, timeout: Any = None) -> FloatingBody:
    r"""
    Return the set of all centerpoints: the floating body at `1/(d+1)`.

    EXAMPLES::

        sage: from capvol import *
        sage: centerpoints(polytopes.cube())
        Set of the (x1, x2, x3) of depth at least 1/4
    """
    return floating_body(P, None, timeout)


def plot_depth_contours(P: Any, levels: Any = None, **options: Any) -> Any:
    r"""
    Return a picture of a planar measure with its floating bodies at some ``levels``.

    The default levels are 1/20, 1/10, 1/5, 3/10 and 2/5. The options are those of ``show``.

    EXAMPLES::

        sage: from capvol import *
        sage: plot_depth_contours([(0, 0), (2, 0), (2, 1), (1, 2), (0, 1)], [1/4, 1/3, 1/2])
        Graphics object consisting of 3 graphics primitives
    """
    measure, = as_measures([P])
    if measure.dimension() != 2:
        raise ValueError(f"depth contours are drawn in dimension 2, not {measure.dimension()}")
    wanted = [QQ(n) / 20 for n in (1, 2, 4, 6, 8)] if levels is None else sorted(map(rational, exact_texts(levels)))
    bodies = [floating_body(measure, level) for level in wanted]
    return depth_plots.plot_bodies([measure], [(K._label(), K.vertices()) for K in bodies], ("x1", "x2"), options)
