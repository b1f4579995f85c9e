"""Exact linear algebra on small matrices, given as rows of fractions."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

Numbers: TypeAlias = Sequence[Fraction]
ZERO, ONE = Fraction(0), Fraction(1)


def dot(first: Iterable[Fraction], second: Iterable[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(first, second, strict=True) if a and b), ZERO)


def moved(point: Numbers, length: Fraction, direction: Numbers) -> list[Fraction]:
    """point + length * direction"""
    return [p + length * d if d else p for p, d in zip(point, direction, strict=True)]


def _echelon(rows: Iterable[Numbers]) -> dict[int, list[Fraction]]:
    """The nonzero rows of the reduced row echelon form, by the column of their leading 1."""
    reduced: dict[int, list[Fraction]] = {}
    for given in rows:
        row = list(given)
        for column, other in reduced.items():
            if row[column]:
                row = moved(row, -row[column], other)
        lead = next((j for j, entry in enumerate(row) if entry), None)
        if lead is not None:
            row = [entry / row[lead] for entry in row]
            reduced = {j: moved(r, -r[lead], row) if r[lead] else r for j, r in reduced.items()}
            reduced[lead] = row
    return reduced


def rank(rows: Iterable[Numbers]) -> int:
    return len(_echelon(rows))


def solve(
    rows: Iterable[Numbers], right: Numbers, width: int, *, unique: bool = False
) -> list[Fraction] | None:
    """A solution of the equations in `width` unknowns; None if there is none (or not just one)."""
    reduced = _echelon([*row, b] for row, b in zip(rows, right, strict=True))
    if width in reduced or (unique and len(reduced) < width):
        return None
    return [reduced[j][-1] if j in reduced else ZERO for j in range(width)]


def null_space(rows: Iterable[Numbers], width: int) -> list[list[Fraction]]:
    """A basis of the vectors that are perpendicular to every row."""
    reduced = _echelon(rows)
    return [
        [-reduced[j][free] if j in reduced else Fraction(j == free) for j in range(width)]
        for free in range(width)
        if free not in reduced
    ]
