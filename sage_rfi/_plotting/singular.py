"""The real points and curves on which a vector field vanishes, and its poles."""

from math import prod
from typing import Any, NamedTuple

import numpy as np

from .._bridge.system import GivenField, System
from .._exact.plane import height_in_bits
from .._local import kinds
from .._local.equilibria import RealEquilibria
from .._local.resolution import TooCostly
from .._queries.equilibria import Classifier
from .._queries.real_fields import real_field
from .._runtime.types import Flat
from .curves import Curve
from .floats import rounded
from .window import LARGEST, Point, Window
from .zeros import real_zeros

UNCLASSIFIED = "not classified"

_MAX_EXACT_SIZE = 6000  # of the resultant: a dense field of degree 6
_FEW_POINTS = 16  # by Bézout's bound; then even long coefficients cost little
_CLEARLY = 1e-6  # a share of the largest entry of the linear part that is no rounding error


class Equilibrium(NamedTuple):
    """``linear`` is a positive multiple of the matrix of the linear part."""

    point: Point
    kind: str
    linear: Any

    @property
    def rotates(self) -> bool:
        """Whether nearby orbits turn around it."""
        return self.kind in (kinds.CENTER, kinds.CENTER_OR_FOCUS, *kinds.FOCI.values())


def singular_curve(system: System) -> Curve:
    """The common factor of the components."""
    return Curve(system.frame, system.derivation.common_factor, "singular points")


def pole_curve(given: GivenField) -> Curve:
    """The denominator."""
    return Curve(given.system.frame, given.denominator, "poles")


def _matrix(entries: list[Any]) -> Any:
    largest = max(map(abs, entries)) or 1
    return np.array([float(each / largest) for each in entries]).reshape(2, 2)


def _exact(given: GivenField) -> list[Equilibrium]:
    given, place = real_field(given)
    found, classify = [], Classifier(given)
    for germ, above in RealEquilibria(*given.system.flat, given.denominator, place).isolated():
        x, y = map(above.approximation, germ.point.centre)
        if max(abs(x), abs(y)) < LARGEST:
            linear = _matrix([above.approximation(each) for each in germ.linear])
            kind = classify(germ, above.sign)[0] or UNCLASSIFIED
            found.append(Equilibrium((float(x), float(y)), kind, linear))
    return found


def _clear_kind(linear: Any) -> str:
    """That of a matrix in floats, if rounding cannot have changed it."""
    trace, determinant = np.trace(linear), np.linalg.det(linear)
    if determinant < -_CLEARLY:
        return kinds.SADDLE
    discriminant = trace**2 - 4 * determinant
    if min(determinant, abs(trace), abs(discriminant)) < _CLEARLY:
        return UNCLASSIFIED
    return (kinds.FOCI if discriminant < 0 else kinds.NODES)[1 if trace > 0 else -1]


def _approximate(given: GivenField, window: Window | None) -> list[Equilibrium]:
    system = given.system
    frame, plane = system.frame, system.plane
    points = real_zeros(frame, list(system.flat), window)
    for M in singular_curve(system).factors:
        points += real_zeros(frame, [M, M.derivative(plane.x), M.derivative(plane.y)], window)

    def value(polynomial: Flat, x: float, y: float) -> Any:
        """Zero where the terms cancel."""
        precise = rounded(frame, polynomial, 64 + height_in_bits(polynomial))
        reals = precise.base_ring()
        terms = [c * reals(x) ** i * reals(y) ** j for (i, j), c in precise.dict().items()]
        return sum(terms) if terms and abs(sum(terms)) > 1e-10 * max(map(abs, terms)) else reals(0)

    found, jacobian = [], [each.derivative(v) for each in system.flat for v in plane.ring.gens()]
    for point in set(points):
        if divisor := value(given.denominator, *point):
            linear = _matrix([value(each, *point) / divisor for each in jacobian])
            found.append(Equilibrium(point, _clear_kind(linear), linear))
    return found


def isolated_equilibria(given: GivenField, window: Window | None) -> list[Equilibrium]:
    """All of them; or, where exact points are too costly, those that floats find in the window."""
    derivation = given.system.derivation
    degrees = map(derivation.plane.degree, (derivation.A, derivation.B))
    try:
        if prod(degrees) > _FEW_POINTS and derivation.resultant_size() > _MAX_EXACT_SIZE:
            raise TooCostly
        found = _exact(given)
    except TooCostly:
        found = _approximate(given, window)
    return sorted(found, key=lambda each: each.point)
