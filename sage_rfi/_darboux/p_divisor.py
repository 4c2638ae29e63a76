"""The polynomial D^p(x) B - D^p(y) A over a finite field, which every invariant curve divides."""

import numpy as np

from .._modular.bivariate import derivative, trimmed
from .._modular.linalg import Array
from .._modular.series import SeriesRing, resized
from .._runtime.progress import report


def multiply(ring: SeriesRing, left: Array, right: Array) -> Array:
    """The product of polynomials over the finite field, by Kronecker's substitution."""
    rows, width = (left.shape[axis] + right.shape[axis] - 1 for axis in (0, 1))
    first, second = (
        resized(each.transpose(2, 0, 1), width).reshape(ring.degree, -1) for each in (left, right)
    )
    return ring.multiply(first, second, rows * width).T.reshape(rows, width, ring.degree)


def _combination(ring: SeriesRing, *pairs: tuple[Array, Array]) -> Array:
    """The sum of the products of a sparse polynomial and a dense one."""
    rows, columns = (max(a.shape[axis] + b.shape[axis] for a, b in pairs) for axis in (0, 1))
    total = np.zeros((ring.degree, rows, columns), dtype=np.int64)
    for sparse, dense in pairs:
        matrices = ring.multiplication_matrices(sparse)
        layers = np.ascontiguousarray(dense.transpose(2, 0, 1))
        for i, j, k, m in np.argwhere(matrices).tolist():
            total[k, i : i + dense.shape[0], j : j + dense.shape[1]] += (
                int(matrices[i, j, k, m]) * layers[m]
            )
    return trimmed((total % ring.p).transpose(1, 2, 0))


def p_divisor(ring: SeriesRing, A: Array, B: Array) -> Array:
    """The polynomials have a third axis for the coordinates in the finite field."""
    p, iterates = ring.p, [A, B]
    for step in range(1, p):
        report(f"p-divisor modulo {p}: derivative {step}")
        iterates = [
            _combination(ring, (A, derivative(each, 0, p)), (B, derivative(each, 1, p)))
            for each in iterates
        ]
    return _combination(ring, (B, iterates[0]), (-A % p, iterates[1]))
