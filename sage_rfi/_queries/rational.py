"""Rational first integrals, their spectra, and the reasons why there is none."""

from typing import Any

from .._bridge.system import System
from .._exact.plane import Terms
from .._local.local_type import Defect, local_analysis
from .._rational import p_curvature
from .._rational.decision import decide
from .._rational.paper import paper_pencil
from .._rational.pencil import echelon_pencil
from .._rational.simplify import compact_form
from .._rational.spectrum import remarkable_fibres
from .._results.fibres import factored_fibres, factorization
from .._results.obstruction import Obstruction
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .._runtime.types import UserFraction, UserPolynomial, UserScalar


def rational_first_integral(
    system: System,
    bound: int | None,
    algorithm: str,
    initial_values: list[UserScalar],
    sampler: Sampler,
) -> UserFraction:
    """The canonical first integral, or ``None``."""
    system, values = system.with_scalars(initial_values)
    derivation = system.derivation
    if algorithm == "modular" or not bound or not derivation.A:  # the last two need no algorithm
        pencil = decide(derivation, bound, sampler)
    else:
        pair = (values[0], values[1]) if values else None
        pencil = paper_pencil(derivation, bound, algorithm, pair, sampler)
    return None if pencil is None else system.first_integral(pencil)


def _non_composite(
    system: System, P: UserPolynomial, Q: UserPolynomial
) -> tuple[System, Terms, Terms]:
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


def spectrum(system: System, P: UserPolynomial, Q: UserPolynomial) -> list[tuple[Any, Any]]:
    """The remarkable values of P/Q with their fibres."""
    system, top, bottom = _non_composite(system, P, Q)
    fibres = remarkable_fibres(*system.plane.flatten_pair(top, bottom), Sampler())
    return [pair for each in fibres for pair in factored_fibres(system.frame, top, bottom, each)]


def compact_integral(system: System, P: UserPolynomial, Q: UserPolynomial) -> Any:
    """The shortest factored generator of the pencil of P/Q."""
    system, top, bottom = _non_composite(system, P, Q)
    pencil = echelon_pencil(*system.plane.flatten_pair(top, bottom))
    assert pencil is not None, "the function is not constant"
    return factorization(system.frame, compact_form(pencil, Sampler()))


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
