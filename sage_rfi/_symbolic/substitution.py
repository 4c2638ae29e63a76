"""Exact substitution that keeps the branches of roots, which Sage's own may change."""

import operator

from sage.functions.log import exp
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .quotients import split_product
from .samples import Point, agree, evaluator, signed_samples


def _principal_power(base: Symbolic, exponent: Symbolic) -> Symbolic:
    """Sage turns sqrt(1/a) into 1/sqrt(a), which has the other sign for a negative a."""
    power = base**exponent
    if not exponent.is_numeric() or exponent.is_integer() or base.is_trivial_zero():
        return power
    found, principal = map(evaluator, (power, base.power(exponent, hold=True)))
    if all(agree(found(each), principal(each)) for each in signed_samples([base])):
        return power
    if not base.variables():
        return exp(SR(-1).sqrt() * pi * exponent) * (-base) ** exponent
    square = split_product(base)[1] ** 2
    return (base * square) ** exponent / square**exponent


def substituted(expression: Symbolic, point: Point) -> Symbolic:
    """The exact value at the point, with each root on its principal branch."""
    head = expression.operator()
    if head is None or not any(map(expression.has, point)):
        return expression.subs(point) if head is None else expression
    operands = [substituted(each, point) for each in expression.operands()]
    return _principal_power(*operands) if head is operator.pow else head(*operands)
