from fractions import Fraction as F

import numpy as np
import pytest

from ortools_lite import practice, question
from ortools_lite.games import (
    Game,
    GameTree,
    classic,
    equilibria,
    minimax,
    nash_bargaining,
    optimal_strategies,
)
from tests.exercises.fingerprints import fingerprint

PINNED = {
    "pure-values": "331cd5e0e694",
    "optimal-mixes": "87d81902782b",
    "alpha-beta": "04ad215e8174",
    "normal-form": "31f013722c5f",
    "equilibrium": "8ac875bd7f3c",
    "bargaining": "3a36042bac23",
}


@pytest.mark.parametrize("topic", PINNED)
def test_released_exercises_never_change(topic):
    assert fingerprint(topic) == PINNED[topic]


def mistakes(exercise, *answers):
    return [exercise.check(answer).mistake for answer in answers]


@pytest.mark.parametrize("seed", range(5))
def test_pure_values(seed):
    exercise = practice("pure-values", seed=seed, level=2)
    rows, columns = exercise.problem.A, list(zip(*exercise.problem.A, strict=True))
    lower, upper = max(map(min, rows)), min(map(max, columns))
    assert exercise.check((lower, upper)) and exercise.check(f"upper = {upper}, lower = {lower}")
    assert mistakes(
        exercise,
        (upper, lower),
        (max(map(min, columns)), min(map(max, rows))),
        (lower, max(map(min, columns))),
        (max(map(max, rows)), min(map(min, rows))),
    ) == ["order", "roles", "column minima", "best case"]


class TestOptimalMixes:
    @pytest.mark.parametrize(
        "answer",
        [
            "(1/2, 1/2), (1/4, 3/4)",
            "((0.5, 0.5), (.25, .75))",
            "x = (1/2, 1/2); y = [1/4, 3/4]",
            "50%, 50%; 25%, 75%",
            "1/2 1/2\n1/4 3/4",
            "1/2, 1/2, 1/4, 3/4",
            "{r2: 1/2, r1: 1/2} and {'c1': '1/4', 'c2': '3/4'}",
            [[0.5, "1/2"], {"c2": 0.75, "c1": F(1, 4)}],
            {"row": (0.5, 0.5), "column": (0.25, 0.75)},
            (0.5, 0.5, 0.25, 0.75),
            minimax(Game([[2, 0], [-1, 1]])),
        ],
        ids=range(11),
    )
    def test_ways_of_typing(self, answer):
        assert practice("optimal-mixes", problem=Game([[2, 0], [-1, 1]])).check(answer)

    def test_any_optimal_mix_passes(self):
        game = classic("small-roulette")
        exercise, every = practice("optimal-mixes", problem=game), optimal_strategies(game)
        assert all(exercise.check((every.rows[0], y)) for y in [*every.columns, [F(1, 6)] * 6])
        assert exercise.check(exercise.solution().answer)
        tie = practice("optimal-mixes", problem=Game([[1, 2], [1, 0]]))
        assert all(map(tie.check, ["r1, c1", ("r1", "c1"), "(3/4, 1/4), c1", "(r1, c1)"]))

    @pytest.mark.parametrize("seed", range(5))
    def test_slips_in_the_formula(self, seed):
        exercise = practice("optimal-mixes", seed=seed)
        (a, b), (c, d) = exercise.problem.A
        p, q = (d - c) / (a - b - c + d), (d - b) / (a - b - c + d)
        slips = [(q, 1 - q, p, 1 - p), (1 - p, p, 1 - q, q), "r1, c1", (p, p, q, q), (2, -1, 1, 0)]
        assert mistakes(exercise, *slips) == ["exchanged", "reversed", "pure", "sum", "negative"]

    def test_a_wrong_mix_is_answered_with_the_reply_that_beats_it(self):
        exercise = practice("optimal-mixes", problem=classic("skin"))
        reply = exercise.check("(0, 3/5, 2/5), (1/2, 1/2, 0)")
        assert "answers Ben's mix with red two, Ben pays 1/2" in reply.message
        losing = minimax(Game(classic("skin").B))
        assert exercise.check((list(losing.row), list(losing.column))).mistake == "roles"
        daiquiri = practice("optimal-mixes", problem=classic("daiquiri"))
        assert daiquiri.check("(0.69, 0.31), (0.69, 0.31)").mistake == "rounded"


def test_alpha_beta():
    exercise = practice("alpha-beta", problem=GameTree([[4, 7, 5], [4, 9, 8], [6, 2, 9]]))
    assert exercise.check((4, 6)) and exercise.check("leaves = 6, value = 4")
    assert mistakes(exercise, (4, 9), (4, 8)) == ["no pruning", "tie"]
    exercise = practice("alpha-beta", problem=GameTree([[4, 7, 5], [3, 9, 8], [2, 6, 9]]))
    assert mistakes(exercise, (7, 8), (4, 6)) == ["roles", "arithmetic"]
    exercise = practice("alpha-beta", problem=GameTree([[9, 1, 0], [5, 6, 7]]))
    assert exercise.check((5, 6)) and exercise.check((5, 4)).mistake == "order"


