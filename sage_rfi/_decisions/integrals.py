"""
The dispatcher for first integrals of the four kinds.

The poles of G lie on invariant curves and on A = 0. So once the curves are known, only its
numerator is unknown, and one linear equation excludes a high bound far sooner than a search.
"""

from functools import cache

import numpy as np

from .._darboux.known import KnownCurves
from .._exact.derivation import Derivation
from .._liouvillian.kinds import RATIONAL, Integral, equation_of, slope_numerators
from .._liouvillian.search import simplest_integral
from .._modular import bivariate
from .._modular.linalg import Array
from .._modular.places import Place, Reduction, random_place
from .._rational.absolute import absolute_degree
from .._rational.cofactor_kernel import cofactor_kernel
from .._rational.products import PowerProduct, multiplied_out
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Patience, Sampler, Unlucky
from .._runtime.types import Flat
from .completeness import CHEAP_SECONDS, Prover
from .rational import decide

_DIRECT_DEGREE = 30
_MAX_NUMERATOR_DEGREE = 450

Powers = list[tuple[Flat, int]]


def _product(powers: Powers, place: Place) -> Array:
    result = np.ones((1, 1), dtype=np.int64)
    for polynomial, exponent in powers:
        image = Reduction(polynomial)(place)
        for _ in range(exponent):
            result = bivariate.multiply(result, image, place.prime)
    return result


def _has_no_numerator(
    derivation: Derivation, kind: str, bound: int, poles: Powers, sampler: Sampler
) -> bool:
    """Whether no G = P/(A^w M) solves its equation, where M is the product of the poles."""
    plane, A, (weight, order) = derivation.plane, derivation.A, equation_of(kind)
    slopes = slope_numerators(derivation, order or 1)
    cofactor = weight * (derivation(A) - slopes[1])
    cofactor += A * sum(n * (derivation(curve) // curve) for curve, n in poles)
    degree = bound + weight * plane.degree(A) + sum(n * plane.degree(each) for each, n in poles)
    if degree > _MAX_NUMERATOR_DEGREE:
        return False
    patience = Patience()
    while True:
        with patience:
            place = random_place(plane, sampler)
            first, second, third = (
                Reduction(e)(place) for e in (A * A, A * derivation.B, cofactor)
            )
            if not first.any():
                raise Unlucky
            source = _product([(slopes[order], 1), *poles], place) if order else None
            if source is not None and not source.any():
                return False
            shape = (degree + 1, degree + 1)
            return not len(
                cofactor_kernel(first, second, third, degree, shape, place.prime, sampler, source)
            )


def _possible_poles(derivation: Derivation, bound: int, sampler: Sampler) -> Powers | None:
    known = KnownCurves(derivation)
    if not Prover(derivation, known, sampler, CHEAP_SECONDS).settle(bound):
        return None
    return [(curve, bound // absolute_degree(curve, sampler)) for curve in known]


def integral_within(
    derivation: Derivation, bound: int, kinds: tuple[str, ...], sampler: Sampler
) -> Integral | None:
    """The same as :func:`simplest_integral`, with the shortcuts that pay at a high bound."""
    if bound <= _DIRECT_DEGREE:
        return simplest_integral(derivation, bound, kinds, sampler)
    rational = decide(derivation, bound, sampler)
    if isinstance(rational, PowerProduct):
        degree, rational = rational.degree, multiplied_out(derivation, rational)
        if rational is None:
            raise Inconclusive(
                f"there is a rational first integral of degree {degree}, which is too large to "
                f"multiply out; call rational_first_integral(factored=True), or lower the bound",
                degree - 1,
            )
    if rational is not None:
        return Integral(RATIONAL, *rational)
    poles = cache(lambda: _possible_poles(derivation, bound, sampler))
    for kind in kinds[1:]:
        if integral := simplest_integral(derivation, _DIRECT_DEGREE, (kind,), sampler):
            return integral
        known = poles()
        if known is not None and _has_no_numerator(derivation, kind, bound, known, sampler):
            continue
        if integral := simplest_integral(derivation, bound, (kind,), sampler):
            return integral
    return None
