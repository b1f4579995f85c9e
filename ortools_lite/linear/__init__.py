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
    from ortools_lite.linear.ellipsoid.body import Ellipsoid
    from ortools_lite.linear.ellipsoid.method import khachiyan
    from ortools_lite.linear.ellipsoid.moving import moving_bound
    from ortools_lite.linear.ellipsoid.search import ellipsoid_search
    from ortools_lite.linear.ellipsoid.systems import Inequalities
    from ortools_lite.linear.infeasibility import conflict, farkas
    from ortools_lite.linear.interior.affine import affine_scaling
    from ortools_lite.linear.interior.following import (
        central_point,
        predictor_corrector,
        primal_dual,
        short_step,
    )
    from ortools_lite.linear.interior.iterate import Iterate
    from ortools_lite.linear.interior.method import interior_point
    from ortools_lite.linear.pairing import side_by_side
    from ortools_lite.linear.patterns import sparsity
    from ortools_lite.linear.ranging import sensitivity
    from ortools_lite.linear.revised import revised_simplex
    from ortools_lite.linear.slackness import complementary_slackness, optimal_set
    from ortools_lite.linear.solving import solve
    from ortools_lite.linear.value_function import parametric

__all__ = [
    "LP",
    "Ellipsoid",
    "Inequalities",
    "Iterate",
    "Model",
    "Row",
    "Tableau",
    "Variable",
    "affine_scaling",
    "assignment",
    "bases",
    "central_point",
    "chebyshev_fit",
    "complementary_slackness",
    "conflict",
    "convex_combination",
    "diet",
    "dual_simplex",
    "ellipsoid_search",
    "farkas",
    "gauss_jordan",
    "interior_point",
    "khachiyan",
    "maximum_flow",
    "moving_bound",
    "optimal_set",
    "parametric",
    "predictor_corrector",
    "primal_dual",
    "production",
    "remez",
    "revised_simplex",
    "sensitivity",
    "short_step",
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
    "Ellipsoid": "ellipsoid.body",
    "Inequalities": "ellipsoid.systems",
    "ellipsoid_search": "ellipsoid.search",
    "moving_bound": "ellipsoid.moving",
    "khachiyan": "ellipsoid.method",
    "Iterate": "interior.iterate",
    "central_point": "interior.following",
    "primal_dual": "interior.following",
    "short_step": "interior.following",
    "predictor_corrector": "interior.following",
    "affine_scaling": "interior.affine",
    "interior_point": "interior.method",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
