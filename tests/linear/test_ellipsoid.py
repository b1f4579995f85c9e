"""The ellipsoid method: the lectures' examples, and random problems beside the simplex method."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from ortools_lite import InputError, NoSolutionError
from ortools_lite.core.vector import Vector
from ortools_lite.linear import (
    LP,
    Ellipsoid,
    Inequalities,
    ellipsoid_search,
    khachiyan,
    moving_bound,
    simplex,
)
from tests.problems import GARDEN, random_problem

TRIANGLE = Inequalities([[-1, 0], [0, -1], [1, 1]], [-1, -1, 3], strict=True)
APART = Inequalities([[1, 1], [-1, -1]], [1, -2], strict=True)


def garden(target, strict=True):
    return Inequalities.from_lp(GARDEN, strict=strict).with_row((-20, -10), -target)


@pytest.mark.parametrize("n", [2, 3, 7])
@pytest.mark.parametrize("digits", ["float", 40])
def test_the_cut_of_the_unit_ball(n, digits):
    ball = Ellipsoid.ball([0] * n, 1, digits=digits)
    half = ball.cut([-1] + [0] * (n - 1))
    assert list(map(float, half.centre)) == pytest.approx([1 / (n + 1)] + [0] * (n - 1))
    axes = [n * n / (n + 1) ** 2] + [n * n / (n * n - 1)] * (n - 1)
    assert np.array(half.matrix, dtype=float) == pytest.approx(np.diag(axes))
    factor = 2 ** (half.log2_volume - ball.log2_volume)
    assert factor == pytest.approx(math.sqrt(math.prod(axes)))
    assert factor < math.exp(-1 / (2 * (n + 1)))


@pytest.mark.parametrize("n", [1, 2, 4])
@pytest.mark.parametrize("depth", [0, 0.3, 0.8])
def test_the_next_ellipsoid_holds_what_the_cut_keeps(n, depth):
    rng = np.random.default_rng(n)
    M, a = np.tril(rng.integers(1, 5, (n, n))), rng.integers(1, 5, n)
    limit = -depth * np.linalg.norm(M.T @ a)
    after = Ellipsoid([0] * n, M @ M.T).cut(a, limit)
    rim = rng.normal(size=(20_000, n))
    rim = rim / np.linalg.norm(rim, axis=1)[:, None] @ M.T
    kept, B = rim[rim @ a <= limit] - np.array(after.centre, float), np.array(after.matrix, float)
    assert 0.99 < np.sum(kept @ np.linalg.inv(B) * kept, axis=1).max() <= 1 + 1e-9
    assert after.log2_volume == pytest.approx(Ellipsoid([0] * n, B).log2_volume)


@pytest.mark.parametrize(
    ("system", "length", "bound", "steps", "centre"),
    [
        (TRIANGLE, 12, 432, 48, (1.49233, 1.10928)),
        (Inequalities.from_lp(GARDEN, strict=True), 40, 1440, 174, (1.89137, 56.85886)),
        (garden(1499), 60, 2160, 327, (59.95362, 30.00271)),
    ],
)
def test_the_lectures_constants(system, length, bound, steps, centre):
    result = ellipsoid_search(system)
    assert (system.input_length, system.step_bound, result.steps) == (length, bound, steps)
    assert list(result.state.x) == pytest.approx(centre, abs=1e-5)
    assert result.verify()
    assert not replace(result, certificate=Vector(dict.fromkeys(system.names, -1))).verify()


@pytest.mark.parametrize(("system", "few", "enough"), [(APART, 100, 200), (garden(1500), 60, 120)])
def test_a_breakdown_is_no_verdict(system, few, enough):
    for digits in ("float", few):
        result = ellipsoid_search(system, digits=digits)
        assert (result.status, bool(result.verify())) == ("breakdown", False)
    result = ellipsoid_search(system, digits=enough)
    assert (result.status, result.steps) == ("infeasible", system.step_bound)
    assert result.verify()
    assert len(result.certificate.multipliers) == len(system.b)
    first_only = replace(result.certificate, multipliers=(1, *[0] * (len(system.b) - 1)))
    assert not replace(result, certificate=first_only).verify()


def test_the_guarded_variant_reaches_its_limit():
    result = ellipsoid_search(APART, guarded=True, trace=False)
    assert (result.status, result.steps) == ("infeasible", 900)
    plain, wide = (ellipsoid_search(TRIANGLE, guarded=g, digits=60) for g in (False, True))
    ratio = wide.trace[1].state.ellipsoid.matrix[0][0] / plain.trace[1].state.ellipsoid.matrix[0][0]
    assert float(ratio) == pytest.approx(2 ** (1 / 36))


def test_special_systems():
    assert ellipsoid_search(Inequalities([[3], [-3]], [8, -7], strict=True)).verify()
    assert ellipsoid_search(Inequalities([[0], [1]], [1, -1], strict=True)).status == "feasible"
    zeros = ellipsoid_search(Inequalities([[0], [1]], [0, 1], strict=True))
    assert (zeros.status, zeros.steps, bool(zeros.verify())) == ("infeasible", 0, True)
    assert ellipsoid_search(garden(1400), radius=1, cut="deep").status == "undecided"
    assert "too large" in ellipsoid_search(garden(1500, False).perturbed(), digits="float").reason


def test_an_oracle_of_ones_own():
    def last(A, b, z):
        return max((i for i in range(len(b)) if np.dot(A[i], z) >= b[i]), default=None)

    result = ellipsoid_search(TRIANGLE, oracle=last)
    assert (result.trace[1].move, bool(result.verify())) == (1, True)


def test_perturbing_and_rounding():
    system = garden(1500, strict=False)
    assert (system.perturbed().input_length, system.perturbed().step_bound) == (842, 30312)
    assert system.round(ellipsoid_search(system.perturbed(), digits=100, trace=False).x) == (60, 30)
    pair = Inequalities.optimal_pairs(GARDEN)
    assert (len(pair.b), pair.input_length, pair.perturbed().step_bound) == (11, 96, 360288)
    with pytest.raises(NoSolutionError, match="too far"):
        system.round((100, 100))


@pytest.mark.parametrize(
    ("target", "deep", "centre", "central"),
    [
        (1000, 4, (43.254858, 46.261139), 1),
        (1400, 6, (48.942276, 43.090506), 14),
        (1490, 14, (59.262248, 30.997059), 31),
        (1499, 17, (59.924621, 30.105628), 36),
    ],
)
def test_deep_cuts(target, deep, centre, central):
    system = garden(target, strict=False)
    result = ellipsoid_search(system, cut="deep", radius=150, digits="float")
    assert (result.steps, ellipsoid_search(system, radius=150).steps) == (deep, central)
    assert list(result.state.x) == pytest.approx(centre, abs=1e-6)


def test_a_deep_cut_can_leave_nothing():
    result = ellipsoid_search(garden(1501, strict=False), cut="deep", radius=150)
    assert (result.status, result.steps, bool(result.verify())) == ("infeasible", 14, True)
    central = ellipsoid_search(garden(1501, strict=False), radius=150, digits="float", trace=False)
    assert central.status == "breakdown"


def test_the_first_deep_cut():
    result = ellipsoid_search(garden(1400, strict=False), cut="deep", radius=150)
    centre = result.trace[1].state.ellipsoid.centre
    assert list(map(float, centre)) == pytest.approx((82.054693, 41.027346), abs=1e-6)


def test_floats_suffice_to_find_a_point():
    for system, steps in ((TRIANGLE, 48), (Inequalities.from_lp(GARDEN, strict=True), 174)):
        result = ellipsoid_search(system, digits="float")
        assert (result.status, result.steps, bool(result.verify())) == ("feasible", steps, True)


@pytest.mark.parametrize(("radius", "steps"), [(2**96, 6500), (2**8, 3451)])
def test_the_garden_as_one_system(radius, steps):
    pair = Inequalities.optimal_pairs(GARDEN)
    result = ellipsoid_search(pair.perturbed(), radius=radius, digits=100, trace=False)
    assert (pair.perturbed().input_length, result.steps) == (2502, steps)
    assert pair.round(result.x) == (60, 30, 0, Fraction(5, 3), 5)


def test_the_bisection_of_the_garden():
    """From the ball's own bound, and with the plain midpoint as each target."""
    low, high, cuts = Fraction(0), Fraction(150 * math.sqrt(500)), []
    while high - low > Fraction(1, 1000):
        target = round((low + high) / 2, 7)
        run = ellipsoid_search(garden(target, strict=False), cut="deep", radius=150, digits="float")
        low, high = (GARDEN.value(run.x), high) if run.status == "feasible" else (low, target)
        cuts.append(run.steps)
    assert (len(cuts), sum(cuts)) == (19, 318)
    assert (low, high) == pytest.approx((1499.9994, 1500.0003), abs=1e-4)


