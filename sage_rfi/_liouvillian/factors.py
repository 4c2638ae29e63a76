"""Integrating factors, as the primitives of their logarithmic differentials."""

from math import lcm

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial, base_extension
from .._exact.plane import Plane
from .._runtime.types import Flat, Scalar
from .closed_forms import Logarithm, Primitive, primitive
from .kinds import DARBOUXIAN, LIOUVILLIAN, Integral, is_valid

_MAX_POWER_DEGREE = 300  # of a G that is multiplied out


def times_power(
    plane: Plane, logarithm: Primitive, polynomial: Flat, exponent: Scalar
) -> Primitive:
    """The logarithm of a function times a power of a flat polynomial, up to a constant."""
    terms = list(logarithm.logarithms)
    for curve, multiplicity in plane.factor(polynomial):
        index = next((n for n, each in enumerate(terms) if each.norm == curve), None)
        if index is None:
            index, argument = (
                len(terms),
                AlgebraicPolynomial(base_extension(plane), plane.terms(curve)),
            )
            terms.append(Logarithm(plane.field.zero(), argument, curve))
        coefficient = terms[index].coefficient + multiplicity * exponent
        terms[index] = terms[index]._replace(coefficient=coefficient)
    return Primitive(logarithm.rational, [each for each in terms if each.coefficient])


def log_of_factor(derivation: Derivation, integral: Integral) -> Primitive:
    """log R, where dF = R (A dy - B dx) up to a constant; for all kinds but Riccati."""
    plane, (kind, P, Q, k) = derivation.plane, integral
    fractions, y = plane.ring.fraction_field(), plane.y
    result = Primitive(fractions.zero(), [])
    if kind == LIOUVILLIAN:
        G, f = fractions(P) / Q, fractions(derivation.B) / derivation.A
        result = primitive(plane, -f * G - f.derivative(y), G)
        powers = [(derivation.A, -1)]
    elif kind == DARBOUXIAN:
        powers = [(P, ~ZZ(k)), (Q, -~ZZ(k)), (derivation.A, -1)]
    else:
        variable, component = (y, derivation.A) if derivation.A else (plane.x, derivation.B)
        remarkable = (P.derivative(variable) * Q - P * Q.derivative(variable)) // component
        powers = [(remarkable, 1), (Q, -2)]
    for polynomial, exponent in powers:
        result = times_power(plane, result, polynomial, exponent)
    return result


def recognised(derivation: Derivation, integral: Integral) -> Integral:
    """The integral in its normal form: Darbouxian if a power of F_y is rational."""
    plane, (kind, P, Q, _) = derivation.plane, integral
    if kind == DARBOUXIAN:
        return Integral(kind, plane.primitive(P), plane.primitive(Q))
    if kind != LIOUVILLIAN:
        return integral
    rational, logarithms = times_power(plane, log_of_factor(derivation, integral), derivation.A, 1)
    exponents = [each.argument.extension.rational(each.coefficient) for each in logarithms]
    if rational.derivative(plane.x) or rational.derivative(plane.y) or None in exponents:
        return integral
    k = lcm(*(int(exponent.denominator()) for exponent in exponents))
    powers = [(each.norm, int(k * exponent)) for each, exponent in zip(logarithms, exponents)]
    if sum(plane.degree(curve) * abs(power) for curve, power in powers) > _MAX_POWER_DEGREE:
        return integral
    top, bottom = (
        plane.primitive(prod((q ** max(0, sign * n) for q, n in powers), plane.ring.one()))
        for sign in (1, -1)
    )
    darbouxian = Integral(DARBOUXIAN, top, bottom, k)
    if not is_valid(derivation, darbouxian):
        raise ArithmeticError("a Darbouxian integral failed its check; please report this")
    return darbouxian
