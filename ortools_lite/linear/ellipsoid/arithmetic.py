"""The numbers in which an ellipsoid is kept: floats, or decimals of any length."""

import math
from contextlib import AbstractContextManager
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, getcontext, localcontext
from fractions import Fraction
from typing import Any, TypeAlias

from ortools_lite.core.numbers import number_text, whole

Digits: TypeAlias = int | None  # None stands for floats
Number: TypeAlias = Any  # a float, a Decimal or a Fraction; one calculation never mixes them
MOST_DIGITS = 20_000


def read_digits(digits: object) -> Digits:
    if isinstance(digits, str) and digits == "float":
        return None
    return whole(digits, 'digits, unless it is "float",', 2, MOST_DIGITS)


def precision(digits: Digits) -> AbstractContextManager[Context]:
    """Decimals keep so many digits in here, and never overflow."""
    return localcontext(Context(prec=digits or 28, Emin=MIN_EMIN, Emax=MAX_EMAX))


def rounded(value: Fraction | int, digits: Digits) -> Number:
    """Call it within `precision(digits)`."""
    if digits:
        return Decimal(value.numerator) / value.denominator
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def root(value: Number) -> Number:
    if not isinstance(value, Decimal):
        return math.sqrt(value)
    if (digits := getcontext().prec) <= 200 or not value:
        return value.sqrt()
    with precision(digits // 2 + 2):  # Heron's step doubles the digits, far quicker than sqrt does
        rough = root(+value)
    return (rough + value / rough) / 2


def log2(value: Fraction | int) -> float:
    """Also of numbers that no float can hold."""
    return math.log2(value.numerator) - math.log2(value.denominator)


def six_digits(value: Number) -> str:
    if isinstance(value, float) or not value or 1e-300 < abs(value) < 1e300:
        return number_text(float(value))
    with precision(6):
        return f"{rounded(Fraction(value), 6):.6g}"
