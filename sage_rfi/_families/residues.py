"""The field of residues of a maximal ideal, as a vector space over QQ."""

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from .._runtime.types import Flat, Ring, Scalar
from .ideals import Basis, normal_form


class Residues:
    """Modulo a prime with finitely many zeros in the variables that it has; no others may occur."""

    def __init__(self, ring: Ring, maximal: Basis) -> None:
        used = {v for each in maximal for v in each.variables()}
        unused = [v for v in ring.gens() if v not in used]
        self._maximal = maximal
        self._monomials = sorted(
            ring.ideal([*(each.lm() for each in maximal), *unused]).normal_basis()
        )
        self.degree = len(self._monomials)
        self.one = self.vector(ring.one())

    def vector(self, polynomial: Flat) -> Scalar:
        """The coordinates of the residue."""
        form = normal_form(polynomial, self._maximal)
        return vector(QQ, [form.monomial_coefficient(each) for each in self._monomials])

    def multiplication(self, polynomial: Flat) -> Scalar:
        """The matrix by which the residue acts on row vectors."""
        return matrix(QQ, [self.vector(polynomial * each) for each in self._monomials])


def combination(rows: list[Scalar], targets: list[Scalar]) -> list[list[Scalar]]:
    """Each target's coefficients in independent rows; empty if one is outside their span."""
    try:
        return [list(each) for each in matrix(QQ, rows).solve_left(matrix(QQ, targets))]
    except ValueError:
        return []
