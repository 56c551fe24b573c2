r"""
A request whose work the engine keeps.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .engine import Handle, Json, engine
from .exact_numbers import exact_text, exact_texts, is_sequence
from .measure import Measure


def levels(alpha: Any) -> Json:
    r"""
    Return the part of a request that gives one level, or one for each measure, or leaves the default.
    """
    return {} if alpha is None else {"alpha": exact_texts(alpha) if is_sequence(alpha) else exact_text(alpha)}


def direction_rows(directions: Any) -> list[list[str]]:
    r"""
    Return a list of vectors as the engine reads it.
    """
    if not is_sequence(directions):
        raise ValueError(f"expected a list of directions, found {directions!r}")
    return [exact_texts(direction) for direction in directions]


class Question:
    r"""
    A command about some measures. Later requests build on what earlier ones computed, unless the engine has lost it.
    """

    def __init__(self, command: str, measures: list[Measure], subject: Json, timeout: Any, keep: bool = True) -> None:
        self.measures, self.timeout = measures, timeout
        self._common: Json = {"command": command, **({} if timeout is None else {"timeout": exact_text(timeout)})}
        self._subject = subject
        self._handle = Handle() if keep else None

    def ask(self, only: Sequence[str] = (), **fields: Any) -> Json:
        r"""
        Return the reply to a request with these fields, which has ``only`` those of the usual answers.
        """
        return engine.ask(lambda: {**self._common, **self._about(), "only": list(only), **fields})

    def _about(self) -> Json:
        if self._handle is not None and engine.keeps(self._handle):
            return {"use": self._handle.name}
        keep = {} if self._handle is None else {"keep": self._handle.name}
        return {**self._subject, **keep, "measures": [measure._for_engine() for measure in self.measures]}
