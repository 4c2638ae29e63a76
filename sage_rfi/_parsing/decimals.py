"""Read floating-point numbers as the decimals that were typed."""

from math import log10
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .limits import check_digits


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


def read_real(value: Any) -> Any:
    """Return the decimal that an element of a ``RealField`` stands for."""
    if value.is_NaN() or value.is_infinity():
        raise not_finite(value)
    # A decimal of this many digits survives the trip to binary and back.
    digits = max(2, int((value.precision() - 1) * log10(2)))
    text = value.str(digits=digits, no_sci=False)
    # A run of zeros shows a short decimal, even one blurred by arithmetic such as 0.1 + 0.2.
    if not text.partition("e")[0].endswith("000"):
        while value.parent()(text) != value:
            digits += 1
            text = value.str(digits=digits, no_sci=False)
    return read_decimal(text)
