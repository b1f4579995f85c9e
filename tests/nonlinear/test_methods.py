"""The classroom methods on worked examples, and the ways in which they fail."""

import math
from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest
from pytest import approx

from ortools_lite import InputError, nonlinear
from ortools_lite.core.vector import FloatVector
from ortools_lite.nonlinear import NLP, descent, directions, line_search, trust_region, trust_step
from ortools_lite.nonlinear.trust_steps import fitting_shifts

pytestmark = pytest.mark.filterwarnings("error")

BANANA, START = NLP("min (1 - x)^2 + 100(y - x^2)^2"), (-1.2, 1)
BOWL = NLP("min 2x^2 + x y + 3/2 y^2 - x - 2y")
ZIGZAG = NLP("min x^2/2 + y^2/2000 - x - y")
WORKSHOP = NLP("max -(x - 3)^2 - 2(y - 2)^2; x + y <= 3; x <= 2; x, y >= 0")
CIRCLE = NLP("min x + y; x^2 + y^2 = 2")


def xs(result, j=0):
    return [step.state.x[j] for step in result.trace[1:]]


def path(result):
    return np.array([list(step.state.x) for step in result.trace[1:]], float)


def detail(result, name):
    return [step.state.details[name] for step in result.trace[1:]]


def near(values):
    return approx(np.array(values, float), abs=1e-6)


class TestZeros:
    @pytest.mark.parametrize(
        ("method", "points"),
        [
            ("bisection", "3/2 5/4 11/8 23/16"),
            ("regula_falsi", "4/3 7/5 24/17 41/29"),
            ("secant", "4/3 7/5 58/41 816/577"),
        ],
    )
    def test_root_of_two(self, method, points):
        run = getattr(nonlinear, method)
        assert xs(run("x^2 = 2", 1, 2, exact=True, max_steps=4)) == list(map(F, points.split()))
        for equation in ("x^2 - 2", lambda x: math.pow(x, 2) - 2):
            result = run(equation, 1, 2)
            assert (result.x[0], bool(result.verify())) == (approx(2**0.5, abs=1e-9), True)
        wrong = replace(result.certificate, x=FloatVector({"x": 1.4142}))
        assert not replace(result, certificate=wrong).verify()

    def test_newton(self):
        assert xs(nonlinear.newton_root("x^2 = 2", 1, exact=True))[:3] == [
            F(3, 2),
            F(17, 12),
            F(577, 408),
        ]
        assert xs(nonlinear.newton_root("1/x = 3", 0.3, exact=True))[:3] == [
            F("0." + "3" * k) for k in (2, 4, 8)
        ]
        assert xs(nonlinear.newton_root("x = 4", 0, damping=0.5))[:2] == [2, 3]

    @pytest.mark.parametrize("system", ["x^2 + y^2 = 2; x = y", lambda x: [x @ x - 2, x[0] - x[1]]])
    def test_systems(self, system):
        newton, broyden = nonlinear.newton_root(system, (2, 1)), nonlinear.broyden(system, (2, 1))
        assert xs(newton)[:3] == near([7 / 6, 1.011905, 1.000070])
        assert xs(broyden)[:3] == near([7 / 6, 1.031250, 1.002370])
        assert detail(broyden, "B")[0] == near([[19 / 6, 13 / 6], [1, -1]])
        assert list(newton.x) == approx(list(broyden.x)) == [1, 1]

    def test_broyden_shortens_a_step_that_fails(self):
        result = nonlinear.broyden("x / sqrt(1 + x^2) = 0", 5)
        assert "Jacobian anew" in result.trace[1].note
        assert result.x[0] == approx(0, abs=1e-9)

    @pytest.mark.parametrize(
        ("method", "arguments", "status"),
        [
            ("bisection", ("1/(x^2 - 2)", 1, 2), "breakdown"),
            ("bisection", (lambda x: 1 if x > 1 / 3 else -1, 0, 1), "breakdown"),
            ("regula_falsi", ("tan(x)", 1, 2), "breakdown"),
            ("secant", ("x^2 - 1", -2, 2), "breakdown"),
            ("secant", ("x/(1 + x^2)", 2, 3), "diverging"),
            ("newton_root", ("x^3 - 2x + 2", 0), "cycling"),
            ("newton_root", ("exp(-x)", 0), "diverging"),
            ("newton_root", ("x^2 + 1", 1), "breakdown"),
            ("newton_root", ("log(x)", 5), "breakdown"),
            ("bisection", ("x - 1", 0, 1), "feasible"),
            ("newton_root", ("(x - 1)^2", 3), "feasible"),
        ],
    )
    def test_no_zero_is_invented(self, method, arguments, status):
        assert getattr(nonlinear, method)(*arguments).status == status


