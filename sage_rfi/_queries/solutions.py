"""First integrals of all kinds, and solutions."""

from sage.rings.power_series_ring import PowerSeriesRing

from .._bridge.system import System
from .._exact.extensions import evaluate
from .._exact.series import series_solution
from .._liouvillian.factors import recognised
from .._liouvillian.kinds import KINDS
from .._liouvillian.search import simplest_integral
from .._results.first_integral import FirstIntegral
from .._runtime.sampling import Sampler
from .._runtime.types import Symbolic, UserScalar
from .._symbolic.expressions import factor_expression
from .._symbolic.writer import Writer

_MAX_PRECISION = 10**6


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
    series = series_solution(A, B, ring, point[0], point[1], precision)
    return [system.frame.scalar(each) for each in series.list()]


def first_integral(system: System, bound: int, sampler: Sampler) -> FirstIntegral | None:
    """The simplest first integral of the four kinds."""
    derivation = system.derivation
    found = simplest_integral(derivation, bound, KINDS, sampler)
    return None if found is None else FirstIntegral(system, recognised(derivation, found))


def integrating_factor(system: System, bound: int) -> Symbolic:
    """An integrating factor, from the simplest integral that has one."""
    found = simplest_integral(system.derivation, bound, KINDS[:-1], Sampler())
    if found is None:
        return None
    writer = Writer(system.plane, system.frame.complex_generator)
    return factor_expression(system.derivation, found, writer)
