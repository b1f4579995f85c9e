"""A linear program in two variables."""

import math
from fractions import Fraction
from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ortools_lite.core.matrices import ONE, ZERO, moved
from ortools_lite.core.numbers import exact
from ortools_lite.linear.geometry import Wall
from ortools_lite.plots import marks, style
from ortools_lite.plots.labels import Placer, coordinates, short
from ortools_lite.plots.linear.clipping import Box, box_walls, clip, corners, section
from ortools_lite.plots.linear.scene import Scene
from ortools_lite.plots.picture import Frame, Panel

_MOST_LATTICE_POINTS = 3000
_MOST_LABELS = 14


def plane_panel(scene: Scene) -> Panel:
    limits = [(float(low), float(high)) for low, high in scene.box()]
    if not scene.window:
        limits = [(low - 0.13 * (high - low), high + 0.16 * (high - low)) for low, high in limits]
        (left, right), (bottom, top) = limits
        stretch = (right - left) / (top - bottom) / style.ASPECT
        if scene.plane or 0.75 < stretch < 1.33:  # equal scales, so that right angles look right
            limits = [
                (left, left + (right - left) / min(stretch, 1)),
                (bottom, bottom + (top - bottom) * max(stretch, 1)),
            ]
        limits = [(float(f"{low:.4g}"), float(f"{high:.4g}")) for low, high in limits]
    frame = Frame(
        limits[0], limits[1], scene.problem.names[0], scene.problem.names[1], loose=not scene.window
    )
    key = (scene.problem, scene.objective, scene.crossings, scene.points, scene.shape, scene.plane)
    return Panel(
        frame,
        lambda axes: _foreground(axes, scene),
        lambda axes: _backdrop(axes, scene),
        key,
        scene.title,
    )


def _window(axes: Axes) -> Box:
    return tuple((exact(low), exact(high)) for low, high in (axes.get_xlim(), axes.get_ylim()))


def _floats(points: Any) -> Any:
    return np.array([[float(x) for x in point] for point in points]).reshape(-1, 2)


def _backdrop(axes: Axes, scene: Scene) -> None:
    box, region, placer = _window(axes), scene.region, Placer(axes)
    visible = clip(corners(box), region._walls)
    if len(visible) > 2:
        marks.area(axes, _floats(visible), style.REGION)
        outline = _floats([*visible, visible[0]])
        for edge in pairwise(outline):  # paths run along the edges
            placer.avoid_line(edge, 4)
    elif visible:
        marks.line(
            axes,
            _floats(visible),
            style.SKY,
            9,
            alpha=0.7,
            solid_capstyle="round",
            marker="o",
            markersize=9,
        )
    named = _walls(axes, scene, box, placer)
    levels = [(value, _level_line(scene, value, box)) for value in scene.levels(corners(box), 7)]
    for _, ends in levels:
        marks.line(axes, ends, style.GREY, 0.9, linestyle=(0, (1, 3)))
    _lattice(axes, scene, box)
    _stressed(axes, scene, box)

    vertices = [v for v in region.vertices if clip([tuple(v)], box_walls(box))]
    outside = (
        list(dict.fromkeys(c.point for c in region.crossings if not c.feasible))
        if scene.crossings
        else []
    )
    marks.dots(axes, _floats(vertices), style.INK)
    if outside:
        marks.dots(axes, _floats(outside), style.GREY, markerfacecolor="white")
    placer.avoid_points(_floats([*vertices, *outside, *scene.points]))
    for points, colour in (
        (scene.points, style.darker(style.PATH)),
        (vertices, style.INK),
        (outside, style.GREY),
    ):
        for point in points:
            if points is scene.points or tuple(point) not in scene.points:
                crowded = len(points) > _MOST_LABELS or points is outside
                placer.beside(_floats([point])[0], coordinates(point), colour, optional=crowded)
    for name, colour, ends in named:
        placer.on_line(ends, name, style.darker(colour), at=0.2, optional=len(named) > _MOST_LABELS)
    for value, ends in levels[1::2] if len(levels) > 3 else levels:
        text = f"{scene.problem.objective_name} = {short(value)}"
        placer.on_line(ends, text, style.GREY, optional=True)


