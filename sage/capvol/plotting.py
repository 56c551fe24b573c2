r"""
Pictures of measures and cuts. They are drawn in floating point and prove nothing.
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy
from sage.plot.colors import Color
from sage.plot.plot3d.base import Graphics3dGroup
from sage.plot.plot3d.index_face_set import IndexFaceSet
from sage.plot.primitive import GraphicPrimitive

from .sagelib import Graphics, arrow2d, line2d, line3d, polygon3d

if TYPE_CHECKING:
    from .cut import Cut
    from .measure import Measure

# Okabe and Ito's palette, which stays distinct for colour-blind readers.
_MEASURE_COLOURS = ("#E69F00", "#CC79A7", "#F0E442", "#56B4E9", "#009E73", "#999999")
_CUT_COLOURS = ("#0072B2", "#009E73", "#D55E00", "#000000")

Point = tuple[float, ...]


class Region(GraphicPrimitive):
    r"""
    The inside of closed loops. Unlike Sage's polygons, it may have holes.
    """

    def __init__(
        self, loops: list[list[Point]], colour: str, label: str | None, opacity: float = 0.55, edge: str = "#333333"
    ) -> None:
        super().__init__({})
        self._loops, self._colour, self._label, self._opacity, self._edge = loops, colour, label, opacity, edge

    def get_minmax_data(self) -> dict[str, float]:
        xs, ys = zip(*itertools.chain(*self._loops))
        return {"xmin": min(xs), "xmax": max(xs), "ymin": min(ys), "ymax": max(ys)}

    def _render_on_subplot(self, subplot: Any) -> None:
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path

        outline = Path.make_compound_path(*(Path([*loop, loop[0]], closed=True) for loop in self._loops))
        fill = (*Color(self._colour).rgb(), self._opacity)
        subplot.add_patch(PathPatch(outline, facecolor=fill, edgecolor=self._edge, linewidth=0.6, label=self._label))


def _loops(points: Any, edges: list[list[int]]) -> list[list[Point]]:
    successors = defaultdict(list)
    for start, end in edges:
        successors[tuple(points[start])].append(tuple(points[end]))
    loops = []
    for first in list(successors):
        while successors[first]:
            loop = [first]
            while successors[loop[-1]]:
                loop.append(successors[loop[-1]].pop())
            loops.append(loop)
    return loops


def _bars(points: Any, level: int) -> list[list[Point]]:
    ends = sorted(points[:, 0])
    return [[(a, level), (b, level), (b, level + 0.6), (a, level + 0.6)] for a, b in zip(ends[::2], ends[1::2])]


def _section(low: Any, high: Any, normal: Any, offset: float) -> list[Any]:
    r"""
    Return the corners, in order, of the section of a box in the plane or in space.
    """
    corners = []
    for corner in map(numpy.array, itertools.product(*zip(low, high))):
        for axis in range(len(low)):
            if corner[axis] == low[axis] and normal[axis] != 0:
                point = corner.copy()
                point[axis] += (offset - normal @ corner) / normal[axis]
                if low[axis] <= point[axis] <= high[axis]:
                    corners.append(point)
    if len(low) == 3 and corners:
        center = numpy.mean(corners, axis=0)
        first = corners[0] - center
        second = numpy.cross(normal, first)
        corners.sort(key=lambda point: math.atan2((point - center) @ second, (point - center) @ first))
    return [tuple(map(float, point)) for point in corners]


def finish_flat(picture: Any, equal_axes: bool) -> None:
    r"""
    Give a picture of the line or the plane its frame and its legend.
    """
    picture.set_aspect_ratio(1 if equal_axes else "automatic")
    picture.legend(True)
    picture.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), handlelength=1.5, handletextpad=0.6)
    with_options(picture, {"frame": True, "axes": False})


def _plot_flat(shapes: list[Any], labels: list[str], planes: list[Any], low: Any, high: Any) -> Any:
    picture = Graphics()
    is_line = len(low) == 1
    for level, ((points, faces), label, colour) in enumerate(zip(shapes, labels, itertools.cycle(_MEASURE_COLOURS))):
        picture.add_primitive(Region(_bars(points, level) if is_line else _loops(points, faces), colour, label))
    if is_line:
        low, high = numpy.array([low[0], -0.3]), numpy.array([high[0], len(shapes) - 0.1])
    for number, ((normal, offset), colour) in enumerate(zip(planes, itertools.cycle(_CUT_COLOURS)), 1):
        normal = numpy.array([normal[0], 0]) if is_line else normal
        ends = sorted(_section(low, high, normal, offset))
        legend = f"cut {number}" if len(planes) <= len(_CUT_COLOURS) else None
        picture += line2d([ends[0], ends[-1]], color=colour, thickness=1.5, legend_label=legend)
        foot = 0.9 * numpy.array(ends[0]) + 0.1 * numpy.array(ends[-1])
        tip = foot - 0.05 * max(high - low) * normal  # into the cap
        picture += arrow2d(tuple(foot), tuple(tip), color=colour, width=1, arrowsize=2)
    finish_flat(picture, equal_axes=not is_line)
    return picture


def _plot_solid(shapes: list[Any], planes: list[Any], low: Any, high: Any, opacity: float) -> Any:
    parts = []
    for (points, faces), colour in zip(shapes, itertools.cycle(_MEASURE_COLOURS)):
        corners = [tuple(point) for point in points.tolist()]
        parts.append(IndexFaceSet(faces, corners, color=colour, ambient=0.9, opacity=opacity))
    for (normal, offset), colour in zip(planes, itertools.cycle(_CUT_COLOURS)):
        corners = _section(low, high, normal, offset)
        parts += [polygon3d(corners, color=colour, opacity=0.4), line3d([*corners, corners[0]], color=colour)]
    picture = Graphics3dGroup(parts)
    picture.aspect_ratio([1, 1, 1])
    return picture


def require_plottable(dimension: int) -> None:
    r"""
    Raise an error above dimension 3.
    """
    if dimension > 3:
        raise ValueError(f"only dimensions 1 to 3 can be plotted, not {dimension}")


def with_options(picture: Any, options: dict[str, Any]) -> Any:
    r"""
    Return the picture, with these options of ``show`` set.
    """
    picture._set_extra_kwds({**(picture._extra_kwds or {}), **options})
    return picture


def measure_labels(measures: Sequence[Measure]) -> list[str]:
    r"""
    Return the names as a legend needs them: matplotlib reads dollars as a formula, and hides what starts with ``_``.
    """
    names = ((measure.name() or f"measure {i}").replace("$", r"\$") for i, measure in enumerate(measures, 1))
    return ["\N{ZERO WIDTH SPACE}" * name.startswith("_") + name for name in names]


class Scene:
    r"""
    Some measures in floating point, and a box around them.
    """

    def __init__(self, measures: Sequence[Measure]) -> None:
        require_plottable(measures[0].dimension())
        self._labels = measure_labels(measures)
        self._shapes = [(numpy.array(points, dtype=float), faces) for points, faces in (m.boundary() for m in measures)]
        points = numpy.concatenate([points for points, _ in self._shapes])
        low, high = points.min(axis=0), points.max(axis=0)
        if not numpy.all(numpy.isfinite(high - low) & (high > low)):
            raise ValueError("the coordinates are beyond what floating point can draw: move or scale the measures")
        margin = 0.06 * max(high - low)
        self._low, self._high = low - margin, high + margin

    def move_apart(self, halves: Sequence[tuple[Measure, Measure]], normal: Any, gap: float) -> None:
        r"""
        Replace each measure by its cap and its rest, ``gap`` times the size of the scene apart along the normal.
        """
        step = gap * max(self._high - self._low) / 2 * normal
        self._shapes = []
        for cap, rest in halves:
            (first, faces), (second, more) = cap.boundary(), rest.boundary()
            points = numpy.vstack([numpy.array(first, dtype=float) - step, numpy.array(second, dtype=float) + step])
            self._shapes.append((points, faces + [[len(first) + i for i in face] for face in more]))

    def clipped_line(self, point: Any, direction: Any) -> list[Point]:
        r"""
        Return the ends of a line's part in the box.
        """
        moving = direction != 0
        ends = [(side - point)[moving] / direction[moving] for side in (self._low, self._high)]
        steps = numpy.minimum(*ends).max(), numpy.maximum(*ends).min()
        return [tuple(map(float, point + step * direction)) for step in steps]

    def picture(self, planes: list[Any], opacity: float = 1) -> Any:
        r"""
        Return a picture with these pairs of a normal and an offset as cuts. The opacity is that of solids.
        """
        if len(self._low) == 3:
            return _plot_solid(self._shapes, planes, self._low, self._high, opacity)
        return _plot_flat(self._shapes, self._labels, planes, self._low, self._high)


def plot_cuts(measures: Sequence[Measure], cuts: Sequence[Cut], options: dict[str, Any]) -> Any:
    r"""
    Return a picture of the measures with the cuts over them. In the plane, an arrow points into each cap.
    """
    scene = Scene(measures)
    planes = [(numpy.array([float(x.mid()) for x in cut.normal()]), float(cut.offset().mid())) for cut in cuts]
    return with_options(scene.picture(planes), options)


def plot_halves(measures: Sequence[Measure], cut: Cut, gap: float, options: dict[str, Any]) -> Any:
    r"""
    Return a picture of the measures, sliced along a cut and moved apart.
    """
    if not 0 <= gap < math.inf:
        raise ValueError(f"the gap must be a number that is not negative, not {gap}")
    scene = Scene(measures)
    normal = numpy.array([float(x.mid()) for x in cut.normal()])
    scene.move_apart(cut.halves(53), normal, gap)
    if len(normal) == 3:  # of Sage's viewers, only tachyon takes a camera
        camera = _camera_along(normal)
        light = (camera[0], camera[1], camera[2] + 2)
        options = {"viewer": "tachyon", "frame": False, "camera_position": camera, "light_position": light, **options}
    return with_options(scene.picture([]), options)


def _camera_along(normal: Any) -> Point:
    r"""
    Return a place from which one looks into the gap from above, and sees one of the new faces at a slant.
    """
    upper = normal if normal[2] >= 0 else -normal
    level = numpy.cross((0, 0, 1), upper) if upper[2] < 0.99 else numpy.array([1.0, 0, 0])
    level /= numpy.linalg.norm(level)
    place = level + 0.3 * numpy.cross(upper, level) + 0.3 * upper
    return tuple(map(float, 3.8 * place / numpy.linalg.norm(place)))
