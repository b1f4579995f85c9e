"""The lectures' worked examples, cell by cell."""

from fractions import Fraction

import pytest

from ortools_lite.linear import LP, Row, Tableau, simplex
from tests.problems import (
    BAD_START,
    BEALE,
    GARDEN,
    METHODS,
    ROOF,
    TWO_PIVOTS,
    numbers,
    path,
    pivots,
    point,
)


def holds(tableau, columns, rows, cells):
    assert (tableau.nonbasic, tableau.basic) == (tuple(columns.split()), tuple(rows.split()))
    assert tableau.cells == numbers(cells)
    return True


def test_gardener():
    result = simplex(GARDEN)
    _, first, second = (step.state for step in result.trace)
    assert holds(
        first, "soil vegetables", "land money flowers", "-1 1 -40; -9 6 -180; 1 0 -60; 20 -10 -1200"
    )
    assert holds(
        second,
        "soil money",
        "land vegetables flowers",
        "1/2 -1/6 -10; -3/2 1/6 -30; 1 0 -60; 5 5/3 -1500",
    )
    assert (result.value, result.x, result.duals, result.slacks) == (
        1500,
        (60, 30),
        point("0 5/3 5"),
        (10, 0, 0),
    )


def test_gardener_with_rows_in_the_order_of_the_slides():
    result = simplex(LP("min -20x1 - 10x2; x1 + x2 <= 100; x1 <= 60; 9x1 + 6x2 <= 720"))
    assert holds(
        result.state, "u2 u3", "u1 x1 x2", "1/2 -1/6 -10; 1 0 -60; -3/2 1/6 -30; 5 5/3 -1500"
    )
    assert result.duals == point("0 -5 -5/3")


def test_two_pivots():
    result = simplex(TWO_PIVOTS)
    assert holds(result.trace[1].state, "x1 u1", "x2 u2 u3", "-1 1 -2; -1 3 -9; 5 -3 -6; -8 5 -10")
    assert holds(
        result.state,
        "u3 u1",
        "x2 u2 x1",
        "1/5 2/5 -16/5; 1/5 12/5 -51/5; 1/5 -3/5 -6/5; 8/5 1/5 -98/5",
    )
    assert path(result) == [(0, 0), (0, 2), point("6/5 16/5")]
    assert result.duals == point("-1/5 0 -8/5")


def test_the_same_as_equations_and_as_a_full_tableau():
    state = simplex(TWO_PIVOTS).trace[1].state
    assert state.with_layout("full").cells == numbers(
        "-1 1 1 0 0 2; -1 0 3 1 0 9; 5 0 -3 0 1 6; -8 0 5 0 0 10"
    )
    assert state.with_layout("equations").cells[-1] == numbers("8 0 -5 0 0 -10")[0]


def test_pivoted_block_holds_the_inverse():
    tableau = TWO_PIVOTS.tableau().pivot("x1", "u1").pivot("x2", "u2")
    assert [row[:2] for row in tableau.cells[:2]] == numbers(
        "-3 -1; -2 -1"
    )  # of [[-1, 1], [2, -3]]


def test_phase_one_that_protects_the_good_rows():
    result = simplex(BAD_START)
    states = [step.state for step in result.trace]
    assert holds(states[1], "u3 x2", "u1 u2 x1", "3/2 1/2 -3; 1 -2 2; 1/2 1/2 -2; 5/2 1/2 -10")
    assert states[1].with_layout("full").cells[:3] == numbers(
        "0 1/2 1 0 3/2 3; 0 -2 0 1 1 -2; 1 1/2 0 0 1/2 2"
    )
    assert holds(states[2], "u3 x1", "u1 u2 x2", "1 -1 -1; 3 4 -6; 1 2 -4; 2 -1 -8")
    assert holds(
        states[3], "u3 u2", "u1 x1 x2", "7/4 1/4 -5/2; 3/4 1/4 -3/2; -1/2 -1/2 -1; 11/4 1/4 -19/2"
    )
    assert path(result) == [(0, 0), (2, 0), (0, 4), point("3/2 1")]


def test_phase_one_that_works_upwards():
    result = simplex(BAD_START, phase_one="repair-upwards")
    assert result.trace[2].move.ratios == {"u2": 1, "x1": 4}
    assert holds(
        result.state,
        "u3 u2",
        "u1 x2 x1",
        "7/4 1/4 -5/2; -1/2 -1/2 -1; 3/4 1/4 -3/2; 11/4 1/4 -19/2",
    )
    assert path(result) == [(0, 0), (2, 0), point("3/2 1")]


