r"""
Formulas over the rationals.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from .algebraic import AlgebraicVector, polynomial_from_terms
from .engine import Json
from .exact_numbers import exact_texts, is_sequence
from .result import Result
from .sagelib import QQ, PolynomialRing

_ALLOWED_SIGNS = {"==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
_LONGEST_SHOWN = 800  # characters

SYNTAXES = ("tree", "text", "latex", "smtlib", "qepcad", "mathematica")


class Membership:
    r"""
    Evaluates a quantified formula by asking the set that it describes: of points, or of flats in a ``chart``.
    """

    def __init__(self, owner: Any, chart: list[int] | None = None) -> None:
        self.owner, self.chart = owner, chart

    def __call__(self, values: list[str]) -> bool:
        if self.chart is None:
            return values in self.owner
        dimension = len(self.chart) + len(values) // (len(self.chart) + 1)
        rest = iter(values)
        rows = [[int(i == k) if i in self.chart else next(rest) for i in range(dimension)] for k in (*self.chart, None)]
        return (rows[-1], rows[:-1]) in self.owner


class Formula(Result):
    r"""
    A Boolean combination of sign conditions on polynomials, as ``description()`` returns it. It may start with
    "for all". A long one is shown in part, and ``print`` gives all of it.

    EXAMPLES::

        sage: from capvol import *
        sage: formula = quantile_locus([[0], [3]], 1/3).description(); formula
        (-t >= 0 and -3*u1 + t > 0 and -2*u1 + t == 0) or
        (t > 0 and 3*u1 - t >= 0 and -u1 + t == 0)
        sage: formula([1], 1), formula([-2], -4), formula([sqrt(2)], sqrt(2)), formula([1], 2)
        (True, True, True, False)
        sage: formula.polynomials(), formula.is_quantifier_free()
        ([-t, -3*u1 + t, -2*u1 + t, -u1 + t], True)
        sage: latex(formula)
        \left(...\right) \lor \left(t > 0 \land 3 u_{1} - t \geq 0 \land -u_{1} + t = 0\right)
        sage: formula.to_mathematica()
        '(-t >= 0 && -3*u1 + t > 0 && -2*u1 + t == 0) || (t > 0 && 3*u1 - t >= 0 && -u1 + t == 0)'
        sage: print(formula.to_smtlib())
        (set-logic QF_NRA)
        (declare-const u1 Real)
        (declare-const t Real)
        (assert (or (and (>= (* (- 1) t) 0) ...)))
        (check-sat)
        sage: print(formula.to_qepcad())
        [capvol]
        (u1,t)
        2
        [[...] \/ [t > 0 /\ 3 u1 - t >= 0 /\ -u1 + t = 0]].
        finish
    """

    def __init__(self, ring: Any, ask: Callable[[str], Any], decide: Membership | None = None) -> None:
        self._free, self._ask, self._decide = ring, ask, decide
        self._tree: Json = ask("tree")
        bound = self._tree.get("for_all")
        self._ring = PolynomialRing(QQ, [*ring.variable_names(), *bound]) if bound else ring

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from before format 1 may lack what quantifiers need.
        self.__dict__.update({"_free": state["_ring"], "_decide": None, **state})

    def variables(self) -> tuple[Any, ...]:
        r"""
        Return the free variables, in the order in which a point gives them.
        """
        return tuple(self._free.gens())

    def is_quantifier_free(self) -> bool:
        r"""
        Return whether the formula has no quantifier.
        """
        return "for_all" not in self._tree

    def polynomials(self) -> list[Any]:
        r"""
        Return the polynomials, each once up to its sign. Bound variables follow the free ones in their ring.
        """
        found: dict[Any, None] = {}
        for node in _nodes(self._tree.get("body", self._tree)):
            polynomial = polynomial_from_terms(self._ring, node["polynomial"]) if "polynomial" in node else None
            if polynomial is not None and -polynomial not in found:
                found[polynomial] = None
        return list(found)

    def __call__(self, *coordinates: Any) -> bool:
        values = list(_flattened(coordinates))
        if len(values) != self._free.ngens():
            raise ValueError(f"the formula has {self._free.ngens()} variables, not {len(values)}")
        if self._decide is not None and not self.is_quantifier_free():
            return self._decide(exact_texts(values))
        point = AlgebraicVector.from_numbers(values)

        def holds(node: Json) -> bool:
            if "polynomial" in node:
                sign = point.sign(polynomial_from_terms(self._ring, node["polynomial"]))
                return sign in _ALLOWED_SIGNS[node["relation"]]
            return all(map(holds, node["all_of"])) if "all_of" in node else any(map(holds, node["any_of"]))

        return holds(self._tree)

    def to_smtlib(self) -> str:
        r"""
        Return a script in SMT-LIB 2 that asks whether the formula can hold.
        """
        return str(self._ask("smtlib"))

    def to_qepcad(self) -> str:
        r"""
        Return an input for QEPCAD B that asks for the formula's simplest form.
        """
        return str(self._ask("qepcad"))

    def to_mathematica(self) -> str:
        r"""
        Return the formula as an expression of Mathematica.
        """
        return str(self._ask("mathematica"))

    def __str__(self) -> str:
        return str(self._ask("text"))

    def _repr_(self) -> str:
        text = str(self)
        if len(text) <= _LONGEST_SHOWN:
            return text
        return f"{text[:_LONGEST_SHOWN // 2].rsplit(' ', 1)[0]} ... ({len(text)} characters: print() shows all)"

    def _latex_(self) -> str:
        return str(self._ask("latex"))


def _flattened(values: Any) -> Iterator[Any]:
    for value in values:
        yield from _flattened(value) if is_sequence(value) else [value]


def _nodes(tree: Json) -> Iterator[Json]:
    yield tree
    for part in tree.get("all_of", tree.get("any_of", ())):
        yield from _nodes(part)
