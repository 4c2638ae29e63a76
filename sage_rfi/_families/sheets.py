"""
Linear elimination in X(F) = K F, with parameters and the coefficients of K as unknowns.

The equation is linear in F, with a matrix of polynomials in those unknowns, which is block
triangular by degree. We eliminate from the highest degree downwards. A row without a pivot is a
condition, and a pivot that may vanish opens a branch on which it does. The first conditions fix
most of K, and nearly every branch ends after a few degrees.
"""

from collections.abc import Iterator
from typing import NamedTuple

from sage.rings.rational_field import QQ

from .._exact.plane import Monomial, Terms, rational_content
from .._runtime.progress import report
from .._runtime.types import Flat
from .budget import Budget
from .cutting import cut
from .strata import Stratum, primitive, size, weight

# The keys are ("F", i, j) for the coefficient of x^i y^j in F, and ("row", i, j) for that in
# X(F) - K F. An operator has "A", "B" and "K" instead, with the exponents by which the term shifts
# a monomial. It also carries the "denominator" and a "guard", neither of which may become zero.
Key = tuple[str, int, int]
Vector = dict[Key, Flat]


def field_of(operator: Vector) -> list[Terms]:
    """A, B and their denominator."""
    return [
        {(i + u, j + v): entry for (kind, i, j), entry in operator.items() if kind == name}
        for name, u, v in (("A", 1, 0), ("B", 0, 1), ("denominator", 0, 0))
    ]


def _image(i: int, j: int, operator: Vector) -> Vector:
    """The rows that some terms of an operator make of x^i y^j."""
    rows: Vector = {}
    for (kind, u, v), entry in operator.items():
        if factor := i if kind == "A" else j if kind == "B" else 1:
            key, term = ("row", i + u, j + v), entry if factor == 1 else entry * QQ(factor)
            rows[key] = rows[key] + term if key in rows else term
    return rows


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
    rise: int  # the degree of the field, less 1

    def polynomials(self) -> list[Terms]:
        """The vectors of a finished sheet."""
        return [{(i, j): entry for (_, i, j), entry in each.items()} for each in self.vectors]


class Elimination:
    """The steps from one sheet to smaller or more finished ones."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget

    def finished(self, start: Sheet, activity: str) -> Iterator[Sheet]:
        """Irreducible sheets that hold all the irreducible solutions with these leading forms."""
        stack = [self._with_rows(start)]
        while stack:
            report(activity)
            sheet = stack.pop()
            if sheet.level + sheet.rise >= 0:
                stack.extend(self._successors(sheet))
            elif len(sheet.vectors) <= 2:  # three solutions with one cofactor are all reducible
                yield from self.restricted(sheet, []) if sheet.stratum.pending else [sheet]

    def restricted(
        self, sheet: Sheet, equations: list[Flat], *, patient: bool = False
    ) -> Iterator[Sheet]:
        """The parts where the equations hold, less those that lose the denominator or guard."""
        for part in cut(sheet.stratum, equations, self.budget, patient=patient):
            if moved := self.moved(sheet, part):
                yield moved

    def moved(self, sheet: Sheet, part: Stratum) -> Sheet | None:
        """The sheet on a part of its stratum."""
        operator = part.carried(sheet.operator, sheet.stratum, self.budget)
        if not {"denominator", "guard"} <= {kind for kind, _, _ in operator}:
            return None
        vectors = [part.carried(each, sheet.stratum, self.budget) for each in sheet.vectors]
        return Sheet(
            part,
            operator,
            [primitive(each, self.budget) for each in vectors],
            sheet.level,
            sheet.rise,
        )

    def _with_rows(self, sheet: Sheet) -> Sheet:
        """Add the rows of the degree in which the coefficients of this level first occur."""
        height, vectors = sheet.level + sheet.rise, []
        terms: dict[int, Vector] = {}
        for (kind, u, v), entry in sheet.operator.items():
            if kind in ("A", "B", "K"):
                terms.setdefault(u + v, {})[kind, u, v] = entry
        images: dict[Monomial, Vector] = {}
        for vector in sheet.vectors:
            rows: Vector = {}
            for (_, i, j), value in vector.items():
                if (degree := height - i - j) not in terms:
                    continue
                if (i, j) not in images:
                    images[i, j] = _image(i, j, terms[degree])
                cost = weight(value)
                self.budget.spend(sum(50 + size(entry) * cost for entry in images[i, j].values()))
                for key, entry in images[i, j].items():
                    rows[key] = rows[key] + entry * value if key in rows else entry * value
            vectors.append(vector | sheet.stratum.reduced(rows, self.budget))
        return sheet._replace(vectors=vectors)

    def _successors(self, sheet: Sheet) -> Iterator[Sheet]:
        stratum, operator, vectors, level, rise = sheet
        rows: dict[Key, dict[int, Flat]] = {}
        for n, vector in enumerate(vectors):
            for key, entry in vector.items():
                if key[0] == "row":
                    rows.setdefault(key, {})[n] = entry
        self.budget.spend(300 + 10 * sum(map(len, vectors)))
        if not rows:
            one = next(iter(operator.values())).parent().one()
            new = [{("F", i, level - 1 - i): one} for i in range(level - 1, -1, -1)]
            yield self._with_rows(Sheet(stratum, operator, vectors + new, level - 1, rise))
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
            without = {each: entry for each, entry in vectors[n].items() if each != key}
            others = [*vectors[:n], without, *vectors[n + 1 :]]
            part = sheet._replace(stratum=stratum.avoiding(factors[:count]), vectors=others)
            yield from self.restricted(part, [factor], patient=True)
        others = vectors[:n] + vectors[n + 1 :]
        cleared = [self._cleared(stratum, each, vectors[n], key) for each in others]
        yield Sheet(stratum.avoiding(factors), operator, cleared, level, rise)

    def _cleared(self, stratum: Stratum, vector: Vector, pivot_vector: Vector, key: Key) -> Vector:
        """The combination of the two vectors without an entry in this row."""
        if key not in vector:
            return vector
        pivot, entry = pivot_vector[key], vector[key]
        if not pivot.is_constant():
            self.budget.spend(500 + 20 * pivot.degree() * (weight(pivot) + weight(entry)))
            common = pivot.gcd(entry)
            pivot, entry = pivot // common, entry // common
        scale = ~pivot.lc() if pivot.is_constant() else ~rational_content((pivot, entry))
        pivot, entry = pivot * scale, entry * scale
        self.budget.spend(sum(30 + size(entry) * weight(e) for e in pivot_vector.values()))
        result = dict(vector)
        if not pivot.is_constant():
            self.budget.spend(sum(30 + size(pivot) * weight(e) for e in vector.values()))
            result = {each: pivot * value for each, value in vector.items()}
        for each, value in pivot_vector.items():
            result[each] = result[each] - entry * value if each in result else -entry * value
        result = stratum.reduced(result, self.budget)
        return result if pivot.is_constant() else primitive(result, self.budget)
