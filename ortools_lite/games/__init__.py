"""Game theory in exact fractions.

>>> from ortools_lite.games import Game, equilibria, minimax
>>> minimax(Game([[2, 0], [-1, 1]])).value
Fraction(1, 2)
>>> len(equilibria(Game([[4, 0], [0, 1]], [[1, 0], [0, 4]])).equilibria)
3
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use

if TYPE_CHECKING:
    from ortools_lite.games.adjusting import nash_map
    from ortools_lite.games.bargaining import nash_bargaining, optimal_threats
    from ortools_lite.games.classics import classic, morra
    from ortools_lite.games.complementary import lemke_howson
    from ortools_lite.games.dominance import eliminate_dominated
    from ortools_lite.games.enumeration import equilibria
    from ortools_lite.games.induction import alpha_beta, backward_induction
    from ortools_lite.games.matches import play
    from ortools_lite.games.model import Game
    from ortools_lite.games.optimal_sets import optimal_strategies
    from ortools_lite.games.pure import pure_equilibria, saddle_points
    from ortools_lite.games.regions import PayoffRegion
    from ortools_lite.games.repetition import repeated
    from ortools_lite.games.trees import Chance, GameTree, Turn
    from ortools_lite.games.zero_sum import minimax

__all__ = [
    "Chance",
    "Game",
    "GameTree",
    "PayoffRegion",
    "Turn",
    "alpha_beta",
    "backward_induction",
    "classic",
    "eliminate_dominated",
    "equilibria",
    "lemke_howson",
    "minimax",
    "morra",
    "nash_bargaining",
    "nash_map",
    "optimal_strategies",
    "optimal_threats",
    "play",
    "pure_equilibria",
    "repeated",
    "saddle_points",
]

_HOMES = {
    "nash_map": "adjusting",
    "nash_bargaining": "bargaining",
    "optimal_threats": "bargaining",
    "classic": "classics",
    "morra": "classics",
    "lemke_howson": "complementary",
    "eliminate_dominated": "dominance",
    "equilibria": "enumeration",
    "alpha_beta": "induction",
    "backward_induction": "induction",
    "play": "matches",
    "Game": "model",
    "optimal_strategies": "optimal_sets",
    "pure_equilibria": "pure",
    "saddle_points": "pure",
    "PayoffRegion": "regions",
    "repeated": "repetition",
    "Chance": "trees",
    "GameTree": "trees",
    "Turn": "trees",
    "minimax": "zero_sum",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
