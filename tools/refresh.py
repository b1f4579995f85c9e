"""Runs notebooks and stores their outputs in the form that is committed.

python -m tools.refresh [NOTEBOOK...]        default: all of them
"""

import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def load(path: Path) -> Any:
    return nbformat.read(path, as_version=4)


def run(notebook: Any) -> Any:
    """Run a notebook in place, in this environment's kernel."""
    os.environ.update(TQDM_DISABLE="1", JUPYTER_PREFER_ENV_PATH="1")
    resources = {"metadata": {"path": str(NOTEBOOKS)}}
    client = NotebookClient(notebook, timeout=300, resources=resources, record_timing=False)
    return client.execute()


def with_reference_answers(notebook: Any) -> Any:
    """Fill each answer cell, in place, with the source that its metadata holds."""
    for cell in notebook.cells:
        if "answer" in cell.metadata.get("tags", []):
            cell.source = cell.metadata["ortools_lite"]["solution"]
    return notebook


def strip(notebook: Any) -> Any:
    """Remove live widgets, which a reopened notebook could not find; their still twins stay."""
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    return notebook


if __name__ == "__main__":
    for file in [Path(name) for name in sys.argv[1:]] or sorted(NOTEBOOKS.glob("*.ipynb")):
        nbformat.write(strip(run(load(file))), file)
        print(f"refreshed {file.name}")
