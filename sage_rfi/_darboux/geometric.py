"""Interpolation at the points 1, q, q^2, ... modulo a prime, in two polynomial products."""

from itertools import accumulate

import numpy as np

from .._modular.linalg import Array, power, powers
from .._modular.series import convolve
from .._runtime.sampling import Unlucky


def _running_products(factors: Array, p: int) -> Array:
    return np.array(
        list(accumulate(factors.tolist(), lambda a, b: a * b % p, initial=1)), dtype=np.int64
    )


def interpolate_geometric(values: Array, q: int, p: int) -> list[Array]:
    """For each row, the polynomial of degree below its length n that takes these values."""
    n = values.shape[1]
    points = powers(q, 2 * n, p)
    factorials = _running_products(points[1 : n + 1] - 1, p)  # (q - 1) ... (q^k - 1)
    if not q or not factorials[-1]:
        raise Unlucky
    chirp = _running_products(points[:-1], p)  # q^(k(k - 1)/2)
    inverse_chirp, inverse_factorials = power(chirp[:n], p - 2, p), power(factorials, p - 2, p)
    signs = 1 - 2 * (np.arange(n, dtype=np.int64) % 2)

    # With Z the polynomial of all the points, f/Z is the sum of weights[i]/(t - q^i).
    weights = values * inverse_factorials[:n] % p * inverse_factorials[n - 1 :: -1] % p
    weights = weights * signs[::-1] * chirp[:n] % p * powers(pow(q, 2 - n, p), n, p) % p
    reversed_Z = signs * chirp[:n] * factorials[n] % p * inverse_factorials[:n] % p
    reversed_Z = reversed_Z * inverse_factorials[n:0:-1] % p
    polynomials = []
    for row in weights:  # its expansion at infinity is a chirp transform, after Bluestein
        sums = convolve((row * inverse_chirp % p)[::-1], chirp, p)[n - 1 : 2 * n - 1]
        polynomials.append(convolve(sums * inverse_chirp % p, reversed_Z, p, n)[::-1])
    return polynomials
