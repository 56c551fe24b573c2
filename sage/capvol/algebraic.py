r"""
Hyperplanes with algebraic coordinates, in Sage's own arithmetic.
"""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import Any

from sage.rings.qqbar import AlgebraicGenerator, AlgebraicReal, ANExtensionElement, ANRoot

from .engine import Json
from .exact_numbers import rational
from .sagelib import AA, QQ, NumberField, PolynomialRing, RealBallField, RealIntervalField, parent, vector

UNIVARIATE = PolynomialRing(QQ, "z")
_HIGHEST_DEGREE_TO_DIVIDE = 32


def hyperplane_ring(dimension: int) -> Any:
    r"""
    Return the ring of the polynomials in a hyperplane.

    EXAMPLES::

        sage: from capvol.algebraic import hyperplane_ring
        sage: hyperplane_ring(2)
        Multivariate Polynomial Ring in u1, u2, t over Rational Field
    """
    return PolynomialRing(QQ, [f"u{i}" for i in range(1, dimension + 1)] + ["t"])


def polynomial_from_terms(ring: Any, terms: list[Any]) -> Any:
    r"""
    Return a polynomial from the engine's list of coefficients and exponents.
    """
    return ring({tuple(exponents): QQ(coefficient) for coefficient, exponents in terms})


def univariate(coefficients: Sequence[str]) -> Any:
    r"""
    Return a polynomial in ``z`` from its coefficients, from the constant term up.
    """
    return UNIVARIATE([QQ(c) for c in coefficients])


def algebraic_number(description: Json) -> Any:
    r"""
    Return the element of ``AA`` with a given minimal polynomial and interval.

    EXAMPLES::

        sage: from capvol.algebraic import algebraic_number
        sage: algebraic_number({"polynomial": ["-2", "0", "1"], "interval": ["1", "3/2"]})
        1.414213562373095?
    """
    low, high = (QQ(end) for end in description["interval"])
    if low == high:
        return AA(low)
    bits = 64 + max(low.numerator().nbits(), high.numerator().nbits())
    return AA.polynomial_root(univariate(description["polynomial"]), RealIntervalField(bits)(low, high))


