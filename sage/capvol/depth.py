r"""
Halfspace depth, centerpoints and the deepest point.
"""

from __future__ import annotations

from typing import Any

from .algebraic import AlgebraicVector, algebraic_number
from .engine import Json
from .errors import UndecidedError
from .exact_numbers import ball, ball_between, digits_for, exact_text, exact_texts
from .measure import as_measures
from .quantiles import quantile
from .question import Question, direction_rows
from .result import Result
from .sagelib import AA, QQ, RealBallField, RealField, latex, vector


class Depth(Result):
    r"""
    The least share of a measure in a halfspace that contains a point or a flat, as :func:`halfspace_depth` returns it.

    It compares exactly with rational and algebraic numbers, and with other depths.

    EXAMPLES::

        sage: from capvol import *
        sage: depth = halfspace_depth([(-1, -1), (2, -1), (-1, 2)], (0, 0)); depth
        Depth 0.444444444444444
        sage: depth == 4/9, depth > 4/9 - 1/10^50, 4/9 < depth, depth <= 1/sqrt(5), float(depth)
        (True, True, False, True, 0.4444444444444444)
        sage: latex(depth), depth.n(digits=5)
        (0.444444444444444, 0.44444)
    """

    def __init__(self, question: Question) -> None:
        self._question = question

    def _ask(self, *only: str, **fields: Any) -> Json:
        entry: Json = self._question.ask(only, **fields)["measures"][0]
        return entry

    def ball(self, prec: int = 53) -> Any:
        r"""
        Return the depth as a real ball with ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: halfspace_depth(polytopes.cube(), (1/3, 1/3, 1/3)).ball(80)
            [0.1666666666666666666666... +/- ...]
        """
        return ball(self._ask("depth", digits=digits_for(prec))["depth"], prec)

    def exact(self) -> Any:
        r"""
        Return the depth as an element of ``AA``.

        EXAMPLES::

            sage: from capvol import *
            sage: squares = [[(0, 0), (1, 0), (1, 1), (0, 1)], [(2, 0), (3, 0), (3, 1), (2, 1)]]
            sage: halfspace_depth(squares, (1, 1/2)).exact().minpoly()
            x^2 - 1/8
        """
        return algebraic_number(self._ask(exact=True)["exact"])

    def witness(self, prec: int = 53, exact: bool = False, proof: bool = True) -> tuple[Any, Any]:
        r"""
        Return `(u, t)` for a halfspace `\langle u, x \rangle \le t` through the point or flat whose share is the depth.

        INPUT:

        - ``prec`` -- the bits of the real balls, for which `|u| = 1`
        - ``exact`` -- give it over ``AA`` instead, up to a positive factor
        - ``proof`` -- if several halfspaces have the least share to twice those bits, and the algebra cannot tell
          quickly which has it exactly, raise an :class:`~capvol.errors.UndecidedError` and do not pick one

        EXAMPLES::

            sage: from capvol import *
            sage: square = polytopes.hypercube(2)
            sage: depth = halfspace_depth(square, (1/2, 1/3))
            sage: u, t = depth.witness(exact=True); u, t
            ((-1, -3/4), -3/4)
            sage: cap_volume(square, u, t) / 4 == depth
            True
            sage: depth.witness()[1].contains_exact(-3/5)
            True
        """
        if exact:
            values = AlgebraicVector.from_engine(self._ask("exact_witness")["exact_witness"]).in_aa()
            return values[:-1], values[-1]
        found = self._ask("witness", digits=digits_for(prec))["witness"]
        if proof and not found["attains"]:
            raise UndecidedError(
                "several halfspaces have the least share to this precision: use proof=False or exact=True"
            )
        return vector(RealBallField(prec), [ball(x, prec) for x in found["normal"]]), ball(found["offset"], prec)

    def numerical_approx(self, prec: int | None = None, digits: int | None = None, algorithm: Any = None) -> Any:
        r"""
        Return the depth as a floating-point number.
        """
        bits = prec or (53 if digits is None else int((digits + 1) * 3.33) + 1)
        return RealField(bits)(self.ball(bits + 10).mid())

    n = numerical_approx

    def __float__(self) -> float:
        return float(self.numerical_approx())

    def _sign_against(self, other: Any) -> int:
        if isinstance(other, Depth):
            gap = self.ball(128) - other.ball(128)
            return int((self.exact() - other.exact()).sign()) if gap.contains_zero() else 1 if gap > 0 else -1
        try:
            level = exact_text(other)
        except ValueError:
            return int((self.exact() - AA(other)).sign())
        return int(self._ask(compare=level)["sign"])

    def __eq__(self, other: object) -> bool:
        try:
            return not isinstance(other, str) and self._sign_against(other) == 0
        except (TypeError, ValueError):
            return False

    def __ge__(self, other: Any) -> bool:
        if getattr(other, "parent", lambda: None)() is QQ:  # this needs no exact value at a tie
            return bool(self._ask(at_least=str(other))["at_least"])
        return self._sign_against(other) >= 0

    def __lt__(self, other: Any) -> bool:
        return not self >= other

    def __gt__(self, other: Any) -> bool:
        return self._sign_against(other) > 0

    def __le__(self, other: Any) -> bool:
        return not self > other

    def _repr_(self) -> str:
        return f"Depth {self.numerical_approx()}"

    def _latex_(self) -> str:
        return str(latex(self.numerical_approx()))


