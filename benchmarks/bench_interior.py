"""The interior-point solver beside that of HiGHS, and the ellipsoid method against the clock.

HiGHS runs with presolve and without crossover. Its time is that of `run()` on a model that it has
read; ours is that of the whole call. Each is the least of several runs, taken in turns.
"""

import csv
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean

from benchmarks import models
from benchmarks.bench_large import highs_with
from benchmarks.measuring import Ratio, seconds
from ortools_lite import read
from ortools_lite.linear import LP, interior_point, khachiyan, solve

REPEATS, TARGET = 5, 10


def times(lp: LP) -> tuple[float, float]:
    result, expected, highs = interior_point(lp), solve(lp), highs_with(lp)
    agree = result.status == expected.status and bool(result.verify())
    if agree and result.status == "optimal":
        agree = abs(result.value - expected.value) <= 1e-6 * abs(expected.value)
    if not agree:
        raise AssertionError(f"The status is {result.status}, and the answer is wrong.")
    highs.setOptionValue("solver", "ipm")
    highs.setOptionValue("run_crossover", "off")
    runs = []
    for _ in range(REPEATS):
        highs.clearSolver()
        runs.append((seconds(interior_point, lp), seconds(highs.run)))
    ours, peer = map(min, zip(*runs, strict=True))
    return ours, peer


def compared(what: str, problems: Sequence[LP]) -> Ratio:
    ours, peer = map(geometric_mean, zip(*map(times, problems), strict=True))
    return Ratio(f"interior_point, {len(problems)} {what}, against HiGHS", ours, peer, TARGET)


def ratios() -> Iterator[Ratio]:
    garden = LP("max 20x + 10y; x + y <= 100; 9x + 6y <= 720; x <= 60")
    quickest = min(seconds(khachiyan, garden) for _ in range(REPEATS))
    yield Ratio("khachiyan, the garden, against 2 seconds", quickest, 2, 1)
    if folder := os.environ.get("ORTOOLS_LITE_PUBLIC_DATA"):
        lines = Path(folder, "reference.csv").read_text(encoding="utf-8").splitlines()
        files = [row["file"] for row in csv.DictReader(lines) if row["kind"] == "lp"]
        yield compared("public problems", [read(Path(folder, file)) for file in files])
    generated = [models.transport(25), models.assignment(25), models.staircase(20)]
    yield compared("generated problems", [*generated, models.covering(200), models.fitting(60, 6)])