class TestDescent:
    def test_zigzag(self):
        result = descent(ZIGZAG, (0, 0), line_search="exact")
        points = path(result)
        assert points[:3] == near(
            [(1.998002, 1.998002), (0.003992, 3.992012), (1.994018, 5.982038)]
        )
        assert points[[99, 999]] == near([(0.181269, 181.269302), (0.864665, 864.664807)])
        assert (result.steps, result.status, result.x) == (7082, "optimal", (1, 1000))
        for start in ((1, 0), (0, 1000)):
            assert descent(ZIGZAG, start, line_search="exact").steps == 1
        exact = descent(ZIGZAG, (0, 0), line_search="exact", exact=True, max_steps=3)
        assert detail(exact, "t") == [F(2000, 1001)] * 3
        first, second = (step.state.value + F(1001, 2) for step in exact.trace[:2])
        assert second / first == F(999, 1001) ** 2

    def test_noise_helps(self):
        options = {"direction": "perturbed", "line_search": "exact", "seed": 1, "trace": False}
        assert descent(ZIGZAG, (0, 0), **options).steps < 6000

    def test_ascent(self):
        result = descent(NLP("max -(x - 3)^2 - 2(y - 2)^2"), (0, 0), line_search="exact")
        assert detail(result, "t")[:2] == approx([25 / 82, 25 / 68])
        assert path(result)[:2] == near([(1.829268, 2.439024), (2.690100, 1.793400)])
        assert (result.steps, result.x) == (15, (3, 2))

    def test_linear_conjugate_gradients(self):
        result = nonlinear.conjugate_gradients([[4, 1], [1, 3]], [1, 2])
        assert list(result.state.details["direction"]) == [F(-7, 16), F(3, 8)]
        assert (result.state.details["beta"], result.x, result.exact) == (
            F(1, 16),
            (F(1, 11), F(7, 11)),
            True,
        )
        assert xs(nonlinear.conjugate_gradients([[1, 0], [0, 0.001]], [1, 1]), 1) == [
            F(2000, 1001),
            1000,
        ]
        assert nonlinear.conjugate_gradients([[1, 0], [0, -1]], [1, 2]).status == "unbounded"
        assert nonlinear.conjugate_gradients([[2]], [0]).steps == 0

    @pytest.mark.parametrize("exact", [True, False])
    def test_random_matrices(self, exact):
        R = np.random.default_rng(0).integers(-4, 5, (6, 6))
        A, b = R.T @ R + np.eye(6), np.arange(6)
        result = nonlinear.conjugate_gradients(A, b, exact=exact)
        assert [float(v) for v in result.x] == approx(np.linalg.solve(A, b))
        if exact:
            Y = np.array(detail(result, "direction"))
            products = Y @ A.astype(int) @ Y.T
            assert result.steps == 6
            assert not (products - np.diag(products.diagonal())).any()

    @pytest.mark.parametrize(
        "direction", ["fletcher-reeves", "polak-ribiere", "conjugate", "bfgs", "dfp"]
    )
    def test_all_conjugate_methods_agree_on_a_quadratic(self, direction):
        result = descent(BOWL, (0, 0), direction=direction, line_search="exact", exact=True)
        assert [tuple(s.state.x) for s in result.trace[1:]] == [
            (F(1, 4), F(1, 2)),
            (F(1, 11), F(7, 11)),
        ]

    @pytest.mark.parametrize(
        ("direction", "inverse", "t"),
        [
            ("bfgs", [[F(53, 80), F(-17, 40)], [F(-17, 40), F(13, 20)]], F(4, 11)),
            ("dfp", [[F(213, 340), F(-67, 170)], [F(-67, 170), F(53, 85)]], F(17, 44)),
        ],
    )
    def test_updates(self, direction, inverse, t):
        result = descent(BOWL, (0, 0), direction=direction, line_search="exact", exact=True)
        first, second = detail(result, "inverse")
        assert (first.tolist(), detail(result, "t")[1]) == (inverse, t)
        assert (11 * second).tolist() == [[3, -1], [-1, 4]]

    def test_updates_mirror_each_other_and_keep_their_invariants(self):
        dice, inv = np.random.default_rng(1), np.linalg.inv
        R, s = dice.normal(size=(4, 4)), dice.normal(size=4)
        B, e = R @ R.T + np.eye(4), s + dice.normal(size=4) / 5
        by_bfgs, by_dfp = (
            inv(update(inv(B), s, e)) for update in (directions.bfgs, directions.dfp)
        )
        assert by_bfgs == approx(directions.dfp(B, e, s))
        assert np.linalg.det(by_bfgs) == approx(np.linalg.det(B) * (s @ e) / (s @ B @ s))
        assert np.trace(by_bfgs) == approx(
            np.trace(B) - s @ B @ B @ s / (s @ B @ s) + e @ e / (s @ e)
        )
        assert inv(directions.broyden_class(0.3)(inv(B), s, e)) == approx(
            0.7 * by_bfgs + 0.3 * by_dfp
        )
        sherman = inv(B) - np.outer(inv(B) @ s, e @ inv(B)) / (1 + e @ inv(B) @ s)
        assert inv(B + np.outer(s, e)) == approx(sherman)

    @pytest.mark.parametrize(
        ("direction", "most"),
        [
            ("fletcher-reeves", 200),
            ("polak-ribiere", 50),
            ("conjugate", 60),
            ("dfp", 70),
            ("bfgs", 45),
            ("hybrid", 25),
        ],
    )
    def test_rosenbrock(self, direction, most):
        result = descent(BANANA, START, direction=direction, line_search="wolfe")
        assert (result.status, result.x, result.steps <= most) == ("local_optimum", (1, 1), True)

    def test_pure_newton(self):
        assert BANANA.hessian(START) == approx(np.array([[1330, 480], [480, 200]]))
        result = descent(BANANA, START, direction="newton")
        assert path(result)[:4] == near(
            [
                (-1.175281, 1.380674),
                (0.763115, -3.175034),
                (0.763430, 0.582825),
                (0.999995, 0.944027),
            ]
        )
        assert "gets worse" in result.trace[2].note
        wells = NLP("min x^4/4 - x^2/2")
        top = descent(wells, "1/4", direction="newton", exact=True)
        assert (xs(top)[0], top.status, top.kind) == (F(-1, 26), "stationary", "maximum")
        assert xs(descent(wells, 0.5, direction="newton")) == [-1]
        assert descent(wells, 0.25, direction="hybrid").x == (1,)

    def test_own_parts(self):
        calls = []

        def halving(phi, slope):
            calls.append(slope(0))
            return next(t for t in 0.5 ** np.arange(50) if phi(t) < phi(0) + t * slope(0) / 10)

        result = descent(
            BOWL,
            direction=lambda here: -here.gradient / here.hessian.diagonal(),
            line_search=halving,
        )
        assert (result.status, len(calls)) == ("optimal", result.steps)
        assert (
            descent(BOWL, update=lambda M, s, e: M, line_search="exact").steps
            == descent(BOWL, line_search="exact").steps
        )
        assert descent(BANANA, START, update=0.5).x == (1, 1)

    def test_evaluations_are_counted_truly(self):
        seen = set()
        problem = NLP(str(BANANA))
        value = problem._goal.derivative
        problem._goal.derivative = lambda order, x: seen.add(tuple(x)) or value(order, x)
        *_, last = (
            step.state.evaluations - len(seen)
            for step in descent.steps(problem, START, direction="bfgs")
        )
        assert last == 0

    @pytest.mark.parametrize(
        ("text", "start", "options", "status"),
        [
            ("min x^2 - y^2", (1, 0), {}, "stationary"),
            ("min x^3", 1, {"direction": "newton"}, "stationary"),
            ("min x^4", 1, {"direction": "newton"}, "optimal"),
            ("min exp(-x)", 0, {"direction": "newton"}, "undecided"),
            ("min 1e-9 (x - 50)^2", 0, {}, "undecided"),
            ("min x + y^2", (0, 0), {}, "unbounded"),
            ("min x", 0, {"line_search": "exact"}, "unbounded"),
            ("min x^2", 1, {"line_search": 1}, "cycling"),
            ("min x^2", 1, {"line_search": 2}, "diverging"),
            ("min x + y^2", (0, 0), {"direction": "newton"}, "breakdown"),
            ("min x - log(x)", 3, {"direction": "newton"}, "breakdown"),
            ("min x - log(x)", 30, {"direction": "bfgs"}, "optimal"),
            ("min abs(x - 1/3)", 1, {}, "undecided"),
            ("min x^2", 1, {"direction": lambda here: here.gradient}, "breakdown"),
            (
                "min x^4 + x",
                1,
                {"direction": "newton", "exact": True, "tolerance": 1e-300},
                "stopped",
            ),
        ],
    )
    def test_endings(self, text, start, options, status):
        result = descent(NLP(text), start, **options)
        assert result.status == status
        assert result.certificate is None or result.verify()

    @pytest.mark.parametrize(
        ("first", "last"), [(1, [1, 2, 4, 3]), (0.01, [2.56, 5.12, 3.84, 3.2])]
    )
    def test_wolfe_trials(self, first, last):
        result = line_search(NLP("min (x - 3)^2"), 0, 1, c1=0.05, c2=0.1, first=first)
        assert detail(result, "t")[-4:] == approx(last)
        assert result.verify()
        assert not replace(result, certificate=2.6).verify()

    def test_armijo_and_failure(self):
        parabola = NLP("min (x - 3)^2")
        lengths = [
            line_search(parabola, 0, 1, rule="armijo", c1=0.05, first=t, exact=True).length
            for t in (5.7, 5.8)
        ]
        assert lengths == [F(57, 10), F(29, 10)]
        assert line_search(NLP("min -x"), 0).status == "breakdown"
        assert line_search(NLP("min cos(x) - x/100"), 0.1, 1, rule="exact").x[0] == approx(
            math.pi, abs=0.02
        )

    def test_derivatives_three_ways(self):
        for derivatives in ("automatic", "numerical"):
            problem = NLP.from_functions(
                lambda x: x[0] ** 2 * x[1] + np.sin(x[0]), 2, derivatives=derivatives
            )
            assert list(problem.gradient((1, 2))) == approx([4 + math.cos(1), 1], rel=1e-9)


