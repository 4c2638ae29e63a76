"""
The modular algorithm.

The curve through a random point, guessed modulo a prime, has a cofactor that is the same for the
whole pencil and has small coefficients. That cofactor is lifted to K; the pencil is then the
solution of a linear equation, which is cheap to solve at as many primes as its size needs.
"""

import numpy as np

from .._exact.derivation import Derivation
from .._modular import bivariate
from .._modular.leaf import Leaf
from .._modular.lifting import lift
from .._modular.linalg import Array
from .._modular.places import Place, ReducedField, random_leaf
from .._modular.relations import NoRelation, RelationSearch
from .._runtime.sampling import Sampler, Unlucky
from .eigenpolynomials import polynomials_with_cofactor
from .pencil import Pencil, least_possible_degree


def _constant_one(_leaf: Leaf, length: int) -> Array:
    return np.eye(1, length, dtype=np.int64)


def modular_pencil(
    derivation: Derivation, bound: int, sampler: Sampler, excluded: int = 0
) -> Pencil | None:
    """
    The pencil of a first integral of least degree, or ``None`` if that degree exceeds the bound.

    ``excluded`` is a degree up to which absence is already proved.
    """
    plane = derivation.plane
    if not (derivation.A and derivation.B):
        return Pencil(plane.y if derivation.A else plane.x, plane.ring.one()) if bound else None
    search = RelationSearch(_constant_one, 1, bound)
    search.excluded = max(excluded, least_possible_degree(derivation) - 1)
    if search.excluded >= bound:
        return None
    field = ReducedField(derivation)
    cofactor_shape = plane.array_shape(derivation.A, derivation.B)

    def image(place: Place) -> tuple[tuple[int, tuple[int, ...]], Array]:
        A, B = field(place)
        curve = bivariate.trimmed(search.along(random_leaf(A, B, place.prime, sampler))[0, 0])
        cofactor = bivariate.cofactor(A, B, curve, place.prime)
        if cofactor is None:
            raise Unlucky
        label = search.excluded + 1, curve.shape
        return label, bivariate.reshaped(cofactor, cofactor_shape)[None]

    try:
        for (degree, shape), (cofactor,), scale in lift(plane, image, sampler, integral=True):
            if degree != search.excluded + 1 or not scale or not scale.is_constant():
                continue
            cofactor = cofactor * ~scale.lc()
            basis = polynomials_with_cofactor(derivation, cofactor, degree, shape, 2, sampler)
            if basis is not None:
                # Every lower degree is excluded, so the quotient is reduced and non-composite.
                return Pencil(*basis)
    except NoRelation:
        pass
    return None
