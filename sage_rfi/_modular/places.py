"""Ring homomorphisms from the coefficients onto GF(p), for primes of 22 bits."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from sage.arith.functions import lcm
from sage.libs.pari import pari

from .._exact.derivation import Derivation
from .._exact.plane import Plane, plane_of
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Flat
from .bivariate import trimmed
from .leaf import Leaf
from .linalg import Array, powers
from .series import SeriesRing


class Place(NamedTuple):
    """A prime, the image of the number field's generator, and the images of the parameters."""

    prime: int
    root: int
    values: tuple[int, ...]


def defining_polynomial(plane: Plane) -> list[int]:
    """The monic integer polynomial of the generator of k, constant term first."""
    if plane.constants.degree() == 1:
        return [0, 1]
    return [int(value) for value in plane.constants.polynomial()]


def random_place(plane: Plane, sampler: Sampler) -> Place:
    """A place over a new prime that has a prime of degree one above it."""
    polynomial = defining_polynomial(plane)
    while True:
        p = sampler.prime()
        roots = [0] if len(polynomial) == 2 else pari.Polrev(polynomial).polrootsmod(p).lift()
        if len(roots):
            root = int(roots[sampler.integer(0, len(roots))])
            return Place(p, root, tuple(sampler.integer(1, p) for _ in plane.parameters))


class Reduction:
    """A flat polynomial, laid out to be mapped to many places."""

    def __init__(self, polynomial: Flat) -> None:
        plane = plane_of(polynomial.parent())
        self._shape = plane.array_shape(polynomial)
        exponents = polynomial.exponents(as_ETuples=False)
        self._exponents = np.array(exponents, dtype=np.int64).reshape(-1, plane.ring.ngens()).T
        parts = [part for value in polynomial.coefficients() for part in value.list()]
        self._denominator = int(lcm([part.denominator() for part in parts]))
        numerators = np.array([int(part * self._denominator) for part in parts], dtype=object)
        self._numerators = numerators.reshape(-1, int(plane.constants.degree()))
        self._last: tuple[tuple[int, int], Array] | None = None

    def _constants(self, p: int, root: int) -> Array:
        if self._last is None or self._last[0] != (p, root):
            if self._denominator % p == 0:
                raise Unlucky
            residues = (self._numerators % p).astype(np.int64)
            values = residues @ powers(root, residues.shape[1], p) % p
            self._last = (p, root), values * pow(self._denominator, -1, p) % p
        return self._last[1]

    def __call__(self, place: Place) -> Array:
        """The image, in an array whose shape is the same at every place."""
        p = place.prime
        values = self._constants(p, place.root)
        for value, exponents in zip(place.values, self._exponents[2:]):
            values = values * powers(value, exponents.max(initial=0) + 1, p)[exponents] % p
        image = np.zeros(self._shape, dtype=np.int64)
        np.add.at(image, (self._exponents[0], self._exponents[1]), values)
        return image % p


@lru_cache(maxsize=4)
def _reductions(derivation: Derivation) -> tuple[Reduction, Reduction]:
    return Reduction(derivation.A), Reduction(derivation.B)


class ReducedField:
    """The images of a derivation with A != 0."""

    def __init__(self, derivation: Derivation) -> None:
        self._components = _reductions(derivation)

    def __call__(self, place: Place) -> tuple[Array, Array]:
        """The images of A and B."""
        A, B = (trimmed(component(place)) for component in self._components)
        if not A.any():
            raise Unlucky
        return A, B


def leaf_at(A: Array, B: Array, p: int, x0: int, y0: int) -> Leaf:
    """The leaf through a point over GF(p)."""
    try:
        return Leaf(SeriesRing(p), A[..., None], B[..., None], x0, np.array([y0], dtype=np.int64))
    except ZeroDivisionError:
        raise Unlucky from None


def random_leaf(A: Array, B: Array, p: int, sampler: Sampler) -> Leaf:
    """The leaf through a random point over GF(p)."""
    return leaf_at(A, B, p, sampler.integer(0, p), sampler.integer(0, p))
