from fractions import Fraction

import pytest

from ortools_lite import InputError
from ortools_lite.linear import LP, Tableau, simplex
from tests.problems import BAD_START, GARDEN, LAYOUTS, TWO_PIVOTS, numbers

START = LP("max 5x + 4y; u: 6x + 4y <= 24; v: 2x + 5y <= 16; w: -3x + 2y <= 3").tableau()


def by_rectangle(cells, row, column, slip=""):
    """The exchange step of the condensed layout, with one slip made throughout."""
    p = cells[row][column]

    def new(i, j):
        s, q, r = cells[i][j], cells[row][j], cells[i][column]
        if (i, j) == (row, column):
            return p if slip == "pivot not inverted" else 1 / p
        if i == row:
            return {"pivot row undivided": q, "pivot row sign": -q / p}.get(slip, q / p)
        if j == column:
            return {"pivot column sign": r / p, "pivot column undivided": -r}.get(slip, -r / p)
        slips = {
            "rectangle sign": s + r * q / p,
            "rectangle undivided": s - r * q,
            "entry not updated": s,
        }
        return slips.get(slip, s - r * q / p)

    return [[new(i, j) for j in range(len(cells[0]))] for i in range(len(cells))]


SLIPS = [
    "pivot not inverted",
    "pivot row undivided",
    "pivot row sign",
    "pivot column sign",
    "pivot column undivided",
    "rectangle sign",
    "rectangle undivided",
    "entry not updated",
]


@pytest.mark.parametrize("slip", ["", *SLIPS])
@pytest.mark.parametrize("pivot", [{}, {"enter": "x", "leave": "u"}])
def test_each_slip_is_named(slip, pivot):
    feedback = START.check(by_rectangle(START.cells, 0, 0, slip), **pivot)
    assert (feedback.mistake, bool(feedback)) == (slip, not slip)


@pytest.mark.parametrize("mine", LAYOUTS)
@pytest.mark.parametrize("theirs", LAYOUTS)
def test_a_right_tableau_passes_in_any_layout(mine, theirs):
    after = START.pivot("y", "w").with_layout(theirs)
    for answer in (after, after.cells, str(after)):
        assert START.with_layout(mine).check(answer), answer


@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_single_wrong_cell_is_found(layout):
    after = START.pivot("x", "u").with_layout(layout)
    columns = after.values.keys() if layout in ("full", "equations") else after.nonbasic
    places = [f"column {name}" for name in columns] + ["the last column"]
    for i, row in enumerate(after.basic):
        for j, place in enumerate(places):
            cells = after.cells
            cells[i][j] += 17
            assert f"the {cells[i][j]} in row {row}, {place}." in START.check(cells).message


def test_slips_are_named_in_other_layouts_too():
    full = START.with_layout("full").pivot("x", "u").cells
    full[0] = START.with_layout("full").cells[0]
    assert START.check(full).mistake == "pivot row undivided"
    solved = START.with_layout("condensed-solved").pivot("x", "u").cells
    for row in solved[1:]:
        row[0] *= -1
    assert START.with_layout("condensed-solved").check(solved).mistake == "pivot column sign"


RIGHT = "x 1/6 2/3 -4; v -1/3 11/3 -8; w 1/2 4 -15; -z 5/6 -2/3 -20"


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        (f"u y; {RIGHT}", ""),
        (
            (
                "  | y u | -b\n--+--\nw | 4 0.5 | −15\nv | 11/3 -1/3 | -8\nx | 2/3 1/6 | -4\n |"
                " -2/3 5/6 | -20"
            ),
            "",
        ),
        ("[[1/6, 2/3, -4], [-1/3, 11/3, -8], [1/2, 4, -15], [5/6, -2/3, -20]]", ""),
        (
            "x = 4 - u/6 - 2/3 y; v = 8 + u/3 - 11/3 y; w = 15 - 4y - u/2; z = 20 - 5/6 u + 2/3 y",
            "",
        ),
        (f"x y; {RIGHT.replace('x', 'u')}", "labels not swapped"),
        (f"x y; {RIGHT}", "labels not swapped"),
        (RIGHT.replace("11/3", "3.67"), "rounded"),
        (RIGHT.replace("11/3", "7"), "arithmetic"),
        (RIGHT.replace("5/6 -2/3 -20", "-5/6 2/3 20"), "sign convention"),
        (START.pivot("x", "v"), "wrong ratio"),
        (START.pivot("x", "w").cells, "row sets no limit"),
        (START.cells, "unchanged"),
        (None, "unanswered"),
        (" ", "unanswered"),
        ("1 2; 3 4", "unreadable"),
        (RIGHT.replace("1/2", "0,5"), "unreadable"),
        (RIGHT.replace("11/3", ""), "unreadable"),
        (f"u q; {RIGHT}", "unreadable"),
        (START.pivot("x", "u").pivot("y", "v"), "unreadable"),
        (42, "unreadable"),
    ],
)
def test_answers_as_students_write_them(answer, mistake):
    assert START.check(answer).mistake == mistake


def test_the_true_number_is_not_given_away():
    assert "11/3" not in str(START.check(RIGHT.replace("11/3", "7")))


