"""The power of 50 voters, beside the textbook count, which fills a new table for each voter."""

from collections.abc import Iterator
from fractions import Fraction
from math import factorial

import numpy as np

from benchmarks.measuring import Ratio, seconds
from ortools_lite.games import VotingGame, voting_power

VOTERS = 50


def ours(weights: list[int]) -> list[Fraction]:
    return list(voting_power(VotingGame(weights)).values)


def by_textbook(weights: list[int]) -> list[Fraction]:
    n, quota, powers = len(weights), sum(weights) // 2 + 1, []
    for i, own in enumerate(weights):
        ways = np.zeros((n, quota), np.int64)
        ways[0, 0] = 1
        for seen, w in enumerate(weights[:i] + weights[i + 1 :]):
            ways[1 : seen + 2, w:] += ways[: seen + 1, : quota - w]
        swings = ways[:, quota - own :].sum(axis=1)
        orders = sum(int(c) * factorial(k) * factorial(n - 1 - k) for k, c in enumerate(swings))
        powers.append(Fraction(orders, factorial(n)))
    return powers


def ratios() -> Iterator[Ratio]:
    for most in (50, 1000):
        weights = np.random.default_rng(0).integers(1, most + 1, VOTERS).tolist()
        if ours(weights) != by_textbook(weights):
            raise AssertionError("The two counts differ.")
        rounds = [(seconds(ours, weights), seconds(by_textbook, weights)) for _ in range(3)]
        mine, peer = (min(column) for column in zip(*rounds, strict=True))
        what = f"power of {VOTERS} voters with up to {most} votes, against a table for each voter"
        yield Ratio(what, mine, peer, 1)
