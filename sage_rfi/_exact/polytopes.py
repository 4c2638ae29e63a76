"""The non-negative solutions of linear equations over QQ, by exact linear programming in PPL."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from math import ceil, floor, inf
from typing import Any, NamedTuple, TypeVar

from ppl import (  # type: ignore[import-untyped]
    C_Polyhedron,
    Constraint_System,
    Generator_System,
    Linear_Expression,
    MIP_Problem,
    Variable,
    point,
)
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

Point = TypeVar("Point", bound=Sequence[int])

_MAX_PROGRAMS = 300


def within_hull(points: Iterable[Sequence[int]], candidates: Iterable[Point]) -> list[Point]:
    """The candidates that lie in the convex hull of some points."""
    generators = Generator_System()
    for each in points:
        generators.insert(point(Linear_Expression(list(map(int, each)), 0)))
    inside = list(candidates)
    for face in C_Polyhedron(generators).minimized_constraints():
        normal, offset = list(map(int, face.coefficients())), int(face.inhomogeneous_term())
        heights = (sum(a * b for a, b in zip(normal, each)) + offset for each in inside)
        inside = [e for e, h in zip(inside, heights) if h == 0 or (h > 0 and face.is_inequality())]
    return inside


class TooMany(Exception):
    """The integer points cannot be listed cheaply."""


class Polytope(NamedTuple):
    """It may be empty or unbounded. It lies in the kernel of the matrix ``equations``."""

    unknowns: dict[Hashable, int]
    constraints: list[Any]
    equations: Any

    @classmethod
    def of(
        cls, unknowns: Sequence[Hashable], equations: Any, limits: dict[Hashable, int]
    ) -> "Polytope":
        """The solutions of homogeneous equations, with upper limits on some unknowns."""
        indices = {unknown: n for n, unknown in enumerate(unknowns)}
        rows = [[int(each) for each in row * row.denominator()] for row in equations.rows()]
        constraints = [Linear_Expression(row, 0) == 0 for row in rows]
        constraints += [Variable(n) >= 0 for n in indices.values()]
        constraints += [Variable(indices[key]) <= limit for key, limit in limits.items()]
        return cls(indices, constraints, matrix(ZZ, len(rows), len(indices), rows))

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
        """A bound at the integer points: -1 if there is no point, ``None`` if no bound."""
        value = self._optimum(unknown, "maximization")
        return None if value == inf else floor(max(value, -1))

    def least(self, unknown: Hashable) -> int | None:
        """A lower bound on an unknown at the integer points; ``None`` if there is no point."""
        value = self._optimum(unknown, "minimization")
        return None if value == inf else ceil(value)

    def integer_points(self, most: int) -> list[dict[Hashable, int]]:
        """All of them, if there are at most so many. The last unknowns are branched on first."""
        lattice = self.equations[:, ::-1].right_kernel_matrix(algorithm="pari").echelon_form()
        budget, origin = iter(range(_MAX_PROGRAMS)), vector(ZZ, len(self.unknowns))
        points = list(islice(self._points(origin, lattice.rows(), budget), most + 1))
        if len(points) > most:
            raise TooMany
        return [dict(zip(self.unknowns, map(int, reversed(each)))) for each in points]

    def _points(self, start: Any, steps: list[Any], budget: Iterator[int]) -> Iterator[Any]:
        """Those that differ from the start by a combination of steps, which are in echelon form."""
        if not steps:
            if self.least(next(iter(self.unknowns))) is not None:
                yield start
            return
        if next(budget, None) is None:
            raise TooMany
        position = steps[0].support()[0]
        unknown, stride = list(self.unknowns)[-1 - position], int(steps[0][position])
        low, high = self.least(unknown), self.greatest(unknown)
        if high is None:
            raise TooMany
        if low is not None:
            offset = int(start[position])
            for count in range(-((offset - low) // stride), (high - offset) // stride + 1):
                value = offset + count * stride
                section = self.at_least(unknown, value).at_most(unknown, value)
                yield from section._points(start + count * steps[0], steps[1:], budget)