class AlgebraicVector:
    r"""
    The vector `(g_1(z), g_2(z), \ldots)` for a real root `z` of an irreducible polynomial.

    Sums and products in ``AA`` would make Sage search for the field again, which takes long at a high degree.

    EXAMPLES::

        sage: from capvol.algebraic import AlgebraicVector
        sage: point = AlgebraicVector.from_numbers([1, sqrt(2), sqrt(8)])
        sage: R.<a, b, c> = QQ[]
        sage: point.sign(b * c - 4 * a^2), point.sign(b - a), point.sign(b - c)
        (0, 1, -1)
    """

    def __init__(self, modulus: Any, root: Any, coordinates: Sequence[Any]) -> None:
        self.modulus, self.root = modulus, root
        self.coordinates = [UNIVARIATE(g) % modulus for g in coordinates]

    @staticmethod
    def from_engine(exact: Json) -> AlgebraicVector:
        r"""
        Return the vector that the engine gives as an exact hyperplane.
        """
        generator = exact["generator"]
        coordinates = [univariate(g) for g in exact["parametrisation"]]
        return AlgebraicVector(univariate(generator["polynomial"]), algebraic_number(generator), coordinates)

    @staticmethod
    def from_numbers(numbers: Sequence[Any]) -> AlgebraicVector:
        r"""
        Return the vector of these rational or real algebraic numbers.
        """
        values = [_real_algebraic(x) for x in numbers]
        if all(x.parent() is QQ for x in values):
            return AlgebraicVector(UNIVARIATE.gen(), AA(0), values)
        # As number_field_elements_from_algebraics, without its check of the embedding, which fails at a high degree.
        generator = functools.reduce(AlgebraicGenerator.union, (AA(x)._exact_field() for x in values))
        elements = [generator(AA(x)._exact_value()) for x in values]
        if generator.is_trivial():
            return AlgebraicVector(UNIVARIATE.gen(), AA(0), elements)
        modulus = UNIVARIATE(generator.field().polynomial().list())
        return AlgebraicVector(modulus, AA(generator.root_as_algebraic()), [UNIVARIATE(x.list()) for x in elements])

    def _ball(self, g: Any, bits: int) -> Any:
        working = bits + 32
        while True:
            balls = RealBallField(working)
            value = balls(g(balls(self.root.interval(RealIntervalField(working)))))
            if value.accuracy() >= bits:
                return value
            working *= 2

    def balls(self, bits: int) -> list[Any]:
        r"""
        Return balls around the coordinates, each with ``bits`` correct bits.
        """
        return [self._ball(g, bits) for g in self.coordinates]

    def sign(self, polynomial: Any) -> int:
        r"""
        Return the sign of a polynomial in the coordinates.
        """
        return self.sign_of(UNIVARIATE(polynomial(*self.coordinates)) % self.modulus)

    def sign_of(self, value: Any) -> int:
        r"""
        Return the sign at `z` of a polynomial of a lower degree than the modulus.
        """
        return 0 if value == 0 else 1 if self._ball(value, 2) > 0 else -1

    def in_aa(self) -> Any:
        r"""
        Return a positive multiple as a vector over ``AA``, with the largest entry but the last near 1 in size.

        The entries are made in one number field, so that Sage need not search for it when it computes with them.

        EXAMPLES::

            sage: from capvol.algebraic import AlgebraicVector
            sage: AlgebraicVector.from_numbers([2, -sqrt(8), 4]).in_aa()
            (0.7071067811865475?, -1, 1.414213562373095?)
        """
        sizes = [abs(x.mid()) for x in self.balls(64)[:-1]]
        unit = sizes.index(max(sizes))
        degree = self.modulus.degree()
        if degree == 1:
            return vector(AA, [g[0] / abs(self.coordinates[unit][0]) for g in self.coordinates])
        # Sage joins fields only if their generators are integral. At a high degree that, and dividing, take too long.
        is_small = degree <= _HIGHEST_DEGREE_TO_DIVIDE
        stretch = self.modulus.monic().denominator() if is_small else 1
        polynomial = self.modulus(UNIVARIATE.gen() / stretch).monic()
        field = NumberField(polynomial, "z", check=False)
        elements = [field(g(UNIVARIATE.gen() / stretch).padded_list(degree)) for g in self.coordinates]
        if is_small:
            factor = self.sign_of(self.coordinates[unit]) / elements[unit]
        else:
            factor = QQ(2) ** -max(sizes).log2().round()
        generator = AlgebraicGenerator(field, ANRoot(polynomial, self._isolating_interval() * stretch))
        values = [AlgebraicReal(ANExtensionElement(generator, x * factor)) for x in elements]
        for value in values:
            value.interval(RealIntervalField(64))  # so that it prints with all its digits
        return vector(AA, values)

    def for_engine(self) -> Json:
        r"""
        Return the vector in the form that the engine gives an exact cut.
        """
        ends = [str(end.exact_rational()) for end in self._isolating_interval().endpoints()]
        return {
            "generator": {"polynomial": [str(c) for c in self.modulus.list()], "interval": ends},
            "parametrisation": [[str(c) for c in g.list()] for g in self.coordinates],
        }

    def _isolating_interval(self) -> Any:
        bits = 64
        while True:
            interval = RealIntervalField(2 * bits)(self.root.interval(RealIntervalField(bits)))
            if not self.modulus.derivative()(interval).contains_zero():
                return interval
            bits *= 2


def _real_algebraic(x: Any) -> Any:
    if parent(x) is AA:  # asking whether it is rational would compute its field
        return x
    try:
        return rational(x)
    except ValueError:
        try:
            return AA(x)
        except (TypeError, ValueError, NotImplementedError):
            raise ValueError(f"{x!r} is not a real algebraic number") from None
