"""First integrals of all kinds, and solutions."""

from collections.abc import Callable
from math import log2

from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._bridge.system import GivenField, System
from .._decisions.integrals import integral_within
from .._exact.derivation import Derivation
from .._exact.extensions import evaluate
from .._exact.scaled_leaf import terms_with_parameters
from .._exact.series import series_solution
from .._liouvillian.factors import recognised
from .._liouvillian.kinds import KINDS, RICCATI
from .._local.germs import shifted
from .._results.first_integral import FirstIntegral
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Series, Symbolic, UserScalar
from .._solutions.isolation import CONSTANT
from .._solutions.solver import Solver
from .._symbolic.expressions import factor_expression
from .._symbolic.riccati import RiccatiForm
from .._symbolic.samples import vanishes
from .._symbolic.writer import Writer

_SOLVE_BOUND = 12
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
        x0, y0 = point
        if not plane.parameters:
            return series_solution(A, B, ring, x0, y0, terms)
        A_near, B_near = (shifted(each, (x0, y0), terms) for each in (A, B))
        return ring([y0, *terms_with_parameters(plane, A_near, B_near, terms)], terms)

    _require_deliverable(series_to, precision, _MAX_DIGITS[plane.field is QQ])
    series = series_to(precision)
    return [system.frame.scalar(each) for each in series.list()]


def first_integral(system: System, bound: int, sampler: Sampler) -> FirstIntegral | None:
    """The simplest first integral of the four kinds."""
    derivation = system.derivation
    found = integral_within(derivation, bound, KINDS, sampler)
    return None if found is None else FirstIntegral(system, recognised(derivation, found))


def integrating_factor(system: System, bound: int, denominator: Flat) -> Symbolic:
    """An integrating factor of the field over a denominator."""
    found = integral_within(system.derivation, bound, KINDS[:-1], Sampler())
    if found is None:
        return None
    writer = Writer(system.frame)
    return factor_expression(system.derivation, found, denominator, writer)


def _without_integral(given: GivenField, point: tuple[Symbolic, Symbolic]) -> Symbolic | None:
    """The solution if it is a horizontal or vertical line. A singular point is refused."""
    writer = Writer(given.system.frame).near(point)
    derivation, (x, y), (x0, y0) = given.system.derivation, (writer.x, writer.y), point
    if all(vanishes(writer.polynomial(each), writer.point) for each in given.system.flat):
        raise ValueError(
            f"({x0}, {y0}) is a singular point: d{y}/d{x} is 0/0 there, so the point does not "
            f"determine a solution; solve() gives them all"
        )
    if vanishes(writer.polynomial(derivation.A), {x: x0}):
        if vanishes(writer.polynomial(given.denominator), writer.point):
            raise ValueError(
                f"({x0}, {y0}) is a singular point: the equation has a pole along {x} = {x0}, and "
                f"no solution {y}({x}) passes through it"
            )
        return x == x0
    return y == y0 if vanishes(writer.polynomial(derivation.B), {y: y0}) else None


def _unsolved(derivation: Derivation, writer: Writer, is_riccati: bool, name: str) -> Inconclusive:
    if forms := RiccatiForm.of(derivation, writer):
        substitution, equation = forms[0].linear_equation(name)
        reason = (
            f"this Riccati equation has the solutions {substitution}, where {equation}, and that "
            f"equation was not reduced to one of Airy, Bessel, Kummer or Gauss"
        )
    elif is_riccati:
        reason = "first_integral() is a Riccati one, for which no closed form was found"
    else:
        reason = (
            f"there is no rational, Darbouxian, Liouvillian or Riccati first integral within the "
            f"degree bound {_SOLVE_BOUND}; first_integral takes a larger one"
        )
    return Inconclusive(f"{reason}; series_solution gives a power series", _SOLVE_BOUND)


def solve(
    system: System, given: GivenField, point: tuple[Symbolic, Symbolic] | None
) -> list[Symbolic]:
    """The solutions of dy/dx = B/A, or the one through a point."""
    writer = Writer(system.frame)
    if point is not None and (line := _without_integral(given, point)) is not None:
        return [line]
    if not system.derivation.A:
        return [writer.x == CONSTANT]
    # The degree of G depends on which variable comes first: it is 0 if x is the unknown of a
    # linear or Riccati equation and comes second.
    is_riccati = False
    for step in (1, -1):
        own = System.around(system.frame.variables[::step], system.components[::step])[0]
        found = integral_within(own.derivation, _SOLVE_BOUND, KINDS, Sampler(0))
        if found is not None:
            is_riccati = found.kind == RICCATI
            near = Writer(own.frame).near(point and point[::step])
            solver = Solver(own.derivation, recognised(own.derivation, found), near, writer.y)
            if (equations := solver.solutions()) is not None:
                return equations
    raise _unsolved(system.derivation, writer, is_riccati, system.frame.name("w"))
