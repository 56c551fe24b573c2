r"""
One cut.
"""

from __future__ import annotations

from typing import Any, Protocol

from . import plotting
from .algebraic import AlgebraicVector, univariate
from .engine import Json
from .exact_numbers import ball, digits_for
from .measure import Measure
from .result import Result
from .sagelib import AA, QQ, RealBallField, vector
from .search import FIRST_DIGITS, Search
from .verification import is_cut


class CutSource(Protocol):
    r"""
    Gives `(u_1, \ldots, u_d, t)`: as balls with `|u| = 1`, and up to a positive factor exactly.
    """

    def balls(self, prec: int) -> list[Any]:
        ...

    def point(self) -> AlgebraicVector:
        ...

    def minimal_polynomials(self) -> list[Any]:
        ...


class FromEngine:
    r"""
    A cut that the engine found.
    """

    def __init__(self, search: Search, index: int) -> None:
        self._search, self._index = search, index
        self._digits = FIRST_DIGITS
        self._decimals: Json = search.reply["cuts"][index]
        self._exact: Json | None = None
        self._point: AlgebraicVector | None = None

    def balls(self, prec: int) -> list[Any]:
        digits = digits_for(prec)
        if digits > self._digits:
            if self._exact is not None and not self._search.is_kept():  # quicker than a new search
                return unit_balls(self.point(), prec)
            self._decimals = self._search.ask_about(self._index, digits=digits)
            self._digits = digits
        return [ball(x, prec) for x in (*self._decimals["normal"], self._decimals["offset"])]

    def _exact_reply(self) -> Json:
        if self._exact is None:
            self._exact = self._search.ask_about(self._index, exact=True)["exact"]
        return self._exact

    def point(self) -> AlgebraicVector:
        if self._point is None:
            self._point = AlgebraicVector.from_engine(self._exact_reply())
        return self._point

    def minimal_polynomials(self) -> list[Any]:
        return [univariate(x["polynomial"]).monic() for x in self._exact_reply()["coordinates"]]


class FromPoint:
    r"""
    A cut that Sage found.
    """

    def __init__(self, point: AlgebraicVector) -> None:
        self._point = point

    def balls(self, prec: int) -> list[Any]:
        digits_for(prec)
        return unit_balls(self._point, prec)

    def point(self) -> AlgebraicVector:
        return self._point

    def minimal_polynomials(self) -> list[Any]:
        coordinates = self._point.in_aa()
        unit = max(abs(x) for x in coordinates[:-1])
        return [univariate((x / unit).minpoly().list()) for x in coordinates]


def unit_balls(point: AlgebraicVector, prec: int) -> list[Any]:
    r"""
    Return balls around the multiple of a hyperplane whose normal has length 1.
    """
    balls = [RealBallField(prec + 16)(x) for x in point.balls(prec + 16)]
    length = RealBallField(prec + 16)(sum(x * x for x in balls[:-1])).sqrt()
    return [RealBallField(prec)(x / length) for x in balls]


