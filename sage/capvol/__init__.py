r"""
Exact hyperplane cuts of unions of rational polytopes.

EXAMPLES::

    sage: from capvol import *
    sage: from capvol.examples import sandwich
    sage: cuts = ham_sandwich_cuts(sandwich())
    sage: len(cuts), cuts.dimension(), cuts.n_components()
    (3, 0, 3)
"""

from . import sagelib  # noqa: F401  (Sage must be set up before any of its modules is used)
from .chambers import CapVolumeFunction, Chamber, cap_volume_function, cut_systems
from .cut import Cut
from .cuts import CutSet, ham_sandwich_cuts
from .depth import Depth, centerpoint, deepest_point, halfspace_depth
from .errors import EngineError, UndecidedError
from .flats import DeepFlats, Flat, center_transversal, deep_flats
from .floating_bodies import FloatingBody, centerpoints, floating_body, plot_depth_contours
from .formula import Formula
from .measure import Measure, cap_volume
from .quantiles import QuantileLocus, quantile, quantile_locus
from .verification import verify_cut
from .version import VERSION

__version__ = VERSION

__all__ = [
    "CapVolumeFunction",
    "Chamber",
    "Cut",
    "CutSet",
    "DeepFlats",
    "Depth",
    "EngineError",
    "Flat",
    "FloatingBody",
    "Formula",
    "Measure",
    "QuantileLocus",
    "UndecidedError",
    "cap_volume",
    "cap_volume_function",
    "center_transversal",
    "centerpoint",
    "centerpoints",
    "cut_systems",
    "deep_flats",
    "deepest_point",
    "floating_body",
    "halfspace_depth",
    "ham_sandwich_cuts",
    "plot_depth_contours",
    "quantile",
    "quantile_locus",
    "verify_cut",
]
