"""Algebraic functions of the parameters, as the user sees them."""

from typing import NamedTuple

from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._bridge.frame import Frame
from .._exact.extensions import Extension
from .._exact.plane import factors_of
from .._local.generic_signs import discriminant, fraction_sign
from .._local.linear_part import LinearPart
from .._local.real_places import RealPlace
from .._runtime.types import Scalar, Symbolic, UserScalar
from .._symbolic.numbers import root_of
from .._symbolic.writer import Writer


def _square_root(frame: Frame, value: Scalar) -> Symbolic:
    """One of the two, with the squares taken out."""
    bottom, outside = value.denominator(), frame.plane.field.one()
    for factor, power in factors_of(value.numerator() * bottom):
        outside *= factor ** (power // 2)
    writer = Writer(frame)
    return writer.scalar(outside / bottom) * writer.scalar(value * bottom**2 / outside**2).sqrt()


class GenericRoot(NamedTuple):
    """
    One root of the polynomial of an extension. In degree two, ``branch`` is -1 for the smaller
    and 1 for the larger; above, it counts the roots from 0.
    """

    frame: Frame
    extension: Extension
    branch: int
    is_real: bool  # for all real values of the parameters

    def value(self, element: Scalar) -> UserScalar:
        """An element of the extension: in the user's field if it lies there, or else symbolic."""
        first, *rest = self.extension.coordinates(element)
        if not any(rest):
            return self.frame.scalar(first)
        scalar, minimal = Writer(self.frame).scalar, self.extension.minimal
        if self.extension.degree == 2:
            # No square is taken out of this root: that could exchange the two branches.
            root = scalar(discriminant(self.extension) / 4).sqrt()
            return scalar(first - rest[0] * minimal[1] / 2) + self.branch * scalar(rest[0]) * root
        root = root_of(self.branch, *map(scalar, minimal))
        return sum(scalar(each) * root**n for n, each in enumerate((first, *rest)))

    def _symbolic(self, element: Scalar) -> Symbolic:
        first, *rest = self.extension.coordinates(element)
        return self.value(element) if any(rest) else Writer(self.frame).scalar(first)

    def eigenvalues(self, linear: LinearPart) -> tuple[UserScalar, ...]:
        """Those of a matrix over the extension."""
        if not (linear.b and linear.c):
            return self.value(linear.a), self.value(linear.d)
        if self.extension.degree > 2:  # products there are slow, and no shorter
            a, b, c, d = map(self._symbolic, linear)
            root = ((a - d) ** 2 + 4 * b * c).sqrt()
            return (a + d - root) / 2, (a + d + root) / 2
        plane, half = self.frame.plane, linear.trace * QQ((1, 2))
        square = half**2 - linear.determinant
        first, *rest = self.extension.coordinates(square)
        if any(rest):
            offset = self.value(square).sqrt()
        else:
            factor = plane.irreducible_factors(plane.univariate([-first, 0, 1]))[0]
            if factor.degree() == 1:
                return self.value(half - factor[0]), self.value(half + factor[0])
            offset = _square_root(self.frame, first)
        return SR(self._symbolic(half) - offset), SR(self._symbolic(half) + offset)


def generic_roots(frame: Frame, extension: Extension, place: RealPlace) -> list[GenericRoot]:
    """All but those that are shown never to be real."""
    if extension.degree != 2:
        count = extension.degree
        return [GenericRoot(frame, extension, n, count == 1) for n in range(count)]
    sign = fraction_sign(discriminant(extension), place)
    return [] if sign == -1 else [GenericRoot(frame, extension, n, sign == 1) for n in (-1, 1)]
