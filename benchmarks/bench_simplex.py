"""The exact simplex, with its trace, beside SymPy's exact linprog."""

import random
from collections.abc import Iterator
from statistics import geometric_mean

from sympy import Matrix
from sympy.solvers.simplex import linprog

from benchmarks.measuring import Ratio, seconds
from ortools_lite.linear import LP, simplex

SIZE, PROBLEMS = 40, 5


def by_us(c: list[int], A: list[list[int]], b: list[int]) -> str:
    return str(simplex(LP.from_arrays(c, A, b)).value)


def by_sympy(c: list[int], A: list[list[int]], b: list[int]) -> str:
    return str(linprog(Matrix([c]), Matrix(A), Matrix(b))[0])


def ratios() -> Iterator[Ratio]:
    for kind, lowest, highest in (("positive", 1, 9), ("mixed-sign", -9, 20)):
        ours, peers = [], []
        for seed in range(PROBLEMS):
            rng = random.Random(seed)
            A = [[rng.randint(lowest, highest) for _ in range(SIZE)] for _ in range(SIZE)]
            b = [rng.randint(100, 1000) for _ in range(SIZE)]
            c = [-rng.randint(1, 20) for _ in range(SIZE)]
            if by_us(c, A, b) != by_sympy(c, A, b):
                raise AssertionError(f"SymPy finds another value for {kind} problem {seed}.")
            ours.append(min(seconds(by_us, c, A, b) for _ in range(3)))
            peers.append(min(seconds(by_sympy, c, A, b) for _ in range(3)))
        yield Ratio(
            f"simplex, {kind} 40 x 40, against SymPy",
            geometric_mean(ours),
            geometric_mean(peers),
            1 / 30,
        )