class TestTrustRegions:
    @pytest.mark.parametrize(
        ("diagonal", "radius", "values", "step", "multiplier"),
        [
            ((1, 10), 0.1, (-0.113921, -0.113921, -0.120368), (-0.087245, -0.048871), 10.462025),
            ((1, 10), 0.5, (-2 / 11, -0.399107, -0.420386), (-0.491717, -0.090632), 1.033689),
            ((1, 10), 2, (-2 / 11, -0.55, -0.55), (-1, -0.1), 0),
            ((-1, 2), 1, (-1.164214, -1.164214, -1.624504), (-0.968760, -0.248001), 2.032248),
        ],
    )
    def test_three_steps(self, diagonal, radius, values, step, multiplier):
        found = [
            trust_step([1, 1], np.diag(diagonal), radius, method=m)
            for m in ("cauchy", "dogleg", "exact")
        ]
        assert [each.value for each in found] == near(values)
        assert [*found[2].step, found[2].multiplier] == near([*step, multiplier])
        assert [bool(each.verify()) for each in found] == [False, radius == 2, True]

    def test_newton_on_the_multiplier(self):
        assert fitting_shifts(np.ones(2), np.array([1.0, 10]), 0.5, 10)[1:4] == near(
            [0.265148, 1.025102, 1.033688]
        )

    def test_indefinite_and_hard_cases(self):
        assert trust_step([1, 1], np.diag([-1, 2]), 2).multiplier == approx(1.505166)
        assert trust_step([1, 1], np.diag([-1, 10]), 10).verify()
        assert trust_step([1, 1], np.diag([-2, 1]), 1).verify()
        hard = trust_step([0, 1], np.diag([-1, 2]), 1)
        assert [*hard.step, hard.value, hard.multiplier] == approx([8**0.5 / 3, -1 / 3, -2 / 3, 1])

    def test_random_models_against_sampling(self):
        dice = np.random.default_rng(3)
        for _ in range(100):
            Q = np.linalg.qr(dice.normal(size=(3, 3)))[0]
            B = Q * dice.choice([-2, -2, 0, 1, 5], 3) @ Q.T
            g, radius = (
                Q @ (dice.normal(size=3) * dice.choice([0, 1e-12, 1], 3)),
                dice.choice([0.1, 1, 30]),
            )
            exact, dogleg, cauchy = (
                trust_step(g, B, radius, method=m) for m in ("exact", "dogleg", "cauchy")
            )
            y = dice.normal(size=(200, 3))
            y *= radius * dice.choice([0.3, 1], (200, 1)) / np.linalg.norm(y, axis=1, keepdims=True)
            assert exact.verify()
            assert exact.value <= min(dogleg.value, *(y @ g + (y @ B * y).sum(axis=1) / 2)) + 1e-9
            size = np.linalg.norm(g)
            assert dogleg.value - 1e-9 <= cauchy.value <= -size * min(radius, size / 5) / 2 + 1e-9

    def test_rosenbrock(self):
        dogleg, exact = (
            trust_region(BANANA, START, step=step, max_radius=10) for step in ("dogleg", "exact")
        )
        assert detail(dogleg, "rho")[:3] == near([1.002768, -0.414270, 1.020245])
        assert detail(dogleg, "radius")[:2] == [1, 0.25]
        assert path(dogleg)[2] == near((-1.074078, 1.152074))
        assert [(r.steps, sum("Reject" in s.note for s in r.trace)) for r in (dogleg, exact)] == [
            (24, 3),
            (27, 4),
        ]
        slow = trust_region(BANANA, START, step="cauchy", max_radius=10, max_steps=1000)
        assert list(slow.state.x) == approx([0.927, 0.859], abs=1e-3)

    def test_endings(self):
        assert trust_region(NLP("min x^4 - 8x^2"), 0).value == -16
        assert trust_region(NLP("min x - log(x)"), 5, radius=100).x == (1,)
        assert trust_region(NLP("min x^2 - y^2")).status == "unbounded"
        assert trust_region(NLP("min exp(-x)")).status == "undecided"
        assert trust_region(NLP("min abs(x - 1/3)")).status in ("breakdown", "undecided")
        assert trust_region(BOWL, step=lambda g, B, r: trust_step(g, B, r).step).status == "optimal"

    def test_models_from_values(self):
        def fitted(points):
            rows = [[1, x, y, x * x / 2, x * y, y * y / 2] for x, y in points]
            return np.linalg.lstsq(rows, list(map(BANANA.value, points)), rcond=None)

        assert fitted([(1, 0), (0, 1), (-1, 0), (0, -1), (0.6, 0.8), (-0.8, 0.6)])[2] == 5
        assert fitted([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1)])[0] == near(
            [1, -2, 0, 202, -200, 200]
        )
        assert fitted([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)])[0] == near(
            [1, -2, -400 / 3, 202, 0, 200]
        )


