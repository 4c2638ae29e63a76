"""
The parts of a primitive that are no rational multiples of the integrating factor R.

Each is tied to R by a rational weight, so the answer holds on every branch of R.
"""

from collections.abc import Callable
from typing import NamedTuple

from sage.rings.rational_field import QQ

from .._liouvillian.closed_forms import Logarithm
from .._runtime.types import FlatFraction
from .fractions import composed, lifted, partial, plane_around

GAMMA, EXPONENTIAL_SUM, BETA, ELLIPTIC = "gamma", "exponential sum", "beta", "elliptic"


class Special(NamedTuple):
    """
    The primitive of R weight dv, where R weight is a constant times a kernel at v = argument.

    ===============  =======  ==========================================================
    kind             indices  kernel
    ===============  =======  ==========================================================
    gamma            s        v^(s - 1) exp(-v)
    exponential sum  f        f(v) exp(-v), with f proper and its denominator irreducible
    beta             a, b     v^(a - 1) (1 - v)^(b - 1)
    elliptic         m, f     f(v)/sqrt(m(v)), with m cubic and f one of 1, v, 1/(v - c)
    ===============  =======  ==========================================================
    """

    kind: str
    argument: FlatFraction
    indices: tuple[FlatFraction, ...]
    weight: FlatFraction = None

    @property
    def decays(self) -> bool:
        """Whether the kernel holds exp(-v)."""
        return self.kind in (GAMMA, EXPONENTIAL_SUM)

    def factors(self) -> list[tuple[FlatFraction, FlatFraction]]:
        """The bases and exponents of the kernel, without its exponential."""
        v, first, last = self.argument, self.indices[0], self.indices[-1]
        one = v.parent().one()
        if self.kind == GAMMA:
            return [(v, first - 1)]
        if self.kind == BETA:
            return [(v, first - 1), (1 - v, last - 1)]
        root = [(composed(first, v), -one / 2)] if self.kind == ELLIPTIC else []
        return [*root, (composed(last, v), one)]

    def form(self, axis: int) -> FlatFraction:
        """The derivative in x (axis 0) or y (axis 1), over R."""
        return self.weight * partial(self.argument, axis)

    def growth(self, axis: int) -> FlatFraction:
        """The logarithmic derivative that R must have."""
        factors = [*self.factors(), (self.weight, -1)]
        result = sum(exponent * partial(base, axis) / base for base, exponent in factors)
        return result - partial(self.argument, axis) if self.decays else result

    def pulled_back(self, inner: FlatFraction, scale: FlatFraction) -> "Special":
        """From a factor phi(x) to a factor R, where R scale is phi(inner)."""
        weight = scale * composed(self.weight, inner)
        return self._replace(argument=composed(self.argument, inner), weight=weight)


class Radical(NamedTuple):
    """
    Logarithms of polynomials in one coordinate and in s = (a + b z)/(c + d z), which replaces
    the coordinate ``axis``. Here z^index = radicand, and R weight is a constant times z^power.
    ``gradient`` is that of the logarithms, over z^power.
    """

    radicand: FlatFraction
    index_of_root: int
    power: int
    axis: int
    moebius: tuple[FlatFraction, ...]
    logarithms: list[Logarithm]
    gradient: tuple[FlatFraction, ...]
    weight: FlatFraction

    def form(self, axis: int) -> FlatFraction:
        """The derivative in x (axis 0) or y (axis 1), over R."""
        return self.weight * self.gradient[axis]

    def growth(self, axis: int) -> FlatFraction:
        """The logarithmic derivative that R must have."""
        exponent, m = QQ((self.power, self.index_of_root)), self.radicand
        return exponent * partial(m, axis) / m - partial(self.weight, axis) / self.weight

    def pulled_back(self, inner: FlatFraction, scale: FlatFraction) -> "Radical":
        """From a factor phi(x) to a factor R, where R scale is phi(inner)."""
        slope = composed(self.gradient[0], inner)
        return self._replace(
            radicand=composed(self.radicand, inner),
            moebius=tuple(composed(each, inner) for each in self.moebius),
            gradient=tuple(slope * partial(inner, axis) for axis in (0, 1)),
            weight=scale * composed(self.weight, inner),
        )


class ClosedForm(NamedTuple):
    """R times ``rational``, plus the pieces."""

    rational: FlatFraction
    pieces: list[Special | Radical]

    def pulled_back(self, inner: FlatFraction, scale: FlatFraction) -> "ClosedForm":
        """From a factor phi(x) to a factor R, where R scale is phi(inner)."""
        pieces = [each.pulled_back(inner, scale) for each in self.pieces]
        return ClosedForm(scale * composed(self.rational, inner), pieces)

    def plus(self, other: "ClosedForm") -> "ClosedForm":
        """The sum."""
        return ClosedForm(self.rational + other.rational, self.pieces + other.pieces)

    def form(self, axis: int, growth: FlatFraction) -> FlatFraction:
        """The derivative over R in one variable, given the logarithmic derivative of R in it."""
        own = partial(self.rational, axis) + growth * self.rational
        return own + sum(each.form(axis) for each in self.pieces)


def only(piece: Special | Radical) -> ClosedForm:
    """The closed form that consists of one piece."""
    return ClosedForm(lifted(plane_around(piece.weight), 0), [piece])


class Vicinity(NamedTuple):
    """
    Where the answer is to be real. ``sign`` is that of a quotient there; ``value`` is its value
    at the user's point, infinite at a pole, or ``None`` if there is no such number.
    """

    sign: Callable[[FlatFraction], int]
    value: Callable[[FlatFraction], float | None]

    def through(self, inner: FlatFraction) -> "Vicinity":
        """The same for functions of one variable, at ``inner``."""
        return Vicinity(
            lambda f: self.sign(composed(f, inner)), lambda f: self.value(composed(f, inner))
        )
