"""
Limit cycles, found numerically.

A cycle surrounds an equilibrium that is no saddle, so it crosses a ray from there. We look for the
places on that ray where orbits stop returning farther out and start returning farther in.
"""

from cmath import phase
from collections.abc import Iterator
from itertools import pairwise
from math import tau
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from .._families.center_family import FIRST_INTEGRAL
from .._local import kinds
from .floats import Flow
from .orbits import FINE_STEP, REACH, Integrator
from .singular import Equilibrium
from .window import Point, Window

_RADII = np.geomspace(0.004, REACH, 18)
_NOISE = 2e-6  # a displacement that the errors of integration could cause
_REFINEMENTS = 7  # towards an orbit that does not return
_LONGEST_STEP = 0.05
_MAX_SEARCHES = 8
_MAX_TURNING = 2 * tau  # of the tangent in one lap; along a cycle it turns once


class Cycle(NamedTuple):
    """``points`` are the user's x and y, as two arrays."""

    points: tuple[Any, Any]
    is_stable: bool

    def spans(self, point: Point) -> bool:
        """Whether a point lies in the box around it."""
        return all(each.min() < value < each.max() for each, value in zip(self.points, point))


class _NoReturn(Exception):
    pass


class _Ray:
    """The horizontal ray to the right of a position."""

    def __init__(self, integrator: Integrator, origin: complex) -> None:
        self._integrator, self._origin = integrator, origin

    def lap(self, radius: float, sense: int, longest: float = _LONGEST_STEP) -> list[complex]:
        """The orbit until it has gone once around, or has fallen into the origin."""
        origin, angle, turning = self._origin, 0.0, 0.0
        path = [origin + radius]
        for z, solver in self._integrator.steps(path[0], sense, longest):
            if solver is None:
                path.append(z)
                break
            angle += phase((z - origin) / (path[-1] - origin))
            if abs(angle) >= tau:
                piece = solver.dense_output()
                times = solver.t_old, solver.t
                if (piece(times[0])[1] - origin.imag) * (z.imag - origin.imag) < 0:
                    z = complex(*piece(brentq(lambda t: piece(t)[1] - origin.imag, *times)))  # noqa: B023
                return [*path, z]
            if len(path) > 1:
                turning += phase((z - path[-1]) / (path[-1] - path[-2]))
                if abs(turning) > _MAX_TURNING:  # it winds around something else
                    raise _NoReturn
            path.append(z)
        if path[-1] == origin:
            return path
        raise _NoReturn

    def displacement(self, radius: float, first: int = 1) -> float:
        """Positive if orbits move outwards; from a lap backwards if none returns forwards."""
        try:
            return first * ((self.lap(radius, first)[-1] - self._origin).real - radius)
        except _NoReturn:
            return -first * ((self.lap(radius, -first)[-1] - self._origin).real - radius)

    def _trend(self, radius: float) -> float | None:
        try:
            return self.displacement(radius)
        except _NoReturn:
            return None

    def _samples(self) -> Iterator[tuple[float, float | None]]:
        inner, known = 0.0, None
        for radius in _RADII.tolist():
            if known and radius < inner + known:
                continue  # the last lap passed over it, so no cycle does
            trend = self._trend(radius)
            if trend is None and known is not None:  # a cycle may lie just inside a loop
                outer = radius
                for _ in range(_REFINEMENTS):
                    middle = (inner + outer) / 2
                    if (value := self._trend(middle)) is None:
                        outer = middle
                    else:
                        inner = middle
                        yield middle, value
            yield radius, trend
            inner, known = radius, trend

    def cycles(self) -> Iterator[tuple[Any, bool]]:
        """Closed paths, and whether they attract."""
        samples = (each for each in self._samples() if each[1] is None or abs(each[1]) > _NOISE)
        for (inner, before), (outer, after) in pairwise(samples):
            if before is None or after is None or before * after > 0:
                continue
            sense = 1 if before > 0 else -1  # in which the cycle attracts
            try:
                radius = brentq(self.displacement, inner, outer, (sense,), xtol=1e-7)
                path = self.lap(radius, sense, FINE_STEP)
            except (_NoReturn, ValueError):
                continue
            if abs(path[-1] - path[0]) < 1e-5:  # and not a jump across a separatrix
                yield np.array([*path[:-1], path[0]]), sense > 0


def limit_cycles(flow: Flow, window: Window, equilibria: list[Equilibrium]) -> list[Cycle]:
    """Those that are found in and near the window."""
    is_integrable = any(each.remark == FIRST_INTEGRAL for each in equilibria)
    if is_integrable or not flow.may_have_limit_cycles(REACH):
        return []
    # A cycle may pass a saddle closer than the eye can tell.
    integrator = Integrator(
        flow, window, [each for each in equilibria if each.kind != kinds.SADDLE]
    )
    found: list[tuple[Any, bool]] = []
    middle = complex(window.width, window.height) / 2
    inside = (each for each in equilibria if each.kind not in (kinds.SADDLE, kinds.SADDLE_NODE))
    origins = sorted(
        (window.position(each.point) for each in inside), key=lambda z: abs(z - middle)
    )
    for origin in origins[:_MAX_SEARCHES]:
        for path, is_stable in _Ray(integrator, origin).cycles():
            # One around several equilibria is found from each of them.
            others = (other for other, stability in found if stability == is_stable)
            if all(abs(other - path[0]).min() > FINE_STEP for other in others):
                found.append((path, is_stable))
    return [Cycle(window.coordinates(path), is_stable) for path, is_stable in found]
