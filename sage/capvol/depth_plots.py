r"""
Pictures of floating bodies and flats. They are drawn in floating point and prove nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy
from sage.plot.colors import Color
from sage.plot.plot3d.index_face_set import IndexFaceSet

from .exact_numbers import rational
from .plotting import Region, Scene, finish_flat, with_options
from .sagelib import Graphics, line2d, line3d, point2d, point3d

if TYPE_CHECKING:
    from .measure import Measure

_DEEP, _SHALLOW = "#004C87", "#8FD0F7"
_SEE_THROUGH = 0.3


def _body_in_plane(points: Any, colour: str, label: str, is_filled: bool) -> Any:
    if points.shape[1] == 1:
        points = numpy.column_stack([points[:, 0], numpy.full(len(points), 0.3)])
    corners = [tuple(point) for point in points.tolist()]
    if len(corners) == 1:
        return point2d(corners, color=colour, size=30, zorder=5, legend_label=label)
    if len(corners) == 2:
        return line2d(corners, color=colour, thickness=4, legend_label=label)
    if not is_filled:
        return line2d([*corners, corners[0]], color=colour, thickness=1.5, legend_label=label)
    picture = Graphics()
    picture.add_primitive(Region([corners], colour, label, opacity=0.75))
    return picture


def _body_in_space(points: Any) -> Any:
    from scipy.spatial import ConvexHull

    corners = [tuple(point) for point in points.tolist()]
    if len(corners) < 4:
        is_point = len(corners) == 1
        return point3d(corners, color=_DEEP, size=12) if is_point else line3d(corners, color=_DEEP, thickness=4)
    spread = (points - points.mean(axis=0)) / numpy.ptp(points, axis=0)
    return IndexFaceSet(ConvexHull(spread, qhull_options="QJ").simplices.tolist(), corners, color=_DEEP, ambient=0.6)


def plot_bodies(
    measures: Sequence[Measure], bodies: list[tuple[str, list[Any]]], axes: Sequence[str], options: dict[str, Any]
) -> Any:
    r"""
    Return a picture of nested convex sets over some measures. Each has a label and its vertices, the deepest last.
    """
    shown = [(label, numpy.array(vertices, dtype=float)) for label, vertices in bodies if vertices]
    if not measures and not shown:
        raise ValueError("the set is empty: there is nothing to plot")
    parts = [Scene(measures).picture([], _SEE_THROUGH)] if measures else []
    for number, (label, points) in enumerate(shown, 1):
        colour = Color(_SHALLOW).blend(Color(_DEEP), number / len(shown)).html_color()
        is_filled = len(bodies) == 1
        parts.append(_body_in_space(points) if len(axes) == 3 else _body_in_plane(points, colour, label, is_filled))
    picture = sum(parts[1:], parts[0])
    if len(axes) == 3:
        picture.aspect_ratio([1, 1, 1])
    else:
        finish_flat(picture, equal_axes=len(axes) == 2)
        picture.axes_labels([f"$x_{{{name[1:]}}}$" for name in axes] + [""] * (2 - len(axes)))
    return with_options(picture, options)


def plot_flat(
    measures: Sequence[Measure], point: list[str], directions: list[list[str]], options: dict[str, Any]
) -> Any:
    r"""
    Return a picture of some measures with a flat, whose numbers are as the engine writes them.
    """
    scene = Scene(measures)
    base, *along = (numpy.array([float(rational(x)) for x in row]) for row in (point, *directions))
    along = [v / numpy.abs(v).max() for v in along]
    if len(base) < 3 and not along:
        return plot_bodies(measures, [("deep point", [base])], ("x1", "x2")[:len(base)], options)
    if len(base) == 2:
        picture = scene.picture([]) + line2d(scene.clipped_line(base, along[0]), color=_DEEP, legend_label="deep line")
    elif len(along) == 2:
        normal = numpy.cross(*along)
        picture = scene.picture([(normal, float(normal @ base))])
    else:
        ends = numpy.array(scene.clipped_line(base, along[0]) if along else [base])
        picture = scene.picture([], _SEE_THROUGH) + _body_in_space(ends)
        picture.aspect_ratio([1, 1, 1])
    return with_options(picture, options)
