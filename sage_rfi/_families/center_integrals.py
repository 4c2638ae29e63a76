"""Centers by a first integral that the general search finds."""

from collections.abc import Callable
from functools import lru_cache

from .._exact.derivation import Derivation
from .._exact.extensions import base_extension, cofactor_over
from .._exact.plane import Terms, plane_of
from .._liouvillian.closed_forms import Primitive
from .._liouvillian.factors import log_of_factor, times_power
from .._liouvillian.kinds import KINDS, RATIONAL, Integral
from .._liouvillian.search import simplest_integral
from .._local.germs import collected, mapped
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Ring
from .center_family import FIRST_INTEGRAL, INTEGRATING_FACTOR, CenterProof, possible_order

_DEGREE_BOUND = 20


def _check(A: Flat, B: Flat, logarithm: Primitive) -> None:
    """That X(log R) + div X = 0."""
    plane = plane_of(A.parent())
    x, y, rational = plane.x, plane.y, logarithm.rational
    terms = list(plane.terms(A.derivative(x) + B.derivative(y)).items())
    for coefficient, (extension, curve), _ in logarithm.logarithms:
        components = (mapped(plane.terms(each), extension.field) for each in (A, B))
        cofactor = cofactor_over(extension.field, next(components), next(components), curve)
        if cofactor is None:
            raise ArithmeticError("a curve was found that is not invariant; please report this")
        terms += [(key, extension.trace(coefficient * value)) for key, value in cofactor.items()]
    if plane.fraction(collected(terms)) + A * rational.derivative(x) + B * rational.derivative(y):
        raise ArithmeticError("an integrating factor failed its check; please report this")


@lru_cache(maxsize=2)  # all the centers of a field ask for the same one
def _search(_ring: Ring, A: Flat, B: Flat) -> Integral | Primitive | None:
    derivation = Derivation(A, B)
    found = simplest_integral(derivation, _DEGREE_BOUND, KINDS[:-1], Sampler(0))
    if found is None or found.kind == RATIONAL:
        return found
    logarithm = log_of_factor(derivation, found)
    logarithm = times_power(derivation.plane, logarithm, derivation.common_factor, -1)
    _check(A, B, logarithm)
    return logarithm


def by_first_integral(A: Flat, B: Flat, order_at: Callable[[Terms], int]) -> CenterProof | None:
    """For flat components; ``order_at`` is the order of a polynomial at the linear center."""
    plane, found = plane_of(A.parent()), _search(A.parent(), A, B)
    if found is None:
        return None
    if isinstance(found, Integral):
        return CenterProof(FIRST_INTEGRAL, quotient=(found.numerator, found.denominator))
    quotient = found.rational.numerator(), found.rational.denominator()
    if order_at(plane.terms(quotient[1])):
        return None
    exponents: list[tuple[Flat, Flat] | None] = []
    vanishing = plane.field.zero()
    for coefficient, (extension, _), norm in found.logarithms:
        multiplicity = order_at(plane.terms(norm))
        if extension.degree > 1:
            if multiplicity:
                return None
            exponents.append(None)
        else:
            vanishing += multiplicity * coefficient
            exponents.append(plane.flatten_pair({(0, 0): coefficient}, {(0, 0): plane.field.one()}))
    rational = base_extension(plane).rational(vanishing)
    return CenterProof(
        INTEGRATING_FACTOR,
        tuple(each.norm for each in found.logarithms),
        tuple(exponents),
        quotient if max(map(plane.degree, quotient)) > 0 else None,
        0 if rational is None else possible_order(rational),
    )
