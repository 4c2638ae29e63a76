"""Exact polynomials as real functions on a window, rescaled so that floats cannot overflow."""

from typing import Any

import numpy as np
from sage.misc.misc_c import prod
from sage.rings.complex_mpfr import ComplexField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.real_mpfr import RealField

from .._bridge.frame import Frame
from .._bridge.system import GivenField
from .._exact.plane import height_in_bits, terms_of
from .._runtime.types import Flat
from .window import Window

_FEW_TERMS = 25  # up to here, Python beats NumPy at a single position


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
        self._terms = [(int(i), int(j), float(c / self.scale)) for (i, j), c in terms.items()]
        self._safe = 1e300 ** (1 / max(1, *map(sum, terms)))  # Python raises errors on overflow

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
        if not isinstance(z, complex):
            return self._sum(u, v, self._matrix)
        if len(self._terms) > _FEW_TERMS or abs(u) + abs(v) > self._safe:
            return float((u**self._across).dot(self._matrix).dot(v**self._up))
        total = 0.0
        for i, j, coefficient in self._terms:
            total += coefficient * u**i * v**j
        return total

    def is_negligible(self, z: Any) -> Any:
        """Whether the values at an array of positions are as small as rounding errors."""
        u, v = self._local(z)
        return abs(self(z)) <= 1e-12 * self._sum(abs(u) + 1e-3, abs(v) + 1e-3, abs(self._matrix))


class Flow:
    """The direction on paper of a real vector field as it was given."""

    def __init__(self, given: GivenField, window: Window) -> None:
        system, self._window = given.system, window
        frame, plane = system.frame, system.plane
        common = system.flat[0].gcd(system.flat[1])
        self._frame, self._components = frame, [each // common for each in system.flat]
        self._A, self._B = (FloatPolynomial(frame, each, window) for each in self._components)
        speeds = [
            each.scale / each.scale.parent()(unit) if exact else 0
            for each, exact, unit in zip((self._A, self._B), self._components, window.units)
        ]
        self._weights = [float(speed / max(speeds)) for speed in speeds]
        # The rest of the field is a factor, of which only the sign matters.
        rest = common * given.denominator
        factors = [(M, power) for M, power in plane.factor(rest) if is_real(frame, M)]
        self._barriers = [(FloatPolynomial(frame, M, window), power) for M, power in factors]
        rest //= prod((M**power for M, power in factors), plane.ring.one())  # it keeps its sign
        self._sign = int(np.sign(FloatPolynomial(frame, rest, window)(complex(0.3183, 0.2718))))

    def reduced(self, z: Any) -> Any:
        """The direction of the field without its common factor and its denominator."""
        velocity = self._weights[0] * self._A(z) + 1j * self._weights[1] * self._B(z)
        speed = abs(velocity)
        return velocity / (speed + (speed == 0))

    def sign(self, z: Any) -> Any:
        """The sign of what :meth:`reduced` leaves out."""
        sign = self._sign
        for barrier, power in self._barriers:
            value = barrier(z)
            sign = sign * ((value > 0) * 1 - (value < 0) * 1) ** power
        return sign

    def side(self, z: complex) -> list[bool]:
        """It changes across every curve of poles or equilibria, which no orbit crosses."""
        return [barrier(z) > 0 for barrier, _ in self._barriers]

    def __call__(self, z: Any) -> Any:
        """Complex numbers of modulus 1, or 0 where the field vanishes or has a pole."""
        return self.reduced(z) * self.sign(z)

    def may_have_limit_cycles(self, reach: float) -> bool:
        """Bendixson's test on a grid in the window and on one around it."""
        (A, B), (x, y) = self._components, self._frame.plane.ring.gens()
        divergence = FloatPolynomial(self._frame, A.derivative(x) + B.derivative(y), self._window)
        grid = self._window.grid(400)
        values = np.array([divergence(grid), divergence(grid * (1 + 2 * reach) - reach * (1 + 1j))])
        return bool((values > 0).any() and (values < 0).any())

    def alignment(self, path: Any) -> Any:
        """The cosine of the angle between the flow and each segment of a path."""
        steps = np.diff(path)
        return (self(path[:-1] + steps / 2).conj() * np.exp(1j * np.angle(steps))).real
