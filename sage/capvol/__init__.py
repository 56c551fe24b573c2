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

from .chambers import CapVolumeFunction, Chamber, cap_volume_function, cut_systems
from .cut import Cut
from .cuts import CutSet, ham_sandwich_cuts
from .errors import EngineError, UndecidedError
from .formula import Formula
from .measure import Measure, cap_volume
from .quantiles import QuantileLocus, quantile, quantile_locus
from .verification import verify_cut

__all__ = [
    "CapVolumeFunction",
    "Chamber",
    "Cut",
    "CutSet",
    "EngineError",
    "Formula",
    "Measure",
    "QuantileLocus",
    "UndecidedError",
    "cap_volume",
    "cap_volume_function",
    "cut_systems",
    "ham_sandwich_cuts",
    "quantile",
    "quantile_locus",
    "verify_cut",
]
