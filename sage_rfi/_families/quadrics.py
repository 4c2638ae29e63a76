"""Coordinates in which a quadric with a rational point has degree 1 in some variable."""

from typing import NamedTuple

from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, Scalar
from .strata import Substitution

_DETERMINANT_BITS = 128  # finding a point means factoring the determinant


class Chart(NamedTuple):
    """After the ``linear`` steps, the ``blow_up`` steps are valid where ``axis`` is not zero."""

    linear: list[Substitution]
    axis: Flat
    blow_up: list[Substitution]


def _isotropic(rows: list[list[Scalar]]) -> list[Scalar] | None:
    gram = matrix(QQ, rows)
    gram *= gram.denominator()
    if gram.is_singular():
        return list(gram.right_kernel().basis()[0])
    if gram.determinant().height().nbits() > _DETERMINANT_BITS:
        return None
    solution = pari(gram).qfsolve()
    return [QQ(each) for each in solution] if solution.type() == "t_COL" else None


def quadric_chart(quadric: Flat) -> Chart | None:
    """The projection from a rational point, at infinity if possible; ``None`` without a point."""
    variables, one = quadric.variables(), quadric.parent().one()
    gradient = [quadric.derivative(v) for v in variables]
    rows = [[each.monomial_coefficient(v) for v in variables] for each in gradient]
    if direction := _isotropic(rows):
        axis, scale = next((v, w) for v, w in zip(variables, direction) if w)
        pairs = ((v, w) for v, w in zip(variables, direction) if w and v != axis)
        return Chart([Substitution(v, v + w / scale * axis, one) for v, w in pairs], axis, [])
    border = [each.constant_coefficient() for each in (*gradient, 2 * quadric)]
    if not (point := _isotropic([*([*row, b] for row, b in zip(rows, border)), border])):
        return None
    if not point[-1]:
        return None
    shifts = [Substitution(v, v + w / point[-1], one) for v, w in zip(variables, point)]
    centred = quadric.subs({step.variable: step.numerator for step in shifts})
    if centred.is_homogeneous():  # a cone whose vertex is its only rational point
        return None
    axis, *others = variables
    return Chart(shifts, axis, [Substitution(v, v * axis, one) for v in others])
