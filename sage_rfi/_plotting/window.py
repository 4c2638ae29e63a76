"""
The part of the plane that is shown.

Positions in the picture are complex numbers, with 0 at the lower left corner and 1 for the longer
side, so that distances between them are distances on paper.
"""

from collections.abc import Sequence
from math import isfinite
from typing import Any

import numpy as np

Point = tuple[float, float]
Range = tuple[float, float]

LARGEST = 1e100  # matplotlib squares coordinates
_RESOLUTION = 1e-11  # floats must tell apart the pixels of a range
_LONE_RADIUS = 3.0
_MARGIN = 0.25


class Window:
    """Two ranges, and the ratio of the units on the axes."""

    def __init__(self, xrange: Range, yrange: Range, aspect_ratio: Any = None) -> None:
        self.xrange, self.yrange = xrange, yrange
        width, height = xrange[1] - xrange[0], yrange[1] - yrange[0]
        if aspect_ratio in (None, "automatic", "auto"):
            aspect_ratio = 1 if 0.5 <= height / width <= 1.5 else 0.8 * width / height
        self.aspect_ratio = finite_number(aspect_ratio, "aspect_ratio")
        if self.aspect_ratio <= 0:
            raise ValueError(f"aspect_ratio must be positive, not {aspect_ratio}")
        longer = max(width, height * self.aspect_ratio)
        self.units = longer, longer / self.aspect_ratio
        self.width, self.height = width / self.units[0], height / self.units[1]

    def coordinates(self, z: Any) -> tuple[Any, Any]:
        """The user's coordinates of positions."""
        return self.xrange[0] + z.real * self.units[0], self.yrange[0] + z.imag * self.units[1]

    def position(self, point: Point) -> complex:
        """Undo :meth:`coordinates`."""
        x, y = point[0] - self.xrange[0], point[1] - self.yrange[0]
        return complex(x / self.units[0], y / self.units[1])

    def path(self, points: tuple[Any, Any]) -> Any:
        """The positions for arrays of x and y."""
        x, y = points[0] - self.xrange[0], points[1] - self.yrange[0]
        return x / self.units[0] + 1j * y / self.units[1]

    def contains(self, z: Any, margin: float = -1e-9) -> Any:
        """Whether positions are at least this far from the frame."""
        across = (margin <= z.real) & (z.real <= self.width - margin)
        return across & (margin <= z.imag) & (z.imag <= self.height - margin)

    def clipped(self, z: Any) -> Any:
        """The nearest positions inside."""
        return np.clip(z.real, 0, self.width) + 1j * np.clip(z.imag, 0, self.height)

    def grid(self, cells: int) -> Any:
        """Rows of positions that overlap the frame unevenly, so as to miss special lines."""
        across, up = (
            np.linspace(-0.31 / cells, side + 0.43 / cells, max(8, round(cells * side)))
            for side in (self.width, self.height)
        )
        return across + 1j * up[:, None]


def finite_number(value: Any, name: str) -> float:
    """A real number of any type as a float."""
    try:
        if isfinite(number := float(value)):
            return number
    except (ArithmeticError, TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be a finite real number, not {value!r}")


def read_range(value: Any, variable: Any, name: str) -> Range | None:
    """A range given as (a, b) or (variable, a, b)."""
    if value is None:
        return None
    if not isinstance(value, tuple | list) or len(value) not in (2, 3):
        raise ValueError(f"{name} must be (a, b) or ({variable}, a, b), not {value!r}")
    if len(value) == 3 and str(value[0]) != str(variable):
        raise ValueError(f"{name} is the range of {variable}, not of {value[0]}")
    low, high = (finite_number(each, f"each end of {name}") for each in value[-2:])
    if low >= high:
        raise ValueError(f"{name} must go from a smaller to a larger number, not {value!r}")
    size = max(abs(low), abs(high))
    if size > 100 * LARGEST or high - low < max(_RESOLUTION * size / 10, 0.1 / LARGEST):
        raise ValueError(f"{name} is too wide or too narrow for floats; change the coordinates")
    return low, high


def ranges_around(points: Sequence[Point], centres: Sequence[Point]) -> tuple[Range, Range]:
    """Ranges with the points well inside, and with room for orbits to turn around the centres."""
    cloud = np.array(points or [(0.0, 0.0)])
    low, high = cloud.min(axis=0), cloud.max(axis=0)
    least = np.maximum(_RESOLUTION * abs(cloud).max(axis=0), 1 / LARGEST)
    is_flat = high - low < least
    if is_flat.all():
        span = np.maximum(2 * _LONE_RADIUS, 1e6 * least)
    else:
        span = np.where(is_flat, np.maximum((high - low).max(), least), high - low)
        for centre in np.array(centres):
            distances = (abs(cloud - centre) / span).max(axis=1)
            reach = 1.2 * span * distances[distances > 1e-6].min(initial=1)
            low, high = np.minimum(low, centre - reach), np.maximum(high, centre + reach)
        span = np.maximum(span, high - low) * (1 + 2 * _MARGIN)
        if span.max() < 4 * span.min():  # comparable scales deserve equal units
            span = np.maximum(span, span[::-1] * (1, 0.75))
    low, high = (low + high - span) / 2, (low + high + span) / 2
    return (float(low[0]), float(high[0])), (float(low[1]), float(high[1]))
