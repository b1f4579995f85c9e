"""What nbval cannot see: the widgets, the reference answers, and the form of each notebook."""

import ast
import re
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from ortools_lite.teaching.editions import solutions
from ortools_lite.teaching.notebooks import (
    METADATA,
    WIDGET_VIEW,
    code_cell,
    has_tag,
    load,
    notebook_of,
    run,
)
from tests.latex import HAS_LATEX, compiled
from tools.refresh import NOTEBOOKS

CHAPTERS = sorted(NOTEBOOKS.glob("*.ipynb"))
TAGS = {"prose", "slide", "setup", "answer", "raises-exception"}
each_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def script_cell(file, call):
    return code_cell(Path(__file__).with_name(file).read_text(encoding="utf-8") + call)


def with_sweep(notebook):
    """The last cell then gives the number of actions."""
    notebook.cells.append(script_cell("sweeper.py", "sweep()"))
    return notebook


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def verdict(cell):
    return cell.outputs[-1].data["text/plain"]


class TestRunning:
    @each_chapter
    def test_reference_answers_are_accepted_and_every_control_works(self, path, tmp_path):
        """This is the solutions edition. At its end, its things are saved and its widgets swept."""
        notebook = load(path)
        notebook.cells.append(script_cell("saver.py", f"save_everything({str(tmp_path)!r})"))
        notebook = solutions(with_sweep(notebook), NOTEBOOKS, path.name)
        assert not notebook.cells[-2].outputs  # such as a warning about a sign that LaTeX lacks
        assert not HAS_LATEX or "Missing character" not in compiled(tmp_path / "all.tex")
        assert int(verdict(notebook.cells[-1])) > 10
        for cell, below in pairwise(notebook.cells):
            if has_tag(cell, "answer"):
                assert verdict(cell).startswith("Correct."), cell.source
                assert below.source.endswith(".solution()") and verdict(below)


BROKEN = {
    "button": "b = w.Button(); b.on_click(lambda _: 1 / 0)",
    "slider": "s = w.IntSlider(max=500); s.observe(lambda c: 1 / (500 - c.new), 'value')",
    "interact": "w.interact(lambda k: 1 / (9 - k), k=(0, 9))",
    "explorer": "explore(lambda k=0: 1 / (9 - k), k=(0, 9))",
    "two ends": "explore(lambda j=0, k=0: 1 / (18 - j - k), j=(0, 9), k=(0, 9))",
}


@pytest.mark.parametrize("kind", BROKEN)
def test_the_sweep_catches_a_broken_widget(kind):
    source = f"import ipywidgets as w; from ortools_lite import explore\n{BROKEN[kind]}"
    with pytest.raises(CellExecutionError) as caught:
        run(with_sweep(notebook_of([code_cell(source)])), NOTEBOOKS)
    assert re.match("The sweep failed.*ZeroDivisionError", caught.value.evalue)


@each_chapter
def test_tags_and_answer_cells(path):
    notebook = load(path)
    nbformat.validate(notebook)
    assert {tag for cell in notebook.cells for tag in cell.metadata.get("tags", [])} <= TAGS
    assert len(tagged(notebook, "setup")) == 1
    assert {cell.cell_type for cell in tagged(notebook, "prose")} == {"markdown"}
    headings = [
        cell
        for cell in notebook.cells
        if cell.cell_type == "markdown" and re.match("##? ", cell.source)
    ]
    assert all(cell in tagged(notebook, "slide") for cell in headings)
    answers = tagged(notebook, "answer")
    assert answers == [cell for cell in notebook.cells if "ortools_lite" in cell.metadata]
    assert len(answers) >= (2 if path.stem.startswith("00") else 6)
    for cell in answers:
        assert verdict(cell).startswith("Not answered yet.")
        assert ".solution()" not in cell.metadata.ortools_lite.solution


@each_chapter
def test_only_public_names_are_imported(path):
    """Students keep their copies, and only these names are sure to stay."""
    code = "\n".join(cell.source for cell in load(path).cells if cell.cell_type == "code")
    imports = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.ImportFrom)]
    ours = [node for node in imports if node.module.startswith("ortools_lite")]
    assert ours
    for node in ours:
        public = getattr(import_module(node.module), "__all__", [])
        assert {alias.name for alias in node.names} <= set(public), node.module
    assert not re.findall(r"\w\._[a-z]\w*", code)


@each_chapter
def test_saved_outputs_are_clean(path):
    notebook, text = load(path), path.read_text(encoding="utf-8")
    assert notebook.metadata == METADATA
    assert not re.search(
        rf"{re.escape(WIDGET_VIEW)}|ipykernel_|site-packages|{re.escape(str(NOTEBOOKS.parent))}/",
        text,
    )
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))
    assert text.count("<img ") == len(re.findall(r'<img [^>]*alt=\\"\w', text))


@each_chapter
def test_chapters_are_linked(path):
    prose = "\n".join(cell.source for cell in load(path).cells if cell.cell_type == "markdown")
    links = set(re.findall(r"\]\(([^)#]+)", prose))
    assert all((NOTEBOOKS / link).exists() for link in links)
    k = CHAPTERS.index(path)
    neighbours = CHAPTERS if k == 0 else CHAPTERS[k - 1 : k + 2]
    assert {other.name for other in neighbours if other != path} <= links
    assert f"notebooks/{path.name}" in (NOTEBOOKS.parent / "README.md").read_text(encoding="utf-8")
