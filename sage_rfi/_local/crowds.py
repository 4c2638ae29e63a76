"""
Many conjugate singular points, whose number field is too large to compute in.

A new curve over k contains the same separatrices at all of them, and only one choice is open. So
its cofactor, less 0 or 1 times a known polynomial, vanishes at all those points.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.number_fields import Root, on_vertical, rational_value
from .._exact.plane import Plane
from .._modular import bivariate
from .._modular.lifting import lift
from .._modular.linalg import Array, kernel
from .._modular.places import Place, Reduction, random_place
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Flat, Residual, Ring, Scalar, Univariate

Monomials = list[tuple[int, int]]

_PLACES = 40  # a non-square shows at one prime in four or so


def _by_powers_of_y(plane: Plane, polynomial: Flat) -> Any:
    ring, rows = plane.univariate, dict[int, dict[int, Scalar]]()
    for (i, j), value in plane.terms(polynomial).items():
        rows.setdefault(j, {})[i] = value
    return PolynomialRing(ring, "y_")({j: ring(row) for j, row in rows.items()})


def linear_member(derivation: Derivation) -> list[Univariate] | None:
    """Polynomials in x with low + high y in the ideal of A and B, if a subresultant gives them."""
    A, B = (_by_powers_of_y(derivation.plane, each) for each in (derivation.A, derivation.B))
    chain = [A, B, *A.subresultants(B)] if min(A.degree(), B.degree()) > 1 else [A, B]
    return next((each.list() for each in chain if each.degree() == 1), None)


class Crowd(ABC):
    """Its equations lie over ``field``, where ``generator`` is the image of that of k."""

    field: Ring
    generator: Scalar

    @abstractmethod
    def equations(self, monomials: Monomials) -> Iterator[Sequence[Scalar]]:
        """Linear forms that vanish on the points' ideal: at each monomial, then at the cofactor."""


class Column(Crowd):
    """
    The points on an invariant vertical line x = x0 where a polynomial in y vanishes.

    The separatrix that crosses the line has the cofactor B_y there.
    """

    def __init__(self, derivation: Derivation, x0: Root, factor: list[Scalar]) -> None:
        self._derivation, self._x0, self.field = derivation, x0, x0.value.parent()
        self.generator = x0.embed(derivation.plane.constants.gen())
        self._minimal = PolynomialRing(self.field, "y_")(factor)

    def _section(self, polynomial: Flat) -> Univariate:
        terms = self._derivation.plane.terms(polynomial)
        return self._minimal.parent()(on_vertical(terms, *self._x0))

    def has_two_separatrices(self) -> bool:
        """Whether the line is invariant, B_y is not zero, and A_x/B_y is no positive rational."""
        plane, A, B = self._derivation.plane, self._derivation.A, self._derivation.B
        across, along = (
            self._section(each) % self._minimal
            for each in (A.derivative(plane.x), B.derivative(plane.y))
        )
        if self._section(A) or not along:
            return False
        ratio = rational_value(across[along.degree()] / along.leading_coefficient())
        return ratio is None or ratio <= 0 or across != ratio * along

    def equations(self, monomials: Monomials) -> Iterator[Sequence[Scalar]]:
        plane, size = self._derivation.plane, self._minimal.degree()
        polynomials = [plane.x**i * plane.y**j for i, j in monomials]
        polynomials.append(self._derivation.B.derivative(plane.y))
        return zip(*((self._section(e) % self._minimal).padded_list(size) for e in polynomials))


class Orbit(Crowd):
    """
    The points above the roots of an irreducible factor of the resultant in y, one above each.

    If the eigenvalues are conjugate, so are the separatrices, whose cofactors add up to A_x + B_y.
    """

    def __init__(self, derivation: Derivation, minimal: Univariate, line: list[Univariate]) -> None:
        self._derivation, self._plane = derivation, derivation.plane
        self._minimal, self._line = minimal, line
        self.field, self.generator = self._plane.constants, self._plane.constants.gen()
        self._reductions = [Reduction(self._plane.in_y(each)) for each in (minimal, *line)]

    def _at(self, place: Place) -> tuple[Residual, Residual]:
        """The coordinates x and y, modulo the image of the minimal polynomial."""
        one = pari.Mod(1, place.prime)
        minimal, low, high = (pari.Polrev(e(place)[0].tolist()) * one for e in self._reductions)
        if minimal.gcd(high * minimal.deriv()).poldegree() > 0:
            raise Unlucky
        return pari.Polrev([0, one]).Mod(minimal), (-low).Mod(minimal) / high.Mod(minimal)

    def has_conjugate_eigenvalues(self) -> bool:
        """Whether one place shows a single point above a root, with eigenvalues outside GF(p)."""
        plane, sampler, A, B = self._plane, Sampler(0), self._derivation.A, self._derivation.B
        a, b, c, d = (each.derivative(v) for each in (A, B) for v in (plane.x, plane.y))
        tests = [Reduction(e) for e in ((a - d) ** 2 + 4 * b * c, a * d - b * c, A, B)]
        for _ in range(_PLACES):
            place = random_place(plane, sampler)
            try:
                x, y = self._at(place)
                images = [each(place).tolist() for each in tests]
            except Unlucky:
                continue
            for x0 in x.mod().polrootsmod(place.prime):
                y0 = y.lift().subst("x", x0)
                discriminant, determinant, *field = (
                    sum(c * x0**i * y0**j for i, row in enumerate(each) for j, c in enumerate(row))
                    for each in images
                )
                if determinant and not any(field) and not pari(discriminant).issquare():
                    return True
        return False

    def _vanishes(self, polynomial: Flat) -> bool:
        (low, high), value, power = self._line, self._minimal.parent().zero(), 1
        for coefficient in reversed(_by_powers_of_y(self._plane, polynomial).list()):
            value, power = -value * low + coefficient * power, power * high
        return not value % self._minimal

    @cached_property
    def _vanishing(self) -> list[Flat]:
        """A basis of the polynomials below the field's degree that vanish at the points."""
        monomials, size = bivariate.triangle(self._derivation.degree - 1), self._minimal.degree()

        def image(place: Place) -> tuple[tuple[int, ...], Array]:
            x, y = self._at(place)
            values = ((x ** int(i) * y ** int(j)).liftall() for i, j in zip(*monomials))
            rows = np.array([list(map(int, each.Vecrev(size))) for each in values], dtype=np.int64)
            basis = kernel(rows.T, place.prime)
            ends = tuple(int(np.flatnonzero(each)[-1]) for each in basis)
            return ends, bivariate.from_coefficients(monomials, basis)

        # A kernel can only grow modulo a prime, so a basis that passes the check is complete.
        bases = (each.polynomials for each in lift(self._plane, image, Sampler(0)))
        return next(basis for basis in bases if all(e and self._vanishes(e) for e in basis))

    def equations(self, monomials: Monomials) -> Iterator[Sequence[Scalar]]:
        plane, derivation = self._plane, self._derivation
        divergence = derivation.A.derivative(plane.x) + derivation.B.derivative(plane.y)
        rows = [[each[key] for key in monomials] for each in self._vanishing]
        for form in matrix(self.field, len(rows), len(monomials), rows).right_kernel_matrix():
            yield (*form, sum(c * divergence[key] for key, c in zip(monomials, form)))
