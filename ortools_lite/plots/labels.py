"""Puts text where it covers least of a picture. Users' names are never read as mathematics."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from numpy.typing import ArrayLike, NDArray

from ortools_lite.core.numbers import number_text
from ortools_lite.plots import style

_PAD = 2  # pixels of ground around a label
_GROUND = 0.72  # its opacity
_AROUND = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1)])


def short(value: Fraction) -> str:
    """A number for a picture: exact if that is short, else rounded."""
    text = number_text(value)
    return (text if len(text) <= 8 else f"≈{float(value):.4g}").replace("-", "−")


def coordinates(point: Iterable[Fraction]) -> str:
    return "(" + ", ".join(map(short, point)) + ")"


@lru_cache(maxsize=2048)
def _sprite(text: str, size: float, colour: str, dpi: float) -> NDArray[np.uint8]:
    """The pixels of a label. Laying out text is most of the cost of a frame, so they are kept."""
    font, scale = FontProperties(size=size), size * dpi / 72
    ruler: Any = RendererAgg(1, 1, dpi)  # type: ignore[no-untyped-call]
    width = ruler.get_text_width_height_descent(text, font, ismath=False)[0]
    renderer: Any = RendererAgg(int(width) + 2 * _PAD + 1, int(1.25 * scale) + 1, dpi)  # type: ignore[no-untyped-call]
    pixels = np.asarray(renderer.buffer_rgba())
    pixels[:] = (255, 255, 255, int(255 * _GROUND))
    context = renderer.new_gc()
    context.set_foreground(colour)
    renderer.draw_text(context, _PAD, round(0.95 * scale), text, font, 0)
    return np.array(pixels[::-1])


class _Label(Text):
    """Centred text on a pale ground. On screen it is a cached sprite; in a PDF or SVG, real text."""

    def draw(self, renderer: Any) -> None:
        if not isinstance(renderer, RendererAgg):
            self.set_bbox({"facecolor": "white", "alpha": _GROUND, "linewidth": 0, "pad": 1})
            super().draw(renderer)
            return
        sprite = _sprite(
            self.get_text(), float(self.get_fontsize()), str(self.get_color()), renderer.dpi
        )
        x, y = self.get_transform().transform(self.get_position())
        corner = round(x - sprite.shape[1] / 2), round(y - sprite.shape[0] / 2)
        renderer.draw_image(renderer.new_gc(), *corner, sprite)


def _add(axes: Axes, x: float, y: float, text: str, size: float, colour: str) -> _Label:
    label = _Label(
        x,
        y,
        text,
        color=colour,
        fontsize=size,
        ha="center",
        va="center",
        parse_math=False,
        zorder=4,
    )
    axes.add_artist(label)
    label.set_clip_on(False)
    return label


def heading(axes: Axes, text: str) -> None:
    """A line of text above the axes, in a size at which it fits."""
    if text:
        width = _sprite(text, style.FONT, style.INK, style.DPI).shape[1]
        size = min(style.FONT, round(style.FONT * axes.bbox.width * 1.05 / width, 1))
        _add(axes, 0.5, 1.05, text, size, style.INK).set_transform(axes.transAxes)


class Placer:
    """Places labels one by one, each clear of the axes' edge, the lines and the earlier labels."""

    def __init__(self, axes: Axes) -> None:
        self._axes = axes
        self._boxes = np.empty((0, 4))  # centre and half size, in pixels
        self._dots = np.empty((0, 3))  # position and weight

    def pixels(self, points: ArrayLike) -> NDArray[np.float64]:
        return self._axes.transData.transform(np.asarray(points, dtype=float).reshape(-1, 2))

    def avoid_line(self, ends: ArrayLike, weight: float = 1.0) -> None:
        start, end = self.pixels(ends)[[0, -1]]
        count = int(min(np.hypot(*(end - start)), 1000) / 6) + 2
        dots = start + np.arange(count)[:, None] / (count - 1) * (end - start)
        self._dots = np.vstack([self._dots, np.column_stack([dots, np.full(count, weight)])])

    def avoid_points(self, points: ArrayLike) -> None:
        centres = self.pixels(points)
        self._boxes = np.vstack([self._boxes, np.column_stack([centres, np.full_like(centres, 4)])])

    def beside(
        self, point: Sequence[float], text: str, colour: str = style.INK, *, optional: bool = False
    ) -> None:
        """Next to a point."""
        half = self._half(text, colour)
        gaps = np.where(np.abs(_AROUND).sum(axis=1, keepdims=True) == 2, 6, 11)
        offsets = [_AROUND * (half + gaps + extra) for extra in (0, 9)]
        self._place(
            self.pixels(point) + np.vstack(offsets),
            np.repeat([0.0, 2.5], 8),
            text,
            colour,
            optional,
        )

    def on_line(
        self, ends: ArrayLike, text: str, colour: str, *, at: float = 0.5, optional: bool = False
    ) -> None:
        """On a segment, as near as may be to the part `at` of its length."""
        start, end = self.pixels(ends)[[0, -1]]
        parts = np.linspace(0.04, 0.96, 24)
        self._place(
            start + parts[:, None] * (end - start), 3 * abs(parts - at), text, colour, optional
        )

    def centred(
        self, point: Sequence[float], text: str, colour: str, *, optional: bool = False
    ) -> None:
        offsets = np.vstack([(0, 0), _AROUND * 9])
        self._place(
            self.pixels(point) + offsets, np.sign(abs(offsets).sum(axis=1)), text, colour, optional
        )

    def _half(self, text: str, colour: str) -> NDArray[np.float64]:
        height, width, _ = _sprite(text, style.SMALL_FONT, colour, style.DPI).shape
        return np.array([width / 2, height / 2])

    def _place(
        self, centres: NDArray[Any], costs: NDArray[Any], text: str, colour: str, optional: bool
    ) -> None:
        half, box = self._half(text, colour), self._axes.bbox
        outside = np.maximum(box.min + half + 2 - centres, 0) + np.maximum(
            centres + half + 2 - box.max, 0
        )
        overlap = np.maximum(
            half + self._boxes[:, 2:] - abs(centres[:, None] - self._boxes[:, :2]), 0
        )
        covered = (abs(centres[:, None] - self._dots[:, :2]) < half).all(axis=2) @ self._dots[:, 2]
        clashes = overlap.min(axis=2).sum(axis=1) * 4 + outside.sum(axis=1) * 6
        best = int(np.argmin(costs + covered + clashes))
        if optional and clashes[best] > 6:
            return
        self._boxes = np.vstack([self._boxes, [*centres[best], *half]])
        x, y = self._axes.transData.inverted().transform(centres[best])
        _add(self._axes, x, y, text, style.SMALL_FONT, colour)