class TestConstraints:
    def test_penalty_on_a_circle(self):
        result = nonlinear.penalty(CIRCLE)
        assert xs(result)[:4] == near([-1.107160, -1.012273, -1.001248, -1.000125])
        assert [d[0] for d in detail(result, "dual")[:4]] == near(
            [-0.451606, -0.493938, -0.499377, -0.499938]
        )
        assert (result.status, result.x, result.duals[0]) == (
            "local_optimum",
            (-1, -1),
            approx(-0.5),
        )

    def test_the_bordered_system_is_well_conditioned_and_gives_the_same_step(self):
        state = nonlinear.penalty(CIRCLE).trace[4].state
        x, mu = np.array(state.x.values()), state.details["mu"]
        W, a = -2 * state.details["dual"][0] * np.eye(2), 2 * x[:, None]
        plain, bordered = state._surface.hessian(x), np.block([[W, a], [a.T, -mu]])
        assert [np.linalg.cond(plain), np.linalg.cond(bordered)] == approx([8004, 3.373], rel=2e-4)
        assert np.linalg.solve(bordered, [1, 2, 0])[:2] == approx(np.linalg.solve(plain, [1, 2]))

    def test_augmented_lagrangian(self):
        run = nonlinear.augmented_lagrangian
        assert xs(run(CIRCLE, shrink=1))[:4] == near([-1.107160, -1.010716, -1.001178, -1.000131])
        assert xs(run(NLP("min x^2 + y^2; x + y = 1"), shrink=1))[:3] == approx(
            [1 / 4, 3 / 8, 7 / 16]
        )
        assert list(run(WORKSHOP).duals) == approx([8 / 3, 0])
        saddle = NLP("min (y^2 - x^2)/2; x = 0")
        endings = [run(saddle, (1, 1), duals=[1], mu=mu, shrink=1).status for mu in (0.4, 0.6, 2)]
        assert endings == ["local_optimum", "diverging", "diverging"]

    def test_barrier_on_a_disc(self):
        result = nonlinear.barrier(NLP("min x + y; 2 - x^2 - y^2 >= 0"))
        assert xs(result)[:3] == near([-0.618034, -0.951249, -0.995012])
        assert [d[0] for d in detail(result, "dual")[:3]] == near([0.809017, 0.525625, 0.502506])
        assert result.status == "optimal"

    @pytest.mark.parametrize(
        ("method", "options", "values"),
        [
            ("barrier", {}, [19.25, 20.15, 20.24]),
            ("barrier", {"kind": "inverse"}, [19.25, 19.933772, 20.15]),
            ("penalty", {"mu": 0.5}, [20.75, 20.30, 20.255]),
        ],
    )
    def test_three_paths(self, method, options, values):
        result = getattr(nonlinear, method)(NLP("max x^2 + y; x^2 + y^2 <= 20"), (1, 0), **options)
        assert [step.state.value for step in result.trace[1:4]] == near(values)
        assert (result.status, result.value, result.duals[0]) == (
            "local_optimum",
            approx(20.25),
            approx(1),
        )

    def test_penalty_in_the_workshop_and_without_a_feasible_point(self):
        points = path(nonlinear.penalty(WORKSHOP, mu=0.5))
        assert points[:3] == near([(2.125, 1.625), (1.75, 1.375), (1.675497, 1.337748)])
        assert nonlinear.penalty(NLP("min x^2; x >= 2; x <= 1")).status == "infeasible"

    def test_projected_gradient(self):
        result = nonlinear.projected_gradient(WORKSHOP, (0, 0))
        assert path(result) == near([(9 / 7, 12 / 7), (5 / 3, 4 / 3)])
        assert detail(result, "direction")[1] == near([8 / 7, -8 / 7])
        assert path(nonlinear.projected_gradient(WORKSHOP, (1.8, 0))) == near(
            [(2, 2 / 3), (2, 1), (5 / 3, 4 / 3)]
        )
        for problem, start in ((CIRCLE, (1, -1)), (NLP("min x + y; x^2 + y^2 <= 2"), (1, 0))):
            assert nonlinear.projected_gradient(problem, start).x == (-1, -1)
        assert nonlinear.projected_gradient(NLP("max x; y <= 1")).status == "unbounded"

    @pytest.mark.parametrize(
        ("options", "value"),
        [
            ({}, -2.66723),
            ({"shrink": 0.1}, -3),
            ({"shrink": 0.1, "diagonals": True}, -8 / 3),
            ({"shrink": 2}, -6.44135),
        ],
    )
    def test_rubber_wall(self, options, value):
        result = nonlinear.rubber_wall(WORKSHOP, (0.5, 0.5), **options)
        assert (result.status, result.value, bool(result.verify())) == (
            "feasible",
            approx(value, abs=1e-5),
            True,
        )

    def test_separable(self):
        lp = nonlinear.separable(WORKSHOP, [0, 1, 2, 3]).state.lp
        assert (list(lp.objective.values()), lp.constant) == ([5, 3, 1, 6, 2, -2], -17)
        results = [
            nonlinear.separable(WORKSHOP, [F(i, k) for i in range(3 * k + 1)])
            for k in (1, 2, 3, 4, 10)
        ]
        assert [r.value for r in results] == [-3, F(-11, 4), F(-8, 3), F(-43, 16), F(-267, 100)]
        assert all(r.exact and r.verify() for r in results)
        assert nonlinear.separable(NLP("max log(x) + log(y); x + y <= 4"), [1, 2, 3]).x == (2, 2)
        assert nonlinear.separable(NLP("min x^2; x >= 5"), [0, 1]).status == "undecided"

    def test_moving_rectangle(self):
        product = NLP("max x y; x + 2y <= 4; x, y >= 0")
        first, second = (
            nonlinear.moving_rectangle(product, {"x": (0, 4), "y": (0, top)}) for top in (2, 4)
        )
        assert detail(first, "LP value")[:4] == [4, F("2.08"), F("2.0032"), F("2.000128")]
        assert "[1.6, 2.4] x [0.8, 1.2]" in first.trace[2].note
        assert path(second)[:3] == near([(4 / 3, 4 / 3), (28 / 15, 16 / 15), (2.4, 0.8)])
        assert path(second)[7] == approx([2.0267, 0.9867], abs=1e-4)
        corner = nonlinear.moving_rectangle(
            NLP("max x y; x <= 2; y <= 1; x, y >= 0"), {"x": (0, 2), "y": (0, 1)}
        )
        assert [(r.status, r.x) for r in (first, second, corner)] == [("local_optimum", (2, 1))] * 3

    def test_annealing(self):
        hills = NLP("max 10 cos(2 pi x) - 10 - x^2; x in [-5, 5]")
        hot, cold = (
            [
                nonlinear.annealing(hills, 4, temperature=heat, seed=seed, trace=False).x[0]
                for seed in range(10)
            ]
            for heat in (20, 0)
        )
        assert sum(abs(x) < 0.5 for x in hot) >= 5
        assert cold == approx([3.979785] * 10, abs=0.01)
        assert nonlinear.annealing(hills, 4, temperature=20, seed=3).x[0] == hot[3]


