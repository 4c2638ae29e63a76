"""Finite extensions of K, and polynomials in x and y over them."""

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, Ring, Scalar, Univariate
from .elimination import bareiss, first_dependency
from .function_fields import function_field
from .plane import Plane, Terms
from .swell import tamed


def quotient_field(minimal: Univariate, name: str) -> Ring:
    """The quotient by an irreducible polynomial, which Sage cannot always recognise as such."""
    minimal.is_irreducible.set_cache(True)  # or Sage starts a Singular process to ask
    field = PolynomialQuotientRing(minimal.parent(), minimal, name)
    field.modulus().is_irreducible.set_cache(True)
    return field


class Extension:
    """K[t]/(minimal) for a monic irreducible polynomial; K itself if that is linear."""

    def __init__(self, plane: Plane, minimal: Univariate) -> None:
        self.plane, self.minimal, self.degree = plane, minimal, int(minimal.degree())
        name = plane.name("r")
        if self.degree == 1:
            self.field = plane.field
        elif plane.field is QQ:
            self.field = NumberField(minimal, name, check=False)
        elif plane.parameters:
            self.field = function_field(minimal, name)
        else:  # much cheaper to build than a relative number field
            self.field = quotient_field(minimal, name)
        self.root = -minimal[0] if self.degree == 1 else self.field.gen()

    def coordinates(self, element: Scalar) -> list[Scalar]:
        """The coordinates over K in the basis of powers of the root."""
        return [element] if self.degree == 1 else list(self.field(element).list())

    def lift(self, element: Scalar) -> Univariate:
        """The element as a polynomial in the root."""
        return self.plane.univariate(self.coordinates(element))

    def element(self, polynomial: Univariate) -> Scalar:
        """The value at the root of an element of K[t]."""
        return self.field(polynomial(self.root))

    def rational(self, element: Scalar) -> Any:
        """The element as a rational number, or ``None`` if it is not one."""
        value, *rest = self.coordinates(element)
        if self.plane.parameters:
            top, bottom = value.numerator(), value.denominator()
            if not (top.is_constant() and bottom.is_constant()):
                return None
            value = top.constant_coefficient() / bottom.constant_coefficient()
        constant, *irrational = value.list()
        return None if any(rest) or any(irrational) else QQ(constant)

    def trace(self, element: Scalar) -> Scalar:
        """The sum of the conjugates."""
        return sum(self.coordinates(element * self.root**n)[n] for n in range(self.degree))

    def rebased(self, generator: Scalar) -> tuple["Extension", Callable[[Scalar], Scalar]] | None:
        """The same field on another generator and the map to it; ``None`` if it generates less."""
        element = self.lift(generator)
        powers = [self.plane.univariate.one()]
        for _ in range(self.degree):
            powers.append(tamed(powers[-1] * element % self.minimal))
        rows = [power.padded_list(self.degree) for power in powers]
        minimal = self.plane.univariate(first_dependency(self.plane.field, rows)).monic()
        if minimal.degree() < self.degree:
            return None
        other = Extension(self.plane, minimal)

        def convert(element: Scalar) -> Scalar:
            # With parameters, this elimination swells far less than an inverse matrix.
            relation = first_dependency(self.plane.field, [*rows[:-1], self.coordinates(element)])
            assert relation is not None, "there are more vectors than dimensions"
            *weights, scale = relation
            return other.element(tamed(self.plane.univariate(weights) * ~-scale))

        return other, convert


def base_extension(plane: Plane) -> Extension:
    """K as an extension of itself."""
    return Extension(plane, plane.univariate.gen())


class AlgebraicPolynomial(NamedTuple):
    """A polynomial in x and y over an extension, which stands for all its conjugates."""

    extension: Extension
    terms: Terms

    @property
    def degree(self) -> int:
        """The total degree."""
        return max(i + j for i, j in self.terms)

    def norm(self) -> Flat:
        """A flat polynomial with the same irreducible factors as the product of the conjugates."""
        extension = self.extension
        size = extension.degree
        if not any(any(extension.coordinates(value)[1:]) for value in self.terms.values()):
            size = 1
        rows = []
        for power in range(size):
            scale = extension.root**power if power else 1
            parts = {key: extension.coordinates(value * scale) for key, value in self.terms.items()}
            columns = [{key: part[n] for key, part in parts.items()} for n in range(size)]
            rows.append(extension.plane.flatten(*columns))
        return bareiss(rows, size - 1)[1][0][0]


def evaluate(terms: Terms, x: Scalar, y: Scalar) -> Scalar:
    """The value at a point whose coordinates lie in one ring."""
    tables = []
    for axis, base in enumerate((x, y)):
        tables.append([x.parent().one()])
        for _ in range(max((monomial[axis] for monomial in terms), default=0)):
            tables[-1].append(tables[-1][-1] * base)
    rows = dict.fromkeys((j for _, j in terms), x.parent().zero())
    for (i, j), value in terms.items():
        rows[j] += tables[0][i] * value
    return sum((row * tables[1][j] for j, row in rows.items()), x.parent().zero())


def partial(terms: Terms, axis: int) -> Terms:
    """The derivative in x (axis 0) or y (axis 1)."""
    return {
        (i - 1 + axis, j - axis): (i, j)[axis] * value
        for (i, j), value in terms.items()
        if (i, j)[axis]
    }


class Kronecker:
    """
    Polynomials in x and y of degree below ``width`` in y, packed into one variable.

    Sage divides univariate polynomials over every field, which is not so with two variables.
    """

    def __init__(self, field: Ring, width: int) -> None:
        self._ring, self._width = PolynomialRing(field, "packed_"), width

    def pack(self, terms: Terms) -> Univariate:
        """The univariate polynomial."""
        return self._ring({i * self._width + j: value for (i, j), value in terms.items()})

    def unpack(self, packed: Univariate) -> Terms:
        """The terms of a packed polynomial."""
        return {divmod(n, self._width): value for n, value in enumerate(packed.list()) if value}


def cofactor_over(field: Ring, A: Terms, B: Terms, curve: Terms) -> Terms | None:
    """D(M)/M over any field that holds all the coefficients, or ``None`` if it is no polynomial."""
    room = max(j for _, j in (*A, *B))
    packing = Kronecker(field, room + max(j for _, j in curve) + 1)
    pack = packing.pack
    image = pack(A) * pack(partial(curve, 0)) + pack(B) * pack(partial(curve, 1))
    quotient, remainder = image.quo_rem(pack(curve))
    terms = packing.unpack(quotient)
    return None if remainder or any(j > room for _, j in terms) else terms
