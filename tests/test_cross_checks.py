"""
All algorithms against each other, on random and planted fields, and in other coordinates.

SAGE_RFI_SEEDS=0:3000 runs a long range of seeds instead of the quick slice.
"""

import os
from contextlib import suppress
from random import Random

import pytest
from planting import (
    CUBIC,
    SQRT2,
    R,
    affine_image,
    assert_is_first_integral,
    assert_is_integrating_factor,
    curve_degrees,
    degree_of,
    projective_image,
    pulled_back,
    random_polynomial,
    swapped,
    with_curves,
    with_integral,
)
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rfi import Inconclusive, PlanarVectorField
from sage_rfi._darboux.divisor_search import search_divisors
from sage_rfi._darboux.known import KnownCurves
from sage_rfi._darboux.line_search import LineSearch
from sage_rfi._decisions.completeness import Prover
from sage_rfi._modular.shapes import Shape
from sage_rfi._rational.absolute import absolute_degree
from sage_rfi._rational.p_curvature import nonzero_curvature
from sage_rfi._runtime.sampling import Sampler

SEEDS = range(*map(int, os.environ.get("SAGE_RFI_SEEDS", "0:24").split(":")))
FIELDS = [QQ] * 7 + [SQRT2, CUBIC, PolynomialRing(QQ, 1, "a").fraction_field()]


def some_field(random):
    ring = R.change_ring(random.choice(FIELDS))
    x, y = ring.gens()

    def sparse(degree, size=3):
        return random_polynomial(random, degree, ring, size, density=random.choice([0.2, 0.5]))

    def small():
        return random.randint(-4, 4)

    families = [
        lambda: PlanarVectorField(sparse(random.randint(0, 3)), sparse(random.randint(1, 3))),
        lambda: with_integral(sparse(random.randint(1, 3)), sparse(random.randint(0, 3))),
        lambda: with_integral(sparse(1) ** 2 * sparse(1), sparse(1) * sparse(random.randint(1, 2))),
        lambda: with_curves(random, [sparse(1), sparse(2)]),
        lambda: with_curves(random, [sparse(1) ** 2 - small() * sparse(1) ** 2]),
        lambda: PlanarVectorField(x * (small() + small() * x + y), y * (small() + x + small() * y)),
        lambda: pulled_back(sparse(1)(y, y) * sparse(1)(y, y) + x, sparse(1)(x, x), x, y),
        lambda: pulled_back(sparse(1)(x, x) * y + small(), sparse(2)(x, x), x, y),
        lambda: PlanarVectorField(*(common * sparse(1) for common in [sparse(1)] * 2)),
    ]
    while True:
        with suppress(ValueError):  # the zero field
            return random.choice(families)()


def settled(X, bound, algorithm, seed):
    """The answer; the algorithms that may not know get a few tries."""
    for attempt in range(4):
        with suppress(Inconclusive):
            return X.rational_first_integral(bound, algorithm, seed=seed + 10**6 * attempt)
    assert algorithm in ("probabilistic", "heuristic")
    return X.rational_first_integral(bound)


@pytest.mark.parametrize("seed", SEEDS)
def test_rational_first_integrals(seed):
    random = Random(seed)
    X, bound = some_field(random), random.randint(1, 3)
    F = X.rational_first_integral(bound, seed=seed)
    for algorithm in ("generic", "probabilistic", "deterministic", "heuristic"):
        assert str(settled(X, bound, algorithm, seed)) == str(F)
    F = X.rational_first_integral(9, seed=seed)
    for other in (affine_image(X, random), swapped(X)):
        assert degree_of(other.rational_first_integral(9, seed=seed)) == degree_of(F)
        reason = other.obstruction(9)
        assert reason is None or (F is None and reason.verify())
    if F is not None:
        assert X.is_first_integral(F) and X.is_first_integral(X.simplify_first_integral(F))
        assert all(X.cofactor(base) is not None for _, fibre in X.spectrum(F) for base, _ in fibre)


