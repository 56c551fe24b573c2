r"""
What users give as a measure, as the pieces of a problem file.
"""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import Any

from sage.geometry.polyhedron.base import Polyhedron_base
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Matrix

from .engine import Json, engine
from .errors import at_place
from .exact_numbers import exact_text, exact_texts, is_sequence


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
        sage: import numpy
        sage: pieces_of(numpy.array([[0.1], [2]]), None) == pieces_of([["0.1"], ["2.0"]], None)
        True
        sage: class Plot:
        ....:     __geo_interface__ = {"type": "Polygon", "coordinates": (((0, 0), (0.1, 0), (0, 1), (0, 0)),)}
        sage: pieces_of(Plot(), None)
        [{'rings': [[['0', '0'], ['1/10', '0'], ['0', '1'], ['0', '0']]]}]
        sage: pieces_of([Polyhedron([[0], [1]]), Polyhedron(rays=[[1]])], None)
        Traceback (most recent call last):
        ...
        ValueError: piece 2: the polyhedron is unbounded
    """
    if hasattr(source, "__next__"):
        source = list(source)
    if hasattr(source, "__geo_interface__"):
        source = [source.__geo_interface__]
    is_list_of_pieces = is_sequence(source) and not isinstance(source, Matrix) and not _is_list_of_vertices(source)
    pieces = []
    for number, part in enumerate(source if is_list_of_pieces else [source], 1):
        with at_place(f"piece {number}"):
            pieces += _pieces_of_part(part, decimals)
    return pieces


def _is_list_of_vertices(source: Any) -> bool:
    first: Any = next(iter(source), None)
    if hasattr(first, "is_vertex") or hasattr(first, "__geo_interface__"):
        return hasattr(first, "is_vertex")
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
    if hasattr(part, "__geo_interface__") or (isinstance(part, dict) and "type" in part):
        document = _as_geojson(getattr(part, "__geo_interface__", part))
        polygons: list[Json] = engine.ask(lambda: {"command": "read", "geojson": document})["pieces"]
        return polygons
    if isinstance(part, Polyhedron_base):
        if not part.is_compact():
            raise ValueError("the polyhedron is unbounded")
        return [{"vertices": _rows(part.vertices_list(), "vertex", decimals)}]
    if not isinstance(part, dict):
        return [{"vertices": _rows(part, "vertex", decimals)}]
    if "file" in part and set(part) <= {"file", "density"}:
        density = {} if part.get("density") is None else {"density": density_text(part["density"])}
        return [{**piece, **density} for piece in _pieces_of_part(part["file"], decimals)]
    return [{str(key): _entry(key, value, decimals) for key, value in part.items() if value is not None}]


def _as_geojson(value: Any) -> Any:
    if isinstance(value, Mapping):
        keys = ("type", "features", "geometry", "geometries", "coordinates")
        return {key: _as_geojson(value[key]) for key in keys if key in value}
    if value is None or isinstance(value, str):
        return value
    return [_as_geojson(item) for item in value] if is_sequence(value) else exact_text(value)


def density_text(density: Any) -> str:
    r"""
    Return a density as text. A ring's generators stand for the coordinates in turn, unless they are named as those.

    EXAMPLES::

        sage: from capvol.pieces import density_text
        sage: x0, x1 = PolynomialRing(QQ, "x", 2).gens()
        sage: density_text(x0^2 + x1/3), density_text(polygen(QQ, "y")), density_text((1 + x)^2)
        ('x1^2 + 1/3*x2', 'y', '(x + 1)^2')
    """
    names = density.parent().variable_names() if isinstance(density, (Polynomial, MPolynomial)) else ()
    if all(re.fullmatch("[xyz]|x[1-9][0-9]*", name) for name in names):
        return str(density)
    coordinates = {name: f"x{i}" for i, name in enumerate(names, 1)}
    return re.sub(r"\b[^\W\d]\w*", lambda word: coordinates.get(word[0], word[0]), str(density))


def _entry(key: str, value: Any, decimals: int | None) -> Any:
    if key == "density":
        return density_text(value)
    if key == "rings" and is_sequence(value):
        return [_rows(ring, "vertex", decimals) for ring in value]
    nouns = {"vertices": "vertex", "faces": "face", "inequalities": "inequality"}
    return _rows(value, nouns[key], decimals) if key in nouns else str(value)
