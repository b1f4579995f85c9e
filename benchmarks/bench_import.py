"""Importing a subject beside importing numpy, each in a new interpreter."""

import compileall
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import ortools_lite
from benchmarks.measuring import Ratio


def import_time(module: str) -> float:
    code = f"import time; t = time.perf_counter(); import {module}; print(time.perf_counter() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def ratios() -> Iterator[Ratio]:
    compileall.compile_dir(Path(ortools_lite.__file__).parent, quiet=1)  # as an install does
    times = [(import_time("ortools_lite.linear"), import_time("numpy")) for _ in range(9)]
    ours, peers = zip(*times, strict=True)
    yield Ratio("import ortools_lite.linear, against numpy", median(ours), median(peers), 2)
