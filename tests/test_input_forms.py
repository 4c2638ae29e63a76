"""Floats, pairs, unusual rings, values for parameters, and input that is too large."""

import random
import time

import numpy as np
import pytest

from sage_rfi import PlanarVectorField as P
from sage_rfi._parsing import read_function, read_scalar

# isort: split
import sympy
from sage.misc.functional import sqrt
from sage.modules.free_module_element import vector
from sage.rings.imaginary_unit import I
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR, RealField, create_RealNumber
from sage.symbolic.ring import SR

R = PolynomialRing(QQ, "x, y")
x, y = R.gens()
X, Y, A, B = SR.var("x, y, a, b")


@pytest.mark.parametrize(
    "variable", [Y, sympy.Symbol("y"), RR["x, y"].gen(1), RDF["x, y"].gen(1)], ids=repr
)
def test_arithmetic_on_floats(variable):
    assert P("x", variable / 3.0) == P(x, y / 3)
    assert P("x", 0.8 * variable / 30) == P(x, 2 * y / 75)
    assert P("x", (0.1 + 0.2) * variable / 7) == P(x, 3 * y / 70)


@pytest.mark.parametrize(
    "value, expected",
    [
        *((kind(1) / kind(3), "1/3") for kind in (float, np.float32, np.float64, np.longdouble)),
        (RealField(200)(-22) / 7, "-22/7"),
        (sympy.Float(2, 30) / 75, "2/75"),
        (np.float32(0.12345), "2469/20000"),
        (np.float16(0.1), "1/10"),
        (1 / 10001, "1/10001"),
        (0.333333333333333, "1/3"),
        (0.3333, "3333/10000"),
        (0.1234567890123, "1234567890123/10^13"),
        (1e-30 / 3, "1/(3*10^30)"),
        (1e25 / 7, "10^25/7"),
        (1.1 - 1.0, "1/10"),
        (2.0**-70, "2^-70"),
        (create_RealNumber("0.12345678901234567891"), "12345678901234567891/10^20"),
        ("0.3333333333333333", "3333333333333333/10^16"),
        (2**0.5, RR(2).sqrt().simplest_rational()),
    ],
)
def test_floats(value, expected):
    assert read_scalar(value, QQ) == read_scalar(expected, QQ)


def test_random_fractions_and_decimals():
    choose = random.Random(0).randrange
    for _ in range(500):
        a, b, c = choose(-999, 1000), choose(1, 1000), choose(1, 100)
        assert read_scalar(a / 10 / b * c, QQ) == QQ((a * c, 10 * b))
        decimal = f"{choose(10 ** choose(1, 13))}e{choose(-20, 20)}"
        assert read_scalar(float(decimal), QQ) == read_scalar(decimal, QQ)


def test_pairs():
    pairs = ([y, -x], ("y", -X), vector([y, -x]), vector([Y, -X]), np.array([y, -x]))
    for pair in (*pairs, sympy.Matrix(["y", "-x"]), "{y, -x}", "[y, -x]", "y, -x"):
        assert P(pair) == P(y, -x)
    assert P(["p", "-q"], "q, p") == P(["p", "-q"], variables="q, p") == P("p", "-q", "q, p")
    assert P(vector([A, -B]).function(B, A)) == P("a", "-b", "b, a")
    for arguments in ([x], ["1,5"], ["y' = x"], [[x, y], x, "x, y"], [[x, y], [1, 2]]):
        with pytest.raises(TypeError):
            P(*arguments)
    with pytest.raises(ValueError, match="two components, not 3"):
        P([x, y, x])


def test_generators_named_like_constants():
    e, i = PolynomialRing(QQ, "e, I").gens()
    assert P(e, "I e + 2e").components() == (e, i * e + 2 * e)
    with pytest.warns(UserWarning, match="exponent of ten"):
        P(e, "2e-3I")


