"""A game as a table. A cell holds what the column player pays, or a pair of payoffs.

game: Ann \\ Ben,left,right
up,"(3, 1)","(0, 0)"
down,"(0, 0)","(1, 3)"
"""

import re
from collections.abc import Mapping
from math import gcd

from ortools_lite.formats.base import TABLES, Format
from ortools_lite.formats.cell_numbers import Position, read_numbers, readings
from ortools_lite.formats.labelled import is_marked, read_labelled, write_labelled
from ortools_lite.formats.sheets import Value, as_text, cell_name, text_of
from ortools_lite.formats.source import Source, quoted
from ortools_lite.games.model import PLAYERS, Game

_WORD = r"(?:game|spiel)\s*"
_MARKED = re.compile(rf"(?i){_WORD}(?::.*)?")
_CORNER = re.compile(rf"(?i)(?:{_WORD}:)?([^\\]+)\\([^\\]+)|{_WORD}(?::.*)?")


def is_game(source: Source, sheet: str | None) -> bool:
    return is_marked(source, sheet, _MARKED)


def read_payoffs(source: Source, *, sheet: str | None = None, decimal: str | None = None) -> Game:
    table = read_labelled(source, sheet, _MARKED, _CORNER)
    pairs = _pairs(source, table.cells, decimal)
    # The two halves of a cell share its place, and all cells share one decimal mark.
    halves: list[Mapping[Position, Value]] = [
        {at: pair[k] for at, pair in pairs.items()} for k in (0, 1) if pairs
    ]
    every = [value for half in halves for value in half.values()]
    marks = {next(iter(found)) for v in every if len(found := readings(text_of(v))) == 1}
    if decimal is None and marks:
        decimal = min(marks)
    matrices = [
        table.arranged(read_numbers(source, cells, table.separator, decimal))
        for cells in halves or [table.cells]
    ]
    named = _CORNER.fullmatch(table.corner)
    players = [name.strip() for name in named.groups()] if named and named[1] else PLAYERS
    return Game(*matrices, rows=table.rows, columns=table.columns, players=players)


def _pairs(
    source: Source, cells: Mapping[Position, Value], decimal: str | None
) -> dict[Position, list[Value]]:
    """The two halves of every cell, or nothing if the cells are single numbers."""
    split = {at: _halves(value) for at, value in cells.items()}
    single = {at for at, value in cells.items() if not isinstance(value, str) or readings(value)}
    first = next(iter(cells))
    if len(single) == len(cells):
        if not _plain_fractions(cells):
            cause = "are these fractions or pairs? Write a pair as (3, 1), or cancel the fractions."
            raise source.error(cause, first[0], cell_name(*first))
        if decimal == "," or not all(split.values()):
            return {}
        if decimal is None:
            raise source.error(
                f"{cells[first]} may be one number or a pair. Write a pair as (3, 1), or give the "
                "decimal mark, as in decimal=',' or decimal='.'.",
                first[0],
                cell_name(*first),
            )
    if not any(split[at] for at in cells.keys() - single) and len(single) < len(cells):
        return {}  # some cell is no number, and `read_numbers` will name it
    for at, halves in split.items():
        if not halves:
            cause = (
                f"other cells hold pairs such as (3, 1), but this is {quoted(text_of(cells[at]))}."
            )
            raise source.error(cause, at[0], cell_name(*at))
    return split


def _halves(value: Value) -> list[Value]:
    if not isinstance(value, str):
        return []
    text = value[1:-1] if value[0] + value[-1] in ("()", "[]") else value
    for sign in (";", "|", ", ", ","):
        if sign in text:
            parts = [part.strip() for part in text.split(sign)]
            return [*parts] if len(parts) == 2 and all(map(readings, parts)) else []
    return []


def _plain_fractions(cells: Mapping[Position, Value]) -> bool:
    """False for 3/3, 0/5, 5/0 and 1/1, which is how some books write pairs."""
    found = [re.fullmatch(r"\D?(\d{1,9}) ?/ ?\D?(\d{1,9})", str(v)) for v in cells.values()]
    if not all(found) or not all(isinstance(value, str) for value in cells.values()):
        return True
    return all(int(m[2]) > 1 and gcd(int(m[1]), int(m[2])) == 1 for m in found if m)


def write_payoffs(game: Game, suffix: str) -> str | bytes:
    entries: list[list[Value]] = [
        [
            a if game.total == 0 else f"({as_text(a, '')}, {as_text(b, '')})"
            for a, b in zip(first, second, strict=True)
        ]
        for first, second in zip(game.A, game.B, strict=True)
    ]
    corner = "game: {} \\ {}".format(*game.players)
    return write_labelled(corner, game.rows, game.columns, entries, suffix)


FORMATS = [
    Format("payoffs", TABLES, Game, read_payoffs, write_payoffs, read_back=True, recognises=is_game)
]
