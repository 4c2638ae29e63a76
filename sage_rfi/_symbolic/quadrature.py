"""The function F with dF = R (A dy - B dx), for an integrating factor R that is not rational."""

from collections.abc import Sequence
from itertools import chain, count, islice, product
from typing import Any

from sage.misc.misc_c import prod

from .._exact.derivation import Derivation
from .._exact.series import small_integers
from .._liouvillian.closed_forms import (
    Primitive,
    hermite_reduction,
    logarithmic_derivative,
    swapped,
)
from .._runtime.types import Flat, Symbolic
from .antiderivatives import antiderivative
from .inert_integral import inert_integral
from .writer import Writer


def _base_point(writer: Writer, log_R: Primitive, poles: Flat) -> tuple[int, ...]:
    """A small integer point where R is regular and, if possible, its bases are positive."""
    ring = poles.parent()
    bases = [each.norm for each in log_R.logarithms]

    def values(point: tuple[int, ...]) -> list[Any]:
        substitution = dict(zip(ring.gens(), map(ring, point)))
        return [each.subs(substitution) for each in (poles, log_R.rational.denominator(), *bases)]

    def negatives(point: tuple[int, ...]) -> int:
        return sum(not writer.is_positive(value) for value in values(point)[2:])

    for size in count(7):
        grid = product(islice(small_integers(), size), repeat=2)
        if regular := [point for point in grid if all(values(point))]:
            break
    return min(regular, key=lambda point: (negatives(point), sum(map(abs, point))))


def _unevaluated(gradient: dict[Symbolic, Symbolic], start: Sequence[int]) -> Symbolic:
    groups = ((f, v, a, v) for (v, f), a in zip(gradient.items(), start))
    return inert_integral(*chain(*groups))


def _separated(
    derivation: Derivation, log_R: Primitive, axis: int
) -> tuple[Primitive, Any, Any] | None:
    """
    If R is a function phi of one variable times a rational function, then log(phi) and rational
    H and r with F = phi H + integral(phi r), where r depends on that variable alone.
    """
    plane = derivation.plane
    variable, other = plane.ring.gen(axis), plane.ring.gen(1 - axis)
    mixed = [each for each in log_R.logarithms if each.norm.degree(other)]
    exponents = [each.argument.extension.rational(each.coefficient) for each in mixed]
    if log_R.rational.derivative(other) or any(e is None or e.denominator() > 1 for e in exponents):
        return None
    log_phi = Primitive(log_R.rational, [e for e in log_R.logarithms if not e.norm.degree(other)])
    fractions = plane.ring.fraction_field()
    factor = prod((fractions(e.norm) ** int(n) for e, n in zip(mixed, exponents)), fractions.one())
    gradient = -factor * derivation.B, factor * derivation.A
    if axis == 0:
        H, _ = hermite_reduction(plane, gradient[1])
    else:
        H = swapped(plane, hermite_reduction(plane, swapped(plane, gradient[0]))[0])
    growth = log_phi.rational.derivative(variable)
    growth += sum(logarithmic_derivative(plane, each, axis) for each in log_phi.logarithms)
    r = gradient[axis] - H.derivative(variable) - growth * H
    is_exact = H.derivative(other) == gradient[1 - axis] and not r.derivative(other)
    return (log_phi, H, r) if is_exact else None


def quadrature(
    derivation: Derivation, log_R: Primitive, writer: Writer, evaluate: bool
) -> Symbolic:
    """F, with as few integral signs as we can; ``evaluate`` lets Sage try to remove them."""
    symbols, plane = (writer.x, writer.y), derivation.plane

    def integrated(gradient: dict[Symbolic, Symbolic], start: Sequence[int]) -> Symbolic:
        value = antiderivative(gradient) if evaluate else None
        return _unevaluated(gradient, start) if value is None else value

    for axis, symbol in enumerate(symbols):
        if (parts := _separated(derivation, log_R, axis)) is not None:
            log_phi, H, r = parts
            phi, start = (
                writer.exponential(log_phi),
                _base_point(writer, log_phi, r.denominator())[axis],
            )
            rest = integrated({symbol: phi * writer.fraction(r)}, [start]) if r else 0
            return phi * writer.fraction(H) + rest

    R, fractions = writer.exponential(log_R), plane.ring.fraction_field()
    gradient = (R * writer.fraction(fractions(each)) for each in (-derivation.B, derivation.A))
    return integrated(dict(zip(symbols, gradient)), _base_point(writer, log_R, plane.ring.one()))
