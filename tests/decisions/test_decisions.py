"""Worked examples, and random tables against brute force."""

import math
import random
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, product
from math import comb, log, sqrt

import numpy as np
import pytest

from ortools_lite import InputError
from ortools_lite.core.vector import Vector
from ortools_lite.decisions import (
    DecisionTable,
    Lottery,
    compare_rules,
    decide,
    decision_regions,
    elicit,
    posterior,
    ranking,
    value_of_information,
)

E = [[12, 3, 8, 6, 1], [0, 3, 7, 4, 9], [-4, 3, 0, 2, -1]]
CROPS = DecisionTable(E, rows="states", prior=[0.2, 0.5, 0.3])
OIL = DecisionTable([[150000, -100000], [0, 0]], rows="actions", prior=[0.5, 0.5])
SURVEY = {"oil": [0.9, 0.2], "none": [0.1, 0.8]}


def numbers(text):
    return tuple(map(F, text.split()))


def chances(rng, size):
    counts = [rng.randint(0, 3) for _ in range(size)]
    counts[rng.randrange(size)] += 1
    return [F(k, sum(counts)) for k in counts]


def random_table(rng):
    m, n = rng.randint(1, 4), rng.randint(1, 4)
    payoffs = [[rng.randint(-3, 3) for _ in range(n)] for _ in range(m)]
    return DecisionTable(payoffs, rows="actions", prior=chances(rng, n))


def test_rankings():
    assert ranking("A > B; B ~ C; A > C").classes == (("A",), ("B", "C"))
    assert ranking("A > B, B > C, C > A").culprits == ("A", "B", "C")
    assert ranking("A > B; A ~ B").culprits == ("A", "B")
    assert ranking("A > B; A > C").culprits == ("B", "C")
    assert ranking("1,000 < a car").classes == (("a car",), ("1,000",))


def test_just_the_75_weak_orders_of_four_things_are_consistent():
    pairs, found = list(combinations("ABCD", 2)), []
    for signs in product("<>~", repeat=6):
        result = ranking("; ".join(f"{a}{s}{b}" for (a, b), s in zip(pairs, signs, strict=True)))
        found += [result.classes] if result else []
        assert len(result.culprits) in (0, 3)
    assert len(set(found)) == len(found) == 75


def test_elicitation_above_between_below_and_at_the_anchors():
    answers = [
        ("E1", Lottery({"A": 0.4, "E0": 0.6})),
        ("B", Lottery({"E1": 0.7, "E0": 0.3})),
        ("E0", Lottery({"E1": 0.2, "C": 0.8})),
        ("D", "E1"),
        ("G", "E0"),
    ]
    u = elicit(answers, zero="E0", one="E1")
    assert tuple(u[name] for name in "ABCDG") == numbers("5/2 7/10 -1/4 1 0")
    assert Lottery({"A": 0.5, "C": 0.5}).expected_utility(u) == F(9, 8)


def test_lotteries():
    house = Lottery({10000: 0.9, 100: 0.1})
    assert (house.mean, house.expected_utility(sqrt)) == (9010, 91)
    assert house.certainty_equivalent(np.sqrt) == 8281
    assert house.certainty_equivalent(lambda x: 3 * sqrt(x) - 7) == 8281
    assert Lottery({1: "2/3", 2: "1/3"}).certainty_equivalent(lambda x: 2 * x) == F(4, 3)
    assert Lottery([(house, 0.5), (100.0, 0.5), (7, 0)]) == Lottery({100: 0.55, 10000: 0.45})


@pytest.mark.parametrize(
    ("rule", "scores", "best"),
    [
        ("maximax", "12 3 8 6 9", "1"),
        ("maximin", "-4 3 0 2 -1", "2"),
        ("hurwicz", "4 3 4 4 4", "1345"),
        ("laplace", "8/3 3 5 4 3", "3"),
        ("mean-regret", "16/3 5 3 4 5", "3"),
        ("savage", "9 9 4 6 11", "3"),
        ("maximum-likelihood", "0 3 7 4 9", "5"),
        ("bayes", "6/5 3 51/10 19/5 22/5", "3"),
        ("expected-regret", "33/5 24/5 27/10 4 17/5", "3"),
    ],
)
def test_every_rule_either_way_round(rule, scores, best):
    for table in (CROPS, DecisionTable(np.transpose(E), rows="actions", prior=CROPS.prior)):
        found = compare_rules(table).decisions[rule]
        assert (found.scores, found.best) == (numbers(scores), tuple(f"a{k}" for k in best))
        assert found.verify()
        assert not replace(found, best=("a1", "a2")).verify()
        assert not replace(found, scores=Vector(dict.fromkeys(table.actions, 0))).verify()


