"""Dynamic programming: Markov decision processes, and optimal stopping.

>>> from ortools_lite.dynamic import MDP, policy_iteration
>>> P = {"young": {"grow": "old", "cut": "young"}, "old": {"cut": "young"}}
>>> R = {"young": {"grow": 0, "cut": 1}, "old": {"cut": 4}}
>>> policy_iteration(MDP(P, rewards=R, discount=0.5)).policy
(young: grow, old: cut)
"""

from typing import TYPE_CHECKING

from ortools_lite.core.loading import on_first_use

if TYPE_CHECKING:
    from ortools_lite.dynamic.backward import backward_induction
    from ortools_lite.dynamic.classics import (
        concave_majorant,
        house_selling,
        machine_replacement,
        quality_control,
        random_walk,
        secretary,
        secretary_cutoff,
    )
    from ortools_lite.dynamic.following import evaluate, simulate
    from ortools_lite.dynamic.improving import policy_iteration
    from ortools_lite.dynamic.interviews import secretary_game
    from ortools_lite.dynamic.model import MDP
    from ortools_lite.dynamic.programming import linear_programming
    from ortools_lite.dynamic.solving import solve
    from ortools_lite.dynamic.staged import Staged
    from ortools_lite.dynamic.stopping import Stopping
    from ortools_lite.dynamic.sweeping import value_iteration

__all__ = [
    "MDP",
    "Staged",
    "Stopping",
    "backward_induction",
    "concave_majorant",
    "evaluate",
    "house_selling",
    "linear_programming",
    "machine_replacement",
    "policy_iteration",
    "quality_control",
    "random_walk",
    "secretary",
    "secretary_cutoff",
    "secretary_game",
    "simulate",
    "solve",
    "value_iteration",
]

_HOMES = {
    "MDP": "model",
    "Staged": "staged",
    "Stopping": "stopping",
    "backward_induction": "backward",
    **dict.fromkeys(
        [
            "concave_majorant",
            "house_selling",
            "machine_replacement",
            "quality_control",
            "random_walk",
            "secretary",
            "secretary_cutoff",
        ],
        "classics",
    ),
    **dict.fromkeys(["evaluate", "simulate"], "following"),
    "policy_iteration": "improving",
    "secretary_game": "interviews",
    "linear_programming": "programming",
    "solve": "solving",
    "value_iteration": "sweeping",
}
__getattr__ = on_first_use(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
