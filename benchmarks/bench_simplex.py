"""The exact simplex, with its trace, beside SymPy's exact linprog."""

import random
import time
from collections.abc import Iterator
from statistics import geometric_mean

from sympy import Matrix
from sympy.solvers.simplex import linprog

from benchmarks.measuring import Ratio
from ortools_lite.linear import LP, simplex

SIZE, PROBLEMS = 40, 5


def ratios() -> Iterator[Ratio]:
    for kind, lowest in (("positive", 1), ("mixed-sign", -9)):
        ours, peers = [], []
        for seed in range(PROBLEMS):
            rng = random.Random(seed)
            A = [[rng.randint(lowest, 20) for _ in range(SIZE)] for _ in range(SIZE)]
            b = [rng.randint(100, 1000) for _ in range(SIZE)]
            c = [-rng.randint(1, 20) for _ in range(SIZE)]
            start = time.perf_counter()
            value = simplex(LP.from_arrays(c, A, b)).value
            middle = time.perf_counter()
            expected, _ = linprog(Matrix([c]), Matrix(A), Matrix(b))
            peers.append(time.perf_counter() - middle)
            ours.append(middle - start)
            if str(value) != str(expected):
                raise AssertionError(f"Problem {seed}: we find {value}, and SymPy {expected}.")
        yield Ratio(
            f"simplex, {kind} 40 x 40, against SymPy",
            geometric_mean(ours),
            geometric_mean(peers),
            1 / 30,
        )
