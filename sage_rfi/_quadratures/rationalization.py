"""Elementary primitives, where a new coordinate makes an algebraic factor rational."""

from collections.abc import Iterator
from math import lcm
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.euclid import inverse_modulo
from .._exact.plane import Plane
from .._exact.swell import tamed
from .._liouvillian.closed_forms import primitive
from .._runtime.types import FlatFraction
from .fractions import (
    Powers,
    as_rational,
    coefficients,
    composed,
    involves,
    lifted,
    partial,
    product,
    square_root_up_to_constant,
)
from .hyperexponential import rational_ratio
from .pieces import ClosedForm, Radical, Vicinity

_MAX_INDEX = 24  # beyond, the logarithms need a large field, and 2F1 is shorter


class Chart(NamedTuple):
    """
    The coordinate ``axis`` is ``old`` and the root z of the radicand is ``root``, as functions of
    a new coordinate s in its place. Conversely s = (a + b z)/(c + d z).
    """

    radicand: FlatFraction
    index_of_root: int
    power: int
    axis: int
    old: FlatFraction
    root: FlatFraction
    moebius: tuple[FlatFraction, ...]


def _by_the_root(plane: Plane, exponents: dict, axis: int, near: Vicinity) -> Iterator[Chart]:
    """The root itself is a coordinate if the radicand has degree one."""
    variable, index = plane.ring.gen(axis), lcm(*(int(e.denominator()) for e in exponents.values()))
    first = next((e for curve, e in exponents.items() if curve.degree(variable)), None)
    if first is None or first.denominator() != index or index > _MAX_INDEX:
        return
    power = int(first.numerator()) % index
    orders = {p: int(e * index) * pow(power, -1, index) % index for p, e in exponents.items()}
    moving = [curve for curve in orders if curve.degree(variable)]
    orders.update({curve: orders[curve] - index for curve in moving[1:]})
    if sum(abs(orders[p]) * p.degree(variable) for p in moving) != len(moving) or len(moving) > 2:
        return
    m = product(plane, orders.items())
    m *= near.sign(m)
    (a, b), (c, d) = (
        [*coefficients(each, axis), 0][:2] for each in (m.numerator(), m.denominator())
    )
    s, one = lifted(plane, variable), lifted(plane, 1)
    old = (c * s**index - a) / (b - d * s**index)
    yield Chart(m, index, power, axis, old, s, (0 * one, one, one, 0 * one))


def _by_euler(plane: Plane, exponents: dict, axis: int, near: Vicinity) -> Iterator[Chart]:
    """Euler's substitutions. The radicand matters only up to a constant, which gives a point."""
    m = product(plane, ((curve, 1) for curve in exponents))
    parts = [lifted(plane, each) / m.denominator() for each in coefficients(m.numerator(), axis)]
    if len(parts) != 3 or any(each.denominator() != 2 for each in exponents.values()):
        return
    s, one, shift = lifted(plane, plane.ring.gen(axis)), lifted(plane, 1), parts[1] / parts[2] / 2
    lead, apex = parts[2], parts[0] - parts[2] * shift**2
    charts = []
    if square_root_up_to_constant(lead) is not None:
        old, root = ((s**2 + sign * apex / lead) / (2 * s) for sign in (-1, 1))
        charts.append(
            Chart(m / lead, 2, 1, axis, old - shift, root, (s + shift, one, one, 0 * one))
        )
    if square_root_up_to_constant(apex) is not None:
        bottom = 1 - lead / apex * s**2
        old, root = 2 * s / bottom, 2 / bottom - 1
        charts.append(
            Chart(m / apex, 2, 1, axis, old - shift, root, (s + shift, 0 * one, one, one))
        )
    yield from sorted(charts, key=lambda chart: -near.sign(chart.radicand))


def rational_chart(plane: Plane, powers: Powers, near: Vicinity) -> Chart | None:
    """Coordinates in which a product of powers, not all of them integers, is rational."""
    exponents = {curve: as_rational(exponent) for curve, exponent in powers.items()}
    if None in exponents.values():
        return None
    exponents = {curve: each for curve, each in exponents.items() if each.denominator() > 1}
    charts = (
        chart
        for route in (_by_the_root, _by_euler)
        for axis in (0, 1)
        for chart in route(plane, exponents, axis, near)
    )
    return next(charts, None)


def _in_old_coordinates(plane: Plane, chart: Chart, function: FlatFraction) -> FlatFraction:
    """The coefficient of z^power in a function of the new coordinates."""
    ring = PolynomialRing(function.parent(), plane.name("z"))
    modulus = ring.gen() ** chart.index_of_root - chart.radicand
    a, b, c, d = chart.moebius
    s = tamed(ring([a, b]) * inverse_modulo(ring([c, d]), modulus) % modulus)
    values = []
    for polynomial in (function.numerator(), function.denominator()):
        values.append(ring.zero())
        for each in reversed(coefficients(polynomial, chart.axis)):
            values[-1] = tamed((values[-1] * s + ring([each])) % modulus)
    return tamed(values[0] * inverse_modulo(values[1], modulus) % modulus)[chart.power]


def elementary_primitive(
    plane: Plane, powers: Powers, form: tuple[FlatFraction, FlatFraction], chart: Chart
) -> ClosedForm:
    """The primitive of the closed form M dx + N dy times a product of powers."""
    m, index, power, axis, old, root, (a, b, c, d) = chart
    exponent = lifted(plane, power) / index
    weight = rational_ratio(plane, [(m, exponent)], powers)

    def moved(function: FlatFraction) -> FlatFraction:
        return composed(function, old, axis)

    def in_chart(pair: list[FlatFraction]) -> list[FlatFraction]:
        parts = [moved(each) * root**power for each in pair]
        return [parts[axis] * partial(old, n) + (0 if n == axis else parts[n]) for n in (0, 1)]

    scaled = [each / weight for each in form]
    rational, logarithms = primitive(plane, *in_chart(scaled))
    H = _in_old_coordinates(plane, chart, rational)
    drift = moved(H) * root**power - rational
    s = (moved(a) + moved(b) * root) / (moved(c) + moved(d) * root)
    if (
        root**index != moved(m)
        or s != plane.ring.gen(axis)
        or (drift and (involves(drift, 0) or involves(drift, 1)))
    ):
        raise ArithmeticError("a substitution failed its check; please report this")
    gradient = tuple(scaled[n] - partial(H, n) - exponent * H * partial(m, n) / m for n in (0, 1))
    piece = Radical(m, index, power, axis, chart.moebius, logarithms, gradient, weight)
    return ClosedForm(H * weight, [piece] if logarithms else [])
