"""The series solution of A y' = B through a point, over a finite field."""

from math import comb

import numpy as np

from .._runtime.progress import report
from .bivariate import derivative, stacked, translation
from .linalg import Array, dot, kernel
from .series import SeriesRing, monomial_series, resized


class Leaf:
    """
    The solution y(x0 + t) with y(x0) = y0, extended on demand by Newton's iteration.

    A and B have a third axis, and y0 one axis, for the coordinates in the finite field. The
    constructor raises ``ZeroDivisionError`` if A vanishes at the point. At most p terms exist.
    """

    def __init__(self, ring: SeriesRing, A: Array, B: Array, x0: int, y0: Array) -> None:
        self.ring, self.x0 = ring, x0
        both = stacked(A, B).swapaxes(0, 1)
        moved = dot(translation(len(both), x0, ring.p), both.reshape(len(both), -1), ring.p)
        self._components = list(moved.reshape(both.shape).swapaxes(0, 1))
        self._operators: list[Array] = []
        A0, B0 = self._along(y0[:, None], 1, 0)[0]
        # With f = B/A and u = exp(integral of f_y), these three lag one term behind y.
        self._inverse_A = ring.inverse(A0, 1)
        self._u = self._inverse_u = ring.one()
        self._y = np.concatenate([y0[:, None], ring.multiply(B0, self._inverse_A, 1)], axis=1)

    def _operator(self, order: int) -> Array:
        """The matrix that takes the powers of y to the t-coefficients of A and B, derived in y."""
        while len(self._operators) <= order:
            matrices = self.ring.multiplication_matrices(np.array(self._components, dtype=np.int64))
            size = matrices.shape[2] * self.ring.degree
            self._operators.append(matrices.swapaxes(2, 3).reshape(2, -1, size))
            self._components = [derivative(each, 1, self.ring.p) for each in self._components]
        return self._operators[order]

    def _along(self, y: Array, length: int, order: int) -> list[Array]:
        """A and B along y modulo t^length, and their derivatives in y up to an order."""
        ring = self.ring
        x_size, y_size, _ = self._components[0].shape
        y_powers = [resized(ring.one(), length), resized(y, length)][:y_size]
        while len(y_powers) < y_size:
            y_powers.append(ring.multiply(y_powers[-1] if len(y_powers) > 2 else y, y, length))
        table = np.concatenate(y_powers)
        values = []
        for each in range(order + 1):
            parts = dot(self._operator(each), table, ring.p).reshape(2, x_size, ring.degree, -1)
            total = parts[:, 0].copy()
            for shift in range(1, min(x_size, length)):
                total[..., shift:] += parts[:, shift, :, :-shift]
            values.append(total % ring.p)
        return values

    def _refine_helpers(self, A: Array, A_y: Array, B_y: Array, slope: Array, length: int) -> None:
        ring, known = self.ring, self._u.shape[1]
        if length <= known:
            return
        self._inverse_A = ring.refine_inverse(A, self._inverse_A, length)
        top = (B_y[:, :length] - ring.multiply(A_y, slope, length)) % ring.p
        f_y = ring.multiply(top, self._inverse_A, length)
        defect = ring.multiply(f_y, self._u, length - 1)[:, known - 1 :]  # u' has no such terms
        self._u = np.concatenate([self._u, self._correction(defect, known - 1)], axis=1)
        self._inverse_u = ring.refine_inverse(self._u, self._inverse_u, length)

    def _correction(self, defect: Array, valuation: int) -> Array:
        """Solve h' - f_y h = t^valuation defect, for h / t^(valuation + 1)."""
        ring, length = self.ring, defect.shape[1]
        integral = ring.integral(ring.multiply(defect, self._inverse_u, length), valuation)
        return ring.multiply(self._u, integral, length)

    def series(self, length: int) -> Array:
        """The solution modulo t^length."""
        if length > self._y.shape[1]:
            self.series(length // 2 + 1)
            report(f"series solution modulo {self.ring.p}: {length} terms")
            ring, known = self.ring, self._y.shape[1]
            slope = ring.derivative(self._y)
            (A, B), (A_y, B_y) = self._along(self._y, length - 1, 1)
            self._refine_helpers(A, A_y, B_y, slope, known - 1)
            error = (B - ring.multiply(A, slope, length - 1))[:, known - 1 :] % ring.p
            defect = ring.multiply(error, self._inverse_A, length - known)
            self._y = np.concatenate([self._y, self._correction(defect, known - 1)], axis=1)
        return self._y[:, :length]

    def annihilators(self, monomials: tuple[Array, Array], length: int) -> Array:
        """The combinations over GF(p) of the monomials that vanish along the leaf to this order."""
        ring, y = self.ring, self.series(length)
        table = [resized(ring.one(), length)]
        for _ in range(monomials[1].max()):
            table.append(ring.multiply(table[-1], y, length))
        rows = monomial_series(
            np.array(table, dtype=np.int64).swapaxes(1, 2), monomials, self.x0, ring.p
        )
        return kernel(rows.reshape(len(rows), -1).T, ring.p)

    def last_slope_term(self, length: int) -> Array:
        """The coefficient of t^(length - 1) in B/A along the leaf; length may be p itself."""
        y = self.series(length)
        ((A, B),) = self._along(y, length, 0)
        # B - A y' vanishes below that order, and y' stops just before it.
        backwards = self.ring.multiplication_matrices(self.ring.derivative(y)[:, ::-1].T)
        products = np.einsum("nkl,ln->nk", backwards, A[:, 1:]) % self.ring.p
        error = (B[:, -1] - products.sum(axis=0)) % self.ring.p
        return self.ring.multiply(error[:, None], self._inverse_A, 1)[:, 0]

    def slope_derivatives(self, length: int, order: int) -> list[Array]:
        """f = B/A and its derivatives in y up to an order, along the leaf, modulo t^length."""
        ring = self.ring
        values = self._along(self.series(length), length, order)
        inverse = self._inverse_A
        while inverse.shape[1] < length:
            inverse = ring.refine_inverse(values[0][0], inverse, min(length, 2 * inverse.shape[1]))
        derivatives: list[Array] = []
        for n, (_, top) in enumerate(values):  # Leibniz's rule on A f = B
            for k, lower in enumerate(derivatives):
                top = (top - comb(n, k) * ring.multiply(values[n - k][0], lower, length)) % ring.p
            derivatives.append(ring.multiply(top, inverse, length))
        return derivatives

    def variation(self, length: int) -> Array:
        """u = exp(integral of f_y), the derivative of the solution in y0, modulo t^length."""
        while self._u.shape[1] < length:
            target = min(length, 2 * self._u.shape[1])
            y = self.series(target + 1)
            (A, _), (A_y, B_y) = self._along(y, target, 1)
            self._refine_helpers(A, A_y, B_y, self.ring.derivative(y), target)
        return self._u[:, :length]
