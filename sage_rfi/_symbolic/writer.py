"""Flat polynomials, logarithms and products of powers, written in the user's variables."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from sage.functions.log import exp, log
from sage.functions.trig import arctan
from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.symbolic.ring import SR

from .._bridge.frame import Frame
from .._exact.extensions import Extension
from .._exact.plane import Terms, factors_of, rational_content, terms_of
from .._liouvillian.closed_forms import Logarithm, Primitive
from .._runtime.types import Flat, FlatFraction, Scalar, Symbolic, Univariate
from .numbers import algebraic, has_simple_radicals, root_of
from .radical_basis import RadicalBasis


class _Conjugate(NamedTuple):
    """One embedding of an extension. With ``imaginary``, it stands for a complex conjugate pair."""

    real: Callable[[Symbolic], Symbolic]
    imaginary: Callable[[Symbolic], Symbolic] | None = None


def _sum(terms: Iterable[Symbolic]) -> Symbolic:
    return SR.zero().add(*terms)


def _arctan(value: Symbolic) -> Symbolic:
    return -arctan(-value) if str(value).startswith("-") else arctan(value)


class Writer:
    """Writes over the flat ring of a frame."""

    def __init__(self, frame: Frame) -> None:
        plane, generator = frame.plane, frame.complex_generator
        self.plane, self._complex_generator = plane, generator
        self.x, self.y, *self._parameters = map(SR.symbol, plane.ring.variable_names())
        self._constant = RadicalBasis(plane.constants, generator, frame.complex_constants)
        self._is_real = not generator.imag()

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

    def fraction(self, fraction: FlatFraction) -> Symbolic:
        """A quotient of flat polynomials, factored."""
        if not fraction:
            return SR.zero()
        top, bottom = fraction.numerator(), fraction.denominator()
        factors = factors_of(top) + [(base, -power) for base, power in factors_of(bottom)]
        factors = [(base * ~rational_content([base]), power) for base, power in factors]
        unit = top.lc() / bottom.lc() / prod(base.lc() ** power for base, power in factors)
        return self.product([(self.plane.ring(unit), 1), *factors])

    def scalar(self, value: Scalar) -> Symbolic:
        """An element of K."""
        return self.fraction(self.plane.fraction({(0, 0): value}))

    def rational_part(self, fraction: FlatFraction) -> Symbolic:
        """A quotient up to a constant: with its polynomial part split off, if that is shorter."""
        plane, top, bottom = self.plane, fraction.numerator(), fraction.denominator()

        def varying(polynomial: Flat) -> Symbolic:
            return self.polynomial(polynomial - polynomial.coefficient({plane.x: 0, plane.y: 0}))

        if plane.degree(bottom) == 0:
            return varying(top) / self.polynomial(bottom)
        quotient, remainder = top.quo_rem(bottom)
        split = varying(quotient) + self.fraction(fraction.parent()(remainder) / bottom)
        return min(split, self.fraction(fraction), key=lambda each: len(str(each)))

    def _conjugates(self, extension: Extension, pair_up: bool) -> Iterator[_Conjugate]:
        minimal = extension.minimal
        pair_up = pair_up and self._is_real

        def at(root: Symbolic) -> Callable[[Any], Any]:
            return lambda element: _sum(
                self.scalar(part) * root**n for n, part in enumerate(extension.coordinates(element))
            )

        if extension.degree == 2:  # the root is a square root
            (square,) = self.plane.flatten({(0, 0): minimal[0]})
            if pair_up and self.is_positive(square):
                size = self.scalar(minimal[0]).sqrt()
                yield _Conjugate(
                    lambda element: self.scalar(extension.coordinates(element)[0]),
                    lambda element: self.scalar(extension.coordinates(element)[1]) * size,
                )
            else:
                root = self.scalar(-minimal[0]).sqrt()
                yield from (_Conjugate(at(root)), _Conjugate(at(-root)))
        elif self.plane.parameters:
            coefficients = [self.scalar(each) for each in minimal]
            yield from (_Conjugate(at(root_of(n, *coefficients))) for n in range(extension.degree))
        else:
            for root in self._complex(minimal).roots(multiplicities=False):
                if not pair_up or root.imag() >= 0:
                    yield self._numeric_conjugate(extension, root, pair_up and bool(root.imag()))

    def _complex(self, polynomial: Univariate) -> Any:
        ring = PolynomialRing(QQbar, "t")
        return ring([ring(each.list())(self._complex_generator) for each in polynomial])

    def _numeric_conjugate(self, extension: Extension, root: Symbolic, paired: bool) -> _Conjugate:
        radicals = self.plane.constants.degree() == 1 and has_simple_radicals(extension.minimal)

        def write(part: Callable[[Any], Any]) -> Callable[[Any], Any]:
            def convert(element: Scalar) -> Any:
                rational = extension.rational(element)
                if rational is not None:
                    return algebraic(QQbar(part(QQbar(rational))), True)
                return algebraic(
                    QQbar(part(self._complex(extension.lift(element))(root))), radicals
                )

            return convert

        if paired:
            return _Conjugate(write(lambda value: value.real()), write(lambda value: value.imag()))
        return _Conjugate(write(lambda value: value))

    def is_positive(self, constant: Flat) -> bool:
        """Whether a flat element of K is plainly positive for positive parameters."""
        return all(each.real() > 0 for each in self._complex(constant.coefficients()))

    def _embedded(self, terms: Terms, convert: Callable[[Symbolic], Symbolic]) -> Symbolic:
        return _sum(convert(value) * self.x**i * self.y**j for (i, j), value in terms.items())

    def _pieces(
        self, logarithm: Logarithm, pair_up: bool
    ) -> Iterator[tuple[Symbolic, Symbolic, Symbolic]]:
        """Triples (c, f, g) for the terms c log(f), or, if g is not ``None``, c arctan(f/g)."""
        coefficient, (extension, terms), norm = logarithm
        if extension.degree == 1:
            yield self.scalar(coefficient), self.polynomial(norm), None
            return
        for real, imaginary in self._conjugates(extension, pair_up):
            U = self._embedded(terms, real)
            if imaginary is None:
                yield real(coefficient), U, None
                continue
            V, angle = self._embedded(terms, imaginary), 2 * imaginary(coefficient)
            modulus = self.polynomial(norm) if extension.degree == 2 else U**2 + V**2
            yield real(coefficient), modulus, None
            homogeneous = len({i + j for i, j in terms}) == 1
            yield (-angle, V, U) if homogeneous else (angle, U, V)

    def primitive(self, primitive: Primitive) -> Symbolic:
        """A rational part plus logarithms, with arctangents for the conjugate pairs."""
        pieces = (piece for each in primitive.logarithms for piece in self._pieces(each, True))
        terms = (c * (log(f) if g is None else _arctan(f / g)) for c, f, g in pieces)
        return self.rational_part(primitive.rational) + _sum(terms)

    def exponential(self, primitive: Primitive) -> Symbolic:
        """exp of a primitive, up to a constant: an exponential times powers of polynomials."""
        pieces = (piece for each in primitive.logarithms for piece in self._pieces(each, False))
        return exp(self.rational_part(primitive.rational)) * prod(f**c for c, f, _ in pieces)
