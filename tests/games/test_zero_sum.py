from dataclasses import replace
from fractions import Fraction as F

import numpy as np
import pytest
from scipy.optimize import linprog

from ortools_lite import InputError, NoSolutionError
from ortools_lite.core.vector import Vector
from ortools_lite.games import (
    Game,
    classic,
    eliminate_dominated,
    minimax,
    morra,
    optimal_strategies,
    play,
    saddle_points,
)
from ortools_lite.linear import LP, predictor_corrector, simplex
from tests.games.brute import extreme_equilibria, random_game

GENERAL = ["auto", "scaled", "row", "feasibility", "interior-point"]


def methods(game):
    return GENERAL + ["graphical"] * (2 in game.shape) + ["formula"] * (game.shape == (2, 2))


def shares(*weights):
    return tuple(F(weight, sum(weights)) for weight in weights)


THIRDS, WELL = shares(1, 1, 1), shares(0, 1, 1, 1)
DAIQUIRI = classic("daiquiri")
UNIQUE = {
    "saddle": (Game([[5, 1, 3], [3, 2, 4], [-3, 0, 1]]), 2, (0, 1, 0), (0, 1, 0)),
    "small saddle": (Game([[1, 2], [-1, -2]]), 1, (1, 0), (1, 0)),
    "wide saddle": (
        Game([[-4, 2, -3, -1], [5, -1, 2, -2], [1, 2, 3, 0]]),
        0,
        (0, 0, 1),
        (0, 0, 0, 1),
    ),
    "rock": (classic("rock-scissors-paper"), 0, THIRDS, THIRDS),
    "well": (classic("well"), 0, WELL, WELL),
    "two by two": (Game([[2, 0], [-1, 1]]), F(1, 2), shares(1, 1), shares(1, 3)),
    "daiquiri": (DAIQUIRI, F(119, 29), shares(20, 9), shares(20, 9)),
    "negative": (DAIQUIRI.swapped(), F(-119, 29), shares(20, 9), shares(20, 9)),
    "variant": (Game([[5.5, -1], [-1, 11]]), F(119, 37), shares(24, 13), shares(24, 13)),
    "skin": (classic("skin"), F(1, 5), shares(0, 3, 2), shares(2, 3, 0)),
    "fair skin": (
        Game([[1, -1, -2], [-1, 1, 1], [2, -1, -2]]),
        0,
        shares(0, 2, 1),
        shares(1, 0, 1),
    ),
    "three by four": (
        Game([[1, -1, 3, 0], [-1, 2, 0, -1], [3, 0, -1, 1]]),
        F(1, 4),
        shares(1, 1, 2),
        shares(0, 7, 4, 9),
    ),
}


@pytest.mark.parametrize("name", UNIQUE)
def test_worked_examples_by_every_method(name):
    game, value, x, y = UNIQUE[name]
    for method in methods(game):
        result = minimax(game, method=method)
        assert (result.value, result.row, result.column) == (value, x, y), method
        assert result.verify() and result.exact and result.problem == game
        assert str(result) and str(result.trace) and result.trace.to_latex()
    everything = optimal_strategies(game)
    assert (everything.rows, everything.columns) == ((x,), (y,))


@pytest.mark.parametrize("seed", range(120))
def test_random_games_against_brute_force(seed):
    game = random_game(seed, zero_sum=True)
    pairs, everything = extreme_equilibria(game), optimal_strategies(game)
    assert {(tuple(x), tuple(y)) for x in everything.rows for y in everything.columns} == pairs
    assert len(everything.rows) * len(everything.columns) == len(pairs) and everything.verify()
    value = game.profile(*min(pairs)).payoffs[0]
    for method in methods(game):
        result = minimax(game, method=method)
        assert result.value == value and result.verify(), method
    saddles = saddle_points(game)
    assert saddles.lower <= value <= saddles.upper and saddles.verify()
    assert bool(saddles.points) == (saddles.lower == saddles.upper)
    for weak in (False, True):
        for mixed in (False, True):
            reduction = eliminate_dominated(game, weak=weak, mixed=mixed)
            assert reduction.verify() and minimax(reduction.game).value == value


def test_a_large_game_against_highs():
    A = np.random.default_rng(0).integers(-10, 11, (40, 50))
    result = minimax(Game(A))
    peer = linprog(**Game(A).to_lp("column").to_scipy())
    assert result.verify() and float(result.value) == pytest.approx(peer.fun, abs=1e-9)