def test_the_moving_bound():
    for lp in (GARDEN, LP("min 3x + 4y + 5; x + 2y >= 7; 3x + 2y >= 13"), LP("max x; x <= 2")):
        result, best = moving_bound(lp), simplex(lp).value
        low, high = sorted([result.value, result.bound])
        assert low <= best <= high <= low + Fraction(11, 10_000)
        assert result.verify()
        assert not replace(result, certificate=replace(result.certificate, bound=best)).verify()
    assert moving_bound(GARDEN, radius=10).status == "undecided"
    assert moving_bound(LP("max x; x - y <= 1")).status == "undecided"
    empty = moving_bound(LP("max x; x + y <= -1"))
    assert empty.verify() and empty.certificate.multipliers == (1, 1, 1)


def test_the_garden():
    for options in ({}, {"cut": "central"}, {"constants": "input-length", "radius": 2**8}):
        result = khachiyan(GARDEN, trace=False, **options)
        assert (result.x, result.duals, result.exact) == ((60, 30), (0, Fraction(5, 3), 5), True)
    assert khachiyan(LP("max x; 3x <= 2"), constants="input-length").value == Fraction(2, 3)


def test_bad_constants_never_give_a_wrong_verdict():
    for options in ({"digits": 3}, {"digits": "float"}, {"radius": 1}):
        result = khachiyan(GARDEN, **options)
        assert result.status == "breakdown" or (result.value == 1500 and result.verify())
    assert khachiyan(GARDEN, radius=1).status == "breakdown"


