"""The dispatcher for rational first integrals: searches and proofs of absence, cheapest first."""

from .._exact.derivation import Derivation
from .._liouvillian.structure import Structure, structure_of
from .._local.defects import Defect, local_analysis
from .._modular.relations import MAX_DEGREE
from .._rational import p_curvature, prediction
from .._rational.modular import modular_pencil
from .._rational.pencil import Pencil, least_possible_degree
from .._rational.products import PowerProduct
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .reasons import reason_by_blowing_up

Rational = Pencil | PowerProduct

DIRECT_DEGREE = 24  # up to here the search costs no more than any obstruction
_QUICK_DEGREE = 72  # up to here it costs no more than a fruitless look at the singular points
_UNBOUNDED_DEGREE = 110  # about half a second
_UNBOUNDED_PREDICTION = 210
_CHEAP_PRIME = 3000
_CONSOLATION_PRIME = 20_000  # what is still proved when the whole bound is out of reach


def degree_of(derivation: Derivation, integral: Rational) -> int:
    """The degree of a first integral in either form."""
    return derivation.plane.degree(integral.P) if isinstance(integral, Pencil) else integral.degree


def decide(derivation: Derivation, bound: int | None, sampler: Sampler) -> Rational | None:
    """
    A first integral of least degree, or ``None`` if that degree exceeds the bound; without a
    bound, if there is none at all. Raises ``Inconclusive`` past the limits.
    """
    if bound is not None and bound <= DIRECT_DEGREE:
        return modular_pencil(derivation, bound, sampler)
    if pencil := modular_pencil(derivation, DIRECT_DEGREE, sampler):
        return pencil
    excluded = max(DIRECT_DEGREE, least_possible_degree(derivation) - 1)

    if bound is not None and bound <= _CHEAP_PRIME:
        tries = 1 if bound <= _QUICK_DEGREE else 3
        if p_curvature.nonzero_curvature(derivation, bound, sampler, tries):
            return None
        if bound <= _QUICK_DEGREE:
            return modular_pencil(derivation, bound, sampler, excluded)

    least = local_analysis(derivation)
    if isinstance(least, Defect) or (bound is not None and bound < least):
        return None
    if reason_by_blowing_up(derivation):
        return None
    verdict = structure_of(derivation, sampler)
    if isinstance(verdict, Structure):
        return None
    if verdict is not None:
        return verdict if bound is None or degree_of(derivation, verdict) <= bound else None
    return _search(derivation, bound, max(excluded, least - 1), sampler)


def _search(
    derivation: Derivation, bound: int | None, excluded: int, sampler: Sampler
) -> Pencil | None:
    """What is left when nothing speaks of every degree."""
    prime = _CONSOLATION_PRIME
    if bound is not None and p_curvature.is_within_reach(derivation, bound):
        prime = bound
    if curvature := p_curvature.curvature_above(derivation, prime, sampler):
        excluded = max(excluded, curvature.place.prime - 1)

    reach = _UNBOUNDED_PREDICTION if bound is None else min(bound, prediction.MAX_DEGREE)
    candidates = prediction.candidates(derivation, excluded + 1, reach)
    if candidates is None:
        reach = _UNBOUNDED_DEGREE if bound is None else min(bound, MAX_DEGREE)
        if pencil := modular_pencil(derivation, reach, sampler, excluded):
            return pencil
    for degree, cofactor in candidates or ():
        if pencil := prediction.pencil_with_cofactor(derivation, degree, cofactor, sampler):
            return pencil
    excluded = max(excluded, reach)
    if bound is not None and bound <= excluded:
        return None
    limit = MAX_DEGREE if candidates is None else prediction.MAX_DEGREE
    raise Inconclusive(_doubt(excluded, bound, curvature is not None, limit), excluded)


def _doubt(excluded: int, bound: int | None, curved: bool, limit: int) -> str:
    proved = f"there is no rational first integral of degree at most {excluded}"
    if curved and bound is None:
        advice = "no reason for every degree was found; give a degree bound to prove more"
    elif curved:
        advice = p_curvature.LIMIT
    elif excluded < limit:
        advice = f"one of higher degree is likely; give a degree bound, up to {limit}"
    else:
        advice = (
            f"one of higher degree is likely, but the search is limited to degree {limit}; "
            f"first_integral() may give it in another form"
        )
    return f"{proved}; {advice}"


def is_excluded(derivation: Derivation, bound: int, sampler: Sampler) -> bool:
    """Whether it can be proved that there is no rational first integral within the bound."""
    try:
        return decide(derivation, bound, sampler) is None
    except Inconclusive:
        return False
