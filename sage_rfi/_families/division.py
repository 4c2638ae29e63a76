"""Polynomials in x and y, the first two variables, at the generic point of a prime ideal."""

from itertools import count
from math import prod

from .._exact.plane import Terms, graded
from .._runtime.types import Flat, Ring
from .budget import Budget
from .ideals import Basis, normal_form
from .space import by_monomials
from .strata import size, weight


def joined(terms: Terms, ring: Ring) -> Flat:
    """Undo ``by_monomials``."""
    x, y = ring.gens()[:2]
    return sum((value * x**i * y**j for (i, j), value in terms.items()), ring.zero())


def leading_coefficient(polynomial: Flat) -> Flat:
    """That of the largest monomial in x and y."""
    terms = by_monomials(polynomial)
    return terms[max(terms, key=graded)]


def pseudo_division(
    dividends: list[Flat], divisor: Flat, prime: Basis, budget: Budget
) -> tuple[list[Flat], list[Flat]]:
    """
    The quotients, and the coefficients of all the remainders, once the dividends are multiplied by
    one power of the divisor's leading coefficient. The divisor is in normal form.
    """
    ring, terms = divisor.parent(), by_monomials(divisor)
    (x, y), (a, b) = ring.gens()[:2], max(terms, key=graded)
    lead = terms[a, b]
    rests = [normal_form(each, prime) for each in dividends]
    quotients = [ring.zero()] * len(rests)
    top = max((i + j for each in rests for i, j in by_monomials(each)), default=0)
    for i, j in ((i, n - i) for n in range(top, -1, -1) for i in range(n - b, a - 1, -1)):
        heads = [each.coefficient({x: i, y: j}) * x ** (i - a) * y ** (j - b) for each in rests]
        if any(heads):
            products = sum(map(size, heads)) * weight(divisor)
            budget.spend(300 + products + weight(lead) * sum(map(weight, rests)))
            quotients = [normal_form(lead * q + head, prime) for q, head in zip(quotients, heads)]
            rests = [normal_form(lead * r - head * divisor, prime) for r, head in zip(rests, heads)]
    return quotients, [value for each in rests for value in by_monomials(each).values()]


def cancelled(
    polynomials: list[Flat], divisor: Flat, prime: Basis, budget: Budget
) -> tuple[list[Flat], list[Flat]]:
    """Polynomials, not all zero, divided as often as they all can be; and the remainders then."""
    while True:
        quotients, remainders = pseudo_division(polynomials, divisor, prime, budget)
        if remainders:
            return polynomials, remainders
        polynomials = quotients


def have_common_factor(first: Flat, second: Flat, prime: Basis, budget: Budget) -> bool:
    """Whether two non-zero polynomials in normal form share a curve."""
    x, y = first.parent().gens()[:2]
    budget.spend(1000 + 20 * (weight(first) + weight(second)))
    if not {x, y}.isdisjoint(first.gcd(second).variables()):
        return True
    return bool(prime) and any(
        _resultant_vanishes(first, second, *pair, prime, budget) for pair in ((x, y), (y, x))
    )


def _resultant_vanishes(
    first: Flat, second: Flat, variable: Flat, other: Flat, prime: Basis, budget: Budget
) -> bool:
    """It is a polynomial in the other variable, so enough of its values decide."""
    m, n = first.degree(variable), second.degree(variable)
    if not (m and n):
        return False
    bezout = prod(max(map(sum, by_monomials(each))) for each in (first, second))
    needed = min(bezout, m * second.degree(other) + n * first.degree(other)) + 1
    for value in count(2):
        f, g = (each.subs({other: each.parent()(value)}) for each in (first, second))
        if (f.degree(variable), g.degree(variable)) == (m, n):
            budget.spend(5000 + 2 * m * n * weight(f) * weight(g))
            if normal_form(f.resultant(g, variable), prime):
                return False
            if not (needed := needed - 1):
                break
    return True
