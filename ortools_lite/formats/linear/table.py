"""A linear program as a table: a column for each variable, then the relation and the limit.

,flowers,vegetables,relation,limit
max profit,20,10
land,1,1,<=,100
upper,60
"""

import re
from dataclasses import replace
from fractions import Fraction

from ortools_lite.core.matrices import ONE, ZERO, solve
from ortools_lite.formats.base import TABLES, Format
from ortools_lite.formats.cell_numbers import Position, read_numbers, readings
from ortools_lite.formats.sheets import Line, Value, cell_name, read_lines, text_of, write_lines
from ortools_lite.formats.source import FileError, Source, quoted
from ortools_lite.linear.model import LP
from ortools_lite.linear.parts import Row, Variable

_RELATIONS = {
    **dict.fromkeys(["<=", "=<", "≤", "≦", "⩽"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "≧", "⩾"], ">="),
    **dict.fromkeys(["=", "=="], "="),
}
_SENSE = re.compile(r"(?i)(max|min)(?:imi[sz]e|imum|imiere)?(?:[\s:!]+(.*))?")
_SPECIAL = re.compile(r"(?i)(lower|upper)(?: bounds?)?|(int)(?:eger)?|(bin)(?:ary)?|(constant)")
_NO_BOUND = {
    "lower": {"-inf", "-infinity", "-∞", "free"},
    "upper": {"inf", "infinity", "∞", "free"},
}
_YES, _NO = (
    {"1", "yes", "y", "x", "true", "ja", "wahr"},
    {"0", "no", "n", "false", "nein", "falsch"},
)
_NO_VARIABLES = {
    "sense",
    "sign",
    "rhs",
    "limit",
    "total",
    "totals",
    "sum",
    "lhs",
    "used",
    "usage",
    "left side",
    "summe",
    "actual",
    "consumed",
    "ist",
    "linke seite",
    "verbrauch",
    "verbraucht",
    "gesamt",
}


def read_table(source: Source, *, sheet: str | None = None, decimal: str | None = None) -> LP:
    lines, separator = read_lines(source, sheet)
    table = _Table(source, lines)
    problem = table.problem(read_numbers(source, table.numeric, separator, decimal))
    if _ends_in_a_sum(problem):
        source.warn(
            f"The column {problem.names[-1]} is read as a variable, but it is a weighted sum of the"
            " others, as a column of totals is. Remove it if it is one.",
            lines[0][0],
        )
    return problem


def _ends_in_a_sum(problem: LP) -> bool:
    """Whether some plan for the other variables gives just the last column, in a small table."""
    *others, last = problem.names
    lines = [problem.objective, *(row.coefficients for row in problem.rows)]
    totals = [line.get(last, ZERO) for line in lines]
    if not len(others) < len(lines) <= 50 or len(others) < 2 or not all(totals):
        return False
    plan = solve([[line.get(name, ZERO) for name in others] for line in lines], totals, len(others))
    return plan is not None and min(plan) >= 0


def may_be_lp(lines: list[Line]) -> bool:
    """False only where `read_table` must fail: without an objective, or without any relation."""
    texts = {value for _, cells in lines for value in cells.values() if isinstance(value, str)}
    related = any(text in _RELATIONS or text.lower() == "relation" for text in texts)
    return related and any(map(_SENSE.fullmatch, texts))


def _is_number(value: Value) -> bool:
    return isinstance(value, Fraction) or bool(readings(value))


