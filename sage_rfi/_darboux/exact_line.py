"""The paper's matrix L(c) on the line x = 0, over K, and the curve through one of its points."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.elimination import Rows, bareiss, without_units
from .._exact.extensions import AlgebraicPolynomial, Extension, evaluate
from .._exact.guessing import guessing_columns, minimal_solution, sufficient_order
from .._exact.plane import factors_of, monic, terms_of, transposed
from .._exact.scaled_leaf import ScaledLeaf, indeterminate
from .._exact.series import regular_lines, series_solution
from .._runtime.types import Flat, Univariate
from .exact_minors import minors_gcd


class LineSystem:
    """
    L(c) with its denominators cleared: the equations on M for the leaf through (0, c).

    The unknown coefficients of the powers of the free variable, and the equations that determine
    them, are left out. This keeps the kernel and the last invariant factor.
    """

    def __init__(self, derivation: Derivation, bound: int, order: int, vertical: bool = False):
        self._plane = derivation.plane
        leaf = ScaledLeaf(derivation, indeterminate(self._plane), order, vertical)
        columns = guessing_columns(leaf.z, bound)[bound + 1 :]
        self.rows: Rows = [list(row) for row in zip(*columns)][bound + 1 :]
        self._units = [factor for factor, _ in factors_of(leaf.a)]
        self.denominator = self.over_field(leaf.a)

    def over_field(self, entry: Any) -> Univariate:
        """An entry as an element of K[c]."""
        plane = self._plane
        if plane.field is QQ:
            return plane.univariate(entry.list())
        return plane.on_line(plane.ring({(0, *e): value for e, value in terms_of(entry)}), 0)

    def candidates(self) -> list[Univariate] | None:
        """
        Irreducible polynomials among whose roots is every c where the rank drops, roots of the
        denominator aside; ``None`` if the minors that were tried all vanish.
        """
        width = len(self.rows[0])
        if self._plane.parameters or self._plane.field is QQ:
            pivot_rows, last = bareiss(self.rows, width - 1, self._units)
            common = self.over_field(gcd([row[0] for row in last])) * (len(pivot_rows) == width - 1)
        else:
            rows = (without_units(row, self._units) for row in self.rows)
            common = minors_gcd([[self.over_field(entry) for entry in row] for row in rows])
        if not common:
            return None
        factors = self._plane.irreducible_factors(common)
        return [factor for factor in factors if self.denominator % factor]


class UsableLine(NamedTuple):
    """A line x = x0, the field moved so that it is x = 0, and L(c) there with its candidates."""

    x0: int
    derivation: Derivation
    system: LineSystem
    candidates: list[Univariate]


def usable_lines(derivation: Derivation, bound: int, order: int) -> Iterator[UsableLine]:
    """
    The lines x = 0, 1, ... that have no singular point and on which L(c) has full rank.

    With no first integral within the bound, the Wronskian of the monomials is not zero, so only
    finitely many lines are passed over.
    """
    for x0 in regular_lines(derivation, avoid_singular_points=True):
        moved = derivation.translated(x0)
        system = LineSystem(moved, bound, order)
        if (candidates := system.candidates()) is not None:
            yield UsableLine(x0, moved, system, candidates)


def curves_through(derivation: Derivation, minimal: Univariate, bound: int) -> list[Flat]:
    """
    Factors of the guess for the leaf through a regular point (0, c), c a root of ``minimal``.

    If a curve of degree at most the bound passes through the point, its norm is among them.
    """
    plane = derivation.plane
    extension = Extension(plane, minimal)
    A, B, c = plane.terms(derivation.A), plane.terms(derivation.B), extension.root
    ring, order = PowerSeriesRing(extension.field, plane.name("t")), sufficient_order(bound)
    vertical = not plane.on_line(derivation.A, 0) % minimal
    if vertical:
        series = series_solution(transposed(B), transposed(A), ring, c, 0, order)
    else:
        series = series_solution(A, B, ring, 0, c, order)
    solution = minimal_solution(series, bound)
    if solution is None:
        return []
    if vertical:  # a polynomial in y - c and x
        x, y = PolynomialRing(extension.field, 2, plane.ring.variable_names()[:2]).gens()
        solution = {tuple(e): value for e, value in evaluate(solution, y - c, x).dict().items()}
    norm = AlgebraicPolynomial(extension, monic(solution)).norm()
    return [factor for factor, _ in plane.factor(norm)]
