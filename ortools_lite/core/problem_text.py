"""Reads a typed problem into its statements."""

import re
from collections.abc import Sequence

from ortools_lite.core.clauses import MAX_RANGE, LineReader, formula_of, labelled
from ortools_lite.core.errors import InputError, ParseError
from ortools_lite.core.lines import MAXIMIZE, SENSES, is_objective, logical_lines, split
from ortools_lite.core.statements import LIKE_A_COMMA, Objective, Statements
from ortools_lite.core.tokens import Token


def parse_statements(tokens: Sequence[Token]) -> Statements:
    """All statements of a problem, which must have exactly one objective."""
    statements = Statements()
    for line in logical_lines(tokens):
        clauses = _clauses(line)
        if clauses and is_objective(clauses[0]):
            statements.objectives.append(_objective(clauses.pop(0)))
        LineReader(statements, len(tokens) + 3 * MAX_RANGE).read(clauses)
    if not statements.objectives:
        raise InputError(
            "The problem has no objective. Start it with a line such as 'max 3x + 2y', or with "
            "'min 0' if only the constraints matter."
        )
    if len(statements.objectives) > 1:
        raise ParseError(
            "this is a second objective; a problem has one. (max and min cannot name a row.)",
            statements.objectives[1].place,
        )
    return statements


def _clauses(line: list[Token]) -> list[list[Token]]:
    """The pieces between commas and words like `and`, which may also stand within a label."""
    clauses: list[list[Token]] = []
    for piece in split(line, lambda token: token.kind == ","):
        end = next((k for k, token in enumerate(piece) if not token.is_name), 0)
        is_label = end and piece[end].kind == ":" and piece[0].word not in LIKE_A_COMMA
        label = piece[:end] if is_label else []
        first, *others = split(piece[len(label) :], lambda token: token.word in LIKE_A_COMMA)
        clauses += [label + first, *others]
    return [clause for clause in clauses if clause]


def _objective(tokens: list[Token]) -> Objective:
    """`max 3x`, `max: 3x`, `max z = 3x`, `max f(x) = 3x`, `profit: max 3x`, `3x -> max!`"""
    place, name = tokens[0].place, ""
    if tokens[0].word not in SENSES:
        name, tokens = labelled(tokens)
    body, *after_arrow = split(tokens, lambda token: token.kind == "arrow")
    if after_arrow:
        words = [token for piece in after_arrow for token in piece if token.kind != "!"]
        if len(words) != 1 or words[0].word not in SENSES:
            raise ParseError("the arrow must be followed by max or min.", tokens[-1].place)
        sense = words[0]
    elif body and body[0].word in SENSES:
        sense, *body = body
    else:
        raise ParseError("an objective starts with max or min.", place)
    if body and body[0].kind in (":", "!"):
        body = body[1:]
    label, body = labelled(body)
    shape = "".join("n" if token.is_name else token.text for token in body)
    if re.match(r"n(\([n,.…]*\))?=", shape):
        name = body[0].text
        body = body[[token.text for token in body].index("=") + 1 :]
    elif re.match(r"-n=.*n", shape):  # `min -z = -3x`, a maximum that was turned round
        name, body = body[1].text + "'", body[3:]
    for token in body:
        if token.kind == "relation":
            raise ParseError(
                f"the objective cannot hold {token.text}. Put a semicolon or a line break "
                "before the first constraint.",
                token.place,
            )
    return Objective(place, sense.word in MAXIMIZE, name or label, formula_of(body, sense.place))