class _Table:
    """Sorts the lines by their roles, and collects the cells that must be numbers."""

    def __init__(self, source: Source, lines: list[Line]) -> None:
        self._source = source
        self.numeric: dict[Position, Value] = {}
        self._rows: list[tuple[Line, str, str]] = []  # each with its label and its relation
        self._special: dict[str, Line] = {}
        self._maximize, self._goal = False, ""
        # The body starts at the first line that has a label or a relation, and a number.
        first = next((k for k, (_, cells) in enumerate(lines) if self._in_body(cells)), None)
        if not first:
            raise source.error(
                "a header with the names of the variables is needed, and below it the objective "
                "and the rows, with their numbers in cells of their own. For a game's payoffs, "
                "write game in the top left corner.",
                lines[0][0],
            )
        for line, cells in lines[: first - 1]:
            if len(cells) > 1 and any(map(_is_number, cells.values())):
                raise source.error("these numbers stand above the header. Remove them.", line)
        self._read_header(lines[first - 1], lines[first:])
        for line, cells in lines[: first - 1]:
            if len(cells) > 1 and len(self._names) > 1 and self._names.keys() <= cells.keys():
                raise source.error(
                    f"it is unclear whether this or line {lines[first - 1][0]} is the header. Keep "
                    "one. (The objective's line starts with max or min.)",
                    line,
                )
        remarks = [entry[0] for entry in lines[first:] if self._sort(entry)]
        if remarks:
            source.warn("Text to the right of the limits is taken for remarks.", remarks[0])
        if "objective" not in self._special:
            cause = "there is no objective. Start its line with max or min."
            raise source.error(cause, lines[first][0])

    @staticmethod
    def _in_body(cells: dict[int, Value]) -> bool:
        texts = [text_of(value) for value in cells.values()]
        marked = any(
            text in _RELATIONS or _SENSE.fullmatch(text) or _SPECIAL.fullmatch(text)
            for text in texts
        )
        return (
            marked and texts[-2:] != ["relation", "limit"] and any(map(_is_number, cells.values()))
        )

    def _error(self, cause: str, line: int, column: int) -> FileError:
        return self._source.error(cause, line, cell_name(line, column))

    def _read_header(self, header: Line, body: list[Line]) -> None:
        line, names = header[0], {j: text_of(value) for j, value in header[1].items()}
        named = [j for j, name in names.items() if name.lower() == "relation"]
        found = named[-1:] or [j for _, cells in body for j in cells if cells[j] in _RELATIONS]
        if not found:
            cause = "no cell below this header holds <=, >= or =. Each row needs one."
            raise self._source.error(cause, line)
        self._relation = found[0]
        after = (j for _, cells in body for j in cells if j > self._relation)
        self._limit = min(after, default=self._relation + 1)
        self._label = self._label_column(names, body)
        self._names = {j: name for j, name in names.items() if self._label < j < self._relation}
        if not self._names:
            raise self._source.error("this header names no variable.", line)
        seen, last = set(), max(self._names)
        for j, name in self._names.items():
            if name in seen:
                raise self._error(f"there is already a variable named {name}.", line, j)
            seen.add(name)
        if names[last].lower() in _NO_VARIABLES and (named or [0])[-1] != last + 1:
            raise self._error(
                f"the column {names[last]} would be a variable. Remove it if it is a sum of the "
                "others. If it is a variable, write 'relation' above the next column.",
                line,
                last,
            )

    def _label_column(self, names: dict[int, str], body: list[Line]) -> int:
        """The first one, or -1 if the first one is a variable's."""
        first = min(min(names), *(min(cells) for _, cells in body))
        labels = [cells[first] for _, cells in body if first in cells]
        if first not in names or not labels or not all(map(_is_number, labels)):
            return first
        for line, cells in body:
            if first not in cells and _SENSE.fullmatch(text_of(cells.get(self._relation))):
                cause = "it is unclear whether this column numbers the rows. Write a name, or 0."
                raise self._error(cause, line, first)
        return -1

    def _sort(self, given: Line) -> bool:
        """Returns whether the line had remarks, which are left out."""
        line = given[0]
        cells = {j: value for j, value in given[1].items() if j <= self._limit or _is_number(value)}
        if cells:
            self._sort_cells((line, cells))
        return len(cells) < len(given[1])

    def _sort_cells(self, entry: Line) -> None:
        line, cells = entry
        label, relation = text_of(cells.get(self._label)), text_of(cells.get(self._relation))
        if relation and relation not in _RELATIONS and not _SENSE.fullmatch(relation):
            cause = f"<=, >= or = is needed here, not {quoted(relation)}. Are the cells shifted?"
            raise self._error(cause, line, self._relation)
        for j in cells.keys() - self._names.keys() - {self._label, self._relation, self._limit}:
            cause = "has no variable above it" if j < self._relation else "stands after the limit"
            raise self._error(f"{quoted(text_of(cells[j]))} {cause}.", line, j)
        if relation in _RELATIONS:
            if self._limit not in cells:
                raise self._error("the limit is missing. Is the file cut off?", line, self._limit)
            self._rows.append((entry, label, _RELATIONS[relation]))
            role = "row"
        elif sense := _SENSE.fullmatch(relation or label):
            self._maximize = sense[1].lower() == "max"
            self._goal, role = label if relation else sense[2] or "", "objective"
        elif special := _SPECIAL.fullmatch(label):
            role = special[special.lastindex or 0].lower()
        else:
            cause = "this line has no <=, >= or =. Is it cut off, or are its cells shifted?"
            raise self._error(cause, line, self._relation)
        if role != "row" and self._special.setdefault(role, entry) is not entry:
            earlier = self._special[role][0]
            raise self._source.error(f"line {earlier} has given '{role}' already.", line)
        for j in cells.keys() - {self._label, self._relation}:
            if role != "row" and (j == self._limit) != (role == "constant"):
                raise self._error(
                    "this cell must be empty. A constant of the objective goes in a line "
                    "'constant', in the column of the limits.",
                    line,
                    j,
                )
            word = text_of(cells[j]).lower().replace("−", "-").lstrip("+")
            if role in ("int", "bin"):
                if word not in _YES | _NO:
                    raise self._error(f"yes or no is needed here, not {quoted(word)}.", line, j)
            elif word not in _NO_BOUND.get(role, ()):
                self.numeric[line, j] = cells[j]

    def problem(self, numbers: dict[Position, Fraction]) -> LP:
        def terms(entry: Line) -> dict[str, Fraction]:
            return {self._names[j]: numbers[entry[0], j] for j in entry[1] if j in self._names}

        rows: list[Row] = []
        labels = set()
        for entry, label, relation in self._rows:
            limit = numbers[entry[0], self._limit]
            lower, upper = (None if relation == sign else limit for sign in ("<=", ">="))
            row = Row(label, terms(entry), lower, upper)
            if not label or label not in labels:
                rows.append(row)
            elif joined := _joined(rows[-1], row):
                rows[-1] = joined
            else:
                raise self._source.error(f"there is already a row named {label}.", entry[0])
            labels.add(label)
        constant = self._special.get("constant", (0, {}))[0], self._limit
        return LP.from_parts(
            [self._variable(j, numbers) for j in self._names],
            rows,
            terms(self._special["objective"]),
            constant=numbers.get(constant, ZERO),
            maximize=self._maximize,
            objective_name=self._goal,
        )

    def _variable(self, j: int, numbers: dict[Position, Fraction]) -> Variable:
        def says_yes(role: str) -> bool:
            return text_of(self._special.get(role, (0, {}))[1].get(j)).lower().lstrip("+") in _YES

        (low_line, lows), (high_line, _) = (self._special.get(s, (0, {})) for s in _NO_BOUND)
        lower = numbers.get((low_line, j)) if j in lows else ZERO
        upper = numbers.get((high_line, j))
        if says_yes("bin"):
            lower, upper = max(lower or ZERO, ZERO), ONE if upper is None else min(upper, ONE)
        if j not in lows and (upper or 0) < 0:
            self._source.warn(
                f"{self._names[j]} keeps its lower bound 0, above its upper one. To lift it, write "
                "'free' in a line 'lower'.",
                high_line,
            )
        return Variable(self._names[j], lower, upper, says_yes("int") or says_yes("bin"))