def most_negative(tableau, rates):
    return min(rates, key=rates.get)


def test_phase_one_with_the_most_negative_entry():
    assert path(simplex(BAD_START, rule=most_negative)) == [(0, 0), (0, 4), point("3/2 1")]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("text", "status", "value"),
    [
        ("min x; x <= -1", "infeasible", None),
        ("min x; x <= 4", "optimal", 0),
        ("min -x; 2x <= 4", "optimal", -2),
        ("min x; -x <= -1", "optimal", 1),
        ("min -x; -x <= -1", "unbounded", None),
        ("min x; -x <= 3", "optimal", 0),
        ("min -x; -x <= 3", "unbounded", None),
        (
            "min 300x + 200y; 0.6x + 0.3y >= 3; 0.4x + 0.5y >= 4; y >= 0",
            "optimal",
            Fraction(5500, 3),
        ),
        ("max x + y; x <= 1; y >= 0", "unbounded", None),
        ("max x; x <= y; y <= 1; y >= 0", "optimal", 1),
        ("min x + 2y; -x - y <= 2; x - y <= 4; y free", "optimal", -5),
        ("min x + y; x + y = 1; x + y = 2; y >= 0", "infeasible", None),
    ],
)
def test_small_cases(text, status, value, method):
    result = simplex(LP(text + "; x >= 0"), phase_one=method)
    assert result.status == status
    assert result.verify()
    assert value is None or result.value == value


def test_equation_split_into_two_rows():
    result = simplex(LP("min -20x1 - 10x2; x1 + x2 = 100; 9x1 + 6x2 <= 720; x1 <= 60"))
    assert (result.x, result.value, result.steps) == ((40, 60), -1400, 4)
    assert path(result)[-1] == path(result)[-2]


def test_beale_cycles_and_is_rescued():
    loop = [("x1", "u1"), ("x2", "u2"), ("x3", "x1"), ("x4", "x2"), ("u1", "x3"), ("u2", "x4")]
    stopped = simplex(BEALE, on_cycle="stop")
    assert (stopped.status, pivots(stopped)) == ("cycling", loop)
    result = simplex(BEALE)
    assert pivots(result)[:6] == loop
    assert "basis of step 0 again" in result.trace[6].note
    assert "Bland" in result.trace[6].note
    assert (result.value, result.x) == (Fraction(-5, 4), (1, 0, 1, 0))
    assert pivots(simplex(BEALE, rule="bland")) == [*loop[:4], ("x1", "u3"), ("u1", "x4")]
    assert pivots(simplex(BEALE, rule="lexicographic")) == [("x1", "u2"), ("x3", "u3")]


def test_phase_one_can_cycle_too():
    lp = LP.from_parts(BEALE.variables, [*BEALE.rows, Row("goal", BEALE.objective, upper=-1)], {})
    assert simplex(lp, rule=most_negative, on_cycle="stop").status == "cycling"
    assert simplex(lp, rule=most_negative).verify()


@pytest.mark.parametrize("n", range(2, 7))
def test_klee_minty(n):
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    cube = LP.from_arrays(
        [10 ** (n - 1 - j) for j in range(n)], rows, [100**i for i in range(n)], maximize=True
    )
    counts = [
        simplex(cube, rule=rule).steps
        for rule in ("dantzig", "first-column", "greatest-improvement", "bland")
    ]
    assert counts == [2**n - 1, 2**n - 1, 1, [3, 5, 9, 15, 25][n - 2]]
    assert simplex(cube).value == 100 ** (n - 1)


def test_shoe_factory_in_the_maximising_layout():
    shoes = LP(
        "max 16x1 + 32x2; y1: 20x1 + 10x2 <= 8000; y2: 4x1 + 5x2 <= 2000; y3: 6x1 + 15x2 <= 4500"
    )
    result = simplex(shoes, rule="first-column", layout="condensed-max")
    states = [step.state for step in result.trace]
    assert holds(
        states[0], "x1 x2", "y1 y2 y3", "-20 -10 -8000; -4 -5 -2000; -6 -15 -4500; 16 32 0"
    )
    assert holds(
        states[1], "y1 x2", "x1 y2 y3", "-1/20 -1/2 -400; 1/5 -3 -400; 3/10 -12 -2100; -4/5 24 6400"
    )
    assert holds(
        states[2],
        "y1 y2",
        "x1 x2 y3",
        "-1/12 1/6 -1000/3; 1/15 -1/3 -400/3; -1/2 4 -500; 4/5 -8 9600",
    )
    assert holds(
        states[3], "y3 y2", "x1 x2 y1", "1/6 -1/2 -250; -2/15 1/5 -200; -2 8 -1000; -8/5 -8/5 10400"
    )
    assert result.duals == point("0 8/5 8/5")
    assert path(simplex(shoes)) == [(0, 0), (0, 300), (250, 200)]


