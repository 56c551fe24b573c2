r"""
Exact hyperplane cuts of unions of rational polytopes.

EXAMPLES::

    sage: from capvol import *
    sage: from capvol.examples import sandwich
    sage: cuts = ham_sandwich_cuts(sandwich())
    sage: len(cuts), cuts.dimension(), cuts.n_components()
    (3, 0, 3)
"""

import sage.all  # noqa: F401  (Sage must be set up before any of its modules is used)

from .cuts import Cut, CutSet, ham_sandwich_cuts
from .errors import EngineError, UndecidedError
from .measure import Measure, cap_volume

__all__ = ["Cut", "CutSet", "EngineError", "Measure", "UndecidedError", "cap_volume", "ham_sandwich_cuts"]
