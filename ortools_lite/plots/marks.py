"""Lines, dots, areas and arrows, added without the overhead of `Axes.plot`."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from ortools_lite.plots import style


def _pairs(points: ArrayLike) -> Any:
    return np.asarray(points, dtype=float).reshape(-1, 2)


def line(axes: Axes, points: ArrayLike, colour: str, width: float = 1.8, **looks: Any) -> None:
    xs, ys = _pairs(points).T
    looks.setdefault("zorder", 2)
    axes.add_artist(Line2D(xs, ys, color=colour, linewidth=width, **looks))


def dots(axes: Axes, points: ArrayLike, colour: str, size: float = 6, **looks: Any) -> None:
    line(axes, points, colour, 0, markersize=size, **({"marker": "o", "zorder": 5} | looks))


def area(axes: Axes, points: ArrayLike, colour: str, **looks: Any) -> None:
    if len(corners := _pairs(points)) > 2:
        axes.add_artist(Polygon(corners, facecolor=colour, linewidth=0, **looks))


def arrow(
    axes: Axes,
    start: ArrayLike,
    end: ArrayLike,
    colour: str,
    width: float = 3,
    gap: float = 5,
    zorder: float = 4.5,
) -> None:
    """The head stops `gap` pixels short of the end, to leave room for a dot."""
    tail, tip = axes.transData.transform(_pairs(np.array([start, end], dtype=float)))
    length = float(np.hypot(*(tip - tail)))
    if length < 1:
        return
    along, size = (tip - tail) / length, min(7 + 2 * width, length / 2)
    across = np.array([-along[1], along[0]]) * size * 0.42
    tip = tip - along * min(gap, length / 4)
    base = tip - along * size
    back = axes.transData.inverted().transform
    line(axes, back([tail, base + along]), colour, width, zorder=zorder, solid_capstyle="butt")
    area(axes, back([tip, base + across, base - across]), colour, zorder=zorder)


def path(axes: Axes, points: ArrayLike, feasible: list[bool]) -> None:
    """Arrows from point to point. Infeasible points are hollow, and the last one is ringed."""
    corners = _pairs(points)
    for start, end in pairwise(corners):
        arrow(axes, start, end, style.PATH)
    good = np.array(feasible, dtype=bool)
    dots(axes, corners[good], style.PATH, 8, zorder=6)
    if not good.all():
        dots(
            axes,
            corners[~good],
            style.PATH,
            8,
            markerfacecolor="white",
            markeredgewidth=2,
            zorder=6,
        )
    dots(axes, corners[-1:], style.PATH, 15, markerfacecolor="none", markeredgewidth=1.5, zorder=6)
