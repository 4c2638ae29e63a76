"""
How equations cut a stratum into smaller ones.

Every step keeps the set of complex solutions as it is: splitting by the factors of an equation,
solving for a variable, changing coordinates, adding resultants, and passing to minimal primes.
Gröbner bases come last, as they swell most.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import prod

from sage.arith.misc import gcd

from .._runtime.types import Flat
from .budget import Budget
from .ideals import minimal_primes, normal_form
from .numbers import has_no_zero, points_above
from .quadrics import Chart, quadric_chart
from .strata import Stratum, Substitution, simplicity, size, weight

# Past these degrees more equations are awaited, as they usually leave no solution at all.
_EASY_SYSTEM = 16  # the product of the degrees
_EASY_RELATION = 8
_EASY_SLOPE = 4


def cut(
    stratum: Stratum, equations: Sequence[Flat], budget: Budget, *, patient: bool = False
) -> Iterator[Stratum]:
    """
    Strata whose union is the part of a stratum where all the equations hold. Only a patient cut
    leaves equations pending.
    """
    for part in _Cutter(budget, patient).zeros(stratum.ambient, stratum.equations, equations):
        if short := part.shortened(stratum, budget):
            yield short


def _variables(equations: Sequence[Flat]) -> set[Flat]:
    return {v for each in equations for v in each.variables()}


def _bezout(equations: Sequence[Flat]) -> int:
    return prod(each.degree() for each in equations)


def _minimal_polynomials(irreducible: Sequence[Flat]) -> list[Flat]:
    """The equations that make a variable an irrational number."""
    return [each for each in irreducible if each.degree() > 1 and each.nvariables() == 1]


def _postponed(space: Stratum, equations: list[Flat]) -> Stratum:
    """The simplest equation serves as a relation meanwhile, if it is easy."""
    first, *rest = sorted(equations, key=simplicity)
    if first.degree() > _EASY_RELATION:
        return space._replace(pending=(first, *rest))
    return space._replace(relations=(first,), pending=tuple(rest))


def _best_linear(equations: list[Flat]) -> tuple[Flat, Flat] | None:
    """An equation and a variable in which it has degree 1, with the simplest coefficient."""
    numbers = _variables(_minimal_polynomials(equations))
    options = [
        (each, v)
        for each in equations
        for v in each.variables()
        if each.degree(v) == 1 and (v not in numbers or numbers.issuperset(each.variables()))
    ]

    def cost(option: tuple[Flat, Flat]) -> tuple[int, ...]:
        equation, variable = option
        slope = equation.derivative(variable)
        return equation.degree(), slope.degree(), size(slope), size(equation)

    return min(options, key=cost, default=None)


class _Cutter:
    """Its methods take an open set ``space``, and equations in the coordinates of that."""

    def __init__(self, budget: Budget, patient: bool) -> None:
        self.budget, self.patient = budget, patient

    def zeros(
        self, space: Stratum, irreducible: list[Flat], others: Sequence[Flat]
    ) -> Iterator[Stratum]:
        """The common zeros of irreducible monic equations and of some others."""
        self.budget.spend(500)
        waiting = sorted((each for each in others if each), key=simplicity, reverse=True)
        if self._is_refuted(irreducible, waiting):
            return
        while waiting and not any(each.degree() == 1 for each in irreducible):
            equation = waiting.pop()
            for minimal in _minimal_polynomials(irreducible):
                equation = normal_form(equation, (minimal,))
                if equation.variables() == minimal.variables():
                    return
            if not equation:
                continue
            if equation.nvariables() == 1:
                fellows = [each for each in waiting if each.variables() == equation.variables()]
                self.budget.spend(100 * sum(map(weight, fellows)))
                equation = gcd([equation, *fellows])
                waiting = [each for each in waiting if each not in fellows]
            factors = space.doubtful_factors(equation, self.budget)
            if any(factor in irreducible for factor in factors):
                continue
            if len(factors) != 1 or _minimal_polynomials(factors):
                for n, factor in enumerate(factors):
                    yield from self._with(space.avoiding(factors[:n]), factor, irreducible, waiting)
                return
            irreducible = [*irreducible, *factors]
        if any(each in space.nonzero for each in irreducible):
            return
        can_wait = self.patient and len(irreducible) <= len(_variables(irreducible))
        linear = _best_linear(irreducible)
        if linear and not (can_wait and self._is_steep(irreducible, *linear)):
            equation, variable = linear
            rest = [each for each in irreducible if each is not equation] + waiting
            yield from self._by_substitution(space, equation, variable, rest)
        elif can_wait and _bezout(irreducible) > (
            _EASY_SYSTEM if irreducible[1:] else _EASY_RELATION
        ):
            yield _postponed(space, irreducible)
        elif len(irreducible) > 1:
            yield from self._by_projection(space, irreducible)
        elif irreducible and (chart := self._chart(irreducible[0])):
            yield from self._in_chart(space, irreducible[0], chart)
        else:
            yield space._replace(relations=tuple(irreducible))

    def _is_steep(self, equations: list[Flat], equation: Flat, variable: Flat) -> bool:
        """Whether solving for the variable would raise the degrees of other equations much."""
        if equation.degree() <= _EASY_SLOPE + 1 or _bezout(equations) <= _EASY_SYSTEM:
            return False
        return any(each.degree(variable) > 1 for each in equations)

    def _with(
        self, space: Stratum, factor: Flat, irreducible: list[Flat], waiting: list[Flat]
    ) -> Iterator[Stratum]:
        if not _minimal_polynomials([factor]):
            return self.zeros(space, [*irreducible, factor], waiting)
        variable = factor.variable(0)
        kept = [each for each in irreducible if each.degree(variable) < factor.degree()]
        reducible = [each for each in irreducible if each not in kept]
        if any(each.variables() == (variable,) for each in kept):
            return iter(())  # distinct irreducible polynomials in one variable are coprime
        return self.zeros(space, [*kept, factor], reducible + waiting)

    def _is_refuted(self, irreducible: list[Flat], others: list[Flat]) -> bool:
        for minimal in _minimal_polynomials(irreducible):
            equations = [each for each in (*irreducible, *others) if each is not minimal]
            variables = _variables(equations) - {minimal.variable(0)}
            if len(variables) == 1 and len(equations) > 1:
                return has_no_zero(minimal, equations, variables.pop(), self.budget)
        return False

    def _by_substitution(
        self, space: Stratum, equation: Flat, variable: Flat, rest: list[Flat]
    ) -> Iterator[Stratum]:
        slope = equation.derivative(variable)
        offset = equation - slope * variable
        factors = space.doubtful_factors(slope, self.budget)
        step = Substitution(variable, -offset * ~slope.lc(), slope * ~slope.lc())
        yield from self._after(space.avoiding(factors), [step], rest)
        for n, factor in enumerate(factors):
            yield from self.zeros(space.avoiding(factors[:n]), [factor], [offset, *rest])

    def _after(
        self, space: Stratum, steps: list[Substitution], equations: list[Flat]
    ) -> Iterator[Stratum]:
        if part := self._substituted(space, steps):
            yield from self.zeros(part, [], part.images(equations, space, self.budget))

    def _substituted(self, space: Stratum, steps: list[Substitution]) -> Stratum | None:
        for step in steps:
            if not (part := space.substituted(step, self.budget)):
                return None
            space = part
        return space

    def _chart(self, equation: Flat) -> Chart | None:
        if equation.degree() > 2 or equation.nvariables() == 1:
            return None
        self.budget.spend(10_000)
        return quadric_chart(equation)

    def _in_chart(self, space: Stratum, quadric: Flat, chart: Chart) -> Iterator[Stratum]:
        if not chart.blow_up:
            yield from self._after(space, chart.linear, [quadric])
        elif moved := self._substituted(space, chart.linear):
            equations = moved.images([quadric], space, self.budget)
            yield from self._after(moved.avoiding([chart.axis]), chart.blow_up, equations)
            yield from self.zeros(moved, [chart.axis], equations)

    def _by_projection(self, space: Stratum, equations: list[Flat]) -> Iterator[Stratum]:
        """Find the shadow of the solutions in the other variables, and then what lies above it."""
        variables = _variables(equations)
        if len(variables) == 1:  # distinct irreducible polynomials in one variable are coprime
            return
        numbers = _minimal_polynomials(equations)
        for minimal in numbers:
            for variable in sorted(variables - {minimal.variable(0)}):
                pair = {variable, minimal.variable(0)}
                above = [e for e in equations if e is not minimal and pair >= set(e.variables())]
                if above:
                    yield from self._above_a_number(space, minimal, variable, above, equations)
                    return
        unknowns = variables - _variables(numbers)
        options = [
            (each, v)
            for each in equations
            for v in each.variables()
            if v in unknowns and sum(other.degree(v) > 0 for other in equations) > 1
        ]
        if not options:
            yield from self._by_primes(space, equations)
            return

        def cost(option: tuple[Flat, Flat]) -> tuple[int, ...]:
            equation, variable = option
            count = sum(each.degree(variable) > 0 for each in equations)
            return count, equation.degree(variable), size(equation)

        pivot, variable = min(options, key=cost)
        free = [each for each in equations if not each.degree(variable)]
        bound = [each for each in equations if each.degree(variable) and each is not pivot]
        bound.sort(key=lambda each: (each.degree(variable), simplicity(each)))
        wanted = 1 if len(variables) == 2 else max(1, len(variables) - len(free))
        resultants = (self._resultant(pivot, each, variable) for each in bound)
        # Equations that share a factor over the numbers have a resultant that says nothing.
        telling = filter(None, (normal_form(each, tuple(numbers)) for each in resultants))
        for shadow in self.zeros(space, free, list(islice(telling, wanted))):
            part, below = shadow.ambient, shadow.equations
            above = part.images([pivot, *bound], space, self.budget)
            has_new_number = not unknowns.isdisjoint(_variables(_minimal_polynomials(below)))
            if has_new_number or len(part.steps) > len(space.steps):
                yield from self.zeros(part, below, above)
            elif self.patient and _bezout(below) > _EASY_RELATION:
                yield _postponed(part, [*below, *above])
            else:
                yield from self._by_primes(part, [*below, *above])

    def _above_a_number(
        self,
        space: Stratum,
        minimal: Flat,
        variable: Flat,
        above: list[Flat],
        equations: list[Flat],
    ) -> Iterator[Stratum]:
        """Solve the equations in a number and one more variable, which leaves one number."""
        rest = [each for each in equations if each is not minimal and each not in above]
        forms = [form for each in above if (form := normal_form(each, (minimal,)))]
        if not forms:
            yield from self.zeros(space, [minimal, *rest], [])
        elif (
            self.patient
            and minimal.degree() * min(e.degree(variable) for e in forms) > _EASY_SYSTEM
        ):
            yield _postponed(space, equations)
        else:
            pair = {variable, minimal.variable(0)}
            nonzero = [each for each in space.nonzero if pair >= set(each.variables())]
            for steps, relation in points_above(minimal, forms, variable, nonzero, self.budget):
                kept = tuple(each for each in space.nonzero if each not in nonzero)
                if part := self._substituted(space._replace(nonzero=kept), steps):
                    yield from self.zeros(part, [relation], part.images(rest, space, self.budget))

    def _resultant(self, first: Flat, second: Flat, variable: Flat) -> Flat:
        degrees = first.degree(variable) * second.degree(variable)
        self.budget.spend(5000 + 2 * degrees * weight(first) * weight(second))
        return first.resultant(second, variable)

    def _by_primes(self, space: Stratum, equations: list[Flat]) -> Iterator[Stratum]:
        self.budget.spend(100_000 + 100 * _bezout(equations[:3]) * sum(map(weight, equations)))
        for prime in sorted(minimal_primes(equations)):
            if not all(normal_form(each, prime) for each in space.nonzero):
                continue
            # In a reduced basis, the variable of a linear member is in no other member.
            linear = [each for each in prime if each.degree() == 1]
            steps = [Substitution(e.lm(), e.lm() - e, e.parent().one()) for e in linear]
            if part := self._substituted(space, steps):
                yield part._replace(relations=prime[len(linear) :])
