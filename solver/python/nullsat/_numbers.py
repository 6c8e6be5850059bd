"""Python's numbers, read exactly and written as decimals."""

import decimal
import numbers
from fractions import Fraction

from nullsat import _native


def exact(number: object) -> int | Fraction:
    """A float counts as the decimal that it prints as, so 0.1 is a tenth. Text may be `-1/3`, `0.25` or `1e-3`."""
    if isinstance(number, numbers.Integral):
        return int(number)
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, numbers.Real | decimal.Decimal | str):
        raise _native.UsageError(f"expected a term or a number, not {type(number).__name__}")
    numerator, slash, denominator = str(number).partition("/")
    try:
        value = _decimal(numerator) / _decimal(denominator if slash else "1")
    except (ArithmeticError, ValueError):
        raise _native.InputError(f"{number!r} is not a finite number") from None
    return value.numerator if value.denominator == 1 else value


def _decimal(text: str) -> Fraction:
    number = decimal.Decimal(text)
    if abs(number.adjusted()) > 1_000_000:
        raise _native.LimitError("a number exceeds the limit of 1000000 digits")
    return Fraction(number)


def as_decimal(number: int | Fraction, places: int) -> str:
    """Cut off after `places`, with a question mark if that loses digits."""
    if places < 0:
        raise _native.UsageError("the number of decimal places cannot be negative")
    scaled, rest = divmod(abs(number) * 10**places, 1)
    digits = _native.spell(scaled).zfill(places + 1)
    text = "-" * (number < 0) + digits[: len(digits) - places] + "." + digits[len(digits) - places :]
    return text + "?" if rest else text.rstrip("0").rstrip(".")
