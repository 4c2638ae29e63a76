"""Single orbits, followed accurately by SciPy: separatrices, and those through given points."""

from collections import deque
from collections.abc import Iterator
from math import hypot
from typing import Any

import numpy as np
from scipy.integrate import LSODA

from .._local import kinds
from .contours import runs
from .floats import Flow
from .singular import Equilibrium
from .streamlines import Ink
from .window import Point, Window, finite_number

REACH = 3.0  # an orbit is given up this far outside the window
FINE_STEP = 0.004
_ARRIVED = 1e-3  # at an equilibrium
_MAX_STEPS = 4000
_MAX_LENGTH = 12.0
_CROWDED, _CROWDED_LENGTH = 0.005, 0.3  # a gap between turns, and how far it is borne
_OFFSET = 2e-4  # from a saddle to the start of a separatrix


class Integrator:
    """
    Orbits by arc length on paper, which end at the given equilibria. LSODA follows them, since
    relaxation oscillations are stiff.
    """

    def __init__(self, flow: Flow, window: Window, equilibria: list[Equilibrium]) -> None:
        self.flow, self.window = flow, window
        self.rests = [window.position(each.point) for each in equilibria]

    def _passed(self, before: complex, z: complex) -> complex | None:
        """The equilibrium that a step runs into. At unit speed it could well run through."""
        step = z - before
        for rest in self.rests:
            share = min(1.0, ((rest - before) / step).real)
            if share > 0 and abs(before + share * step - rest) < _ARRIVED:
                return rest
        return None

    def steps(self, start: complex, sense: int, longest: float) -> Iterator[tuple[complex, Any]]:
        """Positions, until a pole or far away; each with the solver, or ``None`` at rest."""
        flow, side = self.flow, self.flow.side(start)
        if not abs(flow(start)) > 0:  # an equilibrium, a pole, or an overflow
            return
        sense *= flow.sign(start)

        def velocity(_: float, state: Any) -> tuple[float, float]:
            direction = sense * flow.reduced(complex(*state.tolist()))
            return direction.real, direction.imag

        state, before = [start.real, start.imag], start
        solver = LSODA(velocity, 0, state, np.inf, max_step=longest, rtol=1e-8, atol=1e-9)
        for _ in range(_MAX_STEPS):
            solver.step()
            z = complex(*solver.y.tolist())
            if solver.status != "running" or not abs(z - before) > 0 or flow.side(z) != side:
                return
            if (rest := self._passed(before, z)) is not None:
                yield rest, None
                return
            yield z, solver
            if not self.window.contains(z, -REACH):
                return
            before = z

    def half_orbit(self, start: complex, sense: int) -> Any:
        """The path in one direction, until it closes or its turns would run together."""
        path, ink, apart = [start], Ink(_CROWDED), 0.0
        recent: deque[tuple[float, complex]] = deque()  # too near along the path to count as ink
        for z, solver in self.steps(start, sense, 5 * FINE_STEP):
            if solver is None:
                return np.array([*path, z])
            piece = [z]
            if (count := int(solver.step_size / FINE_STEP)) and self.window.contains(z, -0.05):
                times = np.linspace(solver.t_old, solver.t, count + 2)[1:]
                piece = (np.array([1, 1j]) @ solver.dense_output()(times)).tolist()
            path += piece
            recent.extend((solver.t, each) for each in piece)
            while recent[0][0] < solver.t - 4 * _CROWDED:
                ink.add([recent.popleft()[1]])
            if not ink.is_near(z, _CROWDED):
                apart = solver.t
            if solver.t > min(_MAX_LENGTH, apart + _CROWDED_LENGTH):
                break
        return np.array(path)


def visible(window: Window, paths: list[Any]) -> list[Any]:
    """The pieces of paths within the frame."""
    pieces = []
    for path in paths:
        inside = window.contains(path)
        pieces += runs(window.clipped(path), inside[1:] | inside[:-1])
    return pieces


def _departures(saddle: Equilibrium, window: Window) -> Iterator[tuple[complex, int]]:
    """Offsets on paper from which separatrices start, each with its direction of time."""
    values, vectors = np.linalg.eig(saddle.linear)
    strong = int(np.argmax(abs(values)))
    for n in range(2):
        run, rise = vectors[:, n].real / window.units
        along = complex(run, rise) / hypot(run, rise)
        sense = int(np.sign(values[strong].real)) * (1 if n == strong else -1)
        # The flow on a center manifold is so slow that rounding would hide it any closer.
        offset = _OFFSET if abs(values[n]) > 1e-9 else 25 * _OFFSET
        yield from ((offset * along, sense), (-offset * along, sense))


def separatrices(integrator: Integrator, equilibria: list[Equilibrium]) -> list[Any]:
    """The four of each saddle, and the three of each saddle-node. A connection is drawn once."""
    window, paths = integrator.window, list[Any]()
    for saddle in equilibria:
        z = window.position(saddle.point)
        if saddle.kind not in (kinds.SADDLE, kinds.SADDLE_NODE) or not window.contains(z, -REACH):
            continue
        for offset, sense in _departures(saddle, window):
            ends = (path[-2] - z for path in paths if len(path) > 2 and path[-1] == z)
            if any((end / offset).real > 0.9 * abs(end / offset) for end in ends):
                continue
            path = np.concatenate([[z], integrator.half_orbit(z + offset, sense)])
            if abs(path - z).max() > 2 * abs(offset):  # else it is the node's side of a saddle-node
                paths.append(path)
    return visible(window, paths)


def read_points(value: Any) -> list[Point]:
    """The points through which orbits are wanted: one pair, or a list of them."""
    if value is None:
        return []

    def is_pair(each: Any) -> bool:
        return np.iterable(each) and not isinstance(each, str) and len(list(each)) == 2

    points = list(value) if np.iterable(value) else [value]
    if is_pair(value) and not any(map(is_pair, points)):
        points = [value]
    if not all(map(is_pair, points)):
        raise ValueError(f"orbits must be a list of points (x, y), not {value!r}")
    name = "each coordinate in orbits"
    return [(finite_number(x, name), finite_number(y, name)) for x, y in points]


def orbit_through(integrator: Integrator, point: Point) -> list[Any]:
    """The visible pieces of the whole orbit, forwards and backwards."""
    z = integrator.window.position(point)
    forward = integrator.half_orbit(z, 1)
    away = np.maximum.accumulate(abs(forward - z) > 2 * FINE_STEP)
    is_closed = (abs(forward[away] - z) < FINE_STEP).any()
    backward = forward[:1] if is_closed else integrator.half_orbit(z, -1)
    return visible(integrator.window, [np.concatenate([backward[:0:-1], forward])])