def _walls(axes: Axes, scene: Scene, box: Box, placer: Placer) -> list[tuple[str, str, Any]]:
    """Draw each wall. Returns the rows' names, with their colours and the stretch to label."""
    named = []
    for wall in scene.region._walls:
        ends = _floats(section(wall.normal, wall.limit, box))
        if len(ends) < 2:
            continue
        colour = scene.colour(wall)
        marks.line(axes, ends, colour or style.GREY, 2 if colour else 1.2)
        placer.avoid_line(ends)
        if scene.region.empty:  # a band shows the side that the wall allows
            depth = (
                sum(
                    (
                        abs(a) * (high - low)
                        for a, (low, high) in zip(wall.normal, box, strict=True)
                    ),
                    ZERO,
                )
                / 25
            )
            inner = Wall("", tuple(-a for a in wall.normal), depth - wall.limit)
            marks.area(
                axes, _floats(clip(corners(box), [wall, inner])), colour or style.GREY, alpha=0.2
            )
        if colour and wall in scene.region._planes:
            named.append((wall.name, colour, ends[np.lexsort(ends.T)]))
    return named


def _level_line(scene: Scene, value: Fraction, box: Box) -> Any:
    ends = section(scene.gradient, value - scene.problem.constant, box)
    return _floats(sorted(ends, key=lambda point: (point[1], point[0])))


def _whole_values(scene: Scene, box: Box) -> dict[int, range]:
    """For each integer variable, its values in the window; nothing if they are too many to draw."""
    ranges = {
        j: range(math.ceil(low), math.floor(high) + 1)
        for j, (low, high) in enumerate(box)
        if scene.problem.variables[j].integer
    }
    few = math.prod(r.stop - r.start for r in ranges.values()) <= _MOST_LATTICE_POINTS
    return ranges if few else {}


def _whole_points(scene: Scene, box: Box) -> list[tuple[int, ...]]:
    ranges = _whole_values(scene, box)
    return [p for p in product(*ranges.values()) if len(p) == 2 and p in scene.region]


def _lattice(axes: Axes, scene: Scene, box: Box) -> None:
    """The feasible points with whole coordinates, or lines if only one of them must be whole."""
    ranges = _whole_values(scene, box)
    if len(ranges) == 2:
        marks.dots(axes, _floats(_whole_points(scene, box)), style.BLUE, 4, zorder=3)
    elif ranges:
        normal = [ONE if j in ranges else ZERO for j in range(2)]
        for value in next(iter(ranges.values())):
            ends = section(normal, Fraction(value), box, scene.region._walls)
            marks.line(axes, _floats(ends), style.BLUE, 2, marker=".")


def _stressed(axes: Axes, scene: Scene, box: Box) -> None:
    if scene.shape:
        shape = _floats(scene.shape)
        marks.area(axes, shape, style.ORANGE, alpha=0.3, zorder=1.5)
        marks.line(axes, [*shape, shape[0]], style.PATH, 1.8, zorder=3)
    if scene.plane:
        marks.line(
            axes,
            _floats(section(scene.plane.normal, scene.plane.limit, box)),
            style.INK,
            2.2,
            linestyle="--",
            zorder=3,
        )
    if scene.points:
        marks.dots(axes, _floats(scene.points), style.PATH, 9, zorder=6)


def _foreground(axes: Axes, scene: Scene) -> None:
    box = _window(axes)
    if scene.level is not None and len(ends := _level_line(scene, scene.level, box)) == 2:
        marks.line(axes, ends, style.INK, 1.5, linestyle="--", zorder=3)
        touching = section(
            scene.gradient, scene.level - scene.problem.constant, box, scene.region._walls
        )
        if any(variable.integer for variable in scene.problem.variables):
            hits = [p for p in _whole_points(scene, box) if scene.problem.value(p) == scene.level]
            marks.dots(axes, _floats(hits), style.PATH, 9, zorder=6)
        elif touching and not scene.path:
            marks.line(axes, _floats(touching), style.PATH, 4, marker="o", markersize=8, zorder=6)
        _uphill(axes, scene, ends)
    if scene.path:
        marks.path(axes, _floats(scene.path), [point in scene.region for point in scene.path])
    if scene.ray:
        far = sum((high - low for low, high in box), ZERO) / max(map(abs, scene.ray))
        stretch = clip(
            [scene.path[-1], tuple(moved(scene.path[-1], far, scene.ray))], box_walls(box)
        )
        for end in stretch:
            marks.arrow(axes, _floats(scene.path)[-1], _floats([end])[0], style.PATH, 2)


def _uphill(axes: Axes, scene: Scene, ends: Any) -> None:
    """Short arrows at right angles to a level line, towards better values."""
    scale = np.diff(axes.transData.transform([(0, 0), (1, 1)]), axis=0)[0]
    direction = _floats([scene.gradient])[0] / scale * (1 if scene.problem.maximize else -1)
    offset = 24 * direction / np.hypot(*direction) / scale
    for part in (0.08, 0.92):
        foot = ends[0] + part * (ends[1] - ends[0])
        marks.arrow(axes, foot, foot + offset, style.INK, 1.2, gap=0)
