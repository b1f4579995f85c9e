"""More of the lectures' worked examples: the side remarks, and the runs under other rules."""

import math
from fractions import Fraction
from itertools import combinations, permutations

import pytest

from ortools_lite.linear import (
    LP,
    assignment,
    bases,
    chebyshev_fit,
    dual_simplex,
    maximum_flow,
    optimal_set,
    parametric,
    remez,
    revised_simplex,
    simplex,
    transport,
)
from tests.linear.test_applications import NETWORK
from tests.linear.test_variants import CHVATAL, klee_minty
from tests.problems import BAD_START, BEALE, GARDEN, ROOF, TWO_PIVOTS, numbers, path, pivots, point


def values(result):
    return [step.state.value for step in result.trace[1:]]


def places(result):
    """Each pivot as (column, row) of the tableau before it, counted from 1."""
    return [
        (before.state.nonbasic.index(enter) + 1, before.state.basic.index(leave) + 1)
        for before, (enter, leave) in zip(result.trace, pivots(result), strict=False)
    ]


def garden(flowers=20, vegetables=10, limits=(100, 720, 60), money=(9, 6), soil=1):
    rows = [[1, 1], list(money), [soil, 0]]
    return LP.from_arrays([-flowers, -vegetables], rows, list(limits))


def test_the_three_candidates_of_the_first_step():
    after = [TWO_PIVOTS.tableau().pivot("x2", row) for row in ("u1", "u2", "u3")]
    assert [(t.x, t.feasible) for t in after] == [((0, 2), True), ((0, -1), False), ((0, 4), False)]
    assert simplex(TWO_PIVOTS).slacks == point("0 51/5 0")


def test_slacks_and_prices_after_a_bad_start():
    result = simplex(BAD_START)
    assert (result.slacks, result.duals) == (point("5/2 0 0"), point("0 -1/4 -11/4"))


def test_the_slides_count_ten_candidates_of_which_nine_cross():
    assert (len(list(bases(GARDEN))), len(GARDEN.region().vertices)) == (9, 5)


def test_beales_labels_are_back_in_place_only_after_two_rounds():
    start = tableau = BEALE.tableau()
    loop = pivots(simplex(BEALE, on_cycle="stop"))
    seen = []
    for pivot in loop * 2:
        tableau = tableau.pivot(*pivot)
        seen.append((tableau.nonbasic, tableau.basic, tableau.cells))
    assert seen.index((start.nonbasic, start.basic, start.cells)) == 11


def test_beale_with_the_slacks_numbered_first():
    def index(name):
        return name[0] == "x", name

    tableau, count = BEALE.tableau(), 0
    while legal := tableau.legal_pivots():
        tableau = tableau.pivot(*min(legal, key=lambda p: (index(p.enter), index(p.leave))))
        count += 1
    assert (count, tableau.value) == (6, Fraction(-5, 4))


def test_beales_prices_and_the_lexicographic_rule_on_the_misprint():
    assert simplex(BEALE, rule="lexicographic").duals == point("0 -3/2 -5/4")
    lp = LP(BEALE.to_text().replace("- 1/2 x3 + 3 x4", "- 1/3 x3 + 3 x4"))
    result = simplex(lp, rule="lexicographic")
    assert (pivots(result), result.value) == ([("x1", "u2"), ("x3", "u3")], -1)


def test_the_point_of_the_second_cycling_example():
    assert simplex(CHVATAL).x == (1, 0, 1, 0)


def test_the_path_over_the_cube():
    result = simplex(klee_minty(3))
    corners = "1 0 0; 1 80 0; 0 100 0; 0 100 8000; 1 80 8200; 1 0 9800; 0 0 10000"
    assert path(result)[1:] == list(map(tuple, numbers(corners)))
    assert values(result) == [100, 900, 1000, 9000, 9100, 9900, 10000]


def test_the_herbs_last_value():
    herbs = simplex(GARDEN).state.with_column("herbs", 8, {"land": 1, "money": 3})
    assert simplex(herbs).value == 1560


def test_both_sides_empty():
    lp = LP("min -x1 - x2; x1 - x2 >= 1; -x1 + x2 >= 1")
    assert {method(p).status for method in (simplex, dual_simplex) for p in (lp, lp.dual())} == {
        "infeasible"
    }


