"""The invariant curves over a small finite field, as factors of the p-divisor."""

from math import gcd
from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.plane import factors_of, terms_of
from .._modular.linalg import Array, powers
from .._modular.series import SeriesRing
from .._modular.shapes import Shape
from .._modular.small_places import SmallPlace
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Residual
from .p_divisor import multiply, p_divisor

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

    def reduce(self, polynomial: Flat) -> Residual:
        """The image of an integral flat polynomial."""
        return self._polynomial(self.place.reduce(polynomial))

    def _polynomial(self, image: Array) -> Residual:
        monomials = np.argwhere(image.any(axis=2)).tolist()
        return self._ring({(i, j): self._element(image[i, j].tolist()) for i, j in monomials})

    def array(self, polynomial: Residual) -> Array:
        """A polynomial over the finite field as an array with three axes."""
        rows, columns = polynomial.degrees()
        result = np.zeros(
            (max(rows, 0) + 1, max(columns, 0) + 1, self.place.degree), dtype=np.int64
        )
        for (i, j), value in terms_of(polynomial):
            coordinates = [int(each) for each in value.polynomial()]
            result[i, j, : len(coordinates)] = coordinates
        return result

    def derive(self, polynomial: Residual) -> Residual:
        """Apply the derivation."""
        x, y = self._ring.gens()
        return self._A * polynomial.derivative(x) + self._B * polynomial.derivative(y)

    def cofactor(self, curve: Residual) -> Array:
        """That of an invariant curve."""
        return self.array(self.derive(curve) // curve)

    def factors_of(self, known: list[Flat]) -> set[Residual]:
        """The irreducible factors of the images of invariant curves that are invariant too."""
        factors = {factor for each in known for factor, _ in factors_of(self.reduce(each))}
        return {each for each in factors if not self.derive(each).quo_rem(each)[1]}

    def invariant_curves(self, known: list[Flat], sampler: Sampler) -> list[Residual] | None:
        """The irreducible ones that divide no known curve; ``None`` if the divisor vanishes."""
        ring = SeriesRing(self.place.prime, self.place.modulus)
        dense = p_divisor(ring, self.array(self._A), self.array(self._B))
        divisor = self._polynomial(dense)
        if not divisor:
            return None
        familiar = self.factors_of(known)
        part = ring.one().T[None]
        for curve in map(self.array, familiar):
            power = ring.one().T[None]
            for bit in bin(self._multiplicity(curve, dense, sampler))[2:]:
                power = multiply(ring, power, power)
                power = multiply(ring, power, curve) if bit == "1" else power
            part = multiply(ring, part, power)
        quotient, remainder = divisor.quo_rem(self._polynomial(part))
        divisor = divisor if remainder else quotient  # only a shortcut for the factorization
        factors = (factor for factor, _ in factors_of(divisor.gcd(self.derive(divisor))))
        return [f for f in factors if f not in familiar and not self.derive(f).quo_rem(f)[1]]

    def _on_line(self, polynomials: list[Array], sampler: Sampler) -> list[Residual]:
        """Univariate restrictions to a random line of a direction that the first one meets."""
        p, line = self.place.prime, PolynomialRing(self._field, "t")
        axis, value = int(polynomials[0].shape[1] == 1), sampler.integer(0, p)
        sections = (
            np.tensordot(powers(value, each.shape[axis], p), each, (0, axis)) % p
            for each in polynomials
        )
        return [line([self._element(row) for row in each.tolist()]) for each in sections]

    def _multiplicity(self, curve: Array, divisor: Array, sampler: Sampler) -> int:
        """The multiplicity of a curve in the divisor, unless three lines all overstate it."""
        sections = (self._on_line([curve, divisor], sampler) for _ in range(3))
        return min((b.valuation(a) for a, b in sections if b and a.degree() > 0), default=0)

    def absolute_shape(self, curve: Residual, sampler: Sampler) -> Shape:
        """
        The shape of the absolute factors of an irreducible curve; by rare accident a smaller one.

        Their number divides the degree of every simple point, which lines are sampled for.
        """
        shape = Shape.of(curve.exponents(as_ETuples=False))
        count, dense = gcd(*shape.heights), self.array(curve)
        for _ in range(_LINES):
            if count == 1:
                break
            (section,) = self._on_line([dense], sampler)
            count = gcd(count, *(each.degree() for each, n in factors_of(section) if n == 1))
        return shape.scaled(1, count)
