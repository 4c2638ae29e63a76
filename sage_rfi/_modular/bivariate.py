"""Dense polynomials in x and y modulo a prime."""

from functools import lru_cache

import numpy as np

from .linalg import Array, row_reduce
from .series import SeriesRing, convolve, resized


def trimmed(polynomial: Array) -> Array:
    """The smallest array, at least 1 by 1, that holds the polynomial."""
    rows = np.flatnonzero(polynomial.reshape(len(polynomial), -1).any(axis=1))
    columns = np.nonzero(polynomial.any(axis=0))[0]
    return polynomial[: rows.max(initial=0) + 1, : columns.max(initial=0) + 1]


def reshaped(polynomial: Array, shape: tuple[int, ...]) -> Array:
    """The array cut or padded with zeros to the given shape."""
    result = np.zeros(shape, dtype=np.int64)
    common = tuple(slice(min(sizes)) for sizes in zip(shape, polynomial.shape))
    result[common] = polynomial[common]
    return result


def stacked(*polynomials: Array) -> Array:
    """The polynomials, padded to one shape, along a new first axis."""
    shape = tuple(map(max, zip(*(polynomial.shape for polynomial in polynomials))))
    return np.array([reshaped(polynomial, shape) for polynomial in polynomials], dtype=np.int64)


def total_degree(polynomial: Array) -> int:
    """The total degree; -1 for zero."""
    rows, columns = np.nonzero(polynomial)[:2]
    return int((rows + columns).max(initial=-1))


@lru_cache(maxsize=32)
def triangle(degree: int) -> tuple[Array, Array]:
    """Exponents of x and of y of all monomials up to a degree, in increasing graded order."""
    totals, x_exponents = np.array(np.tril_indices(degree + 1), dtype=np.int64)
    return x_exponents, totals - x_exponents


def monomials_within(degree: int, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """The part of :func:`triangle` that fits into an array of the given shape."""
    i, j = triangle(degree)
    inside = (i < shape[0]) & (j < shape[1])
    return i[inside], j[inside]


def from_coefficients(monomials: tuple[Array, Array], coefficients: Array) -> Array:
    """The polynomials whose coefficients on the monomials lie along the last axis."""
    i, j = monomials
    result = np.zeros((*coefficients.shape[:-1], i.max() + 1, j.max() + 1), dtype=np.int64)
    result[..., i, j] = coefficients
    return result


def echelon_basis(polynomials: Array, p: int) -> tuple[Array, tuple[int, ...]]:
    """The reduced echelon basis of a stack, highest leading monomial first, and its pivots."""
    _, rows, columns = polynomials.shape
    i, j = monomials_within(rows + columns - 2, (rows, columns))
    used = np.flatnonzero(polynomials[:, i, j].any(axis=0))[::-1]
    i, j = i[used], j[used]
    reduced, pivots = row_reduce(polynomials[:, i, j], p)
    basis = np.zeros((len(pivots), rows, columns), dtype=np.int64)
    basis[:, i, j] = reduced[: len(pivots)]
    return basis, tuple(used[pivots].tolist())


def derivative(polynomial: Array, axis: int, p: int) -> Array:
    """The partial derivative in x (axis 0) or y (axis 1), in an array of the same shape."""
    moved = polynomial.swapaxes(axis, -1)
    size = moved.shape[-1]
    return resized(moved[..., 1:] * np.arange(1, size, dtype=np.int64) % p, size).swapaxes(axis, -1)


def multiply(left: Array, right: Array, p: int) -> Array:
    """The product, by Kronecker's substitution."""
    rows, width = (a + b - 1 for a, b in zip(left.shape, right.shape))
    first, second = (resized(factor, width).ravel() for factor in (left, right))
    return convolve(first, second, p, rows * width).reshape(rows, width)


def divide(dividend: Array, divisor: Array, p: int) -> Array | None:
    """The quotient by a non-zero divisor, or ``None`` if the division leaves a remainder."""
    dividend, divisor = trimmed(dividend), trimmed(divisor)
    if not dividend.any():
        return dividend
    rows, columns = (a - b + 1 for a, b in zip(dividend.shape, divisor.shape))
    if min(rows, columns) < 1:
        return None
    width = dividend.shape[1]
    packed = resized(divisor, width).ravel()
    valuation, length = np.flatnonzero(packed)[0], rows * width
    inverse = SeriesRing(p).inverse(packed[None, valuation:], length)[0]
    quotient = convolve(dividend.ravel()[valuation:], inverse, p, length)
    quotient = quotient.reshape(rows, width)[:, :columns]
    return quotient if np.array_equal(multiply(quotient, divisor, p), dividend) else None


def cofactor(A: Array, B: Array, curve: Array, p: int) -> Array | None:
    """(A M_x + B M_y)/M for the curve M, or ``None`` if it is not invariant."""
    parts = [multiply(part, derivative(curve, axis, p), p) for axis, part in enumerate((A, B))]
    return divide(stacked(*parts).sum(axis=0) % p, curve, p)


def translation(size: int, x0: int, p: int) -> Array:
    """The matrix that takes the coefficients of M(x) to those of M(x + x0)."""
    columns = np.eye(size, dtype=np.int64)
    for power in range(1, size if x0 else 0):
        previous = columns[power - 1]
        columns[power, 0] = previous[0] * x0 % p
        columns[power, 1:] = (previous[1:] * x0 + previous[:-1]) % p
    return columns.T
