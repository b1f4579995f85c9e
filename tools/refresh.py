"""Runs notebooks and stores their outputs in the form that is committed.

python -m tools.refresh [NOTEBOOK...]        default: all of them
"""

import sys
from pathlib import Path

from ortools_lite.teaching.notebooks import as_bytes, load, run, strip

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"

if __name__ == "__main__":
    for file in [Path(name) for name in sys.argv[1:]] or sorted(NOTEBOOKS.glob("*.ipynb")):
        file.write_bytes(as_bytes(strip(run(load(file), NOTEBOOKS))))
        print(f"refreshed {file.name}")
