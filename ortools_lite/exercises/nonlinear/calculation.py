"""An exercise with one right list of numbers, which knows the lists that typical slips give."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, ClassVar, TypeAlias

import numpy as np

from ortools_lite.core.dice import Dice
from ortools_lite.core.display import Block
from ortools_lite.core.errors import InputError
from ortools_lite.core.feedback import Feedback
from ortools_lite.core.markup import listing
from ortools_lite.exercises.answers import read_point
from ortools_lite.exercises.base import Solution, Topic
from ortools_lite.exercises.rounded import ROUNDED, is_rounded
from ortools_lite.nonlinear.functions import Array

Slip: TypeAlias = tuple[str, Any, str]  # its name, the numbers that it gives, and what to say


@dataclass(frozen=True)
class Drawn:
    """A random problem, with the keywords that `practice` takes beside `problem=`."""

    problem: Any
    given: dict[str, Any] = field(default_factory=dict)


def fractions(values: Any) -> Array:
    return np.asarray(np.array(values, object) * Fraction(1))


def nonzero(dice: Dice, most: int) -> int:
    return dice.between(1, most) * dice.pick([1, -1])


def read_numbers(answer: object, names: Sequence[str]) -> tuple[Fraction, ...]:
    """As a point, or as the rows of a matrix."""
    if isinstance(answer, np.ndarray):
        answer = answer.tolist()
    if isinstance(answer, list | tuple) and all(isinstance(row, list | tuple) for row in answer):
        answer = [entry for row in answer for entry in row]
    if isinstance(answer, str) and "[[" in answer.replace(" ", ""):
        answer = answer.replace("[", "").replace("]", "")
    return tuple(read_point(answer, names))


class Calculation(Topic):
    """A subclass sets `_names`, `_right`, `_text` and `_working` in `_prepare`."""

    _names: Sequence[str]
    _right: Any
    _text: Sequence[Block]
    _working: Sequence[Block]
    _tips: ClassVar[Sequence[str]]
    _prepare: Callable[..., None]  # of the problem and the topic's own keywords
    _largest: ClassVar[int] = 60  # numerator or denominator in a drawn exercise's answer

    def __init__(self, problem: Any, **given: Any) -> None:
        if isinstance(problem, Drawn):
            for name in given:
                raise InputError(f"{name}= belongs to your own problem. Give that as problem=.")
            problem, given = problem.problem, problem.given
        self.problem = problem
        self._prepare(problem, **given)
        self._how = f"Answer with ({', '.join(self._names)}), in exact numbers."

    @classmethod
    def _option_names(cls) -> list[str]:
        return list(inspect.signature(cls._prepare).parameters)[2:]

    def _slips(self) -> Iterator[Slip]:
        raise NotImplementedError

    @classmethod
    def _roll(cls, dice: Dice, level: int) -> Drawn | None:
        raise NotImplementedError

    @classmethod
    def _draw(cls, dice: Dice, level: int) -> Drawn | None:
        """Only problems with a short answer, which every slip changes in its own way."""
        try:
            drawn = cls._roll(dice, level)
            exercise = cls(drawn) if drawn else None
        except InputError:
            return None
        if exercise is None:
            return None
        outcomes = [_flat(exercise._right), *exercise._known_slips()]
        short = all(max(abs(v.numerator), v.denominator) <= cls._largest for v in outcomes[0])
        return (
            drawn if short and len(set(outcomes)) > max(3, len(list(exercise._slips()))) else None
        )

    def _known_slips(self) -> Mapping[tuple[Fraction, ...], Feedback]:
        slips = [slip for slip in self._slips() if slip[1] is not None]
        return {_flat(numbers): Feedback(advice, name) for name, numbers, advice in slips[::-1]}

    def _statement(self) -> Sequence[Block]:
        return self._text

    def _judge(self, answer: object) -> Feedback:
        given, right = read_numbers(answer, self._names), _flat(self._right)
        if given == right:
            return Feedback("That is what the method gives.")
        if (known := self._known_slips().get(given)) is not None:
            return known
        if is_rounded(given, right):
            return ROUNDED
        wrong = [name for name, a, b in zip(self._names, given, right, strict=True) if a != b]
        return Feedback(f"Check {listing(wrong)}. The hints go through the steps.", "arithmetic")

    def _hints(self) -> Sequence[str]:
        return self._tips

    def solution(self) -> Solution:
        return Solution(_flat(self._right), *self._working)


def _flat(numbers: Any) -> tuple[Fraction, ...]:
    return tuple(Fraction(value) for value in np.array(numbers, object).ravel())
