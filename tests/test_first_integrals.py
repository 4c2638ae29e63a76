"""Darbouxian, Liouvillian and Riccati first integrals, and their expressions."""

from random import Random

import pytest
from planting import (
    R,
    assert_is_first_integral,
    assert_is_integrating_factor,
    field_of_form,
    pulled_back,
    random_polynomial,
    size_at_a_point,
    x,
    y,
)
from sage.misc.latex import latex
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from sage_rfi import PlanarVectorField, vector_fields
from sage_rfi._liouvillian.search import simplest_integral
from sage_rfi._results.first_integral import FirstIntegral
from sage_rfi._runtime.sampling import Sampler


def checked(X, bound=12):
    F = X.first_integral(bound, seed=0)
    assert F.verify() and F.kind() in str(F).lower() and F.kind() in latex(F).lower()
    if F.kind() != "riccati":
        assert_is_first_integral(X, F.expression())
        assert_is_integrating_factor(X, X.integrating_factor(bound))
    return F


def planted(kind, random):
    u, v, w = (random_polynomial(random, n, size=4) for n in (2, 1, 1))
    if kind == "darbouxian":  # w/v + 3 log(u) - 2 log(v)
        form = (
            u * (v * w.derivative(z) - w * v.derivative(z))
            + 3 * v**2 * u.derivative(z)
            - 2 * u * v * v.derivative(z)
            for z in (x, y)
        )
        return field_of_form(*form)
    if kind == "algebraic factor":  # dv/du = (1 - u v)/(u^2 + 1)
        return pulled_back(u * v - 1, u**2 + 1, u, v)
    if kind == "liouvillian":  # dv/du = u v + 1
        return pulled_back(-u * v - 1, R(1), u, v)
    return pulled_back(-(v**2) - u, R(1), u, v)  # Airy


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("family", "kind", "exponent"),
    [
        ("darbouxian", "darbouxian", 1),
        ("algebraic factor", "darbouxian", 2),
        ("liouvillian", "liouvillian", 1),
        ("riccati", "riccati", 1),
    ],
)
def test_planted_integrals(family, kind, exponent, seed):
    F = checked(planted(family, Random(seed)))
    assert (F.kind(), F.exponent()) == (kind, exponent)


@pytest.mark.parametrize(
    ("A", "B", "words"),
    [
        ("x*(a - b*y)", "y*(c*x - d)", "log"),
        ("x - y", "x + y", "arctan(y/x)"),
        ("1", "y^2 + a^2", "arctan"),
        ("1", "y^2 - 2", "sqrt(2)"),
        ("1", "y^3 - 2", "2^(1/3)"),
        ("1", "y^4 + 1", "arctan"),
        ("1", "y^5 - y - 1", "root_sum"),
        ("1", "y^3 + a*y + 1", "root_sum"),
        ("(x^2 + 1)^3", "(y^2 - 3)^2", "arctan(x)"),
        ("1", "y^2 + 1*I", "log"),
    ],
)
def test_closed_forms(A, B, words):
    F = checked(PlanarVectorField(A, B))
    assert (F.kind(), F.exponent()) == ("darbouxian", 1)
    assert words in str(F.expression()) and "integral" not in str(F.expression())
    assert "I" in B or "I" not in str(F.expression())


def test_the_expression_belongs_to_the_defining_function():
    F = PlanarVectorField(x * (1 - y), y * (2 * x - 3)).first_integral()
    assert size_at_a_point(F.expression().derivative(SR("y")) - SR(F.defining_function())) < 1e-40


def test_rational_integrals_are_compact():
    assert len(str(checked(vector_fields.abel()).expression())) < 110
    assert str(PlanarVectorField(0 * x, y).first_integral().expression()) == "x"
    assert_is_integrating_factor(
        PlanarVectorField(0 * x, x * y), PlanarVectorField(0 * x, x * y).integrating_factor()
    )


def test_a_common_factor_enters_the_integrating_factor():
    assert checked(PlanarVectorField(x + y**2, (x + y**2) * (x * y + 1))).kind() == "liouvillian"


