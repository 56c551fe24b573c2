r"""
The errors of capvol, beside ``ValueError`` for bad input.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any


class UndecidedError(RuntimeError):
    r"""
    No answer could be proved within the limits.

    The attribute ``cuts`` lists the cuts that were proved. Every cut that is not accounted for has its normal, up to
    a factor, in one of the boxes of ``remaining``: a pair ``(center, edges)`` stands for the center plus any sum of
    the edges with coefficients from -1 to 1.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import random_simplices
        sage: try:
        ....:     ham_sandwich_cuts(random_simplices(8), timeout=0.5)
        ....: except UndecidedError as error:
        ....:     print(error, len(error.remaining) > 0)
        the time limit was reached... True
    """

    def __init__(self, message: str, cuts: Sequence[Any] = (), remaining: Sequence[Any] = ()) -> None:
        super().__init__(message)
        self.cuts, self.remaining = list(cuts), list(remaining)


class EngineError(RuntimeError):
    r"""
    The ``capvol`` program is missing, is of another version, was ended, or has a fault.
    The next call starts it afresh.
    """


@contextmanager
def at_place(place: str) -> Iterator[None]:
    r"""
    Put ``place`` in front of the message of a ``ValueError``.

    EXAMPLES::

        sage: from capvol.errors import at_place
        sage: with at_place("piece 2"):
        ....:     raise ValueError("it is flat")
        Traceback (most recent call last):
        ...
        ValueError: piece 2: it is flat
    """
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None
