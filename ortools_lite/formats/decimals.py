"""Decimals in files."""

from decimal import Context, Decimal
from fractions import Fraction

_MOST_DIGITS = 1000


def rounded(value: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator)).normalize(context)


def decimal_text(value: Fraction) -> str | None:
    """The decimal that equals the value, if there is one.

    >>> [decimal_text(Fraction(text)) for text in ("-5/4", "1200", "1e-30", "1/3")]
    ['-1.25', '1200', '1e-30', None]
    """
    if value.denominator == 1 and abs(value.numerator) < 10**12:
        return str(value.numerator)
    if pow(10, value.denominator.bit_length(), value.denominator):
        return None
    decimal = rounded(value, _MOST_DIGITS)
    if Fraction(decimal) != value:
        return None
    plain, scientific = f"{decimal:f}", f"{decimal:e}"
    return plain if len(plain) <= max(12, len(scientific)) else scientific


def with_plain_exponent(word: str) -> str:
    """Fortran writes 1.5D+03 for 1.5e+03. Any other word stays as it is."""
    if ("d" in word or "D" in word) and word[-1].isdigit() and word[0] in "+-.0123456789":
        return word.lower().replace("d", "e")
    return word
