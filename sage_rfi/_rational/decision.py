"""The default strategy: the modular search, interleaved with the cheaper proofs of absence."""

from .._exact.derivation import Derivation
from .._local.local_type import Defect, local_analysis
from .._modular.relations import MAX_DEGREE
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from . import p_curvature
from .modular import modular_pencil
from .pencil import Pencil, least_possible_degree

_DIRECT_DEGREE = 24  # up to here the search costs no more than any obstruction
_QUICK_DEGREE = 72  # up to here it costs no more than a fruitless look at the singular points
_UNBOUNDED_DEGREE = 110  # about half a second
_CHEAP_PRIME = 3000
_CONSOLATION_PRIME = 20_000  # what is still proved when the whole bound is out of reach


def decide(derivation: Derivation, bound: int | None, sampler: Sampler) -> Pencil | None:
    """
    The pencil of a first integral of least degree, or ``None`` if that degree exceeds the bound;
    without a bound, if there is none at all. Raises ``Inconclusive`` past the limits.
    """
    plane = derivation.plane
    if not (derivation.A and derivation.B):
        line = plane.y if derivation.A else plane.x
        return None if bound == 0 else Pencil(line, plane.ring.one())
    if bound is not None and bound <= _DIRECT_DEGREE:
        return modular_pencil(derivation, bound, sampler)
    if pencil := modular_pencil(derivation, _DIRECT_DEGREE, sampler):
        return pencil
    excluded = max(_DIRECT_DEGREE, least_possible_degree(derivation) - 1)

    if bound is not None and bound <= _CHEAP_PRIME:
        if p_curvature.nonzero_curvature(derivation, bound, sampler, tries=3):
            return None
        if bound <= _QUICK_DEGREE:
            return modular_pencil(derivation, bound, sampler, excluded)

    verdict = local_analysis(derivation)
    if isinstance(verdict, Defect):
        return None
    excluded = max(excluded, verdict - 1)
    if bound is not None and bound <= excluded:
        return None

    prime = _CONSOLATION_PRIME
    if bound is not None and p_curvature.is_within_reach(derivation, bound):
        prime = bound
    if curvature := p_curvature.curvature_above(derivation, prime, sampler):
        excluded = max(excluded, curvature.place.prime - 1)

    reach = _UNBOUNDED_DEGREE if bound is None else min(bound, MAX_DEGREE)
    if pencil := modular_pencil(derivation, reach, sampler, excluded):
        return pencil
    excluded = max(excluded, reach)
    if bound is not None and bound <= excluded:
        return None
    raise Inconclusive(_doubt(excluded, bound, curvature is not None), excluded)


def _doubt(excluded: int, bound: int | None, curved: bool) -> str:
    proved = f"there is no rational first integral of degree at most {excluded}"
    if curved and bound is None:
        advice = "no reason for every degree was found; give a degree bound to prove more"
    elif curved:
        advice = p_curvature.LIMIT
    elif excluded < MAX_DEGREE:
        advice = f"one of higher degree is likely; give a degree bound, up to {MAX_DEGREE}"
    else:
        advice = (
            f"one of higher degree is likely, but the search is limited to degree {MAX_DEGREE}; "
            f"first_integral() may give it in logarithmic form"
        )
    return f"{proved}; {advice}"
