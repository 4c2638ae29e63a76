"""
All solutions of X(F) = K F, in the parameters and the coefficients of F and K together.

Fix the leading monomial of F. The equation is then linear in the other coefficients of F, with a
matrix whose entries are polynomials in the parameters and the coefficients of K. We eliminate from
the highest degree downwards, where the matrix is block triangular. A row without a pivot is a
condition, and a pivot that may vanish opens a branch on which it does. The first conditions fix
most of K, and nearly every branch ends after a few degrees.
"""

from collections.abc import Iterator
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.plane import Monomial, Terms
from .._runtime.progress import report
from .._runtime.types import Flat
from .budget import Budget
from .cutting import cut
from .ideals import independent_variables
from .space import Space, by_monomials, in_ring
from .strata import Stratum, size, weight

# The keys are ("F", i, j) for the coefficient of x^i y^j in F, and ("row", i, j) for that in
# X(F) - K F. An operator has the keys "A", "B", "K" and "denominator" instead, each with the
# exponents by which its term shifts a monomial.
Vector = dict[tuple[str, int, int], Flat]


class Sheet(NamedTuple):
    """
    A stratum on which F is the first vector plus any combination of the others, up to a factor.

    Each vector has an entry that vanishes nowhere, at a monomial where the others are zero; for the
    first that is the leading monomial. Coefficients below the degree ``level`` are yet to come.
    """

    stratum: Stratum
    operator: Vector
    vectors: list[Vector]
    level: int

    def polynomials(self) -> list[Terms]:
        """The vectors of a finished sheet."""
        return [{(i, j): entry for (_, i, j), entry in each.items()} for each in self.vectors]

    def field(self) -> list[Terms]:
        """A, B and their denominator on the stratum."""
        return [
            {(i + u, j + v): entry for (kind, i, j), entry in self.operator.items() if kind == name}
            for name, u, v in (("A", 1, 0), ("B", 0, 1), ("denominator", 0, 0))
        ]


def cofactor_support(shifts: set[Monomial]) -> list[Monomial]:
    """The monomials in the convex hull of the shifts, which hold every cofactor."""
    rows = {j: [i for i, other in shifts if other == j] for _, j in shifts}
    corners = {(end(row), j) for j, row in rows.items() for end in (min, max)}
    normals = {(1, 0), (-1, 0), (0, 1), (0, -1)}
    normals |= {(b - d, c - a) for a, b in corners for c, d in corners}
    sides = [(u, v, max(u * i + v * j for i, j in corners)) for u, v in normals]
    top = max(i + j for i, j in corners)
    monomials = ((i, n - i) for n in range(top, -1, -1) for i in range(n, -1, -1))
    return [(i, j) for i, j in monomials if all(u * i + v * j <= h for u, v, h in sides)]


