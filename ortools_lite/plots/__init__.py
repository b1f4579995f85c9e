"""Pictures: `plot` draws whatever the subjects produce."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ortools_lite.core.errors import InputError
from ortools_lite.core.results import Result
from ortools_lite.core.steps import Step, Trace
from ortools_lite.core.vector import Vector
from ortools_lite.linear.convex import Combination, Separation
from ortools_lite.linear.geometry import Region
from ortools_lite.linear.model import LP
from ortools_lite.linear.tableau import Tableau
from ortools_lite.plots import charts
from ortools_lite.plots.linear import pictures as linear
from ortools_lite.plots.picture import Picture

Painter = Callable[..., Picture]

# How to draw a thing, by its type.
_THINGS: dict[type, Painter] = {
    Picture: lambda picture: picture,
    Vector: charts.bars,
    Mapping: charts.curves,
    LP: linear.problem_picture,
    Region: linear.region_picture,
    Combination: linear.combination_picture,
    Separation: linear.separation_picture,
}
# How to draw a result or a trace up to `step=`, by the type of its states.
_RUNS: dict[type, Painter] = {Tableau: linear.run_picture}
# How to draw a list of states that were reached by hand.
_WALKS: dict[type, Painter] = {Tableau: linear.walk_picture}


def painter_for(thing: object) -> Painter | None:
    """The function that draws a thing, if there is one."""
    if isinstance(thing, Result):
        return _RUNS.get(type(thing.state))
    if isinstance(thing, Trace):
        return _RUNS.get(type(thing[0].state))
    if isinstance(thing, list):
        return _WALKS.get(type(thing[0])) if len(set(map(type, thing))) == 1 else None
    state = thing.state if isinstance(thing, Step) else thing
    if walk := _WALKS.get(type(state)):
        return lambda _, **options: walk([state], **options)
    return next((draw for kind, draw in _THINGS.items() if isinstance(thing, kind)), None)


def plot(thing: object, *others: object, title: str | None = None, **options: Any) -> Picture:
    """A picture of a problem, a result, a trace, a tableau or a vector. Several stand side by side.

    >>> from ortools_lite.linear import LP, simplex
    >>> plot(simplex(LP("max x + 2y; x + y <= 4")))
    [Picture: The bounded feasible region in x and y, with the vertices (0, 0), (0, 4) and (4, 0).
    The path visits (0, 0) and (0, 4). The level z = 8 is stressed.]

    A notebook shows the picture; `.save("name.pdf")` writes it, and `.figure()` hands it to
    matplotlib. A dict `{name: {x: y}}` is drawn as curves, with `x_label=`, `y_label=` and `log=`.

    title
        A line above the picture.
    step
        Show a run only up to this step.
    level
        Stress the line or plane on which the objective has this value.
    points
        Points to mark.
    crossings
        Also mark the points in which two walls meet outside the region.
    window
        A pair (low, high) for each variable.
    azimuth, elevation
        For three variables: from where to look, in degrees.
    """
    pictures = []
    for item in (thing, *others):
        painter = painter_for(item)
        if painter is None:
            hint = " Wrap the text in LP(...)." if isinstance(item, str) else ""
            raise InputError(f"There is no picture of a {type(item).__name__}.{hint}")
        pictures.append(painter(item, **options))
    panels = [panel for picture in pictures for panel in picture._panels]
    if title is not None:
        panels = [replace(panel, title=title) for panel in panels]
    return Picture(panels, " Beside it: ".join(picture.alt for picture in pictures))
