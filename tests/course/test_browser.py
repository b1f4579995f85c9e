"""A student's first minutes, in a real browser."""

import pytest
from playwright.sync_api import expect

from tools.browser import (
    browser_page,
    cell,
    command,
    drag,
    find_chromium,
    lab,
    open_notebook,
    run_all,
)

pytestmark = pytest.mark.skipif(
    not find_chromium(), reason="no browser: install Chromium, or name one in ORTOOLS_LITE_BROWSER"
)
expect.set_options(timeout=30_000)


def retype(page, place, text):
    place.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(text)
    page.keyboard.press("Control+Enter")


def test_the_tour(tmp_path):
    with lab(tmp_path) as server, browser_page() as page:
        open_notebook(page, server)
        expect(page.locator(".jp-Notebook h1")).to_contain_text("Start here")
        expect(cell(page, "explore(result)").locator("img")).to_be_visible()  # the still twin
        run_all(page)

        stepper = cell(page, "explore(result)")
        picture = stepper.locator(".widget-html img")
        before = picture.get_attribute("src")
        drag(page, stepper, 1)
        expect(stepper).to_contain_text("Optimal.")
        expect(picture).not_to_have_attribute("src", before)
        stepper.get_by_role("button", name="Back").click()
        expect(stepper).to_contain_text("Step 1.")
        stepper.locator(".widget-play button").first.click()
        expect(stepper).to_contain_text("Optimal.")

        sliders = cell(page, "def what_if")
        drag(page, sliders.locator(".widget-slider").first, 0)
        expect(sliders).to_contain_text("z = 1000")

        board = cell(page, "explore(garden.tableau())")
        board.get_by_title("flowers enters, land leaves").click()
        expect(board).to_contain_text("wrong ratio")
        board.get_by_role("button", name="Undo").click()
        board.get_by_title("flowers enters, soil leaves").click()
        expect(board).to_contain_text("z = 1200")

        form = cell(page, "explore(exercise)")
        for answer, reply in (("(0, 0)", "That is the minimum"), ("<b>1</b>, 2", "cannot be read")):
            form.locator("textarea").fill(answer)
            form.get_by_role("button", name="Check").click()
            expect(form).to_contain_text(reply)
        expect(form).to_contain_text("<b>1</b>")

        homework = cell(page, "homework = LP(")
        retype(page, homework, 'explore(simplex(LP("max 7a + 5b; 3a + 2b <= 13; a + 4b <= 11")))')
        expect(homework).to_contain_text("each unit of it raises z by 7")
        drag(page, homework, 1)
        expect(homework).to_contain_text("−31")

        command(page, "docmanager:save")
    saved = (tmp_path / "workbook/notebooks/00_start_here.ipynb").read_text(encoding="utf-8")
    assert "widget-state+json" in saved  # so the student's copy shows its widgets when reopened
