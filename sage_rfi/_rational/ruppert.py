"""
Ruppert's criterion, modulo a prime.

A curve f of degree n is absolutely irreducible if and only if there is no closed form
(g dx + h dy)/f with deg g, deg h and deg(x g + y h) all below n. A polynomial of degree below n
always has such a form, and a square-free one with s absolute factors has s - 1 of them.
"""

import numpy as np

from .._modular.bivariate import monomials_within
from .._modular.linalg import Array, dot, row_reduce
from .._runtime.sampling import Unlucky


class ClosedForms:
    """A basis of the possible numerators (g, h), for curves of a given degree and array shape."""

    def __init__(self, degree: int, shape: tuple[int, ...]) -> None:
        self.shape = shape
        # A basis element is a list of (0 for g or 1 for h, i, j, coefficient).
        self._basis: list[list[tuple[int, int, int, int]]] = []
        for i, j in zip(*(axis.tolist() for axis in monomials_within(degree, shape))):
            in_g, in_h = (0, i - 1, j, 1), (1, i, j - 1, -1)
            if i + j < degree:
                self._basis += [[term] for term in (in_g, in_h) if min(term[1:3]) >= 0]
            elif i and j:
                self._basis.append([in_g, in_h])
        self.size = len(self._basis)

    def matrix(self, curve: Array, p: int) -> Array:
        """The map to f g_y - g f_y - f h_x + h f_x, which is linear in the curve too."""
        rows, columns = self.shape
        a, b = np.arange(rows, dtype=np.int64)[:, None], np.arange(columns, dtype=np.int64)
        images = np.zeros((self.size, 2 * rows, 2 * columns), dtype=np.int64)
        for image, element in zip(images, self._basis):
            for part, i, j, sign in element:  # entry [i, j] is the coefficient of x^(i-1) y^(j-1)
                weights, i, j = (a - i, i, j + 1) if part else (j - b, i + 1, j)
                image[i : i + rows, j : j + columns] += sign * weights * curve
        return images.reshape(self.size, 4 * rows * columns).T % p

    def numerators(self, solutions: Array, p: int) -> Array:
        """The stack g_1, h_1, g_2, h_2, ... of the solutions, which are rows."""
        forms = np.zeros((len(solutions), 2, *self.shape), dtype=np.int64)
        for weights, element in zip(solutions.T, self._basis):
            for part, i, j, sign in element:
                forms[:, part, i, j] += sign * weights
        return forms.reshape(-1, *self.shape) % p


def singular_part(first: Array, second: Array, p: int) -> Array:
    """
    A square matrix whose eigenvalues are the s for which ``second - s first`` has a kernel.

    The tall matrix ``first`` must be injective. Row operations turn the pair into (1, T) above
    (0, C), and the answer is T on the largest subspace that it preserves and that C kills.
    """
    both, size = np.concatenate([first, second], axis=1), first.shape[1]
    reduced, pivots = row_reduce(both[both.any(axis=1)], p, size)
    if len(pivots) < size:
        raise Unlucky
    square, conditions = reduced[:size, size:], reduced[size:, size:]
    power, rank = square, -1
    while True:  # C, C T, C T^2, ..., twice as many in each round
        conditions, pivots = row_reduce(conditions[conditions.any(axis=1)], p)
        conditions = conditions[: len(pivots)]
        if len(pivots) == rank:
            break
        power, rank = power if rank < 0 else dot(power, power, p), len(pivots)
        conditions = np.concatenate([conditions, dot(conditions, power, p)])
    free = np.setdiff1d(np.arange(size, dtype=np.int64), pivots).astype(np.int64)
    rows = square[free]  # a vector that C kills is determined by its free coordinates
    return (rows[:, free] - dot(rows[:, pivots], conditions[:, free], p)) % p
