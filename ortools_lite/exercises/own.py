"""An exercise that a lecturer writes."""

import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.errors import InputError
from ortools_lite.core.feedback import Feedback
from ortools_lite.core.numbers import number_text, point_text
from ortools_lite.core.vector import Vector
from ortools_lite.exercises.base import Exercise, Solution
from ortools_lite.exercises.calculation import read_numbers
from ortools_lite.exercises.rounded import ROUNDED, is_rounded


class Task(Exercise):
    """An exercise of your own, whose answer is a number, several numbers or a word.

    >>> task = Task("Halve 3.", answer="3/2", mistakes={6: "That is twice 3."})
    >>> task.check(1.5), task.check(6)
    (Correct. The answer is 3/2., Not yet. That is twice 3.)

    statement, working
        Text, or a list of texts, problems, tables and traces. The working is the solution.
    answer
        One right answer. With a dict, or a result's `.x`, students may answer by name.
    mistakes
        What to say to each typical wrong answer.
    hints
        Texts, from the least to the most telling.
    accepts
        Where many answers are right: a function that gets the numbers, as fractions.
    """

    def __init__(
        self,
        statement: str | Displayable | Sequence[Block],
        *,
        answer: Any,
        mistakes: Mapping[Any, str] | None = None,
        hints: Sequence[str] = (),
        working: str | Displayable | Sequence[Block] = (),
        accepts: Callable[..., object] | None = None,
    ) -> None:
        self._text, self._working = _blocks(statement, "statement"), _blocks(working, "working")
        self._tips = [hints] if isinstance(hints, str) else list(map(str, hints))
        self._names = _names(answer)
        self._right, self._accepts = self._read(answer), accepts
        self._mistakes = {self._read(wrong): advice for wrong, advice in (mistakes or {}).items()}
        if not self._passes(self._right):
            raise InputError("The function accepts= refuses the answer itself.")
        if any(map(self._passes, self._mistakes)):
            raise InputError("One of the mistakes is a right answer.")
        several = f"({', '.join(self._names)})" if len(self._names) > 1 else "a number"
        self._how = f"Answer with {several if self._names else 'a word or name'}."

    def _read(self, answer: object) -> Any:
        if self._names:
            return read_numbers(answer, self._names)
        if not isinstance(answer, str):
            raise InputError(f"A word is needed, not {answer!r}.")
        return " ".join(answer.split()).rstrip(".").casefold()

    def _passes(self, given: Any) -> bool:
        if self._accepts is None:
            return bool(given == self._right)
        return bool(self._accepts(*given) if self._names else self._accepts(given))

    def _written(self, given: str | Sequence[Fraction]) -> str:
        if isinstance(given, str):
            return given
        return point_text(given) if len(given) > 1 else number_text(given[0])

    def _statement(self) -> Sequence[Block]:
        return self._text

    def _judge(self, answer: object) -> Feedback:
        given = self._read(answer)
        if self._passes(given):
            many = "That is one of the right answers."
            return Feedback(many if self._accepts else f"The answer is {self._written(given)}.")
        if given in self._mistakes:
            return Feedback(self._mistakes[given], "known")
        if self._names and is_rounded(given, self._right):
            return ROUNDED
        return Feedback("That is not right." + " Try a hint." * bool(self._tips), "wrong")

    def _hints(self) -> Sequence[str]:
        return self._tips or ["This exercise has no hints."]

    def solution(self) -> Solution:
        written = self._written(self._right)
        lead = "One right answer is" if self._accepts else "The answer is"
        return Solution(written, *self._working, f"{lead} {written}.")


def _blocks(given: object, what: str) -> list[Block]:
    blocks: list[Any] = list(given) if isinstance(given, list | tuple) else [given]
    for block in blocks:
        if not isinstance(block, str | Displayable):
            kind = type(block).__name__
            raise InputError(f"The {what} takes texts, problems, tables and traces, not a {kind}.")
    return blocks


def _names(answer: Any) -> list[str]:
    """The names of the answer's numbers. A word has none."""
    if isinstance(answer, Mapping | Vector):
        return [str(name) for name in answer.keys()]  # noqa: SIM118 (a Vector iterates its values)
    if isinstance(answer, list | tuple):
        count = len(answer)
    elif isinstance(answer, str) and re.search(r"[^\W\d_]", answer):
        return []
    else:
        count = str(answer).count(",") + 1
    return [f"x{k}" for k in range(1, count + 1)]
