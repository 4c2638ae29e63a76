"""The numerical integral of a one-form along a segment."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from math import ceil
from typing import Any

import mpmath
import numpy as np

from .._runtime.types import Symbolic
from .numerical import Context, Number, Values
from .path import ARRAYS, Path

_ON_THE_SEGMENT = 1e-6  # machine numbers cannot tell a root this near from one on it
_MAX_SMOOTHING = 12
_MAX_HALVINGS = 6, 14  # of mpmath's rule, and of Gauss's
_NODES = 12, 18

Integrand = Callable[[Any], Any]
End = Sequence[Number]


class Segment:
    """The integral of the sum of integrand * d(dummy)."""

    def __init__(self, integrands: Sequence[Symbolic], dummies: Sequence[Symbolic]) -> None:
        self._form = integrands, dummies

    @cached_property
    def _precise(self) -> Path:
        return Path(*self._form, mpmath.mp)

    @cached_property
    def _quick(self) -> Path:
        return Path(*self._form, ARRAYS)

    def __call__(self, context: Context, values: Values, start: End, end: End) -> Number:
        """Raises ``ValueError`` if the integral diverges or cannot be computed."""
        if list(start) == list(end):
            return context.zero
        if context is mpmath.mp:
            return self._precisely(values, start, end)
        with np.errstate(all="ignore"):
            if (value := self._quickly(values, start, end)) is not None:
                return value
        with mpmath.workprec(53):
            first, last = ([mpmath.mpmathify(z) for z in each] for each in (start, end))
            exact = {name: mpmath.mpmathify(each) for name, each in values.items()}
            return complex(self._precisely(exact, first, last))

    def _quickly(self, values: Values, start: End, end: End) -> complex | None:
        """In machine numbers, for plots; ``None`` if they do not suffice."""
        form, singular = self._quick.along(values, start, end)
        orders = {0.0: 0.0, 1.0: 0.0}
        for root, exponent in singular:
            if abs(root - (time := _nearest(root))) <= _ON_THE_SEGMENT:
                for side in (each for each in (-1, 1) if 0 < time + each * 1e-4 < 1):
                    far, near = abs(form(time + side * np.array([1e-4, 1e-5], dtype=np.float64)))
                    if near > 9.5 * far or not np.isfinite(near):
                        raise _divergence(start, end, time)
                if root != time:
                    return None
                orders[time] = -(-exponent.real % 1)
        parts = [_gauss(form, (a, b), (orders[a], orders[b])) for a, b in _intervals(orders)]
        total = complex(sum(parts))
        return total if np.isfinite(total) else None

    def _precisely(self, values: Values, start: End, end: End) -> Number:
        form, singular = self._precise.along(values, start, end)
        distances = [(_nearest(root), abs(root - _nearest(root))) for root, _ in singular]
        if any(distance <= _ON_THE_SEGMENT for _, distance in distances):
            return self._through_singular_points(values, start, end)
        cuts = {0, 1, *(time for time, distance in distances if distance < 0.25)}
        return sum(_quadrature(form, a, b) for a, b in _intervals(cuts))

    def _through_singular_points(self, values: Values, start: End, end: End) -> Number:
        """Outwards from each point, with the time a power of the variable to smooth it."""
        bits = (_MAX_SMOOTHING + 2) * (mpmath.mp.prec + 20)
        with mpmath.workprec(bits):
            form, singular = self._precise.along(values, start, end)
            cuts = {mpmath.mpf(0), mpmath.mpf(1)}
            for time in (_nearest(root) for root, _ in singular):
                if all(abs(time - each) > mpmath.ldexp(1, -bits // 4) for each in cuts):
                    cuts.add(time)
            halves = [(z, (a + b) / 2 - z) for a, b in _intervals(cuts) for z in (a, b)]

        def half(origin: Number, length: Number) -> Number:
            def smoothed(position: Number, power: int = 1) -> Number:
                with mpmath.workprec(bits):
                    slope = power * abs(length) * position ** (power - 1)
                    return form(origin + length * position**power) * slope

            far, near = (abs(smoothed(mpmath.ldexp(1, -n))) for n in (100, 200))
            order = mpmath.log(far / near, 2) / 100 if far and near else 0
            if order < -1 + 1 / (_MAX_SMOOTHING + 0.5):
                raise _divergence(start, end, origin)
            power = ceil(1 / (1 + min(order, 0)) - 1e-9)
            return _quadrature(lambda position: smoothed(position, power), 0, 1)

        return sum(half(*each) for each in halves)


def _divergence(start: End, end: End, time: Number) -> ValueError:
    point = (mpmath.mpmathify(a + (b - a) * time) for a, b in zip(start, end))
    where = ", ".join(mpmath.nstr(mpmath.chop(each), 6) for each in point)
    return ValueError(
        f"the path of integration meets a singularity at ({where}); "
        f"expression(point) gives an integral that starts on its other side"
    )


@lru_cache(maxsize=64)
def _rules(left: float, right: float) -> tuple[Any, Any]:
    """Two of Gauss's on [0, 1], for powers t^left and (1 - t)^right: the nodes, and two rows."""
    from scipy.special import roots_jacobi

    (z, v), (other, w) = (roots_jacobi(count, right, left) for count in _NODES)
    z, rows = np.concatenate([z, other]), np.block([[v, 0 * w], [0 * v, w]])
    return (1 + z) / 2, rows / (2 * (1 + z) ** left * (1 - z) ** right)


def _gauss(
    function: Integrand, ends: tuple[float, float], orders: tuple[float, float], depth: int = 0
) -> complex:
    """For a function that is a smooth one times powers at the ends. NaN if the rules disagree."""
    (a, b), (nodes, rows) = ends, _rules(*orders)
    values = function(a + (b - a) * nodes) + 0 * nodes
    rough, fine = rows @ values
    if abs(fine - rough) <= 1e-8 * (rows[1] @ abs(values)):
        return complex(fine * (b - a))
    if depth == _MAX_HALVINGS[1] or not np.isfinite(fine):
        return np.nan
    middle = (a + b) / 2
    if not np.isfinite(first := _gauss(function, (a, middle), (orders[0], 0.0), depth + 1)):
        return np.nan
    return first + _gauss(function, (middle, b), (0.0, orders[1]), depth + 1)


def _quadrature(function: Integrand, a: Number, b: Number, depth: int = 0) -> Number:
    mp = mpmath.mp
    # mpmath aims at an absolute error.
    scale = max(abs(function(a + (b - a) * mp.mpf(n) / 16)) for n in (1, 5, 11, 15)) or 1
    degree = 3 + max(2, int(mp.prec).bit_length() - 3)
    value, error = mp.quad(lambda t: function(t) / scale, [a, b], error=True, maxdegree=degree)
    if error <= mp.eps**0.75 * max(1, abs(value)):
        return value * scale
    if depth == _MAX_HALVINGS[0]:
        raise ValueError("the numerical integration does not converge")
    middle = mp.mpf(a + b) / 2
    return sum(_quadrature(function, *each, depth + 1) for each in ((a, middle), (middle, b)))


def _nearest(root: Number) -> Number:
    return min(max(root.real, 0), 1)


def _intervals(cuts: Iterable[Number]) -> Iterator[tuple[Number, Number]]:
    ordered = sorted(cuts)
    return zip(ordered, ordered[1:])
