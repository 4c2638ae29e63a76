"""HeuristicRationalFirstIntegral (section 5.5 of the paper): Padé-Hermite approximation."""

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.guessing import SPARE_TERMS, ansatz, series_powers, sufficient_order
from .._exact.plane import Terms, graded, monic
from .._exact.series import leaf_through
from .._modular.lifting import lift_confirmed
from .._modular.linalg import Array
from .._modular.places import Place, Reduction
from .._modular.relations import NoRelation
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Scalar, Series

_EXACT_DEGREE = 4


def least_approximant(series: Series, bound: int) -> Terms:
    """The row of least degree in an order basis of (1, y, ..., y^N) with shift (0, 1, ..., N)."""
    column = matrix([[power.polynomial()] for power in series_powers(series, bound)])
    basis = column.minimal_approximant_basis(series.prec(), shifts=list(range(bound + 1)))
    rows = (
        {(i, j): value for j, entry in enumerate(row) for i, value in enumerate(entry) if value}
        for row in basis.rows()
    )
    return monic(min(rows, key=lambda terms: max(map(graded, terms))))


def pade_hermite_guess(
    derivation: Derivation, c: Scalar, bound: int, sampler: Sampler
) -> Terms | None:
    """
    Step 1b of the probabilistic algorithm, from about N^2/2 terms instead of N^2 + 1.

    Over K the other rows of an order basis swell enormously. So, beyond the smallest cases, the
    basis is computed modulo primes and only its least row is lifted.
    """
    plane = derivation.plane
    # A symmetric field makes a series in x^2 or x^3, which carries fewer conditions: hence the 2N.
    order = min(len(ansatz(bound)) + 2 * bound + SPARE_TERMS, sufficient_order(bound))
    series = leaf_through(derivation, c, order)
    if plane.field is QQ and bound <= _EXACT_DEGREE:
        approximant = least_approximant(series, bound)
        return approximant if max(map(sum, approximant)) <= bound else None
    terms = {(i, 0): value for i, value in enumerate(series.list())}
    numerator, denominator = map(Reduction, plane.flatten(terms, {(0, 0): plane.field.one()}))

    def image(place: Place) -> tuple[tuple[int, int], Array]:
        field = GF(place.prime)
        scale = field(int(denominator(place)[0, 0]))
        if not scale:
            raise Unlucky
        series = PowerSeriesRing(field, "x")(numerator(place)[:, 0].tolist(), order) * ~scale
        approximant = least_approximant(series, bound)
        leading = max(approximant, key=graded)
        if sum(leading) > bound:
            raise NoRelation  # an approximant over K would have a non-zero image
        stack = np.zeros((1, bound + 1, bound + 1), dtype=np.int64)
        for (i, j), value in approximant.items():
            stack[0, i, j] = int(value)
        return leading, stack

    try:
        return plane.terms(next(lift_confirmed(plane, image, sampler)))
    except NoRelation:
        return None
