from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ortools_lite import InputError
from ortools_lite.core.numbers import exact, number_latex, number_text
from ortools_lite.core.vector import Vector


@given(st.integers(-(10**6), 10**6), st.integers(1, 10**6))
def test_a_float_quotient_is_recovered(above, below):
    assert exact(above / below) == Fraction(above, below)


@pytest.mark.parametrize(
    ("value", "fraction"),
    [
        (0.1 + 0.2, "3/10"),
        (1e-20, "1e-20"),
        (1e22, "1e22"),
        (0.123456789, "0.123456789"),
        (5e-324, "5e-324"),
        (np.float32(0.1), "1/10"),
        (np.float32(1 / 3), "1/3"),
        (np.int64(3), "3"),
        (Decimal("1.10"), "11/10"),
        (" − 1.5/2", "-3/4"),
    ],
)
def test_exact(value, fraction):
    assert exact(value) == Fraction(fraction)


@pytest.mark.parametrize(
    "value",
    [float("nan"), float("inf"), "1/0", "1,5", "1e99999", "1_0", "x", None, 1j, "9" * 5000],
    ids=range(10),
)
def test_not_a_number(value):
    with pytest.raises(InputError):
        exact(value)


def test_numbers_of_any_length_print():
    assert number_text(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"


def test_floats_are_written_to_six_digits():
    floats = [2 / 3, -1.5e-7, 1e20, -float("inf")]
    assert list(map(number_latex, floats)) == [
        "0.666667",
        r"-1.5 \cdot 10^{-7}",
        r"1 \cdot 10^{20}",
        r"-\infty",
    ]


def test_vector():
    x = Vector({"a": 1, "b": "1/2"})
    assert (list(x), dict(x), x[-1], x[np.int64(0)], "a" in x) == (
        [1, 0.5],
        {"a": 1, "b": 0.5},
        0.5,
        1,
        True,
    )
    assert np.array(x, dtype=float).tolist() == [1, 0.5]
    with pytest.raises(KeyError, match="Choices: a, b"):
        x["c"]
