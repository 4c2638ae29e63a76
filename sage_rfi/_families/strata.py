"""Locally closed sets of an affine space over QQ, in coordinates that keep polynomials small."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._runtime.types import Flat
from .budget import Budget
from .ideals import Basis, normal_form

Key = TypeVar("Key")

_LINE = PolynomialRing(QQ, "z")


def size(polynomial: Flat) -> int:
    """The number of terms."""
    return int(polynomial.number_of_terms())


def weight(polynomial: Flat) -> int:
    """About the machine words in the polynomial."""
    terms = size(polynomial)
    if terms > 3:  # it may be monic
        polynomial -= polynomial.lt()
    return terms * (1 + int(polynomial.lc().height().nbits()) // 128)


def simplicity(polynomial: Flat) -> tuple[int, int, Flat]:
    """A total order in which easy polynomials come first."""
    return polynomial.degree(), size(polynomial), polynomial


class Substitution(NamedTuple):
    """
    variable = numerator/denominator, where the denominator does not vanish. If the variable is in
    the numerator, this is a change of coordinates; otherwise the variable is solved for.
    """

    variable: Flat
    numerator: Flat
    denominator: Flat
    modulus: Basis = ()  # known to vanish afterwards

    def applied(self, vector: dict[Key, Flat], budget: Budget) -> dict[Key, Flat]:
        """The vector after the substitution, times a power of the denominator."""
        variable, numerator, denominator, modulus = self
        top = max((entry.degree(variable) for entry in vector.values()), default=0)
        budget.spend(10 * len(vector))
        if top <= 0:
            return vector
        powers = [[denominator**0], [denominator**0]]
        for _ in range(top):
            for base, row in zip((numerator, denominator), powers):
                budget.spend(50 + (5 if modulus else 1) * weight(base) * weight(row[-1]))
                row.append(normal_form(base * row[-1], modulus))
        images = [up * down for up, down in zip(powers[0], reversed(powers[1]))]
        cost = 20 * top + max(map(weight, images)) * max(map(weight, vector.values()))
        budget.spend(2 * cost * len(vector))
        result = {}
        for key, entry in vector.items():
            total = 0
            for image in images:
                rest = entry // variable  # by a monomial, so the other terms are dropped
                total = (entry - rest * variable) * image + total
                if not (entry := rest):
                    break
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
            pairs = polynomial.univariate_polynomial(_LINE).factor()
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
