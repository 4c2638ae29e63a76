"""Exact expressions at fixed sample values of their symbols: signs, zeros, and guards."""

import operator
from collections.abc import Callable, Iterable, Iterator
from itertools import cycle
from random import Random

import mpmath
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.operators import add_vararg, mul_vararg

from .._runtime.types import Symbolic
from .numerical import FAILURES, Number, Override, Values, compiled

Point = dict[Symbolic, Symbolic]  # the two variables with their values

BITS = 140
_POINT_BITS = 1000  # a user's point may be very near to a curve
_SIZES = 0.03, 30


def sample(expressions: Iterable[Symbolic], number: int) -> Values:
    """Positive values for the symbols, which depend only on their names."""
    names = {str(v) for each in expressions for v in each.variables()}
    return {name: mpmath.mpf(Random(f"{name} {number}").uniform(0.3, 1.9)) for name in names}


def signed_samples(expressions: list[Symbolic]) -> Iterator[Values]:
    """Four or eight samples. Among up to seven symbols, any two take all four pairs of signs."""
    names = sorted(sample(expressions, 0))
    count, masks = (4, (1, 2, 3)) if len(names) <= 3 else (8, (1, 2, 4, 7, 3, 5, 6))
    for number in range(count):
        values = sample(expressions, number)
        yield {
            name: (-1) ** bin(number & mask).count("1") * values[name]
            for name, mask in zip(names, cycle(masks))
        }


def evaluator(expression: Symbolic, override: Override | None = None) -> Callable[..., Number]:
    """A function of the values and the precision, which gives ``None`` for no finite value."""
    function = compiled(expression, override=override)

    def finite_value(values: Values, bits: int = BITS) -> Number:
        with mpmath.workprec(bits):
            try:
                value = function(values)
            except FAILURES:
                return None
            return value if abs(value) < mpmath.inf else None

    return finite_value


def value_of(expression: Symbolic, values: Values, bits: int = BITS) -> Number:
    """The value, or ``None`` if there is no finite one."""
    return evaluator(expression)(values, bits)


def agree(first: Number, second: Number) -> bool:
    """Whether two values exist and are equal up to rounding errors."""
    if first is None or second is None:
        return False
    return bool(abs(first - second) <= 1e-15 * abs(first) + 1e-25)


def at(point: Point, values: Values, bits: int = BITS) -> Values:
    """The values, with those of the point for the variables."""
    return values | {str(v): value_of(each, values, bits) for v, each in point.items()}


def vanishes(expression: Symbolic, point: Point | None = None) -> bool:
    """
    Whether the expression is zero at the point, for all values of the other symbols. This is
    exact for numbers in radicals; anything else that does not cancel is judged numerically.
    """
    try:
        expression = expression.subs(point or {}).expand()
    except (ArithmeticError, ValueError):  # a pole
        return False
    if expression.is_numeric():
        return bool(expression.is_trivial_zero())
    if _is_in_radicals(expression):
        return not QQbar(expression)
    return is_zero_at(expression, sample([expression], 0), _POINT_BITS if point else BITS)


def _is_in_radicals(expression: Symbolic) -> bool:
    head, operands = expression.operator(), expression.operands()
    if head is operator.pow:
        is_root = operands[1].is_numeric() and operands[1].pyobject() in QQ
        return is_root and _is_in_radicals(operands[0])
    if head in (add_vararg, mul_vararg):
        return all(map(_is_in_radicals, operands))
    return bool(expression.is_numeric())


def is_zero_at(expression: Symbolic, values: Values, bits: int = BITS) -> bool:
    """Rounding errors change with the precision, so a value that stays the same is not zero."""
    function = evaluator(expression)
    for each in (60, bits):
        rough, fine = function(values, each), function(values, 2 * each)
        if rough is None or fine is None or abs(fine) > abs(fine - rough) * 2**20:
            return False
    return True


def _plain_values(expression: Symbolic, point: Point) -> Iterator[Number]:
    """Those at the point, with each other symbol in turn small and large."""
    free = [each for each in expression.variables() if str(each) not in map(str, point)]
    values = sample([*free, *point.values()], 0)
    scaled = (values | {name: values[name] * size} for name in sorted(values) for size in _SIZES)
    function = evaluator(expression)
    return (function(at(point, each)) for each in (values, *scaled))


def _is_real(value: Number) -> bool:
    return value is not None and abs(value.imag) <= 1e-25 * abs(value)


def is_real_at(expression: Symbolic, point: Point) -> bool:
    """Whether it is real at the point, for one positive value of each symbol."""
    value = next(_plain_values(expression, point))
    return value is None or abs(value.imag) <= 1e-25 * (1 + abs(value))


def is_plainly_real(expression: Symbolic, point: Point) -> bool:
    """Whether it seems to be real at the point for positive symbols."""
    return all(_is_real(each) for each in _plain_values(expression, point) if each is not None)


def plain_sign(expression: Symbolic, point: Point | None = None) -> int:
    """1 or -1 if that seems to be the sign at the point for positive symbols, and otherwise 0."""
    values = _plain_values(expression, point or {})
    signs = {int(mpmath.sign(each.real)) if _is_real(each) else 0 for each in values}
    return signs.pop() if len(signs) == 1 else 0
