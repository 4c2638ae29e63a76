"""
The values of the parameters at which the origin is a center.

Varieties are cut by focal values, which vanish at every center, so no center is ever lost. The
cutting of a variety ends when it is proved to consist of centers, or when many more values vanish.
"""

from collections.abc import Iterator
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
from .ideals import Basis, contains, groebner, independent_variables, minimal_primes, normal_form
from .space import Space

_WORK = 3 * 10**8
_MAX_TERMS = 1000  # in a focal value that enters a Gröbner basis
_EVIDENCE = 4  # more focal values, besides one for each degree, that vanish on an unproved case


class Component(NamedTuple):
    """The first ``vanishing`` focal values are zero on it."""

    prime: Basis
    vanishing: int
    proof: CenterProof | None = None


class CenterVariety:
    """That of a flat field (A, B); no point of it counts at which ``divisor`` is zero."""

    def __init__(self, space: Space, A: Flat, B: Flat, divisor: Flat, place: RealPlace) -> None:
        self._space, self._place, self._budget = space, place, Budget(_WORK)
        self._A, self._B = space.lowered(A), space.lowered(B)
        self._linear = linear = linear_part(self._A, self._B)
        self._units = [space.lowered(divisor), linear.determinant, linear.b, linear.c]
        self._degree = max(map(space.plane.degree, (A, B)))

    def _may_turn(self, prime: Basis) -> bool:
        """A real linear center has a positive determinant, and so b c < 0."""
        if any(contains(prime, [each]) for each in self._units):
            return False
        determinant = self._space.raised(normal_form(self._linear.determinant, prime))
        return polynomial_sign(determinant, self._place) != -1

    def _parts(self, equations: list[Flat], vanishing: int) -> list[Component]:
        report("splitting a variety into its components")
        primes = minimal_primes(equations)
        return [Component(prime, vanishing) for prime in primes if self._may_turn(prime)]

    def linear_centers(self) -> list[Component]:
        """Where the origin is an equilibrium with trace zero."""
        origin = dict.fromkeys(self._space.ring.gens()[:2], 0)
        speeds = [each.coefficient(origin) for each in (self._A, self._B)]
        return self._parts([*self._space.whole, *speeds, self._linear.trace], 0)

    def _factors(self, value: Flat, prime: Basis) -> list[Flat]:
        """Those that can vanish at a linear center."""
        for unit in (normal_form(each, prime) for each in self._units):
            while not (common := value.gcd(unit)).is_constant():
                value //= common
        if value.number_of_terms() > _MAX_TERMS:
            raise Inconclusive("the focal values are too long for a Gröbner basis")
        return [factor for factor, _ in factors_of(value)]

    def _examine(self, part: Component) -> Component | list[Component]:
        """The part itself if it is a component, or else the smaller parts that hold its centers."""
        prime = basis = part.prime
        proof, cuts, dimension = None, 0, self._dimension(part)
        values = FocalValues(self._A, self._B, self._budget, lambda f: normal_form(f, basis))
        for number, (value, _) in enumerate(values, 1):
            if value:
                factors, cuts = self._factors(value, prime), cuts + 1
                if len(factors) != 1 or cuts >= dimension:
                    return [p for f in factors for p in self._parts([*basis, f], number)]
                basis = groebner([*basis, *factors])
            elif cuts:
                return self._parts(list(basis), number)
            elif number > part.vanishing:
                if number == part.vanishing + 1:
                    proof = center_proof(self._space, self._A, self._B, prime)
                if proof and proof.needs <= number:
                    return Component(prime, number, proof)
                if not proof and number >= part.vanishing + _EVIDENCE + self._degree:
                    return Component(prime, number)
        raise AssertionError("the focal values never end")

    def _dimension(self, part: Component) -> int:
        return len(independent_variables(self._space.coordinates, part.prime))

    def components(self, parts: list[Component]) -> Iterator[Component]:
        """Those within the parts. The largest come first, so none lies in another."""
        found: list[Basis] = []
        while parts:
            part = max(parts, key=lambda each: (self._dimension(each), each.vanishing, each.prime))
            parts = [each for each in parts if each.prime != part.prime]
            if any(contains(part.prime, known) for known in found):
                continue
            outcome = self._examine(part)
            if isinstance(outcome, Component):
                found.append(outcome.prime)
                yield outcome
            else:
                parts += outcome
