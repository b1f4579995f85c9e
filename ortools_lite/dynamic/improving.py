"""Policy iteration."""

import math
from typing import Any

import numpy as np

from ortools_lite.core.algorithm import Steps, algorithm
from ortools_lite.core.markup import counted
from ortools_lite.core.steps import Step
from ortools_lite.dynamic.chains import exact_values
from ortools_lite.dynamic.floating import float_values
from ortools_lite.dynamic.model import MDP, require_model
from ortools_lite.dynamic.pairs import Array, Pairs, is_finite, size
from ortools_lite.dynamic.reading import read_policy
from ortools_lite.dynamic.result import DynamicResult, optimal, out_of_digits, without_values
from ortools_lite.dynamic.states import some
from ortools_lite.dynamic.valuation import Valuation

_NAMED_SWITCHES = 8
_LEAST_ACCURACY = 1e-6  # relative to the largest value; a wider bound is no verdict


@algorithm(DynamicResult)
def policy_iteration(model: MDP, *, start: Any = None) -> Steps[Valuation]:
    """Evaluate a policy, switch to a better action wherever there is one, and repeat.

    >>> model = MDP({0: {"stay": 0, "go": None}}, rewards={0: {"stay": 1, "go": 5}}, discount=0.9)
    >>> result = policy_iteration(model)
    >>> result.values, result.policy, result.steps
    ((0: 10), (0: stay), 1)

    start
        The first policy: an action for each state, or one for all. By default, the best for one
        step, and in floating point for two. In a tie, the policy keeps its action.
    """
    return (yield from from_policy(require_model(model), start))


def from_policy(model: MDP, start: Any) -> Steps[Valuation]:
    pairs = model._pairs
    policy = _first_policy(pairs) if start is None else read_policy(pairs, start, "start")
    if ending := without_values(model):
        yield Step(Valuation(model, pairs, pairs.zeros(), None), "First look at the cycles.")
        return ending
    state = evaluated(model, policy, pairs.zeros())
    yield Step(state, "The values of the first policy.")
    return (yield from improve(state))


def _first_policy(pairs: Pairs) -> Array:
    """In a large model, looking one step further costs far less than an evaluation."""
    return pairs.greedy(
        pairs.gains if pairs.exact else pairs.action_values(pairs.best(pairs.gains))
    )


def improve(state: Valuation) -> Steps[Valuation]:
    model = state.problem
    while len(switches := better_actions(state)) or len(switches := ways_out(state)):
        policy = switched(state, switches)
        state = evaluated(model, policy, guess=state._gains)
        yield Step(state, describe(state, switches), switches)
    if lost_in_rounding(state):
        return out_of_digits(state)
    return optimal(state, "No action is better than the one that the policy takes.")


def evaluated(model: MDP, policy: Array, guess: Array) -> Valuation:
    pairs = model._pairs
    if pairs.exact:
        values = exact_values(pairs, policy)
        return Valuation(model, pairs, values, values, policy)
    values = float_values(pairs, policy, guess)
    worth = pairs.action_values(values)
    return measured(model, values, policy, pairs.best(worth), worth[policy])


@np.errstate(invalid="ignore", over="ignore")
def measured(model: MDP, values: Array, policy: Array, *updates: Array) -> Valuation:
    """Values in floating point, with the bound that their distance from a sweep gives."""
    pairs = model._pairs
    residual = max(size(update - values) for update in updates)
    bound = pairs.error_bound(residual, pairs.rounding(values))
    return Valuation(model, pairs, values, values, policy, bound)


@np.errstate(invalid="ignore", over="ignore")
def better_actions(state: Valuation) -> Array:
    """The best row of each state in which that surely beats the policy's own."""
    pairs, worth = state._pairs, state._worth()
    best, current = pairs.greedy(worth), worth[state._policy]
    if not pairs.exact:  # a switch that only rounding favours could be undone for ever
        current = current + _doubt(pairs, state._gains, current)
    return np.asarray(best[worth[best] > current])


def _doubt(pairs: Pairs, values: Array, current: Array) -> float:
    return 2 * pairs.error_bound(size(current - values), pairs.rounding(values))


def ways_out(state: Valuation) -> Array:
    """Without discounting, a policy can be stuck although no single switch looks better.

    It may lose without end where another policy ends, or end with a loss where it could rest.
    """
    model, values, rows = state.problem, state._gains, []
    if model.discount == 1:
        found = model._survey
        rows = [row for i, row in found.safe.items() if values[i] == -math.inf]
        rows = rows or [row for i, row in found.resting.items() if values[i] < 0]
    return np.setdiff1d(np.array(rows, int), state._policy) if rows else np.array([], int)


def switched(state: Valuation, switches: Array) -> Array:
    policy = state._policy.copy()
    policy[state._pairs.owners[switches]] = switches
    return policy


def describe(state: Valuation, switches: Array) -> str:
    if len(switches) > _NAMED_SWITCHES:
        return f"Switch the action in {counted(len(switches), 'state')}, and evaluate again."
    return f"Switch to {some(map(state._pairs.place, switches))}, and evaluate again."


def lost_in_rounding(state: Valuation) -> bool:
    if state.error_bound is None:
        return False
    scale = max(size(state._gains), 1)
    return not (is_finite(state._gains).all() and state.error_bound <= _LEAST_ACCURACY * scale)


def exact_optimum(model: MDP) -> Valuation:
    """For a model in fractions that has values."""
    return policy_iteration(model, trace=False).state
