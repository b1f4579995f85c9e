"""Exercises: `practice` draws one at random, and `question` fetches one of a chapter."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from numbers import Integral
from typing import Any, overload

from ortools_lite.core.dice import Dice
from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.errors import InputError, option, unknown
from ortools_lite.core.loading import by_name, every_module
from ortools_lite.core.table import Table
from ortools_lite.exercises.base import Exercise, Topic


@cache
def _topics() -> dict[str, type[Topic]]:
    """Every subclass of Topic that has a name, in the order of the course."""
    defined = (thing for module in every_module(__name__) for thing in vars(module).values())
    topics = {
        t for t in defined if isinstance(t, type) and issubclass(t, Topic) and "name" in vars(t)
    }
    return by_name((topic.name, topic) for topic in sorted(topics, key=lambda topic: topic.place))


@cache
def _questions() -> dict[str, Callable[[], Exercise]]:
    """The entries of every module's QUESTIONS."""
    tables = (getattr(module, "QUESTIONS", {}) for module in every_module(__name__))
    return by_name(entry for table in tables for entry in table.items())


class Topics(Displayable):
    """The topics of `practice`. Iterating gives their names."""

    def __iter__(self) -> Iterator[str]:
        return iter(_topics())

    def __len__(self) -> int:
        return len(_topics())

    def _blocks(self) -> Sequence[Block]:
        rows = (
            [topic.name, str(topic.place[0]), topic.summary, *topic.levels]
            for topic in _topics().values()
        )
        return [
            Table(
                rows,
                header=["topic", "chapter", "task", "level 1", "level 2", "level 3"],
                align="left",
            )
        ]


@overload
def practice() -> Topics: ...
@overload
def practice(
    topic: str, *, seed: int | None = None, level: int = 1, problem: object = None, **options: Any
) -> Exercise: ...
def practice(
    topic: str | None = None,
    *,
    seed: int | None = None,
    level: int = 1,
    problem: object = None,
    **options: Any,
) -> Exercise | Topics:
    """An exercise on a topic, with `.check(answer)`, `.hint()` and `.solution()`.

    >>> exercise = practice("graphical", seed=7)
    >>> exercise.check((0, 0))
    Not yet. That is the minimum, and the maximum is asked for.
    >>> bool(exercise.check(exercise.solution().answer))
    True

    topic
        `practice()` lists the topics, and what each level adds.
    seed
        The same seed gives the same exercise on every machine. Without one, each call gives a new
        exercise, and `.seed` tells how to get it back.
    level
        1, 2 or 3.
    problem
        Your own problem, such as your homework, instead of a random one.
    layout
        For the topics with a tableau: the layout of your course.
    """
    if topic is None:
        return Topics()
    kind = _topics()[option(topic, "topic", _topics())]
    allowed = kind._option_names()
    for name in options.keys() - allowed:
        raise unknown(name, f"option of {kind.name}", ["seed", "level", "problem", *allowed])
    if problem is not None:
        return kind(problem, **options)
    if level not in (1, 2, 3):
        raise InputError(f"The level is 1, 2 or 3, not {level!r}.")
    if seed is None:
        seed = Dice(None).between(0, 99_999)
    if not isinstance(seed, Integral):
        raise InputError(f"The seed is a whole number, not {seed!r}.")
    return kind._generate(int(seed), int(level), **options)


def question(name: str) -> Exercise:
    """An exercise that belongs to a chapter, by the name that the chapter gives.

    >>> question("open-region").check("a").mistake
    'option a'
    """
    return _questions()[option(name, "question", _questions())]()
