"""Writes a set of files into a folder, and loses nothing that is there."""

import os
from collections.abc import Mapping
from pathlib import Path

from ortools_lite.core.errors import InputError
from ortools_lite.core.markup import counted
from ortools_lite.course import write_whole


def write_files(folder: str | Path, files: Mapping[str, bytes], overwrite: bool) -> list[Path]:
    """If one of the files is there with other content, none is written without `overwrite`."""
    root = Path(folder).expanduser()
    paths = {root / name: data for name, data in files.items()}
    try:
        changed = [path for path, data in paths.items() if _differs(path, data)]
        if not overwrite and (clashes := [path for path in changed if os.path.lexists(path)]):
            raise InputError(
                f"{counted(len(clashes), 'file')} would be overwritten, such as {clashes[0]}. "
                "Choose another folder, or allow it with --overwrite (in Python, overwrite=True)."
            )
        for path in changed:
            write_whole(path, paths[path])
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be written: {error.strerror}.") from None
    return list(paths)


def _differs(path: Path, data: bytes) -> bool:
    return not path.is_file() or path.read_bytes() != data
