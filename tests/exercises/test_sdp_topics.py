"""The exercises on semidefinite programs and cuts, each with its typical slips."""

import numpy as np
import pytest

from ortools_lite import practice, question
from tests.exercises.fingerprints import fingerprint


@pytest.mark.parametrize(
    ("topic", "pinned"),
    [
        ("definiteness", "9cc1142dee60"),
        ("gram-vectors", "a21d9669b0dc"),
        ("semidefinite-block", "b86b1f5f7378"),
        ("expected-cut", "f92a96c10d65"),
    ],
)
def test_fingerprints(topic, pinned):
    assert fingerprint(topic) == pinned


@pytest.mark.parametrize(
    ("matrix", "answer", "mistake"),
    [
        ([[1, 4], [4, 1]], (1, -1), ""),
        ([[1, 4], [4, 1]], "x2 = 1/2, x1 = -1", ""),
        ([[1, 4], [4, 1]], (1, 1), "sign"),
        ([[1, 4], [4, 1]], (1, 0), "positive"),
        ([[1, 4], [4, 1]], "definite", "parts only"),
        ([[1, 4], [4, 1]], "neither", "no witness"),
        ([[1, -1, -1], [-1, 1, -1], [-1, -1, 1]], "psd", "parts only"),
        ([[0, 0], [0, -1]], "semidefinite", "diagonal"),
        ([[1, 1], [1, 1]], (1, -1), "zero"),
        ([[1, 1], [1, 1]], "definite", "singular"),
        ([[1, -1], [-1, 4]], "semidefinite", "too weak"),
    ],
)
def test_definiteness(matrix, answer, mistake):
    assert practice("definiteness", problem=matrix).check(answer).mistake == mistake


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ([(1, 0), (-1, "sqrt(3)")], ""),
        ("(0, 0, -1), (1, sqrt(2), 1)", ""),
        (np.array([(1, 0), (-1, 1.7321)]), ""),
        ([(1, -1), (0, "sqrt(3)")], "transposed"),
        ([(1, 0), (-1, 3)], "no root"),
        ([(1, 0), (-1, 1.7)], "rounded"),
        ([(1, 0), (-1, 2)], "length"),
        ([(1, 0), (0, 2)], "inner product"),
        ([(1, 0), (-1, "sqrt(-3)")], "unreadable"),
    ],
)
def test_gram_vectors(answer, mistake):
    assert practice("gram-vectors", problem=[[1, -1], [-1, 4]]).check(answer).mistake == mistake


@pytest.mark.parametrize("seed", range(3))
def test_blocks(seed):
    exercise = practice("semidefinite-block", seed=seed, level=2)
    a, b, k = exercise.problem.a, exercise.problem.b, exercise.problem.k
    u, v = f"x - {a}", f"y - {b}"
    for answer, mistake in [
        ([[f"2 * ({v})", -k], [-k, f"({u}) / 2"]], ""),
        ([[u, k * k], [k * k, v]], "squared"),
        ([[f"x + {a}", k], [k, f"y + {b}"]], "shift"),
        ([[f"({u}) * ({v}) - {k * k}"]], "not affine"),
        ([[u, 0], [0, v]], "loose"),
        ([[u, k + 0.01], [k + 0.01, v]], "tight"),
        ([[u, 1], [k * k, v]], "unreadable"),
    ]:
        assert exercise.check(answer).mistake == mistake


@pytest.mark.parametrize(
    ("answer", "mistake"),
    [
        ("7/6", ""),
        (7 / 6, ""),
        ("7/12", "full turn"),
        ("23/6", "reflex angle"),
        ("5/6", "no weights"),
        (1, "relaxation"),
        (1.17, "rounded"),
    ],
)
def test_expected_cut(answer, mistake):
    problem = [(1, 2, 1), (1, 3, 2)], [0, 90, 300]
    assert practice("expected-cut", problem=problem).check(answer).mistake == mistake


def test_programming_the_rounding():
    def attempt(side=lambda v, r: np.dot(v, r) > 0, count=lambda w: w):
        return question("hyperplane-rounding").check(
            lambda V, r, edges: sum(count(w) for i, j, w in edges if side(V[i], r) != side(V[j], r))
        )

    assert attempt()
    assert attempt(count=lambda w: 1).mistake == "weights"
    assert attempt(side=lambda v, r: v[0] * r[0] > 0).mistake == "inner product"
    assert attempt(side=lambda v, r: np.dot(v, r) >= 0).mistake == "on the hyperplane"
