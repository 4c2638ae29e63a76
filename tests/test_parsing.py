"""Every form of input gives the clean polynomial form, and every refusal names its cause."""

from decimal import Decimal
from fractions import Fraction

import pytest

from sage_rfi._parsing import read_field, read_function, read_ode, read_scalar

# isort: split
from sage.functions.trig import sin
from sage.matrix.constructor import matrix
from sage.misc.functional import sqrt
from sage.misc.randstate import current_randstate, seed
from sage.rings.cc import CC
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.imaginary_unit import I
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.padics.factory import Qp
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR
from sage.symbolic.constants import e, golden_ratio, pi
from sage.symbolic.function_factory import function
from sage.symbolic.ring import SR

R = PolynomialRing(QQ, "x, y")
x, y = R.gens()
X, Y, T, ALPHA = SR.var("x, y, t, a")
UNKNOWN = function("y")(X)
XT, YT = function("x")(T), function("y")(T)


def plane(parameters, names="x, y", constants=QQ):
    """Return the generators of the expected ring, then its parameters."""
    base = PolynomialRing(constants, len(parameters), list(parameters)).fraction_field()
    return (*PolynomialRing(base, 2, names).gens(), *base.gens())


def assert_field(result, A, B, variables=(x, y)):
    ring = variables[0].parent()
    assert all(part.parent() is ring for part in (*result[:2], *result[2]))
    assert result[:3] == (ring(A), ring(B), tuple(variables))


@pytest.mark.parametrize(
    "given, expected",
    [
        ((x, y), (x, y)),
        ((1, 1), (1, 1)),
        ((Fraction(1, 2), Decimal("0.10")), (QQ("1/2"), QQ("1/10"))),
        (ZZ["x, y"].gens(), (x, y)),
        ((ZZ["y"].gen(), QQ["x"].gen() ** 2), (y, x**2)),
        ((QQ["x"]["y"].gen(), QQ["x"]["y"]("x")), (y, x)),
        (QQ["x, y, z"].gens()[:2], (x, y)),
        ((~LaurentPolynomialRing(QQ, "x, y").gen(), 1), (1, x)),
        (((X + Y) ** 2, "x y"), ((x + y) ** 2, x * y)),
        ((X.function(X, Y), y), (x, y)),
        ((" 2x ** 2 − xy² ", "x(1-y)(x+1)"), (2 * x**2 - x * y**2, x * (1 - y) * (x + 1))),
        (("-x^2 + 2^3^2", "3/4 x × (xy)^2"), (512 - x**2, 3 * x**3 * y**2 / 4)),
        (("0.1x + 1e-3", "51.05 y + 010"), (x / 10 + QQ("1/1000"), 1021 * y / 20 + 10)),
        ((0.1 * X + 0.2 * X, RR("51.05") * Y), (3 * x / 10, 1021 * y / 20)),
        ((RDF(-0.1) * RDF["x, y"].gen(), CC(1e-30) * CC["x, y"].gen()), (-x / 10, x / 10**30)),
        (("1/x", "1/(xy)"), (y, 1)),
        ((1 / (1 - x), y / 2), (-1, (x - 1) * y / 2)),
        (((X + Y) / (2 * X), 1), (x + y, 2 * x)),
        (("(x^2-1)/(x-1)", "y⁻¹"), ((x + 1) * y, 1)),
        (("sqrt(4) x", "(-1)^(10^30) y"), (2 * x, y)),
        (((x**2 / y).factor(), "0/x"), (x**2, 0)),
        (("(" * 100 + "x" + ")" * 100, "y^1000"), (x, y**1000)),
    ],
)
def test_forms_of_a_field(given, expected):
    assert_field(read_field(*given), *expected)


def test_the_users_ring_is_kept():
    t = QQ["t"].gen()
    relative = NumberField([t**2 - 2, t**2 - 3], "r, s")
    for base in (QQ, AA, QQbar, relative, QQ["b, a"].fraction_field(), t.parent().fraction_field()):
        v, u = PolynomialRing(base, "y, x", order="lex").gens()
        c = base.gen()
        assert_field(read_field(u, v), u, v, (u, v))
        assert_field(read_field(c * u, "y"), c * u, v, (u, v))
        assert_field(read_field(c / (u + v), "1/(x^2-y^2)"), c * (u - v), 1, (u, v))
        assert_field(read_field(u, v, (v, u)), u, v, (v, u))


