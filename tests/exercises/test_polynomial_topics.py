"""The exercises on the ellipsoid and interior-point methods, with each slip made afresh."""

from fractions import Fraction
from math import isqrt

import numpy as np
import pytest

from ortools_lite import InputError, practice, question
from ortools_lite.linear import LP, Iterate
from tests.exercises.fingerprints import fingerprint

FINGERPRINTS = {
    "ellipsoid-step": "809e3edbf000",
    "input-length": "f6d51a957dcb",
    "central-path": "a60b0908f8b2",
    "primal-dual-step": "d377331bf201",
}


@pytest.mark.parametrize("topic", FINGERPRINTS)
def test_fingerprints(topic):
    assert fingerprint(topic) == FINGERPRINTS[topic]


@pytest.mark.parametrize("seed", range(5))
def test_a_central_cut(seed):
    exercise = practice("ellipsoid-step", seed=seed, level=2)
    z, B, a = (np.array(part) for part in exercise.problem[:3])
    g = B @ a / isqrt(int(a @ B @ a))

    def cut(g, factor=Fraction(4, 3)):
        return (z - g / 3).tolist(), (factor * (B - 2 * np.outer(g, g) / 3)).tolist()

    assert exercise.check(cut(g))
    slips = {"wrong side": cut(-g), "no root": cut(B @ a), "no factor": cut(g, 1)}
    assert [exercise.check(answer).mistake for answer in slips.values()] == list(slips)


def test_a_deep_cut_of_ones_own():
    exercise = practice("ellipsoid-step", problem=((0, 0), [[4, 0], [0, 4]], (-1, 0), -1))
    assert exercise.check("(4/3, 0), [[4/9, 0], [0, 4]]")
    assert exercise.check("(2/3, 0), [[16/9, 0], [0, 16/3]]").mistake == "central"
    assert exercise.check(((1.33, 0), [[0.44, 0], [0, 4]])).mistake == "rounded"
    with pytest.raises(InputError, match="square"):
        practice("ellipsoid-step", problem=((0, 0), [[1, 0], [0, 1]], (1, 1)))


def test_input_length():
    exercise = practice("input-length", problem=LP("max x; 4x + 3y <= 5; x - y <= 7; x, y free"))
    lengths = {"": 16, "digits only": 13, "right side": 10}
    assert [exercise.check((L, 36 * L)).mistake for L in lengths.values()] == list(lengths)
    assert exercise.check((16, 16 * 16)).mistake == "n for n + 1"
    other = practice("input-length", problem=LP("max x; 4x + 3y <= 5; 3x - 3y <= 7; x, y free"))
    assert other.check((17, 36 * 17)).mistake == "powers of two"


def test_a_newton_step():
    at = Iterate(LP("min x + 3y; x + y = 4"), x=1, y=0, s=(1, 3))
    exercise = practice("primal-dual-step", problem=(at, 2))
    answers = {"": (2, 0), "sign": (-2, 0), "new point": (3, 1), "residual": ("1/2", "-1/2")}
    assert [exercise.check(answer).mistake for answer in answers.values()] == list(answers)
    drawn = practice("primal-dual-step", seed=1)
    assert drawn.check(drawn.problem[0].newton(0).dx).mistake == "no centring"


def test_a_central_point():
    exercise = practice("central-path", problem=(LP("min x; x + y = 1"), "2/3"))
    answers = {
        "": "1/3, 2/3",
        "negative": (2, -1),
        "boundary": (0, 1),
        "sign": "2/3, 1/3",
        "not central": (0.25, 0.75),
        "not feasible": (1, 1),
        "rounded": (0.33, 0.67),
    }
    assert [exercise.check(answer).mistake for answer in answers.values()] == list(answers)
    with pytest.raises(InputError, match="no short fractions"):
        practice("central-path", problem=(LP("min x; x + y = 1"), 1))


def test_functions():
    def oracle(pick, test):
        return lambda A, b, z: pick(
            (i for i in range(len(b)) if test(np.dot(A[i], z), b[i])), default=None
        )

    exercise = question("separation-oracle")
    assert exercise.check(oracle(max, np.greater_equal))
    assert exercise.check(oracle(min, np.greater)).mistake == "strict"
    assert exercise.check(oracle(min, np.less)).mistake == "direction"
    lengths = question("step-to-the-boundary")
    assert (
        lengths.check(
            lambda v, d, g: g * min(abs(a / b) for a, b in zip(v, d, strict=True))
        ).mistake
        == "rising"
    )


def test_models():
    target = (
        "max 4 chairs + 5 tables; 2 chairs + 3 tables <= 12; 2 chairs + tables <= 8; 4 chairs + 5"
        " tables"
    )
    assert question("next-target").check(f"{target} >= 16").mistake == "old target"
    loose = "max t; x + y - t <= 10; 3x + y - t <= 18; x >= t; y >= t"
    assert question("interior-start").check(loose).mistake == "direction"


def test_the_next_ellipse_is_shown_as_centre_and_matrix():
    solution = practice("ellipsoid-step", seed=1, level=1).solution()
    assert solution.answer == (-1, 3, 12, 0, 0, 4)
    assert str(solution).endswith("(-1, 3), and the new matrix is\n\n12  0\n 0  4")


def test_a_miscounted_input_length_is_told_which_way_it_is_off():
    exercise = practice("input-length", seed=1, level=2)
    assert "too small" in str(exercise.check((33, 64 * 33)))
    assert "too large" in str(exercise.check((35, 64 * 35)))
    assert "L is right" in str(exercise.check((34, 2000)))


def test_the_central_path_solution_writes_out_its_equations():
    assert "y1 + 2/x1 = 3\ny1 + 2/x2 = 2" in str(practice("central-path", seed=1).solution())
