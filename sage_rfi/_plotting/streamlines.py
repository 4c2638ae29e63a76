"""
Evenly spaced orbits, after Jobard and Lefer: each starts beside an earlier one and ends when it
comes too close to another. Matplotlib's own are uneven and cannot make room for other curves.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from typing import Any

import numpy as np

from .floats import Flow
from .window import Window

_STEP = 0.004
_SMALLEST_STEP = _STEP / 64
_STRAIGHT = 0.99  # the cosine of the largest turn within one step
_MAX_STEPS = 5000
_CLOSEST = 0.3  # of the spacing
_ARROW_SPACING = 0.45
_ARROW_CLEARANCE = 0.05


class Ink:
    """What has been drawn, in cells for quick look-up."""

    def __init__(self, reach: float) -> None:
        self._reach = reach
        self._cells: dict[tuple[int, int], list[complex]] = defaultdict(list)

    def add(self, positions: Iterable[complex]) -> None:
        for z in positions:
            self._cells[int(z.real // self._reach), int(z.imag // self._reach)].append(z)

    def is_near(self, z: complex, distance: float) -> bool:
        """Whether there is ink within a distance."""
        reach, cells = self._reach, self._cells
        rows = range(int((z.imag - distance) // reach), int((z.imag + distance) // reach) + 1)
        for i in range(int((z.real - distance) // reach), int((z.real + distance) // reach) + 1):
            for j in rows:
                for other in cells.get((i, j), ()):
                    if abs(z - other) < distance:
                        return True
        return False


def _arc_lengths(path: Any) -> Any:
    return np.concatenate([[0], np.cumsum(abs(np.diff(path)))])


def _resampled(path: Any, spacing: float) -> list[complex]:
    lengths = _arc_lengths(path)
    return list(np.interp(np.arange(0, lengths[-1], spacing), lengths, path).tolist())


class _Tracer:
    def __init__(self, flow: Flow, window: Window, spacing: float) -> None:
        self._flow, self._window, self._gap = flow, window, _CLOSEST * spacing
        self.ink = Ink(spacing)

    def _advance(self, z: complex, step: float) -> complex | None:
        """One Runge-Kutta step, shortened in bends; ``None`` at a singular point."""
        first = self._flow(z)
        while abs(step) >= _SMALLEST_STEP:
            second = self._flow(z + step / 2 * first)
            third = self._flow(z + step / 2 * second)
            fourth = self._flow(z + step * third)
            back = first.conjugate()
            if (second * back).real > _STRAIGHT and (fourth * back).real > _STRAIGHT:
                return complex(z + step / 6 * (first + 2 * second + 2 * third + fourth))
            step /= 2
        return None

    def _half(self, seed: complex, step: float, own: Ink) -> list[complex]:
        """The orbit in one direction; it ends with the seed again if it is closed."""
        path, length = [seed], 0.0
        recent: deque[tuple[float, complex]] = deque()  # too near along the path to count as ink
        heading, side = self._flow(seed), self._flow.side(seed)
        while len(path) < _MAX_STEPS and (z := self._advance(path[-1], step)) is not None:
            if not self._window.contains(z):
                path.append(complex(self._window.clipped(z)))
                break
            if self._flow.side(z) != side or self.ink.is_near(z, self._gap):
                break
            length += abs(z - path[-1])
            offset = (z - seed) * heading.conjugate()
            is_closing = length > 3 * self._gap and abs(offset) < 1.5 * self._gap
            if is_closing and abs(offset) < _STEP and abs(offset.imag) < _STEP / 8:
                return [*path, seed]
            if own.is_near(z, self._gap) and not (is_closing and offset.real * step < 0):
                break
            path.append(z)
            if length > 1.5 * self._gap:
                recent.append((length, z))
            while recent and recent[0][0] < length - 2 * self._gap:
                own.add([recent.popleft()[1]])
        return path

    def orbit(self, seed: complex) -> Any:
        """The orbit through a position, as far as there is room for it."""
        own = Ink(self._gap)
        forward = self._half(seed, _STEP, own)
        if len(forward) > 1 and forward[-1] == seed:
            return np.array(forward)
        return np.array(self._half(seed, -_STEP, own)[:0:-1] + forward)


def evenly_spaced(flow: Flow, window: Window, spacing: float, drawn: list[Any]) -> list[Any]:
    """Orbits that fill the room between the paths that are drawn already."""
    tracer, orbits = _Tracer(flow, window, spacing), []
    seeds: deque[complex] = deque()

    def occupy(path: Any) -> None:
        tracer.ink.add(_resampled(path, spacing / 6))
        for z in _resampled(path, spacing / 2):
            side = 1j * spacing * flow(z)
            seeds.extend((z + side, z - side))

    for path in drawn:
        occupy(path)
    middle = complex(0.53 * window.width, 0.57 * window.height)
    spare = sorted(window.grid(round(1 / spacing)).ravel().tolist(), key=lambda z: -abs(z - middle))
    while seeds or spare:
        seed = seeds.popleft() if seeds else spare.pop()
        if window.contains(seed) and not tracer.ink.is_near(seed, 0.9 * spacing):
            orbit = tracer.orbit(seed)
            if _arc_lengths(orbit)[-1] > 2.5 * spacing:
                orbits.append(orbit)
                occupy(orbit)
    return orbits


def whole_and_uncrowded(flow: Flow, window: Window, paths: list[Any], gap: float) -> list[Any]:
    """
    Pieces of orbits, continued where they break off, as level curves do at a branch cut, and
    without those that run close to an earlier one for most of their length.
    """
    tracer, kept = _Tracer(flow, window, gap), []
    for path in paths:
        if path[0] != path[-1] and window.contains(path[[0, -1]], _STEP).any():
            path = tracer.orbit(complex(path[len(path) // 2]))
        samples = _resampled(path, gap / 6)
        if sum(tracer.ink.is_near(z, gap) for z in samples) < 0.6 * len(samples):
            tracer.ink.add(samples)
            kept.append(path)
    return kept


def uncovered(paths: list[Any], drawn: list[Any]) -> list[Any]:
    """The paths that do not merely follow those drawn already."""
    ink = Ink(_STEP)
    for path in drawn:
        ink.add(_resampled(path, _STEP / 2))
    return [path for path in paths if not all(ink.is_near(z, _STEP) for z in path.tolist())]


def arrow_positions(
    flow: Flow, window: Window, groups: list[list[Any]], markers: list[complex]
) -> list[list[complex]]:
    """For each group of paths, places where they follow the flow and an arrowhead has room."""
    ink, result = Ink(_ARROW_CLEARANCE), []
    ink.add(markers)
    for paths in groups:
        chosen: list[complex] = []
        for path in paths:
            lengths = _arc_lengths(path)
            count = round(lengths[-1] / _ARROW_SPACING + 0.35)
            is_tangent = abs(flow.alignment(path)) > _STRAIGHT
            for n in range(count):
                shares = (n + np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])) / count
                for index in np.searchsorted(lengths, shares * lengths[-1]) - 1:
                    z = complex(path[index])
                    has_room = window.contains(z, 0.015) and not ink.is_near(z, _ARROW_CLEARANCE)
                    if has_room and is_tangent[index]:
                        chosen.append(z)
                        ink.add([z])
                        break
        result.append(chosen)
    return result
