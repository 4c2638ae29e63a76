"""The searches that are left when no proof is within reach. Only bad luck makes them miss."""

from .._darboux.known import KnownCurves
from .._darboux.line_search import LineSearch, search_cost
from .._exact.derivation import Derivation
from .._exact.specialization import Specialization
from .._modular.shapes import Shape
from .._rational.absolute import absolute_factor
from .._rational.modular import modular_pencil
from .._rational.p_curvature import nonzero_curvature
from .._rational.spectrum import MAX_UNKNOWNS, remarkable_fibres, spectrum_size
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .completeness import MAX_SECONDS, Prover
from .rational import is_excluded

_EASY_SECONDS = 0.06  # for one line
_MAX_LINE_DEGREE = 30
_MAX_PENCIL_DEGREE = 200
_INTEGRAL_SECONDS = 0.7  # to search for a rational first integral of degree 100
_VALUES = 2**20, 2**21
_QUIET_VALUES = 2


def line_cost(derivation: Derivation, degree: int) -> float:
    """About the seconds that the search on one line takes."""
    if degree > _MAX_LINE_DEGREE:
        return float("inf")
    return search_cost(derivation, Shape.up_to(degree))


def _from_fibres(derivation: Derivation, bound: int, known: KnownCurves, sampler: Sampler) -> str:
    """Use a first integral above the bound. Return what stood in the way, if anything."""
    budget = min(line_cost(derivation, bound), MAX_SECONDS)
    degree = min(_MAX_PENCIL_DEGREE, int(100 * (budget / _INTEGRAL_SECONDS) ** 0.25))
    pencil = modular_pencil(derivation, degree, sampler, excluded=bound)
    if pencil is None:
        return "a rational first integral of higher degree is likely"
    plane, size = derivation.plane, spectrum_size(*pencil)
    shape = Shape.of([*plane.terms(pencil.P), *plane.terms(pencil.Q)]).for_divisors(bound)
    by_lines = search_cost(derivation, shape)
    by_spectrum = 2e-9 * size**3 if size <= MAX_UNKNOWNS else float("inf")
    if min(by_lines, by_spectrum) > MAX_SECONDS:
        return f"there is a rational first integral of degree {plane.degree(pencil.P)}"
    if by_lines < by_spectrum:
        LineSearch(derivation, known, sampler).exhaust(shape)
        return ""
    # Every other invariant curve is a whole fibre, whose degree exceeds the bound.
    for fibre in remarkable_fibres(*pencil, sampler):
        for curve, _ in fibre.factors:
            known.add(curve)
    return ""


def _at_random_values(
    derivation: Derivation, bound: int, known: KnownCurves, sampler: Sampler
) -> bool:
    """Whether the known curves come to explain those at random values of the parameters."""
    plane, k = derivation.plane, derivation.plane.constants
    for _ in range(_QUIET_VALUES):
        at = Specialization(k.gen(), tuple(k(sampler.integer(*_VALUES)) for _ in plane.parameters))
        special = at.of(derivation)
        if special is None or not is_excluded(special, bound, sampler):
            return False
        found = KnownCurves(special)
        if not Prover(special, found, sampler, MAX_SECONDS).settle(bound):
            return False
        for curve in found:
            terms = absolute_factor(curve, sampler).terms
            shape = Shape.of([(0, 0), *terms])
            if shape.degree <= bound and all(at(each) % curve for each in known):
                if search_cost(derivation, shape) <= MAX_SECONDS:
                    LineSearch(derivation, known, sampler).exhaust(shape)
                if all(at(each) % curve for each in known):
                    return False
    return True


def add_probable_curves(
    derivation: Derivation, bound: int, known: KnownCurves, sampler: Sampler
) -> None:
    """Add the curves within the bound. There must be no rational first integral within it."""
    cost, obstacle = line_cost(derivation, bound), "no proof is within reach"
    if cost > _EASY_SECONDS:
        if derivation.plane.parameters and _at_random_values(derivation, bound, known, sampler):
            return
        if not nonzero_curvature(derivation, _MAX_PENCIL_DEGREE, sampler):
            obstacle = _from_fibres(derivation, bound, known, sampler)
            if not obstacle:
                return
    if cost > MAX_SECONDS:
        reach = next(n for n in range(1, bound + 1) if line_cost(derivation, n + 1) > MAX_SECONDS)
        raise Inconclusive(
            f"the curves of degree up to {bound} were not settled: {obstacle}, and the search on "
            f"lines is limited to degree {reach} on this field; try a lower bound",
            bound,
        )
    LineSearch(derivation, known, sampler).exhaust(Shape.up_to(bound))
