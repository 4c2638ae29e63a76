"""Exact expressions at fixed sample values of their symbols: signs, zeros, and guards."""

from collections.abc import Iterable, Iterator
from random import Random

import mpmath

from .._runtime.types import Symbolic
from .numerical import FAILURES, Number, Override, Values, compiled

Point = dict[Symbolic, Symbolic]  # the two variables with their values

BITS = 140
_SIZES = 0.03, 30


def sample(expressions: Iterable[Symbolic], number: int, signs: bool = False) -> Values:
    """Values for the symbols, which depend only on their names; positive unless ``signs``."""
    values = {}
    for name in {str(v) for each in expressions for v in each.variables()}:
        random = Random(f"{name} {number}")
        values[name] = mpmath.mpf(random.uniform(0.3, 1.9))
        if signs and random.random() < 0.5:
            values[name] *= -1
    return values


def value_of(
    expression: Symbolic, values: Values, bits: int = BITS, override: Override | None = None
) -> Number:
    """The value, or ``None`` if there is no finite one."""
    with mpmath.workprec(bits):
        try:
            value = compiled(expression, override=override)(values)
        except FAILURES:
            return None
        return value if abs(value) < mpmath.inf else None


def at(point: Point, values: Values, bits: int = BITS) -> Values:
    """The values, with those of the point for the variables."""
    return values | {str(v): value_of(each, values, bits) for v, each in point.items()}


def vanishes(expression: Symbolic, point: Point | None = None) -> bool:
    """Whether the expression is zero at the point, for all values of the other symbols."""
    try:
        expression = expression.subs(point or {}).expand()
    except (ArithmeticError, ValueError):  # a pole
        return False
    if expression.is_numeric():
        return bool(expression.is_trivial_zero())
    return is_zero_at(expression, sample([expression], 0))


def is_zero_at(expression: Symbolic, values: Values) -> bool:
    """Rounding errors change with the precision, so a value that stays the same is not zero."""
    for bits in (60, 1000):
        rough, fine = (value_of(expression, values, each) for each in (bits, 2 * bits))
        if rough is None or fine is None or abs(fine) > abs(fine - rough) * 2**20:
            return False
    return True


def _plain_values(expression: Symbolic, point: Point) -> Iterator[Number]:
    """Those at the point, with each other symbol in turn small and large."""
    free = [each for each in expression.variables() if str(each) not in map(str, point)]
    values = sample([*free, *point.values()], 0)
    scaled = (values | {name: values[name] * size} for name in sorted(values) for size in _SIZES)
    return (value_of(expression, at(point, each)) for each in (values, *scaled))


def _is_real(value: Number) -> bool:
    return value is not None and abs(value.imag) <= 1e-25 * abs(value)


def is_plainly_real(expression: Symbolic, point: Point) -> bool:
    """Whether it seems to be real at the point for positive symbols."""
    return all(_is_real(each) for each in _plain_values(expression, point) if each is not None)


def plain_sign(expression: Symbolic, point: Point | None = None) -> int:
    """1 or -1 if that seems to be the sign at the point for positive symbols, and otherwise 0."""
    values = _plain_values(expression, point or {})
    signs = {int(mpmath.sign(each.real)) if _is_real(each) else 0 for each in values}
    return signs.pop() if len(signs) == 1 else 0