class Cut(Result):
    r"""
    A hyperplane `\langle u, x \rangle = t` with `|u| = 1`, proved to leave the wanted share of each measure in
    `\langle u, x \rangle \le t`.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import sandwich
        sage: cut = ham_sandwich_cuts(sandwich())[0]; cut
        Cut 0.604310*x1 - 0.352728*x2 + 0.714418*x3 = 1.05242
        sage: latex(cut)
        0.604310 x_{1} - 0.352728 x_{2} + 0.714418 x_{3} = 1.05242
    """

    def __init__(self, measures: list[Measure], alpha: tuple[Any, ...], source: CutSource) -> None:
        self._measures, self._alpha, self._source = measures, alpha, source
        self._exact: Any = None

    def normal(self, prec: int = 53) -> Any:
        r"""
        Return the unit normal `u` as a vector of real balls with ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: square = polytopes.hypercube(2)
            sage: cut, = ham_sandwich_cuts([square, square + vector([3, 3])])
            sage: u = cut.normal(prec=200)
            sage: u[0].overlaps(1 / RealBallField(300)(2).sqrt()), u[0].accuracy() > 195
            (True, True)
        """
        balls = self._source.balls(prec)
        return vector(RealBallField(prec), balls[:-1])

    def offset(self, prec: int = 53) -> Any:
        r"""
        Return the offset `t` as a real ball with ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: cut, = ham_sandwich_cuts([[[[0], [1]], [[2], [4]]]])
            sage: cut.offset(prec=1000).contains_exact(5/2)
            True
            sage: cut.offset(prec=0)
            Traceback (most recent call last):
            ...
            ValueError: prec must be a whole number of bits, at least 2, not 0
        """
        return self._source.balls(prec)[-1]

    def exact(self) -> tuple[Any, Any]:
        r"""
        Return `(u, t)` exactly, up to a positive factor: a vector over ``AA`` and an element of ``AA``.

        If their degree would be above 500, an :class:`~capvol.errors.UndecidedError` gives an estimate of it.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair
            sage: cut = ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4))[0]
            sage: u, t = cut.exact(); u, t
            ((1, 0.3463249568959137?), -0.06141611889529512?)
            sage: 33*u[0]*u[1] + 24*u[0]*t - 10*u[0]^2 + 12*t^2 == 0, t.degree()
            (True, 4)
        """
        if self._exact is None:
            self._exact = self._source.point().in_aa()
        *normal, offset = self._exact
        return vector(AA, normal), offset

    def minimal_polynomials(self) -> list[Any]:
        r"""
        Return the minimal polynomials of `u_1, \ldots, u_d, t`, scaled so that the largest `|u_i|` is 1.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair
            sage: cut = ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4))[0]
            sage: u, t = cut.exact()
            sage: [p(x) for p, x in zip(cut.minimal_polynomials(), [*u, t])]
            [0, 0, 0]
        """
        return self._source.minimal_polynomials()

    def parametrisation(self) -> tuple[Any, Any, list[Any]]:
        r"""
        Return an irreducible polynomial, one of its roots `z` in ``AA``, and polynomials whose values at `z` are a
        positive multiple of `(u_1, \ldots, u_d, t)`. Computing modulo the first is far faster than in ``AA``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: [cut.parametrisation()[0].degree() for cut in ham_sandwich_cuts(sandwich())]
            [22, 26, 11]
        """
        point = self._source.point()
        return point.modulus, point.root, list(point.coordinates)

    def verify(self) -> bool:
        r"""
        Return whether Sage's own arithmetic confirms the cut: see :func:`~capvol.verification.verify_cut`.
        The exact coordinates must also agree with :meth:`normal` and :meth:`offset`.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: [cut.verify() for cut in ham_sandwich_cuts(sandwich())]
            [True, True, True]
        """
        point = self._source.point()
        agrees = all(a.overlaps(b) for a, b in zip(unit_balls(point, 80), self._source.balls(80)))
        return agrees and is_cut(self._measures, self._alpha, point)

    def halves(self, prec: int = 100) -> list[tuple[Measure, Measure]]:
        r"""
        Return for each measure its cap and the rest, in dimension 2 or 3. They are cut exactly, along a rational
        hyperplane that agrees with this one to ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: [(cap.mass().n(), rest.mass().n()) for cap, rest in ham_sandwich_cuts(sandwich())[0].halves()]
            [(40.0000000000000, 40.0000000000000), (10.5833333333333, 10.5833333333333),
             (14.0000000000000, 14.0000000000000)]
            sage: ramp = Measure([(0, 0), (1, 0), (0, 1), (1, 1)], density="x")
            sage: cap, rest = ham_sandwich_cuts([ramp, [(2, 0), (3, 0), (2, 1)]], alpha=1/4)[0].halves()[0]
            sage: cap.mass().n(), cap.mass() + rest.mass()
            (0.125000000000000, 1/2)
        """
        *u, t = (QQ(0) if x.contains_zero() else x.mid().exact_rational() for x in self._source.balls(prec))
        return [measure._halves(u, t) for measure in self._measures]

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the cut and its measures, in dimension 1, 2 or 3. The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: ham_sandwich_cuts(sandwich())[0].plot()
            Graphics3d Object
        """
        return plotting.plot_cuts(self._measures, [self], options)

    def plot_halves(self, gap: Any = 0.25, **options: Any) -> Any:
        r"""
        Return a picture of the :meth:`halves`, moved apart along the normal by ``gap`` times the measures' size.
        The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair, sandwich
            sage: ham_sandwich_cuts(sandwich())[0].plot_halves()
            Graphics3d Object
            sage: ham_sandwich_cuts(planar_pair())[0].plot_halves(gap=-1)
            Traceback (most recent call last):
            ...
            ValueError: the gap must be a number that is not negative, not -1.0
        """
        return plotting.plot_halves(self._measures, self, float(gap), options)

    def _equation(self, variable: str, times: str) -> str:
        def short(x: Any) -> str:
            value = QQ(0) if x.contains_zero() else x.mid().exact_rational()
            return str(value.round()) if abs(value) < 10**6 and x.contains_integer() else str(value.n(digits=6))

        *normal, offset = self._source.balls(80)
        terms = [f"{short(x)}{times}{variable.format(i)}" for i, x in enumerate(normal, 1) if not x.contains_zero()]
        return " + ".join(terms).replace("+ -", "- ") + " = " + short(offset)

    def _repr_(self) -> str:
        return "Cut " + self._equation("x{}", "*")

    def _latex_(self) -> str:
        return self._equation("x_{{{}}}", " ")
