"""Slow and obvious versions, in fractions, that share no code with the subject."""

import random
from fractions import Fraction
from itertools import combinations

from ortools_lite.core.matrices import dot, solve
from ortools_lite.games import Chance, Game, GameTree, Turn


def random_game(seed, most=4, zero_sum=False):
    """Mostly with few different payoffs, and so degenerate."""
    rng = random.Random(seed)
    m, n, size = rng.randint(1, most), rng.randint(1, most), rng.choice([1, 1, 2, 9])
    A, B = ([[rng.randint(-size, size) for _ in range(n)] for _ in range(m)] for _ in "AB")
    return Game(A) if zero_sum else Game(A, B)


def vertices(replies):
    """The mixes at the vertices of {(x, v): x is a mix, and no reply earns more than v}."""
    size = len(replies[0])
    walls = [[-Fraction(i == k) for i in range(size + 1)] for k in range(size)]
    walls += [[*reply, Fraction(-1)] for reply in replies]
    total, right = [*[Fraction(1)] * size, Fraction(0)], [*[Fraction(0)] * size, Fraction(1)]
    found = (
        solve([*tight, total], right, size + 1, unique=True) for tight in combinations(walls, size)
    )
    return {tuple(x[:-1]) for x in found if x and all(dot(wall, x) <= 0 for wall in walls)}


def is_equilibrium(game, x, y):
    rows = [dot(line, y) for line in game.A]
    columns = [dot(line, x) for line in zip(*game.B, strict=True)]
    return dot(x, rows) == max(rows) and dot(y, columns) == max(columns)


def extreme_equilibria(game):
    xs, ys = vertices(list(zip(*game.B, strict=True))), vertices(game.A)
    return {(x, y) for x in xs for y in ys if is_equilibrium(game, x, y)}


def random_tree(seed, zero_sum=True, hidden=False, chance=True):
    rng = random.Random(seed)

    def node(depth):
        if depth == 0 or rng.random() < 0.15:
            return rng.randint(-3, 3) if zero_sum else (rng.randint(0, 2), rng.randint(0, 2))
        if chance and rng.random() < 0.2:
            return Chance({"h": ("1/3", node(depth - 1)), "t": ("2/3", node(depth - 1))})
        moves = "lr" if hidden else "lmr"[: rng.randint(1, 3)]
        knows = rng.choice("abc") if hidden else None
        return Turn(rng.choice("AB"), {move: node(depth - 1) for move in moves}, knows=knows)

    return GameTree(node(3), players=["A", "B"])
