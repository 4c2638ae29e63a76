"""Vectors over a number field from their image modulo an ideal, by lattice reduction."""

from collections.abc import Sequence

import numpy as np
from sage.libs.pari import pari

from .._runtime.sampling import Sampler
from .linalg import Array

_PROBES = 4
_SLACK_BITS = 4


def _integers(matrix: object) -> Array:
    """The columns of a PARI matrix, as the rows of an array of Python integers."""
    return np.array([[int(entry) for entry in column] for column in pari(matrix)], dtype=object)


def _columns(rows: Array) -> object:
    return pari.matrix(*rows.T.shape, rows.T.ravel().tolist())


def _reduced_basis(rows: Array) -> Array:
    basis = pari(_columns(rows))
    return _integers(basis * basis.qflll())


class Ideal:
    """
    The ideal (modulus, factor(z)) of Z[z]/(f), where f has the given degree and the monic factor
    divides it modulo the modulus. Ring elements are rows of Python integers.
    """

    def __init__(self, modulus: int, factor: Sequence[int], degree: int) -> None:
        residue_degree = len(factor) - 1
        self.degree = degree
        self._index = modulus**residue_degree
        self._basis = np.zeros((degree, degree), dtype=object)
        for row in range(degree):
            if row < residue_degree:
                self._basis[row, row] = modulus
            else:
                self._basis[row, row - residue_degree : row + 1] = list(factor)
        self._adjugate = np.ones((1, 1), dtype=object)
        if degree > 1:
            self._basis = _reduced_basis(self._basis)
            self._adjugate = _integers(pari(_columns(self._basis)) ** -1 * self._index)

    def nearest(self, elements: Array) -> Array:
        """Short representatives of the same classes, by Babai's rounding."""
        rounded = (elements.dot(self._adjugate) + self._index // 2) // self._index
        return elements - rounded.dot(self._basis)

    def _spare_bits(self, elements: Array) -> int:
        """By how many bits the elements are shorter than random ones."""
        size = int(np.abs(elements).max()).bit_length() + 1
        return self._index.bit_length() - self.degree * size

    def reconstruct(self, elements: Array, sampler: Sampler) -> tuple[int, Array] | None:
        """
        A common denominator and numerators that are too short to be an accident, or ``None``.

        Sharing the denominator among several entries nearly halves the precision needed.
        """
        numerators = self.nearest(elements)
        if not len(elements) or self._spare_bits(numerators) >= 2 * _SLACK_BITS:
            return 1, numerators
        probes = numerators
        if len(elements) > _PROBES:
            probes = sampler.array((_PROBES, len(elements)), 64).astype(object).dot(numerators)
        lattice = np.zeros((probes.size + 1,) * 2, dtype=object)
        lattice[0, 0], lattice[0, 1:] = 1, self.nearest(probes).ravel()
        for start in range(1, len(lattice), self.degree):
            lattice[start : start + self.degree, start : start + self.degree] = self._basis
        denominator = abs(_reduced_basis(lattice)[0, 0])
        numerators = self.nearest(elements * denominator)
        spare = self._spare_bits(numerators)
        if denominator and spare >= _SLACK_BITS:
            surplus = spare * len(elements) - denominator.bit_length()
            return (denominator, numerators) if surplus >= _SLACK_BITS else None
        return None
