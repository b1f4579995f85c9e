from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from ortools_lite import InputError, NoSolutionError, Status
from ortools_lite.core.vector import Vector
from ortools_lite.linear import LP, Variable, bases, simplex
from tests.problems import (
    BAD_START,
    GARDEN,
    METHODS,
    RULES,
    by_highs,
    pivots,
    point,
    random_problem,
)


def test_every_method_and_rule_agrees_with_highs():
    seen = Counter()
    for seed in range(400):
        lp = random_problem(seed)
        status, value = by_highs(lp)
        seen[status] += 1
        for k, method in enumerate(METHODS):
            for rule in {"dantzig", RULES[(seed + k) % len(RULES)]}:
                result = simplex(
                    lp, phase_one=method, rule=rule, seed=seed, ties=["position", "index"][seed % 2]
                )
                assert result.status == status, (lp, method, rule)
                assert result.verify(), (lp, method, rule)
                assert value is None or result.value == pytest.approx(value)
    assert min(seen[status] for status in ("optimal", "infeasible", "unbounded")) > 60


def test_any_basis_and_any_tableau_of_a_run_can_be_the_start():
    for seed in range(120):
        lp = random_problem(seed, variables=3, rows=3)
        method = METHODS[seed % len(METHODS)]
        expected = simplex(lp, phase_one=method)
        try:
            starts = [lp.tableau(basis=tableau.basic) for tableau in bases(lp)[:6]]
        except InputError:
            assert expected.status == "infeasible"
            continue
        for start in starts + [step.state for step in expected.trace]:
            result = simplex(start, phase_one=method)
            assert (result.status, result.problem) == (expected.status, lp)
            assert result.verify()


def test_default_method_makes_only_legal_pivots_and_spoils_no_row():
    for seed in range(200):
        trace = simplex(random_problem(seed)).trace
        for before, after in pairwise(trace):
            assert before.state.check_pivot(after.move.enter, after.move.leave)
            assert set(after.state.violated) <= set(before.state.violated)
            assert after.state.pivot(after.move.leave, after.move.enter) == before.state


@pytest.mark.parametrize("method", METHODS)
class TestInputsThatBreakOtherSolvers:
    def test_empty_system_with_a_free_variable(self, method):
        result = simplex(LP("min x; x + y = 2; x + 3y = 0; x free"), phase_one=method)
        assert result.status == "infeasible"
        assert result.verify()

    def test_row_of_zeros(self, method):
        result = simplex(LP("min x + 2y; 0x + 0y = 5; x + y = 3"), phase_one=method)
        assert [weight != 0 for weight in result.certificate.multipliers] == [True, False]
        assert result.verify()

    def test_no_rows(self, method):
        assert simplex(LP("min -3x + y"), phase_one=method).certificate.ray == (1, 0)
        assert simplex(LP("min 3x + y"), phase_one=method).x == (0, 0)

    @pytest.mark.parametrize("names", ["x y", "u1 u2", "a1 x0", "z w", "x' x''", "M s1"])
    def test_names_like_ours(self, method, names):
        x, y = names.split()
        lp = LP(f"max 3{x} + 5{y}; {x} + 2{y} <= 8; 3{x} + {y} <= 9; {x} + {y} >= 1; {x} free")
        result = simplex(lp, phase_one=method)
        assert (result.x, result.value, result.duals) == ((2, 3), 21, point("12/5 1/5 0"))
        for step in result.trace:
            labels = [*step.state.basic, *step.state.nonbasic, lp.objective_name]
            assert len(set(labels)) == len(labels)
        assert LP(str(lp)) == lp

    def test_row_named_like_a_variable(self, method):
        result = simplex(LP("max x + y; x: x <= 2; y: x + 2y <= 8; x + y >= 1"), phase_one=method)
        assert (result.value, result.duals["x"]) == (5, Fraction(1, 2))

    def test_contradictory_limits(self, method):
        for lp in (LP("max x; 5 <= x + y <= 3"), LP.from_parts([Variable("x", 2, 1)], [], {})):
            result = simplex(lp, phase_one=method)
            assert result.status == "infeasible"
            assert result.verify()


