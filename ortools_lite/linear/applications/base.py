"""What the applications share: reading plain data, and an answer backed by a linear program."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, ClassVar

from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.errors import InputError, unknown
from ortools_lite.core.markup import listing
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
    """A dict, or a list in the order of the keys. Without keys, its places count from 1."""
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
    if keys is not None and set(keys) == set(places) and list(keys) != list(places):
        raise InputError(
            f"{what} is a list, but its keys come in the order {listing(map(str, keys))}. Give it "
            "as a dict, or put them in order."
        )
    return dict(zip(places if keys is None else keys, items, strict=True))


def numbers(
    given: object, what: str, keys: Sequence[Any] | None = None, *, signed: bool = True
) -> dict[Any, Fraction]:
    """The same with exact numbers. An entry None counts as left out."""
    present = {k: v for k, v in entries(given, what, keys).items() if v is not None}
    return all_numbers(present, what, signed=signed)


def all_numbers(given: object, what: str, *, signed: bool = True) -> dict[Any, Fraction]:
    """The same where each entry must hold a number."""
    found = {key: exact(value, f"{what}[{key!r}]") for key, value in entries(given, what).items()}
    for key, number in found.items():
        if number < 0 and not signed:
            raise InputError(f"{what}[{key!r}] is negative.")
    return found


def grid(
    given: object, what: str, rows: Sequence[Any] | None, columns: Sequence[Any] | None
) -> dict[tuple[Any, Any], Fraction]:
    """A dict of dicts or a matrix, by pairs (row, column)."""
    return {
        (row, column): number
        for row, line in entries(given, what, rows).items()
        for column, number in numbers(line, f"{what}[{row!r}]", columns).items()
    }
