"""Integer and mixed-integer programs: cuts, branching, and some classic models.

>>> from ortools_lite.linear import LP
>>> pallets = LP("max 11x + 15y; 2x + 3y <= 20; 4x + 5y <= 37; int x, y")
>>> branch_and_bound(pallets).x
(x = 4, y = 4)
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use
from ortools_lite.integer.branching import branch_and_bound
from ortools_lite.integer.cutting import gomory
from ortools_lite.integer.enumeration import lattice

if TYPE_CHECKING:
    from ortools_lite.integer.packing import dynamic_knapsack, knapsack, partition
    from ortools_lite.integer.solving import solve
    from ortools_lite.integer.tours import travelling_salesman

__all__ = [
    "branch_and_bound",
    "dynamic_knapsack",
    "gomory",
    "knapsack",
    "lattice",
    "partition",
    "solve",
    "travelling_salesman",
]

_HOMES = {
    **dict.fromkeys(["dynamic_knapsack", "knapsack", "partition"], "packing"),
    "solve": "solving",
    "travelling_salesman": "tours",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
