"""A rational first integral as a product of powers, whose degree may be enormous."""

from math import comb, prod
from typing import NamedTuple

from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial
from .._exact.plane import height_in_bits
from .._runtime.types import Flat
from .pencil import Pencil, checked_pencil

_MAX_TERMS = 60_000
_MAX_EXPONENT = 2**30
_MAX_BITS = 6 * 10**7


class PowerProduct(NamedTuple):
    """
    A non-composite first integral. All factors lie over K, or else over one quadratic extension,
    where conjugate factors have opposite exponents.
    """

    factors: list[tuple[AlgebraicPolynomial, int]]

    @property
    def is_over_K(self) -> bool:
        """Whether the factors need no extension."""
        return self.factors[0][0].extension.degree == 1

    @property
    def degree(self) -> int:
        """That of the numerator or the denominator, whichever is larger."""
        return max(sum(f.degree * max(0, s * n) for f, n in self.factors) for s in (1, -1))


def _is_small(powers: list[tuple[list[Flat], int]]) -> bool:
    """Whether a product of powers, each of a sum of some polynomials, is cheap to expand."""
    supports = [({e for f in parts for e in f.exponents()}, n) for parts, n in powers]
    sparse = prod(
        comb(n + len(each) - 1, len(each) - 1) if min(n, len(each)) < 40 else _MAX_TERMS + 1
        for each, n in supports
    )
    widths = zip(*([n * (max(e) - min(e)) for e in zip(*each)] for each, n in supports))
    terms = min(sparse, prod(sum(each) + 1 for each in widths))
    bits = sum(
        n * (height_in_bits(*parts) - 1 + (len(each) - 1).bit_length())
        for (parts, n), (each, _) in zip(powers, supports)
    )
    degree = sum(n * max(map(sum, each)) for each, n in supports)
    return degree < _MAX_EXPONENT and terms <= _MAX_TERMS and terms * bits <= _MAX_BITS


def _members(product: PowerProduct) -> list[Flat] | None:
    extension = product.factors[0][0].extension
    plane = extension.plane
    sides: list[list[tuple[list[Flat], int]]] = []
    for sign in (1, -1)[: 3 - extension.degree]:
        sides.append([])
        for (_, terms), exponent in product.factors:
            coordinates = zip(*map(extension.coordinates, terms.values()))
            parts = plane.flatten(*(dict(zip(terms, each)) for each in coordinates))
            if sign * exponent > 0:
                sides[-1].append((parts, sign * exponent))
    if not all(map(_is_small, sides)):
        return None
    if extension.degree == 1:
        return [prod((f**n for (f,), n in side), start=plane.ring.one()) for side in sides]

    # The numerator is P + r Q, and the denominator its conjugate.
    low, middle, top = plane.flatten(*({(0, 0): each} for each in extension.minimal))

    def times(first: list[Flat], second: list[Flat]) -> list[Flat]:
        (a, b), (c, d) = first, second
        return [top * a * c - low * b * d, top * (a * d + b * c) - middle * b * d]

    result = [plane.ring.one(), plane.ring.zero()]
    for parts, exponent in sides[0]:
        power = parts
        for bit in bin(exponent)[3:]:
            power = times(power, power)
            power = times(power, parts) if bit == "1" else power
        result = times(result, power)
    return result


def multiplied_out(derivation: Derivation, product: PowerProduct) -> Pencil | None:
    """The pencil, or ``None`` if it is too large."""
    try:
        members = _members(product)
        pencil = members and checked_pencil(derivation, *members)
    except OverflowError:  # Singular's exponents are short
        return None
    if members and not pencil:
        raise ArithmeticError("a product of powers failed its check; please report this")
    return pencil or None
