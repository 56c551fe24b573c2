r"""
Measures: the volume, or a density, on a union of rational polytopes.
"""

from __future__ import annotations

import numbers
import os
from collections import defaultdict
from collections.abc import Iterable
from copy import deepcopy
from pathlib import Path
from typing import Any

from . import plotting
from .engine import Handle, Json, engine
from .errors import at_place
from .exact_numbers import exact_text, exact_texts
from .pieces import density_text, pieces_of
from .result import Result
from .sagelib import QQ, latex

_LONGEST_MASS = 24  # characters: a longer fraction is shown as a decimal


class Measure(Result):
    r"""
    The volume, or a polynomial density, on a union of full-dimensional rational polytopes.

    INPUT:

    - ``pieces`` -- a ``Polyhedron``, a list or array of vertices (their convex hull), the path of a geometry file,
      an object with ``__geo_interface__``, a dictionary as in a problem file, or a list of those; they may touch and
      overlap
    - ``density`` -- a polynomial, a symbolic expression or a string in ``x1, x2, ...`` or ``x, y, z``, for all pieces;
      a dictionary may have a ``"density"`` of its own instead
    - ``name`` -- used in messages and plots
    - ``round`` -- round the coordinates to this many decimals, which irrational ones need
    - ``check`` -- whether to test that no ring or mesh crosses itself

    EXAMPLES::

        sage: from capvol import *
        sage: Measure(polytopes.cube(), name="cube")
        Measure 'cube' of mass 8 in dimension 3
        sage: Measure([[(0, 0), (2, 0), (0, 2), (2, 2)], [(1, 1), (3, 1), (1, 3), (3, 3)]]).mass()
        7
        sage: Measure({"rings": [[(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (2, 1), (1, 2)]]}).mass()
        31/2
        sage: Measure([(0, 0), (0.1, 0), (0, 0.1)]).mass()
        1/200
        sage: Measure(polytopes.hypercube(2), density="(x1 - x2)^2").mass()
        8/3

    Errors name the piece and the cause::

        sage: Measure([polytopes.hypercube(2), [(0, 0), (1, 1), (2, 2)]], name="plate")
        Traceback (most recent call last):
        ...
        ValueError: measure 1 ("plate"): piece 2: it is not full-dimensional: its points span dimension 1 of 2
        sage: Measure(polytopes.hypercube(2), density=x)
        Traceback (most recent call last):
        ...
        ValueError: measure 1: piece 1: the density is negative at (-1, ...), where it is -1
        sage: Measure(polytopes.icosahedron())
        Traceback (most recent call last):
        ...
        ValueError: piece 1: vertex 1: ... is not rational: round it first, as in Measure(..., round=12)
        sage: Measure(polytopes.icosahedron(), round=12).mass().n(digits=9)
        2.18169499
    """

    def __init__(
        self, pieces: Any, density: Any = None, name: str | None = None, round: int | None = None, check: bool = True
    ) -> None:
        self._describe(pieces, density, name, round, check)
        self.mass()

    def _describe(self, pieces: Any, density: Any, name: str | None, decimals: int | None, check: bool) -> None:
        if decimals is not None and not isinstance(decimals, numbers.Integral):
            raise ValueError(f"round must be a whole number of decimals, not {decimals!r}")
        if name is None and isinstance(pieces, (str, os.PathLike)):
            name = Path(pieces).stem
        parts = pieces._source["pieces"] if isinstance(pieces, Measure) else pieces_of(pieces, decimals)
        if isinstance(pieces, Measure) and decimals is None:
            decimals = pieces._source["round"]
        if density is not None:
            if any("density" in part for part in parts):
                raise ValueError("a density is given both for the measure and for one of its pieces")
            parts = [{**part, "density": density_text(density)} for part in parts]
        self._source: Json = {"pieces": parts, "name": str(name or ""), "round": decimals, "check": bool(check)}
        self._handle = Handle()
        self._summary: Json | None = None
        self._boundary: Json | None = None

    def _for_engine(self) -> Json:
        if engine.keeps(self._handle):
            return {"use": self._handle.name}
        return {**self._source, "keep": self._handle.name}

    def _ask(self, command: str, **fields: Any) -> Json:
        return engine.ask(lambda: {"command": command, "measures": [self._for_engine()], **fields})

    def _facts(self) -> Json:
        if self._summary is None:
            self._summary = self._ask("volume")["measures"][0]
        return self._summary

    def _is_same(self, other: Measure) -> bool:
        return all(self._source[key] == other._source[key] for key in ("pieces", "round"))

    def _halves(self, u: Any, t: Any) -> tuple[Measure, Measure]:
        groups = defaultdict(list)
        for piece in self._source["pieces"]:
            groups[piece.get("density")].append(piece)
        sides: dict[str, list[Json]] = {"cap": [], "rest": []}
        for density, pieces in groups.items():
            shapes = [{**piece, "density": None} for piece in pieces]
            options = {key: self._source[key] for key in ("round", "check")}
            part = self if len(groups) == 1 else Measure(shapes, **options)
            reply = part._ask("halves", normal=exact_texts(u), offset=exact_text(t))
            for side, found in sides.items():
                found += [{**piece, "density": density} for piece in reply[side]]
        cap, rest = (Measure(found, name=self.name(), check=False) for found in sides.values())
        return cap, rest

    def name(self) -> str | None:
        r"""
        Return the name, or ``None``.

        EXAMPLES::

            sage: from capvol import *
            sage: Measure([[0], [1]], name="rod").name()
            'rod'
        """
        return self._source["name"] or None

    def mass(self) -> Any:
        r"""
        Return the total mass, a rational number.

        EXAMPLES::

            sage: from capvol import *
            sage: Measure(polytopes.cross_polytope(4)).mass()
            2/3
        """
        return QQ(self._facts()["mass"])

    def dimension(self) -> int:
        r"""
        Return the dimension of the space.

        EXAMPLES::

            sage: from capvol import *
            sage: Measure(polytopes.cube()).dimension()
            3
        """
        return int(self._facts()["dimension"])

    def boundary(self) -> tuple[list[list[Any]], list[list[int]]]:
        r"""
        Return the boundary of the support: its vertices, and its outward simplices as lists of indices.

        EXAMPLES::

            sage: from capvol import *
            sage: Measure([(0, 0), (1, 0), (0, 1)]).boundary()
            ([[0, 0], [1, 0], [0, 1]], [[0, 1], [2, 0], [1, 2]])
        """
        if self._boundary is None:
            self._boundary = self._ask("boundary")
        return [[QQ(x) for x in vertex] for vertex in self._boundary["vertices"]], deepcopy(self._boundary["faces"])

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the support, in dimension 1, 2 or 3. The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: Measure(polytopes.hypercube(2)).plot()
            Graphics object consisting of 1 graphics primitive
            sage: Measure(polytopes.hypercube(4)).plot()
            Traceback (most recent call last):
            ...
            ValueError: only dimensions 1 to 3 can be plotted, not 4
        """
        return plotting.plot_cuts([self], [], options)

    def _repr_(self) -> str:
        name = f" {self.name()!r}" if self.name() else ""
        mass = self.mass()
        shown = str(mass) if len(str(mass)) <= _LONGEST_MASS else f"about {mass.n(digits=10)}"
        return f"Measure{name} of mass {shown} in dimension {self.dimension()}"

    def _symbol(self) -> str:
        return rf"\mu_{{{latex(self.name())}}}" if self.name() else r"\mu"

    def _latex_(self) -> str:
        mass = self.mass()
        shown = f"= {latex(mass)}" if len(str(mass)) <= _LONGEST_MASS else rf"\approx {latex(mass.n(digits=10))}"
        return rf"{self._symbol()}\left(\mathbb{{R}}^{{{self.dimension()}}}\right) {shown}"


def as_measure(source: Any) -> Measure:
    r"""
    Return ``source`` as a measure. The engine checks it with the first request, and so names it by its place there.
    """
    if isinstance(source, Measure):
        return source
    measure = Measure.__new__(Measure)
    measure._describe(source, None, None, None, True)
    return measure


def as_measures(sources: Any) -> list[Measure]:
    r"""
    Return each of ``sources`` as a measure.
    """
    if isinstance(sources, (str, dict)) or not isinstance(sources, Iterable):
        raise ValueError(f"expected a list of measures, found {sources!r}")
    measures = []
    for number, source in enumerate(sources, 1):
        with at_place(f"measure {number}"):
            measures.append(as_measure(source))
    return measures


def cap_volume(P: Any, u: Any, t: Any) -> Any:
    r"""
    Return the exact mass of the part of a measure in the halfspace `\langle u, x \rangle \le t`.

    INPUT:

    - ``P`` -- a :class:`Measure`, or anything that makes one
    - ``u`` -- a nonzero rational vector, of any length
    - ``t`` -- a rational number

    OUTPUT: a rational number

    EXAMPLES::

        sage: from capvol import *
        sage: cap_volume([(-1, -1), (2, -1), (-1, 2)], (2, 3), -1)
        4/3
        sage: cap_volume(polytopes.cube(), (0, 0, 0), 1)
        Traceback (most recent call last):
        ...
        ValueError: measure 1: the normal must not be zero
    """
    reply = as_measures([P])[0]._ask("volume", normal=exact_texts(u), offset=exact_text(t))
    return QQ(reply["measures"][0]["cap"])
