"""What pure strategies achieve: security levels, saddle points and pure equilibria."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from ortools_lite.core.display import Block, Displayable
from ortools_lite.core.markup import listing
from ortools_lite.core.numbers import number_text
from ortools_lite.core.results import Check, Verification
from ortools_lite.core.table import Cell, Entry, Mark, Table
from ortools_lite.games.model import Game, as_game, as_zero_sum, transposed

Cells = tuple[tuple[str, str], ...]


@dataclass(frozen=True, repr=False)
class PureEquilibria(Displayable):
    """`points` are the pairs (row, column) in which each is a best response to the other."""

    exact: ClassVar[bool] = True
    problem: Game
    points: Cells

    def verify(self) -> Verification:
        """Tries every cell."""
        game, (m, n) = self.problem, self.problem.shape
        stable = tuple(
            (game.rows[i], game.columns[j])
            for i in range(m)
            for j in range(n)
            if all(line[j] <= game.A[i][j] for line in game.A) and max(game.B[i]) <= game.B[i][j]
        )
        claim = "nobody gains alone in just these cells"
        return Verification(
            "The list is complete.", [Check(claim, _listed(stable), stable == self.points)]
        )

    def _mark(self, i: int, j: int) -> Mark:
        return "pivot" if (self.problem.rows[i], self.problem.columns[j]) in self.points else ""

    def table(self) -> Table:
        game = self.problem
        best_a, best_b = list(map(max, transposed(game.A))), list(map(max, game.B))

        def starred(payoff: Fraction, best: Fraction) -> str:
            return number_text(payoff) + "*" * (payoff == best)

        body: list[list[Entry]] = [[name] for name in game.rows]
        for i, line in enumerate(body):
            for j, (a, b) in enumerate(zip(game.A[i], game.B[i], strict=True)):
                pair = f"{starred(a, best_a[j])}, {starred(b, best_b[i])}"
                line.append(Cell(pair, self._mark(i, j)))
        caption = "A star marks the payoff of a best response."
        return Table(body, header=game.table().header, column_rules=[1], caption=caption)

    def _blocks(self) -> Sequence[Block]:
        return [self.table(), f"Pure equilibria: {_listed(self.points)}."]


@dataclass(frozen=True, repr=False)
class Saddles(PureEquilibria):
    """`lower` is the greatest row minimum, and `upper` the least column maximum."""

    lower: Fraction
    upper: Fraction

    def verify(self) -> Verification:
        A = self.problem.A
        lower = max(min(line) for line in A)
        upper = min(max(line[j] for line in A) for j in range(len(A[0])))
        values = f"{number_text(lower)} and {number_text(upper)}"
        check = Check("the two values", values, (lower, upper) == (self.lower, self.upper))
        return Verification("The list is complete.", [check, *super().verify().checks])

    def table(self) -> Table:
        game = self.problem

        def margin(value: Fraction, best: Fraction) -> Cell:
            return Cell(value, "line" if value == best else "")

        body: list[list[Entry]] = [
            [
                name,
                *(Cell(a, self._mark(i, j)) for j, a in enumerate(line)),
                margin(min(line), self.lower),
            ]
            for i, (name, line) in enumerate(zip(game.rows, game.A, strict=True))
        ]
        body.append(["max", *(margin(max(line), self.upper) for line in transposed(game.A)), ""])
        m, n = game.shape
        header: list[Entry] = [*game.table().header, "min"]
        return Table(body, header=header, row_rules=[m], column_rules=[1, n + 1])

    def _blocks(self) -> Sequence[Block]:
        lower, upper = number_text(self.lower), number_text(self.upper)
        if self.points:
            return [self.table(), f"The value is {lower}. Saddle points: {_listed(self.points)}."]
        gap = (
            f"The lower value is {lower} and the upper value {upper}, so there is no saddle point."
        )
        return [self.table(), gap]


def _listed(points: Cells) -> str:
    return listing(f"({row}, {column})" for row, column in points)


def pure_equilibria(game: Game) -> PureEquilibria:
    """The cells from which neither player wants to move alone.

    >>> pure_equilibria(Game([[4, 0], [0, 1]], [[1, 0], [0, 4]])).points
    (('r1', 'c1'), ('r2', 'c2'))
    """
    game = as_game(game)
    best_a, best_b = list(map(max, transposed(game.A))), list(map(max, game.B))
    points = tuple(
        (row, column)
        for i, row in enumerate(game.rows)
        for j, column in enumerate(game.columns)
        if game.A[i][j] == best_a[j] and game.B[i][j] == best_b[i]
    )
    return PureEquilibria(game, points)


def saddle_points(game: Game) -> Saddles:
    """The entries of a zero-sum game that are least in their row and greatest in their column.

    >>> found = saddle_points(Game([[5, 1, 3], [3, 2, 4], [-3, 0, 1]]))
    >>> found.points, found.lower, found.upper
    ((('r2', 'c2'),), Fraction(2, 1), Fraction(2, 1))
    """
    game = as_zero_sum(game)
    lower, upper = max(map(min, game.A)), min(map(max, transposed(game.A)))
    return Saddles(game, pure_equilibria(game).points, lower, upper)
