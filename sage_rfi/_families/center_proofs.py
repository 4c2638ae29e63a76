"""The ways to prove a center, in the order in which they are tried."""

from collections.abc import Callable, Iterable

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.sets.primes import Primes

from .._exact.number_fields import adjoined, irreducible_factors
from .._local.germs import order
from .._runtime.errors import Inconclusive
from .._runtime.types import Flat
from .budget import Budget
from .center_family import HAMILTONIAN, CenterProof, Family
from .center_integrals import by_first_integral
from .composition import by_composition
from .factor_powers import by_power
from .ideals import Basis, groebner
from .loci import integral
from .reflections import by_reflection
from .space import Space

_WORK = 5 * 10**6  # for each way
_MAX_CONJUGATES = 6

Prover = Callable[[Family], CenterProof | None]


def by_divergence(family: Family) -> CenterProof | None:
    """A Hamiltonian field."""
    if family.divergence:
        return None
    x, y, space = family.x, family.y, family.space
    energy = family.B.integral(x) - family.A.coefficient({x: 0}).integral(y)
    if family.derive(energy):
        raise ArithmeticError("a Hamiltonian failed its check; please report this")
    return CenterProof(HAMILTONIAN, quotient=(space.raised(integral(energy)), space.plane.ring(1)))


def _solved_for(variable: Flat, equation: Flat, field: tuple[Flat, Flat]) -> tuple[Flat, Flat]:
    """A multiple of the field where an equation holds that is linear in a parameter."""
    slope, offset = equation.derivative(variable), equation.coefficient({variable: 0})
    top = max(each.degree(variable) for each in field)
    weights = [(-offset) ** m * slope ** (top - m) for m in range(top + 1)]
    A, B = (
        sum(each.coefficient({variable: m}) * weight for m, weight in enumerate(weights))
        for each in field
    )
    return A, B


def _with_fewer_parameters(family: Family) -> Family:
    """The same generic field, after solving for each parameter that an equation holds linearly."""
    space = family.space
    while options := [
        (each.derivative(v).degree(), each.number_of_terms(), n, each)
        for each in family.prime
        for n, v in enumerate(space.parameters)
        if each.degree(v) == 1
    ]:
        *_, n, equation = min(options)
        variable = space.parameters[n]
        # The basis is reduced, so the slope is not in the ideal.
        A, B = _solved_for(variable, equation, (family.A, family.B))
        rest = space.ring.ideal(list(family.prime)).elimination_ideal([variable]).gens()
        family = Family(space, A, B, groebner(rest), family.budget)
    return family


def _on_a_conjugate(family: Family) -> CenterProof | None:
    """For a hypersurface such as a^4 = 2 b^2, whose parts over a number field can be solved."""
    (equation,) = family.prime
    variable = min(equation.variables(), key=equation.degree)
    others = zip((v for v in equation.variables() if v != variable), Primes())
    line = equation.subs({v: equation.parent()(value) for v, value in others})
    (factor, *_) = irreducible_factors(QQ, line.univariate_polynomial().list()) or [[]]
    if not 2 < len(factor) <= _MAX_CONJUGATES + 1:
        return None
    names = family.space.ring.variable_names()
    ring = PolynomialRing(adjoined(QQ, factor).value.parent(), names)
    variable, equation, A, B = (ring(e.dict()) for e in (variable, equation, family.A, family.B))
    for part, _ in equation.factor():
        if part.degree(variable) == 1:
            proof = by_first_integral(*_solved_for(variable, part, (A, B)), order)
            return proof and CenterProof(proof.method, needs=proof.needs)
    return None


def _on_free_parameters(family: Family) -> CenterProof | None:
    space, free = family.space, _with_fewer_parameters(family)
    if free.prime == space.whole:
        return by_first_integral(space.raised(free.A), space.raised(free.B), order)
    return _on_a_conjugate(free) if len(free.prime) == 1 else None


def _without_common_factor(family: Family) -> Family:
    """It does not vanish at the origin, so it changes no orbit nearby."""
    common = family.A.gcd(family.B)
    return Family(family.space, family.A // common, family.B // common, family.prime, family.budget)


def _by_reflection(family: Family) -> CenterProof | None:
    return by_reflection(_without_common_factor(family))


def _by_composition(family: Family) -> CenterProof | None:
    return by_composition(_without_common_factor(_with_fewer_parameters(family)))


SYMMETRIES: tuple[Prover, ...] = _by_reflection, _by_composition
_EVERY_WAY = by_divergence, _by_reflection, by_power, _by_composition, _on_free_parameters


def center_proof(
    space: Space, A: Flat, B: Flat, prime: Basis, ways: Iterable[Prover] = _EVERY_WAY
) -> CenterProof | None:
    """The first that is found for a field of the space, with a linear center along a variety."""
    for way in ways:
        try:
            if proof := way(Family(space, A, B, prime, Budget(_WORK))):
                return proof
        except Inconclusive:  # another way may be cheaper
            continue
    return None
