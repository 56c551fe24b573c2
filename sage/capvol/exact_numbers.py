r"""
Numbers on their way to and from the engine, which reads and writes them as strings.
"""

from __future__ import annotations

import math
import numbers
from collections.abc import Collection, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Matrix, Vector

from .sagelib import QQ, ZZ, RealBallField, RealField


def is_sequence(x: Any) -> bool:
    r"""
    Return whether ``x`` is a list, a vector, an array or the like, and not a number or a string.
    """
    is_collection = isinstance(x, (Collection, Vector, Matrix))
    return is_collection and not isinstance(x, (str, bytes, dict))


def exact_text(x: Any, decimals: int | None = None) -> str:
    r"""
    Return ``x`` as the engine reads it. A float is the decimal that it prints as.

    An irrational number is refused, unless ``decimals`` says how it will be rounded.

    EXAMPLES::

        sage: from capvol.exact_numbers import exact_text
        sage: [exact_text(x) for x in (3, 1/3, 0.1, float(0.1), RDF(0.1), "2.5", AA(2))]
        ['3', '1/3', '0.100000000000000', '0.1', '0.1', '2.5', '2']
        sage: exact_text(sqrt(2), 3)
        '707/500'
        sage: exact_text(sqrt(2))
        Traceback (most recent call last):
        ...
        ValueError: sqrt(2) is not rational: round it first, as in Measure(..., round=12)
        sage: exact_text(None)
        Traceback (most recent call last):
        ...
        ValueError: None is not a real number
    """
    if isinstance(x, (str, Decimal, Fraction)):
        return str(x)
    if isinstance(x, numbers.Integral):
        return str(ZZ(x))
    if isinstance(x, (RealNumber, RealDoubleElement, float)) or type(x).__module__ == "numpy":
        return str(x)
    if hasattr(x, "is_numeric") and x.is_numeric():  # a symbolic constant, perhaps a float
        return exact_text(x.pyobject(), decimals)
    try:
        if x is None or is_sequence(x):
            raise TypeError
        rough = RealField(64)(x)
    except (TypeError, ValueError):
        raise ValueError(f"{x!r} is not a real number") from None
    try:
        return str(QQ(x))
    except (TypeError, ValueError):
        if decimals is None:
            raise ValueError(f"{x!r} is not rational: round it first, as in Measure(..., round=12)") from None
    bits = 128 + 4 * abs(decimals) + int(abs(rough).ceil()).bit_length()
    return str((RealField(bits)(x) * ZZ(10) ** decimals).round() / ZZ(10) ** decimals)


def rational(x: Any) -> Any:
    r"""
    Return ``x`` as an element of ``QQ``, read as by :func:`exact_text`.

    EXAMPLES::

        sage: from capvol.exact_numbers import rational
        sage: rational(0.25), rational("1/3")
        (1/4, 1/3)
    """
    text = exact_text(x)
    return QQ(text) if text.replace("/", "").lstrip("-").isdigit() else decimal_parts(text)[0]


def exact_texts(values: Any, decimals: int | None = None) -> list[str]:
    r"""
    Return the entries of a vector as the engine reads them.
    """
    if not (is_sequence(values) or isinstance(values, Iterator)):
        raise ValueError(f"expected a list of numbers, found {values!r}")
    return [exact_text(x, decimals) for x in values]


def shares(alpha: Any, count: int) -> list[Any]:
    r"""
    Return one rational share for each of ``count`` measures, from ``None``, one share or a list.

    EXAMPLES::

        sage: from capvol.exact_numbers import shares
        sage: shares(None, 2), shares(0.25, 1), shares([1/3, 1/4], 2)
        ([1/2, 1/2], [1/4], [1/3, 1/4])
    """
    given = [QQ(1) / 2] if alpha is None else [rational(x) for x in (alpha if is_sequence(alpha) else [alpha])]
    return given * count if len(given) == 1 else given


def decimal_parts(text: str) -> tuple[Any, Any]:
    r"""
    Return the value of a decimal and the unit of its last place.

    EXAMPLES::

        sage: from capvol.exact_numbers import decimal_parts
        sage: decimal_parts("-1.250"), decimal_parts("2.5e+3"), decimal_parts("0e-3")
        ((-5/4, 1/1000), (2500, 100), (0, 1/1000))
    """
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    unit = QQ(10) ** (int(exponent or 0) - len(fraction))
    return ZZ(whole + fraction, base=10) * unit, unit


def digits_for(prec: int) -> int:
    r"""
    Return the significant digits that fill a ball of ``prec`` bits.
    """
    if not isinstance(prec, numbers.Integral) or prec < 2:
        raise ValueError(f"prec must be a whole number of bits, at least 2, not {prec!r}")
    return math.ceil(int(prec) * math.log10(2)) + 3


def ball(text: str, prec: int) -> Any:
    r"""
    Return a ball around a decimal of the engine, which is right to one unit of its last place. ``"0"`` is exact.

    EXAMPLES::

        sage: from capvol.exact_numbers import ball
        sage: ball("0.333", 53).contains_exact(1/3), ball("0", 53).is_exact()
        (True, True)
    """
    value, unit = decimal_parts(text)
    balls = RealBallField(prec)
    return balls(0) if text == "0" else balls(value).add_error(balls(unit))


def ball_between(low: Any, high: Any) -> Any:
    r"""
    Return a ball around two rational numbers that is hardly wider than they are apart.

    EXAMPLES::

        sage: from capvol.exact_numbers import ball_between
        sage: between = ball_between(1/3, 1/3 + 1/10^40)
        sage: between.contains_exact(1/3), between.diameter() < 1.001e-40
        (True, True)
    """
    balls = RealBallField(53 if low == high else 53 + int(abs(high / (high - low)).ceil()).bit_length())
    return balls((low + high) / 2).add_error(balls((high - low) / 2))
