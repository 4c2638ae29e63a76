"""
The ring in which the package computes.

The base field is K = k(parameters), with k the rationals or an absolute number field. Sage is
slow and incomplete over such a K, so polynomials are kept *flat*, in k[x, y, parameters], where
Singular does the work. Most of them matter only up to a factor in K.
"""

import math
from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, FlatFraction, Ring, Scalar, Univariate

Monomial = tuple[int, int]
Terms = dict[Monomial, Any]


def terms_of(polynomial: Flat) -> Iterable[tuple[tuple[int, ...], Any]]:
    """Pairs of an exponent tuple and its coefficient."""
    return zip(polynomial.exponents(as_ETuples=False), polynomial.coefficients())


def factors_of(polynomial: Flat) -> list[tuple[Flat, int]]:
    """Irreducible factors with multiplicities. Sage would factor a constant into primes."""
    return [] if polynomial.is_constant() else [(f, int(n)) for f, n in polynomial.factor()]


def graded(monomial: tuple[int, ...]) -> tuple[int, int]:
    """Sort key of the monomial order that makes answers canonical: by degree, then x > y."""
    return monomial[0] + monomial[1], monomial[0]


def monic(terms: Terms) -> Terms:
    """The multiple whose leading coefficient is 1."""
    scale = ~terms[max(terms, key=graded)]
    return {monomial: scale * value for monomial, value in terms.items()}


def transposed(terms: Terms) -> Terms:
    """The polynomial with x and y exchanged."""
    return {(j, i): value for (i, j), value in terms.items()}


def fresh_name(wanted: str, taken: Iterable[str]) -> str:
    """The wanted name, numbered if it is taken."""
    names = set(taken)
    options = [wanted] + [f"{wanted}{number}" for number in range(len(names))]
    return next(name for name in options if name not in names)


def rational_content(polynomials: Iterable[Flat]) -> Any:
    """The positive rational that divides flat polynomials into coprime integer coordinates."""
    parts = [part for each in polynomials for value in each.coefficients() for part in value.list()]
    # Sage's gcd is slow on rationals, and PARI's crashes outside the main thread.
    top = math.gcd(*(each.numerator() for each in parts))
    return QQ((top, math.lcm(*(each.denominator() for each in parts))))


def height_in_bits(*polynomials: Flat) -> int:
    """The length of the longest coordinate of a coefficient in some flat polynomials."""
    values = (value for each in polynomials for value in each.coefficients())
    return max((int(part.height().nbits()) for value in values for part in value.list()), default=0)


