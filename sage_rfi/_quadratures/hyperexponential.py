"""Functions with a rational logarithmic derivative. Each is given by its logarithm."""

from .._exact.plane import Plane
from .._liouvillian.closed_forms import Primitive, logarithmic_derivative
from .._runtime.types import FlatFraction
from .fractions import Powers, as_integer, constant, divisor, lifted, partial, product


def growth(plane: Plane, logarithm: Primitive, axis: int = 0) -> FlatFraction:
    """The logarithmic derivative in x (axis 0) or y (axis 1)."""
    result = partial(logarithm.rational, axis)
    for each in logarithm.logarithms:
        if each.argument.extension.degree > 1:
            result += logarithmic_derivative(plane, each, axis)
        else:
            slope = each.norm.derivative(plane.ring.gen(axis))
            result += constant(plane, each.coefficient) * slope / each.norm
    return result


def powers_of(plane: Plane, logarithm: Primitive) -> Powers | None:
    """The exponents of the curves; ``None`` if conjugate curves have different ones."""
    if any(each.argument.extension.degree > 1 for each in logarithm.logarithms):
        return None
    return {each.norm: constant(plane, each.coefficient) for each in logarithm.logarithms}


def without_rational_factor(plane: Plane, logarithm: Primitive) -> tuple[Primitive, FlatFraction]:
    """The function without its integer powers, and the product of those."""
    kept, orders = [], []
    for each in logarithm.logarithms:
        exponent = each.argument.extension.rational(each.coefficient)
        if exponent is not None and exponent.denominator() == 1:
            orders.append((each.norm, int(exponent)))
        else:
            kept.append(each)
    return Primitive(logarithm.rational, kept), product(plane, orders)


def rational_ratio(
    plane: Plane, factors: list[tuple[FlatFraction, FlatFraction]], powers: Powers
) -> FlatFraction | None:
    """A product of powers of quotients, over ``powers``, up to a constant; if that is rational."""
    exponents = {curve: -exponent for curve, exponent in powers.items()}
    for base, exponent in factors:
        for curve, order in divisor(base).items():
            exponents[curve] = exponents.get(curve, lifted(plane, 0)) + order * exponent
    orders = {curve: n for curve, e in exponents.items() if (n := as_integer(e)) is not None}
    return product(plane, orders.items()) if len(orders) == len(exponents) else None
