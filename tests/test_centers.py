"""Focal values and center conditions, against classical results and numerical integration."""

import pickle
from random import Random

import numpy as np
import pytest
from planting import x, y
from sage.misc.latex import latex
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from scipy.integrate import solve_ivp

from sage_rfi import Inconclusive, PlanarVectorField
from sage_rfi._exact.plane import plane_of
from sage_rfi._families import center_proofs, center_variety, graded_primes
from sage_rfi._families.ideals import minimal_primes
from sage_rfi._families.space import Space

BAUTIN = "-y - c*x^2 + (2*b + e)*x*y + f*y^2", "x + b*x^2 + (2*c + d)*x*y - b*y^2"
SIBIRSKII = (
    "-y - (w + t - a)*x^3 - (h - 3*m)*x^2*y - (3*w - 3*t + 2*a - s)*x*y^2 - (m - n)*y^3",
    "x + (m + n)*x^3 + (3*w + 3*t + 2*a)*x^2*y + (h - 3*m)*x*y^2 + (w - t - a)*y^3",
)


def displacement(X, radius):
    """The change of x after one turn from (radius, 0)."""
    terms = [[(*key, float(c)) for key, c in each.dict().items()] for each in X.components()]

    def slope(angle, state):
        u, v = state[0] * np.cos(angle), state[0] * np.sin(angle)
        A, B = (sum(c * u**i * v**j for i, j, c in each) for each in terms)
        return [state[0] * (u * A + v * B) / (u * B - v * A)]

    turn = 2 * np.pi * float(X.components()[1].monomial_coefficient(X.variables()[0]).sign())
    return solve_ivp(slope, (0, turn), [radius], "DOP853", rtol=1e-13, atol=1e-16).y[0, -1] - radius


@pytest.mark.parametrize("seed", range(12))
def test_the_first_value_predicts_the_return_map(seed):
    random = Random(seed)
    a, c = random.randint(-2, 2), random.choice([-3, -1, 2])
    determinant = random.randint(1, 5)
    b = -QQ((determinant + a**2, c))
    monomials = [x**i * y ** (n - i) for n in (2, 3) for i in range(n + 1)]
    A, B = (sum(random.randint(-3, 3) * each for each in monomials) for _ in range(2))
    X = PlanarVectorField(a * x + b * y + A, c * x - a * y + B)
    (value,), radius = X.focal_values(1), 2e-4
    period = 2 * np.pi / determinant**0.5
    assert displacement(X, radius) == pytest.approx(period * float(value) * radius**3, 0.05, 0)
    (origin,) = (point for point in X.singular_points() if point.coordinates() == (0, 0))
    assert origin.kind() == ("stable focus" if value < 0 else "unstable focus")


@pytest.mark.parametrize(
    ("values", "order"),
    [({"b": 1, "c": 2, "d": 1, "e": 0, "f": 1}, 2), ({"b": 2, "c": 2, "d": -5, "e": 0, "f": 1}, 3)],
)
def test_higher_values_predict_the_return_map(values, order):
    X = PlanarVectorField(*BAUTIN).subs(values)
    *earlier, value = X.focal_values(order)
    radius = 0.008
    assert not any(earlier)
    expected = 2 * np.pi * float(value) * radius ** (2 * order + 1)
    assert displacement(X, radius) == pytest.approx(expected, 0.25, 0)


def test_values_commute_with_substitution_whatever_the_linear_part():
    X = PlanarVectorField("(a*x - b*y + x^2)/(c + y)", "(c*x - a*y + x*y + y^3)/(c + y)")
    values = X.focal_values(2)
    for a, b, c in ((1, 3, 2), (2, -5, -3)):
        assert [each(a, b, c) for each in values] == X.subs(a=a, b=b, c=c).focal_values(2)


def test_values_at_an_algebraic_point():
    X = PlanarVectorField(y, 2 - x**2 + y**3)
    point = X.singular_points()[1]
    assert X.focal_values(1, point) == X.focal_values(1, ("sqrt(2)", 0)) == [3 * AA(2).sqrt() / 4]