@pytest.mark.parametrize("rule", ["dantzig", "greatest-improvement"])
def test_the_shoe_factory_in_two_pivots(rule):
    shoes = LP("max 16x1 + 32x2; 20x1 + 10x2 <= 8000; 4x1 + 5x2 <= 2000; 6x1 + 15x2 <= 4500")
    result = simplex(shoes, rule=rule)
    assert (places(result), values(result)) == ([(2, 3), (1, 2)], [9600, 10400])


def test_the_roof_under_three_rules():
    assert places(simplex(ROOF)) == [(3, 5), (1, 6), (2, 3), (1, 4)]
    total = simplex(ROOF, rule="greatest-improvement", layout="condensed-max")
    assert places(total) == [(2, 2), (3, 4), (1, 1), (2, 3)]
    assert path(total)[1:] == [(0, 2, 0), (0, 2, 1), (2, 2, 1), (2, 2, 1)]
    assert [step.state.cells[-1] for step in total.trace[1:]] == numbers(
        "1 -2 3 4; 1 1 -3 7; -1 1 -3 9; 0 -1 -2 9"
    )
    first = simplex(ROOF, rule="first-column")
    assert (places(first), values(first)) == ([(1, 1), (2, 2), (3, 3), (1, 4)], [2, 6, 9, 9])


@pytest.mark.parametrize("cap", ["x1 <= 10; x2 <= 20", "3.8x1 + 4.2x2 <= 100"])
def test_caps_do_not_change_the_breakfast(cap):
    text = "min 3.8x1 + 4.2x2; 0.1x1 + 0.25x2 >= 1; x1 + 0.25x2 >= 5; 110x1 + 120x2 >= 400"
    assert simplex(LP(f"{text}; {cap}"), phase_one="auxiliary").x == point("40/9 20/9")


@pytest.mark.parametrize(
    ("costs", "supply", "demand"),
    [("5 4 9; 7 8 10", [18, 12], [11, 10, 9]), ("8 6 10; 9 5 7", [11, 14], [10, 8, 7])],
)
def test_the_transport_plans_are_unique(costs, supply, demand):
    assert len(optimal_set(transport(numbers(costs), supply, demand).problem).vertices) == 1


def test_the_recruits():
    scores = [[5, 4, 7], [6, 7, 3], [8, 11, 2]]
    assert assignment(scores, maximize=True).pairs == {1: 3, 2: 1, 3: 2}
    totals = [sum(row[j] for row, j in zip(scores, p, strict=True)) for p in permutations(range(3))]
    assert (assignment(scores).value, sorted(totals)) == (12, [12, 14, 15, 19, 22, 24])


def test_all_minimum_cuts_of_the_passenger_network():
    sides = [{0, *others} for k in range(4) for others in combinations((1, 2, 3), k)]
    value = maximum_flow(NETWORK, 0, 4).value
    assert [
        side
        for side in sides
        if sum(c for (a, b), c in NETWORK.items() if a in side and b not in side) == value
    ] == [{0}, {0, 2}, {0, 2, 3}]


def test_the_line_between_a_triangle_and_a_point():
    plane = LP("max x1 + x2; x1 + x2 <= 1").region().separate((2, 2))
    assert (plane.nearest, plane.normal, plane.limit) == (point("1/2 1/2"), (1, 1), 1)


@pytest.mark.parametrize(
    ("lp", "basis", "inverse", "prices"),
    [
        (garden(), ["x1", "x2", "u1"], "0 0 1; 0 1/6 -3/2; 1 -1/6 1/2", "0 -5/3 -5"),
        (TWO_PIVOTS, ["x1", "x2", "u2"], "-3/5 0 1/5; 2/5 0 1/5; 12/5 1 1/5", "-1/5 0 -8/5"),
    ],
)
def test_the_inverses_of_the_optimal_bases(lp, basis, inverse, prices):
    state = revised_simplex(lp, basis=basis).state
    rows = dict(zip(state.basic, state.inverse, strict=True))
    assert ([list(rows[name]) for name in basis], state.prices) == (numbers(inverse), point(prices))


