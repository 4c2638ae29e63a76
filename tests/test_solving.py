"""Solutions and closed forms, against numerical integration."""

import pickle
import re
import subprocess
import sys
from itertools import product
from random import Random

import mpmath
import pytest
from planting import SQRT2, assert_is_first_integral, pulled_back, random_polynomial, t
from sage.functions.log import exp
from sage.misc.latex import latex
from sage.plot.contour_plot import contour_plot
from sage.plot.plot import plot
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR
from scipy.integrate import solve_ivp

from sage_rfi import Inconclusive, PlanarVectorField, vector_fields
from sage_rfi._liouvillian.factors import log_of_factor
from sage_rfi._quadratures.reduction import Quadrature
from sage_rfi._symbolic import guard
from sage_rfi._symbolic.functions import elliptic_e, elliptic_f, elliptic_pi
from sage_rfi._symbolic.inert_integral import inert_integral
from sage_rfi._symbolic.root_sum import ROOT, root_sum
from sage_rfi._symbolic.samples import signed_samples, vanishes
from sage_rfi._symbolic.substitution import substituted

x, y, a, b, C = map(SR.symbol, ("x", "y", "a", "b", "_C"))
PARAMETERS = {a: QQ((7, 5)), b: QQ((3, 7))}
POINTS = (QQ((1, 3)), QQ((1, 2))), (QQ((-5, 2)), QQ((-5, 3)))
I = SR(-1).sqrt()  # noqa: E741


def number(expression, **values):
    return complex(ComplexField(53)(SR(expression).subs(PARAMETERS).subs(**values).n()))


def further_along(X, point):
    """Another point of the solution, by a Runge-Kutta method."""
    A, B = (X(v.exp()) / v.exp() for v in (x, y))

    def slope(u, v):
        return [number(B / A, x=float(u), y=float(v[0])).real]

    x0, y0 = (number(each).real for each in point)
    step = 0.05 / (1 + abs(slope(x0, [y0])[0]))
    path = solve_ivp(slope, (x0, x0 + step), [y0], method="DOP853", rtol=1e-11, atol=1e-13)
    return {"x": float(path.t[-1]), "y": float(path.y[0][-1])}


def assert_solves(X, point):
    (equation,), end = X.solve(ics=point), further_along(X, point)
    assert number(equation.lhs(), **end) == pytest.approx(number(equation.rhs(), **end), rel=1e-7)
    return equation


def assert_real_and_constant(X, point):
    F = X.first_integral().expression(point)
    start, end = number(F, x=point[0], y=point[1]), number(F, **further_along(X, point))
    assert end == pytest.approx(start, rel=1e-7, abs=1e-8) and abs(end.imag) < 1e-10
    return F


def is_exact(expression):
    return not re.search(r"\d\.\d|\?", str(expression))


@pytest.mark.parametrize(
    ("A", "B", "word", "is_explicit"),
    [
        ("1", "y*(1 - y)", "log", True),
        ("1", "y + x*y^4", "log", True),
        ("3*(1 + x^2)", "1 + y^2", "y^3", True),
        ("(x - 6*y)^2", "6*y^2 - 2*x*y - a", "y^3", True),
        ("1", "y^3 + y^2 + 1", "root_sum", False),
        ("1", "x*y + 1", "erf", True),
        ("x^3", "2*y + x", "erfi", True),
        ("x^2", "x - y", "Ei", True),
        ("x^2 + 1", "(x^2 + 1)*y + 1", "root_sum", True),
        ("3*x", "(3*x + 1)*y + 1", "gamma_inc_lower", True),
        ("1", "x^2*y + 1", "hypergeometric_M", True),
        ("x*(1 - x)", "(a + b*x)*y + 1", "hypergeometric", True),
        ("1 - x^2", "x*y + 1", "log", True),
        ("(2 - x^2)*(x^2 + x + 1)", "1 - x*(x^2 + x + 1)*y", "log", True),
        ("3*(x^3 + 1)", "3*x^2*y + x^3 + 1", "arctan", True),
        ("2*x*(x - 1)*(x - 3)", "(3*x^2 - 8*x + 3)*y + x^2 + 1", "elliptic_e", True),
        ("2*(x^3 - x + 1)", "(3*x^2 - 1)*y + x^3 - x + 1", "elliptic_f", True),
        ("x^4 + x^2 + 1", "(2*x^3 + x)*y + x^5 + x^3 + x", "log", True),
        ("2*x*(x - 1)*(x - 3)", "(3*x^2 - 8*x + 3)*y + 1/(x - 5)", "elliptic_pi", True),
        ("2*(x^3 + 2)", "y^2 + 3*x^2*y - x^3 - 2", "log", True),
        ("2*x^2 - 2*y^2 - 1", "2*x^2 - 2*y^2 - 3", "erf(x - y)", False),
        ("y", "6*x^2 - 6*x - 5*y", "hypergeometric", False),
        ("1", "(x^2 + 2*x)*y^3 + (x + 3)*y^2", "log", False),
        ("1", "y^2 + x", "airy_ai", True),
        ("1", "(2*x + 1)*(y^2 + x^2 + x)", "airy_ai", True),
        ("1", "(x + 1)*y^2 + 2*y + 1", "airy_ai", True),
        ("1", "x^2 - y^2", "bessel_K", True),
        ("x^2 + y^2", "1", "bessel_J", False),
        ("x", "x*y^2 + b*y + a - x", "hypergeometric_M", True),
        ("1 - x^2", "(1 - x^2)*y^2 + 2*x*y + a*(a + 1)", "hypergeometric", True),
    ],
)
def test_closed_forms_and_solutions(A, B, word, is_explicit):
    X = PlanarVectorField(A, B)
    F = X.first_integral().expression()
    assert word in str(F) and "integral" not in str(F) and is_exact(F) and latex(F)
    assert str(F) in str(X.first_integral())
    for point in POINTS:
        assert assert_solves(X, point).lhs().is_symbol() == is_explicit
    assert "integral" not in str(assert_real_and_constant(X, POINTS[0]))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("word", ["erf", "Ei", "hypergeometric", "integral("])
