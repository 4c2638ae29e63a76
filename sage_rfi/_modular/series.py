"""
Truncated power series over a finite field GF(p)[z]/(modulus).

A series is an array whose entry [k, n] is the coefficient of z^k t^n.
"""

from collections.abc import Sequence
from typing import Any

import gmpy2
import numpy as np

from .linalg import Array, power, solve

_SCHOOLBOOK_LENGTH = 96
_POSITIVE_INTEGER = b"\x01\x01"  # header of gmpy2's portable little-endian format


def _packed(words: Array) -> Any:
    return gmpy2.from_binary(
        b"".join([_POSITIVE_INTEGER, np.ascontiguousarray(words, "<i8").data, b"\0"])
    )


def convolve(left: Array, right: Array, p: int, length: int | None = None) -> Array:
    """
    The product of two polynomials in one variable, cut or padded to the given length.

    Long ones are multiplied as integers with one coefficient in each 64-bit word, which is exact
    as long as no sum of products overflows a word.
    """
    if length is None:
        length = len(left) + len(right) - 1
    same = left is right
    left, right = left[:length], right[:length]
    shorter = min(len(left), len(right))
    if shorter * (p - 1) ** 2 >= 2**63:
        raise OverflowError(f"products of length {shorter} modulo {p} overflow a machine word")
    if 0 < shorter <= _SCHOOLBOOK_LENGTH:
        words = np.convolve(left, right)
    else:
        first = _packed(left)
        second = first if same else _packed(right)  # GMP squares faster than it multiplies
        digits = gmpy2.to_binary(first * second).ljust(2 + 8 * length, b"\0")
        words = np.frombuffer(digits, dtype="<i8", count=length, offset=2)
    return resized(words, length) % p


def resized(series: Array, length: int) -> Array:
    """Cut the last axis, or pad it with zeros."""
    if series.shape[-1] >= length:
        return series[..., :length]
    longer = np.zeros((*series.shape[:-1], length), dtype=series.dtype)
    longer[..., : series.shape[-1]] = series
    return longer


class SeriesRing:
    """Series over GF(p)[z]/(modulus); the modulus is monic, with its constant term first."""

    def __init__(self, p: int, modulus: Sequence[int] = (0, 1)) -> None:
        self.p = p
        self.degree = len(modulus) - 1
        tail = -np.array(modulus[:-1], dtype=np.int64) % p
        rows = list(np.eye(self.degree, dtype=np.int64))
        for _ in range(self.degree - 1):
            rows.append((np.append(0, rows[-1][:-1]) + rows[-1][-1] * tail) % p)
        self._powers_of_z = np.array(rows, dtype=np.int64)
        self._reciprocals = np.zeros(0, dtype=np.int64)

    def one(self) -> Array:
        """The series 1, of length 1."""
        return self._powers_of_z[:1].T

    def multiplication_matrices(self, elements: Array) -> Array:
        """Entry [..., k, l] is coordinate k of z^l times the element ``elements[...]``."""
        steps = np.arange(self.degree, dtype=np.int64)
        table = self._powers_of_z[steps[:, None] + steps]
        return np.einsum("...m,mlk->...kl", elements, table) % self.p

    def multiply(self, left: Array, right: Array, length: int) -> Array:
        """The product modulo t^length."""
        if self.degree == 1:
            first = left[0]
            return convolve(first, first if left is right else right[0], self.p, length)[None]
        width = len(self._powers_of_z)
        first, second = (resized(each[:, :length].T, width).ravel() for each in (left, right))
        product = convolve(first, second, self.p, length * width).reshape(length, width)
        return (product @ self._powers_of_z).T % self.p

    def refine_inverse(self, series: Array, inverse: Array, length: int) -> Array:
        """One Newton step: an inverse of at most twice the precision of the given one."""
        known = inverse.shape[1]
        if length <= known:
            return inverse
        error = self.multiply(series, inverse, length)[:, known:]
        return np.concatenate([inverse, -self.multiply(inverse, error, length - known) % self.p], 1)

    def inverse(self, series: Array, length: int) -> Array:
        """The inverse modulo t^length."""
        if length > 1:
            return self.refine_inverse(series, self.inverse(series, (length + 1) // 2), length)
        if not series[:, 0].any():
            raise ZeroDivisionError("the series has no constant term")
        if self.degree == 1:
            return np.array([[pow(int(series[0, 0]), -1, self.p)]], dtype=np.int64)
        inverse = solve(self.multiplication_matrices(series[:, 0]), self.one(), self.p)
        assert inverse is not None, "the modulus is irreducible"
        return inverse

    def derivative(self, series: Array) -> Array:
        """The derivative, which is one term shorter."""
        return series[:, 1:] * np.arange(1, series.shape[1], dtype=np.int64) % self.p

    def integral(self, series: Array, valuation: int = 0) -> Array:
        """The antiderivative of t^valuation times the series, divided by t^(valuation + 1)."""
        known, stop = len(self._reciprocals), valuation + series.shape[1]
        if stop >= self.p:
            raise ZeroDivisionError(f"series modulo {self.p} can be integrated only to that order")
        if stop - known > 100:
            more = power(np.arange(known + 1, stop + 1, dtype=np.int64), self.p - 2, self.p)
        else:
            more = np.array([pow(n + 1, -1, self.p) for n in range(known, stop)], dtype=np.int64)
        self._reciprocals = np.concatenate([self._reciprocals, more])
        return series * self._reciprocals[valuation:stop] % self.p


def monomial_series(y_powers: Array, monomials: tuple[Array, Array], x0: int, p: int) -> Array:
    """The series of the monomials, with x = x0 + t. Axis 0 lists them, and axis 1 is that of t."""
    i, j = monomials
    table = y_powers[: j.max() + 1]
    rows = np.empty((len(i), *table.shape[1:]), dtype=np.int64)
    for x_power in range(i.max() + 1):
        rows[i == x_power] = table[j[i == x_power]]
        table, previous = table * x0, table
        table[:, 1:] += previous[:, :-1]
        table %= p
    return rows
