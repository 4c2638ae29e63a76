"""Quotients of flat polynomials. Functions of one variable are those of x."""

from collections.abc import Iterable
from math import gcd
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ

from .._exact.plane import Plane, plane_of
from .._exact.swell import with_monic_denominator
from .._runtime.types import Flat, FlatFraction, Scalar

Powers = dict[Flat, FlatFraction]  # irreducible curves with constant exponents


def plane_around(fraction: FlatFraction) -> Plane:
    """The plane of a quotient."""
    return plane_of(fraction.parent().ring())


def lifted(plane: Plane, value: Any) -> FlatFraction:
    """A flat polynomial or a rational number as a quotient."""
    return plane.ring.fraction_field()(value)


def constant(plane: Plane, value: Scalar) -> FlatFraction:
    """An element of K as a quotient."""
    return plane.fraction({(0, 0): plane.field(value)})


def degree_of(fraction: FlatFraction) -> int:
    """The larger of the degrees of the numerator and the denominator."""
    plane = plane_around(fraction)
    return max(plane.degree(fraction.numerator()), plane.degree(fraction.denominator()))


def as_rational(fraction: FlatFraction) -> Any:
    """The quotient as a rational number, or ``None`` if it is not one."""
    top, bottom = fraction.numerator(), fraction.denominator()
    if not (top.is_constant() and bottom.is_constant()):
        return None
    first, *rest = (top.constant_coefficient() / bottom.constant_coefficient()).list()
    return None if any(rest) else QQ(first)


def as_integer(fraction: FlatFraction) -> int | None:
    """The quotient as an integer, or ``None`` if it is not one."""
    value = as_rational(fraction)
    return None if value is None or value.denominator() > 1 else int(value)


def divisor(fraction: FlatFraction) -> dict[Flat, int]:
    """The orders of a non-zero quotient along its zeros and poles."""
    plane = plane_around(fraction)
    poles = {curve: -order for curve, order in plane.factor(fraction.denominator())}
    return dict(plane.factor(fraction.numerator())) | poles


def product(plane: Plane, orders: Iterable[tuple[Flat, int]]) -> FlatFraction:
    """A product of integer powers."""
    return prod((lifted(plane, curve) ** order for curve, order in orders), lifted(plane, 1))


def coefficients(polynomial: Flat, axis: int = 0) -> list[Flat]:
    """Those of the powers of x (axis 0) or y (axis 1), from the lowest."""
    variable = polynomial.parent().gen(axis)
    count = max(polynomial.degree(variable), 0) + 1
    return [polynomial.coefficient({variable: power}) for power in range(count)]


def composed(function: FlatFraction, inner: FlatFraction, axis: int = 0) -> FlatFraction:
    """The function with a quotient in place of x (axis 0) or y (axis 1)."""
    P, Q = inner.numerator(), inner.denominator()
    parts = [coefficients(each, axis) for each in (function.numerator(), function.denominator())]
    degree = max(map(len, parts)) - 1
    top, bottom = (
        sum(each * P**n * Q ** (degree - n) for n, each in enumerate(part) if each) + 0 * P
        for part in parts
    )
    return with_monic_denominator(function.parent()(top) / bottom)


def symmetry(function: FlatFraction) -> int:
    """The largest n for which a function of x is one of x^n; 0 for a constant."""
    parts = map(coefficients, (function.numerator(), function.denominator()))
    return gcd(*(power for part in parts for power, each in enumerate(part) if each))


def deflated(function: FlatFraction, n: int) -> FlatFraction:
    """The f for which the function is f(x^n)."""
    x = function.parent().gen(0)
    parts = map(coefficients, (function.numerator(), function.denominator()))
    top, bottom = (sum(each * x**k for k, each in enumerate(part[::n])) for part in parts)
    return top / bottom


def partial(fraction: FlatFraction, axis: int = 0) -> FlatFraction:
    """The derivative in x (axis 0) or y (axis 1)."""
    top, bottom = fraction.numerator(), fraction.denominator()
    variable = top.parent().gen(axis)
    result = fraction.parent()(
        top.derivative(variable) * bottom - top * bottom.derivative(variable)
    )
    return with_monic_denominator(result / bottom**2)


def involves(fraction: FlatFraction, axis: int) -> bool:
    """Whether the quotient depends on x (axis 0) or y (axis 1)."""
    variable = fraction.parent().ring().gen(axis)
    return any(each.degree(variable) > 0 for each in (fraction.numerator(), fraction.denominator()))


def square_root_up_to_constant(fraction: FlatFraction) -> FlatFraction | None:
    """A quotient whose square is a constant multiple of this non-zero one."""
    orders = divisor(fraction)
    if any(order % 2 for order in orders.values()):
        return None
    return product(plane_around(fraction), ((p, order // 2) for p, order in orders.items()))


def cleared(fractions: list[FlatFraction]) -> list[Flat]:
    """The quotients times their least common denominator."""
    common = fractions[0].denominator()
    for each in fractions[1:]:
        common *= each.denominator() // common.gcd(each.denominator())
    return [each.numerator() * (common // each.denominator()) for each in fractions]
