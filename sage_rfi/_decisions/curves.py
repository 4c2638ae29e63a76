"""The dispatcher for invariant curves."""

from .._darboux import proof, smith
from .._darboux.known import KnownCurves
from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial
from .._exact.plane import height_in_bits
from .._exact.specialization import cofactor_support
from .._rational.absolute import absolute_degree, absolute_factor
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .completeness import CHEAP_SECONDS, MAX_SECONDS, Prover
from .probable import add_probable_curves, line_cost
from .rational import is_excluded

ALGORITHMS = ("modular", "deterministic", "probabilistic", "partial")

_CONSOLATION_DEGREE = 12
_PARAMETRIC_SECONDS = 1  # for one p-divisor
_LIGHT_DEGREE = 16
_LIGHT_SIZE = 60_000


def _norms(derivation: Derivation, known: KnownCurves) -> set[Flat]:
    return {*known, *(factor for factor, _ in derivation.plane.factor(derivation.common_factor))}


def _is_light(derivation: Derivation) -> bool:
    """Whether a proof costs little even beside a search of very low degree."""
    plane = derivation.plane
    support = cofactor_support(derivation) if plane.parameters else [()]
    if support is None or derivation.degree > _LIGHT_DEGREE:
        return False
    size = (len(support) * plane.constants.degree()) ** 2 * derivation.degree**3
    return bool(size * (height_in_bits(derivation.A, derivation.B) + 8) <= _LIGHT_SIZE)


def _within(
    derivation: Derivation, bound: int, algorithm: str, with_proof: bool, sampler: Sampler
) -> KnownCurves:
    known = KnownCurves(derivation)
    if algorithm != "modular":
        proof.require_affordable(derivation, bound)
        if algorithm != "probabilistic":
            return smith.deterministic_curves(derivation, bound, partial=algorithm == "partial")
        known = smith.probabilistic_curves(derivation, bound, sampler)
        if not with_proof:
            return known
    cost = MAX_SECONDS if with_proof else line_cost(derivation, bound)
    # With parameters, a proof needs large number fields, and random values are a cheap way out.
    limit = _PARAMETRIC_SECONDS if derivation.plane.parameters and not with_proof else MAX_SECONDS
    prover = Prover(derivation, known, sampler, min(cost, limit))
    if not ((cost > CHEAP_SECONDS or _is_light(derivation)) and prover.settle(bound)):
        bound = min(bound, max(1, prover.degree_bound or bound))
        if with_proof:
            proof.require_affordable(derivation, bound)
        add_probable_curves(derivation, bound, known, sampler)
        if with_proof:
            proof.complete(derivation, bound, known, sampler)
    return known


def _of_every_degree(derivation: Derivation, sampler: Sampler) -> KnownCurves:
    known = KnownCurves(derivation)
    prover = Prover(derivation, known, sampler, CHEAP_SECONDS)
    if prover.settle(None):
        return known
    proved = ["no bound on the degree of the invariant curves was found"]
    if prover.degree_bound is not None:
        proved = [
            f"no invariant curve has a degree above {prover.degree_bound}, or that of one found"
        ]
    degree = _CONSOLATION_DEGREE * is_excluded(derivation, _CONSOLATION_DEGREE, sampler)
    if degree and prover.settle(degree):
        degrees = sorted(absolute_degree(curve, sampler) for curve in _norms(derivation, known))
        listed = ", ".join(str(each) for each in degrees if each <= degree)
        proved.append(
            f"up to degree {degree} there "
            + (f"are, up to conjugation, just those of degrees {listed}" if listed else "is none")
        )
    raise Inconclusive("; ".join([*proved, "give a degree bound"]), degree)


def invariant_curves(
    derivation: Derivation, bound: int | None, algorithm: str, with_proof: bool, sampler: Sampler
) -> list[tuple[Flat, AlgebraicPolynomial]]:
    """
    Pairs of a norm and one absolute factor, sorted, for the field before its common factor was
    removed. There must be no rational first integral within the bound, which is positive.
    """
    plane = derivation.plane
    if bound is None:
        known = _of_every_degree(derivation, sampler)
    else:
        known = _within(derivation, bound, algorithm, with_proof, sampler)
    norms = _norms(derivation, known)
    if algorithm == "partial":
        norms = {norm for norm in norms if plane.on_line(norm, 0).degree() != 0}
    pairs = [(norm, absolute_factor(norm, sampler)) for norm in sorted(norms, key=plane.sort_key)]
    return sorted(
        (pair for pair in pairs if bound is None or pair[1].degree <= bound),
        key=lambda pair: pair[1].degree,
    )
