"""Invariant algebraic curves."""

from random import Random

import pytest
from planting import (
    R,
    affine_image,
    curve_degrees,
    divides_a_norm,
    random_polynomial,
    with_curves,
    x,
    y,
)
from sage.arith.misc import factorial

from sage_rfi import InfinitelyManyCurves, PlanarVectorField, vector_fields
from sage_rfi._darboux import divisor_search
from sage_rfi._darboux.known import KnownCurves
from sage_rfi._darboux.proof import complete
from sage_rfi._decisions.rational import is_excluded
from sage_rfi._runtime.sampling import Sampler

COMPLETE = [{}, {"proof": True}, {"algorithm": "deterministic"}, {"algorithm": "probabilistic"}]

SMALL = {
    "paper": (vector_fields.three_curves(), [1, 2, 2]),
    "parallel and vertical lines": (PlanarVectorField(x**3 - 2 * x, y**2 + 1), [1] * 5),
    "conjugate lines": (PlanarVectorField(x - y, x + y), [1, 1]),
    "three conjugate conics": (PlanarVectorField("1", "(y - x^2)^3 - 2 + 2x"), [2, 2, 2]),
    "a multiple line": (PlanarVectorField(x + y, y), [1]),
    "a multiple conic": (PlanarVectorField("1", "(y - x^2)^3 + 2x"), [2]),
    "a common factor": (PlanarVectorField("(x^2 + y^2)*y*x", "(x^2 + y^2)*y*(x + y)"), [1] * 4),
    "infinity not invariant": (PlanarVectorField(x * (x + y) - y, y * (x + y) + x + y), [1] * 3),
    "osculating leaves": (PlanarVectorField(R(1), x**8 * y), [1]),
    "vanishing p-divisor": (PlanarVectorField(x, 1000003 * y), [1, 1]),
    "none": (PlanarVectorField(y**2 - x**3, 1 - x**2 * y), []),
}


@pytest.mark.parametrize("options", COMPLETE)
@pytest.mark.parametrize("name", SMALL)
def test_all_algorithms(name, options):
    X, degrees = SMALL[name]
    assert curve_degrees(X, 2, seed=0, **options) == degrees
    curves = X.darboux_polynomials(2, seed=1, **options)
    assert str(curves) == str(X.darboux_polynomials(2, seed=2))
    assert all(X(each.polynomial()) == each.cofactor() * each.polynomial() for each in curves)


@pytest.mark.parametrize("name", SMALL)
def test_the_proof_finds_every_curve_by_itself(name):
    derivation = SMALL[name][0]._system.derivation
    known = KnownCurves(derivation)
    complete(derivation, 2, known, Sampler(0))
    reduced = PlanarVectorField(derivation.A, derivation.B)
    assert set(known) >= {
        derivation.plane.primitive(c.norm()) for c in reduced.darboux_polynomials(2)
    }


def test_partial():
    curves = vector_fields.three_curves().darboux_polynomials(2, "partial")
    assert [each.polynomial() for each in curves] == [x - y + 1, y**2 - x]
    # The line x = 0 is invariant here, so the paper's conditions fail on it.
    curves = PlanarVectorField(x * (x - 1), y).darboux_polynomials(1, "partial")
    assert [each.polynomial() for each in curves] == [x, y]
    with pytest.raises(ValueError, match="no complete list"):
        vector_fields.three_curves().darboux_polynomials(2, "partial", proof=True)


def test_smallest_field_of_definition():
    (curve,) = PlanarVectorField("1", "(x + y)^4 + 10*(x + y)^2").darboux_polynomials(3)
    assert curve.polynomial().base_ring().degree() == 4 and curve.degree() == 1
    assert curve.norm() == (x + y) ** 4 + 10 * (x + y) ** 2 + 1


