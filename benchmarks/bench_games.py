"""All equilibria of random games, beside Nashpy's vertex enumeration; and two ways to a value."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean
from typing import Any

import nashpy
import numpy as np

from benchmarks.measuring import Ratio, seconds
from ortools_lite.games import Game, equilibria
from ortools_lite.linear import predictor_corrector, simplex

GAMES, SIZE = 10, 8


def ours(A: Any, B: Any) -> list[list[float]]:
    found = equilibria(Game(A, B)).equilibria
    return [[float(p) for p in (*each.row, *each.column)] for each in found]


def by_nashpy(A: Any, B: Any) -> list[list[float]]:
    return [[*x, *y] for x, y in nashpy.Game(A, B).vertex_enumeration()]


def interior_against_bland(size: int) -> Ratio:
    times = []
    for seed in range(3):
        game = Game(np.random.default_rng(seed).integers(-10, 11, (size, size)))
        inside = partial(predictor_corrector, game.to_lp("row"), trace=False)
        along = partial(simplex, game.to_lp("scaled"), rule="bland", trace=False)
        times.append([min(seconds(run) for _ in range(3)) for run in (inside, along)])
    mine, peer = (geometric_mean(column) for column in zip(*times, strict=True))
    return Ratio(f"value, {size} x {size}, predictor-corrector against exact Bland", mine, peer, 1)


def ratios() -> Iterator[Ratio]:
    yield interior_against_bland(60)
    for kind in ("whole payoffs from 0 to 99", "random floats"):
        times = []
        for seed in range(GAMES):
            rng, shape = np.random.default_rng(seed), (2, SIZE, SIZE)
            A, B = rng.random(shape) if "floats" in kind else rng.integers(0, 100, shape)
            found = np.array(ours(A, B))
            if any(abs(found - each).max(axis=1).min() > 1e-6 for each in by_nashpy(A, B)):
                raise AssertionError(f"Nashpy finds another equilibrium in game {seed}.")
            rounds = [(seconds(ours, A, B), seconds(by_nashpy, A, B)) for _ in range(3)]
            times.append([min(column) for column in zip(*rounds, strict=True)])
        mine, peer = (geometric_mean(column) for column in zip(*times, strict=True))
        yield Ratio(f"all equilibria, 8 x 8, {kind}, against Nashpy", mine, peer, 1 / 5)
