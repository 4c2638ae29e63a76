"""All solutions of X(F) = K F of one degree, in the parameters, F and K together."""

from collections.abc import Iterator
from typing import NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.plane import Monomial
from .._runtime.types import Flat
from .budget import Budget
from .cutting import cut
from .division import joined
from .ideals import independent_variables
from .leading_forms import LeadingForms
from .sheets import Elimination, Sheet, Vector, field_of
from .space import Space, by_monomials, in_ring
from .strata import Stratum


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


class _Infinity(NamedTuple):
    """The line at infinity on a stratum where the field has degree at most ``rise`` + 1."""

    rise: int
    top: list[Flat]  # the coefficients of the field in that degree
    forms: LeadingForms  # for the part where the line is invariant
    dicritical: list[Stratum]  # the rest


class Search:
    """
    For the field (A, B)/denominator, whose parts lie in the ring of the space. Its own ring has
    x and y, the coefficients of K, some unknowns for leading forms, and the coordinates.
    """

    def __init__(self, space: Space, A: Flat, B: Flat, denominator: Flat, budget: Budget) -> None:
        self.space, self.budget, self.elimination = space, budget, Elimination(budget)
        operator = {("A", i - 1, j): entry for (i, j), entry in by_monomials(A).items()}
        operator |= {("B", i, j - 1): entry for (i, j), entry in by_monomials(B).items()}
        shifts = {(i, j) for _, i, j in operator}
        rise = max(i + j for i, j in shifts)
        budget.spend((rise + 2) ** 5)
        support = cofactor_support(shifts)
        cofactor, roots = [f"k{n}" for n in range(len(support))], [f"t{n}" for n in range(rise + 2)]
        self.ring = ring = PolynomialRing(
            QQ, ["x", "y", *cofactor, *roots, *map(str, space.coordinates)]
        )
        self._roots = [ring(name) for name in roots]
        operator |= {("denominator", i, j): e for (i, j), e in by_monomials(denominator).items()}
        self._operator = {key: in_ring(entry, ring) for key, entry in operator.items()}
        self._operator |= {("K", i, j): -ring(name) for (i, j), name in zip(support, cofactor)}
        whole = Stratum(relations=tuple(in_ring(each, ring) for each in space.whole))
        self._infinities = list(self._by_degree(whole, rise))

    def sheets(self, degree: int) -> Iterator[Sheet]:
        """Irreducible sheets that hold every absolutely irreducible solution of this degree."""
        for lead in range(degree + 1):
            activity = f"conditions for degree {degree}: leading term {lead + 1} of {degree + 1}"
            for start in self._starts(degree, lead):
                yield from self.elimination.finished(start, activity)

    def dimension(self, sheet: Sheet) -> int:
        """That of the stratum, and so of its parameter values, as each has finitely many points."""
        stratum = sheet.stratum
        solved = sum(step.solves for step in stratum.steps)
        return len(independent_variables(self.ring.gens()[2:], stratum.relations)) - solved

    def _cut(self, stratum: Stratum, equations: list[Flat]) -> list[Stratum]:
        return list(cut(stratum, stratum.images(equations, Stratum(), self.budget), self.budget))

    def _by_degree(self, stratum: Stratum, rise: int) -> Iterator[_Infinity]:
        """This stratum, and its parts on which the degree of the field drops."""
        terms = {key: e for key, e in self._operator.items() if key[1] + key[2] == rise}
        A, B, _ = (joined(each, self.ring) for each in field_of(terms))
        top = [entry for (kind, _, _), entry in terms.items() if kind in ("A", "B")]
        if stratum.images(top, Stratum(), self.budget):
            forms = LeadingForms(A, B, stratum, self._roots, self.budget)
            radial = [*by_monomials(forms.tangency).values(), *self._roots]
            yield _Infinity(rise, top, forms, self._cut(stratum, radial))
        if rise >= 0:
            cofactor = [entry for (kind, _, _), entry in terms.items() if kind == "K"]
            for part in self._cut(stratum, top + cofactor):
                yield from self._by_degree(part, rise - 1)

    def _starts(self, degree: int, lead: int) -> Iterator[Sheet]:
        """The sheets of the leading forms whose first term is x^lead y^(degree - lead)."""
        monomials = [{("F", i, degree - i): self.ring.one()} for i in range(lead, -1, -1)]
        for rise, top, forms, dicritical in self._infinities:
            tangency = list(by_monomials(forms.tangency).values())
            starts: list[tuple[Stratum, list[Vector], list[Flat]]] = [
                (stratum, [{("F", *key): e for key, e in by_monomials(form).items()}], tangency)
                for stratum, form in forms.with_lead(degree, lead)
            ]
            starts += [(stratum, monomials, top) for stratum in dicritical]
            for stratum, vectors, guard in starts:
                operator = self._operator | {("guard", n, 0): e for n, e in enumerate(guard)}
                sheet = Sheet(Stratum(), operator, vectors, degree, rise)
                if moved := self.elimination.moved(sheet, stratum):
                    yield moved
