"""A family of fields with a linear center at the origin, and the form of a proof about it."""

from typing import NamedTuple

from .._runtime.types import Flat, Scalar
from .budget import Budget
from .ideals import Basis, normal_form
from .space import Space, by_monomials

HAMILTONIAN, REVERSIBLE, COMPOSITION = "Hamiltonian", "reversible", "Lienard symmetry"
FIRST_INTEGRAL, INTEGRATING_FACTOR = "rational first integral", "integrating factor"


class CenterProof(NamedTuple):
    """
    Why the origin is a center, provided that the first ``needs`` focal values vanish.

    The polynomials are flat. ``quotient`` is the first integral, or the argument of an exponential
    in the integrating factor. ``curves`` are the bases of the powers in that factor, or hold the
    axis of a reflection. An exponent is a numerator and a denominator, or ``None`` if the curve
    splits into conjugates with different exponents. A proof that was made over a larger number
    field keeps no polynomials.
    """

    method: str
    curves: tuple[Flat, ...] = ()
    exponents: tuple[tuple[Flat, Flat] | None, ...] = ()
    quotient: tuple[Flat, Flat] | None = None
    needs: int = 0


def possible_order(vanishing: Scalar) -> int:
    """
    The one order that a weak focus can have if an integrating factor vanishes there to this
    rational order; 0 if there is none.
    """
    candidate = -vanishing / 2 - 1
    return int(candidate) if candidate > 0 and candidate.is_integer() else 0


class Family:
    """The field (A, B) of a space's ring, at the generic point of a prime ideal."""

    def __init__(self, space: Space, A: Flat, B: Flat, prime: Basis, budget: Budget) -> None:
        self.space, self.prime, self.budget = space, prime, budget
        self.x, self.y = space.ring.gens()[:2]
        self.A, self.B = self.reduce(A), self.reduce(B)
        self.divergence = self.reduce(A.derivative(self.x) + B.derivative(self.y))

    def reduce(self, polynomial: Flat) -> Flat:
        """The normal form."""
        return normal_form(polynomial, self.prime)

    def times(self, first: Flat, second: Flat) -> Flat:
        """The normal form of a product, which is charged to the budget."""
        self.budget.spend(10 + first.number_of_terms() * second.number_of_terms())
        return self.reduce(first * second)

    def derive(self, polynomial: Flat) -> Flat:
        """The derivative along the field."""
        in_x, in_y = (polynomial.derivative(each) for each in (self.x, self.y))
        return self.times(self.A, in_x) + self.times(self.B, in_y)

    def remainder(self, dividend: Flat, divisor: Flat) -> Flat:
        """A pseudo-remainder in x, for normal forms."""
        x, degree = self.x, divisor.degree(self.x)
        lead = divisor.coefficient({x: degree})
        while dividend and (top := dividend.degree(x)) >= degree:
            head = dividend.coefficient({x: top})
            common = head.gcd(lead)
            multiple = self.times(head // common * x ** (top - degree), divisor)
            dividend = self.times(lead // common, dividend) - multiple
        return dividend

    def common_divisor(self, polynomials: list[Flat]) -> Flat:
        """The gcd of normal forms, up to a factor without x. Not all may be zero."""
        space = self.space
        is_free = all(each.degree() == 1 or each in space.whole for each in self.prime)
        divisor, *others = sorted(filter(None, polynomials), key=lambda each: each.degree(self.x))
        for other in others:
            if is_free and not space.whole:
                divisor = divisor.gcd(other)
            elif is_free:
                divisor = space.lowered(space.raised(divisor).gcd(space.raised(other)))
            else:
                while other := self.remainder(other, divisor):
                    divisor, other = without_content(other), divisor
        return without_content(divisor)


def without_content(polynomial: Flat) -> Flat:
    """A non-zero polynomial, divided by its factors that are free of x and y."""
    content = polynomial.parent().zero()
    for value in by_monomials(polynomial).values():
        content = content.gcd(value)
    polynomial //= content
    return polynomial * ~polynomial.lc()
