"""
The values of the parameters at which the origin is a center.

Varieties are cut by focal values, which vanish at every center, so no center is ever lost. The
cutting of a variety ends when it is proved to consist of centers, or when many more values vanish.
"""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from .._exact.plane import factors_of
from .._local.generic_signs import polynomial_sign
from .._local.real_places import RealPlace
from .._runtime.errors import Inconclusive
from .._runtime.progress import report
from .._runtime.types import Flat
from .budget import Budget
from .center_family import CenterProof
from .center_proofs import center_proof
from .focal import FocalValues, linear_part
from .graded_primes import LONG_BASIS, graded_primes
from .ideals import Basis, contains, groebner, independent_variables, normal_form
from .space import Space

_WORK = 3 * 10**8
_MAX_TERMS = 1000  # in a focal value that enters a Gröbner basis
_MAX_BASIS_TERMS = 20_000
_EVIDENCE = 4  # more focal values, besides one for each degree, that vanish on an unproved case


class Component(NamedTuple):
    """The first ``vanishing`` focal values are zero on it. In the end its ideal is prime."""

    ideal: Basis
    vanishing: int
    is_prime: bool = True
    proof: CenterProof | None = None


class CenterVariety:
    """That of a flat field (A, B); no point of it counts at which ``divisor`` is zero."""

    def __init__(self, space: Space, A: Flat, B: Flat, divisor: Flat, place: RealPlace) -> None:
        self._space, self._place, self._budget = space, place, Budget(_WORK)
        self._A, self._B = space.lowered(A), space.lowered(B)
        self._linear = linear = linear_part(self._A, self._B)
        self._units = [space.lowered(divisor), linear.determinant, linear.b, linear.c]
        self._degree = max(map(space.plane.degree, (A, B)))
        # If the degrees go up in steps, only every so many focal values can be other than zero.
        step = gcd(*(i + j - 1 for each in (A, B) for i, j in space.plane.terms(each) if i + j))
        self._period = max(1, step // gcd(step, 2))

    def _may_turn(self, ideal: Basis) -> bool:
        """A real linear center has a positive determinant, and so b c < 0."""
        if any(contains(ideal, [each]) for each in self._units):
            return False
        determinant = self._space.raised(normal_form(self._linear.determinant, ideal))
        return polynomial_sign(determinant, self._place) != -1

    def _parts(self, equations: list[Flat], vanishing: int) -> list[Component]:
        report("splitting a variety into its components")
        primes = graded_primes(equations)
        return [Component(prime, vanishing) for prime in primes if self._may_turn(prime)]

    def linear_centers(self) -> list[Component]:
        """Where the origin is an equilibrium with trace zero."""
        origin = dict.fromkeys(self._space.ring.gens()[:2], 0)
        speeds = [each.coefficient(origin) for each in (self._A, self._B)]
        return self._parts([*self._space.whole, *speeds, self._linear.trace], 0)

    def _factors(self, value: Flat, ideal: Basis) -> list[Flat]:
        """Those that can vanish at a linear center."""
        for unit in (normal_form(each, ideal) for each in self._units):
            while not (common := value.gcd(unit)).is_constant():
                value //= common
        if value.number_of_terms() > _MAX_TERMS:
            raise Inconclusive("the focal values are too long for a Gröbner basis")
        return [factor for factor, _ in factors_of(value)]

    def _cut(self, basis: Basis, equation: Flat) -> Basis:
        """Singular's work cannot be counted, so the size of the basis stands for it."""
        report("a Gröbner basis of the focal values")
        basis = groebner([*basis, equation])
        if sum(each.number_of_terms() for each in basis) > _MAX_BASIS_TERMS:
            raise Inconclusive("the Gröbner basis of the focal values is too long")
        return basis

    def _branch(self, basis: Basis, vanishing: int) -> list[Component]:
        """A long basis is cut further before it is split: it describes weak foci of high order."""
        if len(basis) < LONG_BASIS:
            return self._parts(list(basis), vanishing)
        return [Component(basis, vanishing, False)] if self._may_turn(basis) else []

    def _reduced(self, polynomial: Flat, basis: Basis) -> Flat:
        self._budget.spend(
            polynomial.number_of_terms() * sum(e.number_of_terms() for e in basis) // 32
        )
        return normal_form(polynomial, basis)

    def _examine(self, part: Component) -> Component | list[Component]:
        """The part itself if it is a component, or else smaller parts that hold its centers."""
        basis, proof, cuts, dimension = part.ideal, None, 0, self._dimension(part)
        values = FocalValues(self._A, self._B, self._budget, lambda f: self._reduced(f, basis))
        for number, (value, _) in enumerate(values, 1):
            if value and len(basis) >= LONG_BASIS and not self._reduced(value**2, basis):
                return self._parts(list(basis), number)  # only the ideal would still change
            if value:
                factors, cuts = self._factors(value, part.ideal), cuts + 1
                if cuts > dimension + 1:
                    return [p for f in factors for p in self._parts([*basis, f], number)]
                bases = [self._cut(basis, factor) for factor in factors]
                if len(bases) != 1 or not self._may_turn(bases[0]):
                    return [p for each in bases for p in self._branch(each, number)]
                (basis,) = bases
            elif number % self._period:
                continue
            elif cuts or (number > part.vanishing and not part.is_prime):
                return self._parts(list(basis), number)
            elif number > part.vanishing:
                if number <= part.vanishing + self._period:
                    proof = center_proof(self._space, self._A, self._B, basis)
                if proof and proof.needs <= number:
                    return Component(basis, number, True, proof)
                if not proof and number >= part.vanishing + _EVIDENCE + self._degree:
                    return Component(basis, number)
        raise AssertionError("the focal values never end")

    def _dimension(self, part: Component) -> int:
        return len(independent_variables(self._space.coordinates, part.ideal))

    def components(self, parts: list[Component]) -> Iterator[Component]:
        """Those within the parts. The largest come first, so none lies in another."""
        found: list[Basis] = []
        while parts:
            part = max(parts, key=lambda p: (self._dimension(p), p.is_prime, p.vanishing, p.ideal))
            parts = [each for each in parts if each.ideal != part.ideal]
            if any(contains(part.ideal, known) for known in found):
                continue
            outcome = self._examine(part)
            if isinstance(outcome, Component):
                found.append(outcome.ideal)
                yield outcome
            else:
                parts += outcome