def test_line_integrals_come_down_to_one_variable(word, seed):
    random = Random(seed)
    u, v = (random_polynomial(random, n, size=4) for n in (2, 1))
    form = {
        "erf": (-u * v - 1, u**0),
        "Ei": (-u * v - 1, u),
        "hypergeometric": (-(u + 2) * v - 1, 5 * u * (u - 1)),
        "integral(": (-(u**2 + 1) * v - 1, u**0),
    }[word]
    X = pulled_back(*form, u, v)
    F = X.first_integral(16).expression()
    assert word in str(F) and "line_integral" not in str(F)
    assert_is_first_integral(X, F)


def test_the_hypergeometric_family_is_elementary():
    X = vector_fields.hypergeometric(4)
    assert re.fullmatch(
        r"[-+*/^() 0-9xy]*", re.sub("log|sqrt", "", str(X.first_integral().expression()))
    )
    assert assert_solves(X, POINTS[0]).lhs().is_symbol()


@pytest.mark.parametrize(
    ("equation", "ics", "expected"),
    [
        ("y' = y*(1 - y)", None, "[y == e^x/(_C + e^x), y == 0]"),
        ("y' = y*(1 - y)", (0, 0.5), "[y == (1/(e^(-x) + 1))]"),
        ("y' = y*(1 - y)", (2, 1), "[y == 1]"),
        ("y' = y", None, "[y == _C*e^x]"),
        ("y' = y", (a, b), "[y == b*e^(-a + x)]"),
        ("y' = -x/y", None, "[y == sqrt(-x^2 + _C), y == -sqrt(-x^2 + _C)]"),
        ("y' = -x/y", (3, -4), "[y == -sqrt(-x^2 + 25)]"),
        ("y' = -x/y", (1, 0), "[x^2 + y^2 == 1]"),
        ("y' = x/y", (1, -1), "[y == -x]"),
        ("y' = 1 - y^2", (0, 0), "[y == tanh(x)]"),
        ("y' = a*y^2 - b", (0, 0), "[y == -sqrt(a*b)*tanh(sqrt(a*b)*x)/a]"),
        ("y' = 1 + y^2", (0, 1), "[y == tan(1/4*pi + x)]"),
        ("y' = x*y + x + y^2 - 1", (5, -1), "[y == -1]"),
        ("y' = x^3*y - x*y^2 + 2*x", ("sqrt(2)", 2), "[y == x^2]"),
    ],
)
def test_textbook_answers(equation, ics, expected):
    assert str(PlanarVectorField.from_ode(equation).solve(ics)) == expected


@pytest.mark.parametrize("point", [(a, b), (a, -b), (pi, exp(-1)), (0, -AA(2).sqrt())])
@pytest.mark.parametrize("A, B", [("y", "-x - 1"), ("1", "y*(1 - y)"), ("1", "y + y^3")])
def test_symbolic_values_choose_the_branch(A, B, point):
    equation = assert_solves(PlanarVectorField(A, B), point)
    assert equation.lhs().is_symbol() and is_exact(equation)


