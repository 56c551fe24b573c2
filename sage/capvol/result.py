r"""
What all results share.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .sagelib import SageObject, latex


class Result(SageObject):
    r"""
    An object that ``save`` and ``dumps`` write in the plain form of :mod:`capvol.storage`.
    """

    def __reduce__(self) -> tuple[Any, ...]:
        from . import storage  # it imports every subclass

        return storage.rebuild, (storage.plain_form(self),)


def latex_tuple(entries: Iterable[Any]) -> str:
    r"""
    Return some numbers or variables in parentheses, in LaTeX.

    EXAMPLES::

        sage: from capvol.result import latex_tuple
        sage: print(latex_tuple([1/2, 3]))
        \left(\frac{1}{2}, 3\right)
    """
    return r"\left(" + ", ".join(str(latex(x)) for x in entries) + r"\right)"
