"""Conditions on parameters."""

import io
import os
import pickle
import signal
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context
from random import Random
from threading import Timer

import pytest
from sage.misc.latex import latex
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from sage_rfi import Inconclusive, InfinitelyManyCurves, ParameterCase, PlanarVectorField
from sage_rfi._families import conditions, cutting
from sage_rfi._families.budget import Budget
from sage_rfi._families.cutting import cut
from sage_rfi._families.ideals import groebner, minimal_primes
from sage_rfi._families.selection import Entry
from sage_rfi._families.strata import Stratum
from sage_rfi._runtime import progress
from sage_rfi._runtime.isolation import isolated
from sage_rfi._runtime.worker import apart

PLANE = PolynomialRing(QQ, "x, y")
x, y = PLANE.gens()
FISHER = "y", "-c*y - x*(1 - x)"
SEEDS = range(*map(int, os.environ.get("SAGE_RFI_SEEDS", "0:8").split(":")))


def sentences(A, B, bound):
    return [str(case) for case in PlanarVectorField(A, B).curve_conditions(bound)]


def at(polynomial, values):
    """A polynomial in x, y and parameters, at rational values of those."""
    return PLANE(polynomial(x, y, *(values[str(v)] for v in polynomial.parent().gens()[2:])))


def unexplained(X, cases, bound, values, generic=()):
    """The curves at these values that no case accounts for, found by another algorithm."""
    holding = [case for case in cases if not any(each.subs(**values) for each in case.equations())]
    known = [at(curve, values) for case in holding for curve in case.curves()]
    known = [curve for curve in (*known, *generic) if curve]
    integrals = [F for case in holding if (F := case.first_integral()) is not None]
    pencils = [(at(F.numerator(), values), at(F.denominator(), values)) for F in integrals]
    pencils = [(P, Q) for P, Q in pencils if P * Q.lc() != Q * P.lc()]
    try:
        Y = X.subs(values)
    except ValueError:  # the field is zero or undefined
        return []
    try:
        curves = [PLANE(each.norm()) for each in Y.darboux_polynomials(bound, seed=0)]
    except InfinitelyManyCurves as many:
        if not pencils:
            return [many.first_integral]
        common = PLANE(Y.components()[0]).gcd(PLANE(Y.components()[1]))
        curves = [f for f, _ in common.factor() if f.degree() <= bound] if common.degree() else []
        P, Q = pencils[0]
        P, Q = P // P.gcd(Q), Q // P.gcd(Q)
        dx, dy = (Q * P.derivative(v) - P * Q.derivative(v) for v in (x, y))
        curves = [f for f in curves if not f.divides(dx * f.derivative(y) - dy * f.derivative(x))]
    return [curve for curve in curves if not any(curve.divides(each) for each in known)]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_planted_curve_is_recovered(seed):
    """The field H(F) + F V has the curve F; parameters then move some of its terms."""
    random = Random(seed)

    def polynomial(degree):
        monomials = [x**i * y**j for i in range(degree + 1) for j in range(degree + 1 - i)]
        return sum(random.choice([0, 0, 1, -1, 2, 3]) * each for each in monomials)

    degree = 2 + seed % 2
    while True:
        F = polynomial(degree)
        if F.degree() == degree and [n for _, n in F.factor()] == [1]:
            break
    factor = polynomial(3 - degree) or 1
    A = random.randint(1, 3) * F - factor * F.derivative(y)
    B = random.randint(-3, 3) * F + factor * F.derivative(x)
    values = {name: QQ(random.randint(-9, 9)) / random.randint(1, 4) for name in "ab"[: 4 - degree]}
    moves = [f"({name} - ({value}))*{random.choice('1xy')}" for name, value in values.items()]
    X = PlanarVectorField(f"{A} + {moves[0]}", f"{B} + {moves[-1]}*{random.choice('1y')}")
    cases = X.curve_conditions(degree)
    assert X.subs(values).cofactor(F) is not None
    assert cases and not unexplained(X, cases, degree, values)


