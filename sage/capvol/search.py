r"""
The engine's search for cuts.
"""

from __future__ import annotations

from typing import Any

from .engine import Handle, Json, engine
from .errors import UndecidedError
from .measure import Measure

FIRST_DIGITS = 30


class Search:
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
        request = {"command": "cuts", "keep": self._handle.name, "digits": FIRST_DIGITS, **self._options}
        return engine.ask(lambda: {**request, "measures": [m._for_engine() for m in self.measures]}, partial=True)

    def _kept_name(self) -> str:
        if not engine.keeps(self._handle):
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
        # A time limit may strike elsewhere in a repeated search.
        matches = [i for i, cut in enumerate(self._latest) if cut == self.reply["cuts"][index]]
        if len(matches) != 1:
            raise UndecidedError("the engine was restarted, and did not find this cut again within the time limit")
        return matches[0]
