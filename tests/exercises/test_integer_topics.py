"""Each slip is made here as a student would make it, and must be recognised."""

import math
from fractions import Fraction

import pytest

from ortools_lite import InputError, practice, question
from ortools_lite.linear import LP
from tests.exercises.fingerprints import fingerprint

SMALL = LP("max 3x + 5y; y - x <= 2; 2x - 3y <= 3; 2x + 3y <= 12; int x, y")
PALLETS = LP("max 11x + 15y; 2x + 3y <= 20; 4x + 5y <= 37; int x, y")
PRINTS = {
    "gomory-cut": "9eb76f72fbd8",
    "all-integer-step": "5b0536450ebc",
    "branch-and-bound": "617c2ba4d794",
    "close-nodes": "42f9737fe9c8",
    "logical-conditions": "70a9bd3da212",
}


@pytest.mark.parametrize("topic", PRINTS)
def test_released_exercises_never_change(topic):
    assert fingerprint(topic) == PRINTS[topic]


def test_cuts():
    exercise = practice("gomory-cut", problem=SMALL)  # x + 1/5 u3 - 3/5 u1 = 6/5
    for right in ("1/5 u3 + 2/5 u1 >= 1/5", "y <= 3", "x + 2y <= 7.5", "s - u3 - 2 u1 = -1"):
        assert exercise.check(right)
    assert exercise.check("1/5 u3 + 2/5 u1 >= 4/5").mistake == "sign of the value"
    assert exercise.check("1/5 u3 + 2/5 u1 <= 1/5").mistake == "reversed"
    assert exercise.check("x + y <= 5").mistake == "cuts nothing off"
    assert "loses the feasible point (x = 3, y = 2)" in exercise.check("x + y <= 4").message
    assert exercise.check("x + w <= 4").mistake == "unreadable"
    steep = practice("gomory-cut", problem=LP("max x + y; 4x + 5y <= 23; 3x + 2y <= 11; int x, y"))
    assert steep.check("2/7 u1 + 5/7 u2 >= 2/7")  # by luck, from x + 5/7 u2 - 2/7 u1 = 9/7
    mixed = practice("gomory-cut", problem=LP("max 5x + 4y; 3x + y <= 8; 2x + 4y <= 11; int x"))
    assert mixed.check("2/5 u1 + 1/90 u2 >= 1/10")
    with pytest.raises(InputError, match="fractional optimum"):
        practice("gomory-cut", problem=LP("max x; x <= 2; int x"))


@pytest.mark.parametrize(
    ("level", "part", "mistake"),
    [(2, lambda a: abs(a) % 1, "negative entry"), (3, lambda a: a % 1, "continuous variable")],
)
def test_slips_in_fractional_parts(level, part, mistake):
    """Such a cut may be valid by luck, and then it passes."""
    found = set()
    for seed in range(30):
        exercise = practice("gomory-cut", seed=seed, level=level)
        tableau, row = exercise._state.tableau, exercise._source
        left = " + ".join(f"{part(tableau.entry(row, n))} {n}" for n in tableau.nonbasic)
        found.add(exercise.check(f"{left} >= {tableau.values[row] % 1}").mistake)
    assert found - {""} == {mistake}


def stepped(cells, source, column, divisor, rounding=math.floor):
    cut = [rounding(Fraction(a) / divisor) for a in cells[source]]
    return [[a + (j != column) * cut[j] * row[column] for j, a in enumerate(row)] for row in cells]


def test_all_integer_steps():
    exercise = practice("all-integer-step", problem=SMALL)
    cells = exercise._tableau.cells
    right = stepped(cells, 2, 1, 2)
    assert exercise.check(right) and exercise.check([*right, [2, -1, 1]])
    for wrong, mistake in [
        (stepped(cells, 2, 1, 2, math.trunc), "rounded towards 0"),
        (stepped(cells, 2, 2, 1), "pivot column"),
        ([[a, -b, c] for a, b, c in right], "pivot column sign"),
        ([[old[0], *new[1:]] for old, new in zip(cells, right, strict=True)], "values not updated"),
        (stepped(cells, 4, 1, Fraction(3, 2)), "source row"),
        (stepped(cells, 2, 1, 2, lambda a: a), "arithmetic"),
        (right[:2], "unreadable"),
    ]:
        assert exercise.check(wrong).mistake == mistake
    later = practice("all-integer-step", problem=exercise._next)
    assert later.check(stepped(exercise._next.cells, 4, 1, 1)).mistake == "divisor too small"
    wide = practice("all-integer-step", seed=1)
    twofold = wide.check(stepped(wide._tableau.cells, 2, 1, 6)).message
    assert "towards 0" in twofold and "Or: You divided by the size of the most negative" in twofold


