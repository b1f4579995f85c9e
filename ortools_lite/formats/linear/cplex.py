"""Reads the CPLEX LP format, as CPLEX, Gurobi, GLPK, SCIP, HiGHS, PuLP and Pyomo write it."""

import re
from fractions import Fraction

from ortools_lite.core.matrices import ONE, ZERO
from ortools_lite.formats.base import Format
from ortools_lite.formats.linear.cplex_tokens import Token, tokens
from ortools_lite.formats.linear.draft import HUGE, INFINITY, Column, Draft
from ortools_lite.formats.linear.portable import restored
from ortools_lite.formats.linear.writers import write_lp
from ortools_lite.formats.source import FileError, Source, quoted
from ortools_lite.linear.model import LP

_SECTIONS = {"rows", "bounds", "integer", "binary", "semi", "unsupported", "end", "stop"}
_OBJECTIONS = {
    **dict.fromkeys("[]^*", "quadratic terms are not supported."),
    **dict.fromkeys(["->", "<->"], "indicator constraints are not supported."),
    ",": "a comma is not expected here. Decimals take a point.",
    "/": "this format has no fractions. Write a decimal, or use our own text form (.txt).",
    ";": "this format has no semicolons. For our own text form, name the file .txt.",
}


def read_lp(source: Source) -> LP:
    declared = re.match(rb"\\ENCODING=([\w-]{1,30})", source.data)
    if declared and source.encoding is None and not _is_utf8(source.data):
        source.encoding = declared[1].decode()
    return restored(_Reader(source).read(), source)


