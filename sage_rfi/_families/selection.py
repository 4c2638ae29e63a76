"""
From sheets to a short list of curves and pencils that explains them all.

Sheets are taken by decreasing dimension. Each is shown to be reducible, or is explained by an entry
of the list, a new one if need be. Where that explanation fails, because a curve vanishes
identically or a first integral becomes constant, the sheet is taken up again.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import combinations, count
from typing import NamedTuple

from .._exact.plane import graded
from .._runtime.progress import report
from .._runtime.types import Flat
from .division import cancelled, have_common_factor, joined, pseudo_division
from .ideals import Basis, groebner
from .projection import projected
from .search import Search
from .sheets import Sheet, field_of
from .space import by_monomials, in_ring
from .strata import Stratum, weight


class Entry(NamedTuple):
    """One curve, or two that span a pencil, on the zeros of a prime ideal of the space."""

    prime: Basis
    members: tuple[Flat, ...]
    degenerate: Basis  # where the members are linearly dependent
    is_cancelled: bool = False  # a factor of the denominator that is invariant only by clearing it


class _Instance(NamedTuple):
    """An entry that holds at the generic point of a sheet, in the coordinates of that."""

    members: list[Flat]
    degenerate: list[Flat]
    is_cancelled: bool


class Selection:
    """Collects sheets. A curve of higher degree can replace entries, so the list is made anew."""

    def __init__(self, search: Search) -> None:
        self._search, self._budget = search, search.budget
        self._sheets: list[Sheet] = []
        self._entries: list[Entry] = []
        # By the identity of sheets, which all stay alive in this object.
        self._own_entries: dict[int, Entry] = {}
        self._images: dict[int, dict[Flat, list[Flat]]] = {}
        self._parts: dict[tuple[int, tuple[Flat, ...]], list[Sheet]] = {}

    def add(self, sheet: Sheet) -> None:
        """Keep the sheet, unless it shows a factor at once."""
        if self._is_multiple_of_a_variable(sheet):
            return
        first, *others = self._polynomials(sheet)
        self._budget.spend(2000 + 100 * weight(first))
        x, y = self._search.ring.gens()[:2]
        if others:
            is_product = not {x, y}.isdisjoint(first.gcd(others[0]).variables())
        else:
            is_product = sum(n for f, n in first.factor() if f.degree(x) or f.degree(y)) > 1
        if not is_product and (stratum := sheet.stratum.shortened(Stratum(), self._budget)):
            self._sheets.append(sheet._replace(stratum=stratum))

    def entries(self) -> list[Entry]:
        """The list for all sheets so far, which must be all sheets up to some degree."""
        queue: list[tuple[int, int, int, int, Sheet]] = []
        order = count()

        def push(sheet: Sheet) -> None:
            degree = max(i + j for _, i, j in sheet.vectors[0])
            dimension = self._search.dimension(sheet)
            heappush(queue, (-dimension, -len(sheet.vectors), degree, next(order), sheet))

        self._entries = []
        for sheet in self._sheets:
            push(sheet)
        while queue:
            report(f"sorting out the cases: {len(queue)} to go")
            sheet = heappop(queue)[-1]
            for equations in self._explain(sheet):
                key = id(sheet), tuple(equations)
                if key not in self._parts:
                    self._parts[key] = list(self._search.elimination.restricted(sheet, equations))
                for part in self._parts[key]:
                    push(part)
        return [entry for entry in self._entries if not entry.is_cancelled]

    def _is_multiple_of_a_variable(self, sheet: Sheet) -> bool:
        """The commonest products, as the axes are invariant in most models."""
        monomials = [(i, j) for vector in sheet.vectors for _, i, j in vector]
        return max(map(sum, monomials)) > 1 and any(map(all, zip(*monomials)))

    def _polynomials(self, sheet: Sheet) -> list[Flat]:
        return [joined(terms, self._search.ring) for terms in sheet.polynomials()]

    def _on(self, sheet: Sheet, polynomials: tuple[Flat, ...]) -> list[Flat]:
        """Polynomials of the space on a sheet, less those that vanish there."""
        known = self._images.setdefault(id(sheet), {})
        for each in polynomials:
            if each not in known:
                moved = in_ring(each, self._search.ring)
                known[each] = sheet.stratum.images([moved], Stratum(), self._budget)
        return [image for each in polynomials for image in known[each]]

    def _instances(self, sheet: Sheet) -> Iterator[_Instance]:
        for prime, members, degenerate, is_cancelled in self._entries:
            self._budget.spend(500)
            holds = not any(self._on(sheet, (each,)) for each in prime)
            if holds and (failure := self._on(sheet, degenerate)):
                yield _Instance(self._on(sheet, members), failure, is_cancelled)

    def _explain(self, sheet: Sheet) -> list[list[Flat]]:
        """Systems of equations, none true on all the sheet, outside of which it is explained."""
        instances = list(self._instances(sheet))
        pencil = next((each for each in instances if len(each.members) == 2), None)
        if len(sheet.vectors) == 2:
            return [pencil.degenerate if pencil else self._list(sheet)]
        (curve,) = self._polynomials(sheet)
        prime, budget = sheet.stratum.relations, self._budget
        x, y = self._search.ring.gens()[:2]
        A, B, denominator = (joined(terms, self._search.ring) for terms in field_of(sheet.operator))

        def remainders(*dividends: Flat) -> list[Flat]:
            return pseudo_division(list(dividends), curve, prime, budget)[1]

        def along(A: Flat, B: Flat) -> Flat:
            return A * curve.derivative(x) + B * curve.derivative(y)

        motion = remainders(A, B)  # it vanishes where the curve consists of equilibria
        if pencil and motion:
            return [pencil.degenerate, motion]
        if pencil:
            (P, Q), base = cancelled(pencil.members, curve, prime, budget)
            dx, dy = (Q * P.derivative(v) - P * Q.derivative(v) for v in (x, y))
            if not remainders(along(dy, -dx)):
                return [pencil.degenerate, base]
        for members, degenerate, is_cancelled in instances:
            if len(members) == 1 and not remainders(members[0]):
                if not is_cancelled:
                    return [degenerate]
            elif len(members) == 1 and self._shares_a_factor(curve, members[0], prime):
                return []  # a part of the curve divides the member, so the curve is reducible
        if not motion:
            (A, B, _), _ = cancelled([A, B, denominator], curve, prime, budget)
            if drift := remainders(along(A, B)):
                return [self._list(sheet, is_cancelled=True), drift]
        return [self._list(sheet)]

    def _shares_a_factor(self, curve: Flat, member: Flat, prime: Basis) -> bool:
        if not any(i + j for i, j in by_monomials(member)):
            return False
        if prime and not pseudo_division([curve], member, prime, self._budget)[1]:
            return True
        return have_common_factor(curve, member, prime, self._budget)

    def _list(self, sheet: Sheet, is_cancelled: bool = False) -> list[Flat]:
        """Add the sheet's own entry, and return the equations of the part where it degenerates."""
        if id(sheet) not in self._own_entries:
            self._own_entries[id(sheet)] = self._entry(sheet)
        entry = self._own_entries[id(sheet)]._replace(is_cancelled=is_cancelled)
        self._entries.append(entry)
        return self._on(sheet, entry.degenerate)

    def _entry(self, sheet: Sheet) -> Entry:
        polynomials = self._polynomials(sheet)
        if len(polynomials) == 2:  # the echelon basis of a pencil is its only canonical one
            first, second = sheet.polynomials()
            lead = max(second, key=graded)
            top = second[lead] * polynomials[0] - first.get(lead, 0) * polynomials[1]
            polynomials[0] = sheet.stratum.reduced({0: top}, self._budget)[0]
        prime, members = projected(self._search, sheet, polynomials)
        terms = [by_monomials(each) for each in members]
        minors = list(terms[0].values())
        if len(members) == 2:
            P, Q = terms
            pairs = combinations({*P, *Q}, 2)
            minors = [P.get(u, 0) * Q.get(v, 0) - P.get(v, 0) * Q.get(u, 0) for u, v in pairs]
        minors = [each for each in minors if each]
        self._budget.spend(5000 + 100 * sum(map(weight, minors)))
        constants = [each for each in minors if each.is_constant()]
        return Entry(prime, tuple(members), groebner(constants[:1] or [*prime, *minors]))
