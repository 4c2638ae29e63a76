"""
Finite extensions of a field of parameters, for internal use.

Sage's quotient rings cancel a fraction after each product of two coefficients, and let constants
swell. Here a product is formed over one denominator, and each coefficient is cancelled once.
"""

from functools import cached_property
from typing import Any

from sage.arith.functions import lcm
from sage.misc.weak_dict import WeakValueDictionary
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_field
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement

from .._runtime.types import Flat, Ring, Univariate
from .euclid import inverse_modulo
from .swell import tamed, with_monic_denominator


def _cleared(polynomial: Univariate) -> tuple[list[Flat], Flat]:
    """The numerators of the coefficients over a common denominator, and that denominator."""
    common = lcm(list({each.denominator() for each in polynomial.list()}))
    return [each.numerator() * (common // each.denominator()) for each in polynomial.list()], common


class _Element(PolynomialQuotientRingElement):
    def _mul_(self, other: "_Element") -> Any:
        field, first, second = self.parent(), self.lift(), other.lift()
        if min(first.degree(), second.degree()) < 1:
            return type(self)(field, tamed(first * second), check=False)
        (first, left), (second, right) = _cleared(first), _cleared(second)
        product, denominator = [0 * left] * (len(first) + len(second) - 1), left * right
        for i, a in enumerate(first):
            for j, b in enumerate(second):
                product[i + j] += a * b
        *tail, lead = field.cleared_modulus
        while len(product) > len(tail):
            if top := product.pop():
                multiple = [0] * (len(product) - len(tail)) + [top * each for each in tail]
                product = [lead * a - b for a, b in zip(product, multiple)]
                denominator *= lead
        K = field.base_ring()
        reduced = [with_monic_denominator(K(each, denominator)) for each in product]
        return type(self)(field, field.polynomial_ring()(reduced), check=False)

    def __invert__(self) -> Any:
        field = self.parent()
        return field(inverse_modulo(self.lift(), field.modulus()))


class _Field(PolynomialQuotientRing_field):
    Element = _Element

    # Sage's caches must never hand this parent to a user in place of an equal one.
    __eq__, __ne__, __hash__ = object.__eq__, object.__ne__, object.__hash__

    @cached_property
    def cleared_modulus(self) -> list[Flat]:
        return _cleared(self.modulus())[0]


_FIELDS = WeakValueDictionary()


def function_field(minimal: Univariate, name: str) -> Ring:
    """K[t]/(minimal) for an irreducible polynomial."""
    minimal = tamed(minimal)
    key = minimal.parent(), minimal, name
    if (field := _FIELDS.get(key)) is None:
        minimal.is_irreducible.set_cache(True)
        field = _FIELDS[key] = _Field(minimal.parent(), minimal, (name,))
    return field
