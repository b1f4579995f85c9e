"""What nbval cannot see: the widgets, the reference answers, and the form of each notebook."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from ortools_lite.teaching.notebooks import METADATA, WIDGET_VIEW, load, run, with_reference_answers
from tools.refresh import NOTEBOOKS

CHAPTERS = sorted(NOTEBOOKS.glob("*.ipynb"))
TAGS = {"prose", "slide", "setup", "answer", "raises-exception"}
each_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def swept(notebook):
    """Run a notebook, then the sweep. Returns the number of actions."""
    sweeper = Path(__file__).with_name("sweeper.py").read_text(encoding="utf-8")
    notebook.cells.append(nbformat.v4.new_code_cell(f"{sweeper}\nsweep()"))
    return int(run(notebook, NOTEBOOKS).cells[-1].outputs[-1].data["text/plain"])


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def verdict(cell):
    return cell.outputs[-1].data["text/plain"]


class TestRunning:
    @each_chapter
    def test_reference_answers_are_accepted_and_every_control_works(self, path):
        notebook = with_reference_answers(load(path))
        assert swept(notebook) > 10
        for cell in tagged(notebook, "answer"):
            assert verdict(cell).startswith("Correct."), cell.source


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
        swept(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)]))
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
