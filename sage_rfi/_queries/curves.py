"""Invariant algebraic curves."""

from .._bridge.system import System
from .._darboux.curves import invariant_curves
from .._rational.decision import decide
from .._results.darboux_polynomial import DarbouxPolynomial, darboux_polynomials_of
from .._runtime.errors import InfinitelyManyCurves
from .._runtime.sampling import Sampler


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
