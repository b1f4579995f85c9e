"""Installs the project outside the checkout, from a wheel and from a git URL, and starts it.

python -m tools.check_install        needs uv, git and the network; the git route sees only commits
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.request import urlopen

from tools.browser import lab

ROOT = Path(__file__).resolve().parent.parent
UV = [sys.executable, "-m", "uv", "--quiet"]
SOLVE = """
import ortools_lite, sys
from ortools_lite import explore
from ortools_lite.linear import LP, simplex
assert ortools_lite.__file__.startswith(sys.prefix), ortools_lite.__file__
assert explore(simplex(LP("max x + y; x + 2y <= 4"))).error is None
"""


def course_files(root: Path) -> set[Path]:
    files = [*root.glob("notebooks/*.ipynb"), *root.glob("data/**/*.*")]
    return {file.relative_to(root) for file in files}


def check(requirement: str, folder: Path) -> None:
    folder.mkdir()
    os.chdir(folder)
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([*UV, "venv", "--python", sys.executable, "venv"], check=True)
    subprocess.run([*UV, "pip", "install", "--python", "venv", requirement], check=True)
    subprocess.run([scripts / "python", "-c", SOLVE], check=True)
    with lab(folder, [str(scripts / "ortools-lite"), "lab"]) as server:
        address = (
            f"{server['url']}api/contents/notebooks/00_start_here.ipynb?token={server['token']}"
        )
        with urlopen(address, timeout=60) as reply:
            if b'"cells"' not in reply.read():
                sys.exit("JupyterLab does not serve the first notebook.")
    if missing := course_files(ROOT) - course_files(folder / "workbook"):
        sys.exit(f"Missing from the installed course: {sorted(map(str, missing))}")
    os.chdir(ROOT)
    print(f"The install from the {folder.name} works.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name).resolve()
        subprocess.run([*UV, "build", "--out-dir", scratch, ROOT], check=True)
        check(str(next(scratch.glob("*.whl"))), scratch / "wheel")
        check(f"ortools-lite @ git+{ROOT.as_uri()}", scratch / "repository")