def test_saddles_are_interchangeable():
    found = saddle_points(Game([[2, 5, 2], [1, 0, 1], [2, 3, 2]]))
    assert set(found.points) == {(r, c) for r in ("r1", "r3") for c in ("c1", "c3")}
    for name, bounds in {"rock-scissors-paper": (-1, 1), "small-roulette": (-3, 4)}.items():
        found = saddle_points(classic(name))
        assert (found.lower, found.upper, found.points) == (*bounds, ())


@pytest.mark.parametrize("A", [[[1, 2], [1, 0]], [[1, 2], [3, 4]], [[0, 0], [0, 0]]])
def test_the_formula_survives_ties_and_a_zero_denominator(A):
    assert minimax(Game(A), method="formula").verify()


def test_dominance_in_the_skin_game():
    skin = classic("skin")
    assert eliminate_dominated(skin).game == skin
    run = eliminate_dominated(skin, weak=True)
    assert [step.move.strategy for step in run.trace[1:]] == ["red ace", "black two"]
    assert run.game.A == ((-1, 1), (2, -1))
    assert eliminate_dominated(classic("well"), weak=True).game.rows == (
        "scissors",
        "paper",
        "well",
    )


def test_domination_by_a_mix_and_equal_lines():
    game = Game([[3, 0], [0, 3], [1, 1]])
    assert eliminate_dominated(game, weak=True).game == game
    assert eliminate_dominated(game, mixed=True).game.rows == ("r1", "r2")
    twice = Game([[1, 0], [1, 0], [0, 1]])
    assert eliminate_dominated(twice, weak=True).game.rows == ("r1", "r3")


def cells(tableau, rows, columns):
    """As the layout `condensed-solved` prints them."""
    body = [[*(-tableau.entry(r, c) for c in columns), tableau.values[r]] for r in rows]
    return [*body, [*(tableau.costs[c] for c in columns), -tableau.value]]


def test_the_tableaus_of_the_skin_game():
    lp = classic("skin").to_lp("scaled", shift=0)
    assert cells(lp.tableau(), ["x1"], ["y1", "y2", "y3"])[0] == [-1, 1, 2, 1]
    last = [[0, -1, 1, 2], [-1, -2, -2, 3], [-1, -1, -1, 2], [2, 3, 2, -5]]
    for pivots, values in (([("y2", "x2")], [0, 1, 5]), ([], [0, F(1, 2), 5])):
        run = simplex(lp, pivots=pivots)
        assert [step.state.value for step in run.trace] == values
        assert cells(run.state, ["x1", "y2", "y1"], ["x3", "x2", "y3"]) == last


def test_the_scaled_program_needs_a_positive_value():
    fair = UNIQUE["fair skin"][0]
    for game in (fair, classic("rock-scissors-paper")):
        assert simplex(game.to_lp("scaled", shift=0)).status == "unbounded"
    run = minimax(fair, method="scaled")
    assert [(s.move.enter, s.move.leave) for s in run.trace[1:]] == [("y1", "x3"), ("y3", "x2")]
    run = minimax(UNIQUE["three by four"][0], method="scaled")
    pivots = [("y1", "x3"), ("y3", "x1"), ("y2", "x2"), ("y4", "y1")]
    unshifted = simplex(UNIQUE["three by four"][0].to_lp("scaled", shift=0))
    assert [(s.move.enter, s.move.leave) for s in unshifted.trace[1:]] == pivots
    assert simplex(fair.to_lp("scaled", shift=3)).value == F(1, 3)
    assert [(s.move.enter, s.move.leave) for s in run.trace[1:]] == pivots


def test_the_two_programs_and_the_feasibility_problem():
    for game, value, _, _ in UNIQUE.values():
        assert simplex(game.to_lp()).value == simplex(game.to_lp("column")).value == value
        assert (simplex(game.to_lp("feasibility")).status == "optimal") == (value >= 0)


@pytest.mark.parametrize("name", ["rock-scissors-paper", "well", "small-roulette"])
def test_one_predictor_corrector_run_gives_both_mixes(name):
    game = classic(name)
    run = predictor_corrector(game.to_lp())
    y = -np.array(list(run.duals)[:-1])
    assert run.steps <= 8 and run.value == pytest.approx(float(minimax(game).value), abs=1e-5)
    assert max(np.array(game.A, float) @ y) == pytest.approx(run.value, abs=1e-4)


@pytest.mark.parametrize(("name", "steps"), [("rock", 7), ("well", 7), ("wide saddle", 8)])
def test_the_plain_predictor_on_games(name, steps):
    game, value, x, _ = UNIQUE[name]
    run = predictor_corrector(game.to_lp(), predictor="plain")
    assert (run.steps, list(run.x)) == (steps, pytest.approx([*x, value], abs=1e-5))


