"""One function for each question: from a system, through an algorithm, to the user's objects."""

from typing import Any

from sage.rings.power_series_ring import PowerSeriesRing

from ._darboux.curves import invariant_curves
from ._errors import Inconclusive, InfinitelyManyCurves
from ._exact.extensions import evaluate
from ._exact.plane import Terms
from ._exact.series import series_solution
from ._frame import enter
from ._liouvillian.factors import recognised
from ._liouvillian.kinds import KINDS
from ._liouvillian.search import simplest_integral
from ._modular.sampling import Sampler
from ._obstructions import p_curvature
from ._obstructions.local_type import Defect, local_analysis
from ._rational.decision import decide
from ._rational.paper import paper_pencil
from ._rational.pencil import echelon_pencil
from ._rational.simplify import compact_form
from ._rational.spectrum import remarkable_fibres
from ._results.darboux_polynomial import DarbouxPolynomial, darboux_polynomials_of
from ._results.fibres import factored_fibres, factorization
from ._results.first_integral import FirstIntegral
from ._results.obstruction import Obstruction
from ._symbolic.expressions import factor_expression
from ._symbolic.writer import Writer
from ._system import System

_MAX_PRECISION = 10**6


def _with_scalars(system: System, scalars: list[Any]) -> tuple[System, list[Any]]:
    """The system over a K that holds some of the user's numbers, and those numbers in K."""
    if not scalars:
        return system, []
    frame = system.frame
    wider, terms = System.around(frame.variables, system.components, *map(frame.ring, scalars))
    return wider, [each.get((0, 0), wider.plane.field.zero()) for each in terms]


def symbolic_components(system: System) -> list[Any]:
    """The user's A and B as symbolic expressions."""
    frame, terms = enter(system.frame.variables, system.components)
    writer = Writer(frame.plane, frame.complex_generator)
    return [writer.fraction(frame.plane.fraction(each)) for each in terms]


def series_coefficients(system: System, x0: Any, y0: Any, precision: int) -> list[Any]:
    """The first terms of the solution through a point."""
    if precision > _MAX_PRECISION:
        raise ValueError(f"the precision is limited to {_MAX_PRECISION} terms")
    system, point = _with_scalars(system, [x0, y0])
    plane, derivation = system.plane, system.derivation
    A, B = plane.terms(derivation.A), plane.terms(derivation.B)
    if not evaluate(A, *point):
        x, y = system.frame.variables
        raise ValueError(f"{x}' vanishes at ({x0}, {y0}), so {y} is no power series in {x} there")
    ring = PowerSeriesRing(plane.field, plane.name("t"))
    series = series_solution(A, B, ring, point[0], point[1], precision)
    return [system.frame.scalar(each) for each in series.list()]


def rational_first_integral(
    system: System, bound: int | None, algorithm: str, initial_values: list[Any], sampler: Sampler
) -> Any:
    """The canonical first integral, or ``None``."""
    system, values = _with_scalars(system, initial_values)
    derivation = system.derivation
    if algorithm == "modular" or not bound or not derivation.A:  # the last two need no algorithm
        pencil = decide(derivation, bound, sampler)
    else:
        pair = (values[0], values[1]) if values else None
        pencil = paper_pencil(derivation, bound, algorithm, pair, sampler)
    return None if pencil is None else system.first_integral(pencil)


def _non_composite(system: System, P: Any, Q: Any) -> tuple[System, Terms, Terms]:
    """A system that holds P/Q, and its lowest terms, once it is a non-composite first integral."""
    system, (top, bottom) = System.around(system.frame.variables, system.components, P, Q)
    plane, derivation = system.plane, system.derivation
    P, Q = plane.flatten_pair(top, bottom)
    common = P.gcd(Q)
    if plane.degree(common) > 0:
        P, Q = P // common, Q // common
        top, bottom = plane.terms(P), plane.terms(Q)
    degree = max(plane.degree(P), plane.degree(Q))
    if degree == 0:
        raise ValueError("a constant is not a first integral")
    if not derivation.has_first_integral(P, Q):
        raise ValueError("the function is not a first integral of this field")
    if lower := decide(derivation, degree - 1, Sampler()):
        raise ValueError(
            f"the first integral is composite: it is a function of one of degree "
            f"{plane.degree(lower.P)}, which rational_first_integral returns"
        )
    return system, top, bottom


def spectrum(system: System, P: Any, Q: Any) -> list[tuple[Any, Any]]:
    """The remarkable values of P/Q with their fibres."""
    system, top, bottom = _non_composite(system, P, Q)
    fibres = remarkable_fibres(*system.plane.flatten_pair(top, bottom), Sampler())
    return [pair for each in fibres for pair in factored_fibres(system.frame, top, bottom, each)]


def compact_integral(system: System, P: Any, Q: Any) -> Any:
    """The shortest factored generator of the pencil of P/Q."""
    system, top, bottom = _non_composite(system, P, Q)
    pencil = echelon_pencil(*system.plane.flatten_pair(top, bottom))
    assert pencil is not None, "the function is not constant"
    return factorization(system.frame, compact_form(pencil, Sampler()))


def darboux_polynomials(
    system: System, bound: int, algorithm: str, proof: bool, sampler: Sampler
) -> list[DarbouxPolynomial]:
    """The invariant curves."""
    if bound == 0:
        return []
    if pencil := decide(system.derivation, bound, sampler):
        raise InfinitelyManyCurves(
            f"there is a rational first integral of degree {system.plane.degree(pencil.P)}, and "
            f"all its level curves are invariant; it is this exception's first_integral, and "
            f"spectrum(first_integral) lists the special ones",
            system.first_integral(pencil),
        )
    curves = invariant_curves(system.derivation, bound, algorithm, proof, sampler)
    return [each for pair in curves for each in darboux_polynomials_of(system, *pair)]


def obstruction(system: System, bound: int | None) -> Obstruction | None:
    """A reason for every degree if possible, else one up to the bound."""
    derivation = system.derivation
    if not (derivation.A and derivation.B):
        return None
    verdict = local_analysis(derivation)
    if isinstance(verdict, Defect):
        return Obstruction(system, verdict)
    if bound is None:
        return None
    if not p_curvature.is_within_reach(derivation, bound):
        raise Inconclusive(f"no reason for every degree was found, and {p_curvature.LIMIT}")
    curvature = p_curvature.curvature_above(derivation, bound, Sampler(0))  # a canonical answer
    return None if curvature is None else Obstruction(system, curvature)


def first_integral(system: System, bound: int, sampler: Sampler) -> FirstIntegral | None:
    """The simplest first integral of the four kinds."""
    derivation = system.derivation
    found = simplest_integral(derivation, bound, KINDS, sampler)
    return None if found is None else FirstIntegral(system, recognised(derivation, found))


def integrating_factor(system: System, bound: int) -> Any:
    """An integrating factor, from the simplest integral that has one."""
    found = simplest_integral(system.derivation, bound, KINDS[:-1], Sampler())
    if found is None:
        return None
    writer = Writer(system.plane, system.frame.complex_generator)
    return factor_expression(system.derivation, found, writer)
