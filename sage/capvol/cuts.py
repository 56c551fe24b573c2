r"""
All hyperplanes that cut given shares off some measures.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import QQ, RealBallField, SageObject, vector

from . import plotting
from .engine import Handle, Json, engine
from .errors import UndecidedError
from .exact_numbers import ball, decimal_parts, digits_for, exact_text, exact_texts, is_sequence
from .measure import Measure, as_measures

_FIRST_DIGITS = 30


class _Search:
    r"""
    One request for cuts. The engine keeps its result, and repeats the search if it has lost it.
    """

    def __init__(self, measures: list[Measure], options: Json) -> None:
        self.measures = measures
        self._options = options
        self._handle = Handle()
        self.reply = self._run()
        self._latest = self.reply["cuts"]

    def _run(self) -> Json:
        request = {"command": "cuts", "keep": self._handle.name, "digits": _FIRST_DIGITS, **self._options}
        return engine.ask(lambda: {**request, "measures": [m._for_engine() for m in self.measures]}, partial=True)

    def ask_about(self, index: int, **fields: Any) -> Json:
        def request() -> Json:
            if not engine.keeps(self._handle):
                self._latest = self._run()["cuts"]
            return {"command": "cut", "use": self._handle.name, "index": self._index_now(index), **fields}

        return engine.ask(request)

    def _index_now(self, index: int) -> int:
        if self._latest == self.reply["cuts"]:
            return index
        # A time limit may strike elsewhere in a repeated search.
        matches = [i for i, cut in enumerate(self._latest) if cut == self.reply["cuts"][index]]
        if len(matches) != 1:
            raise UndecidedError("the engine was restarted, and did not find this cut again within the time limit")
        return matches[0]


class Cut(SageObject):
    r"""
    A hyperplane `\langle u, x \rangle = t` with `|u| = 1`, proved to leave the wanted share of each measure in
    `\langle u, x \rangle \le t`.

    EXAMPLES::

        sage: from capvol import *
        sage: from capvol.examples import sandwich
        sage: cut = ham_sandwich_cuts(sandwich())[0]; cut
        Cut 0.604310*x1 - 0.352728*x2 + 0.714418*x3 = 1.05242
        sage: latex(cut)
        0.604310 x_{1} - 0.352728 x_{2} + 0.714418 x_{3} = 1.05242
    """

    def __init__(self, search: _Search, index: int) -> None:
        self._search = search
        self._index = index
        self._digits = _FIRST_DIGITS
        self._decimals: Json = search.reply["cuts"][index]

    def _with_bits(self, prec: int) -> Json:
        digits = digits_for(prec)
        if digits > self._digits:
            self._decimals = self._search.ask_about(self._index, digits=digits)
            self._digits = digits
        return self._decimals

    def normal(self, prec: int = 53) -> Any:
        r"""
        Return the unit normal `u` as a vector of real balls with ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: square = polytopes.hypercube(2)
            sage: cut, = ham_sandwich_cuts([square, square + vector([3, 3])])
            sage: u = cut.normal(prec=200)
            sage: u[0].overlaps(1 / RealBallField(300)(2).sqrt()), u[0].accuracy() > 195
            (True, True)
        """
        decimals = self._with_bits(prec)["normal"]
        return vector(RealBallField(prec), [ball(x, prec) for x in decimals])

    def offset(self, prec: int = 53) -> Any:
        r"""
        Return the offset `t` as a real ball with ``prec`` bits.

        EXAMPLES::

            sage: from capvol import *
            sage: cut, = ham_sandwich_cuts([[[[0], [1]], [[2], [4]]]])
            sage: cut.offset(prec=1000).contains_exact(5/2)
            True
            sage: cut.offset(prec=0)
            Traceback (most recent call last):
            ...
            ValueError: prec must be a whole number of bits, at least 2, not 0
        """
        return ball(self._with_bits(prec)["offset"], prec)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the cut and its measures, in dimension 1, 2 or 3. The options are those of ``show``.

        EXAMPLES::

            sage: from capvol import *
            sage: from capvol.examples import sandwich
            sage: ham_sandwich_cuts(sandwich())[0].plot()
            Graphics3d Object
        """
        return plotting.plot_cuts(self._search.measures, [self], options)

    def _equation(self, variable: str, times: str) -> str:
        def short(text: str) -> str:
            value = decimal_parts(text)[0]
            return str(value) if value.is_integer() and abs(value) < 10**6 else str(value.n(digits=6))

        terms = [
            f"{short(x)}{times}{variable.format(i)}"
            for i, x in enumerate(self._decimals["normal"], 1)
            if decimal_parts(x)[0] != 0
        ]
        return " + ".join(terms).replace("+ -", "- ") + " = " + short(self._decimals["offset"])

    def _repr_(self) -> str:
        return "Cut " + self._equation("x{}", "*")

    def _latex_(self) -> str:
        return self._equation("x_{{{}}}", " ")


