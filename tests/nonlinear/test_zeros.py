import math
from dataclasses import replace
from fractions import Fraction as F

import pytest
from pytest import approx

from ortools_lite import nonlinear
from ortools_lite.core.vector import FloatVector
from tests.nonlinear.examples import detail, near, xs

pytestmark = pytest.mark.filterwarnings("error")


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