def test_box_with_a_roof_stalls():
    result = simplex(ROOF, layout="condensed-max")
    assert path(result)[1:] == [(0, 0, 1), (0, 0, 1), (1, 1, 2), (1, 1, 2)]
    assert [step.state.cells[-1] for step in result.trace][1:] == numbers(
        "4 2 -3 3; -4 6 1 3; 2 -3 -2 9; -2 -1 0 9"
    )
    assert (result.state.nonbasic, result.state.basic) == (
        ("y4", "y3", "y5"),
        ("y1", "y2", "x2", "y6", "x3", "x1"),
    )
    assert [row[-1] for row in result.state.cells[:-1]] == [-1, -1, -1, 0, -2, -1]


WAGONS = LP("max x1 + 3x2 - 229; y1: x1 + x2 <= 18; y2: x1 <= 11; y3: x2 <= 10; y4: x1 + x2 >= 9")


def test_wagons_with_one_auxiliary_variable():
    result = simplex(WAGONS, phase_one="auxiliary", layout="condensed-max")
    states = [step.state for step in result.trace]
    assert holds(
        states[1],
        "y4 x1 x2",
        "y1 y2 y3 x0",
        "1 -2 -2 -27; 1 -2 -1 -20; 1 -1 -2 -19; 1 -1 -1 -9; 0 1 3 -229; -1 1 1 -9",
    )
    assert holds(states[3], "y4 x2", "y1 y2 y3 x1", "-1 0 -9; -1 1 -2; 0 -1 -10; 1 -1 -9; 1 2 -220")
    assert path(result)[3:] == [(9, 0), (0, 9), (0, 10), (8, 10)]
    assert [state.value for state in states[3:]] == [-220, -202, -199, -191]


def test_wagons_with_the_auxiliary_variable_left_free():
    start = Tableau(
        "x0 x1 x2; y1 1 -1 -1 -27; y2 1 -1 0 -20; y3 1 0 -1 -19; y4 1 1 1 0; f -1 0 0 -9",
        layout="condensed-max",
    )
    first = start.pivot("x0", "y4")
    assert first.cells == numbers("1 -2 -2 -27; 1 -2 -1 -20; 1 -1 -2 -19; 1 -1 -1 0; -1 1 1 -9")
    second = first.pivot("x1", "y2")
    assert (second.x, second.value) == ((-10, 10, 0), 1)


def test_breakfast():
    text = "min 3.8x1 + 4.2x2; 0.1x1 + 0.25x2 >= 1; x1 + 0.25x2 >= 5; 110x1 + 120x2 >= 400"
    result = simplex(LP(text), phase_one="auxiliary", rule="first-column")
    assert next(step.state.x for step in result.trace if step.state.feasible) == (10, 0)
    assert (result.x, result.value, result.duals) == (
        point("40/9 20/9"),
        Fraction(236, 9),
        point("130/9 106/45 0"),
    )
    assert simplex(LP(text + "; 3.8x1 + 4.2x2 <= 15"), phase_one="auxiliary").status == "infeasible"


def test_raw_materials_and_pallets():
    result = simplex(LP("min 300x + 200y; 0.6x + 0.3y >= 3; 0.4x + 0.5y >= 4"))
    assert (result.x, result.duals) == (point("5/3 20/3"), point("3500/9 500/3"))
    pallets = LP("max 11x + 15y; 2x + 3y <= 20; 400x + 500y <= 3700; int x, y")
    assert simplex(pallets.relaxation()).x == point("11/2 3")
    lattice = [(x, y) for x in range(11) for y in range(8) if (x, y) in pallets.region()]
    assert (len(lattice), max(lattice, key=pallets.value)) == (42, (4, 4))


PLAN = LP("max 120x1 + 40x2; x3: x1 + x2 <= 100; x4: 4x1 + x2 <= 160; x5: 20x1 + 10x2 <= 1100")


