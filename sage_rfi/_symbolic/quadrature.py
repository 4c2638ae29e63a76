"""The function F with dF = R (A dy - B dx), for an integrating factor R that is not rational."""

from itertools import count, product
from typing import Any

from sage.misc.misc_c import prod
from sage.symbolic.integration.integral import definite_integral
from sage.symbolic.ring import SR

from .._exact.derivation import Derivation
from .._liouvillian.closed_forms import (
    Primitive,
    hermite_reduction,
    logarithmic_derivative,
    swapped,
)
from .antiderivatives import antiderivative
from .writer import Writer


def _base_point(derivation: Derivation, poles: Any) -> tuple[int, int]:
    """A small integer point at which a flat polynomial does not vanish."""
    ring, x, y = derivation.plane.ring, derivation.plane.x, derivation.plane.y
    points = (point for size in count(1) for point in product(range(size), repeat=2))
    return next((a, b) for a, b in points if poles.subs({x: ring(a), y: ring(b)}))


def _held(writer: Writer, integrand: Any, variable: Any, start: int) -> Any:
    dummy = SR.symbol(writer.plane.name("t"))
    if integrand.is_trivial_zero():
        return integrand
    return definite_integral(integrand.subs({variable: dummy}), dummy, start, variable, hold=True)


def _separated(
    derivation: Derivation, log_R: Primitive, axis: int
) -> tuple[Primitive, Any, Any] | None:
    """
    If R is a function phi of one variable times a rational function, then log(phi) and rational
    H and r with F = phi H + integral(phi r), where r depends on that variable alone.
    """
    plane = derivation.plane
    variable, other = plane.ring.gen(axis), plane.ring.gen(1 - axis)
    mixed = [each for each in log_R.logarithms if each.norm.degree(other)]
    exponents = [each.argument.extension.rational(each.coefficient) for each in mixed]
    if log_R.rational.derivative(other) or any(e is None or e.denominator() > 1 for e in exponents):
        return None
    log_phi = Primitive(log_R.rational, [e for e in log_R.logarithms if not e.norm.degree(other)])
    fractions = plane.ring.fraction_field()
    factor = prod((fractions(e.norm) ** int(n) for e, n in zip(mixed, exponents)), fractions.one())
    gradient = -factor * derivation.B, factor * derivation.A
    if axis == 0:
        H, _ = hermite_reduction(plane, gradient[1])
    else:
        H = swapped(plane, hermite_reduction(plane, swapped(plane, gradient[0]))[0])
    growth = log_phi.rational.derivative(variable)
    growth += sum(logarithmic_derivative(plane, each, axis) for each in log_phi.logarithms)
    r = gradient[axis] - H.derivative(variable) - growth * H
    is_exact = H.derivative(other) == gradient[1 - axis] and not r.derivative(other)
    return (log_phi, H, r) if is_exact else None


def quadrature(derivation: Derivation, log_R: Primitive, writer: Writer, evaluate: bool) -> Any:
    """F, with as few integral signs as we can; ``evaluate`` lets Sage try to remove them."""
    symbols = writer.x, writer.y
    poles = prod((each.norm for each in log_R.logarithms), log_R.rational.denominator())
    for axis, symbol in enumerate(symbols):
        if (parts := _separated(derivation, log_R, axis)) is not None:
            log_phi, H, r = parts
            phi = writer.exponential(log_phi)
            integrand = phi * writer.fraction(r)
            value = antiderivative({symbol: integrand}) if evaluate and r else None
            if value is None:
                own = [each.norm for each in log_phi.logarithms] + [r.denominator()]
                start = _base_point(derivation, prod(own, log_phi.rational.denominator()))[axis]
                value = _held(writer, integrand, symbol, start)
            return phi * writer.fraction(H) + value

    R, fractions = writer.exponential(log_R), derivation.plane.ring.fraction_field()
    F_x, F_y = (R * writer.fraction(fractions(each)) for each in (-derivation.B, derivation.A))
    value = antiderivative(dict(zip(symbols, (F_x, F_y)))) if evaluate else None
    if value is not None:
        return value
    x0, y0 = _base_point(derivation, poles)  # the path goes from there to (x0, y), then to (x, y)
    return _held(writer, F_y.subs({writer.x: x0}), writer.y, y0) + _held(writer, F_x, writer.x, x0)
