r"""
Sets Sage up, and has the names that the package takes from it.

passagemath's modular distributions have no ``sage.all``, so each name comes from its own module.
"""

import importlib
import importlib.util

_PASSAGEMATH = ("polyhedra", "flint", "pari", "singular", "symbolics", "plot")


def _set_up() -> None:
    try:
        if importlib.util.find_spec("sage.all") is not None:
            modules = ["sage.all"]
        else:
            modules = [f"passagemath_{part}" for part in _PASSAGEMATH]
        for module in modules:
            importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ImportError(
            f"capvol needs SageMath ({error}): start it with sage or sage -python, or install this package with its "
            "extra, as in pip install './sage[passagemath]'"
        ) from error


_set_up()  # Sage's modules import each other in cycles, which only its own order resolves

from sage.arith.misc import factorial  # noqa: E402
from sage.calculus.functions import jacobian  # noqa: E402
from sage.combinat.permutation import Permutation  # noqa: E402
from sage.geometry.polyhedron.constructor import Polyhedron  # noqa: E402
from sage.matrix.constructor import matrix  # noqa: E402
from sage.misc.latex import latex  # noqa: E402
from sage.misc.misc_c import prod  # noqa: E402
from sage.modules.free_module_element import vector  # noqa: E402
from sage.plot.arrow import arrow2d  # noqa: E402
from sage.plot.graphics import Graphics  # noqa: E402
from sage.plot.line import line2d  # noqa: E402
from sage.plot.plot3d.shapes2 import line3d, point3d, polygon3d  # noqa: E402
from sage.plot.point import point2d  # noqa: E402
from sage.rings.integer_ring import ZZ  # noqa: E402
from sage.rings.number_field.number_field import NumberField  # noqa: E402
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing  # noqa: E402
from sage.rings.qqbar import AA  # noqa: E402
from sage.rings.rational_field import QQ  # noqa: E402
from sage.rings.real_arb import RealBallField  # noqa: E402
from sage.rings.real_mpfi import RealIntervalField  # noqa: E402
from sage.rings.real_mpfr import RealField  # noqa: E402
from sage.sets.real_set import RealSet  # noqa: E402
from sage.structure.element import parent  # noqa: E402
from sage.structure.sage_object import SageObject  # noqa: E402

__all__ = [
    "AA", "Graphics", "NumberField", "Permutation", "Polyhedron", "PolynomialRing", "QQ", "RealBallField",
    "RealField", "RealIntervalField", "RealSet", "SageObject", "ZZ", "arrow2d", "factorial", "jacobian", "latex",
    "line2d", "line3d", "matrix", "parent", "point2d", "point3d", "polygon3d", "prod", "vector",
]
