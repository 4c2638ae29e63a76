"""Fields that are built to defeat one step of a proof, with the answers that they must get."""

from random import Random

import pytest
from planting import (
    curve_degrees,
    degree_of,
    divides_a_norm,
    field_of_form,
    projective_image,
    random_polynomial,
    x,
    y,
)
from sage.arith.misc import primes
from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ

from sage_rfi import PlanarVectorField

SMALL_PRIMES = prod(primes(60))


def hypergeometric(*differences):
    """The Riccati equation of x(1 - x)u'/u, where u has these differences of exponents."""
    at_0, at_1, at_infinity = map(QQ, differences)
    a = (1 - at_0 - at_1 - at_infinity) / 2
    b = a + at_infinity
    linear = at_0 + (a + b - 1) * x
    return PlanarVectorField(x * (1 - x), -(y**2) + linear * y + a * b * x * (1 - x))


@pytest.mark.parametrize(
    ("t", "weights", "degrees"),
    [(y**2 - x**3, (2, 3), [3, 3]), (x**3 + y**3, (1, 1), [1, 1, 1, 3])],
)
def test_a_smooth_cubic_that_meets_no_finite_singular_point(t, weights, degrees):
    A, B = weights[0] * x * (t - 1) + t.derivative(y), weights[1] * y * (t - 1) - t.derivative(x)
    assert curve_degrees(PlanarVectorField(A, B), 8, proof=True, seed=0) == degrees


def test_conjugate_quartics_that_cross_at_sixteen_conjugate_points():
    random = Random(0)
    f, g = (random_polynomial(random, 4, size=3) for _ in range(2))
    norm = f**2 - 3 * g**2
    form = (g * f.derivative(v) - f * g.derivative(v) + 2 * norm.derivative(v) for v in (x, y))
    curves = field_of_form(*(each + norm for each in form)).darboux_polynomials(seed=0)
    assert [curve.degree() for curve in curves] == [4]
    assert divides_a_norm(norm, curves)


def test_a_hermite_curve_that_collapses_at_every_small_prime():
    X = PlanarVectorField(1 + 0 * x, -(y**2) + 2 * SMALL_PRIMES * (x * y - 11))
    assert curve_degrees(projective_image(X, Random(0)), None, seed=0) == [1, 12]


def test_the_orbits_of_the_octahedral_group():
    X = hypergeometric("1/2", "1/3", "1/4")
    assert curve_degrees(X, 20, proof=True, seed=0) == [1, 1, 6, 8, 12]
    assert degree_of(X.rational_first_integral(seed=0)) == 25


def test_an_infinite_triangle_group_has_no_algebraic_solution():
    assert curve_degrees(hypergeometric("1/2", "1/3", "1/7"), None, seed=0) == [1, 1]


@pytest.mark.parametrize(("alpha", "degree"), [("3/2", 51), ("sqrt(2)", None)])
def test_lins_neto_fields_whose_singular_points_are_all_alike(alpha, degree):
    X = PlanarVectorField(f"(x^3 - 1)*(x - {alpha}*y^2)", f"(y^3 - 1)*(y - {alpha}*x^2)")
    assert degree_of(X.rational_first_integral(seed=0)) == degree


@pytest.mark.parametrize(
    ("A", "B", "degrees"),
    [
        ("x", "(a^2 - 3)*y + x*y^2", [1, 1, 2]),
        ("x^2 - 3", "y^2 - a", [1, 1, 1, 1]),
        ("x", "-y^2 + (x - a)*y - 7*x", [1, 8]),
    ],
)
def test_curves_that_change_at_the_first_values_of_a_parameter(A, B, degrees):
    assert curve_degrees(PlanarVectorField(A, B), None, seed=0) == degrees


def test_a_liouvillian_integral_whose_pole_has_the_degree_of_the_bound():
    X = PlanarVectorField("1", "-y^2 + 2*x*y - 62")  # y = H'/H for the Hermite polynomial H_31
    assert X.first_integral(32, seed=0).kind() == "liouvillian"
    assert X.first_integral(31, seed=0).kind() == "riccati"
