"""Reasons against a first integral that need blowing up, a normal form, or all points at once."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf
from operator import mul
from typing import NamedTuple

from .._exact.derivation import Derivation
from .._exact.extensions import evaluate
from .._exact.number_fields import adjoined, embedding, irreducible_factors, rational_value
from .._exact.plane import Terms
from .._exact.specialization import Specialization
from .._runtime.types import Flat, Ring, Scalar
from .charts import Point, TooCostly
from .cofactor_equations import DEGREE, cofactor_equations
from .defects import Flaw, flaw_of
from .germs import mapped
from .linear_part import LinearPart
from .normal_forms import Saddle, diagonalized, first_saddle_quantity
from .resolution import resolution_of

SADDLE_QUANTITY = "saddle quantity"

_SADDLE_DEGREE = 12, 24  # for as many quantities as fit, and for the first one
_MAX_SADDLE_WORK = 2000  # the square of the field's degree, times the bits of an entry


class HiddenDefect(NamedTuple):
    """
    The substitution (x, y) = (X/Z, Y/Z) gives a field with a :class:`Flaw` at its origin.

    ``at`` leads to the field of X, Y and Z. ``number`` tells which saddle quantity is meant.
    """

    at: Specialization
    substitution: tuple[Flat, Flat, Flat]
    kind: str
    ratio: list[Scalar]
    number: int


class NoPencil(NamedTuple):
    """The cofactor equations leave no room for a general level curve."""

    at: Specialization
    complete: bool
    has_families: bool


def _saddle_flaw(A: Terms, B: Terms, field: Ring, limit: float = inf) -> tuple[Flaw, int] | None:
    """The first saddle quantity that is not zero, if the origin is a resonant saddle."""
    linear = LinearPart.of(A, B, field)
    is_simple = linear.determinant and (0, 0) not in A and (0, 0) not in B
    ratio = linear.ratio(rational_value) if is_simple else None
    bits = max(part.height().nbits() for each in linear for part in each.list())
    if ratio is None or ratio > 0 or field.degree() ** 2 * bits > limit:
        return None
    p, q = -int(ratio.numerator()), int(ratio.denominator())
    if 2 * (p + q) > _SADDLE_DEGREE[1]:
        return None
    how_many = max(1, _SADDLE_DEGREE[0] // (p + q) - 1)
    A, B = ({e: c for e, c in each.items() if sum(e) <= how_many * (p + q) + 1} for each in (A, B))
    if p == q:
        factors = irreducible_factors(field, [linear.determinant, 0, 1])
        eigenvalue, embed = adjoined(field, factors[0])
        A, B, linear = mapped(A, embed), mapped(B, embed), LinearPart(*map(embed, linear))
    else:
        eigenvalue = linear.trace * q / (q - p)
    A, B = diagonalized(A, B, linear, eigenvalue)
    number = first_saddle_quantity(Saddle(A, B, p, q), how_many)
    return None if number is None else (Flaw(SADDLE_QUANTITY, [-ratio, 1]), number)


def _at_leaf(at: Specialization, leaf: Point, flaw: Flaw, number: int = 0) -> HiddenDefect:
    at = at.followed_by(embedding(leaf.generator))
    substitution = leaf.in_plane(
        at.ring.gens(), at.ring.one(), mul, lambda c, root: embedding(root)(c), leaf.field.gen()
    )
    ratio = [leaf.field(each) for each in flaw.ratio]
    return HiddenDefect(at, substitution, flaw.kind, ratio, number)


def _leaves(derivation: Derivation) -> Iterator[Point]:
    """All that are within the limits."""
    resolution = resolution_of(derivation)
    for points in (resolution.finite_points_or_crowds, lambda: resolution.infinity.points):
        with suppress(TooCostly):
            for point in points():
                with suppress(TooCostly):
                    yield from point.leaves() if isinstance(point, Point) else ()


def _no_pencil(derivation: Derivation, at: Specialization, complete: bool) -> NoPencil | None:
    equations = cofactor_equations(derivation, complete)
    if equations is None or equations.solutions([]).least(DEGREE) is not None:
        return None
    return NoPencil(at, complete, equations.has_families)


def hidden_reason(derivation: Derivation, at: Specialization) -> HiddenDefect | NoPencil | None:
    """A reason for a field without parameters, to which ``at`` has led."""
    for leaf in _leaves(derivation):
        if isinstance(flaw := flaw_of(leaf.A, leaf.B, leaf.field, rational_value), Flaw):
            return _at_leaf(at, leaf, flaw)
    if reason := _no_pencil(derivation, at, False) or _no_pencil(derivation, at, True):
        return reason
    for leaf in _leaves(derivation):
        if found := _saddle_flaw(leaf.A, leaf.B, leaf.field, _MAX_SADDLE_WORK):
            return _at_leaf(at, leaf, *found)
    return None


def _pulled_back(derivation: Derivation, X: Flat, Y: Flat, Z: Flat) -> Derivation | None:
    """The field after a substitution, or ``None`` if that maps the plane onto a curve."""
    plane, degree = derivation.plane, derivation.degree
    (xu, xv), (yu, yv) = (
        [Z * each.derivative(w) - each * Z.derivative(w) for w in (plane.x, plane.y)]
        for each in (X, Y)
    )
    if xu * yv == xv * yu:
        return None
    A, B = (
        evaluate({e: c * Z ** (degree - sum(e)) for e, c in plane.terms(each).items()}, X, Y)
        for each in (derivation.A, derivation.B)
    )
    return Derivation(A * yv - B * xv, B * xu - A * yu)


def verify_hidden(derivation: Derivation, reason: HiddenDefect | NoPencil) -> bool:
    """Check the reason from its own data. A substitution is simply carried out."""
    special = reason.at.of(derivation) if reason.at.is_valid(derivation.plane) else None
    if special is None:
        return False
    if isinstance(reason, NoPencil):
        return _no_pencil(special, reason.at, reason.complete) == reason
    moved = _pulled_back(special, *map(special.plane.ring, reason.substitution))
    if moved is None:
        return False
    (A, B), field = map(moved.plane.terms, (moved.A, moved.B)), moved.plane.constants
    expected = Flaw(reason.kind, reason.ratio)
    if reason.kind == SADDLE_QUANTITY:
        return _saddle_flaw(A, B, field) == (expected, reason.number)
    return not reason.number and flaw_of(A, B, field, rational_value) == expected
