"""The public face of the paper's GuessMinimalPolynomial."""

from typing import Any

from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.power_series_ring_element import PowerSeries

from .._bridge.frame import enter, names_in
from .._exact.guessing import SPARE_TERMS, ansatz, minimal_solution, sufficient_order
from .._exact.plane import fresh_name, monic
from .._parsing.arguments import natural_number
from .._runtime.errors import Inconclusive
from .._runtime.isolation import isolated

_MAX_DEGREE = 60


def guess_minimal_polynomial(series: Any, degree_bound: Any) -> Any:
    r"""
    Guess the minimal polynomial of a power series.

    INPUT:

    - ``series`` -- a power series over an exact field of characteristic zero. A polynomial, or
      a series of infinite precision, is read as exact.
    - ``degree_bound`` -- a bound `N \le 60` on the total degree

    OUTPUT:

    The irreducible `M(x, y)` of degree at most `N` that vanishes on the series to its full
    precision and has the least degree in `y`, with leading coefficient 1. If the series is
    algebraic of degree at most `N` and has `N^2 + 1` terms, this is its minimal polynomial.
    ``None`` proves that no series with these first terms is algebraic of degree at most `N`.

    With too few terms to tell, about `(N + 1)(N + 2)/2`, :class:`Inconclusive` is raised.

    ALGORITHM:

    Undetermined coefficients and an echelon form, as in section 5.3 of [BCCW]_.

    EXAMPLES::

        sage: from sage_rfi import guess_minimal_polynomial
        sage: S.<x> = PowerSeriesRing(QQ)
        sage: guess_minimal_polynomial(S([catalan_number(n) for n in range(20)], 20), 4)
        x*y^2 - y + 1
        sage: guess_minimal_polynomial(x.exp(30), 5) is None
        True
    """
    bound = natural_number(degree_bound, "the degree bound")
    if not isinstance(series, PowerSeries | Polynomial):
        raise TypeError(f"expected a power series in one variable, not {type(series).__name__}")
    field = series.base_ring()
    if field.characteristic() or not field.is_exact():
        raise ValueError(f"the coefficients must be exact, of characteristic zero; got {field}")
    if bound > _MAX_DEGREE:
        raise ValueError(f"the degree bound is limited to {_MAX_DEGREE}")
    name = series.parent().variable_name()
    names = name, fresh_name("y", (name, *names_in(field)))
    ring = PolynomialRing(field.fraction_field(), 2, names)
    precision = series.prec()
    if precision == float("inf"):
        precision = sufficient_order(bound) + bound * max(0, series.degree())

    with isolated():
        polynomial = ring({(n, 0): value for n, value in enumerate(series.list())})
        frame, (terms,) = enter(ring.gens(), [polynomial])
        plane = frame.plane
        coefficients = [terms.get((n, 0), 0) for n in range(len(series.list()))]
        known = PowerSeriesRing(plane.field, name)(coefficients, precision)
        solution = minimal_solution(known, bound) if precision else {}
        if solution is None:
            return None
        unknowns = len(ansatz(bound))
        if precision >= max(unknowns, min(unknowns + SPARE_TERMS, bound**2 + 1)):
            factors = plane.factor(plane.flatten(solution)[0])
            if [power for _, power in factors] == [1]:
                return frame.polynomial(monic(solution))
            if precision > bound**2:  # the least solution would be the minimal polynomial
                return None
    raise Inconclusive(
        f"{precision} terms are too few to tell for degree {bound}, and nothing was proved; "
        f"give {sufficient_order(bound)} terms, or a lower bound"
    )
