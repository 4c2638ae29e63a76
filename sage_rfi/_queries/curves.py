"""Invariant algebraic curves."""

from .._bridge.system import System
from .._decisions.curves import invariant_curves
from .._decisions.rational import decide, degree_of
from .._results.darboux_polynomial import DarbouxPolynomial, darboux_polynomials_of
from .._runtime.errors import Inconclusive, InfinitelyManyCurves
from .._runtime.sampling import Sampler
from .rational import expanded, factored


def darboux_polynomials(
    system: System, bound: int | None, algorithm: str, proof: bool, sampler: Sampler
) -> list[DarbouxPolynomial]:
    """The invariant curves."""
    if bound == 0:
        return []
    derivation = system.derivation
    try:
        integral = decide(derivation, bound, sampler)
    except Inconclusive as doubt:
        if bound is not None:
            raise
        raise Inconclusive(
            f"the curves of every degree are not known, since a rational first integral is not "
            f"excluded: {doubt}",
            doubt.proved_degree,
        ) from None
    if integral is not None:
        quotient = expanded(system, integral)
        raise InfinitelyManyCurves(
            f"there is a rational first integral of degree {degree_of(derivation, integral)}, and "
            f"all its level curves are invariant; it is this exception's first_integral, and "
            f"spectrum(first_integral) lists the special ones",
            factored(system, integral, sampler) if quotient is None else quotient,
        )
    curves = invariant_curves(system.derivation, bound, algorithm, proof, sampler)
    return [each for pair in curves for each in darboux_polynomials_of(system, *pair)]
