"""Whether one linear center, over a number field or a field of parameters, is a center."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.plane import Plane, plane_of
from .._local.charts import Point
from .._local.germs import order
from .._local.kinds import Germ
from .._runtime.errors import Inconclusive
from .._runtime.types import Flat, Scalar
from .budget import Budget
from .center_family import HAMILTONIAN, CenterProof
from .center_integrals import by_first_integral
from .center_proofs import SYMMETRIES, center_proof
from .focal import FocalValues
from .space import Space

_FIRST_VALUES = 3  # before any proof is sought
_MAX_VALUES = 30
_WORK = 10**7
_EASY_FIELD, _MAX_SYMMETRIC_FIELD = 6, 24  # degrees over QQ


class Verdict(NamedTuple):
    """
    The first ``vanishing`` focal values are zero. Then there is a proof of a center, or the next
    value is the scalar ``value`` times a positive number, or neither is known.
    """

    vanishing: int
    value: Scalar | None = None
    proof: CenterProof | None = None


def _by_symmetry(reduced: Derivation, point: Point) -> CenterProof | None:
    plane = reduced.plane
    terms = [point.enter(plane.terms(each)) for each in (reduced.A, reduced.B)]
    if not plane.parameters:
        if point.field.degree() > _MAX_SYMMETRIC_FIELD:
            return None
        plane = plane_of(PolynomialRing(point.field, 2, "x, y"))
    space = Space(plane)
    A, B = map(space.lowered, plane.flatten(*terms))
    return center_proof(space, A, B, space.whole, SYMMETRIES)


def _focal_values(plane: Plane, germ: Germ) -> Iterator[Scalar]:
    """Each times a positive number, as long as the work allows."""
    point, work = germ.point, _WORK
    if plane.parameters and point.field is plane.field:
        A, B, divisor = plane.flatten(point.A, point.B, {(0, 0): germ.divisor})
    else:  # moving the numbers of a large field to Singular would cost more than the arithmetic
        kind = "singular" if point.field is QQ else "generic"
        plane = Plane(PolynomialRing(point.field, 2, "x, y", implementation=kind))
        A, B, divisor = plane.ring(point.A), plane.ring(point.B), germ.divisor
        work //= 1 if point.field is QQ else 4 * point.field.degree()
    with suppress(Inconclusive):
        for value, _ in islice(FocalValues(A, B, Budget(work)), _MAX_VALUES):
            yield plane.terms(value * divisor).get((0, 0), 0)


def decide(A: Flat, B: Flat, germ: Germ) -> Verdict:
    """For a germ of the flat field (A, B)."""
    plane, point = plane_of(A.parent()), germ.point
    if not A.derivative(plane.x) + B.derivative(plane.y):
        return Verdict(0, proof=CenterProof(HAMILTONIAN))

    @cache
    def by_integral() -> CenterProof | None:
        with suppress(Inconclusive):
            return by_first_integral(A, B, lambda terms: order(point.enter(terms)))
        return None

    # The integral is sought over the field of the coefficients, which can be far smaller.
    if plane.parameters and point.field is not plane.field:  # later values would swell
        if value := next(_focal_values(plane, germ)):
            return Verdict(0, value)
        proof = by_integral()
        return Verdict(1, proof=proof if proof and proof.needs <= 1 else None)
    is_large = not plane.parameters and point.field.degree() > _EASY_FIELD
    if is_large and (proof := by_integral()) and not proof.needs:
        return Verdict(0, proof=proof)

    any_proof = cache(lambda: _by_symmetry(Derivation(A, B), point) or by_integral())

    def sufficient(vanishing: int) -> CenterProof | None:
        proof = any_proof()
        return proof if proof and proof.needs <= vanishing else None

    vanishing = 0
    for value in _focal_values(plane, germ):
        if value:
            return Verdict(vanishing, value)
        vanishing += 1
        if vanishing >= _FIRST_VALUES and sufficient(vanishing):
            break
    return Verdict(vanishing, proof=sufficient(vanishing))
