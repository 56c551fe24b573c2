r"""
What users give as a measure, as the pieces of a problem file.
"""

from __future__ import annotations

import os
from typing import Any

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.structure.element import Matrix

from .engine import Json, engine
from .errors import at_place
from .exact_numbers import exact_texts, is_sequence


def pieces_of(source: Any, decimals: int | None) -> list[Json]:
    r"""
    Return the pieces of a polyhedron, a list of vertices, a path, a dictionary or a list of those.

    Files are read now, so that the measure stays the same if they change.

    EXAMPLES::

        sage: from capvol.pieces import pieces_of
        sage: pieces_of([[0], [1/2]], None)
        [{'vertices': [['0'], ['1/2']]}]
        sage: pieces_of([Polyhedron([[0], [1]]), {"inequalities": [[-2, 1], [3, -1]]}], None)
        [{'vertices': [['0'], ['1']]}, {'inequalities': [['-2', '1'], ['3', '-1']]}]
        sage: pieces_of([Polyhedron([[0], [1]]), Polyhedron(rays=[[1]])], None)
        Traceback (most recent call last):
        ...
        ValueError: piece 2: the polyhedron is unbounded
    """
    if hasattr(source, "__next__"):
        source = list(source)
    is_list_of_pieces = is_sequence(source) and not isinstance(source, Matrix) and not _is_list_of_vertices(source)
    pieces = []
    for number, part in enumerate(source if is_list_of_pieces else [source], 1):
        with at_place(f"piece {number}"):
            pieces += _pieces_of_part(part, decimals)
    return pieces


def _is_list_of_vertices(source: Any) -> bool:
    first: Any = next(iter(source), None)
    if hasattr(first, "is_vertex"):
        return True
    return is_sequence(first) and not isinstance(first, Matrix) and not is_sequence(next(iter(first), 0))


def _rows(rows: Any, noun: str, decimals: int | None) -> list[list[str]]:
    if not is_sequence(rows):
        raise ValueError(f"expected a polyhedron, a list of vertices, a path or a dictionary, found {rows!r}")
    result: list[list[str]] = []
    try:
        for row in rows:
            result.append(exact_texts(row.vector() if hasattr(row, "is_vertex") else row, decimals))
    except ValueError as error:
        raise ValueError(f"{noun} {len(result) + 1}: {error}") from None
    return result


def _pieces_of_part(part: Any, decimals: int | None) -> list[Json]:
    if isinstance(part, (str, os.PathLike)):
        path = os.path.abspath(os.path.expanduser(part))
        pieces: list[Json] = engine.ask(lambda: {"command": "read", "file": path})["pieces"]
        return pieces
    if isinstance(part, Polyhedron_base):
        if not part.is_compact():
            raise ValueError("the polyhedron is unbounded")
        return [{"vertices": _rows(part.vertices_list(), "vertex", decimals)}]
    if not isinstance(part, dict):
        return [{"vertices": _rows(part, "vertex", decimals)}]
    if list(part) == ["file"]:
        return _pieces_of_part(part["file"], decimals)
    return [{str(key): _entry(key, value, decimals) for key, value in part.items()}]


def _entry(key: str, value: Any, decimals: int | None) -> Any:
    if key == "rings" and is_sequence(value):
        return [_rows(ring, "vertex", decimals) for ring in value]
    nouns = {"vertices": "vertex", "faces": "face", "inequalities": "inequality"}
    return _rows(value, nouns[key], decimals) if key in nouns else str(value)