def test_an_interior_point_lies_amid_the_optimal_mixes():
    lp = classic("small-roulette").to_lp()
    run = predictor_corrector(lp)
    assert run.steps == 6
    mix = [-y for y in run.duals[:-1]]
    assert mix == pytest.approx([0.175, 0.175, 0.15, 0.15, 0.175, 0.175], abs=1e-3)
    assert predictor_corrector(lp, predictor="plain", method="full").value == pytest.approx(
        0.5, 1e-4
    )
    fragile = predictor_corrector(lp, predictor="plain")  # rounding decides whether it breaks down
    assert fragile.status == "breakdown" or fragile.value == pytest.approx(0.5, 1e-4)


def test_interior_steps_hardly_grow_and_pivots_do():
    small, large = (Game(np.random.default_rng(n).integers(-10, 11, (n, n))) for n in (5, 30))
    inside = [predictor_corrector(game.to_lp()).steps for game in (small, large)]
    pivots = [simplex(g.to_lp("scaled"), rule="bland", trace=False).steps for g in (small, large)]
    assert max(inside) < 15 and pivots[0] < 15 and pivots[1] > 50


def test_what_the_mix_with_the_well_earns():
    assert [-loss for loss in classic("well").against(row=WELL)] == [F(1, 3), 0, 0, 0]


def test_small_roulette_and_silent_morra():
    found = optimal_strategies(classic("small-roulette"))
    assert (found.value, found.rows, len(found.columns)) == (F(1, 2), (shares(1, 1, 0, 0),), 7)
    silent = classic("silent-morra")
    found = optimal_strategies(silent)
    assert len(found.rows) == 9 and all(sum(x[::2]) == F(1, 2) for x in found.rows)
    result = minimax(silent)
    assert result.value == 0 and result.row == result.column == shares(1, 1, 0, 0, 0, 0)


def test_optimal_strategies_that_both_have_are_shown_once():
    shown = str(optimal_strategies(classic("silent-morra")))
    assert shown.count("these 9") == 1 and shown.endswith("The same holds for Ben.")
    assert "The same" not in str(optimal_strategies(Game([[1, 0], [0, 1]])))  # r1 is not c1


def test_morra():
    found = optimal_strategies(game := classic("morra"))
    used = {(x["1?3"], x["2?2"], x["3?1"]) for x in found.rows}
    assert used == {shares(20, 15, 12), shares(5, 4, 3), shares(25, 20, 16), shares(16, 12, 9)}
    assert game.symmetric and found.rows == found.columns
    plays = [(shown, guess) for shown in (1, 2, 3) for guess in (1, 2, 3)]
    assert (
        tuple(tuple((a + b) * ((r == b) - (s == a)) for b, s in plays) for a, r in plays) == game.A
    )
    losses = game.against(row={"1?3": "5/12", "2?2": "4/12", "3?1": "3/12"})
    assert [-12 * loss for loss in losses] == [2, 0, 0, 1, 0, 1, 0, 0, 2]


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_morra_with_more_fingers(n):
    found = optimal_strategies(morra(n))
    weights = [[x[f"{k}?{n + 1 - k}"] for k in range(1, n + 1)] for x in found.rows]
    assert len(weights) == 2 ** (n - 1) and all(sum(w) == 1 for w in weights)
    ratios = {w[k] / w[k + 1] for w in weights for k in range(n - 1)}
    assert ratios == {F(n + 1, n), F(n + 2, n + 1)}


def test_a_linear_program_as_a_game():
    lp = LP("max 120x1 + 40x2; x1 + x2 <= 100; 4x1 + x2 <= 160; 20x1 + 10x2 <= 1100")
    game = Game.from_lp(lp)
    assert game.symmetric and optimal_strategies(game).rows == (shares(0, 20, 2, 25, 60, 1),)
    for text in ("max x; x - y <= 1", "max t; t + x <= -1"):
        assert not any(x[-1] for x in optimal_strategies(Game.from_lp(LP(text))).rows)


def test_a_constant_sum_and_a_varying_one():
    assert minimax(Game([[3, 1], [0, 2]], [[-1, 1], [2, 0]])).value == F(3, 2)
    prisoners = Game([[-1, -5], [-3, -7]], [[-1, -3], [-5, -7]])
    assert prisoners.total is None and eliminate_dominated(prisoners).game.rows == ("r1",)
    for function in (minimax, saddle_points, optimal_strategies, play, Game.to_lp):
        with pytest.raises(InputError, match="sum of the two payoffs varies"):
            function(prisoners)


