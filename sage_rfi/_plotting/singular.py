"""The real points and curves on which a vector field vanishes, and its poles."""

from math import prod
from typing import Any, NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .._bridge.system import GivenField, System
from .._exact.plane import height_in_bits
from .._local import kinds
from .._local.charts import TooCostly
from .._local.equilibria import RealEquilibria
from .._local.real_curves import MAX_FIELD_WORK
from .._queries.equilibria import Classifier
from .._queries.real_fields import real_field
from .curves import Curve
from .floats import rounded
from .window import LARGEST, Point, Window
from .zeros import MAX_RESULTANT_SIZE, real_zeros

UNCLASSIFIED = "not classified"

_MAX_EXACT_SIZE = 6000  # of the resultant: a dense field of degree 6
_FEW_POINTS = 16  # by Bézout's bound; then even long coefficients cost little
_SMALL_FIELD_WORK = 10**5  # beyond those, the points must have small number fields
_STEADY = 1e-3  # the change of the linear part in a step of Newton's method, at a simple zero
_CLEARLY = 1e-6  # a share of the largest entry of the linear part that is no rounding error


class Equilibrium(NamedTuple):
    """
    ``linear`` is a positive multiple of the matrix of the linear part, and ``remark`` is what
    decided the kind of a linear center.
    """

    point: Point
    kind: str
    linear: Any
    remark: str = ""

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


def _exact(given: GivenField, limit: int) -> list[Equilibrium]:
    given, place = real_field(given)
    found, classify = [], Classifier(given)
    equilibria = RealEquilibria(*given.system.flat, given.denominator, place)
    for germ, above in list(equilibria.isolated(limit)):
        x, y = map(above.approximation, germ.point.centre)
        if max(abs(x), abs(y)) < LARGEST:
            linear = _matrix([above.approximation(each) for each in germ.linear])
            kind, remark = classify(germ, above.sign)
            found.append(Equilibrium((float(x), float(y)), kind or UNCLASSIFIED, linear, remark))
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


def _simple_jacobian(field: list[Any], point: Point) -> Any:
    """
    The Jacobian of multiprecision polynomials at an approximate zero, or zero unless that zero is
    simple. Beside a multiple one, it is small but can look like any matrix.
    """
    ring = field[0].parent()
    jacobian = matrix(ring, [each.gradient() for each in field])
    start = vector(ring.base_ring(), point)
    here = jacobian(*start)
    if here.determinant():
        inverse = here.adjugate() / here.determinant()
        there = jacobian(*(start - inverse * vector([each(*start) for each in field])))
        if max(map(abs, (inverse * (there - here)).list())) < _STEADY:
            return there
    return 0 * here


def _approximate(given: GivenField, window: Window | None) -> list[Equilibrium]:
    system = given.system
    frame, plane = system.frame, system.plane
    points = real_zeros(frame, list(system.flat), window)
    for M in singular_curve(system).factors:
        points += real_zeros(frame, [M, M.derivative(plane.x), M.derivative(plane.y)], window)
    flat = *system.flat, given.denominator
    bits = 128 + 64 * max(map(plane.degree, flat)) + height_in_bits(*flat)
    *field, denominator = (rounded(frame, each, bits) for each in flat)
    found = []
    for point in set(points):
        x, y = map(denominator.base_ring(), point)
        terms = [c * x**i * y**j for (i, j), c in denominator.dict().items()]
        if abs(sum(terms)) > 1e-10 * max(map(abs, terms)):  # else it is on a pole
            linear = _matrix((_simple_jacobian(field, point) / sum(terms)).list())
            found.append(Equilibrium(point, _clear_kind(linear), linear))
    return found


def isolated_equilibria(given: GivenField, window: Window | None) -> list[Equilibrium]:
    """All of them; or, where exact points are too costly, those that floats find in the window."""
    derivation = given.system.derivation
    degrees = map(derivation.plane.degree, (derivation.A, derivation.B))
    size = derivation.resultant_size()
    is_small = prod(degrees) <= _FEW_POINTS or size <= _MAX_EXACT_SIZE
    try:
        if not is_small and size > MAX_RESULTANT_SIZE:
            raise TooCostly
        found = _exact(given, MAX_FIELD_WORK if is_small else _SMALL_FIELD_WORK)
    except TooCostly:
        found = _approximate(given, window)
    return sorted(found, key=lambda each: each.point)
