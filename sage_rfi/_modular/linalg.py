"""
Dense linear algebra modulo a prime.

Products go through BLAS in float64, which is exact as long as every partial sum is an integer
of absolute value at most 2^53. Each function that uses floats enforces its own form of that bound.
"""

import numpy as np

from .._runtime.sampling import PRIME_LIMIT

Array = np.ndarray

_EXACT_FLOATS = 2**53
_PANEL = 24


def _require_small(p: int) -> None:
    if p > PRIME_LIMIT:
        raise OverflowError(f"the modulus {p} is too large for exact products in float64")


def dot(left: Array, right: Array, p: int) -> Array:
    """The matrix product, for entries of absolute value at most p."""
    _require_small(p)
    step = _EXACT_FLOATS // p**2
    left, right = left.astype(np.float64, copy=False), right.astype(np.float64, copy=False)
    total = (left[..., :step] @ right[:step]).astype(np.int64)
    total %= p
    for start in range(step, len(right), step):
        part = left[..., start : start + step] @ right[start : start + step]
        total = (total + part.astype(np.int64)) % p
    return total


def balance(values: Array, p: int) -> Array:
    """
    Reduce floats in place to *balanced* residues, of absolute value at most p/2 + 2.

    The input must be integers of absolute value at most 2^53 - 2p. The computed quotient by p
    has relative error 2^-52, which moves the remainder by at most 2.
    """
    quotients = values * (1.0 / p)
    np.rint(quotients, out=quotients)
    quotients *= p
    values -= quotients
    return values


def balanced(residues: Array, p: int) -> Array:
    """Integer residues as balanced floats."""
    return balance(residues.astype(np.float64), p)


def unbalanced(values: Array, p: int) -> Array:
    """Floats as integer residues."""
    return values.astype(np.int64) % p


def balanced_dot(left: Array, right: Array, p: int) -> Array:
    """
    The unreduced product of balanced matrices.

    It leaves room to add up to 4p balanced residues and still call :func:`balance`.
    """
    if (len(right) + 16) * (p // 2 + 2) ** 2 > _EXACT_FLOATS:
        raise OverflowError(f"a sum of {len(right)} products modulo {p} is not exact in float64")
    return left @ right


def power(bases: Array, exponent: int, p: int) -> Array:
    """Entrywise powers; the exponent p - 2 gives inverses."""
    result = np.ones_like(bases)
    for bit in bin(exponent)[2:]:
        result = result * result % p
        if bit == "1":
            result = result * bases % p
    return result


def powers(bases: Array | int, count: int, p: int) -> Array:
    """The powers 0, ..., count - 1, along a new first axis."""
    step = np.asarray(bases, dtype=np.int64)
    table = np.ones((1, *step.shape), dtype=np.int64)
    while len(table) < count:
        table = np.concatenate([table, table * step % p])
        step = step * step % p
    return table[:count]


def row_reduce(matrix: Array, p: int, columns: int | None = None) -> tuple[Array, list[int]]:
    """
    The reduced row echelon form, with all its rows, and the pivot columns.

    Pivots are sought in the first ``columns`` columns only. Gauss-Jordan elimination runs on
    narrow panels, and each panel acts on the rest of the matrix by one product.
    """
    _require_small(p)
    work = np.ascontiguousarray(matrix.T) % p  # columns are stored as rows
    width, height = work.shape
    columns = width if columns is None else columns
    spare = list(range(height))
    pivot_rows: list[int] = []
    pivots: list[int] = []
    for start in range(0, columns, _PANEL):
        if not spare:
            break
        size = min(_PANEL, columns - start)
        rest = work[start + size :]
        # A short rest is carried along; otherwise the panel records its row operations.
        record = len(rest) > 2 * _PANEL
        if record:
            panel = np.concatenate(
                [work[start : start + size], np.zeros((size, height), dtype=np.int64)]
            )
        else:
            panel = work[start:]
        chosen: list[int] = []
        for index in range(size):
            column = panel[index] % p
            row = next((row for row in spare if column[row]), None)
            if row is None:
                continue
            spare.remove(row)
            chosen.append(row)
            pivots.append(start + index)
            end = size + len(chosen) if record else len(panel)
            if record:
                panel[end - 1, row] = 1
            live = panel[index:end]
            factors = live[:, row] % p * pow(int(column[row]), -1, p) % p
            column[row] -= 1  # so that the update scales the pivot row instead of clearing it
            live -= factors[:, None] * column  # below _PANEL p^2 in all, so reduction can wait
        panel %= p
        if record and chosen:
            work[start : start + size] = panel[:size]
            operations = panel[size : size + len(chosen)]
            operations[range(len(chosen)), chosen] -= 1
            rest += dot(rest[:, chosen], operations, p)
            rest -= p * (rest >= p)
        pivot_rows += chosen
    return work.T[pivot_rows + spare], pivots


def kernel(matrix: Array, p: int) -> Array:
    """
    A basis of the right kernel, as rows.

    It is the one in which each vector ends with a 1, as early as possible, at a place where the
    others are 0.
    """
    reduced, pivots = row_reduce(matrix, p)
    free = sorted(set(range(matrix.shape[1])) - set(pivots))
    basis = np.zeros((len(free), matrix.shape[1]), dtype=np.int64)
    basis[range(len(free)), free] = 1
    basis[:, pivots] = -reduced[: len(pivots)][:, free].T % p
    return basis


def solve(matrix: Array, targets: Array, p: int) -> Array | None:
    """The X with ``matrix @ X == targets``, or ``None`` unless there is exactly one."""
    size = matrix.shape[1]
    reduced, pivots = row_reduce(np.concatenate([matrix, targets], axis=1), p, size)
    if len(pivots) < size or reduced[size:].any():
        return None
    return reduced[:size, size:]


def annihilator(square: Array, vector: Array, p: int) -> Array:
    """The least monic polynomial in the matrix that kills the vector, constant term first."""
    images = [vector]
    while not len(relations := kernel(np.array(images, dtype=np.int64).T, p)):
        for _ in range(len(images)):
            images.append(dot(square, images[-1], p))
    return np.trim_zeros(relations[0], "b")
