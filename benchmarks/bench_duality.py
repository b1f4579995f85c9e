"""The dual simplex method beside SymPy's exact linprog, and a warm start beside a cold one."""

import random
from collections.abc import Iterator
from fractions import Fraction
from statistics import geometric_mean

from benchmarks.bench_simplex import PROBLEMS, SIZE, by_sympy
from benchmarks.measuring import Ratio, seconds
from ortools_lite.linear import LP, Row, Tableau, dual_simplex, simplex


def by_dual_steps(c: list[int], A: list[list[int]], b: list[int]) -> str:
    return str(dual_simplex(LP.from_arrays(c, A, b)).value)


def warm_start(tableau: Tableau, row: Row) -> object:
    return dual_simplex(tableau.with_row(row)).value


def ratios() -> Iterator[Ratio]:
    times = []
    for seed in range(PROBLEMS):
        rng = random.Random(seed)
        A = [[-rng.randint(-9, 20) for _ in range(SIZE)] for _ in range(SIZE)]
        b = [-rng.randint(100, 1000) for _ in range(SIZE)]
        c = [rng.randint(1, 20) for _ in range(SIZE)]
        best = dual_simplex(LP.from_arrays(c, A, b))
        name, largest = max(best.x.items(), key=lambda item: item[1])
        row = Row("branch", {name: Fraction(1)}, upper=largest * 9 / 10)
        changed = best.state.with_row(row).problem
        if (
            str(best.value) != by_sympy(c, A, b)
            or warm_start(best.state, row) != simplex(changed).value
        ):
            raise AssertionError(f"The values differ for problem {seed}.")
        rounds = [
            (
                seconds(by_dual_steps, c, A, b),
                seconds(by_sympy, c, A, b),
                seconds(warm_start, best.state, row),
                seconds(dual_simplex, changed),
            )
            for _ in range(3)
        ]
        times.append([min(column) for column in zip(*rounds, strict=True)])
    ours, peer, warm, cold = (geometric_mean(column) for column in zip(*times, strict=True))
    yield Ratio("dual simplex, covering 40 x 40, against SymPy", ours, peer, 1 / 10)
    yield Ratio("warm start after a new row, against a cold start", warm, cold, 1 / 2)
