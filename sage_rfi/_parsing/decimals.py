"""Read decimals exactly, and floating-point numbers as the numbers that were meant."""

from math import log10
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.rings.real_mpfr import RealField, RealLiteral

from .limits import check_digits

# One reading beats another, or chance, only if it is this many times simpler.
_MARGIN = 1000


def not_finite(value: Any) -> ValueError:
    return ValueError(f"{value} is not a finite number")


def read_decimal(text: str) -> Any:
    """Return the rational number written as ``12``, ``-0.5`` or ``1e-3``."""
    check_digits(len(text) - 1)
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    if not (whole + decimals).lstrip("-").isdigit():
        raise not_finite(text)
    shift = ZZ(exponent.lstrip("+") or "0", 10) - len(decimals)
    check_digits(abs(shift))
    return QQ(ZZ(whole + decimals, 10)) * QQ(10) ** shift


def read_binary(parts: tuple[int, int, int, int], precision: int) -> Any:
    """Return the number meant by a float of mpmath or SymPy, from its ``_mpf_``."""
    sign, mantissa, exponent, _ = parts
    if exponent and not mantissa:
        raise not_finite("an infinite or undefined float")
    check_digits(abs(exponent) // 4)
    exact = (-1) ** sign * int(mantissa) * QQ(2) ** int(exponent)
    return read_real(RealField(max(2, precision))(exact))


def read_real(value: Any) -> Any:
    """Return the short decimal, or else the simple fraction, that a ``RealNumber`` stands for."""
    if value.is_NaN() or value.is_infinity():
        raise not_finite(value)
    if not value:
        return QQ.zero()
    # A decimal of this many digits survives the trip to binary and back.
    digits = max(2, int((value.precision() - 1) * log10(2)))
    check_digits(digits)
    text = value.str(digits=digits, no_sci=False)
    decimal, exact = read_decimal(text), value.exact_rational()
    length = len(text.partition("e")[0].replace(".", "").strip("-0"))
    # A run of zeros shows a short decimal, even one blurred by arithmetic such as 0.1 + 0.2.
    is_decimal = length <= digits - 3 or value.parent()(decimal) == value
    if is_decimal and length <= 3:
        return decimal

    # Each operation rounds, and so does printing, so the true value may be some units away.
    scale = QQ(10) ** int(text.partition("e")[2] or 0)
    blur = max(4 * value.ulp().exact_rational(), scale / 10 ** (digits - 1) / 2)
    height, fraction = min(
        _simplest(exact, blur, unit, value.precision()) for unit in (QQ.one(), scale)
    )
    if height * _MARGIN < (10**length if is_decimal else abs(exact) / blur):
        return fraction
    if is_decimal:
        return decimal
    if isinstance(value, RealLiteral) and value.base == 10:
        return read_decimal(value.literal.replace("_", ""))
    if 2 * exact.numerator().odd_part().nbits() < value.precision():
        return exact  # such as 2.0^-70, which was never rounded
    return value.simplest_rational()


def _simplest(center: Any, radius: Any, unit: Any, precision: int) -> tuple[Any, Any]:
    """Return |p q| and ``unit`` p/q for the simplest p/q that brings this into the interval."""
    interval = RealIntervalField(precision + 10)((center - radius) / unit, (center + radius) / unit)
    fraction = interval.simplest_rational()
    return abs(fraction.numerator()) * fraction.denominator() or ZZ(2) ** precision, fraction * unit
