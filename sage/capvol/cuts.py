r"""
All hyperplanes that cut given shares off some measures.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import locus_plots, plotting
from .algebraic import AlgebraicVector, hyperplane_ring
from .chambers import split_hyperplane
from .cut import Cut, FromEngine, FromPoint
from .engine import Json
from .errors import UndecidedError
from .exact_numbers import exact_text, exact_texts, shares
from .formula import Formula
from .groebner import cuts_by_groebner
from .measure import Measure, as_measures
from .question import levels
from .result import Result, latex_tuple
from .sagelib import QQ, vector
from .search import Search

_MOST_SHOWN = 8


class CutSet(Result):
    r"""
    All cuts of some measures, as :func:`ham_sandwich_cuts` returns them. A finite set is a sequence of
    :class:`~capvol.cut.Cut`.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import planar_pair
        sage: cuts = ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4)); cuts
        2 cuts of 2 measures for alpha = (1/2, 1/4):
          0.944936*x1 + 0.327255*x2 = -0.0580343
          -0.0141621*x1 - 0.999900*x2 = 0.120396
        sage: cuts.is_empty(), cuts.is_finite(), cuts.is_oriented(), cuts.alpha()
        (False, True, True, (1/2, 1/4))
        sage: cuts.sample_points() == list(cuts)
        True

    An arc of cuts, and an isolated one::

        sage: cuts = ham_sandwich_cuts([[(0, 0), (4, 0), (0, 4)], [(0, 0), (4, 0), (4, 2), (0, 2)]], alpha=1/8)
        sage: cuts.dimension(), cuts.n_components(), [cut.verify() for cut in cuts.sample_points()]
        (1, 2, [True, True])
        sage: ((2, 1), 2) in cuts, ((1, 1), sqrt(2)) in cuts, ((1, 1), 1.4142135623) in cuts
        (True, True, False)
        sage: len(cuts)
        Traceback (most recent call last):
        ...
        TypeError: the cuts form a set of dimension 1: call sample_points(), n_components() or description()
    """

    def __init__(self, measures: list[Measure], facts: Json, sources: list[Any], search: Search | None) -> None:
        self._measures, self._facts, self._search = measures, facts, search
        self._cuts = [Cut(measures, self.alpha(), source) for source in sources]

    def measures(self) -> list[Measure]:
        r"""
        Return the measures.
        """
        return list(self._measures)

    def alpha(self) -> tuple[Any, ...]:
        r"""
        Return the share of each measure.
        """
        return tuple(QQ(share) for share in self._facts["alpha"])

    def is_oriented(self) -> bool:
        r"""
        Return whether `(u, t)` and `(-u, -t)` count as different cuts.
        """
        return bool(self._facts["oriented"])

    def dimension(self) -> int:
        r"""
        Return the dimension of the set, which is -1 if it is empty.
        """
        return int(self._facts["dimension"])

    def n_components(self) -> int | None:
        r"""
        Return the number of connected components, or ``None`` if that is not determined.
        """
        count: int | None = self._facts["components"]
        return count

    def is_empty(self) -> bool:
        r"""
        Return whether there is no cut.
        """
        return self.dimension() < 0

    def is_finite(self) -> bool:
        r"""
        Return whether there are only finitely many cuts.
        """
        return self.dimension() <= 0

    def sample_points(self) -> list[Cut]:
        r"""
        Return at least one cut in each connected component: all cuts, if the set is finite.
        """
        return list(self._cuts)

    def _searched(self) -> Search:
        if self._search is None:
            self._search = Search(self._measures, {"alpha": exact_texts(self.alpha()), "oriented": self.is_oriented()})
        return self._search

    def description(self) -> Formula:
        r"""
        Return a quantifier-free formula in `(u, t)` that holds just at the cuts and their positive multiples.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: square = polytopes.hypercube(2)
            sage: ham_sandwich_cuts([square, 2 * square]).description()
            t == 0 and u1^2 + u2^2 > 0
            sage: cuts = ham_sandwich_cuts(sandwich())
            sage: u, t = cuts[2].exact()
            sage: cuts.description()(u, t), cuts.description()(u, 2 * t), (u, t) in cuts
            (True, False, True)
        """
        return Formula(hyperplane_ring(self._measures[0].dimension()), self._searched().formula)

    def __contains__(self, hyperplane: Any) -> bool:
        if isinstance(hyperplane, Cut):
            point = hyperplane._source.point()
        else:
            u, t = split_hyperplane((hyperplane,))
            point = AlgebraicVector.from_numbers([*u, t])
        return bool(self._searched().ask_about_set(contains=point.for_engine())["contains"])

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the measures and the :meth:`sample_points`, in dimension 1, 2 or 3.
        The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair, sandwich
            sage: picture = ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4)).plot(); picture
            Graphics object consisting of 6 graphics primitives
            sage: for picture in (picture, ham_sandwich_cuts(sandwich()).plot()):
            ....:     path = tmp_filename(ext=".png")
            ....:     picture.save(path)
            ....:     with open(path, "rb") as file:
            ....:         print(file.read(4))
            b'\x89PNG'
            b'\x89PNG'
        """
        return plotting.plot_cuts(self._measures, self._cuts, options)

    def plot_loci(self, chambers: bool | None = None, points: int = 360, **options: Any) -> Any:
        r"""
        Return the quantile curves of planar measures in the plane of `(\theta, t)`, for
        `u = (\cos\theta, \sin\theta)`, with the :meth:`sample_points` where they cross.

        INPUT:

        - ``chambers`` -- whether to colour the chambers (default: if there are at most 20 vertices)
        - ``points`` -- the number of steps along each curve
        - ``options`` -- those of ``show``

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import planar_pair, sandwich
            sage: ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4)).plot_loci(chambers=False, points=36)
            Graphics object consisting of 6 graphics primitives
            sage: ham_sandwich_cuts(sandwich()).plot_loci()
            Traceback (most recent call last):
            ...
            ValueError: only the locus of a planar measure can be plotted
        """
        both_sides = not self.is_oriented()
        return locus_plots.plot_loci(self._measures, self.alpha(), self._cuts, both_sides, chambers, points, options)

    def __bool__(self) -> bool:
        return not self.is_empty()

    def _all(self) -> list[Cut]:
        if not self.is_finite():
            raise TypeError(
                f"the cuts form a set of dimension {self.dimension()}: "
                "call sample_points(), n_components() or description()"
            )
        return self._cuts

    def __len__(self) -> int:
        return len(self._all())

    def __iter__(self) -> Iterator[Cut]:
        return iter(self._all())

    def __getitem__(self, index: Any) -> Any:
        return self._all()[index]

    def _repr_(self) -> str:
        count, k = len(self._cuts), len(self._measures)
        shares = ", ".join(map(str, self.alpha()))
        head = f"{count or 'No'} cut{'s' * (count > 1)} of {k} measure{'s' * (k > 1)} for alpha = ({shares})"
        if not self.is_finite():
            parts = "an undetermined number of" if self.n_components() is None else self.n_components()
            head = f"Set of dimension {self.dimension()} with {parts} component{'s' * (parts != 1)}, such as the {head}"
        lines = [cut._equation("x{}", "*") for cut in self._cuts[:_MOST_SHOWN]] + ["..."] * (count > _MOST_SHOWN)
        return "\n  ".join([head + ":" * (count > 0), *lines])

    def _latex_(self) -> str:
        shares = r"\alpha = " + latex_tuple(self.alpha())
        if not self._cuts:
            return rf"\text{{no cut for }} {shares}"
        head = rf"\text{{cuts for }} {shares}"
        if not self.is_finite():
            head += rf"\text{{: a set of dimension {self.dimension()}, with}}"
        rows = [cut._latex_() for cut in self._cuts[:_MOST_SHOWN]] + [r"\vdots"] * (len(self._cuts) > _MOST_SHOWN)
        return r"\begin{array}{l} " + r" \\ ".join([head, *rows]) + r" \end{array}"


