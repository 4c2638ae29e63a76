"""Ring homomorphisms from the coefficients to any finite field, for primes chosen by the caller."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from sage.arith.misc import kronecker
from sage.libs.pari import pari

from .._exact.plane import Plane, plane_of, terms_of
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .linalg import Array
from .places import defining_polynomial
from .series import SeriesRing

Element = tuple[int, ...]


class SmallPlace(NamedTuple):
    """GF(prime)[z]/(modulus), and the images in it of the generator of k and of the parameters."""

    prime: int
    modulus: tuple[int, ...]
    root: Element
    values: tuple[Element, ...]

    @property
    def degree(self) -> int:
        """The degree of the finite field over its prime field."""
        return len(self.modulus) - 1

    def _evaluate(self, terms: Sequence[tuple[tuple[int, ...], int]]) -> Array:
        """The image of each term, an integer times a monomial in the generator and parameters."""
        ring, p = SeriesRing(self.prime, self.modulus), self.prime
        images = np.array([[value % p] for _, value in terms], dtype=np.int64) * ring.one().T
        for base, exponents in zip((self.root, *self.values), zip(*(key for key, _ in terms))):
            step, table = (
                ring.multiplication_matrices(np.array(base, dtype=np.int64)),
                [ring.one()[:, 0]],
            )
            for _ in range(max(exponents)):
                table.append(step @ table[-1] % p)
            factors = ring.multiplication_matrices(np.array(table, dtype=np.int64))[list(exponents)]
            images = np.einsum("tkl,tl->tk", factors, images) % p
        return images

    def reduce(self, polynomial: Flat) -> Array:
        """The image of an integral flat polynomial, with a third axis for the finite field."""
        terms = [
            (e[:2], (power, *e[2:]), int(part))
            for e, value in terms_of(polynomial)
            for power, part in enumerate(value.list())
        ]
        shape = plane_of(polynomial.parent()).array_shape(polynomial)
        image = np.zeros((*shape, self.degree), dtype=np.int64)
        if terms:
            positions = tuple(np.array([term[0] for term in terms], dtype=np.int64).T)
            np.add.at(image, positions, self._evaluate([term[1:] for term in terms]))
        return image % self.prime

    def is_valid(self, plane: Plane) -> bool:
        """Whether these data do define a homomorphism to a finite field."""
        polynomial = [((n,), each) for n, each in enumerate(defining_polynomial(plane))]
        return (
            bool(pari(self.prime).isprime())
            and self.degree > 0
            and self.modulus[-1] == 1
            and bool((pari.Polrev(self.modulus) * pari.Mod(1, self.prime)).polisirreducible())
            and len(self.values) == len(plane.parameters)
            and all(len(each) == self.degree for each in (self.root, *self.values))
            and not (self._evaluate(polynomial).sum(axis=0) % self.prime).any()
        )


def small_place(plane: Plane, p: int, sampler: Sampler, wide: bool) -> SmallPlace | None:
    """
    A place over an odd prime, or ``None`` if the prime ramifies.

    An irrational exponent looks rational where its image lies in GF(p). A ``wide`` place avoids
    that where it can: it has the highest residue degree, and parameters take values outside GF(p).
    """
    factors, multiplicities = pari.Polrev(defining_polynomial(plane)).factormod(p)
    if max(multiplicities) > 1:
        return None
    moduli = sorted(tuple(map(int, factor.lift().Vecrev())) for factor in factors)
    best = (max if wide else min)(map(len, moduli))
    moduli = [modulus for modulus in moduli if len(modulus) == best]
    modulus = moduli[sampler.integer(0, len(moduli))]
    root = (-modulus[0] % p,) if best == 2 else (0, 1) + (0,) * (best - 3)
    if best == 2 and wide and plane.parameters:
        nonresidue = next(n for n in range(2, p) if kronecker(n, p) == -1)
        modulus, root = (p - nonresidue, 0, 1), (*root, 0)
    values = tuple(tuple(sampler.integer(1, p) for _ in root) for _ in plane.parameters)
    return SmallPlace(p, modulus, root, values)