def test_regrets_cell_by_cell():
    cells = [[cell.value for cell in row[1:-1]] for row in CROPS.regrets().rows]
    assert cells == [[0, 9, 4, 6, 11], [9, 6, 2, 5, 0], [7, 0, 3, 1, 4]]
    table = DecisionTable([[10, 6], [10, 6], [0, 6]], rows="states")
    assert decide(table, rule="mean-regret").scores == (2, F(8, 3))
    assert decide(table, rule="savage").scores == (6, 4)


def test_tied_states_and_a_rule_of_ones_own():
    tied = decide(CROPS.with_prior([0.4, 0.4, 0.2]), rule="maximum-likelihood")
    assert tied.best == ("a1", "a5")
    assert "Several states" in str(tied)
    median = decide(CROPS, rule=lambda e: sorted(e)[1])
    assert median.best == ("a3",)
    assert median.verify()


def test_regions_of_optimism():
    found = decision_regions(CROPS, over="optimism").corners
    ends = {action: tuple(point[0] for point in points) for action, points in found.items()}
    assert list(ends.values()) == list(map(numbers, ["1/2 1", "0 1/4", "1/2", "1/4 1/2", "1/2"]))


def test_regions_agree_with_the_rule():
    from scipy.optimize import linprog

    rng = random.Random(1)
    for _ in range(60):
        table = random_table(rng)
        for action, points in decision_regions(table).corners.items():
            assert all(action in decide(table.with_prior(p)).best for p in points)
            A = np.array(table.payoffs, float) - np.array(list(table.outcomes(action)), float)
            c = [rng.random() for _ in table.states]
            peer = linprog(c, A, np.zeros(len(A)), [[1] * len(c)], [1])
            assert peer.success == bool(points)
            assert not points or float(min(np.dot(points, c))) == pytest.approx(peer.fun)


def test_glasses_and_oil():
    assert posterior([0.5, 0.3, 0.2], [0.2, 1, 1]) == numbers("1/6 1/2 1/3")
    found = value_of_information(OIL, signals=SURVEY, fee=30000)
    assert "you expect 27500 against 25000: buy it." in str(found)
    assert (found.uninformed, found.informed, found.net, found.value) == (
        25000,
        57500,
        27500,
        32500,
    )
    cells = [[cell.value for cell in row[1:]] for row in found.table().rows[1:]]
    expected = ["11/20 9/11 2/11 1150000/11 0", "9/20 1/9 8/9 -650000/9 0"]
    assert list(map(tuple, cells)) == list(map(numbers, expected))
    assert value_of_information(OIL).value == 50000
    assert value_of_information(CROPS).value == F(27, 10)
    assert not replace(found, informed=F(60000)).verify()
    assert not replace(found, policy={"oil": ("a1",), "none": ("a1",)}).verify()


def test_sampling_a_shipment():
    rates = numbers("0.1 0.2 0.3")

    def sample(n):
        payoffs = [[-5 * r * (100 - n) for r in rates], [n - 100] * 3]
        lot = DecisionTable(payoffs, rows="actions", prior=[0.4, 0.3, 0.3])
        counts = {k: [comb(n, k) * r**k * (1 - r) ** (n - k) for r in rates] for k in range(n + 1)}
        return value_of_information(lot, signals=counts, fee=n)

    costs = [round(float(-sample(n).net), 4) for n in range(30)]
    assert [costs[n] for n in (0, 1, 5, 10, 18)] == [95, 92.575, 90.0749, 88.431, 87.2344]
    assert min(costs) == costs[18]
    accepted = [sum("a1" in best for best in sample(n).policy.values()) for n in (5, 10, 18)]
    assert accepted == [2, 3, 4]  # up to 1, 2 and 3 defects
    assert [round(float(p), 4) for p in sample(5).posteriors["0"]] == [0.6136, 0.2554, 0.131]


