"""Locally closed sets of an affine space over QQ, in coordinates that keep polynomials small."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.plane import rational_content
from .._runtime.types import Flat
from .budget import Budget
from .ideals import Basis, normal_form

Key = TypeVar("Key")

LINE = PolynomialRing(QQ, "z")
SMALL_FIELD = 8  # above this degree, one inversion can cost more than the whole search


def size(polynomial: Flat) -> int:
    """The number of terms."""
    return int(polynomial.number_of_terms())


def weight(polynomial: Flat) -> int:
    """About the machine words in the polynomial."""
    terms = size(polynomial)
    if terms <= 3:
        return terms
    second = (polynomial - polynomial.lt()).lc()  # as it may be monic
    return terms * (1 + int(second.height().nbits()) // 128)


def simplicity(polynomial: Flat) -> tuple[int, int, Flat]:
    """A total order in which easy polynomials come first."""
    return polynomial.degree(), size(polynomial), polynomial


def primitive(vector: dict[Key, Flat], budget: Budget) -> dict[Key, Flat]:
    """The vector without its content, which must divide an entry that vanishes nowhere."""
    if not vector:  # pending equations had no solution
        return vector
    common, *entries = sorted(vector.values(), key=size)
    for entry in entries:
        if common.is_constant():
            break
        budget.spend(500 + 20 * weight(entry))
        common = common.gcd(entry)
    if not common.is_constant():
        vector = {key: entry // common for key, entry in vector.items()}
    if entries and size(entries[-1]) > 10:  # small ones do not repay it
        scale = ~rational_content(vector.values())  # Singular multiplies integers far faster
        vector = {key: entry * scale for key, entry in vector.items()}
    return vector


class Substitution(NamedTuple):
    """
    variable = numerator/denominator, where the denominator does not vanish. If the variable is in
    the numerator, this is a change of coordinates; otherwise the variable is solved for.
    """

    variable: Flat
    numerator: Flat
    denominator: Flat
    modulus: Basis = ()  # known to vanish afterwards

    @property
    def solves(self) -> bool:
        """Whether the variable is gone afterwards."""
        return bool(self.numerator.degree(self.variable) <= 0)

    def applied(self, vector: dict[Key, Flat], budget: Budget) -> dict[Key, Flat]:
        """The vector after the substitution, times a power of the denominator."""
        variable, numerator, denominator, modulus = self
        budget.spend(10 * len(vector))
        degrees = [entry.degree(variable) for entry in vector.values()]
        if (top := max(degrees, default=0)) <= 0:
            return vector
        if size(numerator) > 3:
            scale = ~rational_content((numerator, denominator))
            numerator, denominator = numerator * scale, denominator * scale
        powers = [[denominator**0], [denominator**0]]
        for _ in range(top):
            for base, row in zip((numerator, denominator), powers):
                budget.spend(50 + (5 if modulus else 1) * weight(base) * weight(row[-1]))
                row.append(normal_form(base * row[-1], modulus))
        images = [up * down for up, down in zip(powers[0], reversed(powers[1]))]
        cost = 20 * top + weight(max(images, key=size)) * weight(max(vector.values(), key=size))
        budget.spend(2 * cost * len(vector))
        result, zero = {}, variable.parent().zero()
        for (key, entry), degree in zip(vector.items(), degrees):
            total = zero
            for image in images[:degree]:
                rest = entry // variable  # by a monomial, so the other terms are dropped
                total, entry = total + (entry - rest * variable) * image, rest
            total += entry * images[degree]
            if total := normal_form(total, modulus):
                result[key] = total
        return result


class Stratum(NamedTuple):
    """
    The points where ``relations`` and ``pending`` vanish and none of ``nonzero`` does, in the
    coordinates that ``steps`` lead to. Without pending equations it is irreducible and not empty.
    """

    relations: Basis = ()  # of a prime ideal
    pending: tuple[Flat, ...] = ()  # irreducible and monic; too hard to solve for now
    nonzero: tuple[Flat, ...] = ()  # irreducible and monic
    steps: tuple[Substitution, ...] = ()

    @property
    def equations(self) -> list[Flat]:
        """The relations and the pending equations."""
        return [*self.relations, *self.pending]

    @property
    def ambient(self) -> "Stratum":
        """The open set in which the equations define this stratum."""
        return self._replace(relations=(), pending=())

    def avoiding(self, factors: Sequence[Flat]) -> "Stratum":
        """The part where these irreducible monic polynomials do not vanish either."""
        return self._replace(nonzero=(*self.nonzero, *factors))

    def reduced(self, vector: dict[Key, Flat], budget: Budget) -> dict[Key, Flat]:
        """The normal forms of the entries, without those that vanish."""
        if self.relations:
            cost = sum(map(weight, self.relations))
            budget.spend(sum(200 + cost * weight(entry) for entry in vector.values()))
            vector = {key: normal_form(entry, self.relations) for key, entry in vector.items()}
        return {key: entry for key, entry in vector.items() if entry}

    def carried(
        self, vector: dict[Key, Flat], origin: "Stratum", budget: Budget
    ) -> dict[Key, Flat]:
        """A vector on a larger stratum, on this one, up to a factor that vanishes nowhere."""
        for step in self.steps[len(origin.steps) :]:
            vector = step.applied(vector, budget)
        return self.reduced(vector, budget)

    def images(self, polynomials: Iterable[Flat], origin: "Stratum", budget: Budget) -> list[Flat]:
        """Equations on a larger stratum, on this one; those that hold here are left out."""
        vectors = (self.carried({0: each}, origin, budget) for each in polynomials if each)
        return [vector[0] for vector in vectors if vector]

    def shortened(self, origin: "Stratum", budget: Budget) -> "Stratum | None":
        """
        The same stratum, or ``None`` if it proves empty. Where the steps since the origin end by
        solving for variables, each now gives its final value, which is often far smaller.
        """
        steps, end = list(self.steps), Stratum(self.relations)
        while len(steps) > len(origin.steps) and steps[-1].solves:
            variable, numerator, denominator, _ = steps.pop()
            pair = primitive(end.carried({0: numerator, 1: denominator}, Stratum(), budget), budget)
            if 1 not in pair:
                return None
            top, bottom = end._quotient(pair.get(0, variable.parent().zero()), pair[1])
            is_number = top.is_constant() and bottom.is_constant()
            step = Substitution(variable, top, bottom, () if is_number else self.relations)
            end = end._replace(steps=(*end.steps, step))
        return self._replace(steps=(*steps, *end.steps))

    def _quotient(self, top: Flat, bottom: Flat) -> tuple[Flat, Flat]:
        """The same quotient with a monic denominator, which is 1 if it lies in a small field."""
        for minimal in self.relations:
            is_number = minimal.nvariables() == 1 and bottom.variables() == minimal.variables()
            if is_number and minimal.degree() <= SMALL_FIELD:
                value, modulus = (each.univariate_polynomial(LINE) for each in (bottom, minimal))
                inverse = value.inverse_mod(modulus)(minimal.variable(0))
                return normal_form(top * inverse, self.relations), bottom**0
        return top * ~bottom.lc(), bottom * ~bottom.lc()

    def doubtful_factors(self, polynomial: Flat, budget: Budget) -> list[Flat]:
        """The monic irreducible factors of a non-zero normal form that may vanish here."""
        if polynomial.is_constant():
            return []
        variables = polynomial.variables()
        if len(variables) == 1 and any(each.variables() == variables for each in self.relations):
            return []  # it is a non-zero algebraic number
        if polynomial.degree() <= 1:
            factors = [polynomial * ~polynomial.lc()] * polynomial.degree()
        elif len(variables) == 1:  # Sage's univariate polynomials factor much faster
            budget.spend(2000 + 100 * weight(polynomial))
            pairs = polynomial.univariate_polynomial(LINE).factor()
            factors = [factor.monic()(variables[0]) for factor, _ in pairs]
        else:
            budget.spend(2000 + 20 * polynomial.degree() * weight(polynomial))
            factors = [factor * ~factor.lc() for factor, _ in polynomial.factor()]
        return sorted((each for each in factors if each not in self.nonzero), key=simplicity)

    def substituted(self, step: Substitution, budget: Budget) -> "Stratum | None":
        """An open set after one more step, or ``None`` if that leaves nothing."""
        kept = tuple(each for each in self.nonzero if not each.degree(step.variable))
        part = Stratum(nonzero=kept, steps=(*self.steps, step))
        for each in self.nonzero:
            if each.degree(step.variable):
                if not (image := step.applied({0: each}, budget)):
                    return None
                part = part.avoiding(part.doubtful_factors(image[0], budget))
        return part
