"""Collect an equation in its derivatives, and solve for them."""

from collections.abc import Sequence
from typing import NamedTuple

from .._runtime.types import Flat, Ring
from .evaluation import FlatRing
from .field import Field, field_from
from .tree import Node


class LinearForm(NamedTuple):
    """The equation as given is (slopes . derivatives + rest)/(divisor * cleared) = 0."""

    slopes: list[Flat]
    rest: Flat
    divisor: Flat  # free of the variables
    cleared: Flat


def linear_form(node: Node, derivatives: Sequence[str], flat: FlatRing) -> LinearForm:
    top, bottom = flat.evaluate(node)
    symbols = [flat.symbols[name] for name in derivatives]
    is_linear = all(bottom.degree(symbol) == 0 for symbol in symbols)
    ((top, bottom),), cleared = flat.clear_denominators([(top, bottom)])
    slopes = [top.derivative(symbol) for symbol in symbols]
    if not is_linear or any(slope.degree(symbol) > 0 for slope in slopes for symbol in symbols):
        raise ValueError(f"the equation must be linear in {' and '.join(derivatives)}")
    if not any(slopes):
        raise ValueError(
            f"the equation has no derivative {derivatives[-1]} once its terms are collected"
        )
    rest = top - sum(slope * symbol for slope, symbol in zip(slopes, symbols, strict=True))
    return LinearForm(slopes, rest, bottom, cleared)


def field_of_equation(form: LinearForm, unknown: str, ring: Ring, flat: FlatRing) -> Field:
    """Return (slope, -rest) for the equation slope y' + rest = 0, in the order of the variables."""
    components = [(form.slopes[0], form.divisor), (-form.rest, form.divisor)]
    if unknown == flat.variables[0]:
        components.reverse()
    return field_from(components, form.cleared, ring, flat)


def field_of_system(first: LinearForm, second: LinearForm, ring: Ring, flat: FlatRing) -> Field:
    (a, b), e, (c, d), f = first.slopes, first.rest, second.slopes, second.rest
    if not (determinant := a * d - b * c):
        x, y = flat.variables
        raise ValueError(f"the system cannot be solved for {x}' and {y}'")
    quotients = [(b * f - d * e, determinant), (c * e - a * f, determinant)]
    return field_from(*flat.clear_denominators(quotients), ring, flat)
