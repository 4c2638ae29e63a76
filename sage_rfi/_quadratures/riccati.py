"""
Riccati equations whose linear equation is that of Airy, Bessel, Kummer or Gauss.

With Y = -w'/(a w), the equation Y' = a Y^2 + b Y + c becomes w'' = p w' - a c w, p = b + a'/a.
Its normal form is v'' = I v. We look for a Moebius coordinate t in which S = t^2 I(t) + 1/4 has
one of the shapes in ``models``. The zeros of a are singular points too, and another choice of Y,
with its pole on another curve, may have fewer of them.
"""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from sage.misc.misc_c import prod

from .._exact.derivation import Derivation
from .._exact.plane import Plane
from .._runtime.types import FlatFraction
from .fractions import (
    coefficients,
    composed,
    deflated,
    lifted,
    partial,
    plane_around,
    symmetry,
)
from .kernels import center_of, is_point, to_infinity
from .models import Solution, model_solutions
from .pieces import Vicinity


class Riccati(NamedTuple):
    """Y' = a Y^2 + b Y + c in x, where Y is y, or 1/(y - section) if there is a section."""

    a: FlatFraction
    b: FlatFraction
    c: FlatFraction
    section: FlatFraction = None

    @property
    def damping(self) -> FlatFraction:
        """The p in w'' = p w' - a c w."""
        return self.b + partial(self.a) / self.a


class Basis(NamedTuple):
    """Two solutions of the linear equation of a Riccati equation."""

    equation: Riccati
    t: FlatFraction
    solutions: list[Solution]


def riccati_equation(derivation: Derivation) -> Riccati | None:
    """The equation dy/dx = B/A, if it is a Riccati equation that is not linear."""
    plane, parts = derivation.plane, coefficients(derivation.B, 1)
    if len(parts) != 3 or not derivation.A or derivation.A.degree(plane.y):
        return None
    return Riccati(*(lifted(plane, each) / derivation.A for each in reversed(parts)))


def _variants(plane: Plane, equation: Riccati) -> Iterator[Riccati]:
    """Also with the pole of Y at 0, or on a curve through the singular points of a fibre."""
    yield equation
    a, b, c, _ = equation
    slope = (a * plane.y + b) * plane.y + c
    top = slope.numerator()
    fibres = [
        composed(lifted(plane, top), center_of(place)).numerator()
        for place, _ in plane.factor(slope.denominator())
        if is_point(place)
    ]
    polynomials = plane.y, *fibres, coefficients(top)[-1], top
    for curve in dict.fromkeys(p for each in polynomials for p, _ in plane.factor(each)):
        if len(parts := coefficients(curve, 1)) == 2:
            h = -lifted(plane, parts[0]) / parts[1]
            if tangency := composed(slope, h, 1) - partial(h):
                yield Riccati(-tangency, -2 * a * h - b, -a, h)


def _coordinates(plane: Plane, invariant: FlatFraction) -> Iterator[tuple[FlatFraction, ...]]:
    """Moebius coordinates t, each with its S."""
    x = lifted(plane, plane.x)
    poles = [place for place, _ in plane.factor(invariant.denominator()) if is_point(place)]
    for point in (None, *poles):
        forward, backward = to_infinity(plane, point)
        moved = composed(invariant, backward) * partial(backward) ** 2
        places = [place for place, _ in plane.factor(moved.denominator())]
        around = [*filter(is_point, places), prod(places, plane.ring.one()), moved.numerator()]
        centers: list[FlatFraction] = []
        for center in (center_of(each) for each in around if plane.degree(each) > 0):
            if center not in centers:
                centers.append(center)
                yield forward - center, x**2 * composed(moved, x + center) + x**0 / 4


def _all_coordinates(plane: Plane, invariant: FlatFraction) -> Iterator[tuple[FlatFraction, ...]]:
    """Then, where S is a function of a power T of t, the Moebius maps of T."""
    first, x = list(_coordinates(plane, invariant)), lifted(plane, plane.x)
    yield from first
    for t, S in first:
        if (n := symmetry(S)) > 1 and (lower := (deflated(S, n) / n**2 - x**0 / 4) / x**2):
            yield from ((composed(u, t**n), each) for u, each in _coordinates(plane, lower))


def _checked(equation: Riccati, t: FlatFraction, solutions: list[Solution]) -> Basis:
    """Find the drifts, and check exactly that each product solves the linear equation."""
    p, slope, result = equation.damping, partial(t) / t, []
    for each in solutions:
        rate = each.power * slope  # z'/z
        first, second = each.equation[0] * rate + partial(rate) / rate, each.equation[1] * rate**2
        drift = (-first + p) / 2
        result.append(each._replace(drift=drift))
        residual = drift.derivative() + drift * (drift - p) + second + equation.a * equation.c
        if residual or drift - result[0].drift - each.exponent * slope:
            raise ArithmeticError("a special solution failed its check; please report this")
    return Basis(equation, t, result)


def conjugate_poles(equation: Riccati) -> FlatFraction | None:
    """The discriminant, if the poles outside K are one conjugate pair."""
    plane, poles = plane_around(equation.a), prod(each.denominator() for each in equation[:3])
    pairs = [coefficients(place) for place, _ in plane.factor(poles) if not is_point(place)]
    if [len(each) for each in pairs] != [3]:
        return None
    c, b, a = pairs[0]
    return lifted(plane, b**2 - 4 * a * c)


def special_basis(equation: Riccati, near: Vicinity) -> Basis | None:
    """Special functions that solve the equation, if we find that it reduces to theirs."""
    plane, options = plane_around(equation.a), []
    x = lifted(plane, plane.x)
    has_point = near.value(x) is not None
    poles = prod(each.denominator() for each in equation[:3])
    for variant in _variants(plane, equation):
        p = variant.damping
        invariant = p**2 / 4 - partial(p) / 2 - variant.a * variant.c
        for t, S in _all_coordinates(plane, invariant) if invariant else ():
            if near.value(t) == inf:
                continue
            if near.sign(t) < 0:
                t, S = -t, composed(S, -x)
            is_regular = has_point and plane.degree(t.numerator().gcd(poles)) < 1
            rank, solutions = model_solutions(S, t, near, is_regular)
            if solutions and not rank:
                return _checked(variant, t, solutions)
            if solutions:
                options.append((rank, variant, t, solutions))
    return _checked(*min(options, key=lambda each: each[0])[1:]) if options else None
