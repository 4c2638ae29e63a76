"""Every question over every kind of base field."""

from random import Random

import pytest
from planting import (
    CUBIC,
    SQRT2,
    assert_is_first_integral,
    assert_is_integrating_factor,
    curve_degrees,
    degree_of,
    random_polynomial,
    t,
    with_integral,
)
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from sage_rfi import PlanarVectorField
from sage_rfi._exact.extensions import Extension, quotient_field

RELATIVE = SQRT2.extension(t**2 - 3, "u")
PARAMETERS = PolynomialRing(QQ, "a, b").fraction_field()
MIXED = PolynomialRing(SQRT2, 1, "a").fraction_field()
UNIVARIATE = PolynomialRing(QQ, "a").fraction_field()

IRRATIONALS = {
    "quadratic": SQRT2.gen(),
    "cubic": CUBIC.gen(),
    "cyclotomic": CyclotomicField(5).gen(),
    "not integral": NumberField(3 * t**2 - 2 * t - 2, "v").gen(),
    "relative": RELATIVE.gen() + SQRT2.gen(),
    "AA": AA(2).sqrt(),
    "QQbar": QQbar(-1).sqrt() + 1,
    "parameters": PARAMETERS.gen(0) / (PARAMETERS.gen(1) + 1),
    "one parameter": UNIVARIATE.gen(),
    "mixed": MIXED.gen() + SQRT2.gen(),
}


@pytest.fixture(params=IRRATIONALS)
def setting(request):
    c = IRRATIONALS[request.param]
    return c, *PolynomialRing(c.parent(), "x, y").gens()


def test_all_five_algorithms(setting):
    c, x, y = setting
    P, Q = x**2 + c * y, x * y + c
    X = with_integral(P, Q)
    for algorithm in ("modular", "generic", "probabilistic", "deterministic", "heuristic"):
        F = X.rational_first_integral(2, algorithm, seed=0)
        assert (F.numerator(), F.denominator()) == (P, Q)
        assert F.parent() is x.parent().fraction_field()
        assert PlanarVectorField(x + 1, c * y).rational_first_integral(2, algorithm, seed=0) is None
    assert X.rational_first_integral(2, initial_values=(c, 5)).numerator() == P
    assert X.series_solution(1, c + 1, 4)[0] == c + 1


def test_spectrum(setting):
    c, x, y = setting
    H = (x * y - 1) * (y - c) * (x + c)
    X = with_integral(H, x.parent().one())
    (fibre,) = (fibre for value, fibre in X.spectrum(H)[:-1] if value == 0)
    assert len(fibre) == 3 and fibre.value() == H
    compact = X.simplify_first_integral(3 * H + 1)
    assert len(compact) == 3 and X.is_first_integral(compact)


@pytest.mark.parametrize("options", [{}, {"proof": True}, {"algorithm": "partial"}])
def test_curves(setting, options):
    c, x, y = setting
    X = PlanarVectorField(x - c, y**2 + 7 * c**2)
    curves = X.darboux_polynomials(2, seed=0, **options)
    assert curve_degrees(X, 2, seed=1) == [1, 1, 1]
    assert len(curves) == (3 if c.parent() is QQbar else 2) - ("algorithm" in options)
    for curve in curves:
        assert X(curve.polynomial()) == curve.cofactor() * curve.polynomial()
        assert curve.norm().parent() is x.parent() and X.cofactor(curve.norm()) is not None
        assert loads(dumps(curve)) == curve and str(curve) and latex(curve)


def test_obstructions(setting):
    c, x, y = setting
    for X in (PlanarVectorField(x, c * y), PlanarVectorField(1 + 0 * x, y**2 + c * x)):
        reason = X.obstruction(100)
        assert reason.degree_bound() >= 100 and loads(dumps(reason)).verify()
        assert str(reason).startswith("There is no") and latex(reason)


def test_first_integrals(setting):
    c, x, y = setting
    for B, kind in ((y**2 + c, "darbouxian"), (c * x * y + 1, "liouvillian")):
        X = PlanarVectorField(1 + 0 * x, B)
        F = X.first_integral(seed=0)
        assert F.kind() == kind and loads(dumps(F)) == F
        assert_is_first_integral(X, F._expression(evaluate=False))
        assert_is_integrating_factor(X, X.integrating_factor())


