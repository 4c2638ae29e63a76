"""Lifting an invariant curve from a small finite field to K, by Newton's method on D(M) = L M."""

from collections.abc import Iterator
from itertools import combinations, islice
from typing import Any, NamedTuple

import numpy as np
from sage.libs.pari import pari
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.plane import height_in_bits, terms_of
from .._modular.bivariate import reshaped, total_degree, triangle
from .._modular.linalg import Array, dot, row_reduce
from .._modular.places import defining_polynomial
from .._modular.reconstruction import Ideal
from .._modular.series import SeriesRing
from .._modular.small_places import SmallPlace
from .._rational.eigenpolynomials import polynomials_with_cofactor
from .._runtime.progress import report
from .._runtime.sampling import Sampler
from .._runtime.types import Flat

_MAX_UNKNOWNS = 2000
_MAX_SUBSETS = 1100
_SPARE_BITS = 32


class Lifted(NamedTuple):
    """A p-adic curve: its degree, and its cofactor with a row for each monomial."""

    degree: int
    cofactor: Array


class Hensel:
    """Lifts at one place of a field without parameters."""

    def __init__(self, derivation: Derivation, place: SmallPlace, bound: int) -> None:
        self._derivation, self._place, p = derivation, place, place.prime
        self._ring = PolynomialRing(ZZ, 3, ("x", "y", "z"))
        self._A, self._B = (
            self._ring({(*e, n): v for e, c in terms_of(each) for n, v in enumerate(c.list())})
            for each in (derivation.A, derivation.B)
        )
        self._cofactor_monomials = triangle(derivation.degree - 1)

        # A cofactor is about as large as the field times the degree, whatever the curve's size.
        defining = defining_polynomial(derivation.plane)
        degree = len(defining) - 1
        bits = height_in_bits(derivation.A, derivation.B) + bound.bit_length()
        bits += (
            _SPARE_BITS + 2 * derivation.degree + 4 * degree * max(map(abs, defining)).bit_length()
        )
        self._steps = bits * degree // (place.degree * (p.bit_length() - 1)) + 1

        factor = pari.Polrev(defining)
        if place.degree < degree:
            residue = pari.Polrev(place.modulus)
            rest = (factor * pari.Mod(1, p) / residue).lift()
            factor = factor.polhensellift([residue, rest], p, self._steps)[0]
        coefficients = [int(each) for each in factor.Vecrev()]
        self._ideal = Ideal(p**self._steps, coefficients, degree)
        z = pari.Polrev([0, 1])
        self._powers_of_z = np.array(
            [
                [int(each) for each in (z**n % factor).Vecrev(place.degree)]
                for n in range(degree + 2 * place.degree)
            ],
            dtype=object,
        )

    def _polynomial(self, monomials: tuple[Array, Array], rows: Array) -> Any:
        keys = zip(*(axis.tolist() for axis in monomials))
        terms = zip(keys, rows.tolist())
        return self._ring({(*key, n): v for key, row in terms for n, v in enumerate(row) if v})

    def _jacobian(self, curve: Array, cofactor: Array, monomials: tuple[Array, Array]) -> Array:
        """The linear map (dM, dL) -> D(dM) - L dM - M dL, over GF(p)."""
        p, f = self._place.prime, self._place.degree
        ring, d = SeriesRing(p, self._place.modulus), self._derivation.degree
        n = total_degree(curve)
        parts = (*map(self._place.reduce, (self._derivation.A, self._derivation.B)), cofactor)
        A, B, L = (ring.multiplication_matrices(reshaped(e, (d + 1, d + 1, f))) for e in parts)
        M = ring.multiplication_matrices(reshaped(curve, (n + 1, n + 1, f)))
        rows = triangle(n + d - 1)

        def column(*terms: tuple[Array, int, int]) -> Array:
            image = np.zeros((n + d + 1, n + d + 1, f, f), dtype=np.int64)
            for block, i, j in terms:
                if min(i, j) >= 0:
                    image[i : i + len(block), j : j + len(block)] += block
            return image[rows].reshape(-1, f)

        columns = [
            column((i * A, i - 1, j), (j * B, i, j - 1), (-L, i, j)) for i, j in zip(*monomials)
        ]
        columns += [column((-M, i, j)) for i, j in zip(*self._cofactor_monomials)]
        return np.concatenate(columns, axis=1) % p

    def lift(self, curve: Array, cofactor: Array) -> Lifted | None:
        """The p-adic curve above this one; ``None`` if there is none, or it is not isolated."""
        p, f, d = self._place.prime, self._place.degree, self._derivation.degree
        n = total_degree(curve)
        every = triangle(n)
        if len(every[0]) * f > _MAX_UNKNOWNS:
            return None
        M = reshaped(curve, (n + 1, n + 1, f))[every].astype(object)
        L = reshaped(cofactor, (d, d, f))[self._cofactor_monomials].astype(object)
        free = (
            np.arange(len(M), dtype=np.int64) != np.flatnonzero(M.any(axis=1))[-1]
        )  # the leading term stays
        jacobian = self._jacobian(curve, cofactor, (every[0][free], every[1][free]))
        size = jacobian.shape[1]
        identity = np.eye(len(jacobian), dtype=np.int64)
        reduced, pivots = row_reduce(np.concatenate([jacobian, identity], axis=1), p, size)
        if len(pivots) < size:
            return None
        x, y, _ = self._ring.gens()
        for step in range(1, self._steps):
            report(f"lifting a curve of degree {n}: digit {step} of {self._steps}")
            current = self._polynomial(every, M)
            residual = self._A * current.derivative(x) + self._B * current.derivative(y)
            residual -= self._polynomial(self._cofactor_monomials, L) * current
            dense = np.zeros((n + d, n + d, len(self._powers_of_z)), dtype=object)
            for exponents, value in terms_of(residual):
                dense[exponents] = int(value)
            digit = dense[triangle(n + d - 1)].dot(self._powers_of_z) // p**step % p
            solution = dot(reduced[:, size:], digit.astype(np.int64).ravel(), p)
            if solution[size:].any():
                return None
            correction = solution[:size].reshape(-1, f).astype(object) * p**step
            M[free] -= correction[: -len(L)]
            L -= correction[-len(L) :]
        return Lifted(n, L)

    def _cofactor_over_K(self, residues: Array, sampler: Sampler) -> Flat | None:
        plane = self._derivation.plane
        elements = np.zeros((len(residues), self._ideal.degree), dtype=object)
        elements[:, : self._place.degree] = residues
        found = self._ideal.reconstruct(elements, sampler)
        if found is None:
            return None
        values = (plane.constants(row if len(row) > 1 else row[0]) for row in found[1].tolist())
        keys = zip(*(axis.tolist() for axis in self._cofactor_monomials))
        return plane.ring({key: value / found[0] for key, value in zip(keys, values)})

    def recombine(self, curves: list[Lifted], sampler: Sampler) -> Iterator[Flat]:
        """Invariant polynomials over K, from the sets of conjugate p-adic curves."""
        left = set(range(len(curves)))
        subsets = (each for size in left.copy() for each in combinations(sorted(left), size + 1))
        for subset in islice(subsets, _MAX_SUBSETS):
            if not left.issuperset(subset):
                continue
            cofactor = self._cofactor_over_K(
                np.sum([curves[k].cofactor for k in subset], axis=0), sampler
            )
            if cofactor is None:
                continue
            n = sum(curves[k].degree for k in subset)
            basis = polynomials_with_cofactor(
                self._derivation, cofactor, n, (n + 1,) * 2, 1, sampler
            )
            if basis is not None:
                left -= set(subset)
                yield from basis