def test_a_symbolic_value_may_have_either_sign():
    (equation,) = PlanarVectorField("y", "-x").solve(ics=(0, b))
    assert number(equation.rhs().subs({b: -5}), x=3) == pytest.approx(-4)


@pytest.mark.parametrize(
    ("A", "B"),
    [("1", "y^2 - 2"), ("x", "y^2 - y"), ("y^2 + x", "y")],
)
def test_every_line_is_given_or_listed(A, B):
    X = PlanarVectorField(A, B)
    solutions = [each.rhs() for each in X.solve() if each.lhs().is_symbol()]
    for height in SR(X.components()[1]).polynomial(QQ).roots(QQbar, multiplicities=False):
        values = (number(f.subs({C: 0}), x=0.7) for f in solutions)
        assert any(abs(value - complex(height)) < 1e-12 for value in values)


def test_the_level_at_which_the_quadratic_formula_fails_is_listed():
    top, bottom = y**2 + x * y + x**3, y**2 + 3 * y + x**2 - 1
    X = PlanarVectorField(*(sign * (top / bottom).diff(v) for sign, v in ((1, y), (-1, x))))
    special = [number(e.rhs(), x=2) for e in X.solve() if not e.has(C)]
    assert any(abs(each - 5) < 1e-12 for each in special)  # where top = bottom


@pytest.mark.parametrize(
    ("A", "B", "ics", "message"),
    [
        ("x", "y", (0, 0), "singular point"),
        ("1", "y/x", (0, 1), "pole along x = 0"),
        ("1", "y", 3, "pair of values"),
        ("1", "y", (0, 1, 2), "pair of values"),
        ("1", "y", (0, x), "must not involve x"),
        ("1", "y", (0, float("inf")), "finite"),
        ("1", "y", (0, None), "cannot read"),
    ],
)
def test_bad_initial_values(A, B, ics, message):
    with pytest.raises(ValueError, match=message):
        PlanarVectorField(A, B).solve(ics)


def test_what_is_not_solved_says_what_is_known():
    with pytest.raises(Inconclusive, match="series_solution"):
        vector_fields.van_der_pol().solve()
    X = PlanarVectorField("1", "y^2 + x^3 + 1")
    with pytest.raises(Inconclusive, match=r"y == -diff\(w\(x\), x\)/w\(x\)"):
        X.solve()
    assert "(x^3 + 1)*w(x) + diff(w(x), x, x) == 0" in str(X.first_integral())
    with pytest.raises(ValueError, match="invariant curve y - 1 = 0"):
        PlanarVectorField("1", "y*(1 - y)").first_integral().expression((0, 1))


@pytest.mark.parametrize(
    ("A", "B", "point"),
    [
        ("1", "y*(1 - y)", (0, QQ((1, 2)))),
        ("1 - x^2", "x*y + 1", (0, 0)),
        ("x - y", "x + y", (0, 1)),
        ("1", "x^2 - y^2", (0, 1)),
        ("1", "y^2 + x^2 + 1", (1, 2)),
        ("x^2", "y + x^4*y + 1", (-1, 2)),
    ],
)
def test_expressions_are_real_near_the_point(A, B, point):
    assert_real_and_constant(PlanarVectorField(A, B), point)


def test_conjugate_singular_points_lead_to_the_equation_of_gauss():
    X = PlanarVectorField("x^2 + 1", "y^2 + x")
    assert "hypergeometric" in str(assert_solves(X, (0, 1)))


def test_a_solution_continues_where_its_bessel_functions_would_not():
    (equation,) = PlanarVectorField("1", "x^2 - y^2").solve(ics=(1, 1))
    path = solve_ivp(lambda u, v: u**2 - v**2, (1, -0.2), [1], rtol=1e-11, atol=1e-13)
    assert number(equation.rhs(), x=-0.2) == pytest.approx(path.y[0][-1], rel=1e-7)


@pytest.mark.parametrize(
    ("B", "start", "end"),
    [
        ("(x^2 + 1)/(x^4 + 1)", 1, -1),
        ("((1 + x)*y + 1)/(3*x*(1 - x))", QQ((1, 3)), 0.8),
        ("-x*y/(4 - x^2) + 1/(x - 5)", 1, -1),
        ("(2*x^3 - 5*x)*y/((1 - x^2)*(4 - x^2)) + 1", QQ((7, 8)), -0.5),
    ],
)
def test_a_solution_keeps_its_branch_at_regular_points(B, start, end):
    (equation,), slope = PlanarVectorField("1", B).solve(ics=(start, 1)), SR(B)
    path = solve_ivp(
        lambda u, v: float(slope.subs(x=u, y=v[0])), (float(start), end), [1], "DOP853", rtol=1e-9
    )
    assert "integral" not in str(equation)
    assert number(equation.rhs(), x=end) == pytest.approx(path.y[0][-1], rel=1e-5)


