"""A greatest common divisor of some maximal minors of a tall matrix over k[c], exactly."""

from typing import Any

from sage.arith.misc import gcd
from sage.libs.pari import pari
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.elimination import Rows
from .._runtime.progress import report
from .._runtime.types import Univariate

_MINORS = 2


def _interpolated(values: list[Any]) -> Univariate:
    """The polynomial over QQ with these values at 0, 1, 2, ..., by Newton's forward differences."""
    ring, differences = PolynomialRing(QQ, "c"), []
    while any(values):
        differences.append(values[0])
        values = [after - before for before, after in zip(values, values[1:])]
    polynomial = ring.zero()
    for n, difference in reversed(list(enumerate(differences))):
        polynomial = polynomial * ring([-n, 1]) / (n + 1) + difference
    return polynomial


def minors_gcd(rows: Rows) -> Univariate:
    """
    The entries are univariate over a number field, where elimination in k[c] is slow. So the
    minors, which share all rows but their last, are interpolated from their values.
    """
    ring, width = rows[0][0].parent(), len(rows[0])
    field, rows = ring.base_ring(), rows[: width - 1 + _MINORS]
    degrees = [max(0, *(entry.degree() for entry in row)) for row in rows]
    count = sum(degrees[: width - 1]) + max(degrees[width - 1 :]) + 1
    matrices = [
        pari.matrix(
            width, width, [pari.Polrev(e.list()) for row in (*rows[: width - 1], last) for e in row]
        )
        for last in rows[width - 1 :]
    ]
    minors = []
    for matrix in matrices:
        values = []
        for point in range(count):
            report(f"exact minors: point {point} of {count}")
            values.append(field(matrix.subst("x", point).matdet()).list())
        parts = (ring(_interpolated(list(each)).list()) for each in zip(*values))
        minors.append(sum(part * field.gen() ** n for n, part in enumerate(parts)))
    return gcd(minors)