@pytest.mark.parametrize(
    ("A", "B", "bound", "generic"),
    [
        ("x*(1 - x - a*y)", "y*(2 - y - b*x)", 3, [x, y]),
        ("1 + x^2 + x*y", "a + b*x^2 + 3*y^2", 4, []),
        ("b - b*x - a*x*y", "a*x*y - y", 3, [y]),  # the degree drops
        ("x^2 + a*y", "b*x*y + x + a", 3, []),  # infinity becomes dicritical, and a common factor
        ("a*x^2 + y", "b*y^2 + a*x*y + 1", 3, []),  # points at infinity merge
        ("x*(1 - x) - a*x*y/(1 + b*x)", "y*(x/(1 + b*x) - 1)", 2, [x, y]),
    ],
)
def test_a_grid_has_no_other_curves(A, B, bound, generic):
    X = PlanarVectorField(A, B)
    cases = X.curve_conditions(bound)
    grid = [dict(zip("ab", pair)) for pair in product([-2, -1, 0, QQ(1) / 2, 1, 2], repeat=2)]
    assert not any(unexplained(X, cases, bound, values, generic) for values in grid)
    assert any(unexplained(X, [], bound, values, generic) for values in grid)
    assert len({tuple(case.equations()) for case in cases}) == len(cases)


@pytest.mark.parametrize(
    ("A", "B", "bound"),
    [
        ("y", "-c*y + a*x*y - x*(1 - x)", 3),
        ("-y", "x + a*x^2 + b*x*y + y*(x^2 + y^2 + c)", 1),
        ("y", "-c*y - sqrt(2)*x*(1 - x)", 3),
        ("x*(1 - x) - a*x*y/(1 + b*x)", "y*(x/(1 + b*x) - 1)", 1),
        ("(x - a + b*y)/(x - 2)", "x + y^2", 1),  # the line x = a cancels at a = 2
        ("l - m*x - b*x*y + g*y", "b*x*y - (m + g + d)*y", 1),
    ],
)
def test_samples_have_their_curves(A, B, bound):
    X = PlanarVectorField(A, B)
    cases = X.curve_conditions(bound)
    assert cases and cases == sorted(cases)
    for case in cases:
        values = case.sample()
        numbers = [QQbar(value) for value in values.values()]
        assert not any(each.change_ring(QQbar)(*numbers) for each in case.equations())
        Y, ring = X.subs(values), PolynomialRing(QQbar, "x, y")
        P, Q = (ring(each.change_ring(QQbar)) for each in Y.components())
        for curve in case.curves():
            F = ring(curve.change_ring(QQbar)(*ring.gens(), *numbers))
            image = P * F.derivative(ring.gen(0)) + Q * F.derivative(ring.gen(1))
            assert F.degree() > 0 and not image.reduce([F])


def test_products_and_powers_are_not_listed():
    assert sentences(*FISHER, 9) == sentences(*FISHER, 3)
    assert sentences("y", "m*(1 - x^2)*y - x", 5) == ["if m = 0: x^2 + y^2 = constant"]


def test_curves_of_high_degree():
    """Each has a resonant point at infinity."""
    found = sentences("x*(1 - b*x - y/2)", "y*(2 + (1 - b)*x - y)", 4)
    assert any(each.startswith("if b = -5/3: 8*x^4 - 8*x^3*y + 2*x^2*y^2") for each in found)
    found = sentences("12*x + 2*y - 18*x^2 + 12*x*y", "30*y + 6*x^2 - 28*x*y + k*y^2", 4)
    assert any(each.startswith("if k = 16: 3*x^4") for each in found)


def test_a_locus_of_high_degree():
    """Each line y = m*x + c gives one point of it, and its nodes have two lines."""
    X = PlanarVectorField("x^2 + a*x*y + y^2 + x + 1", "b*x^2 + x*y + 2*y^2 + 3*y - 1")
    cases = X.curve_conditions(1)
    ring = PolynomialRing(QQ, "m, c, a, b")
    m, c, a, b = ring.gens()
    lines = ring.ideal(
        m * (1 + a * m + m**2) - b - m - 2 * m**2,
        m * (a * c + 2 * m * c + 1) - c - 4 * m * c - 3 * m,
        m * (c**2 + 1) - 2 * c**2 - 3 * c + 1,
    )
    (locus,) = lines.elimination_ideal([m, c]).gens()
    (equation,), (line,) = cases[0].equations(), cases[0].curves()
    assert locus.degree() == 9 and ring.ideal(equation(a, b)) == ring.ideal(locus)
    assert line(0, c, a, b) in lines and line(1, m + c, a, b) in lines
    assert cases[1:] and all(len(case.equations()) > 1 for case in cases[1:])


def test_where_a_curve_vanishes_it_explains_nothing():
    """The line a*x + b*y = 0 is always invariant, but at the origin it is no line."""
    assert sentences("x + b*y^2", "y - a*y^2", 1) == ["if a = 0 and b = 0: x/y = constant"]


def test_a_generic_pencil_leaves_only_its_degenerations():
    assert sentences("y", "a*x + x^2", 4) == []
    assert sentences("a*x + 1", "a*y + 1", 2) == ["if a = 0: x - y = constant"]


