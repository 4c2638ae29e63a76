"""
The solutions of v'' = I v in the functions of Airy, Bessel, Kummer and Gauss.

With T a constant times a power of the coordinate t, the shape of S = t^2 I(t) + 1/4 is

    s0 + s1 T                        for Bessel's equation, and Airy's,
    s0 + s1 T + s2 T^2               for Kummer's,
    (s0 + s1 T + s2 T^2)/(1 - T)^2   for Gauss's.
"""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from sage.misc.misc_c import prod

from .._runtime.types import FlatFraction
from .fractions import as_integer, coefficients, degree_of, involves, lifted, plane_around
from .pieces import Vicinity
from .surds import Surd


class Solution(NamedTuple):
    """
    The function g(z) with z = scale t^power, times t^exponent. Times a factor that both solutions
    share, it solves the linear equation; ``drift`` is the logarithmic derivative of all but g.
    """

    function: str
    parameters: tuple[Surd, ...]
    scale: Surd
    power: FlatFraction
    exponent: Surd
    equation: tuple[Surd, Surd]  # theta^2 g = first theta g + second g, for theta = z d/dz
    drift: Surd = Surd({}, {})


def _terms(polynomial: FlatFraction, step: int) -> list[FlatFraction] | None:
    """s0, s1 and s2, if the quotient is s0 + s1 x^step + s2 x^(2 step)."""
    parts = coefficients(polynomial.numerator())
    if involves(~polynomial.parent()(polynomial.denominator()), 0):
        return None
    if any(each for n, each in enumerate(parts) if n % step or n > 2 * step):
        return None
    padded = [*parts[::step], 0, 0][:3]
    return [polynomial.parent()(each) / polynomial.denominator() for each in padded]


class _Models:
    """The solutions for one coordinate t and one power T of it."""

    def __init__(self, t: FlatFraction, n: int, s: list[FlatFraction], near: Vicinity) -> None:
        self._n, self._s, self._near, self._T = lifted(plane_around(t), n), s, near, t**n
        self._zero = Surd.of(0 * t)
        self._mu = Surd.root(s[0]) / n
        self._gap = self._integer(self._mu * 2)  # of the exponents at T = 0

    def _integer(self, value: Surd) -> int | None:
        plain = value.plain(0 * self._T)
        return None if plain is None else as_integer(plain)

    def _is_pole(self, value: Surd) -> bool:
        """Of the gamma function."""
        return (number := self._integer(value)) is not None and number <= 0

    def _pair(self, solution: Callable[[Surd], Solution]) -> list[Solution]:
        """The solutions with the two exponents at t = 0."""
        exponent = self._mu * (2 * self._n)
        return [solution(-self._mu), solution(self._mu)._replace(exponent=exponent)]

    def bessel(self, is_regular: bool) -> list[Solution]:
        """``is_regular`` asks for functions that continue through t = 0."""
        n, (s0, s1, _), zero = self._n, self._s, self._zero
        square, order = s1 * self._T / n**2, self._mu * 2
        if n == 3 and 4 * s0 == 1:
            equation = zero + n**0, zero + s1 * self._T
            return [Solution(f, (), zero + s1, n**0, zero, equation) for f in ("Ai", "Bi")]
        if is_regular and self._gap is None and self._integer(order * n) is not None:
            return self._pair(
                lambda mu: Solution(
                    "0F1", (mu * 2 + n**0,), zero + s1 / n**2, n, zero, (mu * -2, zero + square)
                )
            )
        sign = self._near.sign(s1)
        scale, equation = Surd.root(sign * s1) * 2 / n, (zero, order * order + 4 * square)
        names = ("I", "K") if sign > 0 else ("J", "Y")
        return [Solution(name, (order,), scale, n / 2, zero, equation) for name in names]

    def kummer(self) -> list[Solution]:
        """With M and U if the exponents differ by an integer."""
        n, (_, s1, s2), one = self._n, self._s, self._n**0

        def solution(mu: Surd, sign: int = 1) -> Solution:
            root = Surd.root(s2) * sign
            a, z = mu + one / 2 + root * (s1 / (2 * n * s2)), root * (2 * self._T / n)
            equation = z - mu * 2, a * z
            return Solution("M", (a, mu * 2 + one), root * 2 / n, n, self._zero, equation)

        if self._gap is None:
            return self._pair(solution)
        options = (solution(self._mu, sign) for sign in (1, -1))
        first = next(each for each in options if not self._is_pole(each.parameters[0]))
        return [first, first._replace(function="U")]

    def gauss(self, scale: FlatFraction) -> list[Solution]:
        """Here T is ``scale`` times the power. A logarithmic case takes a solution at T = 1."""
        n, one, z = self._n, self._n**0, scale * self._T
        s0, s1, s2 = (each / scale**k for k, each in enumerate(self._s))
        at_one, at_infinity = Surd.root((s0 + s1 + s2) / n**2 + one / 4), Surd.root(s2) / n

        def solution(mu: Surd) -> Solution:
            a, b = (mu + at_one + one / 2 + at_infinity * sign for sign in (1, -1))
            equation = ((a + b) * z - mu * 2) / (1 - z), a * b * (z / (1 - z))
            parameters = a, b, mu * 2 + one
            return Solution("2F1", parameters, self._zero + scale, n, self._zero, equation)

        if self._gap is None:
            return self._pair(solution)
        first = solution(self._mu)
        a, b, c = first.parameters
        if self._is_pole(a) or self._is_pole(b):
            return []
        return [first, first._replace(function="2F1 at 1", parameters=(a, b, a + b - c + one))]


def model_solutions(
    S: FlatFraction, t: FlatFraction, near: Vicinity, is_regular: bool
) -> tuple[int, list[Solution]]:
    """The solutions if S has one of the three shapes, after a rank that is 0 for the best."""
    plane = plane_around(S)
    bottom = prod((p for p, _ in plane.factor(S.denominator())), plane.ring.one())
    parts = coefficients(bottom)
    if len(parts) > 1:
        n = len(parts) - 1
        if not parts[0] or any(parts[1:-1]):
            return 0, []
        s, scale = _terms(S * (lifted(plane, bottom) / parts[0]) ** 2, n), -parts[-1] / parts[0]
        if s is None:
            return 0, []
        solutions = _Models(t, n, s, near).gauss(scale)
        value = near.value(scale * t**n)
        is_logarithmic = bool(solutions) and solutions[1].function != "2F1"
        is_outside = value is not None and not (0 if is_logarithmic else -inf) < value < 1
        return 2 * is_outside + is_logarithmic, solutions
    if (degree := degree_of(S)) < 1:
        return 0, []
    if (s := _terms(S, degree)) is not None:
        return 0, _Models(t, degree, s, near).bessel(is_regular)
    if degree % 2 == 0 and (s := _terms(S, degree // 2)) is not None:
        return 0, _Models(t, degree // 2, s, near).kummer()
    return 0, []
