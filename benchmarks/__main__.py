import sys
from importlib import import_module
from pathlib import Path

names = sys.argv[1:] or [
    path.stem.removeprefix("bench_") for path in sorted(Path(__file__).parent.glob("bench_*.py"))
]
missed = False
for name in names:
    for ratio in import_module(f"benchmarks.bench_{name}").ratios():
        print(ratio, flush=True)
        missed |= not ratio.met
sys.exit(missed)