def test_doctored_results_are_rejected():
    skin = classic("skin")
    result, uniform = minimax(skin), Vector(dict.fromkeys(skin.rows, F(1, 3)))
    for change in ({"value": F(1, 4)}, {"value": F(0)}, {"row": uniform}, {"column": uniform}):
        assert not replace(result, certificate=replace(result.certificate, **change)).verify()
    assert not replace(optimal_strategies(skin), rows=(result.row, uniform)).verify()
    assert not replace(saddle_points(skin), points=(("red ace", "red ace"),)).verify()
    assert not replace(saddle_points(skin), lower=F(0)).verify()
    run = eliminate_dominated(skin, weak=True)
    for removals in (run.certificate[::-1], run.certificate[:1]):
        assert not replace(run, certificate=removals).verify()


def test_a_stopped_run_has_no_value():
    result = minimax(classic("skin"), max_steps=1)
    assert result.status == "step_limit" and not result.verify()
    with pytest.raises(NoSolutionError, match="step_limit"):
        _ = result.value


def test_playing_against_the_optimal_mix():
    skin = classic("skin")
    match = play(skin, row="red two", rounds=5000, seed=0)
    assert match.history == play(skin, row="red two", rounds=5000, seed=0).history
    assert match.expected == F(1, 5) and abs(match.average - F(1, 5)) < 0.07
    assert {column for _, column in match.history} == {"red ace", "black ace"}
    assert match.continued("red ace", rounds=5000).expected == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Game([]), "at least one row"),
        (lambda: Game([[1, 2], [3]]), r"A\[1\] has 1 entries"),
        (lambda: Game([[1]], [[1], [2]]), "A has 1 rows, but B has 2"),
        (lambda: Game([[float("nan")]]), "not a finite number"),
        (lambda: Game([[(1, 2, 3)]]), "3 entries, but 2"),
        (lambda: Game([[1], [2]], rows=["a", "a"]), "a name of its own"),
        (lambda: Game([[1], [2]], rows=["a"]), "needs 2 names"),
        (lambda: minimax([[1, 2]]), "Wrap the payoffs in Game"),
        (lambda: minimax(classic("skin"), method="formula"), "not 3 by 3"),
        (lambda: minimax(classic("skin"), method="graphical"), "two strategies"),
        (lambda: DAIQUIRI.guarantee(row=[0.33, 0.66]), "sum to 99/100"),
        (lambda: DAIQUIRI.guarantee(row=[2, -1]), "negative"),
        (lambda: DAIQUIRI.guarantee(row="on"), "Did you mean 'one'"),
        (lambda: DAIQUIRI.guarantee(), "either row= or column="),
        (lambda: optimal_strategies(Game(np.zeros((4, 4))), max_vertices=3), "the limit is 3"),
        (
            lambda: optimal_strategies(Game([[1]]), max_vertices=True),
            "max_vertices must be a whole",
        ),
        (lambda: morra(0), "from 1 to 10"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_names_that_look_like_ours_or_like_markup():
    game = Game([[1, 0], [0, 2]], rows=["v", "y1"], columns=["<b>$", "total"], players=["x1", "z"])
    for method in methods(game):
        result = minimax(game, method=method)
        assert result.column["<b>$"] == F(2, 3) and "<b>$" not in result.to_html()


def test_the_alternative_and_the_separating_plane():
    triangle = LP("max x1 + x2; x1 + x2 <= 1").region().separate((2, 2))
    middle = (triangle.limit + sum(2 * a for a in triangle.normal)) / 2
    assert (triangle.nearest, triangle.normal, middle) == ((0.5, 0.5), (1, 1), F(5, 2))
    for seed in range(30):
        result = minimax(game := random_game(seed, zero_sum=True))
        gains = game.guarantee(row=result.row) > 0
        assert gains != (max(game.against(column=result.column)) <= 0)


def test_long_fractions_are_kept_but_not_shown():
    result = minimax(Game(np.random.default_rng(0).random((12, 12))))
    assert result.verify() and result.value.denominator > 10**100
    assert len(str(result)) < 1000 and "shown rounded" in str(result)


def test_probabilities_that_were_calculated_in_floats():
    for k in range(101):
        p = k / 100
        assert DAIQUIRI.profile([p, 1 - p], "one").row == (F(k, 100), F(100 - k, 100))
    drawn = np.random.default_rng(0).dirichlet([1, 1, 1])
    assert sum(classic("skin").profile(drawn, drawn).row) == 1
