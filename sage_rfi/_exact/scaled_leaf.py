"""
Series solutions whose coefficients are polynomials in the initial value and the parameters.

Through (0, c), put a = A(0, c), x = a^2 t and y = c + a z(t). Then the equation for z needs no
division by a, so there is no arithmetic with rational functions.
"""

from itertools import pairwise
from typing import Any

from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._runtime.progress import report
from .._runtime.types import Scalar
from .derivation import Derivation
from .extensions import evaluate
from .plane import Plane, Terms, terms_of, transposed
from .swell import with_monic_denominator


def indeterminate(plane: Plane) -> Any:
    """The generator c of k[c, parameters]."""
    names = (plane.name("c"), *plane.ring.variable_names()[2:])
    if plane.field is QQ:  # FLINT is faster than Singular
        return PolynomialRing(QQ, names[0]).gen()
    return PolynomialRing(plane.constants, len(names), names).gen(0)


def _scaled_series(A: Terms, B: Terms, precision: int) -> list[Scalar]:
    """
    The coefficients of z for the leaf through the origin, one by one. They grow with their index,
    so the long products in Newton's iteration would cost several times more.
    """
    a, zero = A[0, 0], 0 * A[0, 0]
    A = {(i, j): c * a ** (2 * i + j) // a for (i, j), c in A.items() if i + j < precision}
    B = {(i, j): c * a ** (2 * i + j) for (i, j), c in B.items() if i + j < precision}
    z, speed, slope = [zero], list[Scalar](), list[Scalar]()
    powers = [[a**0] + [zero] * precision, z]
    powers += [[] for _ in range(max((j for _, j in (*A, *B)), default=0) - 1)]
    for n in range(precision - 1):
        report(f"series solution: {n + 2} terms")
        for lower, power in pairwise(powers[1:]):
            power.append(sum((z[k] * lower[n - k] for k in range(1, n)), zero))
        A_n, B_n = (
            sum((c * powers[j][n - i] for (i, j), c in each.items() if i <= n), zero)
            for each in (A, B)
        )
        speed.append(A_n)
        slope.append(B_n - sum(speed[n - k] * slope[k] for k in range(n)))
        z.append(slope[n] * QQ((1, n + 1)))
    return z


def terms_with_parameters(plane: Plane, A: Terms, B: Terms, precision: int) -> list[Scalar]:
    """The coefficients of x, x^2, ... below x^precision in the solution through the origin."""
    A, B = ({e: c.numerator() for e, c in plane.terms(f).items()} for f in plane.flatten(A, B))
    z, a = _scaled_series(A, B, precision), A[0, 0]
    return [with_monic_denominator(plane.field(z[n], a ** (2 * n - 1))) for n in range(1, len(z))]


class ScaledLeaf:
    """
    The leaf through (0, c), where c lies in a polynomial ring whose last generators are the
    parameters. If ``vertical``, the roles change: a = B(0, c), y = c + a^2 t and x = a z(t).
    """

    def __init__(self, derivation: Derivation, c: Scalar, precision: int, vertical: bool = False):
        plane, ring = derivation.plane, c.parent()
        self._local = PolynomialRing(ring, 2, plane.ring.variable_names()[:2])
        self._c = c
        x, y = self._local.gens()
        parameters = ring.gens()[ring.ngens() - len(plane.parameters) :]
        point = [x, y + c, *map(self._local, parameters)]
        A, B = (
            {(e[0], e[1]): value for e, value in terms_of(self._local(part(point)))}
            for part in (derivation.A, derivation.B)
        )
        if vertical:
            A, B = transposed(B), transposed(A)
        self.a = A[0, 0]
        self.z = PowerSeriesRing(ring, plane.name("t"))(_scaled_series(A, B, precision), precision)

    def unscaled(self, relation: Terms) -> Terms:
        """A polynomial in t and z as one in x and y, with coprime coefficients; not if vertical."""
        weight = max(2 * i + j for i, j in relation)
        terms = {(i, j): each * self.a ** (weight - 2 * i - j) for (i, j), each in relation.items()}
        x, y = self._local.gens()
        polynomial = evaluate(terms, x, y - self._c)
        content = gcd(polynomial.coefficients())
        return {(e[0], e[1]): value // content for e, value in terms_of(polynomial)}
