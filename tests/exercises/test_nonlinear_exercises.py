"""Each typical slip is made here, on paper as it were, and must be recognised."""

import hashlib
import math
from fractions import Fraction as F

import numpy as np
import pytest

from ortools_lite import practice, question
from ortools_lite.nonlinear import NLP, solve

BOWL = NLP("min 2x^2 + x y + 3/2 y^2 - x - 2y")  # at 0: g = (-1, -2), H = [[4, 1], [1, 3]]
WORKSHOP = NLP("max -(x - 3)^2 - 2(y - 2)^2; x + y <= 3; x <= 2")
WALL = NLP("max -(x - 3)^2 - 2(y - 2)^2; x + y <= 3")
LINE = NLP("min x^2 + y^2; x + y = 1")

# A topic with its problem, then answers by mistake. The empty name is for right ones.
PAPERS = [
    ("kkt", WORKSHOP, {}, {
        "": [("5/3", "4/3", "8/3", 0), {"u2": 0, "u1": 8 / 3, "x": 5 / 3, "y": 4 / 3}],
        "feasibility": [(3, 2, 0, 0), (2, 2, 0, 2)],
        "sign": [(2, 1, 4, -2)],
        "sign convention": [("5/3", "4/3", "-8/3", 0)],
        "complementary slackness": [(1, 1, 4, 0)],
        "stationarity": [("3/2", "3/2", 3, 0)],
        "rounded": [(1.67, 1.33, 2.67, 0)],
    }),
    ("root-steps", "x^2 = 2", {"start": (1, 2)}, {
        "": [(1.5, 1.25), "3/2, 5/4"],
        "wrong end": [(1.5, 1.75)],
        "other method": [("4/3", "7/5")],
        "values": [(0.25, -7 / 16)],
    }),
    ("root-steps", "x^2 = 2", {"start": (1, 2), "method": "regula falsi"}, {
        "": [("4/3", "7/5")],
        "wrong end": [("4/3", "10/7")],
        "weights swapped": [("5/3", "31/24")],
        "rounded": [(1.333, 1.4)],
    }),
    ("gradient-step", BOWL, {"start": (0, 0)}, {
        "": [(0.25, 0.5), "y = 1/2, x = 1/4"],
        "wrong way": [(-0.25, -0.5)],
        "no line search": [(1, 2)],
        "factor two": [(0.5, 1)],
        "arithmetic": [(0.25, 3)],
    }),
    ("conjugate-direction", BOWL, {"start": (0, 0)}, {
        "": [("-7/16", "3/8")],
        "no beta": [(-0.5, 0.25)],
        "beta subtracted": [("-9/16", "1/8")],
        "beta upside down": [(15.5, 32.25)],
        "sign convention": [("7/16", "-3/8")],
    }),
    ("newton-step", NLP("min x^3 + x y + y^2"), {"start": (1, 1)}, {  # g = (4, 3)
        "": [("6/11", "-3/11")],
        "wrong sign": [("16/11", "25/11")],
        "step only": [("-5/11", "-14/11")],
        "no mixed terms": [("1/3", "-1/2")],
    }),
    ("newton-step", NLP("min x^4"), {"start": 1}, {"": ["2/3"], "zero of f": [0.75]}),
    ("quasi-newton-update", BOWL, {"start": (0, 0), "end": (0.25, 0.5)}, {
        "": [[["53/80", "-17/40"], ["-17/40", "13/20"]], np.array([[53, -34], [-34, 52]]) / 80],
        "not the inverse": [("13/5", "17/10", "17/10", "53/20")],
        "other update": [("213/340", "-67/170", "-67/170", "53/85")],
        "last term": ["[[49/80, -21/40], [-21/40, 9/20]]"],
    }),
    ("cauchy-point", NLP("min x^2 + y^2 + 3x + 4y"), {"radius": 2}, {
        "": [(-1.2, -1.6)],
        "uphill": [(1.2, 1.6)],
        "region ignored": [(-1.5, -2)],
        "not normalised": [(-6, -8)],
    }),
    ("cauchy-point", NLP("min x^2 + y^2 + 3x + 4y"), {"radius": 5}, {
        "": [(-1.5, -2)],
        "always the edge": [(-3, -4)],
    }),
    ("penalty-round", LINE, {"mu": 0.5}, {  # x = y = 1 / (2 + 2 mu)
        "": [("1/3", "1/3")],
        "no penalty": [(0, 0)],
        "mu multiplies": [("1/6", "1/6")],
        "factor two": [(0.4, 0.4)],
    }),
    ("penalty-round", LINE, {"mu": 1, "dual": 0.5}, {
        "": [("3/8", "3/8")],
        "sign convention": [("1/8", "1/8")],
    }),
    ("projected-gradient", WALL, {"start": ("9/7", "12/7")}, {
        "": [("8/7", "-8/7")],
        "wrong way": [("-8/7", "8/7")],
        "not projected": [("24/7", "8/7")],
        "normal part": [("16/7", "16/7")],
        "not normalised": [("-8/7", "-24/7")],
    }),
]  # fmt: skip


