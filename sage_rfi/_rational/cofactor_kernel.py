"""The polynomials with a given cofactor, modulo a prime."""

import numpy as np

from .._modular.bivariate import stacked, translation
from .._modular.linalg import Array, dot, kernel, powers, row_reduce
from .._modular.series import resized
from .._runtime.sampling import Sampler, Unlucky


def cofactor_kernel(
    A: Array,
    B: Array,
    cofactor: Array,
    degree: int,
    shape: tuple[int, ...],
    p: int,
    sampler: Sampler,
) -> Array:
    """
    A basis of the M with A M_x + B M_y = cofactor M, of at most this degree and this array shape.

    On a vertical line where A is not zero, the equation gives each coefficient of M in x from the
    earlier ones. So only the restriction of M to that line is unknown; the conditions on it are
    that every division by A is exact and that M stays within its bounds.
    """
    rows, width = shape
    x0 = sampler.integer(1, p) if not A[0].any() else 0
    parts = stacked(A, B, cofactor)
    depth, height = parts.shape[1], parts.shape[2] + width - 1
    if x0:
        shift = translation(depth, x0, p)
        parts = np.array([dot(shift, part, p) for part in parts], dtype=np.int64)

    # Entry [n, :, k, :] multiplies a polynomial in y by the coefficient of x^k in part n.
    offsets = np.arange(height, dtype=np.int64)[:, None] - np.arange(width, dtype=np.int64)
    times = resized(parts, height + width)[:, :, offsets].swapaxes(1, 2)
    tangential = -times[2]
    tangential[..., 1:] += times[1][..., :-1] * np.arange(1, width, dtype=np.int64)

    # Row operations that divide by A on the line: a quotient, then a remainder.
    identity = np.eye(height, dtype=np.int64)
    reduced, pivots = row_reduce(np.concatenate([times[0][:, 0], identity], axis=1), p, width)
    if len(pivots) < width:
        raise Unlucky
    normal = resized(times[0][:, 1:].reshape(height, -1), depth * width).reshape(tangential.shape)
    step = np.stack([normal, tangential % p], axis=2).reshape(height, -1)
    step = dot(reduced[:, width:], -step % p, p)

    # Layer i holds i M_i and M_i, as linear functions of M_0. Latest layers come first.
    layers = np.zeros((rows, 2, width, width), dtype=np.int64)
    layers[-1, 1] = np.eye(width, dtype=np.int64)
    conditions = []
    for i in range(rows + depth - 1):
        oldest, newest = max(0, i - depth + 1), min(i, rows - 1)
        active = layers[rows - 1 - newest : rows - oldest].reshape(-1, width)
        start = 2 * width * (i - newest)
        image = dot(step[:, start : start + len(active)], active, p)
        kept = max(0, min(width, degree - i)) if i + 1 < rows else 0
        conditions.append(image[kept:])
        if kept:
            layers[rows - 2 - i, 0, :kept] = image[:kept]
            layers[rows - 2 - i, 1, :kept] = image[:kept] * pow(i + 1, -1, p) % p

    starts = _kernel_of_many(np.concatenate(conditions), p, sampler)
    basis = dot(layers[::-1, 1], starts.T, p)
    if x0:
        basis = dot(translation(rows, p - x0, p), basis.reshape(rows, -1), p).reshape(basis.shape)
    return basis.transpose(2, 0, 1)


def _kernel_of_many(conditions: Array, p: int, sampler: Sampler) -> Array:
    """The kernel of a very tall matrix, through random combinations of its rows."""
    conditions = conditions[conditions.any(axis=1)]
    count = conditions.shape[1] + 2
    if len(conditions) <= 2 * count:
        return kernel(conditions, p)
    mixer = powers(sampler.array((len(conditions),), p), count, p)
    basis = kernel(dot(mixer, conditions, p), p)
    if dot(conditions, basis.T, p).any():
        raise Unlucky
    return basis
