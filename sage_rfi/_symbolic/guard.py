"""
A numerical look at a finished expression.

The exact checks are on the algebraic data. They cannot see a branch that Sage changed when it
multiplied out a power, or a formula that is 0/0 at the user's point.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import mpmath

from .._runtime.types import Symbolic
from .numerical import Evaluator, Number, Values
from .samples import BITS, Point, at, is_zero_at, sample, value_of

Field = dict[Symbolic, Symbolic]  # the two variables with their components

_QUADRANTS = (1, 1), (-1, 1), (1, -1), (-1, -1)
_STEP = 2.0**-30  # from the user's point


def _frozen(expression: Symbolic) -> Evaluator | None:
    """The identities hold for any value of an integral, and its path may not reach the sample."""
    is_integral = getattr(expression.operator(), "KIND", None) == "quadrature"
    return (lambda _values: mpmath.mpf(_STEP)) if is_integral else None


def _cancel(terms: list[Symbolic], values_to: Callable[[int], Values]) -> bool | None:
    """Whether two terms cancel, if they have values. Rounding errors get a second chance."""
    for bits in (BITS, 5 * BITS):
        values = values_to(bits)
        if None in values.values():
            return None
        first, second = (value_of(each, values, bits, _frozen) for each in terms)
        if first is None or second is None:
            return None
        with mpmath.workprec(bits):
            if abs(first + second) <= 1e-15 * abs(first):
                return True
            if bits > BITS and max(abs(first), abs(second)) < mpmath.eps**0.8:
                return True  # as on a horizontal line
    return False


def _verdict(outcomes: Iterable[bool | None]) -> bool:
    found = [each for each in outcomes if each is not None]
    return len(found) > 1 and all(found)


def _agree(first: Number, second: Number) -> bool:
    return bool(abs(first - second) <= 1e-15 * abs(first) + 1e-25)


def _places(expressions: list[Symbolic], field: Field, point: Point | None) -> Iterator[Values]:
    """Beside the point, or in all quadrants; with parameters of both signs."""
    symbols = [*expressions, *field, *field.values(), *(point or {}).values()]
    for number, signs in enumerate(_QUADRANTS):
        values = sample(symbols, number, signs=number > 1)
        centre = at(point, values) if point else {}
        with mpmath.workprec(BITS):
            for name, sign in zip(map(str, field), signs):
                offset = sign * abs(values[name])
                values[name] = (centre[name] or 0) + _STEP * offset if point else offset
        yield values


def is_defined(expression: Symbolic, point: Point) -> bool:
    """Whether the expression has a value at the point."""
    values = sample([expression, *point.values()], 0)
    found = (value_of(expression, at(point, values, bits), bits) for bits in (BITS, 15 * BITS))
    return any(each is not None for each in found)


def is_first_integral(F: Symbolic, field: Field, point: Point | None) -> bool:
    """Whether F is defined, not constant, and annihilated; with a point, near that."""
    if point and not is_defined(F, point):
        return False
    terms = [F.derivative(variable) * component for variable, component in field.items()]
    places = list(_places([F], field, point))
    if all(is_zero_at(F.derivative(each), places[0]) for each in field):
        return False
    return _verdict(_cancel(terms, partial(_fixed, values)) for values in places)


def _fixed(values: Values, _bits: int) -> Values:
    return values


def is_solution(solution: Symbolic, field: Field, point: Point | None) -> bool:
    """Whether y = solution satisfies dy/dx = B/A, and passes through the point."""
    (x, A), (y, B) = field.items()
    places = list(_places([solution], field, point))
    for start in (at(point, values) for values in places) if point else ():
        value, expected = value_of(solution, start), start[str(y)]
        if expected is not None and (value is None or not _agree(value, expected)):
            return False
    terms = [A * solution.derivative(x), -B]

    def on_the_curve(values: Values, bits: int) -> Values:
        return values | {str(y): value_of(solution, values, bits, _frozen)}

    return _verdict(_cancel(terms, partial(on_the_curve, values)) for values in places)
