"""The invariant curves over a small finite field: they all divide D^p(x) B - D^p(y) A."""

from math import gcd
from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.plane import factors_of, terms_of
from .._modular.linalg import Array
from .._modular.sampling import Sampler
from .._modular.shapes import Shape
from .._modular.small_places import SmallPlace
from .._progress import report

_LINES = 40


class FiniteFoliation:
    """The image of a derivation at a small place."""

    def __init__(self, derivation: Derivation, place: SmallPlace) -> None:
        self.place = place
        self._field = GF(place.prime)
        if place.degree > 1:
            modulus = PolynomialRing(self._field, "z")(list(place.modulus))
            self._field = GF(place.prime**place.degree, "z", modulus=modulus)
        self._ring = PolynomialRing(self._field, 2, ("x", "y"))
        self._A, self._B = self.reduce(derivation.A), self.reduce(derivation.B)
        self.is_faithful = self._A.gcd(self._B).is_constant() and all(
            len(image.coefficients()) == len(derivation.plane.terms(original))
            for image, original in ((self._A, derivation.A), (self._B, derivation.B))
        )

    def _element(self, coordinates: list[int]) -> Any:
        return self._field(coordinates if self.place.degree > 1 else coordinates[0])

    def reduce(self, polynomial: Any) -> Any:
        """The image of an integral flat polynomial."""
        image = self.place.reduce(polynomial)
        monomials = np.argwhere(image.any(axis=2)).tolist()
        return self._ring({(i, j): self._element(image[i, j].tolist()) for i, j in monomials})

    def array(self, polynomial: Any) -> Array:
        """A polynomial over the finite field as an array with three axes."""
        rows, columns = polynomial.degrees()
        result = np.zeros((rows + 1, columns + 1, self.place.degree), dtype=np.int64)
        for (i, j), value in terms_of(polynomial):
            coordinates = [int(each) for each in value.polynomial()]
            result[i, j, : len(coordinates)] = coordinates
        return result

    def derive(self, polynomial: Any) -> Any:
        """Apply the derivation."""
        x, y = self._ring.gens()
        return self._A * polynomial.derivative(x) + self._B * polynomial.derivative(y)

    def invariant_curves(self, known: list[Any]) -> list[Any] | None:
        """The irreducible ones that divide no known curve; ``None`` if the divisor vanishes."""
        A, B = self._A, self._B
        for step in range(1, self.place.prime):
            report(f"p-divisor modulo {self.place.prime}: derivative {step}")
            A, B = self.derive(A), self.derive(B)
        divisor = A * self._B - B * self._A
        if not divisor:
            return None
        for curve in (factor for each in known for factor, _ in factors_of(self.reduce(each))):
            while not (division := divisor.quo_rem(curve))[1]:
                divisor = division[0]
        repeated_or_invariant = divisor.gcd(self.derive(divisor))
        factors = (factor for factor, _ in factors_of(repeated_or_invariant))
        return [factor for factor in factors if not self.derive(factor).quo_rem(factor)[1]]

    def absolute_shape(self, curve: Any, sampler: Sampler) -> Shape:
        """
        The shape of the absolute factors of an irreducible curve; by rare accident a smaller one.

        Their number divides the degree of every simple point, which lines are sampled for.
        """
        shape = Shape.of(curve.exponents(as_ETuples=False))
        count = gcd(*shape.heights)
        fixed = self._ring.gen(int(curve.degrees()[1] == 0))
        for _ in range(_LINES):
            if count == 1:
                break
            value = self._element(sampler.array((self.place.degree,), self.place.prime).tolist())
            section = curve.subs({fixed: value})
            count = gcd(count, *(each.degree() for each, n in factors_of(section) if n == 1))
        return shape.scaled(1, count)
