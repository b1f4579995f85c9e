"""Semidefinite programming, and the maximum cut of a graph.

>>> from ortools_lite.sdp import SDP, maxcut, solve
>>> round(solve(SDP("min x + y; [[x, 2], [2, y]] psd")).value, 5)
4.0
>>> maxcut([(1, 2), (2, 3), (3, 1)]).value
Fraction(2, 1)
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use

if TYPE_CHECKING:
    from ortools_lite.sdp.blocks import ball, hyperbola, parabola
    from ortools_lite.sdp.definite import cholesky, definiteness
    from ortools_lite.sdp.enumeration import exact_maxcut
    from ortools_lite.sdp.graphs import Graph
    from ortools_lite.sdp.model import SDP
    from ortools_lite.sdp.rounding import maxcut
    from ortools_lite.sdp.solving import solve

__all__ = [
    "SDP",
    "Graph",
    "ball",
    "cholesky",
    "definiteness",
    "exact_maxcut",
    "hyperbola",
    "maxcut",
    "parabola",
    "solve",
]

_HOMES = {
    **dict.fromkeys(["ball", "hyperbola", "parabola"], "blocks"),
    **dict.fromkeys(["cholesky", "definiteness"], "definite"),
    "exact_maxcut": "enumeration",
    "Graph": "graphs",
    "SDP": "model",
    "maxcut": "rounding",
    "solve": "solving",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
