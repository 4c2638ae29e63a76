"""The linear part of a vector field at a singular point, which is the origin."""

from collections.abc import Callable
from typing import NamedTuple

from .._exact.plane import Terms
from .._runtime.types import Ring, Scalar


class LinearPart(NamedTuple):
    """x' = a x + b y, y' = c x + d y."""

    a: Scalar
    b: Scalar
    c: Scalar
    d: Scalar

    @classmethod
    def of(cls, A: Terms, B: Terms, field: Ring) -> "LinearPart":
        """That of the field (A, B)."""
        return cls(*(field(each.get(key, 0)) for each in (A, B) for key in ((1, 0), (0, 1))))

    @property
    def trace(self) -> Scalar:
        """The sum of the eigenvalues."""
        return self.a + self.d

    @property
    def determinant(self) -> Scalar:
        """Their product."""
        return self.a * self.d - self.b * self.c

    @property
    def is_nilpotent(self) -> bool:
        """Whether both eigenvalues are zero."""
        return not (self.trace or self.determinant)

    def ratio(self, rational: Callable[[Scalar], Scalar | None]) -> Scalar | None:
        """
        The ratio of two non-zero eigenvalues, of absolute value at least 1, if it is rational.

        ``rational`` recognises the rational numbers in the field.
        """
        symmetric = rational(self.trace**2 / self.determinant - 2)  # the ratio plus its inverse
        if symmetric is None or not (symmetric**2 - 4).is_square():
            return None
        return (symmetric + symmetric.sign() * (symmetric**2 - 4).sqrt()) / 2

    def direction(self, eigenvalue: Scalar) -> tuple[Scalar, Scalar]:
        """An eigenvector; (0, 0) if the matrix is scalar."""
        a, b, c, d = self
        return (b, eigenvalue - a) if b or eigenvalue != a else (eigenvalue - d, c)