def test_random_problems_of_every_status():
    seen = set()
    for seed in range(120):
        lp = random_problem(seed, variables=2, rows=3)
        result, expected = khachiyan(lp, trace=False), simplex(lp)
        assert (result.status, result.exact) == (expected.status, True), seed
        assert result.verify(), seed
        assert result.status != "optimal" or result.value == expected.value
        seen.add(result.status)
    assert len(seen) == 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Ellipsoid([0, 0], [[1, 2], [2, 1]]), "positive definite"),
        (lambda: Ellipsoid([0, 0], [[1, 2], [0, 1]]), "symmetric"),
        (lambda: Ellipsoid.ball([0], 0), "radius"),
        (lambda: Ellipsoid.ball([0], 1).cut([0]), "not only zeros"),
        (lambda: Ellipsoid.ball([0], 1).cut([1], 5), "obeys"),
        (lambda: Inequalities([[1]], [1, 2]), "a row for each"),
        (lambda: ellipsoid_search(TRIANGLE, digits=0), "digits"),
        (lambda: ellipsoid_search(TRIANGLE, oracle=lambda *_: None), "oracle returned"),
        (lambda: ellipsoid_search("x < 1"), "Inequalities or an LP"),
        (lambda: khachiyan(LP.from_arrays([1] * 25)), "too slow"),
        (lambda: khachiyan(LP("max x; x <= 1; int x")), "integer"),
        (lambda: moving_bound(GARDEN, tolerance=0), "tolerance"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_proved_constants_follow_a_hopeful_attempt():
    """The optimum 40^5 lies far outside the first ball."""
    rows = "; ".join(f"x{j + 1} <= 40 x{j}" for j in range(1, 5))
    result = khachiyan(LP(f"max x5; x1 <= 40; {rows}"))
    assert (result.value, bool(result.verify())) == (40**5, True)
    assert sum("an optimal pair starts" in step.note for step in result.trace) == 2


def test_a_system_without_rows_is_verified():
    assert ellipsoid_search(LP("max x; x free")).verify()
