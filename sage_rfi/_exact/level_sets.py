"""
Splitting a K-irreducible curve by a rational function that is constant on each of its components.

This gives absolute factors, the fibres of a pencil at algebraic values, and the arguments of
logarithms. Everything is done on vertical lines, where polynomials have one variable.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import islice
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .extensions import AlgebraicPolynomial, Extension, minimal_polynomial
from .plane import monic, plane_of, transposed
from .series import small_integers
from .swell import tamed


def monic_gcd(first: Any, second: Any) -> Any:
    """Euclid's algorithm, which Sage does not offer over every field that we build."""
    while second:
        second = tamed(second.monic())
        first, second = second, tamed(first % second)
    return tamed(first.monic())


def inverse_modulo(element: Any, modulus: Any) -> Any:
    """The inverse of a univariate polynomial modulo another that is coprime to it."""
    old, new = (modulus, modulus.parent().zero()), (element % modulus, modulus.parent().one())
    while new[0].degree() > 0:
        scale = ~new[0].leading_coefficient()
        new = tamed(new[0] * scale), tamed(new[1] * scale)
        quotient, remainder = old[0].quo_rem(new[0])
        old, new = new, (remainder, old[1] - quotient * new[1])
    return tamed(new[1] * ~new[0][0])


class LevelSets:
    """The level sets of numerator/denominator on a curve that does not divide the denominator."""

    def __init__(self, curve: Any, numerator: Any, denominator: Any) -> None:
        self._plane = plane_of(curve.parent())
        self._swapped = curve.degree(self._plane.y) == 0
        parts = curve, numerator, denominator
        self._parts = tuple(map(self._plane.swap, parts)) if self._swapped else parts

    def _lines(self) -> Iterator[tuple[int, Any, Any, Any]]:
        """Lines on which the curve has all its points, simple, and none is a pole."""
        plane = self._plane
        degree = plane.box(self._parts[0])[1]
        for x0 in small_integers():
            curve, top, bottom = (each.subs({plane.x: plane.ring(x0)}) for each in self._parts)
            special = curve.derivative(plane.y) * bottom
            if curve.degree(plane.y) == degree and plane.degree(curve.gcd(special)) == 0:
                curve, top, bottom = (plane.on_line(each, 0) for each in (curve, top, bottom))
                yield x0, curve, top, bottom

    def values(self) -> Any:
        """The minimal polynomial over K of the values."""
        _, curve, top, bottom = next(self._lines())
        value = top * inverse_modulo(bottom, curve) % curve
        return minimal_polynomial(self._plane, value, curve)

    def component(self, extension: Extension, value: Any) -> AlgebraicPolynomial:
        """The monic factor of the curve on which the function takes the value."""
        if extension.degree == 1:
            terms = self._plane.terms(self._parts[0])
        else:
            terms = self._interpolated(extension, value)
        return AlgebraicPolynomial(extension, monic(transposed(terms) if self._swapped else terms))

    def _interpolated(self, extension: Extension, value: Any) -> dict[tuple[int, int], Any]:
        plane = self._plane
        ring = PolynomialRing(extension.field, plane.name("t"))
        lines = list(islice(self._lines(), plane.box(self._parts[0])[0] + 1))
        slices = []
        for _, curve, top, bottom in lines:
            level = ring((top % curve).list()) - ring((bottom % curve).list()) * value
            # Scaled like this, the gcd is the restriction of a polynomial multiple of the factor.
            slices.append(monic_gcd(ring(curve.list()), level) * curve.leading_coefficient())
        coefficients = [ring.zero()] * (slices[0].degree() + 1)
        vanishing = ring.one()
        for (x0, *_), part in zip(lines, slices):  # Newton's interpolation
            step = vanishing * ~vanishing(x0)
            coefficients = [
                tamed(each + step * (part[j] - each(x0))) for j, each in enumerate(coefficients)
            ]
            vanishing *= ring.gen() - x0
        content = reduce(monic_gcd, reversed(coefficients), coefficients[-1])
        return {
            (i, j): entry
            for j, each in enumerate(coefficients)
            for i, entry in enumerate((each // content).list())
            if entry
        }