ORDERS = [
    TermOrder("wdegrevlex", (1, 400)),
    TermOrder("wdeglex", (400, 1)),
    TermOrder("negwdeglex", (1, 400)),
    TermOrder("lex"),
    TermOrder("invlex"),
    TermOrder("neglex"),
    TermOrder("negdegrevlex"),
    TermOrder("M(1,3,1,0)"),
]


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize("pair", [("x", "y^3"), ("x + 1", "2*y - x^2"), ("x + x^2", "3*y")])
def test_term_orders(order, pair):
    ring = PolynomialRing(QQ, 2, "x, y", order=order)
    field, usual = P(*map(ring, pair)), P(*pair)
    assert field == usual and field.degree() == usual.degree()
    assert field.components()[0].parent() is ring
    assert P(ring(pair[0]), pair[1]) == usual
    integral, expected = field.rational_first_integral(), usual.rational_first_integral()
    if expected is not None:
        assert R(integral.numerator()) / R(integral.denominator()) == expected
        return
    assert integral is None and field.obstruction().verify()
    assert str(field.first_integral().expression()) == str(usual.first_integral().expression())
    curves = [curve.polynomial() for curve in field.darboux_polynomials(3)]
    assert [R(each) for each in curves] == [c.polynomial() for c in usual.darboux_polynomials(3)]
    assert [R(field.cofactor(each)) for each in curves] == [usual.cofactor(R(c)) for c in curves]


def test_a_parameter_named_lambda():
    for base in (QQ["lambda"], PolynomialRing(QQ, 1, "lambda")):
        u, v = base.fraction_field()["x, y"].gens()
        field = P(u, base.fraction_field().gen() * v)
        assert field == P("x", "lambda*y") == P(u, "lambda y")
        assert field.subs({"lambda": 2}) == P(x, 2 * y)
        assert [str(curve) for curve in field.darboux_polynomials(2)] == ["x", "y"]
        integral = field.first_integral().expression()
        assert SR.symbol("lambda") in integral.variables() and field(integral).is_zero()


@pytest.mark.parametrize(
    "values, expected",
    [
        ({"a": 2, "b": 1 / 3}, ("2x", "y/3 + 2/3")),
        ({A: 0.25}, ("x/4", "b*y + b/4")),
        ({"a": B, "b": A}, ("b*x", "a*y + a*b")),
        ({"a": "1/(b + c)"}, ("x/(b + c)", "b*y + b/(b + c)")),
        ({"b": 0}, ("a*x", "0")),
        ({"a": sqrt(SR(2)), "b": "sqrt(2)"}, ("sqrt(2) x", "sqrt(2) y + 2")),
        ({"a": AA(2).sqrt()}, ("sqrt(2) x", "b*y + sqrt(2) b")),
        ({"a": QuadraticField(2, "b").gen()}, ("sqrt(2) x", "b*y + sqrt(2) b")),
        ({"a": I, "b": sympy.I}, ("I x", "I y - 1")),
        ({}, ("a*x", "b*y + a*b")),
    ],
    ids=str,
)
def test_subs(values, expected):
    result, expected = P("a*x", "b*y + a*b").subs(values), P(*expected)
    assert result == expected and result.base_ring() is expected.base_ring()


def test_subs_in_rings():
    base = QQ["a, b"].fraction_field()
    (a, b), (u, v) = base.gens(), PolynomialRing(base, "y, x", order="lex").gens()
    field = P(a * v, a * b * u + 1)
    result = field.subs({a: 0})
    assert result == P(0, 1) and result.base_ring() is QQ
    assert result.variables()[0].parent() is PolynomialRing(QQ, "y, x", order="lex")
    assert field.subs({a: 1 / b}, b=2) == P("x/b", "2*y/b + 1")
    for value in (
        QQbar(-2).sqrt(),
        AA(3).nth_root(3),
        NumberField(QQ["t"]([1, 1, 0, 1]), "a").gen(),
    ):
        result = field.subs(a=value, b=1)
        assert result.base_ring() is value.parent() and result.components()[0].lc() == value
    assert P("sqrt(2) x", "a*y").subs(a="sqrt(3)") == P("sqrt(2) x", "sqrt(3) y")