@pytest.mark.parametrize(
    ("method", "arguments", "options", "message"),
    [
        ("descent", (WORKSHOP,), {}, "knows no constraints"),
        ("descent", (BOWL,), {"direction": "bgfs"}, "Did you mean 'bfgs'"),
        ("descent", (BOWL,), {"c1": 0.95}, "c1 below c2"),
        ("descent", (BOWL,), {"line_search": -1}, "above 0"),
        ("descent", (BOWL,), {"line_search": lambda phi, slope: None}, "Your line search"),
        ("descent", (BOWL,), {"direction": lambda here: 1}, "Your direction"),
        ("descent", (BOWL,), {"update": lambda M, s, e: s}, "Your update"),
        ("descent", (BANANA,), {"line_search": "exact", "exact": True}, "leaves the fractions"),
        ("descent", (NLP("min exp(x)"), 1), {"exact": True}, "no exact value"),
        ("descent", (NLP("min log(x)"),), {}, "not defined at the start"),
        ("line_search", (BOWL, (0, 0), (-1, 0)), {}, "does not improve"),
        ("conjugate_gradients", ([[1, 2], [3, 4]], [1, 1]), {}, "symmetric"),
        ("trust_step", ([1, 1], [[1, 0]], 1), {}, "square"),
        ("trust_region", (BOWL,), {"radius": 0}, "above 0"),
        ("bisection", ("x^2 = 2", 2, 3), {}, "opposite signs"),
        ("newton_root", ("x + y = 1", (0, 0)), {}, "1 equation and 2 variables"),
        ("barrier", (CIRCLE,), {}, "u1 is an equation"),
        ("barrier", (WORKSHOP, (-1, -1)), {}, "not inside x >= 0"),
        ("penalty", (CIRCLE,), {"shrink": 1}, "below 1"),
        ("augmented_lagrangian", (WORKSHOP,), {"duals": (-1, 0)}, "sign"),
        ("projected_gradient", (WORKSHOP, (3, 3)), {}, "violates u1"),
        ("annealing", (CIRCLE,), {}, "equation"),
        ("separable", (NLP("max x^2; x <= 2"), [0, 1, 2]), {}, "not concave in x"),
        ("separable", (NLP("max x y"), [0, 1]), {}, "one variable each"),
        ("separable", (WORKSHOP, [1, 0]), {}, "rising order"),
        ("moving_rectangle", (NLP("max x y z"), {"x": (0, 1), "y": (0, 1)}), {}, "Only x and y"),
        ("race", ({"a": 1},), {}, "named results"),
    ],
)
def test_bad_calls(method, arguments, options, message):
    with pytest.raises(InputError, match=message):
        getattr(nonlinear, method)(*arguments, **options)
