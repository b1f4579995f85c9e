"""What the applications share: reading plain data, and an answer backed by a linear program."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, ClassVar

from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.errors import InputError, unknown
from ortools_lite.core.numbers import as_list, exact
from ortools_lite.core.results import Status, Verification
from ortools_lite.linear.infeasibility import conflict
from ortools_lite.linear.model import LP
from ortools_lite.linear.primal import simplex
from ortools_lite.linear.result import LinearResult
from ortools_lite.linear.tableau import Tableau


class Application(Displayable):
    """`problem` is the linear program, and `result` its solution."""

    exact: ClassVar[bool] = True

    def __init__(self, problem: LP) -> None:
        self.problem: LP = problem
        self.result: LinearResult[Tableau] = simplex(problem, direct=True)

    @property
    def status(self) -> Status:
        """That of `result`, the simplex run on the linear program `problem`."""
        return self.result.status

    @property
    def value(self) -> Fraction:
        """The optimal value."""
        return self.result.value

    def verify(self) -> Verification:
        """Check the certificate against the linear program."""
        return self.result.verify()

    def _answer(self) -> Sequence[Block]:
        raise NotImplementedError

    def _blocks(self) -> Sequence[Block]:
        if self.status == Status.INFEASIBLE:
            return ["There is no feasible plan.", conflict(self.problem)]
        return self._answer() if self.status == Status.OPTIMAL else [self.result]


def entries(given: object, what: str, keys: Sequence[Any] | None = None) -> dict[Any, Any]:
    """A dict, or a list in the order of the keys. Its places count from 1.

    So if the keys are 1, 2, ..., in whatever order, they are the places.
    """
    if isinstance(given, Mapping) or hasattr(given, "items"):
        found = dict(given.items())
        for key in found if keys is not None else ():
            if key not in (keys or ()):
                raise unknown(key, f"name for {what}:", map(str, keys or ()))
        return found
    items = as_list(given, what)
    if keys is not None and len(items) != len(keys):
        raise InputError(f"{what} has {len(items)} entries, but {len(keys)} are needed.")
    places = range(1, len(items) + 1)
    return dict(
        zip(places if keys is None or set(keys) == set(places) else keys, items, strict=True)
    )


def numbers(given: object, what: str, *, signed: bool = True) -> dict[Any, Fraction]:
    """The same with an exact number in each entry."""
    found = {key: exact(value, f"{what}[{key!r}]") for key, value in entries(given, what).items()}
    for key, number in found.items():
        if number < 0 and not signed:
            raise InputError(f"{what}[{key!r}] is negative.")
    return found


def some_numbers(
    given: object, what: str, keys: Sequence[Any] | None = None
) -> dict[Any, Fraction]:
    """The same where an entry may be left out, or be None."""
    return numbers({k: v for k, v in entries(given, what, keys).items() if v is not None}, what)


def grid(
    given: object, what: str, rows: Sequence[Any] | None, columns: Sequence[Any] | None
) -> dict[tuple[Any, Any], Fraction]:
    """A dict of dicts or a matrix, by pairs (row, column)."""
    return {
        (row, column): number
        for row, line in entries(given, what, rows).items()
        for column, number in some_numbers(line, f"{what}[{row!r}]", columns).items()
    }
