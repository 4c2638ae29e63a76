"""The primitive of a closed rational one-form: a rational function plus logarithms."""

from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.euclid import inverse_modulo
from .._exact.extensions import AlgebraicPolynomial, Kronecker, partial
from .._exact.level_sets import LevelSets
from .._exact.plane import Plane, monic, transposed
from .._exact.swell import tamed, with_monic_denominator
from .._runtime.types import Flat, FlatFraction, Scalar, Univariate


class Logarithm(NamedTuple):
    """The sum of coefficient * log(argument) over the conjugates; ``norm`` is primitive."""

    coefficient: Scalar
    argument: AlgebraicPolynomial
    norm: Flat


class Primitive(NamedTuple):
    """``rational`` is a quotient of flat polynomials."""

    rational: FlatFraction
    logarithms: list[Logarithm]


def swapped(plane: Plane, fraction: FlatFraction) -> FlatFraction:
    """A quotient of flat polynomials with x and y exchanged."""
    return fraction.parent()(plane.swap(fraction.numerator())) / plane.swap(fraction.denominator())


def _in_y(plane: Plane, polynomial: Flat) -> Univariate:
    """A flat polynomial as a univariate one over the functions of x."""
    ring = PolynomialRing(plane.ring.fraction_field(), plane.name("t"))
    return ring(
        [polynomial.coefficient({plane.y: j}) for j in range(polynomial.degree(plane.y) + 1)]
    )


def hermite_reduction(plane: Plane, integrand: FlatFraction) -> tuple[FlatFraction, FlatFraction]:
    """Rational H and S with integrand = H_y + S, where S is proper with simple poles in y."""
    y = integrand.parent()(plane.y)
    rational = integrand.parent().zero()
    for curve, multiplicity in plane.factor(integrand.denominator()):
        if multiplicity == 1 or not curve.degree(plane.y):
            continue
        modulus = _in_y(plane, curve)
        for order in range(multiplicity, 1, -1):
            scaled = integrand * curve**order
            bottom = _in_y(plane, scaled.denominator() * curve.derivative(plane.y) * (1 - order))
            top = tamed(_in_y(plane, scaled.numerator()) % modulus)
            if top:
                term = tamed(top * inverse_modulo(bottom, modulus) % modulus)(y) / curve ** (
                    order - 1
                )
                rational = with_monic_denominator(rational + term)
                integrand = with_monic_denominator(integrand - term.derivative(plane.y))
    quotient = tamed(_in_y(plane, integrand.numerator()) // _in_y(plane, integrand.denominator()))
    polynomial = sum(each * y ** (j + 1) / (j + 1) for j, each in enumerate(quotient))
    return rational + polynomial, integrand - quotient(y)


def _logarithm(plane: Plane, integrand: FlatFraction, curve: Flat) -> Logarithm:
    """The logarithms at a simple pole. The residues are constant because the form is closed."""
    bottom = integrand.denominator() // curve * curve.derivative(plane.y)
    levels = LevelSets(curve, integrand.numerator(), bottom)
    return Logarithm(*levels.tidy_component(levels.values()), curve)


def logarithmic_derivative(plane: Plane, logarithm: Logarithm, axis: int) -> FlatFraction:
    """The derivative of the sum over the conjugates, in x (axis 0) or y (axis 1)."""
    coefficient, (extension, terms), norm = logarithm
    packing = Kronecker(extension.field, plane.box(norm)[1] + 1)
    others = packing.pack(plane.terms(norm)) // packing.pack(terms)
    product = packing.unpack(others * packing.pack(partial(terms, axis)) * coefficient)
    return plane.fraction({key: extension.trace(each) for key, each in product.items()}) / norm


def _integrate_in_y(
    plane: Plane, M: FlatFraction, N: FlatFraction
) -> tuple[Primitive, FlatFraction, FlatFraction]:
    """A primitive of N in y, and what its differential leaves of M dx + N dy."""
    rational, simple = hermite_reduction(plane, N)
    poles = [curve for curve, _ in plane.factor(simple.denominator()) if curve.degree(plane.y)]
    logarithms = [_logarithm(plane, simple, curve) for curve in poles]
    left = [
        part
        - rational.derivative(plane.ring.gen(axis))
        - sum(logarithmic_derivative(plane, each, axis) for each in logarithms)
        for axis, part in enumerate((M, N))
    ]
    return Primitive(rational, logarithms), left[0], left[1]


def primitive(plane: Plane, M: FlatFraction, N: FlatFraction) -> Primitive:
    """A function whose differential is M dx + N dy, checked exactly."""
    first, in_x, in_y = _integrate_in_y(plane, M, N)
    second, *left = _integrate_in_y(plane, swapped(plane, in_y), swapped(plane, in_x))
    if any(left):
        raise ArithmeticError("the one-form is not closed")
    logarithms = [
        Logarithm(
            coefficient,
            AlgebraicPolynomial(field, monic(transposed(terms))),
            plane.primitive(plane.swap(norm)),
        )
        for coefficient, (field, terms), norm in second.logarithms
    ]
    rational = with_monic_denominator(first.rational + swapped(plane, second.rational))
    return Primitive(rational, first.logarithms + logarithms)
