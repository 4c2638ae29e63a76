"""
Sage cancels only polynomial factors in a quotient of multivariate polynomials. The constant
factors of numerator and denominator then grow exponentially in any iteration.
"""

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from .._runtime.types import FlatFraction, Ring, Univariate


def _has_fractions(ring: Ring) -> bool:
    if isinstance(ring, PolynomialQuotientRing_generic):
        ring = ring.base_ring()
    return isinstance(ring, FractionField_generic)


def with_monic_denominator(fraction: FlatFraction) -> FlatFraction:
    """The same element of a field of rational functions, in its one normal form."""
    scale = ~fraction.denominator().lc()
    field = fraction.parent()
    return type(fraction)(
        field, fraction.numerator() * scale, fraction.denominator() * scale, False, False
    )


def tamed(polynomial: Univariate) -> Univariate:
    """The same univariate polynomial, with monic denominators in its coefficients."""
    ring = polynomial.base_ring()
    if not _has_fractions(ring):
        return polynomial
    if isinstance(ring, FractionField_generic):
        return polynomial.parent()([with_monic_denominator(each) for each in polynomial.list()])
    return polynomial.parent()([ring(tamed(each.lift())) for each in polynomial.list()])
