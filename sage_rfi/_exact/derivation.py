"""The derivation A d/dx + B d/dy on flat polynomials."""

from functools import cached_property

from .._runtime.types import Flat
from .plane import height_in_bits, plane_of, rational_content, terms_of


class Derivation:
    """
    A vector field up to a factor, that is, its foliation.

    The components are made coprime and integral, so they have an image modulo every prime.
    ``common_factor`` is the polynomial that was divided out, up to a constant.
    """

    def __init__(self, A: Flat, B: Flat) -> None:
        self.plane = plane_of(A.parent())
        self.common_factor = A.gcd(B)
        if not self.common_factor.is_constant():
            A, B = A // self.common_factor, B // self.common_factor
        # A rational leading coefficient makes the model the same for all multiples of the field.
        scale = ~(A or B).lc()
        if self.plane.constants.degree() > 1:
            A, B = A * scale, B * scale
            scale = 1
        scale = (1 if scale > 0 else -1) / rational_content([A, B])
        self.A, self.B = A * scale, B * scale
        self.degree = max(self.plane.degree(A), self.plane.degree(B))

    def __call__(self, polynomial: Flat) -> Flat:
        x, y = self.plane.x, self.plane.y
        return self.A * polynomial.derivative(x) + self.B * polynomial.derivative(y)

    def cofactor(self, polynomial: Flat) -> Flat | None:
        """D(M)/M for a non-zero M, or ``None`` if that is no polynomial."""
        quotient, remainder = self(polynomial).quo_rem(polynomial)
        return None if remainder else quotient

    def has_first_integral(self, numerator: Flat, denominator: Flat) -> bool:
        """Whether the quotient is annihilated. This is the exact check of every such answer."""
        cofactor = self.cofactor(denominator)
        if cofactor is not None:  # far cheaper than the products below
            return bool(self(numerator) == cofactor * numerator)
        return bool(self(numerator) * denominator == self(denominator) * numerator)

    @cached_property
    def swapped(self) -> "Derivation":
        """The field with x and y exchanged."""
        return Derivation(self.plane.swap(self.B), self.plane.swap(self.A))

    def translated(self, x0: int) -> "Derivation":
        """The field in coordinates in which the line x = x0 is x = 0."""
        shift = {self.plane.x: self.plane.x + x0}
        return Derivation(self.A.subs(shift), self.B.subs(shift)) if x0 else self

    def sheared(self, slope: int) -> "Derivation":
        """The field whose invariant curves are M(x + slope y, y)."""
        shear = {self.plane.x: self.plane.x + slope * self.plane.y}
        A, B = self.A.subs(shear), self.B.subs(shear)
        return Derivation(A - slope * B, B) if slope else self

    @cached_property
    def at_infinity(self) -> "Derivation":
        """The field in the chart (y/x, 1/x), whose coordinates are again called x and y."""
        A, B = (far_chart(component, self.degree) for component in (self.A, self.B))
        return Derivation(B - self.plane.x * A, -self.plane.y * A)

    def resultant_size(self) -> int:
        """About the bits in the resultant of A and B, by Bézout's and Hadamard's bounds."""
        plane, A, B = self.plane, self.A, self.B
        degrees = max(plane.degree(A), 1), max(plane.degree(B), 1)
        size = degrees[0] * degrees[1] * sum(degrees) * (height_in_bits(A, B) + 8)
        for parameter in plane.parameters:
            size *= 1 + min(degrees) * max(A.degree(parameter), B.degree(parameter))
        return int(size * plane.constants.degree() ** 2)

    def vertical_lines(self) -> list[Flat]:
        """The invariant curves that do not involve y: such factors of A."""
        plane = self.plane
        content = plane.ring.zero()
        for power in range(plane.box(self.A)[1] + 1):
            content = content.gcd(self.A.coefficient({plane.y: power}))
        return [factor for factor, _ in plane.factor(content)]


def far_chart(polynomial: Flat, degree: int) -> Flat:
    """y^degree M(1/y, x/y)."""
    return polynomial.parent()(
        {(e[1], degree - e[0] - e[1], *e[2:]): value for e, value in terms_of(polynomial)}
    )


def near_chart(polynomial: Flat, degree: int) -> Flat:
    """x^degree M(y/x, 1/x), which undoes :func:`far_chart`."""
    return polynomial.parent()(
        {(degree - e[0] - e[1], e[0], *e[2:]): value for e, value in terms_of(polynomial)}
    )
