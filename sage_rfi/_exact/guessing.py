"""GuessMinimalPolynomial (section 5.3 of the paper)."""

from .._runtime.types import Series
from .elimination import Rows, first_dependency
from .plane import Monomial, Terms
from .series import truncated

# With no more equations than unknowns there is always a solution, and it means nothing.
SPARE_TERMS = 3


def ansatz(bound: int) -> list[Monomial]:
    """The monomials of degree at most the bound, by increasing degree in y."""
    return [(i, j) for j in range(bound + 1) for i in range(bound + 1 - j)]


def sufficient_order(bound: int) -> int:
    """The paper's N^2 + 1 terms, or more where those leave a kernel every time."""
    return max(bound**2 + 1, len(ansatz(bound)) + SPARE_TERMS)


def series_powers(series: Series, bound: int) -> list[Series]:
    """1, y, ..., y^bound, to the precision of y."""
    powers = [series.parent().one()]
    for _ in range(bound):
        powers.append(truncated(powers[-1] * series, series.prec()))
    return powers


def guessing_columns(series: Series, bound: int) -> Rows:
    """The coefficients of x^i y(x)^j for each monomial of the ansatz."""
    order, zero = series.prec(), series.base_ring().zero()
    powers = [power.padded_list(order) for power in series_powers(series, bound)]
    return [([zero] * i + powers[j])[:order] for i, j in ansatz(bound)]


def minimal_solution(series: Series, bound: int) -> Terms | None:
    """
    The M with M(x, series) = 0 to the series' precision that has the least degree in y, then in x.

    If the series is algebraic of degree N and has N^2 + 1 terms, every solution is a multiple of
    its minimal polynomial. So this one is the minimal polynomial, and needs no primitive part.
    """
    solution = first_dependency(series.base_ring(), guessing_columns(series, bound))
    if solution is None:
        return None
    return {monomial: value for monomial, value in zip(ansatz(bound), solution) if value}
