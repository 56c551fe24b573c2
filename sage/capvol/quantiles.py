r"""
The hyperplanes that cut a given share off one measure.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from . import locus_plots
from .algebraic import algebraic_number
from .chambers import Chamber, cut_systems, split_hyperplane
from .cuts import ham_sandwich_cuts
from .exact_numbers import exact_texts, shares
from .formula import Formula
from .measure import Measure, as_measures
from .plotting import Point
from .result import Result
from .sagelib import QQ, RealSet, latex, line2d
from .verification import verify_cut


def _quantile_ends(measure: Measure, u: Any, alpha: Any) -> tuple[Any, Any]:
    ends = measure._ask("quantile", normal=exact_texts(u), alpha=exact_texts(shares(alpha, 1)))["measures"][0]
    low = algebraic_number(ends["low"])
    return low, low if ends["low"] == ends["high"] else algebraic_number(ends["high"])


def quantile(P: Any, u: Any, alpha: Any = None) -> Any:
    r"""
    Return the offset `t` at which the cap `\langle u, x \rangle \le t` holds the share ``alpha`` of a measure.

    INPUT:

    - ``P`` -- a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``u`` -- a nonzero rational vector, which is not normalised
    - ``alpha`` -- strictly between 0 and 1 (default: 1/2)

    OUTPUT: an element of ``AA``. If a gap in the support has exactly that share below it, the offsets form an
    interval, which is returned as a ``RealSet``.

    EXAMPLES::

        sage: from capvol import *
        sage: quantile([(-1, -1), (2, -1), (-1, 2)], (1, 1), 1/2) == -2 + 3 / sqrt(AA(2))
        True
        sage: quantile([[[0], [1]], [[2], [4]]], [1], 1/3)
        [1, 2]
    """
    low, high = _quantile_ends(as_measures([P])[0], u, alpha)
    return low if low is high else RealSet.closed(QQ(low), QQ(high))


class QuantileLocus(Result):
    r"""
    The set `V_\alpha` of the hyperplanes whose cap holds the share `\alpha`: see :func:`quantile_locus`.
    """

    def __init__(self, measure: Measure, alpha: Any) -> None:
        self._measure, self._alpha = measure, alpha

    def __call__(self, u: Any) -> Any:
        return quantile(self._measure, u, self._alpha)

    def __iter__(self) -> Iterator[tuple[Chamber, Any]]:
        return ((chamber, ideal.gen(0)) for chamber, ideal in cut_systems([self._measure], self._alpha))

    def __contains__(self, hyperplane: Any) -> bool:
        return verify_cut([self._measure], *split_hyperplane((hyperplane,)), alpha=self._alpha)

    def description(self) -> Formula:
        r"""
        Return a quantifier-free formula in `(u, t)` that holds just on the locus and its positive multiples.

        EXAMPLES::

            sage: from capvol import *
            sage: formula = quantile_locus([(-1, -1), (2, -1), (-1, 2)], 1/2).description()
            sage: formula((1, 1), -2 + 3 / sqrt(2)), formula((1, 1), -2 - 3 / sqrt(2))
            (True, False)
        """
        return ham_sandwich_cuts([self._measure], self._alpha, oriented=True).description()

    def _curves(self, points: int) -> list[list[Point]]:
        return locus_plots.quantile_curves(self._measure, self._alpha, points)

    def plot(self, points: int = 360, **options: Any) -> Any:
        r"""
        Return the curve in the plane of `(\theta, t)`, for `u = (\cos\theta, \sin\theta)`. Where a gap makes it a
        region, both of its borders are drawn. The options are those of ``line``.

        EXAMPLES::

            sage: from capvol import *
            sage: quantile_locus([(-1, -1), (2, -1), (-1, 2)]).plot(points=36)
            Graphics object consisting of 1 graphics primitive
        """
        options = {"color": "black", "axes_labels": [r"$\theta$", "$t$"], **options}
        return sum(line2d(curve, **options) for curve in self._curves(points))

    def plot_chambers(self, points: int = 360, **options: Any) -> Any:
        r"""
        Return the curve of :meth:`plot` over the chambers, on each of which the cap is one fraction.
        The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: quantile_locus([(-1, -1), (2, -1), (-1, 2)]).plot_chambers(points=36)
            Graphics object consisting of 7 graphics primitives
        """
        return locus_plots.plot_loci([self._measure], [self._alpha], [], False, True, points, options)

    def plot_radial(self, points: int = 360, **options: Any) -> Any:
        r"""
        Return the curve of the points `t_\alpha(u) \, u`, for unit vectors `u`. The options are those of ``line``.

        EXAMPLES::

            sage: from capvol import *
            sage: quantile_locus([(-1, -1), (2, -1), (-1, 2)]).plot_radial(points=36)
            Graphics object consisting of 1 graphics primitive
        """
        options = {"color": "black", "aspect_ratio": 1, "axes_labels": ["$x_1$", "$x_2$"], **options}
        curves = [[(t * math.cos(a), t * math.sin(a)) for a, t in curve] for curve in self._curves(points)]
        return sum(line2d(curve, **options) for curve in curves)

    def _repr_(self) -> str:
        return f"Quantile locus at {self._alpha} of {self._measure!r}"

    def _latex_(self) -> str:
        return rf"V_{{{latex(self._alpha)}}}\left({self._measure._symbol()}\right)"


def quantile_locus(P: Any, alpha: Any = None) -> QuantileLocus:
    r"""
    Return the set `V_\alpha` of the hyperplanes whose cap holds the share ``alpha`` of a measure.

    It can be called at a direction, like :func:`quantile`. It iterates over the chambers that it meets, each with
    its polynomial.

    EXAMPLES::

        sage: from capvol import *
        sage: locus = quantile_locus([(-1, -1), (2, -1), (-1, 2)], 1/2)
        sage: locus((1, -1)), ((1, -1), 0) in locus, ((1, 1), 0) in locus
        (0, True, False)
        sage: len(list(locus))
        6
    """
    measure = as_measures([P])[0]
    given = shares(alpha, 1)
    if len(given) != 1:
        raise ValueError("alpha must be one number")
    _quantile_ends(measure, [1] * measure.dimension(), given[0])  # refuses a bad share now
    return QuantileLocus(measure, given[0])
