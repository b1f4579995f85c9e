"""The course's notebooks and data, and a student's own copy of them."""

import os
import shutil
from pathlib import Path

FIRST_NOTEBOOK = Path("notebooks", "00_start_here.ipynb")
_FOLDERS = ("notebooks", "data")


def course_root() -> Path:
    """A wheel carries the course inside the package; in a checkout it lies beside it."""
    package = Path(__file__).resolve().parent
    return package / "_course" if (package / "_course").is_dir() else package.parent


def copy_course(target: Path) -> tuple[list[Path], list[Path]]:
    """Copy the files that the target lacks. Returns the copied ones and the kept ones."""
    root, copied, kept = course_root(), [], []
    for original in sorted(file for folder in _FOLDERS for file in (root / folder).rglob("*")):
        relative = original.relative_to(root)
        if not original.is_file() or any(part.startswith(".") for part in relative.parts):
            continue
        destination = target / relative
        if os.path.lexists(destination):
            kept.append(relative)
            continue
        destination.parent.mkdir(parents=True, exist_ok=True)
        # Under another name first: half a notebook would later be kept as the student's own.
        unfinished = destination.with_name(f".{destination.name}.part")
        shutil.copyfile(original, unfinished)
        unfinished.replace(destination)
        copied.append(relative)
    return copied, kept
