"""The four kinds of first integral, and the linear equation that each one's function G obeys."""

from typing import NamedTuple

from .._exact.derivation import Derivation
from .._runtime.types import Flat

RATIONAL, DARBOUXIAN, LIOUVILLIAN, RICCATI = KINDS = (
    "rational",
    "darbouxian",
    "liouvillian",
    "riccati",
)


class Integral(NamedTuple):
    """A first integral, given by G = numerator/denominator; ``exponent`` is k in (F_y)^k = G."""

    kind: str
    numerator: Flat
    denominator: Flat
    exponent: int = 1


def equation_of(kind: str, exponent: int = 1) -> tuple[int, int | None]:
    """The weight w and order n in delta(G) + w f_y G + (d/dy)^n f = 0; no such term if ``None``."""
    table = {
        RATIONAL: (0, None),
        DARBOUXIAN: (exponent, None),
        LIOUVILLIAN: (1, 2),
        RICCATI: (2, 3),
    }
    return table[kind]


def slope_numerators(derivation: Derivation, order: int) -> list[Flat]:
    """Up to an order: entry n over A^(n + 1) is the n-th derivative of f in y."""
    A, y, slopes = derivation.A, derivation.plane.y, [derivation.B]
    for n in range(1, order + 1):
        slopes.append(slopes[-1].derivative(y) * A - n * slopes[-1] * A.derivative(y))
    return slopes


def is_valid(derivation: Derivation, integral: Integral) -> bool:
    """The exact check."""
    kind, P, Q, exponent = integral
    if not Q or exponent < 1:
        return False
    if kind == RATIONAL:
        varies = derivation.plane.degree(P * Q // P.gcd(Q) ** 2) > 0 if P else False
        return varies and derivation.has_first_integral(P, Q)
    A, (weight, order) = derivation.A, equation_of(kind, exponent)
    slopes = slope_numerators(derivation, order or 1)
    homogeneous = A * (derivation(P) * Q - P * derivation(Q)) + weight * slopes[1] * P * Q
    if order is None:
        return bool(P) and not homogeneous
    return not (A ** (order - 1) * homogeneous + slopes[order] * Q**2)
