"""The course's notebooks, data and manual, and a student's own copy of them."""

import json
import os
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

FIRST_NOTEBOOK = Path("notebooks", "00_start_here.ipynb")
_FOLDERS = ("notebooks", "data", "docs")


def course_root() -> Path:
    """A wheel carries the course inside the package; in a checkout it lies beside it."""
    package = Path(__file__).resolve().parent
    return package / "_course" if (package / "_course").is_dir() else package.parent


def course_files(root: Path, *folders: str) -> list[Path]:
    """The files in these folders, relative to the root, without the hidden ones."""
    files = (file for folder in folders for file in (root / folder).rglob("*") if file.is_file())
    relative = (file.relative_to(root) for file in files)
    return sorted(path for path in relative if not any(p.startswith(".") for p in path.parts))


def write_whole(path: Path, data: bytes) -> None:
    """Under another name first: half a file would later be kept as the user's own."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.part")
    unfinished.write_bytes(data)
    unfinished.replace(path)


def copy_course(target: Path) -> tuple[list[Path], list[Path]]:
    """Copy the files that the target lacks. Returns the copied ones and the kept ones."""
    copied, kept = [], []
    for relative in course_files(course_root(), *_FOLDERS):
        original, destination = course_root() / relative, target / relative
        if os.path.lexists(destination):
            kept.append(relative)
            continue
        write_whole(destination, original.read_bytes())
        copied.append(relative)
    return copied, kept


def chapters(root: Path) -> list[Path]:
    return sorted((root / "notebooks").glob("[0-9][0-9]_*.ipynb"))


@dataclass(frozen=True)
class Section:
    """A section of a chapter. The `link` leads there from the folder of the notebooks."""

    chapter: int
    title: str
    link: str

    def __str__(self) -> str:
        return f"Chapter {self.chapter}: {self.title}"


@cache
def sections_practising(topic: str, chapter: int) -> tuple[Section, ...]:
    """The sections of a chapter that set an exercise on a topic."""
    found, title = {}, ""
    for path in (path for path in chapters(course_root()) if int(path.name[:2]) == chapter):
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            source = "".join(cell["source"])
            if cell["cell_type"] == "markdown":
                title = [title, *re.findall(r"(?m)^##? (.+)", source)][-1]
            elif re.search(rf'practice\(\s*"{re.escape(topic)}"', source):
                found[title] = Section(chapter, title, f"{path.name}#{title.replace(' ', '-')}")
    return tuple(found.values())