@pytest.mark.parametrize("seed", range(5))
def test_normal_form(seed):
    exercise = practice("normal-form", seed=seed, level=2)
    p, s, r, _ = exercise.problem

    def table(high=p, low=1 - p, showdown=s + r, fold=-s):
        return [
            [high * showdown - low * showdown, high * s + low * s],
            [high * showdown + low * fold, high * s + low * fold],
        ]

    assert exercise.check(table()) and exercise.check(str([list(map(str, r)) for r in table()]))
    slips = table(-p, p - 1), table(1, 1), table(showdown=r), table(fold=0), table(0.5, 0.5)
    assert mistakes(exercise, *slips) == [
        "sign",
        "no weights",
        "stake",
        "free fold",
        "even chances",
    ]


class TestEquilibrium:
    def test_any_equilibrium_passes(self):
        battle = classic("battle-of-the-sexes")
        exercise = practice("equilibrium", problem=battle)
        assert all(map(exercise.check, [*equilibria(battle).equilibria, "opera, opera"]))
        assert exercise.check("(1/5, 4/5), (4/5, 1/5)").mistake == "own payoffs"
        tie = practice("equilibrium", problem=Game([[2, 1], [2, 4]], [[1, 4], [3, 1]]))
        assert all(tie.check(((p, 1 - p), "c1")) for p in (0, F(1, 5), F(2, 5)))
        reply = tie.check("(1/2, 1/2), c1")
        assert reply.message == "Column gets 2, and would get 5/2 by switching to c2."
        dilemma = practice("equilibrium", problem=classic("prisoners-dilemma"))
        assert dilemma.check("silent, silent").mistake == "joint best"
        assert dilemma.check(dilemma.solution().answer)

    def test_slips(self):
        exercise = practice("equilibrium", problem=Game([[4, 3], [7, 1]], [[7, 1], [3, 6]]))
        assert exercise.check("(1/3, 2/3), (2/5, 3/5)")
        answers = {
            "(2/5, 3/5), (1/3, 2/3)": "exchanged",
            "(2/3, 1/3), (3/5, 2/5)": "reversed",
            "(0.33, 0.67), (0.4, 0.6)": "rounded",
            "r2, c2": "pure",
            "(1/2, 1/2), (1/2, 1/2)": "deviation",
            "(1/3, 2/3)": "unreadable",
        }
        assert mistakes(exercise, *answers) == list(answers.values())


def test_bargaining():
    points = [(0, 0), (12, 0), (0, 6)]
    exercise = practice("bargaining", problem=points, conflict=(2, 0))
    assert exercise.check((7, "5/2")) and exercise.check("v = 2.5, u = 7")
    answers = (6, 3), (12, 0), ("16/3", "10/3"), (9, 9), (0, 6), (8, 2)
    names = ["no conflict", "greatest sum", "equal gains", "outside", "irrational", "product"]
    assert mistakes(exercise, *answers) == names
    quarrel = Game([[1, "-4/3"], [-3, 4]], [[4, -4], [-1, 1]])
    slip = nash_bargaining(quarrel, conflict=("-4/3", -1)).payoffs
    assert practice("bargaining", problem=quarrel).check(slip).mistake == "pure security"
    working = str(practice("bargaining", problem=quarrel).solution())
    assert "Row can guarantee 0, by playing 3/4 r1 + 1/4 r2." in working
    assert "Column can guarantee 0, by playing 1/2 c1 + 1/2 c2." in working


def test_the_chapters_calculations():
    fare, war = question("fare-dodging"), question("price-war")
    assert fare.check((0.2, 0.05)) and fare.check("check = 1/20, dodge = 1/5")
    slips = (0.05, 0.2), ("1/30", 0.05), (0.8, 0.95)
    assert mistakes(fare, *slips) == ["exchanged", "whole fine", "complement"]
    assert war.check(0.625) and war.check("5/8") and "An equilibrium." in str(war.solution())
    assert mistakes(war, "5/9", "3/8", "5/3") == ["no income", "complement", "one week"]


def test_the_chapters_programs():
    exercise = question("mix-guarantee")
    assert exercise.check(lambda A, x: (np.array(x) @ A).min())
    assert mistakes(
        exercise,
        lambda A, x: (np.array(x) @ A).max(),
        lambda A, x: (np.array(A) @ x).min(),
        lambda A, x: min(sum(x[i] * A[i][j] for i in (0, 1)) for j in range(len(x))),
    ) == ["worst reply", "columns", "shape"]

    def cells(rule):
        return lambda A, B: np.argwhere(rule(np.array(A), np.array(B))).tolist()[::-1]

    def first_best(A, B):
        i, j = np.indices(A.shape)
        return (i == A.argmax(0)) & (j == B.argmax(1)[:, None])

    exercise = question("stable-cells")
    assert exercise.check(cells(lambda A, B: (A.max(0) == A) & (B.max(1)[:, None] == B)))
    assert mistakes(
        exercise,
        cells(lambda A, B: (A.max(1)[:, None] == A) & (B.max(0) == B)),
        cells(lambda A, B: A.max(0) == A),
        cells(first_best),
    ) == ["direction", "one player", "ties"]
