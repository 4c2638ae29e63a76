"""The modular algorithm for invariant curves: it picks the cheapest of three searches."""

from .._errors import Inconclusive
from .._exact.derivation import Derivation
from .._modular.sampling import Sampler
from .._modular.shapes import Shape
from .._rational.modular import modular_pencil
from .._rational.spectrum import MAX_UNKNOWNS, remarkable_fibres, spectrum_size
from .divisor_search import divisor_cost, search_divisors
from .known import KnownCurves
from .line_search import LineSearch, search_cost

_EASY_SECONDS = 0.03  # for one line
_MAX_SECONDS = 200
_INTEGRAL_DEGREE = 60  # beyond it, the spectrum is usually out of reach
_MAX_LINE_DEGREE = 30


def modular_curves(derivation: Derivation, bound: int, sampler: Sampler) -> KnownCurves:
    """
    The invariant curves of absolute degree at most the bound, and perhaps others.

    There must be no rational first integral within the bound.
    """
    known = KnownCurves(derivation)
    lines = LineSearch(derivation, known, sampler)

    def line_cost(degree: int) -> float:
        too_high = degree > _MAX_LINE_DEGREE
        return float("inf") if too_high else search_cost(derivation, Shape.up_to(degree))

    if line_cost(bound) > 2 * _EASY_SECONDS:
        pencil = modular_pencil(derivation, _INTEGRAL_DEGREE, sampler, excluded=bound)
        if pencil is not None:
            size = spectrum_size(*pencil)
            if size <= MAX_UNKNOWNS and size**3 * 1e-9 < line_cost(bound):
                # Every other invariant curve is a whole fibre, whose degree exceeds the bound.
                for fibre in remarkable_fibres(*pencil, sampler):
                    for curve, _ in fibre.factors:
                        known.add(curve)
                return known
        elif divisor_cost(derivation, bound) < line_cost(bound):
            easy = 1
            while line_cost(easy + 1) <= _EASY_SECONDS:
                easy += 1
            lines.exhaust(Shape.up_to(easy))
            if search_divisors(derivation, bound, known, sampler, _MAX_SECONDS):
                return known

    if line_cost(bound) > _MAX_SECONDS:
        reach = max(n for n in range(1, _MAX_LINE_DEGREE) if n == 1 or line_cost(n) <= _MAX_SECONDS)
        raise Inconclusive(
            f"p-divisors do not settle degree {bound} on this field, and the other methods are "
            f"limited to degree {reach} here; try a lower bound",
            bound,
        )
    lines.exhaust(Shape.up_to(bound))
    return known
