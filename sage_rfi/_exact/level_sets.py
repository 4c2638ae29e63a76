"""
Splitting a K-irreducible curve by a rational function that is constant on each of its components.

This gives absolute factors, the fibres of a pencil at algebraic values, and the arguments of
logarithms. It takes only linear algebra over K, on the points where the curve meets a few lines.
"""

from collections.abc import Iterator
from itertools import islice

from sage.arith.misc import divisors
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, Scalar, Univariate
from .elimination import first_dependency
from .extensions import AlgebraicPolynomial, Extension
from .generators import tidied
from .plane import Terms, graded, monic, plane_of
from .series import small_integers
from .swell import tamed


class _Section:
    """The algebra K[y]/(curve) of a line, with the function's numerator and denominator in it."""

    def __init__(self, curve: Univariate, top: Univariate, bottom: Univariate) -> None:
        self._curve = tamed(curve.monic())
        self._top, self._bottom = (tamed(each % self._curve) for each in (top, bottom))

    def powers(self, count: int) -> list[Univariate]:
        """The first powers of the function, all times one power of its denominator."""
        products = [self._curve.parent().one()]
        for _ in range(count - 1):
            products = [each * self._bottom for each in products] + [products[-1] * self._top]
            products = [tamed(each % self._curve) for each in products]
        return products

    def relation(self, elements: list[Univariate]) -> list[Scalar] | None:
        """The first linear relation over K between some elements."""
        columns = [(each % self._curve).padded_list(self._curve.degree()) for each in elements]
        return first_dependency(self._curve.base_ring(), columns)


class LevelSets:
    """The level sets of numerator/denominator on a curve that does not divide the denominator."""

    def __init__(self, curve: Flat, numerator: Flat, denominator: Flat) -> None:
        self._plane = plane = plane_of(curve.parent())
        self._curve, self._degree = curve, plane.degree(curve)
        # After this shear, every factor is monic in y.
        self._slope = next(
            slope
            for slope in small_integers()
            if self._sheared(curve, slope).degree(plane.y) == self._degree
        )
        self._parts = [self._sheared(each, self._slope) for each in (curve, numerator, denominator)]

    def _sheared(self, polynomial: Flat, slope: int) -> Flat:
        return polynomial.subs({self._plane.x: self._plane.x + slope * self._plane.y})

    def _sections(self) -> Iterator[tuple[int, _Section]]:
        """Vertical lines on which all points of the curve are simple, and none is a pole."""
        plane = self._plane
        for x0 in small_integers():
            curve, top, bottom = (each.subs({plane.x: plane.ring(x0)}) for each in self._parts)
            if plane.degree(curve.gcd(curve.derivative(plane.y) * bottom)) == 0:
                yield x0, _Section(*(plane.on_line(each, 0) for each in (curve, top, bottom)))

    def values(self) -> Univariate:
        """The minimal polynomial over K of the values."""
        _, section = next(self._sections())
        relations = (section.relation(section.powers(n + 1)) for n in divisors(self._degree))
        return tamed(self._plane.univariate(next(filter(None, relations))).monic())

    def component(self, extension: Extension, value: Scalar) -> AlgebraicPolynomial:
        """The monic factor on which the function takes a value that generates the extension."""
        plane = self._plane
        if extension.degree == 1:
            return AlgebraicPolynomial(extension, monic(plane.terms(self._curve)))
        terms: Terms = {}
        for power, part in enumerate(plane.flatten(*self._coordinates(extension.degree))):
            for monomial, each in plane.terms(self._sheared(part, -self._slope)).items():
                terms[monomial] = terms.get(monomial, 0) + value**power * each
        return AlgebraicPolynomial(extension, monic(terms))

    def tidy_component(self, values: Univariate) -> tuple[Scalar, AlgebraicPolynomial]:
        """One of the values and its component, over a field with a readable generator."""
        raw = Extension(self._plane, values)
        terms = self.component(raw, raw.root).terms
        extension, convert = tidied(raw, (-terms[key] for key in sorted(terms, key=graded)[::-1]))
        terms = {monomial: convert(each) for monomial, each in terms.items()}
        return convert(raw.root), AlgebraicPolynomial(extension, terms)

    def _coordinates(self, count: int) -> list[Terms]:
        """The M_k over K for which the sheared factor is the sum of value^k M_k."""
        degree, y = self._degree // count, self._plane.univariate.gen()
        points, rows = [], []
        for x0, section in islice(self._sections(), degree + 1):
            powers = section.powers(count)
            # The products y^j value^k with j < degree are a basis; the next one depends on them.
            elements = [each * y**j for j in range(degree) for each in powers]
            relation = section.relation([*elements, powers[0] * y**degree])
            assert relation is not None, "there are more elements than dimensions"
            points.append(x0)
            rows.append([each / relation[-1] for each in relation])
        lagrange = [
            PolynomialRing(QQ, "x").lagrange_polynomial([(x, int(x == x0)) for x in points])
            for x0 in points
        ]
        parts: list[Terms] = [{} for _ in range(count)]
        for index, column in enumerate(zip(*rows)):
            j, k = divmod(index, count)
            for i in range(degree + 1 - j):
                parts[k][i, j] = sum(basis[i] * each for basis, each in zip(lagrange, column))
        return parts