@pytest.mark.parametrize(
    ("A", "B", "point", "message"),
    [
        ("-y", "x", (1, 0), "not an equilibrium"),
        ("x - y", "x", (0, 0), "the trace of the linear part is 1"),
        ("y", "x", (0, 0), "saddle"),
        ("y", "a*x^3", (0, 0), "both eigenvalues are 0"),
        ("-y/x", "1", (0, 0), "pole"),
        ("-y", "x", 0, "must be a pair"),
        ("-y", "x", {0, 1}, "must be a pair"),
        ("-y", "a*x", ("b", 0), "must lie in"),
    ],
)
def test_refusals(A, B, point, message):
    X = PlanarVectorField(A, B)
    with pytest.raises(ValueError, match=message):
        X.focal_values(1, point)
    with pytest.raises(ValueError, match=message):
        X.center_conditions(point)


@pytest.mark.parametrize(
    ("A", "B", "expected"),
    [
        (*BAUTIN, ["c - f", "b, e", "d, e", "e, d + 5*c - 5*f, c*f - 2*f^2 - b^2"]),
        (*SIBIRSKII, ["a, s", "n, s, t", "h, n, s, w, 4*m^2 + 4*t^2 - a^2"]),
        (
            "-y + x*(a*x + b*y + c*x^2 + d*x*y + e*y^2)",
            "x + y*(a*x + b*y + c*x^2 + d*x*y + e*y^2)",
            ["c + e, a^2*c + a*b*d + b^2*e"],
        ),
        (
            "y - (x^2 + a*x^3) - b*x^4 - c*x^5 - d*x^6",
            "-2*x - 3*x^2",
            ["a - 1, c - 2*b, d - b"],
        ),
    ],
)
def test_classical_families(A, B, expected):
    X = PlanarVectorField(A, B)
    cases = X.center_conditions()
    ring = cases[0].equations()[0].parent()
    ideals = [ring.ideal([ring(each) for each in text.split(",")]) for text in expected]
    assert [ring.ideal(case.equations()) for case in cases] == ideals
    for case in cases:
        assert case.reason()
        special = X.subs(case.sample())
        assert not any(special.focal_values(5))
        assert abs(displacement(special, 0.003)) < 1e-13


def test_a_late_focal_value_is_not_missed():
    (case,) = PlanarVectorField("t*x - y + a*x^2 + b*x^11", "x").center_conditions()
    assert str(case) == "if b = 0 and t = 0: reversible center"


def test_always_and_never():
    (case,) = PlanarVectorField("-y", "x + a*x^2").center_conditions()
    assert case.equations() == [] and str(case) == "always: Hamiltonian center"
    assert PlanarVectorField("-y + x^3", "x + a*x^2").center_conditions() == []
    assert PlanarVectorField("-y + x^3", "x").center_conditions() == []
    assert PlanarVectorField("-y", "x").center_conditions()[0].sample() == {}


def test_a_moving_point_and_a_sample_that_turns():
    X = PlanarVectorField("x*(a - y)", "y*(x + b)")
    (case,) = X.center_conditions(("-b", "a"))
    values = case.sample()
    assert values["a"] * values["b"] < 0 and "-a*b > 0" in str(case)
    assert "center" in [point.kind() for point in X.subs(values).singular_points()]
    assert [str(each) for each in case.curves()] == ["x*y"]


def test_the_sample_is_the_conjugate_that_turns():
    X = PlanarVectorField("a*y + (a^2 - 2)*x^3 + b*x^2", "x")
    (case,) = X.center_conditions()
    assert case.sample()["a"] == -AA(2).sqrt()


def test_a_long_lienard_test_with_a_free_parameter():
    X = PlanarVectorField("-y + b*x*y + (b + 1)*x^4", "x + x*y + (b + 1)*x*y^2")
    assert [str(case.equations()) for case in X.center_conditions()] == ["[b]", "[b + 1]"]


