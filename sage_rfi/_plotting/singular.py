"""The real points and curves on which a vector field vanishes."""

from typing import Any

from .._bridge.system import GivenField, System
from .._exact.plane import height_in_bits
from .curves import Curve
from .floats import rounded
from .window import Point, Window
from .zeros import real_zeros


def singular_curve(system: System) -> Curve:
    """The common factor of the components."""
    return Curve(system.frame, system.derivation.common_factor, "singular points")


def isolated_singular_points(given: GivenField, window: Window | None) -> list[Point]:
    """Those of the reduced field, and the points, such as x^2 + y^2 = 0, of the common factor."""
    system = given.system
    frame, plane = system.frame, system.plane
    points = real_zeros(frame, list(system.flat), window)
    for M in singular_curve(system).factors:
        points += real_zeros(frame, [M, M.derivative(plane.x), M.derivative(plane.y)], window)
    denominator = rounded(frame, given.denominator, 64 + height_in_bits(given.denominator)).dict()

    def is_pole(x: float, y: float) -> bool:
        terms = [c * c.parent()(x) ** i * c.parent()(y) ** j for (i, j), c in denominator.items()]
        return bool(abs(sum(terms)) <= 1e-12 * max(map(abs, terms)))

    return sorted({point for point in points if not is_pole(*point)})


def centres_and_foci(system: System, points: list[Point]) -> list[Point]:
    """The singular points at which the eigenvalues are not real."""
    jacobian = [each.derivative(v) for each in system.flat for v in system.plane.ring.gens()]
    entries = [rounded(system.frame, each, 64 + height_in_bits(each)).dict() for each in jacobian]

    def value(terms: Any, x: float, y: float) -> Any:
        return sum(c * c.parent()(x) ** i * c.parent()(y) ** j for (i, j), c in terms.items())

    def rotates(point: Point) -> bool:
        a, b, c, d = (value(each, *point) for each in entries)
        return bool((a - d) ** 2 < -3.999 * b * c)  # rounding must not make a double root complex

    return list(filter(rotates, points))
