"""The non-negative solutions of linear equations over QQ, by exact linear programming in PPL."""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from math import ceil, floor, inf
from typing import Any, NamedTuple

from ppl import Constraint_System, Linear_Expression, MIP_Problem, Variable

_MAX_PROGRAMS = 300


class TooMany(Exception):
    """The integer points cannot be listed cheaply."""


class Polytope(NamedTuple):
    """It may be empty or unbounded. ``free`` are unknowns whose values fix all the others."""

    unknowns: dict[Hashable, int]
    constraints: list[Any]
    free: list[Hashable]

    @classmethod
    def of(
        cls, unknowns: Sequence[Hashable], echelon: Any, limits: dict[Hashable, int]
    ) -> "Polytope":
        """The solutions of homogeneous equations in echelon form, within some upper limits."""
        indices = {unknown: n for n, unknown in enumerate(unknowns)}
        constraints = [
            Linear_Expression([int(each) for each in row * row.denominator()], 0) == 0
            for row in echelon.rows()
        ]
        constraints += [Variable(n) >= 0 for n in indices.values()]
        constraints += [Variable(indices[key]) <= limit for key, limit in limits.items()]
        pivots = {row.support()[0] for row in echelon.rows()}
        free = [key for key, n in indices.items() if n not in pivots and limits.get(key) != 0]
        return cls(indices, constraints, free[::-1])

    def _with(self, constraint: Any) -> "Polytope":
        return self._replace(constraints=[*self.constraints, constraint])

    def at_least(self, unknown: Hashable, value: int) -> "Polytope":
        """The part where an unknown is at least this."""
        return self._with(Variable(self.unknowns[unknown]) >= value)

    def at_most(self, unknown: Hashable, value: int) -> "Polytope":
        """The part where an unknown is at most this."""
        return self._with(Variable(self.unknowns[unknown]) <= value)

    def _program(self, unknown: Hashable, sense: str) -> Any:
        system = Constraint_System()
        for each in self.constraints:
            system.insert(each)
        objective = Linear_Expression(Variable(self.unknowns[unknown]))
        program = MIP_Problem(len(self.unknowns), system, objective)
        program.set_optimization_mode(sense)
        return program

    def _optimum(self, unknown: Hashable, sense: str) -> Fraction | float:
        program = self._program(unknown, sense)
        status, sign = program.solve()["status"], 1 if sense == "maximization" else -1
        if status != "optimized":
            return sign * (inf if status == "unbounded" else -inf)
        value = program.optimal_value()
        return Fraction(int(value.numerator), int(value.denominator))

    def greatest(self, unknown: Hashable) -> int | None:
        """A bound on an unknown at the integer points: -1 if there is none, ``None`` if unbounded."""
        value = self._optimum(unknown, "maximization")
        return None if value == inf else floor(max(value, -1))

    def least(self, unknown: Hashable) -> int | None:
        """A lower bound on an unknown at the integer points; ``None`` if there is no point."""
        value = self._optimum(unknown, "minimization")
        return None if value == inf else ceil(value)

    def integer_points(self, most: int) -> list[dict[Hashable, int]]:
        """All of them, if there are at most so many."""
        budget, points = iter(range(_MAX_PROGRAMS)), []
        for point in self._points(self.free, budget):
            points.append(point)
            if len(points) > most:
                raise TooMany
        return points

    def _points(self, free: list[Hashable], budget: Iterator[int]) -> Iterator[dict[Hashable, int]]:
        if next(budget, None) is None:
            raise TooMany
        if not free:
            program = self._program(next(iter(self.unknowns)), "minimization")
            if program.is_satisfiable() and (point := program.optimizing_point()).divisor() == 1:
                yield dict(zip(self.unknowns, map(int, point.coefficients())))
            return
        low, high = self.least(free[0]), self.greatest(free[0])
        if high is None:
            raise TooMany
        for value in range(low or 0, high + 1):
            section = self.at_least(free[0], value).at_most(free[0], value)
            yield from section._points(free[1:], budget)
