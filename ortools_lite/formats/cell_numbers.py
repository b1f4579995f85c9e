"""The numbers in a table's cells, with a decimal point or a decimal comma."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from ortools_lite.core.errors import InputError
from ortools_lite.core.numbers import MAX_DIGITS, MINUS_SIGNS
from ortools_lite.formats.sheets import Value, cell_name
from ortools_lite.formats.source import Source, quoted

Position: TypeAlias = tuple[int, int]  # line and column


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+"
    digits = rf"(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?"
    return re.compile(rf"([+-]?) ?({digits})(?: ?/ ?(\d+)| ?(%))?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_MINUS = str.maketrans(dict.fromkeys(MINUS_SIGNS, "-"))


def readings(text: str) -> dict[str, tuple[str, bool]]:
    """For each decimal mark with which the text is a number: that number, and if it is percent.

    >>> readings("1,5"), len(readings("1,500"))
    ({',': ('1.5', False)}, 2)
    """
    found = {}
    for mark, pattern in _PATTERNS.items():
        if match := len(text) <= MAX_DIGITS and pattern.fullmatch(text.translate(_MINUS)):
            sign, digits, below, percent = match.groups("")
            plain = re.sub(rf"[^\deE+\-{mark}]", "", digits).replace(mark, ".")
            found[mark] = sign + plain + (below and "/" + below), bool(percent)
    return found


def read_numbers(
    source: Source, cells: Mapping[Position, Value], separator: str, decimal: str | None = None
) -> dict[Position, Fraction]:
    """All cells must be numbers. One that fits only one decimal mark decides for the others."""
    if decimal not in (None, ".", ","):
        raise InputError(f"The decimal mark is '.' or ',', not {decimal!r}.")
    first: dict[str, Position] = {}
    for position, value in cells.items():
        if isinstance(value, str):
            first.setdefault(value, position)
    options = {text: readings(text) for text in first}
    mark, reason = decimal, "as was asked for"
    for text, found in options.items():
        if not found:
            raise source.error(_objection(text), first[text][0], cell_name(*first[text]))
        if mark is None and len(found) == 1:
            mark, reason = next(iter(found)), f"as in {text} ({cell_name(*first[text])})"
    numbers = {}
    for text, found in options.items():
        line, where = first[text][0], cell_name(*first[text])
        if mark and mark not in found:
            cause = f"{text} does not fit the decimal mark {mark!r}, {reason}."
            raise source.error(cause, line, where)
        if not mark and found["."] != found[","] and (separator != "," or "," in text):
            raise source.error(
                f"{text} may mean {found['.'][0]} or {found[','][0]}. Give the decimal mark, as "
                "in decimal=',' or decimal='.'.",
                line,
                where,
            )
        plain, percent = found[mark or "."]
        numbers[text] = source.number(plain, line, where) / (100 if percent else 1)
    return {at: numbers[value] if isinstance(value, str) else value for at, value in cells.items()}


def _objection(text: str) -> str:
    if len(text) > MAX_DIGITS:
        return f"a number may have up to {MAX_DIGITS} digits."
    is_date = re.match(r"\d{4}-\d\d-\d\d|\d\d?[-. ]+[A-Za-z]{3}$", text)
    advice = (
        "A spreadsheet may have turned a fraction into a date. Type it as a formula: =1/3."
        if is_date
        else "Leave out units and currency signs, and leave a cell empty for 0."
    )
    return f"{quoted(text)} is not a number. {advice}"
