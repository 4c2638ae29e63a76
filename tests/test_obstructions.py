"""Proofs that there is no rational first integral."""

from random import Random

import pytest
from planting import ELUSIVE, SQRT2, R, affine_image, random_polynomial, with_integral, x, y
from sage.arith.misc import primes
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity

from sage_rfi import Inconclusive, PlanarVectorField, vector_fields
from sage_rfi._modular.small_places import SmallPlace, small_place
from sage_rfi._rational.p_curvature import curvature_at, nonzero_curvature, sample_curvature
from sage_rfi._results.obstruction import Obstruction
from sage_rfi._runtime.sampling import Sampler


@pytest.mark.parametrize(
    ("A", "B", "words"),
    [
        ("x", "sqrt(2)*y", "ratio sqrt2, which is not rational"),
        ("x", "a*y", "ratio a, which is not rational"),
        ("x + y", "x", "a root of r^2 + 3*r + 1"),
        ("x^2", "y", "saddle-node"),
        ("x + y", "y", "Jordan block"),
        ("x", "7*y + x^7", "ratio 7 and a non-zero resonant term"),
        ("x^2 - 2", "y", "where t^2 - 2 = 0"),
        ("1", "y", "at infinity"),
        ("1", "y^2 + x", "the substitution (x, y) = (1, u)/(u^2*v - u^2) gives"),
        ("1", "y^2 + sqrt(2)*x", "is a saddle-node"),
        ("1", "(x + y)^2", "with t^2 + 1 = 0"),
        ("1", "y^2 + a*x", "it would specialize to one for a = 2"),
        ("x + a*y^2 + b*x*y", "40*y + c*x^2 + y^2", "any degree"),
        (
            "(x^3 - 1)*(x - sqrt(2)*y^2)",
            "(y^3 - 1)*(y - sqrt(2)*x^2)",
            "values that no cofactor has",
        ),
    ],
)
def test_reasons_for_every_degree(A, B, words):
    X = PlanarVectorField(A, B)
    reason = X.obstruction()
    assert words in str(reason) and reason.degree_bound() == Infinity and reason.verify()
    assert X.obstruction(10**30) == reason
    assert X.rational_first_integral() is None
    assert affine_image(X, Random(0)).obstruction().verify()


def test_a_resonance_without_a_resonant_term_is_no_reason():
    X = PlanarVectorField(x, 7 * y + x**6 + x**8)
    assert X.obstruction() is None and affine_image(X, Random(1)).obstruction(100) is None


def test_a_common_factor_makes_no_singular_point():
    assert PlanarVectorField(x * (x + y - 1), 2 * y * (x + y - 1)).obstruction(10) is None


@pytest.mark.parametrize("p", [5, 7, 13])
def test_the_curvature_is_the_p_th_derivative(p):
    X = PlanarVectorField(1 + x * y, x**2 + y**3 + 2)
    ring = R.change_ring(GF(p))
    (u, v), (A, B) = ring.gens(), map(ring, X.components())
    top = B  # the n-th derivative is top / A^(2n - 1)
    for n in range(1, p):
        along = A * top.derivative(u) + B * top.derivative(v)
        top = A * along - (2 * n - 1) * top * (A * A.derivative(u) + B * A.derivative(v))
    value = curvature_at(X._system.derivation, SmallPlace(p, (0, 1), (0,), ()), 1, (2,))
    assert value == (top(1, 2) / A(1, 2) ** (2 * p - 1),)


@pytest.mark.parametrize("seed", range(10))
def test_no_reason_against_a_planted_integral(seed):
    random = Random(seed)
    ring = R.change_ring(SQRT2) if seed % 2 else R
    degree = random.randint(2, 4)
    # The factor makes the first primes above the degree primes of bad reduction.
    P = random_polynomial(random, 1, ring) ** 2 + 5 * 7 * 31 * random_polynomial(
        random, degree, ring
    )
    X = with_integral(P, random_polynomial(random, 2, ring) * (1 + 36 * (seed % 3 == 0)))
    assert X.obstruction() is None and X.obstruction(degree) is None
    derivation, sampler = X._system.derivation, Sampler(seed)
    for p in primes(degree + 1, 60):
        place = small_place(derivation.plane, int(p), sampler, wide=True)
        assert place is None or sample_curvature(derivation, place, sampler) is None


@pytest.mark.parametrize("exponent", ["sqrt(2)", "a", "sqrt(2) + sqrt(3)"])
def test_irrational_exponents_show_over_larger_finite_fields(exponent):
    system = PlanarVectorField("x", f"({exponent})*y")._system
    curvature = nonzero_curvature(system.derivation, 50, Sampler(0))
    assert curvature.place.degree == 2 and Obstruction(system, curvature).verify()


def test_large_bounds():
    X = ELUSIVE
    assert X.obstruction() is None
    assert X.obstruction(10**5).degree_bound() in range(10**5, 10**5 + 200)
    assert X.rational_first_integral(10**5) is None
    assert vector_fields.abel().obstruction(10**6) is None
    with pytest.raises(Inconclusive, match="limited"):
        X.obstruction(10**9)


def tampered(reason, **changes):
    state = reason._state()
    assert Obstruction._from_state(state).verify()
    return Obstruction._from_state({**state, **changes})


def test_tampered_reasons_fail():
    innocent = PlanarVectorField(x, 2 * y)._system.state()
    reason = ELUSIVE.obstruction(100)
    (value,), (y0,) = reason._state()["value"], reason._state()["y0"]
    changes = [{"value": (value + 1,)}, {"y0": (y0 + 1,)}, {"prime": 107}, {"prime": 121}]
    for change in [*changes, {"system": innocent}, {"system": innocent, "value": (0,)}]:
        assert not tampered(reason, **change).verify()

    reason = PlanarVectorField(x**2 - 2, y).obstruction()
    t = reason._state()["minimal"].parent().gen()
    changes = [{"minimal": t**2 - 3}, {"minimal": t**2 - 1}, {"y": t}, {"kind": "saddle-node"}]
    for change in [*changes, {"ratio": [t, t**0]}, {"system": innocent}]:
        assert not tampered(reason, **change).verify()


def test_a_reason_is_checked_against_the_field_that_it_shows():
    reason = PlanarVectorField(x**2, y).obstruction()
    system = {**reason._state()["system"], "components": (x, 2 * y)}
    assert not tampered(reason, system=system).verify()
