"""
Finding G with the modular guessing engine.

Let u be the derivative of a leaf in its initial value. Along the leaf, G u is constant for a
Darbouxian integral, and so is G u^w + integral(u^w (d/dy)^n f) for the two other kinds, with w and
n from their equations. Each is a relation between series. A least relation that gives no G is
*degenerate*: then u^w is rational along the leaf, or the leaf is algebraic, so that there is an
integral of a simpler kind, of a degree that may exceed the bound.
"""

from functools import partial

import numpy as np

from .._exact.derivation import Derivation
from .._modular import bivariate
from .._modular.leaf import Leaf
from .._modular.lifting import lift
from .._modular.linalg import Array, dot, powers
from .._modular.places import Place, ReducedField, random_leaf
from .._modular.relations import NoRelation, RelationSearch
from .._modular.series import resized
from .._rational.modular import modular_pencil
from .._runtime.sampling import Sampler, Unlucky
from .kinds import KINDS, RATIONAL, Integral, equation_of, is_valid


class _Degenerate(Exception):
    pass


def _series(kind: str, leaf: Leaf, length: int) -> Array:
    """The series that P, Q and perhaps a third polynomial multiply, where G = P/Q."""
    ring, (weight, order) = leaf.ring, equation_of(kind)
    u, one = leaf.variation(length), resized(ring.one(), length)
    weighted = u if weight == 1 else ring.multiply(u, u, length)
    if order is None:
        return np.concatenate([weighted, one])
    integrand = ring.multiply(leaf.slope_derivatives(length, order)[order], weighted, length - 1)
    return np.concatenate([weighted, np.insert(ring.integral(integrand), 0, 0, axis=1), one])


def _holds_near(kind: str, P: Array, Q: Array, leaf: Leaf) -> bool:
    """Whether P/Q satisfies its equation at the point of another leaf."""
    p, (y0, slope) = leaf.ring.p, leaf.series(2)[0].tolist()
    x_powers, y_powers = powers(leaf.x0, P.shape[0], p), powers(y0, P.shape[1], p)

    def jet(polynomial: Array) -> tuple[int, int]:
        parts = (polynomial, *(bivariate.derivative(polynomial, axis, p) for axis in (0, 1)))
        value, in_x, in_y = (int(dot(dot(x_powers, each, p), y_powers, p)) for each in parts)
        return value, in_x + slope * in_y

    (top, d_top), (bottom, d_bottom) = jet(P), jet(Q)
    weight, order = equation_of(kind)
    f = [int(each[0, 0]) for each in leaf.slope_derivatives(1, order or 1)]
    source = f[order] * bottom**2 if order else 0
    return (d_top * bottom - top * d_bottom + weight * f[1] * top * bottom + source) % p == 0


def _leading(polynomial: Array) -> tuple[int, int]:
    i, j = np.nonzero(polynomial)
    degree, x_exponent = max(zip((i + j).tolist(), i.tolist()))
    return x_exponent, degree - x_exponent


def _of_kind(
    derivation: Derivation, kind: str, search: RelationSearch, sampler: Sampler
) -> Integral:
    """Raises ``NoRelation``, which is a proof, or ``_Degenerate``."""
    field, homogeneous = ReducedField(derivation), equation_of(kind)[1] is None
    sound: set[int] = set()  # degrees at which a relation gave a G
    failures = 0

    def image(place: Place) -> tuple[tuple[int, ...], Array]:
        nonlocal failures
        p, (A, B) = place.prime, field(place)
        relations = search.along(random_leaf(A, B, p, sampler))
        P, Q = relations[0, :2]
        if not (
            len(relations) == 1
            and Q.any()
            and (P.any() or not homogeneous)
            and _holds_near(kind, P, Q, random_leaf(A, B, p, sampler))
        ):
            failures += 1
            raise _Degenerate if failures > 1 and search.excluded not in sound else Unlucky
        sound.add(search.excluded)
        # Where G matters only up to a constant, P and Q are scaled separately.
        leads = _leading(P if homogeneous else Q), _leading(Q)
        scales = [int((P if homogeneous else Q)[leads[0]]), int(Q[leads[1]])]
        stack = [each * pow(scale, -1, p) % p for each, scale in zip((P, Q), scales)]
        return (*leads[0], *leads[1]), np.array(stack, dtype=np.int64)

    integrals = (
        Integral(kind, *each.polynomials) for each in lift(derivation.plane, image, sampler)
    )
    return next(integral for integral in integrals if is_valid(derivation, integral))


def _search_for(kind: str, bound: int) -> RelationSearch:
    return RelationSearch(partial(_series, kind), 2 if equation_of(kind)[1] is None else 3, bound)


def integral_of_kind(
    derivation: Derivation, kind: str, bound: int, sampler: Sampler
) -> Integral | None:
    """One that is not rational, if it shows. Here ``None`` proves nothing. A must not be zero."""
    try:
        return _of_kind(derivation, kind, _search_for(kind, bound), sampler)
    except (NoRelation, _Degenerate):
        return None


def simplest_integral(
    derivation: Derivation, bound: int, kinds: tuple[str, ...], sampler: Sampler
) -> Integral | None:
    """
    An integral of the first of the kinds that has one within the bound, with G of least degree,
    or of an earlier kind. ``None`` is a proof that there is none of these kinds within the bound.
    """
    for kind in kinds:
        if kind == RATIONAL:  # it comes first unless it is excluded, and settles A = 0 too
            if pencil := modular_pencil(derivation, max(bound, 1), sampler):
                return Integral(RATIONAL, *pencil)
            continue
        search = _search_for(kind, bound)
        while True:
            try:
                return _of_kind(derivation, kind, search, sampler)
            except NoRelation:
                break
            except _Degenerate:
                simpler = _beyond(derivation, bound, KINDS[: KINDS.index(kind)], sampler)
                if simpler is not None:
                    return simpler
    return None


def _beyond(
    derivation: Derivation, bound: int, kinds: tuple[str, ...], sampler: Sampler
) -> Integral | None:
    """The integral behind a degenerate relation; ``None`` if that was an accident of the primes."""
    limit = 4 * bound + 8 * derivation.degree  # eliminating from a relation of degree <= bound
    while bound < limit:
        bound = min(limit, 3 * bound // 2 + 2)
        if integral := simplest_integral(derivation, bound, kinds, sampler):
            return integral
    return None
