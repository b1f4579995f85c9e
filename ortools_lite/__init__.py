"""An Operations Research workbook: each algorithm of the course, step by step.

>>> from ortools_lite.linear import LP, simplex
>>> simplex(LP("max 3x + 2y; x + y <= 4; 2x + y <= 5")).value
Fraction(9, 1)

`plot` draws a problem or a result, `explore` makes it interactive, and `practice` sets exercises.
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use

if TYPE_CHECKING:
    from ortools_lite import decisions, dynamic, games, integer, linear, nonlinear, sdp
    from ortools_lite.core.display import source
    from ortools_lite.core.errors import InputError, InputWarning, NoSolutionError, ParseError
    from ortools_lite.core.results import Status
    from ortools_lite.exercises import practice, question
    from ortools_lite.exercises.own import Task
    from ortools_lite.formats import read, write
    from ortools_lite.plots import plot
    from ortools_lite.teaching.sheets import sheet
    from ortools_lite.widgets import explore

__all__ = [
    "InputError",
    "InputWarning",
    "NoSolutionError",
    "ParseError",
    "Status",
    "Task",
    "decisions",
    "dynamic",
    "explore",
    "games",
    "integer",
    "linear",
    "nonlinear",
    "plot",
    "practice",
    "question",
    "read",
    "sdp",
    "sheet",
    "source",
    "write",
]

# Each name is loaded on first use, so that a subject never waits for matplotlib or ipywidgets.
_HOMES = {
    **dict.fromkeys(["InputError", "InputWarning", "NoSolutionError", "ParseError"], "core.errors"),
    "Status": "core.results",
    "source": "core.display",
    "plot": "plots",
    "practice": "exercises",
    "question": "exercises",
    "Task": "exercises.own",
    "sheet": "teaching.sheets",
    "read": "formats",
    "write": "formats",
    "explore": "widgets",
    **{name: name for name in ["linear", "integer", "sdp", "nonlinear"]},
    **{name: name for name in ["decisions", "games", "dynamic"]},
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