def test_a_line_of_equilibria_is_listed_only_outside_the_pencil():
    assert sentences("y*(x - 1) + a", "x*(1 - x)", 2) == [
        "if a = 0: x^2 + y^2 = constant and x - 1 = 0"
    ]
    assert sentences("2*x^2*y", "a - 2*x*y^2", 2)[-1] == "if a = 0: x*y = constant"


def test_denominators():
    assert sentences("1", "x*y + 1/a", 1) == []  # the line y = 0 would need a = infinity
    assert sentences("1", "x*y + (a - 1)/a", 1) == ["if a = 1: y = 0"]
    # At a = 1 the factor x + 1 cancels, and the line is then invariant only if b = 0 too.
    found = sentences("((x + a)*(x + 1 + b*y) + (a - 1)*y^2)/(x + 1)", "x + y^2", 1)
    assert not any(each.startswith("if a = 1: ") for each in found)
    assert "if a = 1 and b = 0: x + 1 = 0" in found


def test_algebraic_coefficients():
    (case,) = PlanarVectorField("1", "x*y + a^2 - sqrt(2)").curve_conditions(1)
    assert str(case) == "if a^2 = sqrt2: y = 0"
    assert QQbar(case.sample()["a"]) == QQbar(2) ** (QQ(1) / 4)
    assert len(sentences("1", "sqrt(2)*x*y + a^2 - 2", 1)) == 2

    assert sentences("1", "x*y + a + 3*I", 1) == ["if a = -3*I: y = 0"]

    field = NumberField(PolynomialRing(QQ, "t")([-2, 0, 0, 1]), "w")  # it has no embedding
    parameters = PolynomialRing(field, "a").fraction_field()
    u, v = PolynomialRing(parameters, "u, v").gens()
    X = PlanarVectorField(u**0, u * v + parameters.gen() ** 3 - 2)
    cases = X.curve_conditions(1)
    assert [case.equations()[0].degree() for case in cases] == [1, 2]
    assert all(X.subs(case.sample()).cofactor("v") is not None for case in cases)


def test_nothing_to_find_and_bad_bounds():
    assert sentences("y", "-x", 3) == sentences(*FISHER, 0) == []
    for bound, error in ((-1, ValueError), (1.5, ValueError), ("2", TypeError), (None, TypeError)):
        with pytest.raises(error, match="degree bound"):
            PlanarVectorField(*FISHER).curve_conditions(bound)


def test_the_exact_check_refuses_wrong_answers():
    X, Y, c = PolynomialRing(QQ, "x, y, c").gens()
    field, one = (Y, c * Y - X), (c**0,)
    for members in ((X**2 + Y**2,), (X**2 + Y**2, c**0)):
        conditions.check(*field, Entry((c,), members, one), Budget(10**6))
        with pytest.raises(ArithmeticError):
            conditions.check(*field, Entry((c - 1,), members, one), Budget(10**6))
    for members in ((c * X + 1,), (c * X + 1, c**0)):
        with pytest.raises(ArithmeticError):
            conditions.check(*field, Entry((c,), members, one), Budget(10**6))


@pytest.mark.parametrize("seed", SEEDS)
def test_cutting_agrees_with_minimal_primes(seed):
    random, ring = Random(seed), PolynomialRing(QQ, "u, v, w")
    u, v, w = ring.gens()
    monomials = [u**2, v**2, w**2, u * v, v * w, u, v, w, u**0]

    def quadric():
        return sum(random.choice([1, -1, 2, -3]) * each for each in random.sample(monomials, 3))

    equations = [quadric() * quadric(), *(quadric() for _ in range(seed % 3))]
    budget, found = Budget(10**10), []
    larger = PolynomialRing(QQ, "s, u0, v0, w0, u, v, w")
    s, *hidden = larger.gens()[:4]
    for stratum in cut(Stratum(), equations, budget):
        point = stratum.carried(dict(enumerate((u**0, u, v, w))), Stratum(), budget)
        scale, *values = (larger(point.get(n, ring(0))(*hidden)) for n in range(4))
        graph = [scale * each - value for each, value in zip(larger.gens()[4:], values)]
        graph += [s * scale - 1, *(each(*hidden) for each in stratum.relations)]
        image = larger.ideal(graph).elimination_ideal([s, *hidden])
        found.append(groebner(ring(each(0, 0, 0, 0, u, v, w)) for each in image.gens()))
    assert set(minimal_primes(equations)) <= set(found)
    assert all(each in ring.ideal(prime) for prime in found for each in equations)


