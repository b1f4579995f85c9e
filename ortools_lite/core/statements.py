"""What a typed problem consists of: an objective, comparisons and declarations."""

from dataclasses import dataclass, field
from fractions import Fraction

from ortools_lite.core.errors import Place
from ortools_lite.core.formulas import NOT_NUMBERS, Formula, Name
from ortools_lite.core.lines import SENSES

DECLARATIONS = {
    **dict.fromkeys(["free", "unrestricted", "urs", "frei", "beliebig"], "free"),
    **dict.fromkeys(["int", "integer", "integers", "ganzzahlig"], "integer"),
    **dict.fromkeys(["bin", "binary", "binär"], "binary"),
    "nonnegative": "nonnegative",
    "nonpositive": "nonpositive",
}
LIKE_A_COMMA = frozenset({"and", "und", "where", "wobei"})
KEYWORDS = frozenset({*DECLARATIONS, *SENSES, *NOT_NUMBERS, *LIKE_A_COMMA, "in", "st", "udn"})


@dataclass(frozen=True)
class Objective:
    place: Place
    maximize: bool
    name: str
    formula: Formula


@dataclass(frozen=True)
class Comparison:
    """Two or more sides with relations between them. `listed`: one of `x, y >= 0`."""

    place: Place
    label: str
    sides: tuple[Formula, ...]
    relations: tuple[str, ...]
    listed: bool = False


@dataclass(frozen=True)
class Declaration:
    """`kind` is free, integer, binary, nonnegative, nonpositive, or interval (with its ends)."""

    variable: Name
    kind: str
    lower: Fraction | None = None
    upper: Fraction | None = None


@dataclass
class Statements:
    objectives: list[Objective] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    declarations: list[Declaration] = field(default_factory=list)
