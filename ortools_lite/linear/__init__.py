"""Linear programming in exact fractions.

>>> garden = LP("max 20x + 10y; x + y <= 100; 9x + 6y <= 720; x <= 60")
>>> simplex(garden).x
(x = 60, y = 30)
"""

from ortools_lite.linear.convex import convex_combination
from ortools_lite.linear.elimination import gauss_jordan
from ortools_lite.linear.model import LP
from ortools_lite.linear.parts import Row, Variable
from ortools_lite.linear.patterns import sparsity
from ortools_lite.linear.primal import simplex
from ortools_lite.linear.revised import revised_simplex
from ortools_lite.linear.solving import solve
from ortools_lite.linear.starts import bases
from ortools_lite.linear.tableau import Tableau

__all__ = [
    "LP",
    "Row",
    "Tableau",
    "Variable",
    "bases",
    "convex_combination",
    "gauss_jordan",
    "revised_simplex",
    "simplex",
    "solve",
    "sparsity",
]
