"""Algebraic values for the parameters, at which a field behaves as it does for generic ones."""

from collections.abc import Iterator
from itertools import count, islice, product
from typing import NamedTuple

from sage.arith.misc import nth_prime
from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, Ring, Scalar
from .derivation import Derivation
from .number_fields import Embedding, adjoined, embedding, irreducible_factors
from .plane import Plane, terms_of
from .polytopes import within_hull

Exponents = tuple[int, ...]

_MAX_BOX = 5000


class Specialization(NamedTuple):
    """The images in one number field of the generator of k, and of the parameters."""

    generator: Scalar
    values: tuple[Scalar, ...]

    @property
    def ring(self) -> Ring:
        """The flat ring over that field."""
        return PolynomialRing(self.generator.parent(), 2, ("x", "y"))

    def monomial(self, exponents: Exponents) -> Scalar:
        """The image of a monomial in the parameters."""
        return prod((v**n for v, n in zip(self.values, exponents)), self.generator**0)

    def __call__(self, polynomial: Flat) -> Flat:
        embed, terms = embedding(self.generator), dict[Exponents, Scalar]()
        for e, value in terms_of(polynomial):
            terms[e[:2]] = terms.get(e[:2], 0) + embed(value) * self.monomial(e[2:])
        return self.ring(terms)

    def of(self, derivation: Derivation) -> Derivation | None:
        """The specialized field, unless it is zero."""
        A, B = self(derivation.A), self(derivation.B)
        return Derivation(A, B) if A or B else None

    def followed_by(self, embed: Embedding) -> "Specialization":
        """The same values in a larger field."""
        return Specialization(embed(self.generator), tuple(map(embed, self.values)))

    def is_valid(self, plane: Plane) -> bool:
        """Whether these data do define a homomorphism."""
        k, field = plane.constants, self.generator.parent()
        return (
            (k is QQ or not k.polynomial()(self.generator))
            and len(self.values) == len(plane.parameters)
            and all(each.parent() is field for each in self.values)
        )


def specializations(plane: Plane, degree: int) -> Iterator[Specialization]:
    """Ever different values that generate an extension of k of this degree."""
    k = plane.constants
    for start in count():
        polynomial = [-k(nth_prime(start + 1)), *[k.zero()] * (degree - 1), k.one()]
        if len(irreducible_factors(k, polynomial)) > 1:
            continue
        root, embed = adjoined(k, polynomial)
        values = (
            root ** (1 + n % max(1, degree - 1))
            + (root ** (n * n + start) if start and degree > 2 else 0)
            + (nth_prime(start + n + 2) - 3 if n or start else 0)
            for n in range(len(plane.parameters))
        )
        yield Specialization(embed(k.gen()), tuple(values))


def cofactor_support(derivation: Derivation) -> list[Exponents] | None:
    """
    Monomials in the parameters that suffice for all cofactors; ``None`` if there are very many.

    By Gauss's lemma, a cofactor's exponents lie in the convex hull of the field's.
    """
    points = {e[2:] for each in (derivation.A, derivation.B) for e, _ in terms_of(each)}
    ranges = [range(min(each), max(each) + 1) for each in zip(*points)]
    if prod(map(len, ranges)) > _MAX_BOX:
        return None
    return within_hull(points, product(*ranges))


class Separating:
    """A specialization that is a bijection on the k-linear combinations of some monomials."""

    def __init__(self, plane: Plane, support: list[Exponents], at: Specialization) -> None:
        self._plane, self.at = plane, at
        self._basis = list(product(support, range(plane.constants.degree())))
        images = [at.monomial(e) * at.generator**n for e, n in self._basis]
        self._matrix = matrix(QQ, [each.list() for each in images])

    @classmethod
    def several(cls, plane: Plane, support: list[Exponents]) -> Iterator["Separating"]:
        """A few different ones."""
        options = (cls(plane, support, at) for at in specializations(plane, len(support)))
        return islice((each for each in islice(options, 40) if each._matrix.is_invertible()), 4)

    def preimage(self, polynomial: Flat) -> Flat:
        """The polynomial on those monomials that has this image."""
        ring, generator = self._plane.ring, self._plane.constants.gen()
        return ring.sum(
            ring({(*monomial, *e): c * generator**n})
            for monomial, value in terms_of(polynomial)
            for c, (e, n) in zip(
                self._matrix.solve_left(matrix(QQ, [value.list()]))[0], self._basis
            )
        )
