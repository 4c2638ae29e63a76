"""Flat polynomials and their quotients, written in the user's variables."""

from collections.abc import Callable, Iterable
from copy import copy
from math import inf
from typing import Any

from sage.arith.misc import gcd
from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._bridge.frame import Frame
from .._exact.plane import Plane, factors_of, plane_of, rational_content, terms_of
from .._quadratures.fractions import divisor, product
from .._quadratures.pieces import Vicinity
from .._runtime.types import Flat, FlatFraction, Scalar, Symbolic, Univariate, UserScalar
from .quotients import content, shortest, total
from .radical_basis import RadicalBasis
from .samples import Point, at, plain_sign, sample, value_of, vanishes


class Writer:
    """Writes over the flat ring of a frame. With a ``point``, what it writes is real near that."""

    def __init__(self, frame: Frame) -> None:
        self.x, self.y, *self._parameters = map(SR.symbol, frame.plane.ring.variable_names())
        self.is_real, self._named = not frame.complex_generator.imag(), frame.complex_constants
        self.point: Point | None = None
        self._move_to(frame.plane, frame.complex_generator)

    def _move_to(self, plane: Plane, generator: UserScalar) -> None:
        self.plane, self._complex_generator = plane, generator
        self._constant = RadicalBasis(plane.constants, generator, self._named)

    def with_square_root(self, number: Flat) -> tuple["Writer", Callable[[Flat], Flat]]:
        """A writer over k with the root of one of its elements, and the map to its flat ring."""
        root = self.embedded(number.coefficients())[0].sqrt()
        field, (old, _), embedding = number_field_elements_from_algebraics(
            [self._complex_generator, root], minimal=True
        )
        other, ring = copy(self), self.plane.ring.change_ring(field)
        other._move_to(plane_of(ring), QQbar(embedding(field.gen())))
        return other, lambda polynomial: ring(
            {e: sum(c * old**n for n, c in enumerate(z.list())) for e, z in terms_of(polynomial)}
        )

    def near(self, point: tuple[Symbolic, Symbolic] | None) -> "Writer":
        """The same writer for another point."""
        other = copy(self)
        other.point = None if point is None else dict(zip((self.x, self.y), point))
        return other

    def polynomial(self, polynomial: Flat) -> Symbolic:
        """A flat polynomial, multiplied out."""
        symbols = self.x, self.y, *self._parameters
        return total(
            self._constant(value).mul(*(symbol**power for symbol, power in zip(symbols, exponents)))
            for exponents, value in terms_of(polynomial)
        )

    def product(self, factors: Iterable[tuple[Flat, Flat]]) -> Symbolic:
        """A product of powers of flat polynomials."""
        return SR.one() * prod(self.polynomial(base) ** exponent for base, exponent in factors)

    def plain(self, polynomial: Flat) -> Flat:
        """The rational multiple that is written with coprime integers."""
        if self.plane.constants.degree() == 1:
            return polynomial * ~rational_content([polynomial])
        values = (self._constant(each).expand() for each in polynomial.coefficients())
        return polynomial * ~gcd([content(each) for each in values])

    def oriented(self, curve: Flat) -> Flat:
        """The plain multiple of a primitive polynomial that is not negative at the point."""
        curve = self.plain(curve)
        return (
            -curve if self.point and plain_sign(self.polynomial(curve), self.point) < 0 else curve
        )

    def split(self, fraction: FlatFraction) -> tuple[FlatFraction, dict[Flat, int]]:
        """A non-zero quotient as a constant times powers of oriented curves."""
        orders = {self.oriented(curve): order for curve, order in divisor(fraction).items()}
        return fraction / product(self.plane, orders.items()), orders

    def factored(self, fraction: FlatFraction) -> tuple[Flat, list[tuple[Flat, int]]]:
        """A non-zero quotient as an element of k times powers of plain polynomials."""
        top, bottom = fraction.numerator(), fraction.denominator()
        pairs = factors_of(top) + [(base, -power) for base, power in factors_of(bottom)]
        pairs = [(self.plain(base * ~base.lc()), power) for base, power in pairs]
        unit = top.lc() / bottom.lc() / prod(base.lc() ** power for base, power in pairs)
        return self.plane.ring(unit), pairs

    def fraction(self, fraction: FlatFraction) -> Symbolic:
        """A quotient of flat polynomials, factored."""
        if not fraction:
            return SR.zero()
        unit, pairs = self.factored(fraction)
        return self.product([(unit, 1), *pairs])

    def scalar(self, value: Scalar) -> Symbolic:
        """An element of K."""
        return self.fraction(self.plane.fraction({(0, 0): value}))

    def constant_root(self, constant: FlatFraction, index: int) -> Symbolic:
        """A root of a constant quotient, with whole powers of the parameters taken out."""
        if not constant:
            return SR.zero()
        unit, pairs = self.factored(constant)
        outside = [(base, int(power / index)) for base, power in pairs]
        inside = self.product((base, n - index * m) for (base, n), (_, m) in zip(pairs, outside))
        number, exponent = self.polynomial(unit), QQ((1, index))
        sign = -1 if plain_sign(number) < 0 else 1
        bottom = content(number).denominator()
        size = (sign * number * bottom**index) ** exponent / bottom * self.product(outside)
        return sign * size * inside**exponent if index % 2 else size * (sign * inside) ** exponent

    def quotient(self, fraction: FlatFraction, constant: bool = True) -> Symbolic:
        """
        A quotient, with its polynomial part split off if that is shorter. Without ``constant``
        it matters only up to one.
        """
        plane, top, bottom = self.plane, fraction.numerator(), fraction.denominator()

        def whole(polynomial: Flat) -> Symbolic:
            dropped = 0 if constant else polynomial.coefficient({plane.x: 0, plane.y: 0})
            return self.polynomial(polynomial - dropped)

        if plane.degree(bottom) == 0:
            split = whole(top) / self.polynomial(bottom)
            if not constant:
                return split
        else:
            quotient, remainder = top.quo_rem(bottom)
            split = whole(quotient) + self.fraction(fraction.parent()(remainder) / bottom)
        return shortest(split, self.fraction(fraction))

    @property
    def vicinity(self) -> Vicinity:
        """Signs and values at the point. Without one, primitive polynomials count as positive."""

        def sign(fraction: FlatFraction) -> int:
            return -1 if plain_sign(self.fraction(self.split(fraction)[0])) < 0 else 1

        def value(fraction: FlatFraction) -> float | None:
            if not self.point:
                return None
            top, bottom = map(self.polynomial, (fraction.numerator(), fraction.denominator()))
            if vanishes(bottom, self.point):
                return inf
            if vanishes(top, self.point):
                return 0.0
            values = sample([top, bottom, *self.point.values()], 0)
            number = value_of(top / bottom, at(self.point, values))
            return None if number is None or number.imag else float(number.real)

        return Vicinity(sign, value)

    def embedded(self, polynomial: Univariate) -> Any:
        """A polynomial over k, or a list of coefficients, over the algebraic numbers."""
        ring = PolynomialRing(QQbar, "t")
        return ring([ring(each.list())(self._complex_generator) for each in polynomial])

    def is_positive(self, constant: Flat) -> bool:
        """Whether a flat element of K is plainly positive for positive parameters."""
        return all(each.real() > 0 for each in self.embedded(constant.coefficients()))

    def positive(self, value: Symbolic) -> Symbolic:
        """A constant multiple that is positive at the point."""
        if not self.point or not self.is_real or vanishes(value, self.point):
            return value
        sign = plain_sign(value, self.point)
        return sign * value if sign else value / value.subs(self.point)