def test_subs_acts_on_the_field_as_given():
    field = P("1/(a - x)", "y/(1 + b*x)")
    for values, given in (
        ({"a": 1, "b": 0}, ("1/(1 - x)", "y")),
        ({"a": 1, "b": -1}, ("1/(1 - x)", "y/(1 - x)")),
        ({"b": "1/a"}, ("1/(a - x)", "a*y/(a + x)")),
    ):
        assert repr(field.subs(values)) == repr(P(*given))
    assert repr(P("(x + a)/(x + 1)", "-y").subs(a=1)) == repr(P(1, -y))


@pytest.mark.parametrize(
    "pair, values, cause",
    [
        (("a*x", "y"), {"c": 1}, "the parameters are a"),
        (("x", "y"), {"a": 1}, "has none"),
        (("a*x", "y"), {x: 1}, "is a variable"),
        (("a*x", "y"), {"a": "2x"}, "depend on the variable x"),
        (("a*x", "y"), {"a": 1, A: 2}, "two values"),
        (("a*x", "y"), {"a": "pi"}, "algebraic"),
        (("x/a", "y"), {"a": 0}, "denominator vanishes"),
        (("1/(a*x + b)", "y"), {"a": 0, "b": 0}, "denominator vanishes"),
        (("x/(a^2 - 2)", "y"), {"a": AA(2).sqrt()}, "denominator vanishes"),
        (("x/(a - b)", "y"), {"a": "b"}, "denominator vanishes"),
        (("a*x", "a*y"), {"a": 0}, "is zero"),
        (("a^900*x", "y"), {"a": "(b + c + d)^100"}, "limit"),
    ],
    ids=str,
)
def test_refused_values(pair, values, cause):
    with pytest.raises(ValueError, match=cause):
        P(*pair).subs(values)


def test_exponents_that_would_overflow():
    ring = QQ["a, b"].fraction_field()["x, y"]
    for value in (
        ring.gen() ** 70000,
        ring(ring.base_ring().gen() ** 70000),
        QQ["x"].gen() ** 70000,
    ):
        with pytest.raises(ValueError, match="exceeds the limit"):
            read_function(value, ring)


def _doubled(times):
    expression = u = sympy.Symbol("x")
    for _ in range(times):
        expression = sympy.Add(expression, sympy.Mul(u, expression, evaluate=False), evaluate=False)
    return expression


def _with_huge_parameter(over_fractions):
    a = QQ["a, b"].gen()
    base = a.parent().fraction_field() if over_fractions else a.parent()
    return base["x, y"]({(1, 0): a**65535 if not over_fractions else a**20000})


TOO_LARGE = {
    "terms": lambda: "+".join(["x"] * 200_000),
    "characters": lambda: " " * 2_000_000 + "x",
    "name": lambda: "a1" * 100_000,
    "digits": lambda: "1" * 900_000,
    "symbols": lambda: "+".join(f"a{k}" for k in range(5000)),
    "roots": lambda: "+".join(f"sqrt({2 * k * k})" for k in range(1, 5000)),
    "expansions": lambda: "+".join(f"(x+y+{k})^200" for k in range(1, 500)),
    "denominators": lambda: "+".join(f"1/(x+y+{k})" for k in range(1, 300)),
    "LaTeX": lambda: r"\frac{1}{" * 5000 + "x" + "}" * 5000,
    "shared": lambda: _doubled(40),
    "parameter": lambda: _with_huge_parameter(True),
    "parameter in a ring": lambda: _with_huge_parameter(False),
}


@pytest.mark.parametrize("kind", TOO_LARGE)
def test_large_input_is_refused_at_once(kind):
    value = TOO_LARGE[kind]()
    other = value if "parameter" in kind else "y"
    start = time.process_time()
    with pytest.raises(ValueError, match="exceeds the limit"):
        P(value, other)
    if isinstance(value, str):
        with pytest.raises(ValueError, match="exceeds the limit"):
            P.from_ode(f"y' = {value}")
    assert time.process_time() - start < 5
