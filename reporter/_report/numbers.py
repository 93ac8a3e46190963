"""Figures as the report prints them: the same digits that a spreadsheet shows."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

ABSENT = "–"
_MINUS = "−"
_SPREADSHEET = Context(prec=15, rounding=ROUND_HALF_UP)
_PLAIN = Context(prec=10, rounding=ROUND_HALF_UP)
_PRECISE = Context(prec=7, rounding=ROUND_HALF_UP)
# The largest float has 309 digits before its point.
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def fixed(value: float | None, decimals: int) -> str:
    """`value` to so many decimals, rounded half up."""
    number = _decimal(value)
    return ABSENT if number is None else _text(_rounded(number, decimals))


def plain(value: float | None) -> str:
    """`value` to at most ten significant digits, with no trailing zeros and no exponent."""
    number = _decimal(value)
    return ABSENT if number is None else _text(number.normalize(_PLAIN))


def precise(value: float) -> str:
    """Seven significant digits, or all the whole ones: enough to redo a calculation."""
    number = _decimal(value)
    if number is None or abs(number) >= 10**_PRECISE.prec:
        return fixed(value, 0)
    return _text(number.normalize(_PRECISE))


def amount(value: float | None, most_decimals: int | None = None) -> str | None:
    """An activity, with all its whole digits and no trailing zeros."""
    if value is None or abs(value) < 1:
        return None if value is None else plain(value)
    decimals = min(4 if abs(value) < 1e6 else 2, 4 if most_decimals is None else most_decimals)
    return fixed(value, decimals).rstrip("0").rstrip(".") if decimals else fixed(value, 0)


def percent(value: float | None, decimals: int = 2, signed: bool = False) -> str:
    """A fraction as a percentage: 0.125 is 12.50%. Only a true zero prints as zero."""
    number = _decimal(value)
    if number is None:
        return ABSENT
    rounded = _rounded(number.scaleb(2, _WIDE), decimals)
    if number and not rounded:
        step = _text(Decimal(1).scaleb(-decimals))
        return f"<{step}%" if number > 0 else f">{_MINUS}{step}%"
    return f"{'+' if signed and rounded > 0 else ''}{_text(rounded)}%"


def _decimal(value: float | None) -> Decimal | None:
    if value is None or not math.isfinite(value):
        return None
    return _SPREADSHEET.create_decimal(repr(float(value)))


def _rounded(number: Decimal, decimals: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-decimals), context=_WIDE)


def _text(number: Decimal) -> str:
    return f"{_MINUS if number < 0 else ''}{number.copy_abs():,f}"