@pytest.mark.parametrize("A, B", [("1", "x^2*y + 1"), ("(x + 1)^2", "-(x + 1)*y^3 - y^2")])
def test_quadratures_have_the_values_that_their_derivatives_promise(A, B):
    F = checked(PlanarVectorField(A, B))
    expression, (u, v), step = F._expression(evaluate=False), SR.var("x, y"), QQ((1, 10**6))
    point = {u: QQ((1, 2)), v: QQ((3, 2))}
    assert "integral" in str(expression)
    for z in (u, v):
        after, before = (expression.subs({**point, z: point[z] + h}).n(70) for h in (step, -step))
        assert abs((after - before) / (2 * step) - expression.derivative(z).subs(point).n()) < 1e-8


def test_riccati():
    X = PlanarVectorField("1", "-x*y^2 - y^3")
    F = checked(X)
    assert F.kind() == "riccati" and X.integrating_factor() is None
    (u, v), G = SR.var("x, y"), SR(F.defining_function())
    w = F._unknown()
    assert ((F.linear_equation().lhs() - w.diff(v, 2)) / w - G / 2).is_zero()
    f = -u * v**2 - v**3
    transport = w.diff(u) + f * w.diff(v) - f.diff(v) * w / 2
    assert (F.transport_equation().lhs() - transport).expand().is_trivial_zero()
    with pytest.raises(ValueError, match="no closed form"):
        F.expression()
    with pytest.raises(ValueError, match="is darbouxian"):
        PlanarVectorField(R(1), y).first_integral().linear_equation()


@pytest.mark.parametrize(
    ("X", "bound", "kind"),
    [
        (vector_fields.bound_too_small(), 1, "rational"),  # from a Darbouxian relation
        (vector_fields.abel(), 6, "rational"),  # from a Liouvillian one
        (PlanarVectorField(R(1), 1 - y**2), 1, "darbouxian"),
        (PlanarVectorField(R(0), y), 0, "rational"),
    ],
)
def test_degenerate_relations_lead_to_a_simpler_kind(X, bound, kind):
    F = X.first_integral(bound, seed=0)
    assert F.verify() and X.first_integral(seed=0) == F and F.kind() == kind


def test_a_degenerate_riccati_relation():
    """Told to skip the kinds in between, the search meets the trace of a simpler one."""
    derivation = PlanarVectorField(R(1), y**3 + 1)._system.derivation
    found = simplest_integral(derivation, 12, ("rational", "riccati"), Sampler(0))
    assert found.kind == "darbouxian" and found.denominator.degree() == 3


def test_none_and_the_bound():
    assert vector_fields.van_der_pol().first_integral(20) is None
    X = planted("riccati", Random(0))
    G = X.first_integral().defining_function()
    degree = max(G.numerator().degree(), G.denominator().degree())
    assert X.first_integral(degree).defining_function() == G
    assert X.first_integral(degree - 1) is None


@pytest.mark.parametrize("B", [x, y, x * y + 1, y**3 * x + y**2])
def test_a_wrong_function_fails_the_check(B):
    state = PlanarVectorField(R(1), B).first_integral()._state()
    wrong = state["numerator"] + state["denominator"] * state["numerator"].parent().gen(1)
    assert not FirstIntegral._from_state({**state, "numerator": wrong}).verify()


def test_no_substitution_reaches_the_dummy_variable():
    F = PlanarVectorField("1", "(x^4 + x)*y + 1").first_integral().expression()
    G = F.subs(x=SR.var("t"))
    assert "integral(" in str(G) and abs((G.subs(t=1, y=1) - F.subs(x=1, y=1)).n()) < 1e-14


@pytest.mark.parametrize(
    ("equation", "factor"),
    [("y' + y/x = 1", "x"), ("x*y' + y = x", "1")],
)
def test_the_integrating_factor_of_the_equation_as_given(equation, factor):
    X = PlanarVectorField.from_ode(equation)
    R, q = X.integrating_factor(as_given=True), SR(X._denominator)
    A, B = (R * SR(each) / q for each in X.components())
    assert size_at_a_point(A.derivative(SR(x)) + B.derivative(SR(y))) < 1e-40
    assert str(R) == factor


@pytest.mark.parametrize("slope", ["1 + y^2", "y^2 + sqrt(2)*x", "y^2 + a*x + b"])
def test_a_series_that_is_too_large_is_refused(slope):
    with pytest.raises(ValueError, match="about [0-9]+ terms"):
        PlanarVectorField("1", slope).series_solution(0, 1, 10**6)
