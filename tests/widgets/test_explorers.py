from fractions import Fraction

import ipywidgets as widgets
import matplotlib.pyplot as plt
import pytest

from ortools_lite import InputError, explore, plot, practice
from ortools_lite.linear import LP, gauss_jordan, simplex
from tests.problems import BEALE, GARDEN, LAYOUTS, ROOF


def buttons(widget):
    if isinstance(widget, widgets.Button):
        return [widget]
    return [button for child in getattr(widget, "children", ()) for button in buttons(child)]


def click(explorer, label):
    [button] = [b for b in buttons(explorer) if label in (b.description, b.tooltip)]
    assert not button.disabled
    button.click()


def shown(explorer):
    return explorer._repr_mimebundle_()["text/plain"]


@pytest.mark.parametrize(
    "result",
    [simplex(GARDEN), simplex(ROOF), simplex(BEALE), gauss_jordan([[1, 2], [3, 4]])],
    ids=range(4),
)
def test_the_stepper_moves_table_and_picture_together(result):
    stepper, images = explore(result), set()
    for step in result.trace:
        assert step.note in shown(stepper)
        images.add(stepper._png)
        click(stepper, "Next")
    assert result.reason in shown(stepper)
    assert len(images) > 2 if isinstance(result.problem, LP) else images == {b""}
    assert stepper.error is None


def test_a_stepper_can_hide_the_coming_move_and_its_picture():
    run = simplex(GARDEN)
    stepper = explore(run, predict=True, picture=False)
    for step in run.trace[1:]:
        assert step.note not in shown(stepper) and "ratio" not in shown(stepper)
        assert run.reason not in shown(stepper)
        click(stepper, "Next")
        assert step.note in shown(stepper)
    assert run.reason in shown(stepper) and not stepper._png


@pytest.mark.parametrize("layout", LAYOUTS)
def test_click_to_pivot_and_undo(layout):
    board = explore(GARDEN.tableau(layout=layout))
    click(board, "flowers enters, money leaves")
    assert "wrong ratio" in shown(board)
    assert "violates soil" in shown(board)
    click(board, "Undo")
    click(board, "flowers enters, soil leaves")
    click(board, "vegetables enters, money leaves")
    assert board.tableau == simplex(GARDEN).state
    assert "it is optimal" in shown(board)
    click(board, "Start again")
    board._marks.value = True
    assert {b.tooltip for b in buttons(board) if b.style.button_color} == {
        "flowers enters, soil leaves",
        "vegetables enters, land leaves",
    }


def test_sliders_show_a_result_its_errors_and_its_warnings():
    @explore(cap=(-1, 4), scale=[1, 0])
    def what_if(cap=2, scale=1):
        return simplex(LP(f"max x / {scale} + y; x <= {cap}; y <= 1"))

    explorer = what_if.explorer
    assert "z = 3" in shown(explorer)
    explorer.controls["cap"].value = -1
    assert "Warning: x is taken to be >= 0" in shown(explorer)
    explorer.controls["scale"].value = 0
    assert "divides by zero" in explorer._complaint.value
    assert explorer._body.layout.display == "none"
    explorer.controls["scale"].value = 1
    assert (explorer.error, explorer._body.layout.display) == (None, None)


def test_sliders_deliver_exact_values():
    seen = []
    explorer = explore(
        lambda t=0.1, f=Fraction(1, 3): seen.append((t, f)), t=(0, 1, 0.1), f=(0, 1, Fraction(1, 3))
    )
    explorer.controls["t"].index = 3
    assert seen == [(0.1, Fraction(1, 3)), (0.3, Fraction(1, 3))]


def test_a_function_may_print_draw_or_return_anything():
    def draws(k=1):
        plt.plot([0, k])
        print("<b>printed")

    plt.switch_backend("agg")
    explorer = explore(draws, k=(0, 2))
    assert (shown(explorer), plt.get_fignums()) == ("<b>printed", [])
    assert "<b>" not in explorer._text.value
    assert explorer._png.startswith(b"\x89PNG")
    assert shown(explore(lambda k=1: (plot(GARDEN), "words", [k]), k=(0, 2))) == "words\n\n[1]"
    assert "x4" in shown(explore(lambda k=1: BEALE, k=(0, 2)))


def test_the_level_slider_reaches_the_optimum():
    explorer = explore(LP("max x + y; 3x + y <= 5; x + 2y <= 4"))
    explorer.controls["level"].value = Fraction(13, 5)
    assert "z = 13/5" in explorer._image.value


def test_the_answer_form():
    form = explore(practice("simplex", problem=GARDEN))
    for typed, reply in [("", "Not answered"), ("60, 0", "still improves"), ("60, 30", "Correct")]:
        form.answer.value = typed
        click(form, "Check")
        assert reply in form._text.value
    form = explore(practice("simplex", problem=GARDEN))
    assert form._solution.disabled
    click(form, "Hint")
    click(form, "Solution")
    assert "1500" in form._text.value


@pytest.mark.parametrize(
    ("thing", "options", "message"),
    [
        (3, {}, "no explorer"),
        (simplex(GARDEN, trace=False), {}, "trace=False"),
        (lambda a=1: a, {"b": (0, 1)}, "no parameter 'b'"),
        (lambda a, b: a, {"b": (0, 1)}, "a needs a range"),
        (lambda a=5: a, {"a": (0, 1)}, "outside its range"),
        (lambda a: a, {"a": 3}, "give"),
    ],
)
def test_bad_requests(thing, options, message):
    with pytest.raises(InputError, match=message):
        explore(thing, **options)