def test_integer_variables_are_refused():
    lp = LP("max 5x + 4y; 3x + y <= 8; 2x + 4y <= 11; int x")
    assert [variable.integer for variable in lp.variables] == [True, False]
    with pytest.raises(InputError, match=r"x integer.*relaxation\(\)"):
        simplex(lp)
    assert simplex(lp.relaxation()).value == Fraction(173, 10)


@pytest.mark.parametrize(
    "text",
    [
        "max 2x + 3y; a: x + y <= {}; x - y >= -1",
        "min 2x + 3y; a: x + y >= {}; x <= 3",
        "min x - y; a: x + 2y = {}",
    ],
)
def test_duals_are_slopes_of_the_value(text):
    low, high = simplex(LP(text.format(5))), simplex(LP(text.format(6)))
    assert low.duals["a"] == high.value - low.value != 0


@pytest.mark.parametrize("text", ["max x", "max x; x + y <= -1"])
@pytest.mark.parametrize("field", ["x", "value", "duals", "slacks"])
def test_missing_solution_names_the_status(text, field):
    result = simplex(LP(text))
    with pytest.raises(NoSolutionError, match=result.status):
        getattr(result, field)


def doctored(result, **changes):
    old = result.certificate
    new = {
        k: Vector(zip(getattr(old, k).keys(), v, strict=True)) if isinstance(v, tuple) else v
        for k, v in changes.items()
    }
    return replace(result, certificate=replace(old, **new))


def test_verify_rejects_doctored_results():
    best, empty, endless = (
        simplex(GARDEN),
        simplex(LP("max x; x + y <= 1; x + y >= 2")),
        simplex(LP("max x; x - y <= 1")),
    )
    frauds = [
        doctored(best, value=1501),
        doctored(best, x=(75, 0)),
        doctored(best, x=(40, 60), value=1400),
        doctored(best, duals=(0, 0, 25)),
        doctored(best, duals=(-6, 3, -1)),
        replace(best, status=Status.INFEASIBLE),
        replace(best, problem=BAD_START),
        doctored(empty, multipliers=(0, 0)),
        doctored(empty, multipliers=(-1, 1)),
        doctored(empty, multipliers=(1, -2)),
        doctored(endless, ray=(1, 0)),
        doctored(endless, ray=(0, 1)),
        doctored(endless, point=(2, 0)),
        simplex(GARDEN, max_steps=1),
    ]
    assert all(result.verify() for result in (best, empty, endless))
    assert [bool(fraud.verify()) for fraud in frauds] == [False] * len(frauds)


def test_prescribed_pivots_may_leave_the_region():
    result = simplex(GARDEN, pivots=[("flowers", "land")])
    assert "makes money and soil negative" in result.trace[1].note
    assert result.value == 1500


def test_own_rule_may_choose_both_variables():
    result = simplex(BAD_START, rule=lambda tableau, rates: tableau.legal_pivots()[-1])
    assert pivots(result)[0] == BAD_START.tableau().legal_pivots()[-1]
    assert result.verify()


def test_random_rule_follows_its_seed():
    runs = [pivots(simplex(GARDEN, rule="random", seed=seed % 8)) for seed in range(16)]
    assert runs[:8] == runs[8:]
    assert len(set(map(tuple, runs))) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rule": "dantzing"}, "Did you mean 'dantzig'"),
        ({"layout": "wide"}, "no layout 'wide'"),
        ({"rule": lambda tableau, rates: "land"}, "one of the candidates"),
        ({"rule": lambda tableau, rates: ("flowers", "land")}, "wrong ratio"),
        ({"pivots": [("vegetables", "soil")]}, "Pivot 1 .* is 0"),
        ({"pivots": [("land", "flowers")]}, "in the basis already"),
        ({"pivots": "flowers"}, "must be a list"),
        ({"basis": ["flowers"]}, "has 3 variables"),
        ({"basis": ["flowers", "flowers", "land"]}, "twice"),
        ({"basis": ["vegetables", "land", "money"]}, "linearly dependent"),
        ({"basis": ["flower", "land", "money"]}, "Did you mean 'flowers'"),
        ({"max_steps": -1}, "max_steps"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        simplex(GARDEN, **options)


def test_text_instead_of_a_problem():
    with pytest.raises(InputError, match=r"LP\(\.\.\.\)"):
        simplex("max x")
