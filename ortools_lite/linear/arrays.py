"""Linear programs from and to arrays, in SciPy's conventions."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ortools_lite.core.errors import InputError
from ortools_lite.core.numbers import as_list, exact, exact_list, exact_matrix
from ortools_lite.linear.parts import Row, Variable

if TYPE_CHECKING:
    from ortools_lite.linear.model import LP


def labels(given: object, count: int, where: str) -> list[str]:
    names = as_list(given, where)
    if len(names) != count:
        raise InputError(f"{where} has {len(names)} entries, but {count} are needed.")
    return [str(name) for name in names]


def variables_from(names: Sequence[str], bounds: object, integrality: object) -> list[Variable]:
    pairs = as_list(() if bounds is None else bounds, "bounds") or [0, None]
    if not any(isinstance(pair, Iterable) and not isinstance(pair, str) for pair in pairs):
        pairs = [pairs]
    flags = (
        as_list(integrality, "integrality")
        if isinstance(integrality, Iterable)
        else [integrality or 0]
    )
    for where, entries in (("bounds", pairs), ("integrality", flags)):
        if len(entries) not in (1, len(names)):
            raise InputError(f"{where} has {len(entries)} entries, but c has {len(names)}.")
    variables = []
    for j, name in enumerate(names):
        pair, flag = as_list(pairs[j % len(pairs)], f"bounds[{j}]"), flags[j % len(flags)]
        if len(pair) != 2:
            raise InputError(f"bounds[{j}] must be a pair (lower, upper), not {pair!r}.")
        if flag not in (0, 1):
            raise InputError(
                f"integrality[{j}] must be 0 (continuous) or 1 (integer), not {flag!r}."
            )
        lower, upper = (
            None if bound is None or bound == infinity else exact(bound, f"bounds[{j}]")
            for bound, infinity in zip(pair, (-math.inf, math.inf), strict=True)
        )
        variables.append(Variable(name, lower, upper, bool(flag)))
    return variables


def rows_from(names: Sequence[str], matrix: object, right: object, kind: str) -> list[Row]:
    """The rows of A_ub and b_ub (`kind` is "ub"), or of A_eq and b_eq ("eq")."""
    if (matrix is None) != (right is None):
        raise InputError(f"A_{kind} and b_{kind} must be given together.")
    if matrix is None:
        return []
    rows = exact_matrix(matrix, f"A_{kind}", len(names))
    limits = exact_list(right, f"b_{kind}")
    if len(rows) != len(limits):
        raise InputError(f"A_{kind} has {len(rows)} rows, but b_{kind} has {len(limits)} entries.")
    return [
        Row("", dict(zip(names, row, strict=True)), limit if kind == "eq" else None, limit)
        for row, limit in zip(rows, limits, strict=True)
    ]


def to_scipy(lp: "LP") -> dict[str, Any]:
    import numpy as np

    def dense(row: Row, sign: int) -> list[float]:
        return [float(sign * row.coefficients.get(name, 0)) for name in lp.names]

    sides: dict[str, list[tuple[list[float], Fraction]]] = {"ub": [], "eq": []}
    for row in lp.rows:
        if row.upper is not None:
            sides["eq" if row.is_equation else "ub"].append((dense(row, 1), row.upper))
        if row.lower is not None and not row.is_equation:
            sides["ub"].append((dense(row, -1), -row.lower))
    keywords: dict[str, Any] = {
        "c": np.array(dense(Row("", lp.objective), -1 if lp.maximize else 1)),
        "bounds": [
            tuple(None if bound is None else float(bound) for bound in (v.lower, v.upper))
            for v in lp.variables
        ],
    }
    for kind, rows in sides.items():
        keywords[f"A_{kind}"] = np.array([row for row, _ in rows]) if rows else None
        keywords[f"b_{kind}"] = np.array([float(b) for _, b in rows]) if rows else None
    if any(v.integer for v in lp.variables):
        keywords["integrality"] = np.array([int(v.integer) for v in lp.variables])
    return keywords
