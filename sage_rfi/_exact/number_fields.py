"""Roots of polynomials over QQ or an absolute number field, each in an absolute field again."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sage.arith.functions import lcm
from sage.arith.misc import primes
from sage.libs.pari import pari
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Ring, Scalar
from .plane import Terms

Embedding = Callable[[Scalar], Scalar]
Coefficients = Sequence[Scalar]  # of a polynomial, starting with the constant term

_SMALL_DEGREE = 4
_PROBE_PRIMES = 1000, 1150


class Root(NamedTuple):
    """A root that stands for its conjugates, and the map from the old field to the root's."""

    value: Scalar
    embed: Embedding


def rational_value(element: Scalar) -> Scalar | None:
    """The element as a rational number, or ``None`` if it is not one."""
    constant, *rest = element.list()
    return None if any(rest) else QQ(constant)


def embedding(image: Scalar) -> Embedding:
    """The map that sends a field's generator to the image."""
    field = image.parent()

    def embed(element: Scalar) -> Scalar:
        value = field.zero()
        for coordinate in reversed(element.list()):
            value = value * image + coordinate
        return value

    return embed


def has_rational_quotient(top: Scalar, bottom: Scalar) -> bool:
    """For a non-zero ``bottom``. In a large field, a division would take seconds."""
    a, b = next(pair for pair in zip(top.list(), bottom.list()) if pair[1])
    return bool(top * b == bottom * a)


def on_vertical(terms: Terms, x0: Scalar, embed: Embedding) -> list[Scalar]:
    """The coefficients of M(x0, y), where ``embed`` leads to the field of x0."""
    powers = [x0**0]
    for _ in range(max((i for i, _ in terms), default=0) if x0 else 0):
        powers.append(powers[-1] * x0)
    coefficients = [0 * x0] * (1 + max((j for _, j in terms), default=0))
    for (i, j), value in terms.items():
        if i < len(powers):
            coefficients[j] += embed(value) * powers[i]
    return coefficients


def _modulus(field: Ring) -> Any:
    return pari.Polrev(field.polynomial().list(), "y")


def _to_pari(field: Ring, polynomial: Coefficients) -> Any:
    if field is QQ:
        return pari.Polrev(list(polynomial))
    return pari.Polrev([pari.Polrev(field(c).list(), "y") for c in polynomial]).Mod(_modulus(field))


def _element(field: Ring, value: Any) -> Scalar:
    coordinates = [QQ(each) for each in value.lift().Vecrev(field.degree())]
    return field(coordinates if field is not QQ else coordinates[0])


def _from_pari(field: Ring, polynomial: Any) -> list[Scalar]:
    count = int(polynomial.poldegree("x")) + 1
    coefficients = [_element(field, polynomial.polcoef(n, "x")) for n in range(count)]
    return [each / coefficients[-1] for each in coefficients]


def common_divisor(field: Ring, first: Coefficients, second: Coefficients) -> list[Scalar]:
    """The monic gcd of two polynomials that are not both zero."""
    return _from_pari(field, _to_pari(field, first).gcd(_to_pari(field, second)))


def _is_plainly_no_square(element: Scalar) -> bool:
    """Whether it is a non-residue at one of a few unramified primes of degree one."""
    modulus, value = _modulus(element.parent()), pari.Polrev(element.list(), "y")
    denominator = lcm([each.denominator() for each in element.list()])
    for p in primes(*_PROBE_PRIMES):
        one = pari.Mod(1, p)
        for root in modulus.polrootsmod(p) if denominator % p else ():
            if modulus.deriv().subst("y", root) and not (value * one).subst("y", root).issquare():
                return True
    return False


def irreducible_factors(field: Ring, polynomial: Coefficients) -> list[list[Scalar]]:
    """The distinct monic factors of a non-zero polynomial, sorted."""
    whole = _to_pari(field, polynomial)
    if whole.poldegree("x") < 2:
        return [_from_pari(field, whole)] if whole.poldegree("x") == 1 else []
    if whole.poldegree("x") == 2 and field.degree() > _SMALL_DEGREE:  # factoring would be slow
        c, b, _ = monic = _from_pari(field, whole)
        if _is_plainly_no_square(b**2 - 4 * c):
            return [monic]
    factors = whole.factor() if field is QQ else _modulus(field).nffactor(whole)
    found = (_from_pari(field, each) for each in factors[0])
    return sorted(found, key=lambda factor: (len(factor), [each.list() for each in factor]))


def _integral_scale(monic: Coefficients) -> Any:
    """A small positive integer whose product with any root is an algebraic integer."""
    scale = 1
    for power, coefficient in enumerate(reversed(monic)):
        left = lcm([(each * scale**power).denominator() for each in coefficient.list()])
        for base, exponent in left.factor(limit=1000) if left > 1 else ():
            scale *= base ** -(-exponent // power)
    return scale


def adjoined(field: Ring, factor: Coefficients) -> Root:
    """A root of a monic irreducible polynomial."""
    degree = len(factor) - 1
    if degree == 1:
        return Root(-factor[0], field)
    scale = _integral_scale(factor)
    integral = _to_pari(field, [each * scale ** (degree - n) for n, each in enumerate(factor)])
    absolute, old, shift = integral, pari(0), 0
    if field is not QQ:
        absolute, old, shift = _modulus(field).rnfequation(integral, 1)
    minimal = PolynomialRing(QQ, "t")([QQ(each) for each in absolute.Vecrev()])
    larger = NumberField(minimal, "t_", check=False)
    image = _element(larger, old)
    return Root((larger.gen() - int(shift) * image) / scale, embedding(image))
