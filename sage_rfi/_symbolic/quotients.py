"""Symbolic expressions as quotients of polynomials in one symbol, without Maxima."""

import operator
from collections.abc import Iterable, Iterator
from typing import Any

from sage.arith.misc import gcd
from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic

Coefficients = list[Symbolic]  # from the constant term


def shortest(*forms: Symbolic) -> Symbolic:
    """The first among the shortest in print."""
    return min(forms, key=lambda each: len(str(each)))


def total(terms: Iterable[Symbolic]) -> Symbolic:
    """The sum, in one step."""
    return SR.zero().add(*terms)


def summands(expression: Symbolic) -> list[Symbolic]:
    """The terms of a sum; anything else is its own only term."""
    return expression.operands() if expression.operator() is add_vararg else [expression]


def factors(expression: Symbolic) -> Iterator[tuple[Symbolic, Symbolic]]:
    """The bases and exponents of a product."""
    for each in expression.operands() if expression.operator() is mul_vararg else [expression]:
        yield tuple(each.operands()) if each.operator() is operator.pow else (each, SR.one())


def content(expression: Symbolic) -> Any:
    """The greatest positive rational that divides the numerical factors of all the terms."""
    numbers = []
    for term in summands(expression):
        found = [f for f, e in factors(term) if f.is_numeric() and (e - 1).is_trivial_zero()]
        numbers += [QQ(found[0].real()), QQ(found[0].imag())] if found else [QQ.one()]
    return gcd(numbers) or QQ.one()


def combination(*terms: tuple[Symbolic, Coefficients]) -> Coefficients:
    """A linear combination of polynomials, without leading zeros."""
    result = [
        SR(sum(scale * each[n] for scale, each in terms if n < len(each)))
        for n in range(max(len(each) for _, each in terms))
    ]
    result = [SR.zero() if each.expand().is_trivial_zero() else each for each in result]
    while result and result[-1].is_trivial_zero():
        result.pop()
    return result


def multiplied(*polynomials: Coefficients) -> Coefficients:
    """The product."""
    result = [SR.one()]
    for polynomial in polynomials:
        result = combination(*((c, [SR.zero()] * n + result) for n, c in enumerate(polynomial)))
    return result


class _NotRational(Exception):
    pass


Denominator = dict[str, tuple[Coefficients, int]]  # factors by their print, with exponents


def _expanded(denominator: Denominator, removed: Denominator) -> Coefficients:
    return multiplied(
        *(
            base
            for key, (base, count) in denominator.items()
            for _ in range(count - removed.get(key, (base, 0))[1])
        )
    )


def _quotient(expression: Symbolic, symbol: Symbolic) -> tuple[Coefficients, Denominator]:
    head, operands = expression.operator(), expression.operands()
    if not expression.has(symbol):
        return [expression], {}
    if head is None:
        return [SR.zero(), SR.one()], {}
    if head is operator.pow and operands[1].is_numeric() and operands[1].is_integer():
        (top, bottom), count = _quotient(operands[0], symbol), int(operands[1])
        if count < 0:
            return multiplied(*[_expanded(bottom, {})] * -count), {str(top): (top, -count)}
        return multiplied(*[top] * count), {k: (f, n * count) for k, (f, n) in bottom.items()}
    if head not in (add_vararg, mul_vararg):
        raise _NotRational
    parts, common = [_quotient(each, symbol) for each in operands], Denominator()
    for _, bottom in parts:
        for key, (base, count) in bottom.items():
            known = common.get(key, (base, 0))[1]
            common[key] = base, known + count if head is mul_vararg else max(known, count)
    if head is mul_vararg:
        return multiplied(*(top for top, _ in parts)), common
    terms = ((SR.one(), multiplied(top, _expanded(common, bottom))) for top, bottom in parts)
    return combination(*terms), common


def as_quotient(expression: Symbolic, symbol: Symbolic) -> tuple[Coefficients, Coefficients] | None:
    """A numerator and a denominator; ``None`` if the expression is not rational in the symbol."""
    try:
        top, bottom = _quotient(expression, symbol)
    except _NotRational:
        return None
    return top, _expanded(bottom, {})


def split_product(expression: Symbolic) -> tuple[Symbolic, Symbolic]:
    """A numerator and a denominator as they stand, with nothing multiplied out."""
    pairs = list(factors(expression))
    below = [e.is_numeric() and e.is_negative() for _, e in pairs]
    top = prod((base**e for (base, e), down in zip(pairs, below) if not down), SR.one())
    return top, prod((base**-e for (base, e), down in zip(pairs, below) if down), SR.one())
