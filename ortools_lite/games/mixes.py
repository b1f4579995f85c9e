"""Strategies as vectors of probabilities."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ortools_lite.core.errors import InputError, unknown
from ortools_lite.core.matrices import ONE, ZERO
from ortools_lite.core.numbers import exact, exact_list, number_text
from ortools_lite.core.vector import Named, Vector

_NOISE = Fraction(1, 10**14)


def weights(given: object, names: Sequence[str]) -> Vector:
    """A number for each strategy, from a name, a list or a dict."""
    if isinstance(given, str):
        given = {given: ONE}
    if isinstance(given, Named | Mapping):
        named = {str(name): exact(value, str(name)) for name, value in given.items()}
        for name in named.keys() - set(names):
            raise unknown(name, "strategy", names)
        given = [named.get(name, ZERO) for name in names]
    values = exact_list(given, "A strategy that is no name")
    if len(values) != len(names):
        raise InputError(
            f"A mix needs one probability for each of {', '.join(names)}; it has {len(values)}."
        )
    return Vector(zip(names, _mended(values), strict=True))


def _mended(values: list[Fraction]) -> list[Fraction]:
    """In floats, p and 1 - p can miss the sum 1 in the last digits.

    >>> weights([0.95, 1 - 0.95], "ab")
    (a = 19/20, b = 1/20)
    """
    total = sum(values, ZERO)
    if not 0 < abs(total - 1) < _NOISE:
        return values
    simple = [value.limit_denominator(10**6) for value in values]
    close = all(abs(a - b) < _NOISE for a, b in zip(simple, values, strict=True))
    return simple if close and sum(simple) == 1 else [value / total for value in values]


def mix(given: object, names: Sequence[str]) -> Vector:
    """The same, as probabilities."""
    found = weights(given, names)
    if min(found) < 0:
        raise InputError(f"A probability cannot be negative: {found}.")
    if (total := sum(found, ZERO)) != 1:
        raise InputError(
            f"The probabilities {found} sum to {number_text(total)}, not 1. Write thirds as '1/3'."
        )
    return found


def normalised(values: Iterable[Fraction], names: Sequence[str]) -> Vector:
    """Numbers of one sign, scaled so that they sum to 1."""
    numbers = list(values)
    total = sum(numbers, ZERO)
    return Vector(zip(names, (number / total for number in numbers), strict=True))
