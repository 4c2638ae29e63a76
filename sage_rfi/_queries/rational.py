"""Rational first integrals, their spectra, and the reasons why there is none."""

from typing import Any

from .._bridge.system import System
from .._decisions.rational import DIRECT_DEGREE, Rational, decide, degree_of
from .._decisions.reasons import reason_by_blowing_up
from .._exact.plane import Terms
from .._liouvillian.structure import Structure, product_of, structure_of
from .._local.defects import Defect, local_analysis
from .._rational import p_curvature
from .._rational.paper import paper_pencil
from .._rational.pencil import echelon_pencil
from .._rational.products import PowerProduct, multiplied_out
from .._rational.simplify import compact_form, is_cheap_to_simplify
from .._rational.spectrum import remarkable_fibres
from .._results.fibres import factored_fibres, factorization, product_factorization
from .._results.obstruction import Obstruction
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .._runtime.types import UserFraction, UserPolynomial, UserScalar


def expanded(system: System, integral: Rational) -> UserFraction | None:
    """The canonical quotient, or ``None`` if it is too large."""
    if isinstance(integral, PowerProduct):
        pencil = multiplied_out(system.derivation, integral)
        try:
            return pencil and system.first_integral(pencil)
        except OverflowError:  # the user's ring may have shorter exponents than ours
            return None
    return system.first_integral(integral)


def factored(system: System, integral: Rational, sampler: Sampler) -> Any:
    """The shortest form if that is cheap, or else a product of powers of small curves."""
    derivation, plane = system.derivation, system.plane
    if isinstance(integral, PowerProduct):
        return product_factorization(system.frame, integral)
    pencil = integral
    if plane.degree(pencil.P) > DIRECT_DEGREE and (product := product_of(derivation, sampler)):
        return product_factorization(system.frame, product)
    if is_cheap_to_simplify(pencil):
        return factorization(system.frame, compact_form(pencil))
    poles = [(curve, -power) for curve, power in plane.factor(pencil.Q)]
    return factorization(system.frame, plane.factor(pencil.P) + poles)


def rational_first_integral(
    system: System,
    bound: int | None,
    algorithm: str,
    initial_values: list[UserScalar],
    sampler: Sampler,
    as_product: bool = False,
) -> UserFraction:
    """The canonical first integral, or ``None``."""
    system, values = system.with_scalars(initial_values)
    derivation = system.derivation
    if algorithm == "modular" or not bound or not derivation.A:  # the last two need no algorithm
        integral = decide(derivation, bound, sampler)
    else:
        pair = (values[0], values[1]) if values else None
        integral = paper_pencil(derivation, bound, algorithm, pair, sampler)
    if integral is None:
        return None
    if as_product:
        return factored(system, integral, sampler)
    if (quotient := expanded(system, integral)) is not None:
        return quotient
    degree = degree_of(derivation, integral)
    raise Inconclusive(
        f"the rational first integral of least degree has degree {degree}, and is too large to "
        f"multiply out; pass factored=True to get it as a product of powers",
        degree - 1,
    )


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
            f"{degree_of(derivation, lower)}, which rational_first_integral returns"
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
    return factorization(system.frame, compact_form(pencil))


def obstruction(system: System, bound: int | None) -> Obstruction | None:
    """A reason for every degree if possible, else one up to the bound."""
    derivation = system.derivation
    if not (derivation.A and derivation.B):
        return None
    verdict = local_analysis(derivation)
    if isinstance(verdict, Defect):
        return Obstruction(system, verdict)
    if decide(derivation, DIRECT_DEGREE, Sampler(0)):  # cheaper than to blow up in vain
        return None
    if reason := reason_by_blowing_up(derivation):
        return Obstruction(system, reason)
    structure = structure_of(derivation, Sampler(0))
    if isinstance(structure, Structure):
        return Obstruction(system, structure.reason)
    if bound is None or (structure is not None and degree_of(derivation, structure) <= bound):
        return None
    if not p_curvature.is_within_reach(derivation, bound):
        raise Inconclusive(f"no reason for every degree was found, and {p_curvature.LIMIT}")
    curvature = p_curvature.curvature_above(derivation, bound, Sampler(0))  # a canonical answer
    return None if curvature is None else Obstruction(system, curvature)