class Plane:
    """The flat ring k[x, y, parameters], seen as K[x, y]."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.constants = ring.base_ring()
        self.x, self.y, *self.parameters = ring.gens()
        self.field = self.constants
        if self.parameters:
            names = ring.variable_names()[2:]
            self.field = PolynomialRing(self.constants, len(names), names).fraction_field()

    def name(self, wanted: str) -> str:
        """A name for a new variable."""
        return fresh_name(wanted, self.ring.variable_names() + self.constants.variable_names())

    @cached_property
    def univariate(self) -> Ring:
        """K[t]."""
        return PolynomialRing(self.field, self.name("t"))

    def degree(self, polynomial: Flat) -> int:
        """The degree in x and y; -1 for zero."""
        if not self.parameters:
            return int(polynomial.total_degree())
        return max((e[0] + e[1] for e in polynomial.exponents(as_ETuples=False)), default=-1)

    def box(self, *polynomials: Flat) -> tuple[int, int]:
        """The largest degrees in x and in y, at least 0."""
        x_degree, y_degree = (
            max(0, *(int(each.degree(variable)) for each in polynomials))
            for variable in (self.x, self.y)
        )
        return x_degree, y_degree

    def array_shape(self, *polynomials: Flat) -> tuple[int, int]:
        """The shape of a dense array that holds the coefficients of any of the polynomials."""
        x_degree, y_degree = self.box(*polynomials)
        return x_degree + 1, y_degree + 1

    def _grouped(self, polynomial: Flat) -> Terms:
        groups: dict[Monomial, dict[tuple[int, ...], Any]] = {}
        for exponents, value in terms_of(polynomial):
            groups.setdefault((exponents[0], exponents[1]), {})[exponents[2:]] = value
        return {monomial: self.field.ring()(group) for monomial, group in groups.items()}

    def terms(self, polynomial: Flat) -> Terms:
        """The coefficients in K of the monomials in x and y."""
        if not self.parameters:
            return {(e[0], e[1]): value for e, value in terms_of(polynomial)}
        return {key: self.field(value) for key, value in self._grouped(polynomial).items()}

    def flatten(self, *polynomials: Terms) -> list[Flat]:
        """Flat forms of polynomials over K, all multiplied by the same non-zero element of K."""
        if not self.parameters:
            return [self.ring(terms) for terms in polynomials]
        scale = self.field.ring().one()
        for denominator in {each.denominator() for terms in polynomials for each in terms.values()}:
            scale = lcm(scale, denominator)
        return [
            self.ring(
                {
                    monomial + exponents: constant
                    for monomial, value in terms.items()
                    for exponents, constant in terms_of(
                        value.numerator() * (scale // value.denominator())
                    )
                }
            )
            for terms in polynomials
        ]

    def flatten_pair(self, first: Terms, second: Terms) -> tuple[Flat, Flat]:
        """:meth:`flatten` for a quotient or a vector field."""
        flat_first, flat_second = self.flatten(first, second)
        return flat_first, flat_second

    def fraction(self, terms: Terms) -> FlatFraction:
        """A polynomial over K as an element of the flat ring's field of fractions."""
        numerator, denominator = self.flatten(terms, {(0, 0): self.field.one()})
        return self.ring.fraction_field()(numerator) / denominator

    def primitive(self, polynomial: Flat) -> Flat:
        """The canonical multiple over K of a non-zero polynomial: integral, with no content."""
        if self.parameters:
            polynomial //= self.ring(gcd(list(self._grouped(polynomial).values())))
        _, leading = max(terms_of(polynomial), key=lambda term: (graded(term[0]), term[0]))
        polynomial *= ~leading
        return polynomial * ~rational_content([polynomial])

    def sort_key(self, polynomial: Flat) -> Any:
        """A total order on flat polynomials that starts with the degree."""
        terms = sorted(
            (-e[0] - e[1], -e[0], e[2:], value.list()) for e, value in terms_of(polynomial)
        )
        return self.degree(polynomial), len(terms), terms

    def factor(self, polynomial: Flat) -> list[tuple[Flat, int]]:
        """The primitive irreducible factors over K with their multiplicities, sorted."""
        if self.degree(polynomial) < 1:
            return []
        factors = [
            (self.primitive(factor), int(multiplicity))
            for factor, multiplicity in polynomial.factor()
            if self.degree(factor) > 0
        ]
        return sorted(factors, key=lambda pair: self.sort_key(pair[0]))

    def swap(self, polynomial: Flat) -> Flat:
        """The polynomial with x and y exchanged."""
        return polynomial(self.y, self.x, *self.parameters)

    def on_line(self, polynomial: Flat, x0: Scalar) -> Univariate:
        """The restriction to the line x = x0, in K[t]; x0 lies in k."""
        terms = self.terms(polynomial.subs({self.x: self.ring(x0)}))
        return self.univariate({j: value for (_, j), value in terms.items()})

    def in_y(self, polynomial: Univariate) -> Flat:
        """A flat multiple of an element of K[t], with y for t."""
        return self.flatten({(0, j): value for j, value in enumerate(polynomial) if value})[0]

    def irreducible_factors(self, polynomial: Univariate) -> list[Univariate]:
        """The distinct monic irreducible factors of a non-zero element of K[t], sorted."""
        return [self.on_line(factor, 0).monic() for factor, _ in self.factor(self.in_y(polynomial))]


@lru_cache(maxsize=64)
def plane_of(ring: Ring) -> Plane:
    """The plane of a flat ring."""
    return Plane(ring)