class Search:
    """For the field (A, B)/denominator, whose parts lie in the ring of the space."""

    def __init__(self, space: Space, A: Flat, B: Flat, denominator: Flat, budget: Budget) -> None:
        self.space, self.budget = space, budget
        operator = {("A", i - 1, j): entry for (i, j), entry in by_monomials(A).items()}
        operator |= {("B", i, j - 1): entry for (i, j), entry in by_monomials(B).items()}
        shifts = {(i, j) for _, i, j in operator}
        operator |= {("denominator", *key): e for key, e in by_monomials(denominator).items()}
        support = cofactor_support(shifts)
        budget.spend(len(support) ** 3)
        names = ["x", "y", *(f"k{n}" for n in range(len(support))), *map(str, space.coordinates)]
        self.ring = ring = PolynomialRing(QQ, len(names), names)
        self._rise = max(i + j for i, j in shifts)
        self._operator = {key: in_ring(entry, ring) for key, entry in operator.items()}
        self._operator |= {("K", i, j): -k for (i, j), k in zip(support, ring.gens()[2:])}
        self._whole = Stratum(relations=tuple(in_ring(each, ring) for each in space.whole))

    def sheets(self, degree: int) -> Iterator[Sheet]:
        """Irreducible sheets that hold every absolutely irreducible solution of this degree."""
        for lead in range(degree + 1):
            vectors = [{("F", i, degree - i): self.ring.one()} for i in range(lead, -1, -1)]
            stack = [self._with_rows(Sheet(self._whole, self._operator, vectors, degree))]
            while stack:
                report(f"conditions for degree {degree}: leading term {lead + 1} of {degree + 1}")
                sheet = stack.pop()
                if sheet.level + self._rise >= 0:
                    stack.extend(self._successors(sheet))
                elif len(sheet.vectors) <= 2:  # three solutions with one cofactor are composite
                    yield from self.restricted(sheet, []) if sheet.stratum.pending else [sheet]

    def restricted(
        self, sheet: Sheet, equations: list[Flat], *, patient: bool = False
    ) -> Iterator[Sheet]:
        """The parts where the equations hold, less those where the field is zero or undefined."""
        budget, origin = self.budget, sheet.stratum
        for part in cut(origin, equations, budget, patient=patient):
            operator = part.carried(sheet.operator, origin, budget)
            kinds = {kind for kind, _, _ in operator}
            if "denominator" in kinds and not kinds.isdisjoint("AB"):
                vectors = [part.carried(each, origin, budget) for each in sheet.vectors]
                yield Sheet(part, operator, list(map(self._primitive, vectors)), sheet.level)

    def dimension(self, sheet: Sheet) -> int:
        """That of the stratum, and so of its parameter values, as these have few cofactors."""
        stratum = sheet.stratum
        solved = sum(step.numerator.degree(step.variable) <= 0 for step in stratum.steps)
        return len(independent_variables(self.ring.gens()[2:], stratum.relations)) - solved

    def _with_rows(self, sheet: Sheet) -> Sheet:
        """Add the rows of the degree in which the coefficients of this level first occur."""
        height, vectors = sheet.level + self._rise, []
        terms: dict[int, list[tuple[str, int, int, Flat]]] = {}
        for (kind, u, v), entry in sheet.operator.items():
            if kind != "denominator":
                terms.setdefault(u + v, []).append((kind, u, v, entry))
        for vector in sheet.vectors:
            rows: Vector = {}
            for (_, i, j), value in vector.items():
                for kind, u, v, entry in terms.get(height - i - j, ()):
                    if factor := i if kind == "A" else j if kind == "B" else 1:
                        self.budget.spend(50 + size(entry) * weight(value))
                        key = ("row", i + u, j + v)
                        rows[key] = factor * entry * value + rows.get(key, 0)
            vectors.append(vector | sheet.stratum.reduced(rows, self.budget))
        return sheet._replace(vectors=vectors)

    def _successors(self, sheet: Sheet) -> Iterator[Sheet]:
        stratum, operator, vectors, level = sheet
        rows: dict[tuple[str, int, int], dict[int, Flat]] = {}
        for n, vector in enumerate(vectors):
            for key, entry in vector.items():
                if key[0] == "row":
                    rows.setdefault(key, {})[n] = entry
        self.budget.spend(300 + 10 * sum(map(len, vectors)))
        if not rows:
            new = [{("F", i, level - 1 - i): self.ring.one()} for i in range(level - 1, -1, -1)]
            yield self._with_rows(Sheet(stratum, operator, vectors + new, level - 1))
            return
        conditions = {key: row[0] for key, row in rows.items() if list(row) == [0]}
        pivots = [
            (entry.degree(), size(entry), len(row), key, n)
            for key, row in rows.items()
            for n, entry in row.items()
            if n
        ]
        is_free = bool(pivots) and min(pivots)[0] == 0
        if conditions and not (is_free and all(e.degree() > 1 for e in conditions.values())):
            first = {key: entry for key, entry in vectors[0].items() if key not in conditions}
            rest = sheet._replace(vectors=[first, *vectors[1:]])
            yield from self.restricted(rest, list(conditions.values()), patient=True)
            return
        *_, key, n = min(pivots)
        factors = stratum.doubtful_factors(rows[key][n], self.budget)
        for count, factor in enumerate(factors):
            part = sheet._replace(stratum=stratum.avoiding(factors[:count]))
            yield from self.restricted(part, [factor], patient=True)
        others = vectors[:n] + vectors[n + 1 :]
        cleared = [self._cleared(stratum, each, vectors[n], key) for each in others]
        yield Sheet(stratum.avoiding(factors), operator, cleared, level)

    def _cleared(
        self, stratum: Stratum, vector: Vector, pivot_vector: Vector, key: tuple[str, int, int]
    ) -> Vector:
        """The combination of the two vectors without an entry in this row."""
        if key not in vector:
            return vector
        pivot, entry = pivot_vector[key], vector[key]
        if not pivot.is_constant():
            self.budget.spend(500 + 20 * (weight(pivot) + weight(entry)))
            common = pivot.gcd(entry)
            pivot, entry = pivot // common, entry // common
        pivot, entry = pivot * ~pivot.lc(), entry * ~pivot.lc()
        self.budget.spend(sum(30 + size(entry) * weight(e) for e in pivot_vector.values()))
        result = dict(vector)
        if not pivot.is_constant():
            self.budget.spend(sum(30 + size(pivot) * weight(e) for e in vector.values()))
            result = {each: pivot * value for each, value in vector.items()}
        for each, value in pivot_vector.items():
            result[each] = result[each] - entry * value if each in result else -entry * value
        result = stratum.reduced(result, self.budget)
        return result if pivot.is_constant() else self._primitive(result)

    def _primitive(self, vector: Vector) -> Vector:
        """The vector without its content, which divides an entry that vanishes nowhere."""
        common, *entries = sorted(vector.values(), key=size)
        for entry in entries:
            if common.is_constant():
                break
            self.budget.spend(500 + 20 * weight(entry))
            common = common.gcd(entry)
        if common.is_constant():
            return vector
        return {key: entry // common for key, entry in vector.items()}