class CutSet(SageObject):
    r"""
    All cuts of some measures, as :func:`ham_sandwich_cuts` returns them. It is a sequence of :class:`Cut`.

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
    """

    def __init__(self, search: _Search) -> None:
        self._search = search
        self._cuts = [Cut(search, index) for index in range(len(search.reply["cuts"]))]

    def measures(self) -> list[Measure]:
        r"""
        Return the measures.
        """
        return list(self._search.measures)

    def alpha(self) -> tuple[Any, ...]:
        r"""
        Return the share of each measure.
        """
        return tuple(QQ(share) for share in self._search.reply["alpha"])

    def is_oriented(self) -> bool:
        r"""
        Return whether `(u, t)` and `(-u, -t)` count as different cuts.
        """
        return bool(self._search.reply["oriented"])

    def dimension(self) -> int:
        r"""
        Return the dimension of the set, which is -1 if it is empty.
        """
        return int(self._search.reply["dimension"])

    def n_components(self) -> int | None:
        r"""
        Return the number of connected components, or ``None`` if that is not determined.
        """
        count: int | None = self._search.reply["components"]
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

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the measures and the cuts, in dimension 1, 2 or 3. The options are those of ``show``.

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
        return plotting.plot_cuts(self._search.measures, self._cuts, options)

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __len__(self) -> int:
        return len(self._cuts)

    def __iter__(self) -> Iterator[Cut]:
        return iter(self._cuts)

    def __getitem__(self, index: Any) -> Any:
        return self._cuts[index]

    def _repr_(self) -> str:
        most_shown = 8
        count, k = len(self._cuts), len(self._search.measures)
        shares = ", ".join(map(str, self.alpha()))
        head = f"{count or 'No'} cut{'s' * (count > 1)} of {k} measure{'s' * (k > 1)} for alpha = ({shares})"
        lines = [cut._equation("x{}", "*") for cut in self._cuts[:most_shown]] + ["..."] * (count > most_shown)
        return "\n  ".join([head + ":" * (count > 0), *lines])


def ham_sandwich_cuts(
    measures: Any, alpha: Any = None, oriented: bool = False, timeout: Any = None, threads: int | None = None
) -> CutSet:
    r"""
    Return every hyperplane that cuts off the share ``alpha[i]`` of ``measures[i]``, for all ``i`` at once.

    INPUT:

    - ``measures`` -- a list; each entry is a :class:`~capvol.measure.Measure`, or anything that makes one
    - ``alpha`` -- one share or one for each measure, strictly between 0 and 1 (default: 1/2)
    - ``oriented`` -- if every share is 1/2, whether `(u, t)` and `(-u, -t)` count as two cuts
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
    options: Json = {"oriented": bool(oriented)}
    if alpha is not None:
        options["alpha"] = exact_texts(alpha) if is_sequence(alpha) else exact_text(alpha)
    for key, value in (("timeout", timeout), ("threads", threads)):
        if value is not None:
            options[key] = exact_text(value)
    search = _Search(as_measures(measures), options)
    found = CutSet(search)
    if search.reply["status"] == "undecided":
        proved = found.sample_points()
        raise UndecidedError(f"{search.reply['message']} (cuts proved so far: {len(proved)}, in .cuts)", proved)
    return found