def ham_sandwich_cuts(
    measures: Any,
    alpha: Any = None,
    oriented: bool = False,
    algorithm: str = "search",
    timeout: Any = None,
    threads: int | None = None,
) -> CutSet:
    r"""
    Return every hyperplane that cuts off the share ``alpha[i]`` of ``measures[i]``, for all ``i`` at once.

    INPUT:

    - ``measures`` -- a list; each entry is a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``alpha`` -- one share or one for each measure, strictly between 0 and 1 (default: 1/2)
    - ``oriented`` -- if every share is 1/2, whether `(u, t)` and `(-u, -t)` count as two cuts
    - ``algorithm`` -- ``"search"``, or ``"groebner"`` for a slow second route that lists finite sets: Sage's Gröbner
      bases and real roots solve each of the :func:`~capvol.chambers.cut_systems`
    - ``timeout`` -- a limit in seconds, which replaces the default limit on work
    - ``threads`` -- how many threads to use (default: one per core); the answer is the same for any number

    OUTPUT: a :class:`CutSet`. If the set cannot be determined, an :class:`~capvol.errors.UndecidedError` is raised,
    whose attribute ``cuts`` has the cuts that were proved.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import sandwich
        sage: ham_sandwich_cuts(sandwich())
        3 cuts of 3 measures for alpha = (1/2, 1/2, 1/2):
          0.604310*x1 - 0.352728*x2 + 0.714418*x3 = 1.05242
          0.514439*x1 + 0.247410*x2 + 0.821061*x3 = 1.88483
          0.512795*x1 - 0.786374*x2 + 0.344466*x3 = 0.0498028
        sage: len(ham_sandwich_cuts(sandwich(), oriented=True))
        6

    The paper's algorithm gives the same cuts::

        sage: from capvol.examples import planar_pair
        sage: ham_sandwich_cuts(planar_pair(), alpha=(1/2, 1/4), algorithm="groebner")
        2 cuts of 2 measures for alpha = (1/2, 1/4):
          0.944936*x1 + 0.327255*x2 = -0.0580343
          -0.0141621*x1 - 0.999900*x2 = 0.120396

    That there is no cut is proved too::

        sage: square = polytopes.hypercube(2)
        sage: ham_sandwich_cuts([square, 2 * square], alpha=(1/2, 1/4))
        No cut of 2 measures for alpha = (1/2, 1/4)

    Errors name the measure, the piece and the cause::

        sage: ham_sandwich_cuts([square, [square, [(0, 0), (1, 1)]]])
        Traceback (most recent call last):
        ...
        ValueError: measure 2: piece 2: it is not full-dimensional: its points span dimension 1 of 2
        sage: ham_sandwich_cuts([square, polytopes.cube()])
        Traceback (most recent call last):
        ...
        ValueError: measure 2 has dimension 3, but measure 1 has dimension 2
        sage: ham_sandwich_cuts([square, square], alpha=1)
        Traceback (most recent call last):
        ...
        ValueError: alpha must be strictly between 0 and 1, not "1"
    """
    if algorithm not in ("search", "groebner"):
        raise ValueError(f'the algorithm must be "search" or "groebner", not {algorithm!r}')
    measures = as_measures(measures)
    if algorithm == "groebner":
        wanted = shares(alpha, len(measures))
        oriented = bool(oriented) or any(2 * share != 1 for share in wanted)
        points = cuts_by_groebner(measures, wanted, oriented, timeout)
        facts = {"alpha": wanted, "oriented": oriented, "dimension": 0 if points else -1, "components": len(points)}
        return CutSet(measures, facts, [FromPoint(point) for point in points], None)

    options: Json = {"oriented": bool(oriented), **levels(alpha)}
    for key, value in (("timeout", timeout), ("threads", threads)):
        if value is not None:
            options[key] = exact_text(value)
    search = Search(measures, options)
    sources = [FromEngine(search, index) for index in range(len(search.reply["cuts"]))]
    found = CutSet(measures, search.reply, sources, search)
    if search.reply["status"] == "undecided":
        proved = found.sample_points()
        boxes = search.reply["remaining"]
        raise UndecidedError(
            f"{search.reply['message']} (proved cuts: {len(proved)}, in .cuts; open directions: in .remaining)",
            proved,
            [(vector(QQ, box["center"]), [vector(QQ, edge) for edge in box["edges"]]) for box in boxes],
        )
    return found