@pytest.mark.parametrize("method", ["two-phase", "big-m"])
def test_tableaus_with_artificial_variables(method):
    trace = simplex(BAD_START, phase_one=method, layout="full").trace
    assert trace[0].state.check(str(trace[1].state))


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("lp", [GARDEN, TWO_PIVOTS])
def test_a_printed_tableau_reads_back(lp, layout):
    original = simplex(lp, layout=layout).trace[1].state
    sense = {} if layout.startswith("condensed") else {"maximize": lp.maximize}
    copied = Tableau(str(original), layout=layout, **sense)
    assert (copied.basic, copied.value, dict(copied.costs)) == (
        original.basic,
        original.value,
        dict(original.costs),
    )
    result = simplex(copied)
    assert result.value == simplex(lp).value
    assert result.verify()


def test_a_tableau_from_numbers():
    tableau = Tableau(numbers("2 1 -8; 1 3 -9; -3 -1 0"), basic=["s", "t"], nonbasic=["a", "b"])
    assert (tableau.values, tableau.ratios("b")) == (
        {"a": 0, "b": 0, "s": 8, "t": 9},
        {"s": 8, "t": 3},
    )
    full = Tableau(
        [[2, 1, 1, 0, 8], [1, 3, 0, 1, 9], [-3, -1, 0, 0, 0]], layout="full", maximize=True
    )
    assert (full.basic, simplex(full).value) == (("x3", "x4"), Fraction(12))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"entries": [[1, 1, 4], [-1, 0, 0]], "layout": "full"}, "maximize="),
        (
            {"entries": [[2, 3, 4], [-1, 0, 0]], "layout": "full", "maximize": True},
            "Row 1 needs a column",
        ),
        ({"entries": "x y; x 1 2 -3; z 1 1 0"}, "both a row and a column"),
        ({"entries": "1 2 3; 1 2"}, "Row 2 has 2"),
        ({"entries": ""}, "no numbers"),
    ],
)
def test_bad_tableaus(arguments, message):
    with pytest.raises(InputError, match=message):
        Tableau(**arguments)


WYNDOR = LP("max 3x1 + 5x2; x1 <= 4; 2x2 <= 12; 3x1 + 2x2 <= 18").tableau()


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ("-3 0 0 5/2 0 30; 1 0 1 0 0 4; 0 1 0 1/2 0 6; 3 0 0 -1 1 6", ""),
        ("x1 s2 b; Z -3 5/2 30; s1 1 0 4; x2 0 1/2 6; s3 3 -1 6", ""),
        ("x1 x4 b; x3 1 0 4; x2 0 1/2 6; x5 3 -1 6; z -3 5/2 30", ""),
        ("z = 30 + 3x1 - 5/2 u2; u1 = 4 - x1; x2 = 6 - u2/2; u3 = 6 - 3x1 + u2", ""),
        ("x1 u2 b ratio; u1 1 0 4 4; x2 0 1/2 6 -; u3 3 -1 6 2; z -3 5/2 30", ""),
        ("1 0 1 0 0 4; 0 1 0 1/2 0 6; 3 0 0 -1 1 6; 3 0 0 -5/2 0 30", "sign convention"),
    ],
)
def test_tableaus_as_other_books_write_them(answer, mistake):
    assert WYNDOR.check(answer).mistake == mistake


@pytest.mark.parametrize("last", ["z -3 5/2 30", "z 3 -5/2 30"])
def test_a_slip_is_found_under_another_convention(last):
    feedback = WYNDOR.check(f"x1 u2 b; u1 1 0 4; x2 0 1/2 6; u3 3 -1 7; {last}")
    assert "the 7 in row u3, the last column" in feedback.message


@pytest.mark.parametrize(
    ("entries", "layout"),
    [
        ("z = 3x + 2y; s1 = 4 - x - y; s2 = 5 - 2x - y", "dictionary"),
        ("z - 3x - 2y = 0; x + y + s1 = 4; 2x + y + s2 = 5", "equations"),
        ("x y -b; -z -3 -2 0; s1 1 1 -4; s2 2 1 -5", None),
        ("x y b; s1 1 1 4; s2 2 1 5; z -3 -2 0", "condensed-plus"),
        ("x y s1 s2 b; s1 1 1 1 0 4; s2 2 1 0 1 5; -z 3 2 0 0 0", "full"),
        ("x y s1 s2 b; s1 1 1 1 0 4; s2 2 1 0 1 5; z -3 -2 0 0 0", "equations"),
    ],
)
def test_exam_tableaus_mean_what_they_say(entries, layout):
    assert simplex(Tableau(entries, layout=layout, maximize=True)).value == 9


@pytest.mark.parametrize(
    ("entries", "options", "message"),
    [
        ("x y b; s1 1 1 4; s2 2 1 5; z -3 -2 0", {}, "condensed-plus"),
        ([[1, 1, 4], [-3, -2, 0]], {}, "condensed-plus"),
        ("x y -b; aim -3 -2 0; s1 1 1 -4; s2 2 1 -5", {}, "s2 looks like a variable"),
        ("x s b; s 1 1 4; z -3 0 0", {"layout": "full", "maximize": False}, "Courses differ"),
    ],
)
def test_unclear_exam_tableaus_are_refused(entries, options, message):
    with pytest.raises(InputError, match=message):
        Tableau(entries, **options)


def test_one_prescribed_pivot_needs_no_list():
    assert simplex(WYNDOR, pivots=("x1", "u1"), max_steps=2).state.x == (4, 3)
