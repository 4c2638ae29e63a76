"""
Focal values at the origin, where the linear part (a x + b y, c x - a y) has determinant D.

H = x^2 - 2 (a/c) x y - (b/c) y^2 is positive wherever D is, and F = H + ... is built degree by
degree so that X(F) = 2 V_1 H^2 + 2 V_2 H^3 + ... In the coordinates z, w of the eigenvectors, where
H is z w, each term of F takes one division by an integer. These coordinates need s = 1/sqrt(-D).
It stays a symbol, so every step is polynomial in the parameters and can be taken modulo an ideal.
"""

from collections.abc import Callable, Iterator

from sage.rings.rational_field import QQ

from .._exact.plane import Terms
from .._local.germs import collected, product
from .._local.linear_part import LinearPart
from .._local.normal_forms import resonant_terms
from .._runtime.progress import report
from .._runtime.types import Flat
from .budget import Budget
from .space import by_monomials

_OVERHEAD = 100  # what any product costs, in products of terms


def linear_part(A: Flat, B: Flat) -> LinearPart:
    """That at the origin, with entries in the ring of the field."""
    return LinearPart.of(by_monomials(A), by_monomials(B), A.parent())


class FocalValues:
    """The first two variables of the ring are x and y; x then serves again as the symbol s."""

    def __init__(
        self, A: Flat, B: Flat, budget: Budget, reduce: Callable[[Flat], Flat] = lambda each: each
    ) -> None:
        self._ring, self._budget, self._modulo = A.parent(), budget, reduce
        A, B = reduce(A), reduce(B)
        self._given, linear = (by_monomials(A), by_monomials(B)), linear_part(A, B)
        self._a, self._c, self._determinant = linear.a, linear.c, reduce(linear.determinant)
        self._s, half = self._ring.gen(0), self._ring(QQ((1, 2)))
        # Shrinking the plane by c clears the denominators of the change of coordinates.
        self._scale = self._ring.one() if self._c.is_constant() else self._c
        lean, rise = half * self._a * self._s, half * self._c * self._s
        self._forms = {(1, 0): half + lean, (0, 1): half - lean}, {(1, 0): rise, (0, 1): -rise}
        self._powers: list[list[Terms]] = [[{(0, 0): self._ring.one()}] for _ in self._forms]

    def _reduce(self, value: Flat) -> Flat:
        if value.degree(self._s) > 1 and self._determinant.is_constant():
            s, square = self._s, -~self._determinant.lc()
            parts = (value.coefficient({s: n}) for n in range(value.degree(s) + 1))
            value = sum(each * square ** (n // 2) * s ** (n % 2) for n, each in enumerate(parts))
        return self._modulo(value)

    def _times(self, first: Flat, second: Flat) -> Flat:
        self._budget.spend(_OVERHEAD + first.number_of_terms() * second.number_of_terms())
        return first * second

    def _conjugate(self, value: Flat) -> Flat:
        return value.subs({self._s: -self._s})

    def _power(self, axis: int, exponent: int) -> Terms:
        powers = self._powers[axis]
        while len(powers) <= exponent:
            raw = product(powers[-1], self._forms[axis])
            powers.append({key: self._reduce(value) for key, value in raw.items()})
        return powers[exponent]

    def _layer(self, degree: int) -> list[Terms]:
        """The terms of one degree in z' and w', in a time in which z' = z + ..."""
        a, c, s = self._a, self._c, self._s
        weight = ~c.lc() if c.is_constant() else c ** (degree - 2)
        terms = []
        for i in range(degree + 1):
            A, B = (each.get((i, degree - i), 0) for each in self._given)
            if A or B:
                factor = weight * (s * (c * A - a * B) + B)
                image = product(self._power(0, i), self._power(1, degree - i))
                terms += [(key, self._times(factor, value)) for key, value in image.items()]
        z = collected((key, self._reduce(value)) for key, value in collected(terms).items())
        return [z, {(j, i): -self._conjugate(value) for (i, j), value in z.items()}]

    def _real(self, resonant: Flat, number: int) -> tuple[Flat, Flat]:
        """The coefficient is odd in s; divide it by s, and put -1/D for s^2."""
        top, numerator = max(0, resonant.degree(self._s) // 2), self._ring.zero()
        for m in range(top + 1):
            numerator = self._times(numerator, self._determinant)
            numerator += (-1) ** m * resonant.coefficient({self._s: 2 * m + 1})
        return self._modulo(numerator), 2 * self._determinant**top * self._scale ** (2 * number)

    def __iter__(self) -> Iterator[tuple[Flat, Flat]]:
        """Numerators and denominators. Each denominator is positive wherever D is."""
        number = 1

        def settle(value: Flat) -> Flat:
            report(f"focal value {number}")
            self._budget.spend(_OVERHEAD)
            return self._reduce(value)

        one = self._ring.one()
        for term in resonant_terms(1, 1, one, self._layer, self._times, settle, self._conjugate):
            yield self._real(term, number)
            number += 1
