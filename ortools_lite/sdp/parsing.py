"""Reads a typed semidefinite program: matrices of formulas, among the lines of a linear one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ortools_lite.core.affine import affine
from ortools_lite.core.errors import InputError, ParseError, Place
from ortools_lite.core.formulas import Name, parse_formula
from ortools_lite.core.lines import split
from ortools_lite.core.matrices import ONE, ZERO
from ortools_lite.core.problem_text import parse_statements
from ortools_lite.core.statements import Declaration, Statements
from ortools_lite.core.tokens import Token, tokenize
from ortools_lite.linear.names import Families, check_names
from ortools_lite.sdp.blocks import MatrixBlock, Terms, nonzero, terms_of


@dataclass
class Typed:
    """`mentioned` lists the names in their order of appearance, also those that cancel."""

    maximize: bool = False
    objective: Terms = field(default_factory=dict)
    blocks: list[MatrixBlock] = field(default_factory=list)
    equations: list[Terms] = field(default_factory=list)
    mentioned: list[str] = field(default_factory=list)


def parse(text: str) -> Typed:
    tokens = tokenize(_prepared(text))
    matrices, others = _without_matrices(tokens)
    statements = parse_statements(others)
    (objective,) = statements.objectives
    typed = Typed(objective.maximize, terms_of(affine(objective.formula)))
    placed = [(matrix[0].place, _rows(matrix)) for matrix in matrices]
    for comparison in statements.comparisons:
        sides = pairwise(comparison.sides)
        for (left, right), relation in zip(sides, comparison.relations, strict=True):
            larger, smaller = (right, left) if relation == "<=" else (left, right)
            difference = terms_of(affine(larger).add(affine(smaller), -1))
            if relation == "=":
                typed.equations.append(difference)
            else:
                placed.append((comparison.place, [[difference]]))
    for declaration in statements.declarations:
        placed += [(declaration.variable.place, [[limit]]) for limit in _limits(declaration)]
    used = {*typed.objective, *(name for terms in typed.equations for name in terms)}
    used |= {declaration.variable.name for declaration in statements.declarations}
    for place, rows in sorted(placed, key=lambda item: item[0].offset):
        used |= {name for row in rows for terms in row for name in terms}
        try:
            typed.blocks.append(MatrixBlock._of(rows))
        except InputError as error:
            raise ParseError(str(error), place) from None
    places: dict[str, Place] = {}
    for token in tokens:
        if token.is_name and token.text in used:
            places.setdefault(token.text, token.place)
    check_names(places, tokens)
    typed.mentioned = [*places, *sorted(used - {"", *places})]
    _refuse_whole_families(typed, statements)
    typed.objective = nonzero(typed.objective)
    typed.equations = [nonzero(terms) for terms in typed.equations]
    return typed


def _refuse_whole_families(typed: Typed, statements: Statements) -> None:
    """Beside x1 and x2, `x >= 0` would be a condition on a new variable x."""
    alone = [declaration.variable for declaration in statements.declarations]
    alone += [side for c in statements.comparisons for side in c.sides if isinstance(side, Name)]
    formulas = [typed.objective, *typed.equations]
    for block in typed.blocks:
        formulas += [t for t in block.entries.values() if block.size > 1 or len({*t} - {""}) > 1]
    in_use, families = {name for terms in formulas for name in terms}, Families(typed.mentioned)
    for variable in alone:
        if variable.name not in in_use and (members := families.members(variable.name)):
            raise ParseError(
                f"if {variable.name} stands for several variables, list them: "
                f"{', '.join(members[:5])}.",
                variable.place,
            )


def _prepared(text: str) -> str:
    """In a matrix, 1,2 is two entries: a decimal comma would leave it not square."""
    text = re.sub(r"(?:[⪰≽]|>>|\\succeq)[^\S\n]*0(?![\d.])", " psd", text)
    return re.sub(r"\[[^\[\]]*\]", lambda row: re.sub(r"(?<=\d),(?=\d)", ", ", row[0]), text)


def _without_matrices(tokens: Sequence[Token]) -> tuple[list[list[Token]], list[Token]]:
    """The tokens of each matrix, and all the others."""
    matrices: list[list[Token]] = []
    others: list[Token] = []
    k = 0
    while k < len(tokens):
        opens = tokens[k].kind == "[" and _next_kind(tokens, k) == "["
        if not opens:
            if tokens[k].word == "psd":
                raise ParseError(
                    "psd follows a matrix, which is written as [[1, x], [x, y]].", tokens[k].place
                )
            others.append(tokens[k])
            k += 1
            continue
        if len(others) > 1 and others[-1].kind == ":" and others[-2].is_name:
            del others[-2:]
        start, k = k, _closing(tokens, k) + 1
        matrices.append([token for token in tokens[start:k] if token.kind != "newline"])
        k += k < len(tokens) and tokens[k].word == "psd"
        for neighbour in (*others[-1:], *tokens[k : k + 1]):
            if neighbour.kind not in ("newline", "end", ","):
                raise ParseError(
                    "a matrix is a statement of its own, as in '[[1, x], [x, y]] psd'. Move all "
                    "terms into its entries, and write psd instead of >= 0.",
                    neighbour.place,
                )
        others.append(Token("end", ";", tokens[k - 1].place))
    return matrices, others


def _next_kind(tokens: Sequence[Token], k: int) -> str:
    later = (tokens[j].kind for j in range(k + 1, len(tokens)))
    return next((kind for kind in later if kind != "newline"), "")


def _closing(tokens: Sequence[Token], start: int) -> int:
    depth = 0
    for k in range(start, len(tokens)):
        depth += (tokens[k].kind == "[") - (tokens[k].kind == "]")
        if depth == 0:
            return k
    raise ParseError("this matrix needs its closing ]].", tokens[start].place)


def _rows(matrix: list[Token]) -> list[list[Terms]]:
    rows = []
    for row in filter(None, split(matrix[1:-1], lambda token: token.kind in (",", "end"))):
        if row[0].kind != "[" or _closing(row, 0) != len(row) - 1:
            raise ParseError("rows stand in square brackets, with commas between.", row[0].place)
        entries = split(row[1:-1], lambda token: token.kind == ",")
        rows.append([terms_of(affine(parse_formula(entry, row[0].place))) for entry in entries])
    return rows


def _limits(declaration: Declaration) -> Iterator[Terms]:
    kind, name = declaration.kind, declaration.variable.name
    if kind in ("integer", "binary"):
        raise ParseError(
            "a semidefinite program has no whole-number variables.", declaration.variable.place
        )
    if (lower := ZERO if kind == "nonnegative" else declaration.lower) is not None:
        yield {name: ONE, "": -lower}
    if (upper := ZERO if kind == "nonpositive" else declaration.upper) is not None:
        yield {name: -ONE, "": upper}