def halfspace_depth(P: Any, point: Any, directions: Any = (), timeout: Any = None) -> Depth:
    r"""
    Return the depth of a point or a flat: the least share of a measure in a halfspace that contains it.

    INPUT:

    - ``P`` -- a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``point`` -- a rational point
    - ``directions`` -- linearly independent rational vectors, for the flat through that point
    - ``timeout`` -- a limit in seconds for each question, which replaces the default limit on work

    OUTPUT: a :class:`Depth`, which is computed when it is asked for

    EXAMPLES::

        sage: from capvol import *
        sage: tetrahedron = [(0, 0, 0), (6, 0, 0), (0, 6, 0), (0, 0, 6)]
        sage: halfspace_depth(tetrahedron, (9/10, 9/10, 21/10)).exact()
        17/80
        sage: halfspace_depth(tetrahedron, (1, 1, 0), directions=[(0, 0, 1)]).exact()
        7/27
        sage: halfspace_depth(tetrahedron, (1, 1))
        Traceback (most recent call last):
        ...
        ValueError: the point has 2 coordinates, but the dimension is 3
    """
    subject = {"point": exact_texts(point), "directions": direction_rows(directions)}
    question = Question("depth", as_measures([P]), subject, timeout)
    question.ask()
    return Depth(question)


def centerpoint(P: Any, timeout: Any = None) -> Any:
    r"""
    Return a point that is proved to have a depth of at least `1/(d+1)`. It is rational where it can be.

    EXAMPLES:

    The centroid need not be one::

        sage: from capvol import *
        sage: square = polytopes.hypercube(2)
        sage: P = [2 * square, square + vector([100, 0])]
        sage: halfspace_depth(P, centerpoint(P)) >= 1/3, halfspace_depth(P, (20, 0)) >= 1/3
        (True, False)

    On the line it is a median, which may be irrational::

        sage: centerpoint(Measure([[0], [1]], density="x"))
        (0.7071067811865475?)
    """
    measures = as_measures([P])
    reply = Question("centerpoint", measures, {}, timeout, keep=False).ask()
    return vector(QQ, reply["point"]) if reply["rational"] else vector(AA, [quantile(measures[0], [1])])


def deepest_point(P: Any, tol: Any = None, with_depth: bool = False, timeout: Any = None) -> Any:
    r"""
    Return a rational point that is proved to be near a point of the greatest depth, a Tukey median.

    INPUT:

    - ``P`` -- a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``tol`` -- how near, as a share of the longest side of its bounding box (default: `10^{-9}`)
    - ``with_depth`` -- return a pair: the point, and a real ball around both its depth and the greatest
    - ``timeout`` -- a limit in seconds, which replaces the default limit on work

    EXAMPLES::

        sage: from capvol import *
        sage: deepest_point([(-1, -1), (2, -1), (-1, 2)])
        (0, 0)
        sage: point, depth = deepest_point([(0, 0), (2, 0), (2, 1), (1, 2), (0, 1)], tol=1e-20, with_depth=True)
        sage: abs(point[1] - (3/2 - 1/AA(2).sqrt())) < 2/10^20, depth.overlaps(RealBallField(99)(2).sqrt() / 3)
        (True, True)
    """
    subject: Json = {"deepest": True, **({} if tol is None else {"tolerance": exact_text(tol)})}
    reply = Question("centerpoint", as_measures([P]), subject, timeout, keep=False).ask(["depth"])
    point = vector(QQ, reply["point"])
    if not with_depth:
        return point
    low = ball(reply["measures"][0]["depth"], 100).lower().exact_rational()
    return point, ball_between(low, QQ(reply["depth_bound"]))