def _is_utf8(data: bytes) -> bool:
    """An editor may have saved the file anew, and left the old declaration in it."""
    return data.decode(errors="ignore").encode() == data


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source, self._draft = source, Draft(source)
        self._tokens = tokens(source, self._draft.columns)
        self._last = self._next = next(self._tokens)
        self._labels: set[str] = set()
        self._binary: list[str] = []
        self._unused: dict[str, int] = {}

    def read(self) -> LP:
        self._objective()
        while (section := self._take()).kind != "end":
            if section.kind == "stop":
                raise self._cut_off()
            while self._next.kind not in _SECTIONS:
                self._statement(section)
        if self._next.kind != "stop":
            cause = "something follows End. Remove it, or start its lines with a backslash."
            raise self._source.error(cause, self._next.line)
        draft = self._draft
        for name in self._binary:
            column = draft.columns[name]
            column.lower = max(column.lower or ZERO, ZERO)
            column.upper = ONE if column.upper is None else min(column.upper, ONE)
        draft.warn_of(self._unused, "Neither the objective nor a row holds {}. Is that misspelt?")
        draft.warn_of(
            {
                n: c.line
                for n, c in draft.columns.items()
                if not c.lower_given and (c.upper or 0) < 0
            },
            "The lower bound 0 still holds for {}, above the upper one. Write -inf <= to lift it.",
        )
        return draft.problem(section.line)

    def _statement(self, section: Token) -> None:
        if section.kind == "rows":
            self._row()
        elif section.kind == "bounds":
            self._bound()
        elif section.kind == "unsupported":
            cause = f"the section {section.text} is not supported: it is not linear."
            raise self._source.error(cause, section.line)
        else:
            name = self._variable()
            if section.kind == "semi":
                self._draft.columns[name].semicontinuous = True
            else:
                self._draft.columns[name].integer = True
                self._binary += [name] * (section.kind == "binary")

    def _take(self) -> Token:
        self._last, self._next = self._next, next(self._tokens)
        return self._last

    def _cut_off(self) -> FileError:
        return self._source.error(
            "the file ends without End. Is it cut off? (For our own text form, name it .txt.)",
            self._next.line,
        )

    def _expected(self, what: str) -> FileError:
        token = self._next
        if token.kind == "stop":
            return self._cut_off()
        cause = _OBJECTIONS.get(token.text, f"{what} is expected, not {quoted(token.text)}.")
        return self._source.error(cause, token.line)

    def _objective(self) -> None:
        if self._next.kind not in ("max", "min"):
            raise self._expected("Maximize or Minimize")
        draft, sense = self._draft, self._take()
        if self._next.text.lower() == "multi" and self._next.line == sense.line:
            raise self._source.error("several objectives are not supported.", sense.line)
        draft.maximize = sense.kind == "max"
        draft.objective_name = self._take().text if self._next.kind == "label" else ""
        draft.objective, draft.constant = self._sum()
        if self._next.kind not in _SECTIONS:
            raise self._expected("+, - or the line Subject To")

    def _sign(self) -> int:
        sign = 1
        while self._next.kind == "sign":
            sign *= 1 if self._take().text == "+" else -1
        return sign

    def _sum(self, *, after_relation: bool = False) -> tuple[dict[str, Fraction], Fraction]:
        """Terms, up to the first token that cannot go on with them. There may be none."""
        terms: dict[str, Fraction] = {}
        constant, first = ZERO, True
        while self._next.kind == "sign" or (first and self._next.kind in ("number", "name")):
            sign, factor = self._sign(), None
            if self._next.kind == "number":
                factor = self._draft.number("-" * (sign < 0) + self._take().text, self._last.line)
                if after_relation and first and self._next.line > self._last.line:
                    return {}, factor
                if self._next.text == "*" and self._take() and self._next.kind != "name":
                    raise self._expected("a variable")
            if self._next.kind == "name":
                name, factor = self._take().text, Fraction(sign) if factor is None else factor
                if name.lower() in INFINITY and not terms and self._next.kind == "relation":
                    return {}, Fraction(sign * HUGE)
                if name.lower() in {*INFINITY, "nan"}:
                    raise self._source.error(f"{name} is not a finite number.", self._last.line)
                if name not in self._draft.columns:
                    self._draft.columns[name] = Column(self._last.line)
                terms[name] = terms[name] + factor if name in terms else factor
            elif factor is None:
                raise self._expected("a number or a variable")
            else:
                constant += factor
            first = False
        return terms, constant

    def _relation(self) -> int:
        """1 for <=, -1 for >=, 0 for =. As in every program, < means <=."""
        if self._next.kind != "relation":
            raise self._expected("+, -, <=, >= or =")
        signs = set(self._take().text)
        return 1 if signs & set("<≤") else -1 if signs & set(">≥") else 0

    def _limit(self) -> Fraction:
        sign = self._sign()
        if self._next.kind != "number" and self._next.text.lower() not in INFINITY:
            raise self._expected("a number")
        return sign * self._draft.limit(self._take().text, self._last.line)

    def _row(self) -> None:
        """`x + y <= 4`, `4 >= x + y`, or `1 <= x + y <= 4`, perhaps after a label."""
        line = self._next.line
        name = self._take().text if self._next.kind == "label" else ""
        if name and name in self._labels:
            raise self._source.error(f"there is already a row named {name}.", line)
        self._labels.add(name)
        terms, constant = self._sum()
        side, limits = self._relation(), {}
        if terms:
            limits[side] = self._limit()
        else:
            limits[-side], (terms, constant) = constant, self._after_a_number()
            if self._next.kind == "relation":
                if self._relation() != side or not side:
                    raise self._source.error("both relations must be <=, or both >=.", line)
                limits[side] = self._limit()
            elif not terms:  # `0 <= 4` is a row of zeros
                limits, constant = {side: constant}, limits[-side]
        self._end_of_statement("the right side must be one number, and the next row")
        lower, upper = (self._draft.finite(limits.get(s, limits.get(0)), s, line) for s in (-1, 1))
        lower, upper = (None if limit is None else limit - constant for limit in (lower, upper))
        self._draft.add_row(name, terms, lower, upper, line)

    def _after_a_number(self) -> tuple[dict[str, Fraction], Fraction]:
        """A number that ends its line is the right side of a row of zeros."""
        if self._next.kind not in ("sign", "number", "name"):
            raise self._expected("a number or a variable")
        return self._sum(after_relation=True)

    def _end_of_statement(self, rule: str) -> None:
        if self._next.kind == "other":
            raise self._expected("a new line")
        if self._next.line == self._last.line and self._next.kind not in ("label", "stop"):
            raise self._source.error(f"{rule} must start on a new line.", self._last.line)

    def _variable(self) -> str:
        if self._next.kind != "name":
            raise self._expected("the name of a variable")
        name, line = self._next.text, self._take().line
        if name not in self._draft.columns:
            self._draft.columns[name], self._unused[name] = Column(line), line
        return name

    def _bound(self) -> None:
        """`x <= 4`, `1 <= x`, `1 <= x <= 4`, `x = 2`, or `x free`."""
        line = self._next.line
        limits: list[tuple[int, Fraction | None]] = []
        if self._next.kind != "name" or self._next.text.lower() in INFINITY:
            limit = self._limit()
            limits.append((-self._relation(), limit))
        name = self._variable()
        if not limits and self._next.text.lower() == "free" and self._take():
            limits.append((0, None))
        elif not limits or self._next.kind == "relation":
            limits.append((self._relation(), self._limit()))
        if len(limits) == 2 and limits[0][0] * limits[1][0] != -1:
            raise self._source.error("both relations must be <=, or both >=.", line)
        self._end_of_statement("a bound compares one variable with numbers, and the next one")
        for side, value in limits:
            for each in [side] if side else [-1, 1]:
                self._draft.bound(name, each, value, line)


FORMATS = [Format("lp", (".lp",), LP, read_lp, write_lp)]