@pytest.mark.parametrize("c", [AA(2).sqrt(), QQbar(-3).sqrt()])
def test_denominators_with_algebraic_numbers(c):
    u, v = c.parent()["x, y"].gens()
    A, B, _, q = read_field(u / (c * u + c), "y/(x+1) + 1/(2x^2-2)")
    assert q == q.lc() * (u**2 - 1)
    assert (A * (c * u + c), B * (2 * u**2 - 2)) == (u * q, (2 * v * (u - 1) + 1) * q)


def test_parameters():
    u, v, a, b = plane("ab")
    bases = (QQ["a, b"], ZZ["b, a"].fraction_field(), QQ["a"].fraction_field()["b"])
    for ring in (QQ["a, b, x, y"], *(base["x, y"] for base in bases)):
        assert_field(read_field(ring("a*x"), ring("b*y")), a * u, b * v, (u, v))
    assert_field(read_field(X / ALPHA, "b/x"), u**2 / a, b, (u, v))
    u, v, alpha, e_, k1 = plane(["alpha", "e", "k1"])
    assert_field(read_field("alpha(1-y)", "e - k1 y"), alpha * (1 - v), e_ - k1 * v, (u, v))
    u, v, greek = plane("α")
    assert_field(read_field("αx", "y"), greek * u, v, (u, v))


@pytest.mark.parametrize(
    "arguments, names",
    [
        (("1", "1 - k*y"), "x y"),
        (("v", "uv - u"), "u v"),
        (("x10", "-x9"), "x9 x10"),
        ((QQ["q, p"].gen(), "k"), "q p"),
        ((QQ["a, b"].gen(), "xy"), "x y"),
        (("-SI", "SI - I", "S, I"), "S I"),
        (("mu u", "v", ("v", SR.var("u"))), "v u"),
    ],
)
def test_choice_of_variables(arguments, names):
    assert list(map(str, read_field(*arguments)[2])) == names.split()


@pytest.mark.parametrize(
    "text, value, name, degree",
    [
        ("sqrt(2)", sqrt(SR(2)), "sqrt2", 2),
        ("√8", sqrt(SR(8)), "sqrt2", 2),
        ("I", SR(I), "I", 2),
        ("sqrt(-3)", sqrt(SR(-3)), "sqrtm3", 2),
        ("2^(1/3)", SR(2) ** QQ("1/3"), "cbrt2", 3),
        ("golden_ratio", SR(golden_ratio), "sqrt5", 2),
        ("1/sqrt(1+sqrt(2))", 1 / sqrt(1 + sqrt(SR(2))), "theta", 4),
        ("sqrt(6)+I sqrt(3)-sqrt(2)", sqrt(SR(6)) + I * sqrt(SR(3)) - sqrt(SR(2)), "theta", 8),
    ],
)
def test_algebraic_constants(text, value, name, degree):
    A, B, variables, _ = read_field(f"({text}) x", "y")
    field = A.base_ring()
    assert (field.variable_name(), field.degree()) == (name, degree)
    assert abs(CC(QQbar(A.lc())) - CC(value)) < 1e-12
    assert_field(read_field(value * X, Y), A, B, variables)
    assert read_scalar(text, field) == read_scalar(value, field) == A.lc()


def test_fields_of_constants():
    root2 = QuadraticField(2, "sqrt2")
    assert read_field(I, "y")[0].base_ring() is read_field(1j, y)[0].base_ring() is QQ[I]
    assert read_field(root2.maximal_order()["x, y"].gen(), 1)[0].base_ring() is root2
    assert read_field(AA["x, y"].gen(), "I")[0].base_ring() is QQbar
    assert read_field(root2.gen() * x, QuadraticField(3).gen() * y)[0].base_ring().degree() == 4
    u, v, a = plane("a", constants=root2)
    assert_field(read_field(AA(2).sqrt() * x, "a y"), root2.gen() * u, a * v, (u, v))
    assert_field(read_field(root2.gen() * x, "sqrt2 a"), root2.gen() * u, root2.gen() * a, (u, v))
    clash = read_field("sqrt(2) x", SR.var("sqrt2") * Y)[0].base_ring().base_ring()
    assert clash.variable_name() == "sqrt2_"


