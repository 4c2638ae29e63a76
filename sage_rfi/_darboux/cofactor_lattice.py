"""
The integer vectors that can be the cofactor of a missing curve, given the curves modulo primes.

Modulo every prime, a cofactor is a combination over GF(p) of those of the invariant curves there.
It is also short. Once enough primes are in, all short vectors lie in the span of known cofactors.
"""

from math import isqrt
from typing import Any

import numpy as np
from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._modular.bivariate import reshaped, triangle
from .._modular.linalg import Array, dot, kernel
from .._modular.places import defining_polynomial
from .._modular.small_places import SmallPlace
from .._runtime.types import Flat


def max_conjugates(derivation: Derivation) -> int:
    """One more curve than this gives a rational integral, of at most the sum of their degrees."""
    return derivation.degree * (derivation.degree + 1) // 2 + 1


class CofactorLattice:
    """
    For curves over k of at most a degree. With f the polynomial of the generator of k, the
    coordinates are those of f'(generator) times the cofactor, which are integers.
    """

    def __init__(self, derivation: Derivation, degree: int) -> None:
        self._derivation, self._degree, k = derivation, degree, derivation.plane.constants
        self._monomials = triangle(derivation.degree - 1)
        self._keys = list(zip(*(axis.tolist() for axis in self._monomials)))
        self._basis = matrix.identity(ZZ, len(self._keys) * k.degree())
        minimal = defining_polynomial(derivation.plane)
        self._different = k(sum(n * c * k.gen() ** (n - 1) for n, c in enumerate(minimal) if n))
        # Fujiwara's bound on the conjugates of the generator.
        radius = 2 * max(
            ZZ(abs(c)).nth_root(n, truncate_mode=True)[0] + 1
            for n, c in enumerate(reversed(minimal))
            if n
        )
        size = sum(
            abs(part) * radius**n
            for each in (derivation.A, derivation.B)
            for value in each.coefficients()
            for n, part in enumerate(value.list())
        )
        size *= degree * k.degree() * sum(map(abs, minimal))
        squares = (((i + 2) * (j + 2) * size / 2) ** 2 for i, j in self._keys)
        self._radius_squared = k.degree() * sum(squares)

    def restrict(self, place: SmallPlace, cofactors: list[Array]) -> None:
        """Keep the vectors whose image is a combination of these cofactors over GF(p)."""
        plane, p, d = self._derivation.plane, place.prime, self._derivation.degree
        k = plane.constants

        def image(cofactor: Array) -> Array:
            return reshaped(cofactor, (d, d, place.degree))[self._monomials].ravel()

        unit = pari.Polrev(self._different.list()) * pari.Mod(1, p)
        inverse = k.sum(
            ZZ(c) * k.gen() ** n
            for n, c in enumerate((1 / unit.Mod(pari.Polrev(place.modulus))).liftall().Vecrev())
        )
        units = [
            image(place.reduce(plane.ring({key: inverse * k.gen() ** n})))
            for key in self._keys
            for n in range(k.degree())
        ]
        spanned = np.array([0 * units[0], *map(image, cofactors)], dtype=np.int64)
        conditions = dot(np.array(units, dtype=np.int64), kernel(spanned, p).T, p)
        rows = np.array([[each % p for each in row] for row in self._basis], dtype=np.int64)
        if not len(rows):
            return
        kept = kernel(dot(rows, conditions, p).T, p)
        ends = {int(np.flatnonzero(each)[-1]) for each in kept}
        scaled = np.delete(p * np.eye(len(rows), dtype=np.int64), list(ends), axis=0)
        self._basis = matrix(ZZ, np.concatenate([kept, scaled]).tolist()) * self._basis
        self._drop_long_vectors()

    def _drop_long_vectors(self) -> None:
        """A short vector does not involve a last basis vector whose orthogonal part is long."""
        columns = pari(self._basis.transpose())
        columns *= columns.qflll()
        squares, count = (columns.mattranspose() * columns).qfgaussred(), self._basis.nrows()
        while count and QQ(squares[count - 1, count - 1]) > self._radius_squared:
            count -= 1
        self._basis = matrix(ZZ, columns.mattranspose().sage())[:count]

    def _vector(self, curve: Flat) -> list[Any]:
        terms = self._derivation.plane.terms(self._derivation.cofactor(curve))
        return [part for key in self._keys for part in (self._different * terms.get(key, 0)).list()]

    def degree_of_integral(self, known: list[Flat]) -> int | None:
        """
        If every remaining vector is a rational combination of known cofactors, a missing curve
        gives a rational first integral. Return a bound on its degree, and otherwise ``None``.
        """
        rows = matrix(QQ, len(known), self._basis.ncols(), list(map(self._vector, known)))
        chosen = rows.pivot_rows()
        rows = rows[list(chosen)] if chosen else rows[:0]
        if rows.stack(self._basis).rank() > len(chosen):
            return None
        dual = ~(rows * rows.transpose()) * rows  # it gives the coefficients of a combination
        exponents = (isqrt(int(row * row * self._radius_squared)) + 1 for row in dual)
        degrees = (self._derivation.plane.degree(known[n]) for n in chosen)
        denominator = (dual * self._basis.transpose()).denominator()
        return int(denominator * (self._degree + sum(e * n for e, n in zip(exponents, degrees))))
