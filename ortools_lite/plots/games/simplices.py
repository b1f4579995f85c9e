"""A player's mixes as a segment or a triangle, divided by the other player's best responses."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes

from ortools_lite.core.errors import InputError
from ortools_lite.core.markup import listing
from ortools_lite.core.matrices import ZERO, dot
from ortools_lite.core.numbers import point_text
from ortools_lite.games.model import Game, Pair
from ortools_lite.games.polytopes import corners, origins
from ortools_lite.games.regions import PayoffRegion
from ortools_lite.plots import marks, style
from ortools_lite.plots.labels import Placer, coordinates
from ortools_lite.plots.picture import Frame, Panel, Picture

Mix = Sequence[Fraction]

_COLOURS = (style.SKY, style.GREEN, style.PURPLE, style.ORANGE, style.BLUE)
_HIGH, _MIDDLE = Fraction(87, 100), Fraction(2, 5)
_PLACES = {
    2: ((0, 1), (_MIDDLE, _MIDDLE)),
    3: ((0, 1, Fraction(1, 2)), (0, 0, _HIGH)),
}
_ORIGIN = (Fraction(0), Fraction(4, 5))  # where the vertex 0, which is no mix, is drawn
_MOST_ARROWS = 30
_FRAME = Frame((-0.17, 1.17), (-0.17, 1), visible=False)


def fits(game: Game) -> bool:
    return any(count in _PLACES for count in game.shape)


def simplices(
    game: Game,
    marked: Sequence[Sequence[Mix]] = ((), ()),
    *,
    joined: Sequence[Sequence[Sequence[Mix]]] = ((), ()),
    paths: Sequence[Sequence[Mix]] = ((), ()),
    numbered: bool = False,
) -> Picture:
    """Each argument has a part for either player. `joined` holds the vertices of convex sets."""
    if not fits(game):
        size = "{} by {}".format(*game.shape)
        raise InputError(
            f"This needs a player with two or three strategies, but the game is {size}."
        )
    sides = [k for k in (0, 1) if game.shape[k] in _PLACES]
    panels = [_panel(game, k, marked[k], joined[k], paths[k], numbered) for k in sides]
    alt = []
    for k in sides:
        alt.append(
            f"{game.players[k]}'s mixes, divided by the best response of {game.players[1 - k]}."
        )
        if marked[k]:
            alt.append(f"Marked: {listing(dict.fromkeys(map(point_text, marked[k])))}.")
        if paths[k]:
            alt.append(f"A path ends at {coordinates(_scaled(paths[k][-1]))}.")
    return Picture(panels, " ".join(alt))


def _scaled(weights: Mix) -> Mix:
    return [weight / sum(weights) for weight in weights] if any(weights) else weights


def _place(weights: Mix) -> Pair:
    if not any(weights):
        return _ORIGIN
    xs, ys = (map(Fraction, axis) for axis in _PLACES[len(weights)])
    return dot(_scaled(weights), xs), dot(_scaled(weights), ys)


def _regions(game: Game, side: int) -> dict[int, tuple[Pair, ...]]:
    """By the label of the reply: the faces of the best-response polytope, seen from 0."""
    m, n = game.shape
    own, replies = (range(m), range(m, m + n))[:: 1 - 2 * side]
    found = {corner.positive(): corner.values(own) for corner in corners(origins(game)[side])}
    faces = {k: [_place(x) for lacks, x in found.items() if not lacks >> k & 1] for k in replies}
    return {k: PayoffRegion(points).vertices for k, points in faces.items() if points}


def _panel(
    game: Game,
    side: int,
    marked: Sequence[Mix],
    joined: Sequence[Sequence[Mix]],
    path: Sequence[Mix],
    numbered: bool,
) -> Panel:
    names = [f"{k}: {n}" if numbered else n for k, n in enumerate([*game.rows, *game.columns], 1)]
    count, offset = game.shape[side], side * len(game.rows)
    tips = [_place([Fraction(i == k) for i in range(count)]) for k in range(count)]

    def backdrop(axes: Axes) -> None:
        placer, regions = Placer(axes), _regions(game, side)
        for k, (x, y) in enumerate(tips):
            placer.centred((x, y + (0.07 if k == 2 else -0.09)), names[offset + k], style.INK)
        for k, (label, region) in enumerate(regions.items()):
            colour = _COLOURS[k % len(_COLOURS)]
            x, y = (sum(axis, ZERO) / len(region) for axis in zip(*region, strict=True))
            if count == 2:
                low, high = float(region[0][0]), float(region[-1][0])
                region, y = _band(low, high), y + Fraction(1, 10)
            marks.area(axes, region, colour, alpha=0.3)
            marks.line(axes, [*region, region[0]], style.GREY, 1)
            placer.centred((x, y), names[label], style.darker(style.darker(colour)), optional=True)
        marks.line(axes, [*tips, tips[0]], style.INK, 1.6)

    def foreground(axes: Axes) -> None:
        placer = Placer(axes)
        placer.avoid_points([(x, y + dy) for x, y in tips for dy in (-0.09, 0.07)])
        for ends in pairwise([*tips, tips[0]]):
            placer.avoid_line(ends)
        for mixes in joined:
            hull = PayoffRegion(list(map(_place, mixes))).vertices
            marks.line(axes, [*hull, hull[0]], style.PATH, 4, zorder=3)
            marks.area(axes, hull, style.PATH, alpha=0.35, zorder=2.5)
        for mix in dict.fromkeys(map(tuple, marked)):
            marks.dots(axes, [_place(mix)], style.PATH, 10)
            if max(mix) < 1:
                placer.beside(
                    _place(mix), coordinates(mix), style.darker(style.PATH), optional=True
                )
        way = [_place(mix) for mix in path if any(mix)]
        if len(way) > _MOST_ARROWS:
            marks.line(axes, way, style.PATH, 1.5, zorder=3)
        shown = way if len(way) <= _MOST_ARROWS else way[-1:]
        marks.path(axes, shown, [True] * len(shown))
        if path and not any(path[0]):
            marks.line(axes, [_ORIGIN, *way[:1]], style.GREY, 1, dashes=marks.DOTTED)
            marks.dots(axes, [_ORIGIN], style.PATH, 8, fill="white")
            placer.beside(_ORIGIN, "0", style.INK)

    title = f"{game.players[side]}'s mixes, with {game.players[1 - side]}'s best responses"
    return Panel(_FRAME, foreground, backdrop, (game, side, numbered), title)


def _band(low: float, high: float) -> Any:
    return [(low, _MIDDLE), (high, _MIDDLE), (high, _MIDDLE + 0.2), (low, _MIDDLE + 0.2)]
