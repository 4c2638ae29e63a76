"""The values of the parameters at which a family has more invariant curves than usual."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

from .._exact.plane import plane_of
from .._runtime.progress import report
from .._runtime.types import Flat
from .budget import Budget
from .division import leading_coefficient, pseudo_division
from .ideals import Basis, normal_form
from .loci import Locus, coefficients_to_keep, integral, locus_of
from .search import Search
from .selection import Entry, Selection
from .space import Space, by_monomials

WORK_LIMIT = 6 * 10**8


class Case(NamedTuple):
    """Flat polynomials that are invariant on a locus."""

    locus: Locus
    curves: list[Flat]
    pencil: tuple[Flat, Flat] | None


def cases_by_degree(A: Flat, B: Flat, denominator: Flat, bound: int) -> Iterator[list[Case]]:
    """The complete lists for the field (A, B)/denominator and the bounds 1, 2, and so on."""
    space, budget = Space(plane_of(A.parent())), Budget(WORK_LIMIT)
    field = [space.lowered(each) for each in (A, B, denominator)]
    search = Search(space, field[0], field[1], field[2], budget)
    selection, loci = Selection(search), dict[Basis, Locus]()
    checked: set[Entry] = set()
    allowance, totals = WORK_LIMIT, list[int]()  # a hopeless bound gets only a short try
    avoided = coefficients_to_keep(space, (A, B, denominator))
    for degree in range(1, bound + 1):
        for sheet in search.sheets(degree):
            selection.add(sheet)
        groups: dict[Basis, list[Entry]] = {}
        for entry in selection.entries():
            if entry not in checked:
                report(f"checking the cases of degree {degree}")
                check(field[0], field[1], entry, budget)
                checked.add(entry)
            if entry.prime != space.whole:
                groups.setdefault(entry.prime, []).append(entry)
        loci |= {prime: locus_of(space, prime, ()) for prime in groups if prime not in loci}
        special = [*avoided, *sorted(loci[prime].equations for prime in groups)]
        yield [_case(space, loci[p], entries, field[2], special) for p, entries in groups.items()]
        totals.append(allowance - budget.left)
        allowance = WORK_LIMIT // 20 if _is_hopeless(totals, bound) else WORK_LIMIT
        budget.left = allowance - totals[-1]


def _is_hopeless(totals: list[int], bound: int) -> bool:
    """From the work up to each degree, which grows at least like a power, though not steadily."""
    n, last = len(totals), totals[-1]
    powers = (log(last / totals[m - 1]) / log(n / m) for m in (n - 2, n - 1) if m > 0)
    return min(powers, default=0) * (log(bound) - log(n)) > log(WORK_LIMIT / last)


def check(A: Flat, B: Flat, entry: Entry, budget: Budget) -> None:
    """The exact check of an answer modulo its ideal, which uses nothing of the search."""
    prime, members = entry.prime, [normal_form(each, entry.prime) for each in entry.members]
    x, y = A.parent().gens()[:2]
    images = [A * each.derivative(x) + B * each.derivative(y) for each in members]
    if len(members) == 1:
        is_curve = members[0].degree(x) > 0 or members[0].degree(y) > 0
        is_valid = is_curve and not pseudo_division(images, members[0], prime, budget)[1]
    else:
        P, Q = members
        varies = any(normal_form(Q * P.derivative(v) - P * Q.derivative(v), prime) for v in (x, y))
        is_valid = varies and not normal_form(Q * images[0] - P * images[1], prime)
    if not is_valid:
        raise ArithmeticError("a curve was found that is not invariant; please report this field")


def _case(
    space: Space,
    locus: Locus,
    entries: list[Entry],
    denominator: Flat,
    special: list[tuple[Flat, ...]],
) -> Case:
    curves, pencil, leads = [], None, []
    for entry in entries:
        members = [space.raised(integral(each)) for each in entry.members]
        leads += [(space.raised(leading_coefficient(each)),) for each in entry.members]
        if len(members) == 2:
            pencil = members[0], members[1]
        else:
            curves += members
            if locus.dimension and any(map(any, by_monomials(denominator))):
                leads.append((space.raised(_meeting(entry.members[0], denominator)),))
    locus = locus._replace(avoided=(*special, *sorted(leads)))
    return Case(locus, sorted(curves, key=space.plane.sort_key), pencil)


def _meeting(curve: Flat, denominator: Flat) -> Flat:
    """It vanishes where the two share a factor, which may cancel: they then meet on every line."""
    x, y = curve.parent().gens()[:2]
    first, second = (each.subs({y: 17 * x + 29}) for each in (curve, denominator))
    return first.resultant(second, x)
