"""A topic whose answer is a few exact numbers, with a diagnosis for each typical slip."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ortools_lite.core.display import Block
from ortools_lite.core.feedback import Feedback
from ortools_lite.core.numbers import number_text, point_text
from ortools_lite.core.vector import Vector
from ortools_lite.exercises.answers import read_point
from ortools_lite.exercises.base import Solution, Topic
from ortools_lite.exercises.rounded import ROUNDED, is_rounded

Slip = tuple[Sequence[Fraction], str, str]  # the answer that it gives, its name, and what to say


class Calculation(Topic):
    """A subclass sets `_labels`, the names of the numbers, and `_right`, their values."""

    _labels: Sequence[str]
    _right: Sequence[Fraction]

    def _slips(self) -> Iterator[Slip]:
        raise NotImplementedError

    def _working(self) -> Sequence[Block]:
        raise NotImplementedError

    @classmethod
    def _if_telling(cls, problem: Any) -> Any:
        """The problem, if each slip leads to an answer of its own."""
        exercise = cls(problem)
        answers = [tuple(exercise._right), *(tuple(answer) for answer, _, _ in exercise._slips())]
        return problem if len(set(answers)) == len(answers) else None

    def _read(self, answer: object) -> Sequence[Fraction]:
        if isinstance(answer, str) and "=" not in answer and ":" not in answer:
            answer = re.sub(r"[()\[\]]", " ", answer)
        elif isinstance(answer, list | tuple | Vector):
            answer = list(_flattened(answer))
        return read_point(answer, self._labels)

    def _judge(self, answer: object) -> Feedback:
        given = list(self._read(answer))
        wrong = [k for k, value in enumerate(given) if value != self._right[k]]
        if not wrong:
            return Feedback("All numbers are right.")
        for slipped, mistake, message in self._slips():
            if given == list(slipped):
                return Feedback(message, mistake)
        if is_rounded(given, self._right):
            return ROUNDED
        return self._otherwise(given, wrong[0])

    def _otherwise(self, given: Sequence[Fraction], first: int) -> Feedback:
        return Feedback(f"The first wrong number is {self._labels[first]}.", "arithmetic")

    def solution(self) -> Solution:
        last = f"So ({', '.join(self._labels)}) = {point_text(self._right)}."
        return Solution(tuple(map(number_text, self._right)), *self._working(), last)


def _flattened(items: Any) -> Iterator[object]:
    for item in items:
        if isinstance(item, Sequence) and not isinstance(item, str | bytes | Mapping):
            yield from _flattened(item)
        else:
            yield item
