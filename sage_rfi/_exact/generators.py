"""Readable, canonical generators for extensions."""

from collections.abc import Callable, Iterable
from typing import Any

from sage.libs.pari import pari
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._runtime.types import Scalar
from .extensions import Extension
from .plane import Plane, factors_of, rational_content

_TRIAL_DIVISION = 10**5
_REDUCIBLE_DISCRIMINANT_BITS = 160  # reducing a polynomial means factoring its discriminant


def rational_square_root_part(number: Any) -> Any:
    """An s such that number / s^2 is an integer without an obvious square factor."""
    root = ZZ.one()
    for base, exponent in abs(number.numerator() * number.denominator()).factor(
        limit=_TRIAL_DIVISION
    ):
        root *= base.isqrt() ** exponent if base.is_square() else base ** (exponent // 2)
    return root / number.denominator()


def _square_root_part(plane: Plane, element: Scalar) -> Scalar:
    """An s such that element / s^2 is integral and has no obvious square factor."""
    if not plane.parameters:
        return rational_square_root_part(rational_content([plane.ring(element)]))
    root = ~plane.field(element.denominator())
    for factor, exponent in factors_of(element.numerator() * element.denominator()):
        root *= (factor * ~factor.lc()) ** (exponent // 2)
    rest = element / root**2
    return root * rational_square_root_part(
        rational_content([rest.numerator() * ~rest.denominator().lc()])
    )


def _reduced_generator(extension: Extension) -> Scalar | None:
    integral = pari(extension.minimal * extension.minimal.denominator()).change_variable_name("x")
    if int(integral.poldisc()).bit_length() > _REDUCIBLE_DISCRIMINANT_BITS:
        return None
    reduced = extension.plane.univariate([QQ(each) for each in integral.polredabs().Vecrev()])
    return min(reduced.roots(extension.field, multiplicities=False), key=extension.coordinates)


def tidied(
    extension: Extension, preferred: Iterable[Scalar] = ()
) -> tuple[Extension, Callable[[Scalar], Scalar]]:
    """
    The same field on a good generator, and the map to it.

    That is a square root in degree two, PARI's canonical generator over QQ, and otherwise the
    first preferred element that generates.
    """
    plane, minimal = extension.plane, extension.minimal
    candidates: list[Any] = []
    if extension.degree == 2:
        scale = _square_root_part(plane, minimal[1] ** 2 - 4 * minimal[0])
        candidates = [(2 * extension.root + minimal[1]) * ~plane.field(scale)]
    elif extension.degree > 2:
        candidates = [_reduced_generator(extension) if plane.field is QQ else None, *preferred]
    options = (extension.rebased(each) for each in candidates if each is not None)
    return next(filter(None, options), (extension, lambda element: element))
