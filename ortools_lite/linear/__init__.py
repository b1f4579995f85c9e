"""Linear programming in exact fractions.

>>> garden = LP("max 20x + 10y; x + y <= 100; 9x + 6y <= 720; x <= 60")
>>> simplex(garden).x
(x = 60, y = 30)
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use
from ortools_lite.linear.convex import convex_combination
from ortools_lite.linear.elimination import gauss_jordan
from ortools_lite.linear.model import LP
from ortools_lite.linear.parts import Row, Variable
from ortools_lite.linear.primal import simplex
from ortools_lite.linear.starts import bases
from ortools_lite.linear.tableau import Tableau

if TYPE_CHECKING:
    from ortools_lite.linear.applications.exchange import remez
    from ortools_lite.linear.applications.fitting import chebyshev_fit
    from ortools_lite.linear.applications.flows import maximum_flow
    from ortools_lite.linear.applications.planning import diet, production
    from ortools_lite.linear.applications.shipping import assignment, transport
    from ortools_lite.linear.building import Model
    from ortools_lite.linear.dual_method import dual_simplex
    from ortools_lite.linear.infeasibility import conflict, farkas
    from ortools_lite.linear.pairing import side_by_side
    from ortools_lite.linear.patterns import sparsity
    from ortools_lite.linear.ranging import sensitivity
    from ortools_lite.linear.revised import revised_simplex
    from ortools_lite.linear.slackness import complementary_slackness, optimal_set
    from ortools_lite.linear.solving import solve
    from ortools_lite.linear.value_function import parametric

__all__ = [
    "LP",
    "Model",
    "Row",
    "Tableau",
    "Variable",
    "assignment",
    "bases",
    "chebyshev_fit",
    "complementary_slackness",
    "conflict",
    "convex_combination",
    "diet",
    "dual_simplex",
    "farkas",
    "gauss_jordan",
    "maximum_flow",
    "optimal_set",
    "parametric",
    "production",
    "remez",
    "revised_simplex",
    "sensitivity",
    "side_by_side",
    "simplex",
    "solve",
    "sparsity",
    "transport",
]

_HOMES = {
    "dual_simplex": "dual_method",
    "side_by_side": "pairing",
    "complementary_slackness": "slackness",
    "optimal_set": "slackness",
    "conflict": "infeasibility",
    "farkas": "infeasibility",
    "sensitivity": "ranging",
    "parametric": "value_function",
    "Model": "building",
    "diet": "applications.planning",
    "production": "applications.planning",
    "transport": "applications.shipping",
    "assignment": "applications.shipping",
    "maximum_flow": "applications.flows",
    "chebyshev_fit": "applications.fitting",
    "remez": "applications.exchange",
    "solve": "solving",
    "revised_simplex": "revised",
    "sparsity": "patterns",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