def test_initial_values_keep_the_branches_for_negative_parameters():
    root = substituted((x / a).sqrt(), {x: SR(4)})
    assert complex(root.subs({a: -4}).n()) == pytest.approx(1j)
    assert not guard.holds_at((x / a).sqrt(), 2 / a.sqrt(), {x: SR(4)})
    signs = {(each["a"] > 0, each["b"] > 0) for each in signed_samples([a, b, x, y])}
    assert len(signs) == 4


def test_a_point_very_near_to_a_curve_is_not_on_it():
    near = SR(2).sqrt().n(2000).exact_rational()
    assert not vanishes(y - x, {x: SR(2).sqrt(), y: SR(near)})
    assert vanishes(y - x, {x: (3 + SR(8).sqrt()).sqrt(), y: 1 + SR(2).sqrt()})


@pytest.mark.parametrize("bits", [53, 70, 100, 120])
def test_elliptic_integrals_have_their_derivatives_on_the_cuts(bits):
    step = QQ((1, 10**5))
    for function, z in product((elliptic_f, elliptic_e), (QQ((3, 2)), 3, -3)):
        f = function(x.arcsin(), QQ((1, 4)))
        after, before = (f.subs(x=z + h).n(bits) for h in (step, -step))
        slope = number(f.diff(x), x=z)
        assert complex((after - before) / (2 * step)) == pytest.approx(slope, rel=1e-6)


def test_an_elliptic_integral_beyond_its_pole():
    X = PlanarVectorField("1", "(3*x^2 - 1)*y/(2*(x^3 - x)) + 1/(x - 3)")
    F = assert_real_and_constant(X, (4, 1))
    assert "elliptic_pi" in str(F)
    for arguments in (3, 1, 0.5), (0.5, 1, 0.5):
        expected = complex(mpmath.ellippi(*arguments))
        assert complex(elliptic_pi(*map(float, arguments))) == pytest.approx(expected)


@pytest.mark.parametrize("B", ["x^2*y + 1", "y^2 - 1 - 1/x", "y^2 - 1 - 4/x"])
def test_kummer_functions_keep_their_values_in_sympy(B):
    f = PlanarVectorField("1", B).solve()[0].rhs().subs({C: 2, x: QQ((2, 3))})
    assert complex(f._sympy_().n()) == pytest.approx(number(f))


def test_machine_numbers_give_the_same_integrals():
    s = SR.symbol("s")
    growth = exp(root_sum(ROOT * (s - ROOT).log(), ROOT**3 + ROOT + 1))
    branched = exp(s**3) / (SR(2).sqrt() - s) ** QQ((2, 3))
    for f in (growth, branched, (s - 1 + I * (s - 1) ** 2 - I).sqrt()):
        F = inert_integral(f, s, 0, x)
        assert complex(F.subs(x=2.5)) == pytest.approx(complex(F.subs(x=QQ((5, 2))).n()), rel=1e-9)


@pytest.mark.parametrize("start", [-2, b])
def test_a_root_sum_of_zeros_is_zero(start):
    equation = assert_solves(PlanarVectorField("1", "y^3 + y^2 + 1"), (0, start))
    assert equation.rhs().is_trivial_zero()


def test_root_sums():
    F = PlanarVectorField("1", "y^3 + a*y + 1").first_integral().expression()
    assert set(F.variables()) == {a, x, y} and r"\sum" in latex(F)
    assert number(F.diff(y), y=2) == pytest.approx(number(1 / (y**3 + a * y + 1), y=2))
    after, before = (F.subs({a: 1 + h, x: 0, y: 2}).n(100) for h in (QQ(1e-8), -QQ(1e-8)))
    assert (after - before) / 2e-8 == pytest.approx(F.diff(a).subs({a: 1, y: 2}).n())
    assert str(pickle.loads(pickle.dumps(F))) == str(F)
    converted = F.subs({a: 1, x: 0, y: 2})._sympy_()
    assert complex(converted.doit().n()) == pytest.approx(complex(F.subs({a: 1, x: 0, y: 2}).n()))