def test_an_integrating_factor_whose_exponent_is_a_parameter():
    # The orbits solve Bernoulli's equation v du + (a u + u v + u^2) dv = 0.
    u, v = "(x^2 + y^2 + x^3)", "(1 + x + y + y^3)"
    rest = f"(a*{u} + {u}*{v} + {u}^2)"
    X = PlanarVectorField(f"-2*y*{v} - {rest}*(1 + 3*y^2)", f"(2*x + 3*x^2)*{v} + {rest}")
    (case,) = X.center_conditions()
    assert case.equations() == [] and "exp(-y^3 - x - y" in case.reason()
    assert "(y^3 + x + y + 1)^(-a - 1)" in case.reason() and "focus of order 1" in case.reason()


def test_a_kukles_center_with_irrational_coefficients():
    X = PlanarVectorField("y", "-x + a*x^2 + b*y^2 + c*x^3 + d*x^2*y + e*x*y^2 + f*y^3")
    cases = X.center_conditions()
    assert len(cases) == 3 and all(case.reason() for case in cases)
    assert "b^4 = 288*f^2" in str(cases[2])
    special = X.subs(cases[2].sample())
    assert not any(special.focal_values(6))
    assert "center" in [point.kind() for point in special.singular_points()]


def test_no_way_of_proof_accepts_a_focus():
    """The searches ask for a proof only after several values vanish, which would hide a fault."""
    random, space, methods = Random(1), Space(plane_of(x.parent())), set()
    for _ in range(25):
        A = -y + sum(
            random.choice([x**2, x**3, x * y, x**2 * y]) * random.randint(-2, 2) for _ in "12"
        )
        B = (
            x
            + sum(
                x ** random.randint(1, 2) * random.choice([x, y, y**2]) * random.randint(-2, 2)
                for _ in "12"
            )
            + random.choice([0, 0, 1]) * y**2
        )
        values = PlanarVectorField(A, B).focal_values(5)
        for way in center_proofs._EVERY_WAY:
            field = space.lowered(A), space.lowered(B)
            if proof := center_proofs.center_proof(space, *field, (), [way]):
                assert not any(values) or any(values[: proof.needs]), (A, B, proof)
                methods.add(proof.method)
    assert {"reversible", "Lienard symmetry", "integrating factor"} <= methods


def test_scalings_do_not_change_the_minimal_primes(monkeypatch):
    monkeypatch.setattr(graded_primes, "LONG_BASIS", 2)
    a, b, c, d = QQ["a, b, c, d"].gens()
    for ideal in (
        [a * (a**3 - b**2), c * (a**3 - 2 * c**2) * d],
        [(a * b - 1) * c, c**2 * (a * c - d), d * (d - a * c) * (a * b - 2)],
    ):
        assert sorted(graded_primes.graded_primes(ideal)) == sorted(minimal_primes(ideal))


def test_without_a_proof_a_case_says_so(monkeypatch):
    monkeypatch.setattr(center_variety, "center_proof", lambda *_: None)
    (case,) = PlanarVectorField("-y + a*x^2 + b*x^3", "x").center_conditions()
    assert case.reason() is None and "a center is not proved" in str(case)
    assert pickle.loads(pickle.dumps(case)) == case


def test_cases_are_stored_and_typeset():
    cases = PlanarVectorField(*BAUTIN).center_conditions()
    copies = pickle.loads(pickle.dumps(cases))
    assert copies == cases == sorted(cases[2:] + cases[:2]) and len(set(cases)) == 4
    assert [each.reason() for each in copies] == [each.reason() for each in cases]
    assert latex(cases[0]).startswith(r"\text{if }c = f")


def test_the_full_cubic_family_is_out_of_reach():
    A, B = (
        "+".join(f"{name}{i}{n - i}*x^{i}*y^{n - i}" for n in (2, 3) for i in range(n + 1))
        for name in "ab"
    )
    with pytest.raises(Inconclusive, match="out of reach"):
        PlanarVectorField(f"-y + {A}", f"x + {B}").center_conditions()
