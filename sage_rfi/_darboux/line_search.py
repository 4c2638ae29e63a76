"""
The invariant curves within a shape, from the points where they cross a random vertical line.

This works on every field without a first integral in the shape. Its cost grows as the fifth
power of the number of monomials.
"""

from functools import reduce

import numpy as np
from sage.arith.misc import divisors
from sage.libs.pari import pari

from .._exact.derivation import Derivation
from .._modular import bivariate
from .._modular.leaf import Leaf
from .._modular.lifting import lift_confirmed
from .._modular.linalg import Array, dot, powers
from .._modular.places import Place, ReducedField, Reduction, random_place
from .._modular.series import SeriesRing
from .._modular.shapes import Shape
from .._runtime.sampling import Patience, Sampler, Unlucky
from .._runtime.types import Residual
from .extactic import minors, minors_cost
from .known import KnownCurves

_QUIET_PLACES = 2  # so many must show nothing new
_SPARE_TERMS = 6


def search_cost(derivation: Derivation, shape: Shape) -> float:
    """About the seconds that one line takes."""
    A_degree, B_degree = (derivation.plane.box(each)[1] for each in (derivation.A, derivation.B))
    return minors_cost(A_degree, B_degree, shape.monomials()[1]) * 1e-9


def _univariate(coefficients: Array, p: int) -> Residual:
    return pari.Polrev(coefficients.tolist()) * pari.Mod(1, p)


def _on_line(polynomial: Array, x0: int, p: int) -> Residual:
    return _univariate(dot(powers(x0, len(polynomial), p), polynomial, p), p)


def _without_roots_of(crossings: Residual, polynomial: Residual) -> Residual:
    if not polynomial:
        raise Unlucky
    return crossings / crossings.gcd(polynomial)


def _relation(leaf: Leaf, monomials: tuple[Array, Array]) -> Array | None:
    """The least polynomial over GF(p) that seems to vanish on a leaf over an extension."""
    solutions = leaf.annihilators(monomials, len(monomials[0]) + _SPARE_TERMS)
    if not len(solutions):
        return None
    # In a shape that is not closed under division, the least relation may have a monomial factor.
    relation = bivariate.trimmed(bivariate.from_coefficients(monomials, solutions[0]))
    x_exponents, y_exponents = np.nonzero(relation)
    if len(x_exponents) == 1:
        return np.array([[0, 1]], dtype=np.int64)
    return relation[x_exponents.min() :, y_exponents.min() :]


class LineSearch:
    """Adds to the known curves."""

    def __init__(self, derivation: Derivation, known: KnownCurves, sampler: Sampler) -> None:
        self._derivation, self._known, self._sampler = derivation, known, sampler
        self._field = ReducedField(derivation)

    def _curves_at(self, place: Place, shape: Shape, known: list[Reduction]) -> list[Array]:
        """The GF(p)-irreducible unknown curves whose absolute factors fit the shape, monic."""
        p, (A, B) = place.prime, self._field(place)
        x0 = self._sampler.integer(1, p)
        first, second = minors(A, B, shape.monomials(), x0, p, self._sampler)
        if not first.any():
            raise Unlucky
        common = _univariate(first, p).gcd(_univariate(second, p))
        crossings = common / common.gcd(common.deriv())
        for polynomial in (A, *(each(place) for each in known)):
            crossings = _without_roots_of(crossings, _on_line(polynomial, x0, p))
        curves = []
        pending = list(crossings.factor()[0]) if crossings.poldegree() > 0 else []
        while pending:
            point, room = pending[0], sum(int(each.poldegree()) for each in pending)
            curve = self._curve_through(A, B, p, x0, point, shape, room)
            if curve is None:
                pending.pop(0)
            else:
                curves.append(curve)
                pending = [each for each in pending[1:] if _on_line(curve, x0, p) % each]
        return curves

    def _curve_through(
        self, A: Array, B: Array, p: int, x0: int, point: Residual, shape: Shape, room: int
    ) -> Array | None:
        """The curve through the roots of an irreducible polynomial, of y-degree <= ``room``."""
        modulus = [int(each) for each in (point / point.pollead()).lift().Vecrev()]
        ring = SeriesRing(p, modulus)
        root = (
            np.eye(1, ring.degree, 1, dtype=np.int64)[0]
            if ring.degree > 1
            else -np.array(modulus[:1], dtype=np.int64)
        )
        unit = ring.one()[:, 0]
        leaf = Leaf(ring, A[..., None] * unit, B[..., None] * unit, x0, root % p)
        for conjugates in divisors(ring.degree):
            i, j = shape.scaled(int(conjugates)).monomials()
            low = j <= room
            curve = _relation(leaf, (i[low], j[low])) if low.any() else None
            if curve is not None and curve.shape[1] > 1:
                return curve if bivariate.cofactor(A, B, curve, p) is not None else None
        return None

    def _lift(self, shape: Shape) -> None:
        known = list(map(Reduction, self._known))

        def image(place: Place) -> tuple[int, Array]:
            product = reduce(
                lambda a, b: bivariate.multiply(a, b, place.prime),
                self._curves_at(place, shape, known),
                np.ones((1, 1), dtype=np.int64),
            )
            return bivariate.total_degree(product), product[None]

        products = lift_confirmed(self._derivation.plane, image, self._sampler)
        next(product for product in products if self._known.add(product))

    def exhaust(self, shape: Shape) -> None:
        """Find every curve in the shape, unless several random places and lines all hide it."""
        quiet, patience = 0, Patience()
        while quiet < _QUIET_PLACES:
            with patience:
                place = random_place(self._derivation.plane, self._sampler)
                curves = self._curves_at(place, shape, list(map(Reduction, self._known)))
                quiet += not curves
                # Lifting takes many places, so it gets the smallest shapes that will do.
                hulls = {Shape.of([(0, 0), *np.argwhere(curve)]).meet(shape) for curve in curves}
                for hull in sorted(hulls, key=lambda each: (each.degree, each)):
                    self._lift(hull)
