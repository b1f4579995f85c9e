"""Sparse decision processes: the rewards, the transitions, and each row's state and action."""

import math
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

Model: TypeAlias = tuple[Any, Any, Any, Any]


def _matrix(targets: Any, weights: Any, size: int) -> Any:
    rows = np.repeat(np.arange(len(targets)), targets.shape[1]).astype(np.int32)
    weights = np.broadcast_to(weights, targets.shape)
    places = rows, targets.ravel().astype(np.int32)
    return sparse.csr_array((weights.ravel(), places), shape=(len(targets), size))


def scattered(size: int) -> Model:
    """Four actions, each of which leads to five random states."""
    random = np.random.default_rng(0)
    targets = random.integers(size, size=(4 * size, 5))
    moves = _matrix(targets, random.dirichlet(np.ones(5), 4 * size), size)
    return random.random(4 * size), moves, *np.divmod(np.arange(4 * size), 4)


def inventory(size: int) -> Model:
    """A stock that rises by an order of up to four, if there is room, and falls by the demand."""
    stock, order = np.divmod(np.arange(5 * size), 5)
    stock, order = stock[stock + order < size], order[stock + order < size]
    demand, chances = np.arange(5), np.array([0.1, 0.2, 0.4, 0.2, 0.1])
    left = np.maximum((stock + order)[:, None] - demand, 0)
    sold = stock + order - left @ chances
    rewards = 3 * sold - order - 1.5 * (order > 0) - 0.1 * np.sqrt(stock)
    return rewards, _matrix(left, chances, size), stock, order


def torus(size: int) -> Model:
    """A square grid whose edges are joined. A step in one of four directions may slip."""
    side = math.isqrt(size)
    state, action = np.divmod(np.arange(4 * side**2), 4)
    turns = (action[:, None] + [0, 1, 3]) % 4
    x = (state[:, None] % side + np.array([1, 0, -1, 0])[turns]) % side
    y = (state[:, None] // side + np.array([0, 1, 0, -1])[turns]) % side
    moves = _matrix(y * side + x, np.array([0.8, 0.1, 0.1]), side**2)
    return np.random.default_rng(0).random(len(state)), moves, state, action
