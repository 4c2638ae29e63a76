"""
A numerical look at a finished expression.

The exact checks are on the algebraic data. They cannot see a branch that Sage changed when it
multiplied out a power, or a formula that is 0/0 at the user's point.
"""

from collections.abc import Callable, Iterator

import mpmath

from .._runtime.types import Symbolic
from .numerical import Evaluator, Values
from .samples import BITS, Point, agree, at, evaluator, is_zero_at, sample, signed_samples

Field = dict[Symbolic, Symbolic]  # the two variables with their components

_STEP = 2.0**-30  # from the user's point


def _frozen(expression: Symbolic) -> Evaluator | None:
    """The identities hold for any value of an integral, and its path may not reach the sample."""
    is_integral = getattr(expression.operator(), "KIND", None) == "quadrature"
    return (lambda _values: mpmath.mpf(_STEP)) if is_integral else None


def _cancel(
    terms: list[Symbolic], places: list[Values], completed: Callable[[Values, int], Values]
) -> bool:
    """Whether two terms cancel wherever they have values, which must be at two places at least."""
    functions = [evaluator(each, _frozen) for each in terms]

    def outcome(place: Values) -> bool | None:
        for bits in (BITS, 5 * BITS):  # rounding errors get a second chance
            values = completed(place, bits)
            if None in values.values():
                return None
            first, second = (each(values, bits) for each in functions)
            if first is None or second is None:
                return None
            with mpmath.workprec(bits):
                if abs(first + second) <= 1e-15 * abs(first):
                    return True
                if bits > BITS and max(abs(first), abs(second)) < mpmath.eps**0.8:
                    return True  # as on a horizontal line
        return False

    found = [each for each in map(outcome, places) if each is not None]
    return len(found) > 1 and all(found)


def _places(expression: Symbolic, field: Field, point: Point | None) -> Iterator[Values]:
    """Beside the point, or in all quadrants; with parameters of both signs."""
    for values in signed_samples([expression, *field, *field.values(), *(point or {}).values()]):
        if point:
            centre = at(point, values)
            with mpmath.workprec(BITS):
                values |= {z: (centre[z] or 0) + _STEP * values[z] for z in map(str, field)}
        yield values


def is_defined(expression: Symbolic, point: Point) -> bool:
    """Whether the expression has a value at the point."""
    values, function = sample([expression, *point.values()], 0), evaluator(expression)
    return any(function(at(point, values, bits), bits) is not None for bits in (BITS, 15 * BITS))


def is_first_integral(F: Symbolic, field: Field, point: Point | None) -> bool:
    """Whether F is defined, not constant, and annihilated; with a point, near that."""
    if point and not is_defined(F, point):
        return False
    gradient, places = [F.derivative(each) for each in field], list(_places(F, field, point))
    if all(is_zero_at(each, places[0]) for each in reversed(gradient)):
        return False
    terms = [slope * component for slope, component in zip(gradient, field.values())]
    return _cancel(terms, places, lambda values, _bits: values)


def holds_at(left: Symbolic, right: Symbolic, point: Point) -> bool:
    """Whether the two sides agree at the point, where the left one has a value."""
    sides, symbols = [evaluator(each) for each in (left, right)], [*point.values()]
    symbols += [
        v for each in (left, right) for v in each.variables() if str(v) not in map(str, point)
    ]

    def outcome(values: Values, bits: int) -> bool:
        expected = sides[0](start := at(point, values, bits), bits)
        return expected is None or agree(expected, sides[1](start, bits))

    samples = signed_samples(symbols) if any(each.variables() for each in symbols) else [{}]
    return all(outcome(each, BITS) or outcome(each, 5 * BITS) for each in samples)


def is_solution(solution: Symbolic, field: Field, point: Point | None) -> bool:
    """Whether y = solution satisfies dy/dx = B/A, and passes through the point."""
    (x, A), (y, B) = field.items()
    if point and not holds_at(y, solution, point):
        return False
    function = evaluator(solution, _frozen)

    def on_the_curve(values: Values, bits: int) -> Values:
        return values | {str(y): function(values, bits)}

    places = list(_places(solution, field, point))
    return _cancel([A * solution.derivative(x), -B], places, on_the_curve)
