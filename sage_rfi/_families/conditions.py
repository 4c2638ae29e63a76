"""The values of the parameters at which a family has more invariant curves than usual."""

from collections.abc import Iterator
from typing import NamedTuple

from .._exact.plane import plane_of
from .._runtime.errors import Inconclusive
from .._runtime.types import Flat
from .budget import Budget
from .division import leading_coefficient, pseudo_division
from .ideals import Basis, normal_form
from .loci import Locus, coefficients_to_keep, integral, locus_of
from .search import Search
from .selection import Entry, Selection
from .space import Space

WORK_LIMIT = 10**9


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
    last_cost = 0
    avoided = coefficients_to_keep(space, (A, B, denominator))
    for degree in range(1, bound + 1):
        before = budget.left
        for sheet in search.sheets(degree):
            selection.add(sheet)
        groups: dict[Basis, list[Entry]] = {}
        for entry in selection.entries():
            if entry not in checked:
                check(field[0], field[1], entry, budget)
                checked.add(entry)
            if entry.prime != space.whole:
                groups.setdefault(entry.prime, []).append(entry)
        loci |= {prime: locus_of(space, prime, ()) for prime in groups if prime not in loci}
        special = [*avoided, *sorted(loci[prime].equations for prime in groups)]
        yield [_case(space, loci[prime], entries, special) for prime, entries in groups.items()]
        previous, last_cost = last_cost, before - budget.left
        if degree < bound and _is_hopeless(previous, last_cost, bound - degree, budget.left):
            raise Inconclusive(f"the way to degree {bound} would pass the limit on work")


def _is_hopeless(previous: int, last: int, degrees: int, left: int) -> bool:
    """From the costs of the last two degrees, which rise, though not steadily."""
    if left > WORK_LIMIT * 19 // 20:  # even a hopeless bound gets a short try
        return False
    return max(min(previous, last) * degrees, last * min(4, last // max(previous, 1))) > left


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
    space: Space, locus: Locus, entries: list[Entry], special: list[tuple[Flat, ...]]
) -> Case:
    curves, pencil, leads = [], None, []
    for entry in entries:
        members = [space.raised(integral(each)) for each in entry.members]
        leads += [(space.raised(leading_coefficient(each)),) for each in entry.members]
        if len(members) == 2:
            pencil = members[0], members[1]
        else:
            curves += members
    locus = locus._replace(avoided=(*special, *sorted(leads)))
    return Case(locus, sorted(curves, key=space.plane.sort_key), pencil)