def test_random_state_is_untouched():
    with seed(1):
        expected = ZZ.random_element(10**9), current_randstate().python_random().random()
    with seed(1):
        read_field("sqrt(7) x/(x+y) + 5^(1/3)", "a/(x^2-y^2)")
        assert (ZZ.random_element(10**9), current_randstate().python_random().random()) == expected


def test_high_powers_of_constants():
    assert_field(
        read_ode("y' = (a^0)^70000 x + (b^0)^(10^30)"), 1, plane("ab")[0] + 1, plane("ab")[:2]
    )
    assert read_field("2^(70001/8) + a*b*x", "y") == read_field("2^8750*2^(1/8) + a*b*x", "y")


def test_long_sums():
    polynomial = (x - 2 * y + 1) ** 70
    assert_field(read_field(str(polynomial), "y"), polynomial, y)
    text = "+".join(f"x^{i}*y^{j}/(x+1)" for i in range(40) for j in range(40))
    assert read_field(text, 1)[1] == 1


@pytest.mark.parametrize(
    "value, message",
    [
        *((v, "polynomial") for v in ("sin(x)", "sin x", sin(X), "f(x)", UNKNOWN, "foo(x+1)")),
        *((v, "algebraic numbers") for v in ("pi x", pi * X, e * X)),
        *((v, "fractional power") for v in ("sqrt(x)", "sqrt(a)", "x^(1/2)", sqrt(X))),
        *((v, "exponent") for v in ("x^a", "e^x", X**ALPHA)),
        *((v, "finite") for v in ("nan", "inf", float("nan"), RR("inf"), SR(RR("inf")))),
        *((v, "division by zero") for v in ("1/0", "1/(x-x)", "sqrt(1/(sqrt(4)-2))")),
        *((v, "cannot read") for v in ("", "x +", "(x", "x)", "x 2", "x = 1", "x.y", "1.2.3")),
        *((v, "total degree") for v in ("(x+y+1)^1000000", (X + 1) ** 1001, x**1001, "x^9^99")),
        *((v, "number of terms") for v in ("(x+y+a+b+1)^200", (X + Y + ALPHA + 1) ** 500)),
        *((v, "digits") for v in ("9^9^9", "1e999999999", "(1+sqrt(2))^9^9", RR("1e9999999"))),
        *((v, "depth") for v in ("(" * 101 + "x" + ")" * 101, "1^" * 5000 + "1", "√" * 5000)),
        *((v, "number field") for v in ("2^(1/1000)", "2^(1/7) + 3^(1/7)")),
        ("__import__('os')", "cannot read"),
        (Infinity, "finite"),
        ("by", r"write b\*y"),
        ("y/2x", "ambiguous"),
        ("y'", "from_ode"),
        (GF(7)["x, y"].zero(), "characteristic zero"),
        (Qp(5)["x, y"].gen(), "not supported"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refused_components(value, message):
    with pytest.raises(ValueError, match=message):
        read_field(value, y)


@pytest.mark.parametrize(
    "arguments, message",
    [
        ((0, "x - x"), "zero"),
        ((R(0), R(0)), "zero"),
        (("v", "-x"), "variables="),
        (("R - R*F", "F"), "variables="),
        (("p", "q"), "variables="),
        ((x, y, "x"), "two different names"),
        ((x, y, (x, x + 1)), "two different names"),
        ((NumberField(QQ["t"]([-2, 0, 1]), "r").gen() * x, "I"), "no embedding"),
        ((QuadraticField(2, "a").gen() * x, ALPHA), "names both"),
    ],
)
def test_refused_fields(arguments, message):
    with pytest.raises(ValueError, match=message):
        read_field(*arguments)


@pytest.mark.parametrize("value", [None, True, [[x]], matrix(QQ, 2), matrix(R, 2), {}, b"x"])
def test_wrong_types(value):
    for read in (read_ode, lambda v: read_field(v, y), lambda v: read_function(v, R)):
        with pytest.raises(TypeError):
            read(value)


@pytest.mark.parametrize(
    "equation, A, B",
    [
        ("y' = (x+y)^2", 1, (x + y) ** 2),
        ("(x^2-y^2) y' + 2xy = 0", x**2 - y**2, -2 * x * y),
        ("dy/dx = (12x+y^2+8y)/x", x, 12 * x + y**2 + 8 * y),
        ("xy' + xy", x, -x * y),
        ("xdy/dx = y", x, y),
        ("y/2 = y′", 1, y / 2),
        ("diff(y(x), x) == y(x)/(2x)", 2 * x, y),
        ("'diff(y,x) = x^2-y^2", 1, x**2 - y**2),
        ("y(x).diff(x) - x(y+1)", 1, x * (y + 1)),
        (["y'(x) = y(x)"], 1, y),
        (UNKNOWN.diff(X) == UNKNOWN / (X + 1), x + 1, y),
        (X**2 * UNKNOWN.diff(X) - UNKNOWN**2 * UNKNOWN.diff(X) + X, x**2 - y**2, -x),
        (["x' = 1-x-y", "y' = x(y^2-1)(1-x-y)"], 1 - x - y, x * (y**2 - 1) * (1 - x - y)),
        ("ẏ = -x; ẋ = y", y, -x),
        ("dx/dt = 1/y\n2 dy/dt = x", 1, x * y / 2),
        ("x' + y' = 2x, x' - y' = 2y", x + y, x - y),
        (Y * SR.var("dx") == X * SR.var("dy"), x, y),
        ((YT.diff(T) == -XT, XT.diff(T) - YT), y, -x),
    ],
    ids=str,
)
def test_forms_of_an_equation(equation, A, B):
    assert_field(read_ode(equation), A, B)


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_symbol_is_never_a_product():
    kt = SR.var("kt")
    for equations in (XT.diff(T, 2) == kt, [XT.diff(T) == kt, YT.diff(T) == XT]):
        assert read_ode(equations).A.base_ring().variable_names() == ("kt",)


def test_second_order():
    u, v = QQ["x, v"].gens()
    result = read_ode(XT * XT.diff(T, 2) == XT.diff(T) ** 2 - 1)
    assert_field(result, u * v, v**2 - 1, (u, v))
    assert result.denominator == u


def test_names_in_equations():
    r, f = QQ["R, F"].gens()
    expected = r - r * f / 4, r * f / 5 - 3 * f / 5, (r, f)
    assert_field(read_ode("R' = R-0.25RF, F' = 0.2RF-0.6F"), *expected)
    u, f = QQ["x, f"].gens()
    assert_field(read_ode("x f' + 1 - f^2 = 0"), u, f**2 - 1, (u, f))
    t, u = QQ["t, x"].gens()
    assert_field(read_ode("x' = tx"), 1, t * u, (t, u))
    s, i = QQ["S, I"].gens()
    assert_field(read_ode("S' = -SI, I' = SI - I"), -s * i, s * i - i, (s, i))
    u, v, k = plane("k", "x, x1")
    assert_field(read_ode("x1' = 1-51.05 k x1"), 1, 1 - 1021 * k * v / 20, (u, v))
    u, v, c = plane("C", "v11, v12")
    system = "v11' = -12 v12^2, v12' = -6(C-2 v11+6) v12"
    assert_field(read_ode(system), -12 * v**2, -6 * (c - 2 * u + 6) * v, (u, v))
    v, s = QQ["y, s"].gens()
    assert_field(read_ode("y' = s y", "y, s"), s * v, 1, (v, s))


@pytest.mark.parametrize(
    "equation, message",
    [
        (UNKNOWN.diff(X, 2) == X, "second order"),
        (UNKNOWN.diff(X, 3) == UNKNOWN, "third order"),
        ([UNKNOWN.diff(X) == X, UNKNOWN.subs({X: 0}) == 1], r"solve\(ics="),
        ([UNKNOWN.diff(X, 2) == 1, UNKNOWN.diff(X).subs({X: 0}) == 1], r"solve\(ics="),
        *((q, "autonomous") for q in ("x' = t, y' = x", [XT.diff(T) == T, YT.diff(T) == XT])),
        ("x' = y, y' = z, z' = x", "not 3"),
        ([], "not 0"),
        *((q, "linear") for q in ("y'^2 = x", "1/y' = x", "x' y' = 1, y' = x")),
        *((q, "no derivative") for q in ("y = x", X == Y, "y' = y' + x")),
        ("x' = y'", "unknown functions"),
        ("x' + y' = 1, x' + y' = x", "cannot be solved"),
        ("dx/dt = y, dy/ds = x", "one independent variable"),
        ("x' = y", "variables="),
        ("ay' = y", "ambiguous"),
        (UNKNOWN.diff(X) == function("g")(X), "arbitrary function"),
        (UNKNOWN.diff(X) < X, "inequality"),
    ],
    ids=str,
)
def test_refused_equations(equation, message):
    with pytest.raises(ValueError, match=message):
        read_ode(equation)


def test_sympy():
    sympy = pytest.importorskip("sympy")
    u, v, t = sympy.symbols("x y t")
    f, g = sympy.Function("x")(t), sympy.Function("y")(t)
    assert_field(read_field(-0.1 * u / v, sympy.Poly(u * v)), -x, 10 * x * y**2)
    assert read_field(sympy.sqrt(2) * u + sympy.I, v) == read_field("sqrt(2) x + sqrt(-1)", "y")
    assert_field(read_ode([sympy.Eq(f.diff(t), g), g.diff(t) + 51.05 * f]), y, -1021 * x / 20)
    assert_field(read_ode(sympy.Eq(sympy.Derivative(v, u), v / u)), x, y)
    for value in (sympy.sin(u), sympy.pi, sympy.E, sympy.oo, sympy.sqrt(u), (u + v) ** 10**6):
        with pytest.raises(ValueError):
            read_field(value, v)
    assert read_ode(f.diff(t, 2) + f * f.diff(t)) == read_field("v", "-xv", "x, v")
    assert_field(read_ode(u * sympy.Symbol("dx") + v * sympy.Symbol("dy")), y, -x)
    with pytest.raises(ValueError, match="third order"):
        read_ode(f.diff(t, 3) + f)
    for condition in (f.subs(t, 0), f.diff(t).subs(t, 0)):
        with pytest.raises(ValueError, match=r"solve\(ics="):
            read_ode([f.diff(t, 2) + f, sympy.Eq(condition, 1)])


def test_functions():
    quotient = (x + y) ** 2 / (3 * x)
    for value in (quotient, quotient.factor(), "(x+y)^2/(3x)", (X + Y) ** 2 / X / 3):
        top, bottom = read_function(value, R)
        assert top.parent() is bottom.parent() is R and top / bottom == quotient
    assert read_function(ZZ["x"].gen() ** 2000, R) == (x**2000, 1)
    root2 = QuadraticField(2, "r")
    u, v, a, b = plane("ab", constants=root2)
    expected = (a * u + root2.gen() * v) * ~b
    assert read_function("(a x + r y)/b", u.parent()) == (expected, 1)
    assert read_function((ALPHA * X + sqrt(SR(2)) * Y) / SR.var("b"), u.parent()) == (expected, 1)
    for value, message in (("z", "symbol z"), ("sqrt(2)", "constant"), ("x^2000", "degree")):
        with pytest.raises(ValueError, match=message):
            read_function(value, R)


def test_scalars():
    assert read_scalar(0.1, QQ) == read_scalar("1/10", QQ) == read_scalar(R(1) / 10, QQ)
    assert read_scalar("0.1234567890123456", QQ) == QQ(1234567890123456) / 10**16
    assert read_scalar("sqrt(2)", AA) == AA(2).sqrt()
    t = QQ["t"].gen()
    assert read_scalar("1/(t+1)", t.parent().fraction_field()) == 1 / (t + 1)
    tower = NumberField([t**2 - 2, t**2 + 1], "r, i")
    assert read_scalar("sqrt(2) + I", tower) == read_scalar("r + i", tower) == sum(tower.gens())
    negative = NumberField(t**2 - 2, "r", embedding=RR(-1.4))
    assert read_scalar("sqrt(2)", negative) == -negative.gen()
    for value, field in (("x", QQ), ("I", AA), ("sqrt(3)", tower)):
        with pytest.raises(ValueError, match="is not in"):
            read_scalar(value, field)
