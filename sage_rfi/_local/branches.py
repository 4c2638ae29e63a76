"""The formal invariant curves through a point whose linear part is not nilpotent."""

from typing import NamedTuple

from .._exact.number_fields import has_rational_quotient, irreducible_factors, rational_value
from .._exact.plane import Terms
from .._runtime.types import Scalar
from .charts import Point, TooCostly
from .germs import order
from .normal_forms import Separatrix, has_resonant_term

MAX_RESONANCE = 40
_MAX_MILNOR_NUMBER = 150


class Branch(NamedTuple):
    """
    An isolated separatrix, along the eigenvector of ``eigenvalue``, with all its conjugates.

    ``None`` stands for both separatrices, if the eigenvalues lie outside the point's field.
    """

    point: Point
    eigenvalue: Scalar | None


class LocalCurves:
    """
    The isolated separatrices at a point, and the family that a node may have besides.

    The local ring modulo (A, B) is that of power series modulo t^milnor_number. In it, the
    cofactor of an invariant curve is the sum of those of its branches.
    """

    def __init__(self, point: Point) -> None:
        self.point, linear = point, point.linear
        self.milnor_number = 1
        self._centre_manifold: Separatrix | None = None
        self.family: list[Scalar] | None = None  # the cofactor of one of its members
        self._weights = 0, 0  # (p, q) at a node with the ratio p/q
        eigenvalues: list[Scalar | None]
        if not linear.determinant:
            self.branches = self._at_saddle_node()
            return
        may_resonate = has_rational_quotient(linear.trace**2, linear.determinant)
        ratio = linear.ratio(rational_value) if may_resonate else None
        if ratio is not None and ratio > 0:
            eigenvalues = self._at_node(int(ratio.numerator()), int(ratio.denominator()))
        elif not (linear.b and linear.c):
            eigenvalues = [linear.a, linear.d]
        else:
            factors = irreducible_factors(point.field, [linear.determinant, -linear.trace, 1])
            eigenvalues = [-each[0] if len(each) == 2 else None for each in factors]
        self.branches = {Branch(point, e): [linear.trace - (e or 0)] for e in eigenvalues}

    def _at_node(self, p: int, q: int) -> list[Scalar | None]:
        point, unit = self.point, self.point.linear.trace / (p + q)
        self._weights = p, q
        # Above the limit, we allow for a family that may not be there.
        if q > 1 or p > MAX_RESONANCE or not has_resonant_term(point.A, point.B, point.linear, p):
            self.family = [p * q * unit]
        if p == 1 and self.family:
            return []
        return [p * unit, q * unit] if q > 1 else [p * unit]

    def _at_saddle_node(self) -> dict[Branch, list[Scalar]]:
        point, zero = self.point, self.point.field.zero()
        self._centre_manifold = weak = Separatrix(point.A, point.B, point.linear, zero)
        leading = weak.leading_speed(_MAX_MILNOR_NUMBER)
        if leading is None:
            raise TooCostly
        self.milnor_number = number = leading[0]
        return {
            Branch(point, point.linear.trace): [zero] * (number - 1) + [leading[1]],
            Branch(point, zero): weak.cofactor(number),
        }

    def residue_class(self, terms: Terms) -> list[Scalar]:
        """The class of a polynomial modulo (A, B)."""
        if self._centre_manifold is None:
            return [terms.get((0, 0), self.point.field.zero())]
        return self._centre_manifold.restricted(terms, self.milnor_number)

    def branches_of(self, curve: Terms) -> list[Branch]:
        """The isolated separatrices on a reduced invariant curve through the point."""
        multiplicity, linear = order(curve), self.point.linear
        tangents = [(i, j, value) for (i, j), value in curve.items() if i + j == multiplicity]

        def is_tangent(branch: Branch) -> bool:
            if branch.eigenvalue is None:
                return True
            run, rise = linear.direction(branch.eigenvalue)
            return not sum(value * run**i * rise**j for i, j, value in tangents)

        found = list(filter(is_tangent, self.branches))
        if (q := self._weights[1]) > 1:  # the family's members have multiplicity q, and are slow
            fast, slow = self.branches
            if (multiplicity - (fast in found)) % q == 0:
                return [each for each in found if each != slow]
        return found
