"""The paths along which a function of positions changes sign."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .window import Window

Function = Callable[[Any], Any]

_BISECTIONS = 12


def runs(path: Any, keep: Any) -> list[Any]:
    """The pieces of a path that remain if only some of its segments are kept."""
    return [piece for piece in np.split(path, np.flatnonzero(~keep) + 1) if len(piece) > 1]


def _edges(grid: Any, z: Any) -> tuple[Any, Any]:
    """The ends of the edges of the grid on which some positions lie."""
    corner, cell = grid[0, 0], grid[1, 1] - grid[0, 0]
    column, row = (z - corner).real / cell.real, (z - corner).imag / cell.imag
    is_level = abs(row - row.round()) < abs(column - column.round())
    column = np.where(is_level, np.floor(column), column.round())
    row = np.where(is_level, row.round(), np.floor(row))
    start = corner + column * cell.real + 1j * row * cell.imag
    return start, start + np.where(is_level, cell.real, 1j * cell.imag)


def _bisected(function: Function, start: Any, end: Any) -> tuple[Any, Any]:
    """The changes of sign on some edges, and whether they are zeros rather than poles or jumps."""
    first, last = function(start), function(end)
    gap = abs(last - first)
    for _ in range(_BISECTIONS):
        middle = (start + end) / 2
        value = function(middle)
        beyond = (value > 0) == (first > 0)
        start, first = np.where(beyond, middle, start), np.where(beyond, value, first)
        end, last = np.where(beyond, end, middle), np.where(beyond, last, value)
    return (start + end) / 2, abs(last - first) < gap / 8


class Contours:
    """A grid on a window. Matplotlib links the crossed edges; bisection finds the crossings."""

    def __init__(self, window: Window, cells: int = 500) -> None:
        self.window, self.grid = window, window.grid(cells)
        self._axes = Figure().add_subplot()

    def zero_set(self, function: Function, values: Any = None) -> list[Any]:
        """Arrays of positions. ``values`` are those on the grid, if they are at hand."""
        grid = self.grid
        values = function(grid) if values is None else values
        if not ((values > 0).any() and (values < 0).any()):
            return []
        signs = np.ma.array(np.where(values > 0, 1.0, -1.0), mask=np.isnan(values))
        lines = self._axes.contour(grid.real, grid.imag, signs, [0], corner_mask=False).allsegs[0]
        rough = [line[:, 0] + 1j * line[:, 1] for line in lines if len(line) > 1]
        if not rough:
            return []
        z, is_zero = _bisected(function, *_edges(grid, np.concatenate(rough)))
        inside = self.window.contains(z, -1e-6)
        keep = is_zero[1:] & is_zero[:-1] & (inside[1:] | inside[:-1])
        keep[np.cumsum([len(line) for line in rough[:-1]], dtype=int) - 1] = False
        return runs(self.window.clipped(z), keep)