def _joined(first: Row, second: Row) -> Row | None:
    """Two lines in a row that differ only in their relations and limits are one two-sided row."""
    if (first.name, first.coefficients) != (second.name, second.coefficients):
        return None
    if first.upper is None and second.lower is None:
        return replace(first, upper=second.upper)
    return replace(first, lower=second.lower) if first.lower is second.upper is None else None


def write_table(lp: LP, suffix: str) -> str | bytes:
    goal = f"{'max' if lp.maximize else 'min'} {lp.objective_name}"
    lines: list[list[Value]] = [
        ["", *lp.names, "relation", "limit"],
        [goal, *(lp.objective.get(name, ZERO) for name in lp.names), "", ""],
    ]
    for row in lp.rows:
        entries: list[Value] = [row.coefficients.get(name, "") for name in lp.names]
        sides = [("=", row.lower)] if row.is_equation else [(">=", row.lower), ("<=", row.upper)]
        lines += [[row.name, *entries, sign, limit] for sign, limit in sides if limit is not None]
    extra: dict[str, list[Value]] = {
        "lower": ["free" if v.lower is None else v.lower or "" for v in lp.variables],
        "upper": ["" if v.upper is None else v.upper for v in lp.variables],
        "integer": ["yes" if v.integer else "" for v in lp.variables],
    }
    for j, variable in enumerate(lp.variables):
        if variable.lower == 0 and (variable.upper or 0) < 0:
            extra["lower"][j] = ZERO
    lines += [[role, *cells, "", ""] for role, cells in extra.items() if set(cells) != {""}]
    if lp.constant:
        lines.append(["constant", *[""] * len(lp.names), "", lp.constant])
    return write_lines(lines, suffix)


FORMATS = [Format("table", TABLES, LP, read_table, write_table, read_back=True)]
