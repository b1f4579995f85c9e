"""The semidefinite solver beside CVXOPT, and the cut relaxation beside CVXOPT and SCS."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from benchmarks import sdp_models as models
from benchmarks.measuring import Ratio, seconds
from ortools_lite import read, sdp

ACCURACY = 1e-5  # relative, of the value
_LARGE = """
import resource, time
from benchmarks.sdp_models import random_graph
from ortools_lite import sdp
graph, start = random_graph(800, 0.06, 0), time.perf_counter()
sdp.maxcut(graph)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)
"""


def best_of_three(*calls: Callable[[], object]) -> list[float]:
    rounds = [[seconds(call) for call in calls] for _ in range(3)]
    return [min(column) for column in zip(*rounds, strict=True)]


def against_cvxopt(what: str, problems: list[sdp.SDP]) -> Ratio:
    times = []
    for problem in problems:
        peer, ours = models.cvxopt_call(problem), sdp.solve(problem)
        status, value = peer()
        differs = status == "optimal" and abs(ours.value - value) > ACCURACY * abs(value)
        if not ours.verify() or status not in (ours.status, "unknown") or differs:
            raise AssertionError(f"The answers differ for: {problem}")
        times.append(best_of_three(partial(sdp.solve, problem), peer))
    ours_mean, peer_mean = (geometric_mean(column) for column in zip(*times, strict=True))
    return Ratio(f"{what}, against CVXOPT", ours_mean, peer_mean, 1)


def cut_relaxation(density: float) -> Ratio:
    """Each solver gets the loosest of its tolerances at which its value is accurate."""
    graph = models.random_graph(100, density, 0)
    problem, true = models.cut_bound(graph), sdp.maxcut(graph, tolerance=1e-9).bound

    def ours(tolerance: float) -> Callable[[], tuple[str, float]]:
        return lambda: ("", sdp.maxcut(graph, tolerance=tolerance, rounds=1, improve=False).bound)

    makers: list[Callable[[float], Callable[[], tuple[str, float]]]] = [
        ours,
        lambda t: models.cvxopt_call(problem, abstol=t, reltol=t, feastol=t),
        lambda t: models.scs_call(problem, t),
    ]
    calls = []
    for make in makers:
        tried = (make(10.0**-k) for k in range(3, 10))
        calls.append(next(call for call in tried if abs(call()[1] - true) <= ACCURACY * true))
    own, *peers = best_of_three(*calls)
    what = f"cut relaxation, 100 nodes, density {density}, against the faster of CVXOPT and SCS"
    return Ratio(what, own, min(peers), 1 / 8)


def ratios() -> Iterator[Ratio]:
    if data := os.environ.get("ORTOOLS_LITE_PUBLIC_DATA"):
        files = sorted(Path(data, "sdplib").glob("*.dat-s"))
        yield against_cvxopt("SDPLIB", [read(file) for file in files])
    graph = models.random_graph(60, 0.1, 0)
    problems = [models.theta(graph), models.partition(graph), models.cut_bound(graph)]
    problems += [models.control(10, 10), models.many_blocks(30, 3, 40, 1)]
    yield against_cvxopt("five generated problems", problems)
    yield from map(cut_relaxation, (0.05, 0.5))
    if sys.platform == "linux":  # elsewhere, the peak memory has another unit
        time, megabytes = map(
            float, subprocess.check_output([sys.executable, "-c", _LARGE]).split()
        )
        if megabytes >= 500:
            raise AssertionError(f"800 nodes took {megabytes:.0f} MB.")
        yield Ratio(f"maxcut, 800 nodes, in {megabytes:.0f} MB, against ten seconds", time, 10, 1)
