"""From a search's norms to the answer: absolutely irreducible curves within the bound."""

from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial
from .._rational.absolute import absolute_factor
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from . import proof, smith
from .modular import modular_curves

ALGORITHMS = ("modular", "deterministic", "probabilistic", "partial")


def invariant_curves(
    derivation: Derivation, bound: int, algorithm: str, with_proof: bool, sampler: Sampler
) -> list[tuple[Flat, AlgebraicPolynomial]]:
    """
    Pairs of a norm and one absolute factor, sorted, for the field before its common factor was
    removed. There must be no rational first integral within the bound, which is positive.
    """
    plane = derivation.plane
    if with_proof or algorithm != "modular":
        proof.require_affordable(derivation, bound)
    if algorithm == "modular":
        known = modular_curves(derivation, bound, sampler)
    elif algorithm == "probabilistic":
        known = smith.probabilistic_curves(derivation, bound, sampler)
    else:
        known = smith.deterministic_curves(derivation, bound, partial=algorithm == "partial")
    if with_proof and algorithm != "deterministic":
        proof.complete(derivation, bound, known, sampler)
    norms = {*known, *(factor for factor, _ in plane.factor(derivation.common_factor))}
    if algorithm == "partial":
        norms = {norm for norm in norms if plane.on_line(norm, 0).degree() != 0}
    pairs = [(norm, absolute_factor(norm, sampler)) for norm in sorted(norms, key=plane.sort_key)]
    return sorted(
        (pair for pair in pairs if pair[1].degree <= bound), key=lambda pair: pair[1].degree
    )
