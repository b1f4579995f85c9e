"""Reads a linear program from text."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from ortools_lite.core.affine import Affine, affine
from ortools_lite.core.errors import ParseError, Place, unknown, warn
from ortools_lite.core.formulas import Name
from ortools_lite.core.problem_text import parse_statements
from ortools_lite.core.statements import Comparison, Declaration
from ortools_lite.core.tokens import tokenize
from ortools_lite.linear.names import Families, check_names, in_reading_order
from ortools_lite.linear.parts import Row, Variable, claim
from ortools_lite.linear.signs import TypedRow, settle_signs

_MAX_REPEATS = 10
_Finder = Callable[[str, Place], list[str]]


@dataclass(frozen=True)
class Parsed:
    variables: list[Variable]
    rows: list[Row]
    objective: Mapping[str, Fraction]
    constant: Fraction
    maximize: bool
    objective_name: str


def parse(text: str) -> Parsed:
    tokens = tokenize(text)
    statements = parse_statements(tokens)
    [objective] = statements.objectives
    goal = affine(objective.formula)
    typed = [row for comparison in statements.comparisons for row in _rows(comparison)]

    used = dict.fromkeys(goal.coefficients)
    for t in typed:
        if not (t.may_be_sign and _is_sign(t.row)):
            used |= dict.fromkeys(t.names)
    family = _family_finder(used)
    typed = [copy for t in typed for copy in _spread(t, used, family)]
    used |= dict.fromkeys(t.subject for t in typed if t.subject)
    family = _family_finder(used)
    declarations = [d for given in statements.declarations for d in _declared(given, used, family)]
    if not used:
        raise ParseError("the problem has no variables.", objective.place)

    first: dict[str, Place] = {}
    for token, following in pairwise([*tokens, tokens[-1]]):
        if token.is_name and following.kind != ":":
            first.setdefault(token.text, token.place)
    appearing = sorted(used, key=lambda name: first.get(name, tokens[-1].place).offset)
    quoted = [token.text for token in tokens if token.kind == "quoted"]
    places = {n: first.get(n, objective.place) for n in in_reading_order(appearing, quoted)}
    if objective.name in places and objective.name not in quoted:
        raise ParseError(
            f"{objective.name} names the objective, so it cannot be a variable too. Write out "
            "the objective's formula where you need it, or rename one of them.",
            objective.place,
        )
    check_names(places, tokens)
    _refuse_repeated_labels(statements.comparisons)
    variables, rows = settle_signs(places, typed, declarations, goal.coefficients)
    return Parsed(
        variables,
        _distinct(rows),
        goal.coefficients,
        goal.constant,
        objective.maximize,
        objective.name,
    )


def _rows(comparison: Comparison) -> Iterator[TypedRow]:
    """One row for a comparison or for `2 <= x + y <= 5`; else one for each link of a chain."""
    sides = [affine(side) for side in comparison.sides]
    relation = comparison.relations[0]
    bare = [side.name for side in comparison.sides if isinstance(side, Name)]
    varying = [side for side in sides if side.coefficients]
    subject = bare[0] if len(bare) == len(varying) == 1 else ""

    alone_on_the_left = comparison.sides[0].name if isinstance(comparison.sides[0], Name) else ""

    def typed(middle: Affine, lower: Fraction | None, upper: Fraction | None) -> TypedRow:
        lower, upper = (None if b is None else b - middle.constant for b in (lower, upper))
        row = Row(comparison.label, middle.coefficients, lower, upper)
        return TypedRow(
            row,
            comparison.place,
            tuple(middle.coefficients),
            subject,
            comparison.listed,
            alone_on_the_left,
        )

    if len(sides) == 3 and relation != "=" and not (sides[0].coefficients or sides[2].coefficients):
        low, middle, high = sides if relation == "<=" else reversed(sides)
        yield typed(middle, low.constant, high.constant)
        return
    for left, right in pairwise(sides):
        sign = relation
        if not left.coefficients and right.coefficients:  # 5 >= x is x <= 5
            left, right, sign = right, left, {"<=": ">=", ">=": "<="}.get(sign, sign)
        difference, zero = Affine().add(left).add(right, -1), Fraction(0)
        if len(sides) > 2:  # the `0 <= x` of `0 <= x <= y` is still a sign condition
            alone = (
                not right.coefficients
                and not left.constant
                and list(left.coefficients.values()) == [1]
            )
            subject = next(iter(left.coefficients)) if alone else ""
        yield typed(difference, None if sign == "<=" else zero, None if sign == ">=" else zero)


def _is_sign(row: Row) -> bool:
    return {row.lower, row.upper} == {0, None}


def _family_finder(used: Mapping[str, None]) -> _Finder:
    """A short statement may stand for a long one, so its repetitions are limited."""
    families, uses = Families(used), Counter[str]()

    def find(name: str, place: Place) -> list[str]:
        members = families.members(name)
        uses[name] += len(members) > 1
        if uses[name] > _MAX_REPEATS:
            raise ParseError(f"{name} may stand for its family up to {_MAX_REPEATS} times.", place)
        return members

    return find


def _spread(t: TypedRow, used: Mapping[str, None], family: _Finder) -> list[TypedRow]:
    """`x >= 0` stands for x1, x2, ... >= 0 if x itself occurs nowhere else."""
    if not t.subject or t.subject in used:
        return [t]
    if members := family(t.subject, t.place):
        return [
            replace(
                t, row=replace(t.row, coefficients={name: Fraction(1)}), subject=name, listed=True
            )
            for name in members
        ]
    warn(f"{t.subject} occurs only in this sign condition. Is it misspelt?", t.place)
    return [t]


def _declared(
    declaration: Declaration, used: Mapping[str, None], family: _Finder
) -> list[Declaration]:
    variable = declaration.variable
    names = [variable.name] if variable.name in used else family(variable.name, variable.place)
    if not names:
        cause = str(unknown(variable.name, "variable", used))
        raise ParseError(cause[0].lower() + cause[1:], variable.place)
    return [replace(declaration, variable=Name(variable.place, name)) for name in names]


def _refuse_repeated_labels(comparisons: list[Comparison]) -> None:
    seen = set()
    for comparison in comparisons:
        if comparison.label and not comparison.listed:
            if comparison.label in seen:
                raise ParseError(
                    f"there is already a row named {comparison.label}.", comparison.place
                )
            seen.add(comparison.label)


def _distinct(rows: list[Row]) -> list[Row]:
    """The rows of one labelled list or chain are numbered: cap_1, cap_2."""
    total, so_far = Counter(row.name for row in rows), Counter[str]()
    taken = set(total)
    for i, row in enumerate(rows):
        if row.name and total[row.name] > 1:
            so_far[row.name] += 1
            rows[i] = replace(row, name=claim(f"{row.name}_{so_far[row.name]}", taken))
    return rows