def test_closing_nodes():
    exercise = practice("close-nodes", seed=1)  # 2 and 5 are whole, with 34 and 44; 6 has 44
    assert exercise.check(7) and exercise.check("node 7") and exercise.check({7})
    assert exercise.check([6, 7]).mistake == "tie"
    assert exercise.check([7, 8]).mistake == "settled"
    assert exercise.check("none").mistake in ("closed too early", "wrong direction")
    assert exercise.check([0]).mistake == "unreadable"
    assert practice("close-nodes", seed=1, level=2).check([8]).mistake == "wrong direction"
    assert practice("close-nodes", seed=1, level=2).check([5, 8]).mistake == "no incumbent"
    assert practice("close-nodes", seed=1, level=3).check([4, 5, 8]).mistake == "bound not rounded"


def test_branch_and_bound():
    exercise = practice("branch-and-bound", problem=PALLETS)
    assert exercise.check((4, 4)) and exercise.check("y = 4, x = 4")
    assert "relaxation's optimum" in exercise.check((5.5, 3)).message
    assert exercise.check((6, 3)).mistake == "infeasible"
    assert exercise.check((5, 3)).mistake == "stopped early"
    assert exercise.check((8, 1)).mistake == "not optimal"
    tied = practice("branch-and-bound", problem=LP("max x + y; 2x + 2y <= 3; int x, y"))
    assert tied.check((1, 0)) and tied.check((0, 1))


def test_logical_conditions():
    exercise = practice("logical-conditions", seed=1, level=2)
    first, second, third = (
        "pool + library <= 1 + clinic",
        "pool <= stadium + library",
        "stadium + pool <= 1",
    )
    assert exercise.check([first, second, third])
    assert exercise.check(f"min 0; {first}; pool <= 5 stadium + 5 library; stadium <= 1 - pool")
    assert exercise.check(f"{first}; {third}; pool - stadium <= k; pool - library <= 1 - k; bin k")
    for rows, mistake in [
        (["pool + library <= 2 clinic", second, third], "and for or"),
        ([first, "stadium + library <= 2 pool", third], "turned round"),
        ([first, second, "stadium + pool = 1"], "exactly one"),
        ([first, second], "allows too much"),
        ([first, second, third, "clinic = 1"], "forbids too much"),
        ([first, second, "stadium + pol <= 1"], "unreadable"),
    ]:
        assert exercise.check(rows).mistake == mistake
    staff = practice("logical-conditions", seed=1, level=3)
    rows = "bridge <= library + pool; workers <= 9 + 100 theatre; workers <= 14 library"
    assert staff.check(f"{rows}; workers >= 4 library")
    assert staff.check(f"{rows}; workers >= 4").mistake == "not switched off"
    assert staff.check(f"{rows.replace('100', '')}; workers >= 4 library").mistake == "M too small"


def test_the_school_trip():
    exercise = question("school-trip")
    model = "min 48 c + 23 m; 5 c + 2 m >= 22.1; c + m <= 7; c <= 4; int c, m"
    for old, new, mistake in [
        ("", "", ""),
        ("; int c, m", "", "not whole"),
        ("min", "max", "objective"),
        ("c <= 4; ", "", "allows too much"),
        (">= 22.1", "= 23", "forbids too much"),
    ]:
        text = model.replace(old, new).replace(" c", " coaches").replace(" m", " minibuses")
        assert exercise.check(text).mistake == mistake


def test_programs():
    divided, packed = question("divided-row"), question("knapsack-value")
    assert divided.check(lambda row, by: [a // by for a in row])
    assert divided.check(lambda row, by: [int(a / by) for a in row]).mistake == "rounded towards 0"
    assert divided.check(lambda row, by: [a // int(by) for a in row]).mistake == "whole divisor"

    def recursive(values, weights, limit):
        if not values:
            return 0
        rooms = [(0, limit), (values[0], limit - weights[0])]
        return max(v + recursive(values[1:], weights[1:], c) for v, c in rooms if c >= 0)

    assert packed.check(recursive)
    assert packed.check(lambda v, w, limit: v[0] * (limit // w[0])).mistake == "item reused"


def test_a_divided_row_may_be_a_tuple():
    assert question("divided-row").check(lambda row, divisor: tuple(a // divisor for a in row))
