"""
Series solutions whose coefficients are polynomials in the initial value and the parameters.

Through (0, c), put a = A(0, c), x = a^2 t and y = c + a z(t). Then the equation for z needs no
division by a, so there is no arithmetic with rational functions.
"""

from typing import Any

from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._runtime.types import Scalar
from .derivation import Derivation
from .extensions import evaluate
from .plane import Plane, Terms, terms_of, transposed
from .series import series_solution


def indeterminate(plane: Plane) -> Any:
    """The generator c of k[c, parameters]."""
    names = (plane.name("c"), *plane.ring.variable_names()[2:])
    if plane.field is QQ:  # FLINT is faster than Singular
        return PolynomialRing(QQ, names[0]).gen()
    return PolynomialRing(plane.constants, len(names), names).gen(0)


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
        self.a = a = A[0, 0]
        A = {(i, j): value * a ** (2 * i + j) // a for (i, j), value in A.items()}
        B = {(i, j): value * a ** (2 * i + j) for (i, j), value in B.items()}
        self.z = series_solution(A, B, PowerSeriesRing(ring, plane.name("t")), 0, 0, precision)

    def unscaled(self, relation: Terms) -> Terms:
        """A polynomial in t and z as one in x and y, with coprime coefficients; not if vertical."""
        weight = max(2 * i + j for i, j in relation)
        terms = {(i, j): each * self.a ** (weight - 2 * i - j) for (i, j), each in relation.items()}
        x, y = self._local.gens()
        polynomial = evaluate(terms, x, y - self._c)
        content = gcd(polynomial.coefficients())
        return {(e[0], e[1]): value // content for e, value in terms_of(polynomial)}
