r"""
Pictures of the lines of the plane as points `(\theta, t)`, for `u = (\cos\theta, \sin\theta)`. They are drawn in
floating point and prove nothing.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy
from sage.plot.primitive import GraphicPrimitive

from .algebraic import algebraic_number
from .chambers import listed_chambers
from .exact_numbers import exact_texts
from .measure import Measure
from .plotting import Point, Region, finish_flat, measure_labels, with_options
from .sagelib import Graphics, line2d, point2d

if TYPE_CHECKING:
    from .cut import Cut

_TURN = 2 * math.pi
_MOST_VERTICES = 20  # the chambers grow with their square, and then cannot be told apart
_MOST_CHAMBERS = 2000
_STEPS = 1440
_CURVE_COLOURS = ("#000000", "#0072B2", "#009E73", "#CC79A7")
_CUT_COLOUR = "#E3170A"
# Chambers on the two sides of a wall take their colours from different rows.
_CHAMBER_COLOURS = (("#F6C777", "#F5EE9E", "#F2B49B", "#E8BBD4"), ("#A9D8F5", "#A5DFC9", "#C3C6EE", "#D9E4E8"))


class _Number(GraphicPrimitive):
    r"""
    A number beside a point. Sage's own text would crop a legend that is outside the frame.
    """

    def __init__(self, number: int, place: Point) -> None:
        super().__init__({})
        self._number, self._place = number, place

    def get_minmax_data(self) -> dict[str, float]:
        x, y = self._place
        return {"xmin": x, "xmax": x, "ymin": y, "ymax": y}

    def _render_on_subplot(self, subplot: Any) -> None:
        subplot.annotate(str(self._number), self._place, xytext=(0, 7), textcoords="offset points", ha="center",
                         color=_CUT_COLOUR, weight="bold", zorder=6)


def _require_planar(measure: Measure) -> None:
    if measure.dimension() != 2:
        raise ValueError("only the locus of a planar measure can be plotted")


def quantile_curves(measure: Measure, alpha: Any, points: int) -> list[list[Point]]:
    r"""
    Return the locus as a list of `(\theta, t)`. Where a gap makes it a region, return one for each border.
    """
    _require_planar(measure)
    if points < 2:
        raise ValueError(f"a curve needs at least 2 points, not {points}")
    angles = [_TURN * i / int(points) for i in range(points + 1)]
    normals = [(f"{math.cos(angle):.9f}", f"{math.sin(angle):.9f}") for angle in angles]
    ends = [measure._ask("quantile", normal=u, alpha=exact_texts([alpha]))["measures"][0] for u in normals]
    sides = ("low",) if all(pair["low"] == pair["high"] for pair in ends) else ("low", "high")
    return [[(angle, float(algebraic_number(pair[side]))) for angle, pair in zip(angles, ends)] for side in sides]


def _chambers(measures: list[Measure], height: float) -> Iterator[Region]:
    chambers = list(itertools.islice(listed_chambers(measures), _MOST_CHAMBERS + 1))
    if len(chambers) > _MOST_CHAMBERS:
        raise ValueError(f"there are more than {_MOST_CHAMBERS} chambers, too many to draw: plot the curves alone")
    # A wall is <u, v> = t for a vertex v, and a chamber is above it or below it.
    walls = [[((-a / c, -b / c), c > 0) for a, b, c in chamber._rows() if c] for chamber in chambers]
    vertices = {vertex for sides in walls for vertex, _ in sides}
    angles = numpy.linspace(0, _TURN, _STEPS + 1)
    normals = numpy.column_stack([numpy.cos(angles), numpy.sin(angles)])
    offsets = {vertex: normals @ numpy.array(vertex, dtype=float) for vertex in vertices}
    palettes = [itertools.cycle(row) for row in _CHAMBER_COLOURS]
    for chamber, sides in zip(chambers, walls):
        low = numpy.max([numpy.full_like(angles, -height), *(offsets[v] for v, above in sides if above)], axis=0)
        high = numpy.min([numpy.full_like(angles, height), *(offsets[v] for v, above in sides if not above)], axis=0)
        inside = numpy.flatnonzero(low < high)
        runs = numpy.split(inside, numpy.flatnonzero(numpy.diff(inside) > 1) + 1) if len(inside) else []
        loops: list[list[Point]] = [
            [*zip(angles[run], low[run]), *zip(angles[run[::-1]], high[run[::-1]])] for run in runs
        ]
        (u1, u2), t = chamber.interior_point()
        below = sum(u1 * x + u2 * y < t for x, y in vertices)
        if loops and 0 < below < len(vertices):  # the lines that miss the measures stay white
            yield Region(loops, next(palettes[below % 2]), None, opacity=0.8, edge="#999999")


def _marks(cuts: Sequence[Cut], both_sides: bool) -> Iterator[Any]:
    for number, cut in enumerate(cuts, 1):
        u1, u2, t = (float(x.mid()) for x in (*cut.normal(), cut.offset()))
        for sign in (1, -1)[:1 + both_sides]:
            place = (math.atan2(sign * u2, sign * u1) % _TURN, sign * t)
            label = "cuts" if (number, sign) == (1, 1) else None
            mark = point2d([place], color=_CUT_COLOUR, size=45, zorder=6, legend_label=label)
            mark.add_primitive(_Number(number, place))
            yield mark


def plot_loci(
    measures: list[Measure],
    alpha: Sequence[Any],
    cuts: Sequence[Cut],
    both_sides: bool,
    chambers: bool | None,
    points: int,
    options: dict[str, Any],
) -> Any:
    r"""
    Return a picture of the measures' quantile curves over their common chambers, with some cuts as numbered points.
    """
    _require_planar(measures[0])
    picture = Graphics()
    vertices = {tuple(vertex) for measure in measures for vertex in measure.boundary()[0]}
    if len(vertices) <= _MOST_VERTICES if chambers is None else chambers:
        for region in _chambers(measures, 1.05 * max(math.hypot(*vertex) for vertex in vertices)):
            picture.add_primitive(region)
    for measure, share, name, colour in zip(measures, alpha, measure_labels(measures), itertools.cycle(_CURVE_COLOURS)):
        for curve, label in zip(quantile_curves(measure, share, points), (f"{name} at {share}", None)):
            picture += line2d(curve, color=colour, thickness=1.8, legend_label=label, zorder=5)
    picture = sum(_marks(cuts, both_sides), picture)
    finish_flat(picture, equal_axes=False)
    picture.axes_labels([r"$\theta$", "$t$"])
    ticks = {
        "ticks": [[_TURN * i / 4 for i in range(5)], None],
        "tick_formatter": [["$0$", r"$\pi/2$", r"$\pi$", r"$3\pi/2$", r"$2\pi$"], None],
    }
    return with_options(picture, {"figsize": (9, 4.8), **({} if "ticks" in options else ticks), **options})
