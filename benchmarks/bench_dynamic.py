"""Sparse decision processes with 100,000 states, beside QuantEcon after it has compiled."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from quantecon.markov import DiscreteDP
from scipy import sparse

from benchmarks.dynamic_models import Model, inventory, scattered, torus
from benchmarks.measuring import Ratio, seconds
from ortools_lite import dynamic

STATES, DISCOUNT, TOLERANCE = 100_000, 0.95, 1e-6
MOST_BYTES = 100  # for each transition


def ours(model: Model, method: Callable[..., Any]) -> Any:
    rewards, moves, *pairs = model
    mdp = dynamic.MDP.from_arrays(moves, rewards=rewards, discount=DISCOUNT, pairs=pairs)
    return method(mdp, trace=False)


def peer(model: Model, method: str) -> Any:
    """Its values are within half of its epsilon."""
    rewards, moves, *pairs = model
    mdp = DiscreteDP(rewards, sparse.csr_matrix(moves), DISCOUNT, *pairs)
    return mdp.solve(method, epsilon=2 * TOLERANCE, max_iter=10**6)


def compared(what: str, model: Model, method: Callable[..., Any], peers: list[str]) -> Ratio:
    tracemalloc.start()
    result = ours(model, method)
    memory = tracemalloc.get_traced_memory()[1] / model[1].nnz
    tracemalloc.stop()
    for name in peers:  # this also compiles
        if abs(np.array(result.values) - peer(model, name).v).max() > 2 * TOLERANCE:
            raise AssertionError(f"The answers differ for {what}.")
    if not result.verify() or result.error_bound > TOLERANCE or memory > MOST_BYTES:
        raise AssertionError(f"{what}: not verified, or {memory:.0f} bytes for each transition.")
    calls = [partial(ours, model, method), *(partial(peer, model, name) for name in peers)]
    rounds = [[seconds(call) for call in calls] for _ in range(3)]
    own, *others = map(min, zip(*rounds, strict=True))
    return Ratio(f"{what}, in {memory:.0f} bytes a transition", own, min(others), 1)


def ratios() -> Iterator[Ratio]:
    """`solve` must match the peer's quickest method, and the others their namesakes."""
    for build in (scattered, inventory, torus):
        model, name = build(STATES), build.__name__
        # QuantEcon's policy iteration factorises, and scattered moves would fill the factors.
        direct = [] if build is scattered else ["policy_iteration"]
        quickest = ["modified_policy_iteration", *direct]
        yield compared(f"solve, {name}", model, dynamic.solve, quickest)
        yield compared(
            f"value iteration, {name}", model, dynamic.value_iteration, ["value_iteration"]
        )
        if direct:
            yield compared(f"policy iteration, {name}", model, dynamic.policy_iteration, direct)