def test_production_plan_solved_for_the_basic_variables():
    result = simplex(PLAN, layout="condensed-solved", ties="index")
    assert result.trace[1].move.ratios == {"x3": 100, "x4": 40, "x5": 55}
    assert holds(
        result.trace[1].state,
        "x4 x2",
        "x3 x1 x5",
        "1/4 -3/4 60; -1/4 -1/4 40; 5 -5 300; 30 -10 -4800",
    )
    assert holds(
        result.state, "x4 x5", "x3 x1 x2", "-1/2 3/20 15; -1/2 1/20 25; 1 -1/5 60; 20 2 -5400"
    )
    assert (result.state.values, result.duals) == ((25, 60, 15, 0, 0), (0, 20, 2))
    assert (
        PLAN.tableau(basis=["x3", "x1", "x2"], layout="condensed-solved").cells
        == result.state.cells
    )
    assert pivots(simplex(PLAN, pivots=["x2"])) == [("x2", "x3"), ("x1", "x5"), ("x3", "x4")]


def shortfalls(result):
    return [step.state.cells[-1][-1] for step in result.trace if "a1" in step.state.values]


def test_nonnegative_solution_of_equations():
    lp = LP.from_arrays([0] * 5, A_eq=[[5, 1, 6, 0, -5], [7, 1, 2, -1, -2]], b_eq=[2, 5])
    result = simplex(lp, phase_one="two-phase", ties="index")
    assert pivots(result) == [("x1", "a1"), ("x5", "a2")]
    assert shortfalls(result) == [7, Fraction(11, 5), 0]
    assert set(lp.region().vertices) == {result.x, lp.region()._point((0, 7, 0, 0, 1))}
    assert result.x == point("21/25 0 0 0 11/25")


def test_prices_from_the_last_tableau():
    result = simplex(LP("max x1 + 3x2 + x3; x4: 5x1 + 3x2 <= 3; x5: x1 + 2x2 + 4x3 <= 4"))
    assert pivots(result) == [("x2", "x4"), ("x3", "x5")]
    assert (result.state.costs, result.duals) == (point("41/12 5/6 1/4"), point("5/6 1/4"))


def test_two_phases():
    lp = LP("min 4x1 + x2 + x3; 2x1 + x2 + 2x3 = 4; 3x1 + 3x2 + x3 = 3")
    result = simplex(lp, phase_one="two-phase", ties="index")
    assert pivots(result) == [("x1", "a2"), ("x3", "a1"), ("x2", "x1")]
    assert shortfalls(result) == [7, 2, 0]
    vertex = result.trace[3].state
    assert (vertex.x, vertex.value, vertex.costs) == (
        point("1/2 0 3/2"),
        Fraction(7, 2),
        {"x2": Fraction(-13, 4)},
    )
    assert (result.x, result.value, result.duals) == (
        point("0 2/5 9/5"),
        Fraction(11, 5),
        point("2/5 1/5"),
    )
    assert lp.tableau(basis=["x3", "x1"]) == vertex


def test_beale_as_misprinted_does_not_cycle():
    lp = LP(BEALE.to_text().replace("- 1/2 x3 + 3 x4", "- 1/3 x3 + 3 x4"))
    result = simplex(lp, ties="index", on_cycle="stop")
    assert pivots(result) == [("x1", "u1"), ("x2", "u2"), ("x3", "x1"), ("u1", "x2"), ("x1", "u3")]
    assert result.x == point("2/3 0 1 0")


def test_other_exits():
    escape = simplex(LP("max x1 + x2; x1 - x2 <= 1")).certificate
    assert (escape.point, escape.ray) == ((1, 0), (1, 1))
    assert (
        shortfalls(simplex(LP("min x1; x1 + x2 = 1; x1 + x2 = 2"), phase_one="two-phase"))[-1] == 1
    )
    redundant = simplex(LP("min x1; x1 + x2 = 1; 2x1 + 2x2 = 2"), phase_one="two-phase")
    assert len(redundant.state.basic) == 1
    assert any("is dropped" in step.note for step in redundant.trace)
    stuck = simplex(
        LP("min x1 + 2x2 - x3; x1 + x2 + x3 = 1; x1 + x2 - x3 = 1"), phase_one="two-phase"
    )
    assert (pivots(stuck), stuck.x, stuck.value) == ([("x1", "a1"), ("x3", "a2")], (1, 0, 0), 1)