@pytest.mark.parametrize("seed", range(6))
def test_planted_curves(seed):
    random = Random(seed)
    u, v, w = (random_polynomial(random, n, size=4) for n in (1 + seed % 2, 1, 2))
    planted = [u**2 - 3 * v**2, w]
    curves = with_curves(random, planted).darboux_polynomials(3 + seed % 3, seed=seed)
    assert all(divides_a_norm(each, curves) for each in planted)
    assert sorted(each.polynomial().base_ring().degree() for each in curves) == [1, 2]


def hermite(n):
    """Its only invariant curve is made of a Hermite polynomial, and has degree n + 1."""
    return PlanarVectorField(R(1), y**2 + 2 * x * y + 2 * n)


HIGH = {
    "Hermite 16": (hermite(15), 16, [16]),
    "Hermite 30": (hermite(29), 30, [30]),
    "dense": (affine_image(hermite(11), Random(0)), 14, [12]),
    "Lotka-Volterra": (
        PlanarVectorField("11/9*x^2 - x*y/2 + x", "20/9*x*y - y^2 + 2*y"),
        12,
        [1, 1, 10],
    ),
    "irrational exponent": (
        PlanarVectorField("x - x^2", "sqrt(2)*x*y - y^2 + 10*y"),
        12,
        [1, 1, 1, 10],
    ),
    "parameter": (PlanarVectorField("x - x^2", "a*x*y - y^2 + 9*y"), 10, [1, 1, 1, 9]),
    "integral above the bound": (vector_fields.abel(), 11, [1, 4, 4, 6]),
    "no curve": (vector_fields.van_der_pol(), 20, []),
    "multiple": (PlanarVectorField("1", "(y - x^9 - x)^2 + 9*x^8 + 1"), 9, [9]),
    "large coefficients": (PlanarVectorField("1", f"y^2 + {10**120 + 1}*(2*x*y + 18)"), 12, [10]),
    "all small primes are bad": (
        PlanarVectorField("1", f"y^2 + {factorial(150)}*(2*x*y + 18)"),
        12,
        [10],
    ),
}


@pytest.mark.parametrize("name", HIGH)
def test_high_degrees(name):
    X, bound, degrees = HIGH[name]
    assert curve_degrees(X, bound, seed=0) == degrees
    assert curve_degrees(X, bound, seed=1, proof=True) == degrees


def test_a_proof_in_high_degree():
    assert curve_degrees(vector_fields.filiptsov(), 50, proof=True) == [4]


def test_parameters():
    X = PlanarVectorField("x", "y - a*y^2 - b*x^2")
    line, pair = X.darboux_polynomials(4)
    assert str(line) == "x" and str(pair).endswith("where r^2 + a*b = 0")


@pytest.mark.parametrize("options", COMPLETE)
def test_infinitely_many(options):
    with pytest.raises(InfinitelyManyCurves, match="spectrum") as caught:
        PlanarVectorField(x, 2 * y).darboux_polynomials(2, **options)
    assert caught.value.first_integral == x**2 / y
    assert curve_degrees(PlanarVectorField(x, 2 * y), 1, **options) == [1, 1]
    assert PlanarVectorField(x, y).darboux_polynomials(0, **options) == []


def resonant(n, a):
    """Its curve of degree n collapses onto x^i (x - 1)^j at each prime that divides some a + k."""
    return PlanarVectorField("x*(x - 1)", f"({n}*x + {a})*y + 1")


@pytest.mark.parametrize(("n", "a"), [(14, "1/6"), (20, "1/6"), (12, "1/1000"), (12, "sqrt(2)")])
def test_curves_that_collapse_at_small_primes(n, a):
    assert curve_degrees(resonant(n, a), n, seed=0) == [1, 1, n]


def test_a_collapse_at_every_prime_drawn_proves_nothing(monkeypatch):
    monkeypatch.setattr(divisor_search, "_primes", lambda *_: iter([61, 67, 73, 79]))
    derivation = resonant(14, "1/6")._system.derivation
    known = KnownCurves(derivation)
    degree = divisor_search.search_divisors(derivation, 14, known, Sampler(0), False, 10)
    assert degree is None or not is_excluded(derivation, degree, Sampler(0))
