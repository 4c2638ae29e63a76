"""
Centers by an integrating factor V^(-1/k), for one polynomial V and a rational k.

The equation X(V) = k div(X) V is linear in V, so it can be solved on any variety. One point of the
variety over a finite field tells k and the terms of V.
"""

from collections.abc import Iterator
from contextlib import suppress

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.plane import Monomial, terms_of
from .._local.germs import order
from .._runtime.progress import report
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Residual, Scalar
from .center_family import INTEGRATING_FACTOR, CenterProof, Family, possible_order, without_content
from .ideals import groebner, independent_variables
from .loci import integral
from .space import by_monomials

_MAX_DEGREE = 12
_MAX_HEIGHT = 60  # of k
_ATTEMPTS = 40


def _modular_zero(equations: list[Residual]) -> list[Residual] | None:
    """
    The coordinates of one of finitely many zeros, in a lexicographic order. Sage's own ``variety``
    starts another process.
    """
    ring, values = equations[0].parent(), list[Residual]()
    for variable in ring.gens()[::-1]:
        basis = groebner([*equations, *(v - value for v, value in zip(ring.gens()[::-1], values))])
        last = next((each for each in basis if each.variables() == (variable,)), None)
        if last is None or not (roots := last.univariate_polynomial().roots(multiplicities=False)):
            return None
        values.append(ring(min(roots)))
    return values[::-1]


def _modular_field(family: Family) -> tuple[Residual, Residual] | None:
    """The field at a random point of the variety, modulo a prime."""
    space, sampler = family.space, Sampler(0)
    free = independent_variables(space.coordinates, family.prime)
    for _ in range(_ATTEMPTS):
        ring = PolynomialRing(GF(p := sampler.prime()), space.ring.variable_names(), order="lex")
        cuts = [family.x, family.y, *(each - sampler.integer(1, p) for each in free)]
        with suppress(ZeroDivisionError):  # the prime divides a denominator
            if values := _modular_zero([ring(each.dict()) for each in (*family.prime, *cuts)]):
                plane = PolynomialRing(ring.base_ring(), "x, y")
                arguments = [*plane.gens(), *(plane(each.lc()) for each in values[2:])]
                A, B = (plane(ring(each.dict())(*arguments)) for each in (family.A, family.B))
                return A, B
    return None


def _candidates(A: Residual, B: Residual) -> Iterator[tuple[Scalar, list[Monomial]]]:
    """Values of k, each with the support of a V of least order; by increasing degree."""
    (x, y), field = A.parent().gens(), A.base_ring()
    divergence, sampler = A.derivative(x) + B.derivative(y), Sampler(0)
    for degree in range(1, _MAX_DEGREE + 1):
        report(f"integrating factors of degree {degree}")
        support = [(n - j, j) for n in range(degree + 1) for j in range(n + 1)]
        monomials = [x**i * y**j for i, j in support]
        images = [A * each.derivative(x) + B * each.derivative(y) for each in monomials]
        images += [divergence * each for each in monomials]
        places: dict[tuple[int, ...], int] = {}
        entries = {
            (row, places.setdefault(key, len(places))): value
            for row, image in enumerate(images)
            for key, value in terms_of(image)
        }
        both = matrix(field, len(images), len(places), entries, sparse=False)
        derived, scaled = both[: len(support)], both[len(support) :]
        mix = matrix(field, sampler.array((len(places), len(support)), int(field.order())).tolist())
        if not (square := scaled * mix).is_invertible():
            continue
        for root in sorted((derived * mix * ~square).charpoly().roots(multiplicities=False)):
            try:
                k = root.rational_reconstruction()
            except (ArithmeticError, ValueError):
                continue
            if k and k.height() <= _MAX_HEIGHT:
                for row in (derived - root * scaled).left_kernel().basis()[:1]:
                    yield k, [support[n] for n in row.nonzero_positions()]


def _relation(family: Family, pairs: list[tuple[Flat, Flat]]) -> Flat | None:
    """For pairs of a polynomial and its image, a combination of the first whose image is zero."""
    while all(image for _, image in pairs):
        if len(pairs) == 1:
            return None
        entries = (
            ((value.degree(), sum(key), value.number_of_terms(), n, key), value)
            for n, (_, image) in enumerate(pairs)
            for key, value in by_monomials(image).items()
        )
        (*_, n, (i, j)), pivot = min(entries, key=lambda entry: entry[0])
        chosen = pairs.pop(n)
        for m, pair in enumerate(pairs):
            if entry := pair[1].coefficient({family.x: i, family.y: j}):
                common = pivot.gcd(entry) * pivot.lc()
                source, image = (
                    family.times(pivot // common, own) - family.times(entry // common, other)
                    for own, other in zip(pair, chosen)
                )
                content = (source // without_content(source)).gcd(image) * source.lc()
                pairs[m] = source // content, image // content
    return next(source for source, image in pairs if not image)


def by_power(family: Family) -> CenterProof | None:
    """None for a Hamiltonian field, where the equation says nothing."""
    space, field = family.space, _modular_field(family)

    def defect(V: Flat, k: Scalar) -> Flat:
        return family.derive(V) - k * family.times(family.divergence, V)

    for k, support in _candidates(*field) if field else ():
        monomials = [family.x**i * family.y**j for i, j in support]
        if V := _relation(family, [(each, defect(each, k)) for each in monomials]):
            V = family.reduce(without_content(V))
            if not V or defect(V, k):
                raise ArithmeticError("an integrating factor failed its check; please report this")
            exponent = space.plane.ring(-1 / k), space.plane.ring.one()
            needs = possible_order(-order(by_monomials(V)) / k)
            curve = space.raised(integral(V))
            return CenterProof(INTEGRATING_FACTOR, (curve,), (exponent,), needs=needs)
    return None