@pytest.mark.parametrize("degree", [3, 9])
def test_cutting_above_a_number_respects_what_must_not_vanish(degree):
    u, v = PolynomialRing(QQ, "u, v").gens()
    minimal, solution = u**degree - u - 1, v * u**2 - u - 3
    equations = [minimal, *(solution * each + minimal for each in (v**2 + u, v**2 + v * u + 5))]
    budget = Budget(10**10)
    (stratum,) = cut(Stratum(), equations, budget)
    assert not stratum.images([minimal, solution], Stratum(), budget)
    assert stratum.images([v], Stratum(), budget)
    assert not list(cut(Stratum(nonzero=(solution,)), equations, budget))


def test_cutting_equations_that_share_a_factor_over_a_number(monkeypatch):
    """Their resultants vanish, and minimal primes can take minutes on the whole system."""
    monkeypatch.delattr(cutting, "minimal_primes")
    t, u, v = PolynomialRing(QQ, "t, u, v").gens()
    minimal, conic = t**3 - t - 1, u**2 + t * v**2 + t**2
    shared = [(t**n * conic).reduce([minimal]) for n in range(4)]
    equations = [minimal, *shared, u**3 + v**3 + t]
    budget = Budget(10**10)
    (stratum,) = cut(Stratum(), equations, budget)
    assert [each.degree() for each in stratum.relations] == [18]
    assert not stratum.images(equations, Stratum(), budget)


def test_cases_are_stored_and_typeset():
    X = PlanarVectorField("y", "-c*y - sqrt(2)*x*(1 - x)")
    cases = X.curve_conditions(3)
    assert cases == X.curve_conditions(4) and len(set(cases)) == 3
    assert cases[0] != PlanarVectorField(*FISHER).curve_conditions(3)[0]
    for case in cases:
        copy = pickle.loads(pickle.dumps(case))
        assert isinstance(copy, ParameterCase) and copy == case and hash(copy) == hash(case)
        assert copy.sample() == case.sample() and latex(copy).startswith(r"\text{if }")
        SageTestSuite(case).run(raise_on_failure=True)


@pytest.fixture
def little_work(monkeypatch):
    monkeypatch.setattr(conditions, "WORK_LIMIT", 10**6)


def test_the_limit_keeps_what_is_complete(little_work):
    X = PlanarVectorField("1", "2*n + 2*x*y + y^2")
    with pytest.raises(Inconclusive, match="limit on work") as caught:
        X.curve_conditions(10**6)
    doubt = pickle.loads(pickle.dumps(caught.value))
    assert doubt.complete_degree > 0 and doubt.proved_degree == 0
    assert doubt.cases and doubt.cases == X.curve_conditions(doubt.complete_degree)


def test_a_bound_out_of_reach_is_given_up_early(little_work):
    X = PlanarVectorField(*FISHER)
    with pytest.raises(Inconclusive, match="lower bound") as caught:
        X.curve_conditions(10**400)
    assert X.curve_conditions(caught.value.complete_degree + 2)


def test_cases_and_doubts_come_back_from_a_pool(little_work):
    X = PlanarVectorField("1", "sqrt(2)*n + 2*x*y + y^2")
    with ProcessPoolExecutor(1, mp_context=get_context("fork")) as pool:
        cases = pool.submit(X.curve_conditions, 1).result()
        doubt = pool.submit(X.curve_conditions, 100).exception()
    assert cases == X.curve_conditions(1)
    assert doubt.cases and doubt.cases == X.curve_conditions(doubt.complete_degree)


def test_an_interrupt_leaves_sage_working_and_no_process(monkeypatch):
    children, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: children.append(fork()) or children[-1])
    X = PlanarVectorField("1 + x^2 + x*y", "a + b*x^2 + 3*y^2")
    with pytest.raises(KeyboardInterrupt):
        Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        X.curve_conditions(12)
    with pytest.raises(ProcessLookupError):
        os.kill(children[0], 0)
    assert len(sentences(*FISHER, 3)) == 3 and PLANE.ideal(x**2 - y, y**2).dimension() == 0


def test_a_worker_that_stalls_dies_or_fails():
    with pytest.raises(Inconclusive, match="one step took more than 0.1 s"):
        apart(lambda: sum(iter(int, 1)), step_seconds=0.1)
    with pytest.raises(Inconclusive, match="died"):
        apart(lambda: os._exit(1))
    with pytest.raises(ZeroDivisionError):
        apart(lambda: 1 / 0)


def test_progress_comes_from_the_worker(monkeypatch):
    terminal = type("Terminal", (io.StringIO,), {"isatty": lambda self: True})()
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr(progress, "_enabled", True)
    with isolated():
        assert apart(lambda: progress.report("counting") or 7) == 7
    assert "counting" in terminal.getvalue()
