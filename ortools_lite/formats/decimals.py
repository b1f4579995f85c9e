"""Fractions as decimals, for writers."""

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