def test_an_experiment_is_worth_its_best_plan():
    rng = random.Random(2)
    for _ in range(100):
        table = random_table(rng)
        by_state = [chances(rng, 3) for _ in table.states]
        found = value_of_information(table, signals=dict(enumerate(zip(*by_state, strict=True))))
        assert found.informed == max(
            sum(
                table.prior[i] * by_state[i][k] * table.payoffs[action][i]
                for i in range(len(by_state))
                for k, action in enumerate(plan)
            )
            for plan in product(range(len(table.actions)), repeat=3)
        )
        perfect = value_of_information(table).value
        assert 0 <= found.value <= perfect == decide(table, rule="expected-regret").value
        assert found.verify()
        assert all(decision.verify() for decision in compare_rules(table).decisions.values())


def test_complements_that_were_calculated_in_floats():
    for k in range(1, 100):
        p, exactly = k / 100, (F(k, 100), 1 - F(k, 100))
        assert Lottery({0: p, 1: 1 - p}).probabilities == exactly
        assert OIL.with_prior([p, 1 - p]).prior == exactly
        found = value_of_information(OIL, signals={"+": [p, 1 - p], "-": [1 - p, p]})
        assert found.signals["+"] == exactly
    assert CROPS.with_prior([0.9, 0.1, 1 - 0.9 - 0.1]).prior == (F(9, 10), F(1, 10), 0)


COIN = Lottery({0: 0.5, 4: 0.5})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: DecisionTable(E), "Say what the rows are"),
        (lambda: DecisionTable([], rows="states"), "at least one"),
        (lambda: DecisionTable(E, rows="actions", prior=[0.2, 0.5, 0.3]), "for each state"),
        (lambda: CROPS.with_prior([0.33, 0.33, 0.33]), "sum to 99/100"),
        (lambda: CROPS.with_prior([2, -1, 0]), "negative"),
        (lambda: decide(E), "Wrap the payoffs"),
        (lambda: decide(CROPS, rule="minimax regret"), "two different rules"),
        (lambda: decide(CROPS, rule="hurwicz"), "optimism="),
        (lambda: decide(CROPS, rule="hurwicz", optimism=2), "from 0 to 1"),
        (lambda: decide(CROPS.with_prior(None)), "Give prior="),
        (lambda: decision_regions(DecisionTable([range(9)], rows="actions")), "9 states"),
        (lambda: posterior([1, 0], [0, 1]), "probability 0"),
        (lambda: value_of_information(OIL, signals={"a": [0.9, 0.1], "b": [0.2, 0.8]}), "11/10"),
        (lambda: ranking("A >= B"), "no comparison"),
        (lambda: Lottery({1: 0.5}), "sum to 1/2"),
        (lambda: COIN.expected_utility(log), "of 0 is not defined"),
        (lambda: COIN.certainty_equivalent(lambda x: -x), "must increase"),
        (lambda: COIN.certainty_equivalent(lambda x: x + 9 * (x > 1)), "jumps at 1"),
        (lambda: elicit([(1, COIN), (1, 0)], zero=0, one=4), "indifference 2 contradicts"),
        (lambda: elicit({1: 2}, zero=0, one=4), "utility of 1 and 2"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_ties_and_names_like_our_own_lose_no_action():
    names = {"actions": ["score", "best", "a1"], "states": ["s2", "prior"]}
    table = DecisionTable([[2, 2], [2, 2], [1, 2]], rows="actions", prior=[1, 0], **names)
    for rule, found in compare_rules(table).decisions.items():
        assert found.best == ("score", "best", "a1")[: 2 + (rule == "maximax")], rule
        assert found.verify() and found.to_html()
    assert value_of_information(table).value == 0


@pytest.mark.parametrize("least", [1, 10, 20, 30])
def test_a_certainty_equivalent_shows_only_digits_that_hold(least):
    found = Lottery({least: 0.5, 100: 0.5}).certainty_equivalent(lambda x: 1 - math.exp(-x))
    places = len(repr(found).partition(".")[2])
    assert abs(found - least - math.log(2)) < 10**-places


def test_a_utility_that_rounding_has_made_flat_is_refused():
    with pytest.raises(InputError, match="too flat"):
        Lottery({36: 0.5, 100: 0.5}).certainty_equivalent(lambda x: 1 - math.exp(-x))
