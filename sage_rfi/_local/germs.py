"""Polynomials near the origin, as their terms over any field."""

from collections.abc import Callable, Iterable
from math import comb, inf

from .._exact.plane import Terms
from .._runtime.types import Scalar


def order(*polynomials: Terms) -> int:
    """The least total degree in some polynomials that are not all zero."""
    return min(i + j for terms in polynomials for i, j in terms)


def mapped(terms: Terms, function: Callable[[Scalar], Scalar]) -> Terms:
    """The polynomial with an injective map applied to its coefficients."""
    return {monomial: function(value) for monomial, value in terms.items()}


def collected(terms: Iterable[tuple[tuple[int, int], Scalar]]) -> Terms:
    """The sum of terms whose monomials may repeat."""
    total: Terms = {}
    for monomial, value in terms:
        total[monomial] = total[monomial] + value if monomial in total else value
    return {monomial: value for monomial, value in total.items() if value}


def product(first: Terms, second: Terms) -> Terms:
    """The product."""
    return collected(
        ((i + k, j + m), a * b) for (i, j), a in first.items() for (k, m), b in second.items()
    )


def shifted(terms: Terms, centre: tuple[Scalar, Scalar], limit: float = inf) -> Terms:
    """M(x0 + x, y0 + y), up to a total degree."""
    for axis, step in enumerate(centre):
        if step and terms:
            powers = [step**0]
            for _ in range(max(monomial[axis] for monomial in terms)):
                powers.append(powers[-1] * step)
            terms = collected(
                ((e[0], n) if axis else (n, e[1]), comb(e[axis], n) * powers[e[axis] - n] * value)
                for e, value in terms.items()
                for n in range(int(min(e[axis], limit - e[0] * axis)) + 1)
            )
    return {monomial: value for monomial, value in terms.items() if sum(monomial) <= limit}


def over_power(terms: Terms, power: int) -> Terms:
    """The polynomial part of M / x^power."""
    return {(i - power, j): value for (i, j), value in terms.items() if i >= power}


def on_axis(terms: Terms, zero: Scalar) -> list[Scalar]:
    """The coefficients of M(0, y)."""
    top = max((j for i, j in terms if not i), default=0)
    return [terms.get((0, j), zero) for j in range(top + 1)]
