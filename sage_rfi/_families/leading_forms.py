"""
The forms of highest degree that an irreducible invariant curve can have.

Let the field have degree d and C = x B_d - y A_d. Where C is not zero, the form is a product of
linear factors of C, which are the singular points at infinity. Each root gets a variable. A curve
meets infinity more than once at such a point only if that is degenerate or a resonant node, and
the genus formula leaves finitely many resonances.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sage.rings.rational_field import QQ

from .._runtime.progress import report
from .._runtime.types import Flat, Scalar
from .budget import Budget
from .cutting import cut
from .strata import Stratum


@cache
def resonances(multiplicity: int, limit: int) -> dict[Scalar, int]:
    """
    The eigenvalue ratios of the nodes at which a reduced curve can meet infinity so often, each
    with twice the delta invariant of the curve there, which must not exceed the limit.
    """
    costs = {}
    for denominator in (multiplicity, multiplicity - 1):
        for numerator in range(1, limit + 2):
            ratio = QQ(numerator) / denominator
            branches = sum(divmod(multiplicity, ratio.denominator()))
            milnor = (multiplicity - 1) * (multiplicity * ratio - 1)
            if milnor + branches - 1 <= limit:
                costs[ratio] = int(milnor + branches - 1)
    return costs


class _Choice(NamedTuple):
    """Some factors of the form. The polynomials are in the original coordinates."""

    stratum: Stratum
    form: Flat
    roots: tuple[Flat, ...]
    rest: Flat  # C(x, 1) without these roots
    singularity: int  # twice the sum of delta invariants that the genus still allows


class LeadingForms:
    """For the forms A_d and B_d on a stratum; ``unknowns`` are d + 1 variables to work with."""

    def __init__(
        self, A: Flat, B: Flat, stratum: Stratum, unknowns: list[Flat], budget: Budget
    ) -> None:
        self._x, self._y = x, y = A.parent().gens()[:2]
        self._A, self._B, self.tangency = A, B, x * B - y * A
        self._stratum, self._unknowns, self._budget = stratum, unknowns, budget
        self._one = A.parent().one()
        self._cuts: dict[tuple[int, tuple[Flat, ...], tuple[Flat, ...]], list[Stratum]] = {}

    def with_lead(self, degree: int, lead: int) -> Iterator[tuple[Stratum, Flat]]:
        """Strata where C is not zero, with forms whose leading term is x^lead y^(degree - lead)."""
        x, y, C, one = self._x, self._y, self.tangency, self._one
        contact = degree - lead
        start = _Choice(
            self._stratum, y**contact, (), C.subs({y: one}), (degree - 1) * (degree - 2)
        )
        point = {x: one, y: one - 1}
        for stratum in self._parts(self._stratum, [C.subs(point)] if contact else []):
            eigenvalues = C.derivative(y).subs(point), -self._A.subs(point)
            for choice in self._meeting(start._replace(stratum=stratum), contact, *eigenvalues):
                yield from self._completed(choice, lead, lead)

    def _parts(
        self, stratum: Stratum, equations: list[Flat], nonzero: tuple[Flat, ...] = ()
    ) -> list[Stratum]:
        """The same cuts recur for every degree."""
        key = id(stratum), tuple(equations), nonzero  # every stratum stays alive in this object
        self._budget.spend(1000)
        if key not in self._cuts:
            report("the singular points at infinity")
            self._cuts[key] = list(self._new_parts(stratum, equations, nonzero))
        return self._cuts[key]

    def _new_parts(
        self, stratum: Stratum, equations: list[Flat], nonzero: tuple[Flat, ...]
    ) -> Iterator[Stratum]:
        budget, origin = self._budget, Stratum()
        for part in cut(stratum, stratum.images(equations, origin, budget), budget):
            tangency = part.images([self.tangency], origin, budget)
            images = part.images(nonzero, origin, budget)
            if tangency and len(images) == len(nonzero):
                for image in images:
                    part = part.avoiding(part.doubtful_factors(image, budget))
                yield part

    def _completed(
        self, choice: _Choice, missing: int, most: int
    ) -> Iterator[tuple[Stratum, Flat]]:
        """Add roots of multiplicity at most ``most``, until ``missing`` more factors are there."""
        x, y, used = self._x, self._y, len(choice.roots)
        available = choice.rest.degree(x)
        if missing <= available:
            yield from self._with_simple_roots(choice, missing)
        if missing < 2 or most < 2 or missing > most * available:
            return
        root = self._unknowns[used]
        point = {x: root, y: self._one}
        value = choice.rest.subs(point)
        rest = (choice.rest - value) // (x - root)
        eigenvalues = self.tangency.derivative(x).subs(point), self._B.subs(point)
        for stratum in self._parts(choice.stratum, [value], tuple(root - t for t in choice.roots)):
            for count in range(min(most, missing), 1, -1):
                if missing > count * available:
                    break
                form = choice.form * (x - root * y) ** count
                longer = _Choice(stratum, form, (*choice.roots, root), rest, choice.singularity)
                for part in self._meeting(longer, count, *eigenvalues):
                    yield from self._completed(part, missing - count, count)

    def _with_simple_roots(self, choice: _Choice, count: int) -> Iterator[tuple[Stratum, Flat]]:
        """The coefficients of their product are the unknowns, so conjugates stay together."""
        x, y, unknowns = self._x, self._y, self._unknowns[len(choice.roots) :]
        form = x**count + sum(t * x**n * y ** (count - n) for n, t in enumerate(unknowns[:count]))
        factor, remainder = form.subs({y: self._one}), choice.rest
        for n in range(remainder.degree(x), count - 1, -1):
            remainder -= remainder.coefficient({x: n}) * x ** (n - count) * factor
        equations = [remainder.coefficient({x: n}) for n in range(count)] + unknowns[count:]
        nonzero = [factor.subs({x: root}) for root in choice.roots]
        if count > 1:
            self._budget.spend(10**count)
            nonzero.append(factor.resultant(factor.derivative(x), x))
        for stratum in self._parts(choice.stratum, equations, tuple(nonzero)):
            yield stratum, choice.form * form

    def _meeting(
        self, choice: _Choice, multiplicity: int, along: Flat, across: Flat
    ) -> Iterator[_Choice]:
        """The parts where a curve can meet infinity so often at a point with these eigenvalues."""
        stratum = choice.stratum
        pair = stratum.carried({0: along, 1: across}, Stratum(), self._budget)
        if multiplicity < 2 or 0 not in pair:
            yield choice
            return
        costs = resonances(multiplicity, choice.singularity)
        ratio = pair[0].lc() / pair[1].lc() if 1 in pair else None
        numbers = {each.variable(0) for each in stratum.relations if each.nvariables() == 1}
        if ratio is None or pair[0] == ratio * pair[1]:
            ratios = [ratio] if ratio in costs else []
        elif all(numbers.issuperset(each.variables()) for each in pair.values()):
            ratios = []  # the ratio is an irrational number
        else:
            ratios = list(costs)
        for part in self._parts(stratum, [along]):
            yield choice._replace(stratum=part)
        for ratio in ratios:
            for part in self._parts(stratum, [along - ratio * across], (along,)):
                yield choice._replace(stratum=part, singularity=choice.singularity - costs[ratio])