@pytest.mark.parametrize(
    "constant",
    [NumberField(t**3 - t - 1, "a").gen(), *(t**5 - t - 1).roots(QQbar, multiplicities=False)[1:2]],
)
def test_no_decimals_over_other_fields(constant):
    u, v = PolynomialRing(constant.parent(), "x, y").gens()
    for B in (v**2 - constant, constant * u * v + 1, v**2 + constant * u):
        X = PlanarVectorField(u**0, B)
        assert is_exact([X.first_integral(), X.integrating_factor(), X.solve()])
        assert_is_first_integral(X, X.first_integral().expression())


def test_factors_over_number_fields_are_plain():
    field = SQRT2.extension(t**2 - 3, "u")
    u, v = PolynomialRing(field, "x, y").gens()
    factor = PlanarVectorField(u**0, field.gen() * v + u).integrating_factor()
    assert re.fullmatch(r"1/\([^/]*\)", str(factor))


def test_an_integral_is_right_or_refused():
    s = SR.symbol("s")
    with pytest.raises(ValueError, match="meets a singularity"):
        inert_integral(exp(1 / s), s, -1, x).subs(x=2).n()
    with pytest.raises(ValueError, match="meets a singularity"):
        inert_integral(exp(s) / (s**2 - 2), s, 0, x).subs(x=2).n()
    expected = mpmath.quad(lambda z: mpmath.exp(1 / z), [-1, 0])
    assert number(inert_integral(exp(1 / s), s, -1, x), x=0) == pytest.approx(complex(expected))
    through_a_branch_point = inert_integral(s ** QQ((-2, 3)), s, 1, x)
    assert number(through_a_branch_point, x=-8) == pytest.approx(6 * (-1) ** (1 / 3) - 3)
    across_a_cut = inert_integral(s.sqrt(), s, -1 - I, x)
    continued = 2 / 3 * ((-1 + 1j) ** 1.5 + (-1 - 1j) ** 1.5)
    assert number(across_a_cut, x=-1 + I) == pytest.approx(continued, rel=1e-12)
    assert abs(inert_integral(4 / (1 + s**2), s, 0, 1).n(200) - pi.n(200)) < 1e-58


@pytest.mark.parametrize("B", ["(x^2 + 1)*y + 1", "y^3 + y^2 + 1", "x^2*y + 1"])
def test_expressions_can_be_plotted(B):
    F = PlanarVectorField("1", B).first_integral().expression((0, 1))
    (line,) = plot(F.subs(y=1), (x, 0, 1), plot_points=5, adaptive_recursion=0, randomize=False)
    assert line.ydata[-1] == pytest.approx(number(F, x=line.xdata[-1], y=1).real)
    (grid,) = contour_plot(F, (x, 0, 1), (y, 1, 2), plot_points=4)
    assert grid.xy_data_array[-1][-1] == pytest.approx(number(F, x=1, y=2).real)
    assert len(PlanarVectorField("1", B).plot((0, 1), (1, 2), first_integral=F)) > 1


def test_wrong_data_and_wrong_branches_fail_their_checks():
    F = PlanarVectorField("1", "x*y + 1").first_integral()
    derivation = F._system.derivation
    quadrature = Quadrature(derivation, log_of_factor(derivation, F._integral), F._writer.vicinity)
    right = quadrature.reduction()
    with pytest.raises(ArithmeticError, match="failed its check"):
        quadrature.evaluated(right._replace(r=2 * right.r))
    field = {x: SR(1), y: 1 / (2 * y)}
    assert guard.is_solution(x.sqrt(), field, {x: SR(4), y: SR(2)})
    assert not guard.is_solution(x.sqrt(), field, {x: SR(4), y: SR(-2)})
    assert not guard.is_first_integral(y - (x**2).sqrt(), {x: SR(1), y: SR(1)}, None)


def test_maxima_is_not_started_and_expressions_open_in_another_process():
    F = PlanarVectorField("1", "(x^2 + 1)*y + 1").first_integral().expression()
    script = f"""
import pickle, sys
from sage_rfi import PlanarVectorField
print(pickle.loads({pickle.dumps(F)!r}).subs(x=1, y=2).n())
for B in ("x*y + 1", "y^2 + a*x^2", "y^3 + y + 1", "(a/x + 1)*y + 1", "(y^2 + a*y + x)/x"):
    PlanarVectorField("1", B).solve(), PlanarVectorField("1", B).solve((1, 2))
print("sage.interfaces.maxima_lib" in sys.modules)
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout.split() == [str(F.subs(x=1, y=2).n()), "False"], result.stderr
