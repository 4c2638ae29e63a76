"""Flat polynomials, logarithms and products of powers, written in the user's variables."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from itertools import islice
from math import inf
from typing import Any, NamedTuple

from sage.arith.misc import gcd
from sage.functions.log import exp, log
from sage.functions.trig import arctan
from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._bridge.frame import Frame
from .._exact.extensions import Extension
from .._exact.plane import Plane, Terms, factors_of, graded, plane_of, rational_content, terms_of
from .._liouvillian.closed_forms import Logarithm, Primitive
from .._quadratures.fractions import divisor, product
from .._quadratures.pieces import Vicinity
from .._runtime.types import Flat, FlatFraction, Scalar, Symbolic, Univariate, UserScalar
from .numbers import has_simple_radicals, in_radicals
from .quotients import content
from .radical_basis import RadicalBasis
from .root_sum import ROOT, root_sum
from .samples import Point, at, plain_sign, sample, value_of, vanishes


class _Conjugate(NamedTuple):
    """One embedding of an extension. With ``imaginary``, it stands for a complex conjugate pair."""

    real: Callable[[Symbolic], Symbolic]
    imaginary: Callable[[Symbolic], Symbolic] | None = None


class _NoRadicals(Exception):
    pass


def _sum(terms: Iterable[Symbolic]) -> Symbolic:
    return SR.zero().add(*terms)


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
        root = self._complex(number.coefficients())[0].sqrt()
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
        return _sum(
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
        return min(split, self.fraction(fraction), key=lambda each: len(str(each)))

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

    def _times_root(self, value: Scalar, square: Scalar) -> Symbolic:
        root = self.scalar(square).sqrt()
        forms = self.scalar(value) * root, self.scalar(value * square) / root
        return min(forms[: 1 + bool(self.plane.parameters)], key=lambda each: len(str(each)))

    def _conjugates(self, extension: Extension) -> Iterator[_Conjugate]:
        minimal = extension.minimal
        if extension.degree == 2:  # the root is a square root

            def even(element: Scalar) -> Symbolic:
                return self.scalar(extension.coordinates(element)[0])

            def odd(element: Scalar, sign: int = -1) -> Symbolic:
                return self._times_root(extension.coordinates(element)[1], sign * minimal[0])

            (square,) = self.plane.flatten({(0, 0): minimal[0]})
            if self.is_real and self.is_positive(square):
                yield _Conjugate(even, lambda element: odd(element, 1))
            else:
                yield _Conjugate(lambda element: even(element) + odd(element))
                yield _Conjugate(lambda element: even(element) - odd(element))
        elif self.plane.field is QQ and has_simple_radicals(minimal):
            for root in self._complex(minimal).roots(multiplicities=False):
                if root.imag() >= 0:
                    yield self._conjugate_in_radicals(extension, root)
        else:
            raise _NoRadicals

    def _complex(self, polynomial: Univariate) -> Any:
        ring = PolynomialRing(QQbar, "t")
        return ring([ring(each.list())(self._complex_generator) for each in polynomial])

    def _conjugate_in_radicals(self, extension: Extension, root: Symbolic) -> _Conjugate:
        def write(part: Callable[[Any], Any]) -> Callable[[Any], Any]:
            def convert(element: Scalar) -> Symbolic:
                value = self._complex(extension.lift(element))(root)
                if (result := in_radicals(QQbar(part(value)))) is None:
                    raise _NoRadicals
                return result

            return convert

        imaginary = write(lambda value: value.imag()) if root.imag() else None
        return _Conjugate(write(lambda value: value.real()), imaginary)

    def is_positive(self, constant: Flat) -> bool:
        """Whether a flat element of K is plainly positive for positive parameters."""
        return all(each.real() > 0 for each in self._complex(constant.coefficients()))

    def _embedded(self, terms: Terms, convert: Callable[[Symbolic], Symbolic]) -> Symbolic:
        return _sum(convert(value) * self.x**i * self.y**j for (i, j), value in terms.items())

    def _pieces(self, logarithm: Logarithm) -> Iterator[tuple[Symbolic, Symbolic, Symbolic]]:
        """Triples (c, f, g) for the terms c log(f), or, if g is not ``None``, c arctan(f/g)."""
        coefficient, (extension, terms), norm = logarithm
        if extension.degree == 1:
            yield self.scalar(coefficient), self.polynomial(self.plain(norm)), None
            return
        for real, imaginary in self._conjugates(extension):
            U = self._embedded(terms, real)
            if imaginary is None:
                yield real(coefficient), U, None
                continue
            V, angle = self._embedded(terms, imaginary), 2 * imaginary(coefficient)
            modulus = self.polynomial(self.plain(norm)) if extension.degree == 2 else U**2 + V**2
            yield real(coefficient), modulus, None
            homogeneous = len({i + j for i, j in terms}) == 1
            yield (-angle, V, U) if homogeneous else (angle, U, V)

    def positive(self, value: Symbolic) -> Symbolic:
        """A constant multiple that is positive at the point."""
        if not self.point or not self.is_real or vanishes(value, self.point):
            return value
        sign = plain_sign(value, self.point)
        return sign * value if sign else value / value.subs(self.point)

    def arctan(self, top: Symbolic, bottom: Symbolic) -> Symbolic:
        """arctan(top/bottom) up to a constant, without a jump at the point."""
        if self.point and vanishes(bottom, self.point):
            top, bottom = -bottom, top
        value = top / bottom
        return -arctan(-value) if str(value).startswith("-") else arctan(value)

    def _in_root(self, parts: list[Scalar]) -> tuple[Symbolic, Symbolic]:
        """A polynomial over K in the root, as an element of K times a primitive one."""
        whole = self.plain(self.plane.primitive(self.plane.in_y(self.plane.univariate(parts))))
        lead = self.plane.on_line(whole, 0)
        scale = self.scalar(parts[lead.degree()] / lead.leading_coefficient())
        return scale, self.polynomial(whole).subs({self.y: ROOT})

    def _root_sum(self, logarithm: Logarithm, change: Point) -> Symbolic:
        """Over the roots that the argument shows, or over the canonical ones if far shorter."""
        coefficient, (own, terms), _ = logarithm
        shown = (own.rebased(-terms[key]) for key in sorted(terms, key=graded))
        forms = []
        for extension, convert in (*islice(filter(None, shown), 1), (own, lambda z: z)):
            argument = _sum(
                self.scalar(part) * ROOT**n * self.x**i * self.y**j
                for (i, j), value in terms.items()
                for n, part in enumerate(extension.coordinates(convert(value)))
            ).subs(change)
            if self.point and not vanishes(
                self.polynomial(logarithm.norm).subs(change), self.point
            ):
                argument /= argument.subs(self.point)
            scale, weight = self._in_root(extension.coordinates(convert(coefficient)))
            _, minimal = self._in_root(extension.minimal.list())
            forms.append(scale * root_sum(weight * log(argument), minimal))
        return min(forms, key=lambda each: len(str(each)) + 20 * (each is not forms[0]))

    def _logarithms(
        self, logarithms: list[Logarithm], change: Point
    ) -> Iterator[tuple[Symbolic, Symbolic | None]]:
        """Pairs (c, f) for c log(f), and (c, ``None``) for any other term c."""
        for logarithm in logarithms:
            try:
                pieces = list(self._pieces(logarithm))
            except _NoRadicals:
                yield self._root_sum(logarithm, change), None
                continue
            for c, f, g in pieces:
                if g is None:
                    yield c, self.positive(f.subs(change))
                else:
                    yield c * self.arctan(f.subs(change), g.subs(change)), None

    def logarithms(
        self, logarithms: list[Logarithm], change: Point | None = None
    ) -> list[Symbolic]:
        """The terms, with arctangents for conjugate pairs; ``change`` replaces variables."""
        return [
            c if f is None else c * log(f) for c, f in self._logarithms(logarithms, change or {})
        ]

    def primitive(self, primitive: Primitive) -> Symbolic:
        """A rational part plus logarithms, up to a constant."""
        rational = self.quotient(primitive.rational, constant=False)
        return rational + _sum(self.logarithms(primitive.logarithms))

    def exponential(self, primitive: Primitive) -> Symbolic:
        """exp of a primitive, up to a constant: an exponential times powers of polynomials."""
        pairs = list(self._logarithms(primitive.logarithms, {}))
        exponent = self.quotient(primitive.rational, constant=False)
        exponent += _sum(c for c, f in pairs if f is None)
        return exp(exponent) * prod(f**c for c, f in pairs if f is not None)
