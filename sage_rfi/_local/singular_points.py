"""The singular points of a foliation of the projective plane, as far as they are cheap to find."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.euclid import monic_gcd
from .._exact.extensions import Extension
from .._exact.plane import Terms, height_in_bits
from .._runtime.progress import report
from .._runtime.types import Flat, Univariate

FINITE, X_INFINITE, Y_INFINITE = "finite", "x infinite", "y infinite"

_SLOPES = 1, -1, 2, -2, 5
_MAX_RESULTANT_SIZE = 200_000
# Finite points cost more, since they need a gcd over their field.
_MAX_POINT_WORK = {FINITE: 3 * 10**4, X_INFINITE: 10**7}


class ChartPoint(NamedTuple):
    """The conjugate points (x(t), y(t)) of a chart, for the roots t of ``minimal`` in K[t]."""

    chart: str
    minimal: Univariate
    x: Univariate
    y: Univariate


def in_chart(derivation: Derivation, chart: str) -> Derivation:
    """The field in the coordinates (x, y), (y/x, 1/x) or (x/y, 1/y)."""
    if chart == FINITE:
        return derivation
    return (derivation if chart == X_INFINITE else derivation.swapped).at_infinity


def _small_factors(derivation: Derivation, polynomial: Flat, chart: str) -> list[Univariate]:
    """The irreducible factors of a polynomial in x over whose fields arithmetic is cheap."""
    plane = derivation.plane

    def is_cheap(factor: Flat) -> bool:
        degree = plane.degree(factor)
        work = (degree * plane.constants.degree()) ** 3 * height_in_bits(factor)
        if plane.parameters:
            work *= (len(factor.coefficients()) * derivation.degree) ** 2
        return degree == 1 or work <= _MAX_POINT_WORK[chart]

    factors = (plane.swap(each) for each, _ in plane.factor(polynomial) if is_cheap(each))
    return [plane.on_line(each, 0).monic() for each in factors]


def _origin(derivation: Derivation, chart: str) -> Iterator[ChartPoint]:
    plane, field = derivation.plane, in_chart(derivation, chart)
    if not any(each.coefficient({plane.x: 0, plane.y: 0}) for each in (field.A, field.B)):
        zero = plane.univariate.zero()
        yield ChartPoint(chart, plane.univariate.gen(), zero, zero)


def _at_infinity(derivation: Derivation) -> Iterator[ChartPoint]:
    plane, field = derivation.plane, in_chart(derivation, X_INFINITE)
    A, B = (each.subs({plane.y: plane.ring(0)}) for each in (field.A, field.B))
    yield from _origin(derivation, Y_INFINITE)
    for minimal in _small_factors(derivation, A.gcd(B), X_INFINITE):
        t = plane.univariate.gen()
        yield ChartPoint(X_INFINITE, minimal, t % minimal, 0 * t)


def section_above(terms: Terms, extension: Extension) -> Univariate:
    """The polynomial in y that is left when x is the root of the extension."""
    plane = extension.plane
    rows: dict[int, dict[int, Any]] = {}
    for (i, j), value in terms.items():
        rows.setdefault(j, {})[i] = value
    values = {j: extension.element(plane.univariate(row)) for j, row in rows.items()}
    return PolynomialRing(extension.field, plane.name("t"))(values)


def _slopes(derivation: Derivation) -> Iterator[int]:
    """No shear, and then the one of a few that leaves the most distinct abscissae."""
    x, y = derivation.plane.x, derivation.plane.y

    def abscissae(slope: int) -> int:
        field = derivation.sheared(slope)
        resultant = field.A.resultant(field.B, y)
        return int(resultant.degree(x) - resultant.gcd(resultant.derivative(x)).degree(x))

    yield 0
    yield max(_SLOPES, key=abscissae)


def _finite(derivation: Derivation) -> Iterator[ChartPoint]:
    plane = derivation.plane
    if not derivation.B or derivation.resultant_size() > _MAX_RESULTANT_SIZE:
        return
    for slope in _slopes(derivation):
        field, separated = derivation.sheared(slope), True
        A, B = plane.terms(field.A), plane.terms(field.B)
        for minimal in _small_factors(field, field.A.resultant(field.B, plane.y), FINITE):
            report(f"singular points of degree {minimal.degree()}")
            extension = Extension(plane, minimal)
            common = monic_gcd(section_above(A, extension), section_above(B, extension))
            common //= monic_gcd(common, common.derivative())
            separated &= common.degree() <= 1
            if common.degree() == 1:
                y = extension.lift(-common[0])
                yield ChartPoint(FINITE, minimal, (y.parent().gen() + slope * y) % minimal, y)
        if separated:
            return


def singular_points(derivation: Derivation) -> Iterator[ChartPoint]:
    """Singular points, the cheapest first. Some may be repeated, and costly ones are left out."""
    finite, infinite = _finite(derivation), _at_infinity(derivation)
    rest = chain(finite, infinite) if derivation.degree <= 3 else chain(infinite, finite)
    return chain(_origin(derivation, FINITE), rest)
