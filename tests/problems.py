"""Problems and helpers that several test modules share."""

import random
from fractions import Fraction

from scipy.optimize import linprog

from ortools_lite.linear import LP, Row, Variable

GARDEN = LP("""
    max 20 flowers + 10 vegetables
    land:  flowers + vegetables <= 100
    money: 9 flowers + 6 vegetables <= 720
    soil:  flowers <= 60
""")
TWO_PIVOTS = LP("min -3x1 - 5x2; -x1 + x2 <= 2; 2x1 - 3x2 <= 3; 2x1 + 3x2 <= 12")
BAD_START = LP("min -5x1 - 2x2; -3x1 - x2 <= -3; -2x1 - 3x2 <= -6; 2x1 + x2 <= 4")
BEALE = LP("""
    min -3/4 x1 + 20 x2 - 1/2 x3 + 6 x4
    1/4 x1 - 8 x2 - x3 + 9 x4 <= 0
    1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0
    x3 <= 1
""")
ROOF = LP("""
    max x1 + 2x2 + 3x3
    y1: x1 <= 2; y2: x2 <= 2; y3: x1 + x3 <= 3; y4: x2 + x3 <= 3; y5: x3 - x1 <= 1; y6: x3 - x2 <= 1
""")
METHODS = ["repair", "repair-upwards", "two-phase", "big-m", "auxiliary"]
RULES = [
    "dantzig",
    "first-column",
    "bland",
    "lexicographic",
    "greatest-improvement",
    "steepest-edge",
    "random",
]
LAYOUTS = [
    "condensed",
    "condensed-plus",
    "condensed-max",
    "condensed-solved",
    "full",
    "equations",
    "dictionary",
]


def numbers(text):
    """'1 1/2; 3 4' as rows of fractions."""
    return [[Fraction(word) for word in row.split()] for row in text.split(";")]


def point(text):
    return tuple(numbers(text)[0])


def pivots(result):
    return [(step.move.enter, step.move.leave) for step in result.trace if step.move]


def path(result):
    return [tuple(step.state.x) for step in result.trace]


def random_problem(seed, variables=4, rows=5):
    """Small numbers make degenerate, empty and unbounded problems common."""
    rng = random.Random(seed)
    names = [f"x{j + 1}" for j in range(rng.randint(1, variables))]
    ranges = [(0, None)] * 6 + [(None, None), (None, 0), (-2, None), (None, 3), (-1, 2), (1, 1)]

    def number():
        return Fraction(rng.randint(-3, 4), rng.choice([1, 1, 1, 2, 3])) * (rng.random() < 0.8)

    def limits():
        b = number()
        return rng.choice(
            [(None, abs(b))] * 3 + [(None, b), (b, None), (b, None), (b, b), (b, b + 2)]
        )

    return LP.from_parts(
        [Variable(name, *rng.choice(ranges)) for name in names],
        [
            Row("", {name: number() for name in names}, *limits())
            for _ in range(rng.randint(0, rows))
        ],
        {name: number() for name in names},
        constant=number(),
        maximize=rng.random() < 0.5,
    )


def by_highs(lp):
    """The status and value according to HiGHS."""
    keywords = lp.to_scipy()
    if linprog(**(keywords | {"c": 0 * keywords["c"]})).status == 2:
        return "infeasible", None
    answer = linprog(**keywords)
    if answer.status != 0:  # it is feasible, whatever presolve calls it
        return "unbounded", None
    return "optimal", lp.constant + (-answer.fun if lp.maximize else answer.fun)
