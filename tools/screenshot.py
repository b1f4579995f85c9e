"""Takes the README's screenshot: `python -m tools.screenshot`."""

import tempfile
from pathlib import Path

import nbformat

from ortools_lite.teaching.notebooks import METADATA
from tools.browser import browser_page, cell, lab, open_notebook, run_all

CELLS = [
    """from ortools_lite import explore, practice
from ortools_lite.linear import LP, simplex

homework = LP("max 7x + 5y; wood: 3x + 2y <= 13; glue: x + 4y <= 11")
explore(simplex(homework))""",
    "explore(homework.tableau())",
    '''practice("exchange-step", problem=homework).check("""
           wood     y
    x       1/3   2/3  -13/3
    glue    1/3  10/3  -20/3
    -z     -7/3  -1/3  -91/3
""")''',
]

if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as scratch,
        lab(Path(scratch)) as server,
        browser_page(1200, 1660) as page,
    ):
        notebook = nbformat.v4.new_notebook(
            cells=list(map(nbformat.v4.new_code_cell, CELLS)), metadata=METADATA
        )
        nbformat.write(notebook, Path(scratch, "workbook", "notebooks", "homework.ipynb"))
        open_notebook(page, server, "homework.ipynb")
        run_all(page)
        cell(page, "homework = ").get_by_role("button", name="Next").click()
        cell(page, "homework.tableau()").get_by_title("x enters, glue leaves").click()
        page.wait_for_timeout(2000)
        page.locator(".jp-Cell").first.evaluate("element => element.scrollIntoView()")
        page.wait_for_timeout(500)
        page.screenshot(path=Path(__file__).parent.parent / "docs" / "screenshot.png")
