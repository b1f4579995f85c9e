"""Knapsack, partition and the travelling salesman, against trying everything."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations, product

import pytest

from ortools_lite import InputError
from ortools_lite.core.vector import Vector
from ortools_lite.integer import dynamic_knapsack, knapsack, partition, solve, travelling_salesman
from ortools_lite.linear import LP

FIVE = [(0, 0), (4, 0), (4, 3), (0, 3), (1, 1)]


def total(numbers, choice):
    return sum(number for number, taken in zip(numbers, choice, strict=True) if taken)


@pytest.mark.parametrize("seed", range(30))
def test_knapsack_and_partition(seed):
    rng = random.Random(seed)
    values = [rng.randint(-2, 20) for _ in range(rng.randint(1, 7))]
    weights = [Fraction(rng.randint(0, 9), 1 + seed % 2) for _ in values]
    limit, choices = Fraction(rng.randint(0, 50), 3), list(product((0, 1), repeat=len(values)))
    best = max(total(values, c) for c in choices if total(weights, c) <= limit)
    for method in (dynamic_knapsack, solve):
        result = method(knapsack(values, weights, limit))
        assert (result.value, bool(result.verify())) == (best, True)
    halves = any(2 * total(weights, c) == sum(weights) for c in choices)
    assert solve(partition(weights)).status == ("optimal" if halves else "infeasible")


def test_the_knapsack_table():
    result = dynamic_knapsack(knapsack({"map": 4, "tent": 5, "food": 7}, [3, 4, 5], 8))
    assert result.state.best[-1] == (0, 0, 0, 4, 5, 7, 7, 9, 11)
    assert "Take map and food" in str(result)
    worse = Vector({"map": 1, "tent": 1, "food": 0})
    assert not replace(result, certificate=worse).verify()
    table = (*result.state.best[:-1], result.state.best[-2])
    assert not replace(result, certificate=worse, state=replace(result.state, best=table)).verify()


def test_five_cities():
    assert travelling_salesman(FIVE).value == pytest.approx(14.576491, abs=5e-7)
    assert travelling_salesman(FIVE, closed=False).value == pytest.approx(10.576491, abs=5e-7)
    assert travelling_salesman(FIVE, start=3).tour[0] == 3


@pytest.mark.parametrize("seed", range(24))
def test_tours_against_all_orders(seed):
    rng, closed, start = random.Random(seed), seed % 2 == 0, [None, None, 2][seed % 3]
    size = rng.randint(3, 7)
    if seed < 12:
        given = [(rng.randint(0, 3) + 20 * (k % 2), rng.randint(0, 5)) for k in range(size)]
        table = [[math.dist(a, b) for b in given] for a in given]
    else:
        given = table = [[rng.randint(0, 30) for _ in range(size)] for _ in range(size)]

    def length(order):
        return sum(table[i - 1][j - 1] for i, j in pairwise(order + order[:closed]))

    orders = [order for order in permutations(range(1, size + 1)) if start in (None, order[0])]
    result = travelling_salesman(given, closed=closed, start=start)
    assert result.tour in orders
    assert result.value == pytest.approx(min(map(length, orders))) == length(result.tour)
    assert result.verify()


def test_subtours_are_cut_as_needed():
    result = travelling_salesman([(0, 0), (1, 0), (0, 1), (9, 0), (10, 0), (9, 2)])
    assert [len(step.state.loops) for step in result.trace] == [2, 1]
    assert not replace(result, certificate=(0, 3, 1, 4, 2, 5)).verify()
    assert not replace(result, certificate=(0, 1, 2)).verify()
    assert not replace(result, state=replace(result.state, _forbidden=())).verify()
    assert travelling_salesman({"a": {"b": 1, "c": 2}, "b": {"c": 4}, "c": {}}).value == 7


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: knapsack([1, 2], [1], 3), "weights has 1 entries"),
        (lambda: knapsack([1], [-1], 3), "negative"),
        (lambda: knapsack({"a": 1, "b": 2}, {"a": 1}, 3), "no entry for b"),
        (lambda: partition([]), "no entries"),
        (lambda: dynamic_knapsack(LP("max x; x <= 3; int x")), "bin variables"),
        (lambda: dynamic_knapsack(knapsack([1, 1], [1, 2], 10**9)), "Use integer.solve"),
        (lambda: travelling_salesman(FIVE[:2]), "3 to 60 cities"),
        (lambda: travelling_salesman([*FIVE, (1, 2, 3)]), "City 6 needs two"),
        (lambda: travelling_salesman(FIVE, start="Rome"), "no city 'Rome'"),
        (lambda: travelling_salesman({"a": {"b": 1}, "b": {"c": 4}, "c": {}}), "between a and c"),
    ],
)
def test_bad_data(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_tiny_distances_are_not_rounded_away():
    result = travelling_salesman([(0, 0), ("4e-11", "3e-11"), ("4e-11", 0), (0, "3e-11")])
    assert result.value == Fraction(14, 10**11) and result.verify()


@pytest.mark.parametrize("closed", [True, False])
def test_a_tour_from_another_start_is_rejected(closed):
    result = travelling_salesman([(0, 0), (4, 3), (4, 0), (0, 3)], closed=closed, start=2)
    first, *rest = result.certificate
    assert result.verify() and not replace(result, certificate=(*rest, first)).verify()
