"""The modular algorithm for invariant curves: it picks the cheapest of three searches."""

from .._exact.derivation import Derivation
from .._modular.relations import MAX_DEGREE
from .._modular.shapes import Shape
from .._rational.modular import modular_pencil
from .._rational.p_curvature import nonzero_curvature
from .._rational.spectrum import MAX_UNKNOWNS, remarkable_fibres, spectrum_size
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .divisor_search import divisor_cost, search_divisors
from .known import KnownCurves
from .line_search import LineSearch, search_cost

_EASY_SECONDS = 0.03  # for one line
_MAX_SECONDS = 200
_MAX_LINE_DEGREE = 30
_CURVATURE_DEGREE = 2000  # above twice the degree of any Darbouxian search
_INTEGRAL_SECONDS = 0.7  # to search for a rational first integral of degree 100


def _line_cost(derivation: Derivation, degree: int) -> float:
    if degree > _MAX_LINE_DEGREE:
        return float("inf")
    return search_cost(derivation, Shape.up_to(degree))


def _reach(derivation: Derivation, seconds: float) -> int:
    """The highest degree, at least 1, for which a line takes no longer."""
    degree = 1
    while _line_cost(derivation, degree + 1) <= seconds:
        degree += 1
    return degree


def _from_fibres(derivation: Derivation, bound: int, known: KnownCurves, sampler: Sampler) -> bool:
    """Use a first integral above the bound, if one is within reach; say whether it was."""
    budget = min(_line_cost(derivation, bound), _MAX_SECONDS)
    degree = min(MAX_DEGREE, int(100 * (budget / _INTEGRAL_SECONDS) ** 0.25))
    pencil = modular_pencil(derivation, degree, sampler, excluded=bound)
    if pencil is None:
        return False
    plane, size = derivation.plane, spectrum_size(*pencil)
    shape = Shape.of([*plane.terms(pencil.P), *plane.terms(pencil.Q)]).for_divisors(bound)
    by_lines = search_cost(derivation, shape)
    by_spectrum = 2e-9 * size**3 if size <= MAX_UNKNOWNS else float("inf")
    if min(by_lines, by_spectrum) > _MAX_SECONDS:
        return False
    if by_lines < by_spectrum:
        LineSearch(derivation, known, sampler).exhaust(shape)
        return True
    # Every other invariant curve is a whole fibre, whose degree exceeds the bound.
    for fibre in remarkable_fibres(*pencil, sampler):
        for curve, _ in fibre.factors:
            known.add(curve)
    return True


def modular_curves(derivation: Derivation, bound: int, sampler: Sampler) -> KnownCurves:
    """
    The invariant curves of absolute degree at most the bound, and perhaps others.

    There must be no rational first integral within the bound.
    """
    known, cost = KnownCurves(derivation), _line_cost(derivation, bound)
    lines = LineSearch(derivation, known, sampler)
    if cost > 2 * _EASY_SECONDS:
        # Where large primes are flat, the small ones with a p-divisor are exactly the bad ones.
        curvature = nonzero_curvature(derivation, _CURVATURE_DEGREE, sampler)
        if curvature is None:
            if _from_fibres(derivation, bound, known, sampler):
                return known
        elif divisor_cost(derivation, bound) < cost:
            lines.exhaust(Shape.up_to(_reach(derivation, _EASY_SECONDS)))
            wide = curvature.place.degree > 1
            if search_divisors(derivation, bound, known, sampler, wide, _MAX_SECONDS):
                return known
    if cost > _MAX_SECONDS:
        raise Inconclusive(
            f"p-divisors do not settle degree {bound} on this field, and the search on lines is "
            f"limited to degree {_reach(derivation, _MAX_SECONDS)} here; try a lower bound",
            bound,
        )
    lines.exhaust(Shape.up_to(bound))
    return known