@pytest.mark.parametrize(
    ("topic", "problem", "given", "answers"), PAPERS, ids=[p[0] for p in PAPERS]
)
def test_slips_are_named(topic, problem, given, answers):
    exercise = practice(topic, problem=problem, **given)
    for mistake, attempts in answers.items():
        assert [exercise.check(attempt).mistake for attempt in attempts] == [mistake] * len(
            attempts
        )
    assert exercise.check(exercise.solution().answer)


FINGERPRINTS = {
    "kkt": "1cbc618dbb10",
    "root-steps": "23d4220c63b4",
    "gradient-step": "da8ff6fba839",
    "conjugate-direction": "35642e3876b7",
    "newton-step": "a4c276fbd659",
    "quasi-newton-update": "c794115f3e40",
    "cauchy-point": "feebf3a6f45a",
    "projected-gradient": "cbf580d152c0",
    "penalty-round": "a31d20d60411",
}


@pytest.mark.parametrize("topic", FINGERPRINTS)
def test_released_exercises_never_change(topic):
    """The statements, since a start or a radius is no part of `.problem`."""
    texts = [
        str(practice(topic, seed=seed, level=level)) for seed in range(5) for level in (1, 2, 3)
    ]
    assert hashlib.sha256(str(texts).encode()).hexdigest()[:12] == FINGERPRINTS[topic]


@pytest.mark.parametrize("level", [1, 2, 3])
def test_drawn_kkt_systems_have_whole_answers(level):
    for seed in range(5):
        assert {F(v).denominator for v in practice("kkt", seed=seed, level=level)._numbers()} == {1}


@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("tin-can", "max -r(r + h); h r^2 >= 800/pi; h in [0, 9]; r >= 0", ""),
        ("tin-can", "min r^2 + r h; pi r^2 h >= 800; h <= 9", "too loose"),
        ("tin-can", "min r^2 + r h; pi r^2 h >= 800; r >= 0", "too loose"),
        ("tin-can", "min r^2 + r h; pi r^2 h = 800; h <= 9; r >= 0", "too tight"),
        ("tin-can", "min r^2 + 2 r h; pi r^2 h >= 800; h <= 9; r >= 0", "objective"),
        ("tin-can", "max r^2 + r h; pi r^2 h >= 800; h <= 9; r >= 0", "wrong direction"),
        ("tin-can", "min x^2", "variables"),
        ("depot", "min 2(x^2 + y^2) + 3((x-6)^2 + y^2) + 4((x-2)^2 + (y-5)^2)", "objective"),
        ("growth-curve", "min sqrt((2 - a)^2 + (3 - a e^b)^2 + (7 - a e^(2b))^2)", ""),
        ("paddock", "max x y; 5x + 2y <= 350; x^2 + y^2 <= 3600; x, y >= 0", "too loose"),
        ("paddock", "max x y; 5x + 4y <= 350; x^2 + y^2 <= 60; x, y >= 0", "too tight"),
        ("kind-of-point", lambda a, b, c: "minimum" if a > 0 else "maximum", "diagonal only"),
        (
            "next-radius",
            lambda r, rho, edge: r / 4 if rho < 0.25 else r * (1 + (rho > 0.75)),
            "inside",
        ),
        ("acceptance", lambda loss, heat: math.exp(-loss / heat), "gain"),
        ("acceptance", lambda loss, heat: min(1, math.exp(-loss / heat)), "frozen"),
    ],
)
def test_questions(name, answer, mistake):
    assert question(name).check(answer).mistake == mistake


@pytest.mark.parametrize("name", ["tin-can", "depot", "growth-curve", "paddock"])
def test_each_story_has_an_optimum(name):
    assert solve(question(name).solution().answer).status in ("optimal", "local_optimum")


@pytest.mark.parametrize(
    ("fails", "mistake"),
    [
        (lambda phi, slope, t: not phi(t) - phi(0) <= slope(0) * t / 10, ""),
        (lambda phi, slope, t: phi(t) >= phi(0), "any decrease"),
        (lambda phi, slope, t: phi(t) > phi(0) + 0.1 * slope(0), "halving"),
        (lambda phi, slope, t: phi(t) > phi(0) + 0.1 * t * slope(0), "domain"),
    ],
)
def test_programming_a_line_search(fails, mistake):
    def backtrack(phi, slope):
        t = 1
        while fails(phi, slope, t):
            t /= 2
        return t

    assert question("backtracking").check(backtrack).mistake == mistake


@pytest.mark.parametrize("topic", ["conjugate-direction", "projected-gradient", "cauchy-point"])
def test_a_direction_is_not_named_like_a_point(topic):
    exercise = practice(topic, seed=1, level=2)
    dx, dy = exercise.solution().answer
    assert "(dx, dy)" in repr(exercise) and exercise.check(f"dy = {dy}, dx = {dx}")
    assert exercise.check((17 * dx, 17 * dy)).mistake == "scaled"
    assert exercise.check((-17 * dx, -17 * dy)).mistake == "arithmetic"


def test_advice_on_a_model_fits_its_fault():
    paddock, rows = question("paddock"), "max x y; x^2 + y^2 <= 3600"
    assert "free" in paddock.check(f"{rows}; 5x + 4y <= 350").message
    assert "free" not in paddock.check(f"{rows}; 5x + 2y <= 350; x, y >= 0").message
    assert "constraints" not in question("depot").check("min x^2 + y^2").message