@pytest.mark.parametrize("field", [SQRT2, CUBIC, PARAMETERS])
def test_planted_pencils(field):
    random, ring = Random(0), PolynomialRing(field, "x, y")
    X = with_integral(*(random_polynomial(random, 4, ring) for _ in range(2)))
    F = X.rational_first_integral(30, seed=0)
    assert degree_of(F) == 4 and X.is_first_integral(F)


def test_lins_neto_pencils():
    def member(alpha):
        x, y = PolynomialRing(alpha.parent(), "x, y").gens()
        return PlanarVectorField((x**3 - 1) * (x - alpha * y**2), (y**3 - 1) * (y - alpha * x**2))

    assert member(SQRT2.gen()).rational_first_integral(500) is None
    assert curve_degrees(member(SQRT2.gen()), 4, seed=0) == [1] * 9
    X = member(QuadraticField(-3, "j").gen())
    assert X.is_first_integral(X.rational_first_integral(60, seed=0))


def test_positive_characteristic_is_refused():
    x, y = PolynomialRing(GF(7), "x, y").gens()
    with pytest.raises((TypeError, ValueError), match="characteristic"):
        PlanarVectorField(x, y)


@pytest.mark.parametrize(
    ("field", "values"),
    [
        (QQ[SR(2).sqrt(), SR(3).sqrt()], [SR(2).sqrt(), SR(3).sqrt()]),
        (QuadraticField(-1, "I").extension(t**2 - 2, "s"), [SR(2).sqrt(), SR(-1).sqrt()]),
        (
            QuadraticField(2, "m", embedding=-SR(2).sqrt().n()).extension(t**2 - 3, "s"),
            [SR(3).sqrt(), -SR(2).sqrt()],
        ),
    ],
)
def test_towers_keep_their_embedding(field, values):
    (u, v), (U, V) = field["x, y"].gens(), SR.var("x, y")
    for generator, value in zip(field.gens(), values):
        X = PlanarVectorField(u, generator * v)
        assert (X.first_integral().expression() - V.log() + value * U.log()).is_trivial_zero()
        assert (X(V.log()) - value).is_trivial_zero()
        R = PlanarVectorField(u**0, generator * u * v + 1).integrating_factor()
        assert (R.derivative(U) / R + value * U).is_trivial_zero()


@pytest.mark.parametrize("c", ["sqrt(3) + sqrt(2)", "sqrt(sqrt(2) + 1)"])
def test_radicals_read_as_typed(c):
    assert str(PlanarVectorField("x", f"({c})*y")(SR.var("y").log())) == c


@pytest.mark.parametrize("seed", range(4))
def test_arithmetic_in_an_extension_of_the_parameters(seed):
    random, plane = Random(seed), PlanarVectorField("a*x", "b*y")._system.plane
    (a, b), t = plane.field.gens(), plane.univariate.gen()

    def some(degree):
        fractions = [0, 1, a, b / 2, 3 / (a + b), (a - 1) / (2 * b)]
        return t**degree + plane.univariate([random.choice(fractions) for _ in range(degree)])

    minimal, f, g = t**3 + t / (2 * a) + b, some(2), a * some(random.randint(0, 2))
    field = Extension(plane, minimal).field
    assert (field(f) * field(g)).lift() == f * g % minimal
    assert (~field(g)).lift() * g % minimal == 1
    assert field is Extension(plane, minimal).field
    assert PolynomialRing(field, "u") is not PolynomialRing(quotient_field(minimal, "r"), "u")


def test_a_series_with_parameters_specializes():
    X = PlanarVectorField("a*x*y^3 + y/b + 1", "x^9 + b*y^2 - a*x")
    series = X.series_solution("1/a", "b + 1", 7).list()
    special = X.subs(a=2, b=3).series_solution("1/2", 4, 7).list()
    assert len(special) == 7 and [each(2, 3) for each in series] == special
