"""The general solution with what it leaves out, and the solution through a point."""

from collections.abc import Iterator
from itertools import combinations
from math import gcd

from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._exact.derivation import Derivation
from .._liouvillian.closed_forms import primitive
from .._liouvillian.factors import log_of_factor
from .._liouvillian.kinds import RATIONAL, RICCATI, Integral
from .._quadratures.fractions import lifted
from .._rational.pencil import Pencil
from .._rational.simplify import is_cheap_to_simplify, special_members
from .._runtime.types import Flat, Symbolic
from .._symbolic import guard
from .._symbolic.expressions import (
    integral_expression,
    rational_factors,
    singular_curves,
    symbolic_field,
)
from .._symbolic.logarithms import primitive_expression
from .._symbolic.quotients import Coefficients, as_quotient
from .._symbolic.riccati import RiccatiForm
from .._symbolic.samples import vanishes
from .._symbolic.substitution import substituted
from .._symbolic.writer import Writer
from .isolation import CONSTANT, Isolation

Form = tuple[Symbolic, list[Flat]]  # a first integral, and the curves on which it may be infinite


class Solver:
    """
    Solves dy/dx = B/A, through the writer's point if it has one. ``unknown`` is y as a symbol;
    it is the writer's first variable if the derivation has the two exchanged.
    """

    def __init__(
        self, derivation: Derivation, integral: Integral, writer: Writer, unknown: Symbolic
    ) -> None:
        self._derivation, self._integral, self._writer = derivation, integral, writer
        self._axis = int(str(unknown) == str(writer.y))
        self._y, self._x = unknown, (writer.y, writer.x)[self._axis]
        field, self._point = symbolic_field(derivation, writer), writer.point
        self._field = {each: field[each] for each in (self._x, self._y)}
        self._isolation = Isolation(self._x, self._y, self._point)
        # Where the tangent is vertical, the solution is no graph.
        self._is_graph = not (self._point and vanishes(self._field[self._x], self._point))

    def _degree(self, curve: Flat) -> int:
        return int(curve.degree(curve.parent().gen(self._axis)))

    def _are_solutions(self, solutions: list[Symbolic]) -> bool:
        return all(guard.is_solution(each, self._field, self._point) for each in solutions)

    def _equations(self, parts: Coefficients) -> list[Symbolic]:
        """An invariant curve, explicit if possible."""
        found = self._isolation.roots(parts) if self._is_graph else None
        if found and self._are_solutions(found):
            return [self._y == each for each in found]
        return [SR(sum(each * self._y**n for n, each in enumerate(parts))).expand() == 0]

    def _plain(self, curve: Flat) -> Symbolic:
        return self._writer.polynomial(self._writer.plain(curve))

    def _curve(self, curve: Symbolic) -> list[Symbolic]:
        quotient = as_quotient(curve, self._y)
        assert quotient is not None, "it is rational in y"
        return self._equations(quotient[0])

    def _special_curves(self) -> list[Flat]:
        """Invariant curves for which the general formula may not serve."""
        derivation, plane, (kind, P, Q, _) = self._derivation, self._writer.plane, self._integral
        if kind == RICCATI:
            return []
        curves = [each.norm for each in log_of_factor(derivation, self._integral).logarithms]
        if kind != RATIONAL:
            return curves + singular_curves(derivation, self._integral)
        assert self._point is not None
        if all(each.is_numeric() and each.pyobject() in QQ for each in self._point.values()):
            values = dict(zip(plane.ring.gens(), (plane.ring(QQ(e)) for e in self._point.values())))
            level = P * Q.subs(values) - Q * P.subs(values)
            parts = [curve for curve, _ in plane.factor(level)]
            return parts if plane.degree(parts[0]) < max(map(plane.degree, (P, Q))) else []
        return curves + [curve for each in (P, Q) for curve, _ in plane.factor(each)]

    def _of_lower_degree(self) -> Iterator[Form]:
        """Logarithms of a rational first integral between two fibres that are powers in y."""
        writer, plane, (_, P, Q, _) = self._writer, self._writer.plane, self._integral
        if not is_cheap_to_simplify(Pencil(P, Q)):
            return
        fibres = [
            (1 if each.minimal is None else each.minimal.degree(), each.factors)
            for each in special_members(Pencil(P, Q))
            if gcd(*(order for curve, order in each.factors if self._degree(curve))) != 1
        ]
        for chosen in (*combinations(fibres, 2), *combinations(fibres, 1)):
            if sum(count for count, _ in chosen) == 2:
                pairs = [pair for _, each in chosen for pair in each]
                norm = lifted(plane, prod((p**n for p, n in pairs), plane.ring.one()))
                form = (
                    (P.derivative(z) * Q - P * Q.derivative(z)) / norm for z in (plane.x, plane.y)
                )
                yield (
                    primitive_expression(writer, primitive(plane, *form)),
                    [curve for curve, _ in pairs],
                )

    def _forms(self) -> Iterator[Form]:
        derivation, integral, writer = self._derivation, self._integral, self._writer
        if integral.kind == RATIONAL:
            pairs = rational_factors(writer, integral.numerator, integral.denominator)
            curves = [p for curve, n in pairs if n < 0 for p, _ in writer.plane.factor(curve)]
            yield writer.product(pairs), curves
            yield from self._of_lower_degree()
        elif integral.kind != RICCATI:
            yield (
                integral_expression(derivation, integral, writer),
                singular_curves(derivation, integral),
            )
        for each in RiccatiForm.of(derivation, writer):
            if integral.kind == RICCATI or str(each.unknown) == str(self._y):
                F = each.first_integral(real=str(each.unknown) != str(self._y))
                if F is not None and guard.is_first_integral(F, self._field, self._point):
                    yield F, []

    def _left_out(self, curves: list[Flat]) -> list[Symbolic]:
        ordered = sorted(set(filter(self._degree, curves)), key=self._writer.plane.sort_key)
        return [each for curve in ordered for each in self._curve(self._plain(curve))]

    def _explicit(self, F: Symbolic, curves: list[Flat]) -> list[Symbolic] | None:
        found = self._isolation.solve(F) if self._is_graph else None
        if found is None or not self._are_solutions(found.solutions):
            return None
        equations = [self._y == each for each in found.solutions]
        if self._point:
            return equations
        equations += [each for parts in found.lost for each in self._equations(parts)]
        if found.poles is None or self._integral.kind == RICCATI:
            return equations + self._left_out(curves)
        return equations + [e for curve in sorted(found.poles, key=str) for e in self._curve(curve)]

    def solutions(self) -> list[Symbolic] | None:
        """The equations; ``None`` if the first integral has no expression."""
        point = self._point
        for curve in self._special_curves() if point else ():
            if vanishes(self._plain(curve), point):
                return self._curve(self._plain(curve))
        first = None
        for form in self._forms():
            if (equations := self._explicit(*form)) is not None:
                return equations
            first = first or form
        if first is None:
            return None
        function, curves = first
        if not point:
            return [function == CONSTANT, *self._left_out(curves)]
        level = substituted(function, point)
        if not guard.holds_at(function, level, point):
            raise ArithmeticError("a solution failed its check; please report this")
        return [function == level]
