"""Series solutions of A y' = B by Newton's iteration (section 5.2 of the paper)."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._runtime.progress import report
from .._runtime.types import Ring, Scalar, Series
from .derivation import Derivation
from .plane import Terms
from .swell import tamed


def _coefficients_in_y(terms: Terms, x: Series) -> list[Series]:
    rows: list[dict[int, Any]] = [{} for _ in range(max((j for _, j in terms), default=0) + 1)]
    for (i, j), value in terms.items():
        rows[j][i] = value
    polynomials = [x.polynomial().parent()(row) for row in rows]
    return [x.parent()(each(x.polynomial()) if x[0] else each) for each in polynomials]


def truncated(series: Series, precision: int) -> Series:
    """The series modulo t^precision, fit to be computed with further."""
    return series.parent()(tamed(series.add_bigoh(precision).polynomial()), precision)


def _inverse(series: Series, precision: int) -> Series:
    """Newton's iteration again; Sage's own lets the constants in rational functions swell."""
    if series.base_ring() is QQ:
        return ~series.add_bigoh(precision)
    if precision == 1:
        return series.parent()(series[0].inverse_of_unit(), 1)
    half = series.parent()(_inverse(series, (precision + 1) // 2).polynomial())
    return truncated(half + half * truncated(1 - half * series, precision), precision)


def _horner(coefficients: list[Series], y: Series, precision: int) -> Series:
    value = y.parent().zero().add_bigoh(precision)
    for coefficient in reversed(coefficients):
        value = truncated(value * y + coefficient, precision)
    return value


def _corrected(series: Series, error: Series, u: Series, known: int) -> Series:
    """Add the h with h' - f_y h = error, where u' = f_y u; the sum is made exact."""
    correction = u * truncated(error * _inverse(u, known), error.prec()).integral()
    return series.parent()(tamed((series + correction).polynomial()))


def series_solution(
    A: Terms, B: Terms, ring: Ring, x0: Scalar, y0: Scalar, precision: int
) -> Series:
    """y(x0 + t) modulo t^precision in a power series ring; A(x0, y0) must be a unit."""
    A_in_y, B_in_y = (_coefficients_in_y(terms, ring.gen() + x0) for terms in (A, B))
    A_y, B_y = ([j * each for j, each in enumerate(part)][1:] for part in (A_in_y, B_in_y))
    targets = [precision]
    while targets[-1] > 1:
        targets.append((targets[-1] + 1) // 2)
    y, u, known = ring(y0), ring.one(), 1
    for target in reversed(targets[:-1]):
        report(f"series solution: {target} terms")
        # y + h is right to twice the order if h' - f_y h = f - y', where f = B/A.
        A_along = _horner(A_in_y, y, target - 1)
        inverse, slope = _inverse(A_along, known), y.derivative()
        error = truncated((_horner(B_in_y, y, target - 1) - A_along * slope) * inverse, target - 1)
        f_y = (_horner(B_y, y, known - 1) - _horner(A_y, y, known - 1) * slope) * inverse
        u = _corrected(u, truncated(f_y * u - u.derivative(), known - 1), u, known)
        y, known = _corrected(y, error, u, known), target
    return y.add_bigoh(precision)


def leaf_through(derivation: Derivation, y0: Scalar, precision: int) -> Series:
    """The series solution with y(0) = y0, over the parent of y0."""
    plane = derivation.plane
    ring = PowerSeriesRing(y0.parent(), plane.ring.variable_names()[0])
    A, B = plane.terms(derivation.A), plane.terms(derivation.B)
    return series_solution(A, B, ring, 0, y0, precision)


def small_integers() -> Iterator[int]:
    """0, 1, -1, 2, -2, ..."""
    yield 0
    for size in count(1):
        yield from (size, -size)


def regular_lines(derivation: Derivation, avoid_singular_points: bool = False) -> Iterator[int]:
    """The x0 = 0, 1, ... with A(x0, y) != 0 (section 5.1 of the paper)."""
    plane = derivation.plane
    for x0 in count():
        A, B = (part.subs({plane.x: plane.ring(x0)}) for part in (derivation.A, derivation.B))
        if A and not (avoid_singular_points and plane.degree(A.gcd(B)) > 0):
            yield x0
