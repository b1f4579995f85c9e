"""A decision table. Its corner says what the rows are, and then what the columns are.

actions \\ states,oil,dry
drill,150,-100
leave,0,0
prior,0.5,0.5
"""

import re

from ortools_lite.core.errors import InputError, option
from ortools_lite.core.shares import as_probabilities
from ortools_lite.decisions.model import DecisionTable
from ortools_lite.formats.base import TABLES, Format
from ortools_lite.formats.cell_numbers import read_numbers
from ortools_lite.formats.labelled import Labelled, is_marked, read_labelled
from ortools_lite.formats.sheets import write_lines
from ortools_lite.formats.source import Source, quoted

_ACTIONS = r"actions?|acts?|alternatives?|decisions?|aktion(?:en)?|alternativen|entscheidung(?:en)?"
_STATES = r"states?(?:[ _-]of[ _-]nature)?|scenarios?|(?:umwelt)?zust(?:and|ände|aende)"
_EITHER = rf"(?:({_ACTIONS})|{_STATES})"
_CORNER = re.compile(rf"(?i){_EITHER}(?:[\s_]*([\\/])[\s_]*{_EITHER})?")
_PRIOR = re.compile(r"(?i)prior|(?:prior[ _])?probabilit(?:y|ies)|wahrscheinlichkeit(?:en)?")


def is_decision(source: Source, sheet: str | None) -> bool:
    return is_marked(source, sheet, _CORNER)


def read_decision(
    source: Source, *, rows: str | None = None, sheet: str | None = None, decimal: str | None = None
) -> DecisionTable:
    table = read_labelled(source, sheet, mark=_CORNER, known_corner=_CORNER)
    rows = _kind_of_rows(source, table, rows)
    lines = table.arranged(read_numbers(source, table.cells, table.separator, decimal))
    if table.rows is None or table.columns is None:
        return DecisionTable(lines, rows=rows)
    actions, states = list(table.rows), list(table.columns)
    if rows == "states":
        actions, states, lines = states, actions, list(map(list, zip(*lines, strict=True)))
    for name in filter(_PRIOR.fullmatch, states):
        cause = f"{quoted(name)} stands among the states. Are the rows really the {rows}?"
        raise source.error(cause, table.line)
    marked = [k for k, name in enumerate(actions) if _PRIOR.fullmatch(name)]
    if marked[1:]:
        raise source.error("the table has more than one prior.", table.line)
    prior = None
    for k in marked:
        del actions[k]
        prior = lines.pop(k)
        try:
            as_probabilities(prior, "the prior")
        except InputError as error:
            numbers = sorted({line for line, _ in table.cells})
            raise source.error(
                str(error), numbers[k] if rows == "actions" else table.line
            ) from None
    for name, line in zip(actions, lines, strict=True):
        if prior is None and sum(line) == 1 and all(0 <= entry < 1 for entry in line):
            cause = f"{name} is read as an action. If these are probabilities, call them prior."
            source.warn(cause, table.line)
    payoffs = lines if rows == "actions" else list(zip(*lines, strict=True))
    return DecisionTable(payoffs, rows=rows, actions=actions, states=states, prior=prior)


def _kind_of_rows(source: Source, table: Labelled, asked: str | None) -> str:
    """One word in the corner may head the row or the column, and a slash has no fixed order."""
    said, match = None, _CORNER.fullmatch(table.corner)
    if match and match[2] == "\\" and bool(match[1]) != bool(match[3]):
        said = "actions" if match[1] else "states"
    if asked is not None:
        asked = option(asked, "kind of rows", ["actions", "states"])
    if said and asked and said != asked:
        raise source.error(f"the corner says that the rows are {said}, not {asked}.", table.line)
    if not (kind := said or asked):
        raise source.error(
            "the table must say what its rows are. Write actions \\ states in the top left corner "
            "if they are actions, and else states \\ actions. Or read it with format='decision' "
            "and rows='actions' or rows='states'.",
            table.line,
        )
    return kind


def write_decision(table: DecisionTable, suffix: str) -> str | bytes:
    return write_lines(table._grid(table._lines), suffix)


FORMATS = [
    Format(
        "decision",
        TABLES,
        DecisionTable,
        read_decision,
        write_decision,
        read_back=True,
        recognises=is_decision,
    )
]
