r"""
The engine's search for cuts.
"""

from __future__ import annotations

from typing import Any

from .engine import Handle, Json, engine
from .errors import UndecidedError
from .exact_numbers import ball
from .measure import Measure

FIRST_DIGITS = 30


class Search:
    r"""
    One request for cuts. The engine keeps its result, and repeats the search if it has lost it.

    With the ``reply`` of an earlier search, it is repeated only when more is asked.
    """

    def __init__(self, measures: list[Measure], options: Json, reply: Json | None = None) -> None:
        self.measures = measures
        self._options = options
        self._handle = Handle()
        self.reply = self._run() if reply is None else reply
        self._latest = self.reply["cuts"]

    def _run(self) -> Json:
        request = {"command": "cuts", "keep": self._handle.name, "digits": FIRST_DIGITS, **self._options}
        return engine.ask(lambda: {**request, "measures": [m._for_engine() for m in self.measures]}, partial=True)

    def is_kept(self) -> bool:
        r"""
        Return whether the engine still has the result.
        """
        return engine.keeps(self._handle)

    def _kept_name(self) -> str:
        if not self.is_kept():
            self._latest = self._run()["cuts"]
        return self._handle.name

    def ask_about(self, index: int, **fields: Any) -> Json:
        r"""
        Return the reply to a request about one cut.
        """
        request = {"command": "cut", **fields}
        return engine.ask(lambda: {**request, "use": self._kept_name(), "index": self._index_now(index)})

    def ask_about_set(self, **fields: Any) -> Json:
        r"""
        Return the reply to a request about the whole set.
        """
        return engine.ask(lambda: {"command": "cut-set", "use": self._kept_name(), **fields})

    def formula(self, syntax: str) -> Any:
        r"""
        Return the description of the set in one of the engine's syntaxes.
        """
        return self.ask_about_set(formula=syntax)["formula"]

    def _index_now(self, index: int) -> int:
        if self._latest == self.reply["cuts"]:
            return index
        # A time limit may strike elsewhere in a repeated search, and another release may round the other way.
        matches = [i for i, cut in enumerate(self._latest) if _agree(cut, self.reply["cuts"][index])]
        if len(matches) != 1:
            raise UndecidedError("the search was repeated, and did not single out this cut again within the limits")
        return matches[0]


def _agree(first: Json, second: Json) -> bool:
    balls = ([ball(x, 4 * FIRST_DIGITS) for x in (*cut["normal"], cut["offset"])] for cut in (first, second))
    return all(a.overlaps(b) for a, b in zip(*balls))
