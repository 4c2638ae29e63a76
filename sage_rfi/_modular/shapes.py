"""Convex sets of monomials: outer approximations of Newton polygons."""

from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

import numpy as np

from .bivariate import triangle
from .linalg import Array

_NORMALS = np.array(
    [(a, b) for a in range(-4, 5) for b in range(-4, 5) if gcd(a, b) == 1], dtype=np.int64
)
_DIAGONAL = _NORMALS.tolist().index([1, 1])


class Shape(NamedTuple):
    """The monomials (i, j) with a i + b j <= height, for each of a fixed list of normals (a, b)."""

    heights: tuple[int, ...]

    @classmethod
    def of(cls, monomials: Iterable[Iterable[int]]) -> "Shape":
        """The least shape that holds the monomials."""
        points = np.array([tuple(monomial) for monomial in monomials], dtype=np.int64)
        return cls(tuple((points @ _NORMALS.T).max(axis=0).tolist()))

    @classmethod
    def up_to(cls, degree: int) -> "Shape":
        """All monomials up to a total degree."""
        return cls.of([(0, 0), (degree, 0), (0, degree)])

    @property
    def degree(self) -> int:
        """The largest total degree."""
        return self.heights[_DIAGONAL]

    def scaled(self, numerator: int, denominator: int = 1) -> "Shape":
        """The shape of a product, or of a factor, of several curves of one shape."""
        return Shape(tuple(height * numerator // denominator for height in self.heights))

    def for_divisors(self, degree: int) -> "Shape":
        """A shape that holds every divisor, up to a degree, of a polynomial of this shape."""
        rising = [min(normal) >= 0 for normal in _NORMALS.tolist()]
        limits = zip(self.heights, Shape.up_to(degree).heights, rising)
        return Shape(tuple(min(own, top) if binds else top for own, top, binds in limits))

    def join(self, other: "Shape") -> "Shape":
        """The least shape that holds both."""
        return Shape(tuple(map(max, self.heights, other.heights)))

    def meet(self, other: "Shape") -> "Shape":
        """The intersection."""
        return Shape(tuple(map(min, self.heights, other.heights)))

    def monomials(self) -> tuple[Array, Array]:
        """Exponents of x and of y, in increasing graded order."""
        points = np.array(triangle(self.degree), dtype=np.int64)
        i, j = points[
            :, (_NORMALS @ points <= np.array(self.heights, dtype=np.int64)[:, None]).all(axis=0)
        ]
        return i, j
