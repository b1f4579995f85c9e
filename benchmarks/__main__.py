import subprocess
import sys
from importlib import import_module
from pathlib import Path

names = sys.argv[1:] or [
    path.stem.removeprefix("bench_") for path in sorted(Path(__file__).parent.glob("bench_*.py"))
]
missed = False
if len(names) > 1:  # each in a process of its own, free of the others' memory and threads
    for name in names:
        missed |= bool(subprocess.run([sys.executable, "-m", "benchmarks", name]).returncode)
else:
    for ratio in import_module(f"benchmarks.bench_{names[0]}").ratios():
        print(ratio, flush=True)
        missed |= not ratio.met
sys.exit(missed)
