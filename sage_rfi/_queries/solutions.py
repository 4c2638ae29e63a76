"""First integrals of all kinds, and solutions."""

from collections.abc import Callable
from math import log2

from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._bridge.system import System
from .._exact.extensions import evaluate
from .._exact.series import series_solution
from .._liouvillian.factors import recognised
from .._liouvillian.kinds import KINDS
from .._liouvillian.search import simplest_integral
from .._results.first_integral import FirstIntegral
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Series, Symbolic, UserScalar
from .._symbolic.expressions import factor_expression
from .._symbolic.writer import Writer

_MAX_PRECISION = 10**6
_MAX_DIGITS = 5 * 10**6, 10**8  # in general, and over QQ: a minute or two


def _require_deliverable(series_to: Callable[[int], Series], precision: int, limit: int) -> None:
    """Extrapolate the size of a series from its first terms, and refuse it past the limit."""
    terms, previous = 4, 0
    while 4 * terms <= precision:
        size = terms * max(
            (len(str(each)) for each in series_to(terms).list()[-terms // 2 :]), default=1
        )
        if size > limit // 400 and previous:
            growth = max(1.0, log2(size / previous))
            reach = int(terms * (limit / size) ** (1 / growth))
            if precision > max(reach, terms):
                raise ValueError(
                    f"the series is limited to an estimated {limit} digits in all, which is about "
                    f"{max(reach, terms)} terms of this one"
                )
            return
        terms, previous = 2 * terms, size


def series_coefficients(
    system: System, x0: UserScalar, y0: UserScalar, precision: int
) -> list[UserScalar]:
    """The first terms of the solution through a point."""
    if precision > _MAX_PRECISION:
        raise ValueError(f"the precision is limited to {_MAX_PRECISION} terms")
    system, point = system.with_scalars([x0, y0])
    plane, derivation = system.plane, system.derivation
    A, B = plane.terms(derivation.A), plane.terms(derivation.B)
    if not evaluate(A, *point):
        x, y = system.frame.variables
        raise ValueError(f"{x}' vanishes at ({x0}, {y0}), so {y} is no power series in {x} there")
    ring = PowerSeriesRing(plane.field, plane.name("t"))

    def series_to(terms: int) -> Series:
        return series_solution(A, B, ring, point[0], point[1], terms)

    _require_deliverable(series_to, precision, _MAX_DIGITS[plane.field is QQ])
    series = series_to(precision)
    return [system.frame.scalar(each) for each in series.list()]


def first_integral(system: System, bound: int, sampler: Sampler) -> FirstIntegral | None:
    """The simplest first integral of the four kinds."""
    derivation = system.derivation
    found = simplest_integral(derivation, bound, KINDS, sampler)
    return None if found is None else FirstIntegral(system, recognised(derivation, found))


def integrating_factor(system: System, bound: int, denominator: Flat) -> Symbolic:
    """An integrating factor of the field over a denominator."""
    found = simplest_integral(system.derivation, bound, KINDS[:-1], Sampler())
    if found is None:
        return None
    writer = Writer(system.frame)
    return factor_expression(system.derivation, found, denominator, writer)
