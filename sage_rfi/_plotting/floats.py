"""Exact polynomials as real functions on a window, rescaled so that floats cannot overflow."""

from typing import Any

import numpy as np
from sage.rings.complex_mpfr import ComplexField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.real_mpfr import RealField

from .._bridge.frame import Frame
from .._exact.plane import height_in_bits, terms_of
from .._runtime.types import Flat
from .window import Window


def is_real(frame: Frame, polynomial: Flat) -> bool:
    """Whether a flat polynomial has real coefficients."""
    generator = frame.complex_generator
    return not generator.imag() or not any(
        value.polynomial()(generator).imag() for value in polynomial.coefficients()
    )


def rounded(frame: Frame, polynomial: Flat, bits: int) -> Any:
    """A real flat polynomial over multiprecision floats, whose exponents do not overflow."""
    field, numbers = RealField(bits), ComplexField(bits + height_in_bits(polynomial))
    generator, univariate = numbers(frame.complex_generator), PolynomialRing(numbers, "t")
    return PolynomialRing(field, 2, "u, v")(
        {
            key: field(univariate(value.list())(generator).real())
            for key, value in terms_of(polynomial)
        }
    )


class FloatPolynomial:
    """A function of positions: a real flat polynomial, divided by the positive ``scale``."""

    def __init__(self, frame: Frame, polynomial: Flat, window: Window) -> None:
        precise = rounded(frame, polynomial, 128 + 40 * max(0, int(polynomial.total_degree())))
        field, ranges = precise.base_ring(), (window.xrange, window.yrange)
        # Far from an axis, powers of the coordinate would cancel: expand about the window instead.
        origin = [(a + b) / 2 if abs(a + b) > 3 * (b - a) else 0.0 for a, b in ranges]
        radii = [max(abs(a - o), abs(b - o)) for (a, b), o in zip(ranges, origin)]
        if any(origin):
            u, v = precise.parent().gens()
            precise = precise.parent()(precise(u + field(origin[0]), v + field(origin[1])))
        terms = {
            (i, j): value * field(radii[0]) ** i * field(radii[1]) ** j
            for (i, j), value in precise.dict().items()
        } or {(0, 0): field.zero()}
        self.scale = max(map(abs, terms.values())) or field.one()
        self._offsets = [(a - o) / r for (a, _), o, r in zip(ranges, origin, radii)]
        self._slopes = [unit / r for unit, r in zip(window.units, radii)]
        self._across, rows = np.unique([i for i, _ in terms], return_inverse=True)
        self._up, columns = np.unique([j for _, j in terms], return_inverse=True)
        self._matrix = np.zeros((len(self._across), len(self._up)))
        self._matrix[rows, columns] = [float(value / self.scale) for value in terms.values()]

    def _local(self, z: Any) -> tuple[Any, Any]:
        (u0, v0), (du, dv) = self._offsets, self._slopes
        return u0 + du * z.real, v0 + dv * z.imag

    def _sum(self, u: Any, v: Any, matrix: Any) -> Any:
        if np.ndim(u) == 2:  # a grid
            return v[:, :1] ** self._up @ matrix.T @ (u[:1].T ** self._across).T
        return ((u[:, None] ** self._across @ matrix) * v[:, None] ** self._up).sum(axis=1)

    def __call__(self, z: Any) -> Any:
        """The values at a position, an array of positions, or a grid."""
        u, v = self._local(z)
        if isinstance(z, complex):
            return float((u**self._across).dot(self._matrix).dot(v**self._up))
        return self._sum(u, v, self._matrix)

    def is_negligible(self, z: Any) -> Any:
        """Whether the values at an array of positions are as small as rounding errors."""
        u, v = self._local(z)
        return abs(self(z)) <= 1e-12 * self._sum(abs(u) + 1e-3, abs(v) + 1e-3, abs(self._matrix))


class Flow:
    """The direction of a real vector field on paper."""

    def __init__(
        self, frame: Frame, components: tuple[Flat, Flat], denominator: Flat, window: Window
    ) -> None:
        self._denominator = FloatPolynomial(frame, denominator, window)
        self._A, self._B = (FloatPolynomial(frame, each, window) for each in components)
        speeds = [
            each.scale / each.scale.parent()(unit) if exact else 0
            for each, exact, unit in zip((self._A, self._B), components, window.units)
        ]
        self._weights = [float(speed / max(speeds)) for speed in speeds]

    def __call__(self, z: Any) -> Any:
        """Complex numbers of modulus 1, or 0 where the field vanishes or has a pole."""
        velocity = self._weights[0] * self._A(z) + 1j * self._weights[1] * self._B(z)
        velocity = velocity * np.sign(self._denominator(z))
        speed = abs(velocity)
        return velocity / (speed + (speed == 0))

    def alignment(self, path: Any) -> Any:
        """The cosine of the angle between the flow and each segment of a path."""
        steps = np.diff(path)
        return (self(path[:-1] + steps / 2).conj() * np.exp(1j * np.angle(steps))).real