@pytest.mark.parametrize(
    ("changed", "ends", "value"),
    [
        (lambda d: garden(flowers=20 - d), "-50 5", lambda d: -1500 + 60 * d),
        (lambda d: garden(vegetables=10 - d), "-10/3 10", lambda d: -1500 + 30 * d),
        (lambda d: garden(limits=(100 + d, 720, 60)), "-10 50", lambda d: -1500),
        (lambda d: garden(limits=(100, 720 + d, 60)), "-180 60", lambda d: -1500 - 5 * d / 3),
        (lambda d: garden(limits=(100, 720, 60 + d)), "-20 20", lambda d: -1500 - 5 * d),
        (lambda d: garden(money=(9 + d, 6)), "-1 3", lambda d: -1500 + 100 * d),
        (lambda d: garden(money=(9, 6 + d)), "-3/2 50", lambda d: -1200 - 1800 / (6 + d)),
        (lambda d: garden(soil=1 + d), "-1/4 1/2", lambda d: -1200 - 300 / (1 + d)),
    ],
)
def test_the_gardens_value_within_each_range(changed, ends, value):
    low, high = point(ends)
    for d in (low, (low + high) / 2, high):
        assert simplex(changed(d)).value == value(d)


def test_the_gardens_value_as_a_function_of_the_money():
    curve = parametric(garden(limits=(100, 0, 60)), right_sides={"u2": 1})
    lines = [[piece.constant, piece.slope] for piece in curve.pieces[1:]]
    assert lines == numbers("0 -20/9; -300 -5/3; -1600 0")


def test_the_values_on_the_way_to_the_prices():
    result = simplex(LP("max x1 + 3x2 + x3; 5x1 + 3x2 <= 3; x1 + 2x2 + 4x3 <= 4"))
    assert (values(result), result.x) == ([3, Fraction(7, 2)], point("0 1 1/2"))


def test_the_fits_through_their_small_duals():
    def small_dual(points, data, degree):
        table = [[t**k for t in points] for k in range(degree + 1)] + [data]
        rows = [[*row, *(-a for a in row)] for row in table]
        right = [0] * (degree + 1) + [1]
        return simplex(LP.from_arrays([1] * 2 * len(points), A_eq=rows, b_eq=right))

    z = list(small_dual([0, 1, 2], [0, 1, 4], 1).x)
    assert tuple(a - b for a, b in zip(z[:3], z[3:], strict=True)) == point("1/2 -1 1/2")
    points = point("-1 -1/2 0 1/2 1")
    result = small_dual(points, list(map(abs, points)), 2)
    assert (result.value, result.duals) == (8, (-1, 0, -8, 8))
    assert chebyshev_fit(points, abs, degree=2).errors == point("-1/8 1/8 -1/8 1/8 -1/8")


def test_without_haars_condition_a_whole_interval_is_best():
    fit = chebyshev_fit([0, 0.5, 1], [1, 1, 1], functions=[lambda t: t])
    assert {vertex[0] for vertex in optimal_set(fit.problem).vertices} == {0, 2}
    powers = [lambda t: t, lambda t: t * t]
    assert [
        chebyshev_fit(ts, abs, functions=powers).is_haar_system for ts in ([0, 1, 2], [1, 2, 3])
    ] == [
        False,
        True,
    ]


def test_the_gaps_of_remez_on_a_parabola():
    result = remez(math.exp, (0, 1), degree=2)
    gaps = [f"{step.state.norm - step.state.level:.0e}" for step in result.trace[:3]]
    assert (gaps, round(result.value, 6)) == (["2e-03", "1e-05", "8e-10"], 0.008756)


def test_the_air_bases_and_the_passengers_have_one_best_plan():
    costs = [[938, 1030, 824, 136, 995], [346, 1818, 1416, 806, 296], [905, 1795, 1590, 716, 854]]
    plans = optimal_set(transport(costs, [8, 5, 8], [3, 5, 5, 5, 3]).problem).vertices
    assert list(map(tuple, plans)) == [(0, 3, 5, 0, 0, 3, 0, 0, 0, 2, 0, 2, 0, 5, 1)]
    flows = optimal_set(maximum_flow(NETWORK, 0, 4).problem).vertices
    assert list(map(tuple, flows)) == [(2, 3, 1, 0, 0, 2, 1, 2, 2)]
