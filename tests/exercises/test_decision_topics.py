"""The exercises on decisions and coalitions. Each slip is worked out here by hand."""

import pytest

from ortools_lite import practice, question
from ortools_lite.decisions import DecisionTable
from ortools_lite.games import CoalitionGame, VotingGame
from tests.exercises.fingerprints import fingerprint

CROPS = DecisionTable([[12, 3, 8], [0, 3, 7], [-4, 3, 0]], rows="states")
OIL = DecisionTable([[150, -100], [0, 0]], rows="actions", prior=[0.5, 0.5])
TRIO = CoalitionGame({1: 1, 2: 0, 3: 2, 12: 5, 13: 6, 23: 4, 123: 9}, players=3)
EXERCISES = {
    "rules": lambda: practice("decision-rules", problem=CROPS, optimism=0.75),
    "survey": lambda: practice(
        "information", problem=OIL, signals={"+": [0.9, 0.2], "-": [0.1, 0.8]}
    ),
    "core": lambda: practice("core", problem=TRIO),
    "no core": lambda: practice("core", problem=VotingGame([1, 1, 1])),
    "shapley": lambda: practice("shapley-value", problem=TRIO),
    "power": lambda: practice("voting-power", problem=VotingGame([2, 1, 1])),
    "florist": lambda: question("florist"),
    "cables": lambda: question("cables"),
    "regrets": lambda: question("largest-regrets"),
    "marginal": lambda: question("marginal"),
}
PROFITS = [[20, 20, 20], [0, 40, 40], [-20, 20, 60]]
TURNED = list(zip(*PROFITS, strict=True))


@pytest.mark.parametrize(
    ("name", "answer", "mistake"),
    [
        ("rules", (3, 8, 4), ""),
        ("rules", "savage = 4, maximin = 3, hurwicz = 8.0", ""),
        ("rules", (3, 3, 4), "pessimism"),
        ("rules", (3, 8, "7/3"), "mean regret"),
        ("rules", (3, 8, 0), "regret within an action"),
        ("rules", (3, "39/4", 0), "turned round"),
        ("survey", ("9/11", 32.5, 50), ""),
        ("survey", "9/11, 65/2, 50", ""),
        ("survey", (0.82, 32.5, 50), "rounded"),
        ("survey", (0.9, 32.5, 50), "likelihood for posterior"),
        ("survey", (0.45, 32.5, 50), "not divided"),
        ("survey", ("9/11", 57.5, 75), "payoff for value"),
        ("survey", ("9/11", "300/11", 50), "signals not weighed"),
        ("core", (2, 3, 4), ""),
        ("core", {1: 3.5, 2: 2, 3: "7/2"}, ""),
        ("core", (3.33, 2.33, 3.33), "rounded"),
        ("core", (3, 1, 5), "coalition objects"),
        ("core", (5, 3, 1), "player objects"),
        ("core", (5, 3, 4), "total"),
        ("core", "empty", "not empty"),
        ("no core", "The core is empty.", ""),
        ("no core", (0.5, 0.5, 0), "coalition objects"),
        ("shapley", (3.5, 2, 3.5), ""),
        ("shapley", "7/2 2 7/2", ""),
        ("shapley", ("15/4", "9/4", "15/4"), "equal weights"),
        ("shapley", ("31/6", "9/2", "16/3"), "value for contribution"),
        ("shapley", (1, 4, 4), "one order"),
        ("power", ("2/3", "1/6", "1/6"), ""),
        ("power", "(4/6, 1/6, 1/6)", ""),
        ("power", (0.5, 0.25, 0.25), "share of votes"),
        ("power", (0.6, 0.2, 0.2), "banzhaf"),
        ("power", ("2/3", "1/2", "1/2"), "not decisive"),
        ("power", ("1/2", "1/6", "1/6"), "one order each"),
        ("florist", DecisionTable(TURNED, rows="states"), ""),
        ("florist", TURNED, "turned round"),
        ("florist", [[20, 20, 20], [-10, 40, 40], [-40, 10, 60]], "no leftovers"),
        ("florist", [[50, 50, 50], [60, 100, 100], [70, 110, 150]], "no cost"),
        ("florist", [[20, 70, 120], [0, 40, 90], [-20, 20, 60]], "oversold"),
        ("cables", {"BA": 3, "AC": 3, "BC": 7, "ABC": 10}, ""),
        ("cables", (7, 12, 12, 12), "costs"),
        ("cables", (10, 15, 19, 22), "apart"),
        ("cables", (-3, -3, -7, -10), "sign"),
        ("regrets", lambda rows: tuple(max(row) - min(row) for row in rows), "regret"),
        ("marginal", lambda v, o: {p: v(o[: k + 1]) for k, p in enumerate(o)}, "not subtracted"),
    ],
)
def test_answers(name, answer, mistake):
    assert EXERCISES[name]().check(answer).mistake == mistake


def test_a_wrong_division_is_told_who_leaves():
    message = EXERCISES["core"]().check((3, 1, 5)).message
    assert message == "{1, 2} would leave: it gets 4, and can secure 5 on its own."


def test_fingerprints():
    pinned = {
        "decision-rules": "3c48419b1119",
        "information": "19b8e5f3885b",
        "core": "d36007c2c919",
        "shapley-value": "6d61ca96e31b",
        "voting-power": "91199a2d3ce2",
    }
    assert {topic: fingerprint(topic) for topic in pinned} == pinned


def test_one_payoff_taken_for_a_value():
    exercise = practice("information", seed=1)
    assert exercise.check(("36/37", 7.8, 14))
    for answer in [("36/37", 41.8, 14), ("36/37", 7.8, 48)]:
        assert exercise.check(answer).mistake == "payoff for value"