@pytest.mark.parametrize("seed", SEEDS)
def test_invariant_curves(seed):
    random = Random(seed)
    X = some_field(random)
    degrees = curve_degrees(X, 4, seed=seed)
    for other in (affine_image(X, random), swapped(X)):
        assert curve_degrees(other, 4, seed=seed) == degrees
    if X.rational_first_integral(2) is None:
        curves = X.darboux_polynomials(2, seed=seed)
        assert X.darboux_polynomials(2, proof=True, seed=seed) == curves
        if X.base_ring() is QQ:
            for algorithm in ("deterministic", "probabilistic"):
                assert X.darboux_polynomials(2, algorithm, seed=seed) == curves
            crossing = [each for each in curves if each.norm().subs(x=0).degree() != 0]
            assert X.darboux_polynomials(2, "partial") == crossing


@pytest.mark.parametrize("seed", SEEDS)
def test_the_routes_to_curves_agree(seed):
    X = some_field(Random(seed))
    derivation, sampler = X._system.derivation, Sampler(seed)
    if X.rational_first_integral(4) is not None:
        assert X.obstruction() is None
        return

    def within_the_bound(known):
        return {each for each in known if absolute_degree(each, sampler) <= 4}

    by_lines, by_divisors, proved = (KnownCurves(derivation) for _ in range(3))
    LineSearch(derivation, by_lines, sampler).exhaust(Shape.up_to(4))
    if Prover(derivation, proved, sampler, 10).settle(4):
        assert within_the_bound(proved) == set(by_lines)
    curvature = not derivation.plane.parameters and nonzero_curvature(derivation, 2000, sampler)
    if curvature:
        degree = search_divisors(
            derivation, 4, by_divisors, sampler, curvature.place.degree > 1, 10
        )
        # Over a number field, a curve that splits at every wide place keeps the lattice open.
        assert degree or derivation.plane.field is not QQ
        assert within_the_bound(by_divisors) == set(by_lines)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_degree(seed):
    random = Random(seed)
    X = some_field(random)
    with suppress(Inconclusive):
        if (F := X.rational_first_integral(factored=True)) is not None:
            assert X.obstruction() is None and X.rational_first_integral(10**9, factored=True) == F
            return
        assert X.obstruction().verify() and X.rational_first_integral(30) is None
        curves = X.darboux_polynomials()
        assert X.darboux_polynomials(16, seed=seed) == [c for c in curves if c.degree() <= 16]
        assert curve_degrees(affine_image(X, random), None) == curve_degrees(X, None)


@pytest.mark.parametrize("seed", SEEDS)
def test_first_integrals(seed):
    random = Random(seed)
    X = some_field(random)
    F = X.first_integral(8, seed=seed)
    assert X.first_integral(8, seed=seed + 1) == F
    if F is not None:
        assert F.verify()
        assert affine_image(X, random).first_integral(8 + 4 * X.degree()) is not None
        if F.kind() != "riccati":
            assert_is_first_integral(X, F._expression(evaluate=False))
            assert_is_integrating_factor(X, X.integrating_factor(8))


@pytest.mark.parametrize("seed", SEEDS[::4])
def test_separatrices_against_divisors_in_high_degree(seed):
    random = Random(seed)
    n, (a, b, c) = random.randint(5, 12), (random.randint(-9, 9) for _ in range(3))
    families = [
        ("x*(1 - x)", f"{a}*x^2/3 + ({b}/3 + {n})*x*y + y^2 + {c}*y/7"),
        ("x*(1 - x)", f"-x*(1 - x) - {n}*({a})*y^2 + ({c}/2 - ({a} + 1 - {n})*x)*y"),
        (f"x*(1 + {2 * n + 1}*x/{2 * n - 1} - y/2)", f"y*(2 + {4 * n}*x/{2 * n - 1} - y)"),
        ("1", f"y^2 + ({a}*x + {b})*y + {a * n}"),
    ]
    X = projective_image(PlanarVectorField(*random.choice(families)), random)
    derivation, sampler, known = (
        X._system.derivation,
        Sampler(seed),
        KnownCurves(X._system.derivation),
    )
    if nonzero_curvature(derivation, 2000, sampler):
        norms = {each.norm() for each in X.darboux_polynomials(14, proof=True, seed=seed)}
        is_complete = search_divisors(derivation, 14, known, sampler, False, 1)
        found = {each for each in known if absolute_degree(each, sampler) <= 14}
        assert found <= {derivation.plane.primitive(each) for each in norms}
        assert not is_complete or len(found) == len(norms)
