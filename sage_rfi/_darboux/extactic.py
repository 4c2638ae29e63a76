"""
Two maximal minors of the paper's matrix L(c) on a vertical line, by evaluation and interpolation.

L(c) holds the series of given monomials along the leaf through (x0, c). If a curve made of these
monomials is invariant and passes through that point, then every maximal minor vanishes at c.
"""

import numpy as np

from .._modular.bivariate import stacked, translation, trimmed
from .._modular.linalg import Array, dot, power, powers
from .._modular.series import monomial_series
from .._runtime.progress import report
from .._runtime.sampling import Sampler, Unlucky
from .geometric import interpolate_geometric

_MIXED_TERMS = 2  # the second minor ends with a random combination of so many further terms
_BATCH_ENTRIES = 2**20


def _sizes(A_degree: int, B_degree: int, y_exponents: Array) -> tuple[int, int]:
    """The power of A that clears the minors' denominators, and then a bound on their degree."""
    order = len(y_exponents) * (len(y_exponents) - 1) // 2
    growth = max(0, B_degree - A_degree - 1)  # of the degree in c, with each term of the series
    exponent = order + 2 * _MIXED_TERMS
    return exponent, int(y_exponents.sum()) + growth * (order + _MIXED_TERMS) + A_degree * exponent


def minors_cost(A_degree: int, B_degree: int, y_exponents: Array) -> int:
    """About the nanoseconds that :func:`minors` takes, given the degrees of A and B in y."""
    size, powers_needed = len(y_exponents), max(A_degree, B_degree, int(y_exponents.max()))
    return _sizes(A_degree, B_degree, y_exponents)[1] * size**2 * (size // 2 + powers_needed + 20)


def _leaves(field: Array, starts: Array, top: int, length: int, p: int) -> tuple[Array, Array]:
    """Entry [n, j, k] is the coefficient of t^n in y^j on the k-th leaf; and A at the starts."""
    depth, width = field.shape[1:]
    table = np.zeros((length, max(top + 1, width, 2), len(starts)), dtype=np.int64)
    table[0] = powers(starts, table.shape[1], p)
    A, slope = np.zeros((2, length, len(starts)), dtype=np.int64)
    for n in range(length - 1):
        used = min(depth, n + 1)
        recent = table[n + 1 - used : n + 1, :width][::-1].reshape(used * width, -1)
        A[n], B = dot(field[:, :used].reshape(2, -1), recent, p)
        if n == 0:
            inverse = power(A[0], p - 2, p)
        slope[n] = (B - np.einsum("nk,nk->k", A[n:0:-1], slope[:n])) % p * inverse % p
        table[n + 1, 1] = slope[n] * pow(n + 1, -1, p) % p
        for j in range(2, table.shape[1]):
            table[n + 1, j] = (
                np.einsum("nk,nk->k", table[: n + 2, j - 1], table[n + 1 :: -1, 1]) % p
            )
    return table, A[0]


def _last_minors(matrices: Array, p: int) -> Array:
    """For n by n + 1 matrices along the last axis, the two minors with the first n - 1 columns."""
    determinant = np.ones(matrices.shape[2], dtype=np.int64)
    while len(matrices) > 1:  # entries stay below n p^2, so only pivot rows and columns are reduced
        column = matrices[:, 0] % p
        for k in np.flatnonzero(column[0] == 0):
            row = column[:, k].argmax()
            matrices[0, :, k] += matrices[row, :, k] % p
            column[0, k] = column[row, k]
        determinant = determinant * column[0] % p
        pivot_row = matrices[0, 1:] % p * power(column[0], p - 2, p) % p
        matrices = matrices[1:, 1:]
        for row, factor in zip(matrices, column[1:]):
            row -= factor * pivot_row
    return matrices[0] % p * determinant % p


def minors(
    A: Array, B: Array, monomials: tuple[Array, Array], x0: int, p: int, sampler: Sampler
) -> list[Array]:
    """The two minors as polynomials in c, times a power of A(x0, c)."""
    i, j = monomials
    size, length = len(i), len(i) + _MIXED_TERMS
    exponent, degree = _sizes(trimmed(A).shape[1] - 1, trimmed(B).shape[1] - 1, j)
    field = stacked(A, B)
    field = np.array(
        [dot(translation(len(part), x0, p), part, p) for part in field], dtype=np.int64
    )
    q, mixture = sampler.integer(2, p), sampler.array((_MIXED_TERMS,), p)
    scale = sampler.integer(1, p)  # without it the first point would always be 1
    points, values = powers(q, degree + 1, p) * scale % p, []
    batch = max(32, _BATCH_ENTRIES // length**2)
    for start in range(0, len(points), batch):
        report(f"curves of degree {(i + j).max()} on a line: point {start} of {len(points)}")
        table, A_values = _leaves(field, points[start : start + batch], j.max(), length, p)
        if not A_values.all():
            raise Unlucky
        rows = monomial_series(table.swapaxes(0, 1), monomials, x0, p)
        rows[:, size] = np.einsum("n,mnk->mk", mixture, rows[:, size:]) % p
        values.append(_last_minors(rows[:, : size + 1], p) * power(A_values, exponent, p) % p)
    unscale = powers(pow(scale, -1, p), degree + 1, p)
    return [each * unscale % p for each in interpolate_geometric(np.hstack(values), q, p)]
