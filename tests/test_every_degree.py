"""Proved lists of curves, and answers that hold in every degree."""

from random import Random

import pytest
from planting import (
    ELUSIVE,
    SQRT2,
    R,
    affine_image,
    curve_degrees,
    degree_of,
    divides_a_norm,
    field_of_form,
    projective_image,
    random_polynomial,
    with_curves,
    x,
    y,
)
from sage.arith.misc import factorial
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.misc.persist import dumps, loads

from sage_rfi import (
    Inconclusive,
    InfinitelyManyCurves,
    Obstruction,
    PlanarVectorField,
    vector_fields,
)
from sage_rfi._darboux.divisor_search import search_divisors
from sage_rfi._darboux.known import KnownCurves
from sage_rfi._darboux.local_search import LocalSearch
from sage_rfi._decisions import integrals
from sage_rfi._exact.specialization import Specialization
from sage_rfi._liouvillian import structure
from sage_rfi._liouvillian.kinds import KINDS
from sage_rfi._local import charts, hidden
from sage_rfi._local.cofactor_equations import DEGREE, cofactor_equations
from sage_rfi._runtime.sampling import Sampler


def gauss(n, b, c):
    """Two lines, and the curve P(s) + y P'(s) of degree n, where P = 2F1(-n, b; c; s)."""
    s = "(x + y)"
    B = f"(-{s}*(1 - {s}) - {n}*{b}*y^2 + ({c} - ({b} + 1 - {n})*{s})*y)"
    return PlanarVectorField(f"{s}*(1 - {s}) - {B}", B)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("n", "b", "c"),
    [(10, 37 * 41 * 43 * 47, 1), (10, factorial(100), "1/2"), (12, 59 * 61 * 67 * 71, "c")],
)
def test_curves_that_collapse_at_many_primes(n, b, c, seed):
    assert curve_degrees(gauss(n, b, c), n, seed=seed, proof=bool(seed)) == [1, 1, n]


@pytest.mark.parametrize("seed", range(3))
def test_divisors_never_prove_too_much(seed):
    derivation = gauss(10, 37 * 41 * 43 * 47, 1)._system.derivation
    known = KnownCurves(derivation)
    assert search_divisors(derivation, 10, known, Sampler(seed), False, 10)
    assert sorted(each.degree() for each in known) == [1, 1, 10]


@pytest.mark.parametrize("seed", range(4))
def test_planted_curves_of_high_degree_in_other_coordinates(seed):
    random = Random(seed)
    n, b = random.randint(8, 14), prod(random.sample([17, 19, 23, 29, 31, 37, 41, 43], 5))
    X = affine_image(gauss(n, b, 1), random)
    assert curve_degrees(X, n + 2, proof=True, seed=seed) == [1, 1, n]
    # The line at infinity becomes a third line.
    assert curve_degrees(projective_image(X, random), None, seed=seed) == [1, 1, 1, n]


@pytest.mark.parametrize(
    ("X", "degrees"),
    [
        (vector_fields.van_der_pol(), []),
        (vector_fields.lotka_volterra(), [1, 1]),
        (PlanarVectorField("y", "m*(1 - x^2)*y - x"), []),
        (PlanarVectorField("1", "y^2 + 2x*y + 80"), [41]),
        (PlanarVectorField("1", "(x + y)^3 - 3"), [1, 1, 1]),
        (PlanarVectorField("y^2 - x^3", "1 - x^2*y"), []),
        (PlanarVectorField("x*(x - 1)", "(14x + sqrt(2))*y + 1"), [1, 1, 14]),
        (PlanarVectorField("x - x^2", "a*x*y - y^2 + 9*y"), [1, 1, 1, 9]),
        (PlanarVectorField("(x^2 + y^2)*y", "(x^2 + y^2)*((1 - x^2)*y - x)"), [1, 1]),
    ],
    ids=str,
)
def test_curves_of_every_degree(X, degrees):
    assert curve_degrees(X, None) == degrees


@pytest.mark.parametrize("degree", [2, 3, 5, 8, 10])
def test_a_random_field_has_no_curve(degree):
    random = Random(degree)
    X = PlanarVectorField(*(random_polynomial(random, degree, size=50) for _ in "AB"))
    assert X.darboux_polynomials() == [] == X.darboux_polynomials(30, proof=True)
    assert curve_degrees(projective_image(X, random), None) == [1]


def test_what_is_open_says_what_is_proved():
    with pytest.raises(Inconclusive, match="no rational first integral of degree at most 20010"):
        ELUSIVE.darboux_polynomials()
    with pytest.raises(Inconclusive, match="up to degree 12 there are.* of degrees 1, 1;"):
        gauss(13, 1001, "c").darboux_polynomials()
    with pytest.raises(ValueError, match="needs a degree bound"):
        ELUSIVE.darboux_polynomials(algorithm="deterministic")


@pytest.mark.parametrize(
    ("A", "B", "bound", "degrees"),
    [
        ("15*x*y - 465*y^2", "-x^2 - 17*x*y + 464*y^2 + 1", 19, [1, 1, 16, 16]),
        ("-363*x^2 + 23*x*y + y^2 - x/7 - y", "y^2 - y", 14, [1, 1, 11]),
        ("1", "x*y + 1", 300, []),
        ("x", "1000003*y", 100, [1, 1]),
        ("-3*x + 4*y - 5", "-7*x + 3*y - 2", 1, [1, 1]),
    ],
)
def test_proofs_below_an_integral_or_far_up(A, B, bound, degrees):
    assert curve_degrees(PlanarVectorField(A, B), bound, proof=True) == degrees


@pytest.mark.parametrize("seed", range(8))
def test_planted_curves_satisfy_the_cofactor_equations(seed):
    random = Random(seed)
    ring = R.change_ring(SQRT2) if seed % 4 == 3 else R
    u, v = ring.gens()
    cusp = (v - random.randint(0, 2) * u) ** 2 - u ** random.randint(3, 4) * random.randint(2, 3)
    X = with_curves(random, [cusp if seed % 2 else random_polynomial(random, 2, ring, 3)])
    derivation = X._system.derivation
    equations = cofactor_equations(derivation, True)
    for curve in X.darboux_polynomials(4):
        norm = derivation.plane.ring(curve.norm())
        own = set(equations.vacant([])) - set(equations.vacant([norm]))
        solutions = equations.solutions(own).at_most(DEGREE, norm.degree())
        points = [each for each in solutions.integer_points(100) if all(map(each.get, own))]
        assert derivation.cofactor(norm) in map(equations.cofactor, points)
    assert seed % 2 == 0 or divides_a_norm(cusp, X.darboux_polynomials(4))


def logarithmic(curves, exponents):
    whole = prod(curves)
    return field_of_form(
        *(
            sum(n * f.derivative(v) * (whole // f) for f, n in zip(curves, exponents))
            for v in (x, y)
        )
    )


@pytest.mark.parametrize("seed", range(5))
def test_planted_products_of_powers(seed):
    random = Random(seed)
    curves = [x + random.randint(1, 9), y - x, random_polynomial(random, 2)]
    exponents = [factorial(12) + seed, -(2**31 - 1), 30030]
    X = logarithmic(curves, exponents)
    for Y in (X, affine_image(X, random)):
        F = Y.rational_first_integral(factored=True)
        assert {abs(n) for _, n in F} == set(map(abs, exponents))
        assert not sum(n * Y.cofactor(f) for f, n in F)
        assert Y.obstruction() is None
    with pytest.raises(Inconclusive, match="factored=True"):
        X.rational_first_integral()
    with pytest.raises(InfinitelyManyCurves):
        X.darboux_polynomials()


@pytest.mark.parametrize(
    ("A", "B", "degree"),
    [
        ("x", "1000*y", 1000),
        ("0.137x", "-0.421y", 558),
        ("x + a", "300*y", 300),
        ("x^2 + 1", "130*(y^2 + 1)", 131),
        ("x^2 - a", "70/3*(y^2 - a)", 73),
    ],
)
def test_products_are_multiplied_out(A, B, degree):
    X = PlanarVectorField(A, B)
    F = X.rational_first_integral()
    assert degree_of(F) == degree and X.is_first_integral(F)
    assert X.rational_first_integral(degree - 1) is None


def test_a_composite_product_is_not_returned():
    # With F = x^30 y, the logarithms of F (F - 1)^1000 give an integral too.
    X = logarithmic([x, y, x**30 * y - 1], [30, 1, 1000])
    assert X.rational_first_integral() == x**30 * y


@pytest.mark.parametrize(
    ("A", "B", "part"),
    [
        ("x*(1 - y)", "y*(x - 1)", structure.RATIONAL_PART),
        ("1", "x*y + 1", structure.RATIONAL_PART),
        ("x", "sqrt(2)*y", structure.LOGARITHMS),
        ("x", "a*y + x^2", structure.LOGARITHMS),
        ("x - y", "x + y", structure.LOGARITHMS),
        ("x^2 + 1", "y^2 - 2", structure.RESIDUES),
    ],
)
def test_reasons_from_a_first_integral(A, B, part):
    system = PlanarVectorField(A, B)._system
    evidence = structure.structure_of(system.derivation, Sampler(0)).reason
    reason = Obstruction(system, evidence)
    assert evidence.part == part and reason.verify() and loads(dumps(reason)) == reason
    assert "there is a first integral F with F_y" in str(reason) and latex(reason)
    other = PlanarVectorField(A, f"{B} + x*y^3")._system
    assert not Obstruction(other, evidence).verify()


@pytest.mark.parametrize(
    ("A", "B", "number"),
    [("-y", "x + y^3", 1), ("-y", "x + y^5", 2), ("x + x^3*y", "-2*y", 1), ("-y", "x + x^2", None)],
)
def test_saddle_quantities(A, B, number):
    derivation = affine_image(PlanarVectorField(A, B), Random(0))._system.derivation
    found = [hidden._saddle_flaw(p.A, p.B, p.field) for p in hidden._leaves(derivation)]
    assert {each[1] for each in found if each} == {number} - {None}


def test_tampered_substitutions_fail():
    reason = PlanarVectorField("1", "y^2 + a*x").obstruction()
    system, evidence = reason._system, reason._evidence
    X, Y, Z = evidence.substitution
    changes = [
        {"substitution": (X, Y, Z + 1)},
        {"substitution": (X, X, Z)},
        {"kind": "Jordan block"},
        {"number": 3},
        {"at": Specialization(evidence.at.generator, (0 * evidence.at.generator,))},
    ]
    assert not any(Obstruction(system, evidence._replace(**each)).verify() for each in changes)
    innocent = PlanarVectorField(x, 2 * y)._system
    no_pencil = hidden.NoPencil(Specialization(R.base_ring().one(), ()), True, True)
    assert not Obstruction(innocent, no_pencil).verify()


@pytest.mark.parametrize(
    ("A", "B", "kinds"),
    [
        ("y", "(1 - x^2)*y - x", []),
        ("x*(1 - y)", "y*(x - 1)", KINDS[1:]),
        ("x^2 + 1", "x*y^2 + y + y^2", KINDS[2:]),
        ("y + x^2", "1", KINDS[3:]),
        ("1", "-(9*x^2 + 36*x + 17)*y^3 - 3*x*y^2", KINDS[3:]),
    ],
)
def test_known_poles_exclude_just_the_kinds_that_are_absent(A, B, kinds):
    derivation, sampler = (
        affine_image(PlanarVectorField(A, B), Random(1))._system.derivation,
        Sampler(0),
    )
    poles = integrals._possible_poles(derivation, 24, sampler)
    absent = [integrals._has_no_numerator(derivation, k, 24, poles, sampler) for k in KINDS[1:]]
    assert absent == [kind not in kinds for kind in KINDS[1:]]


@pytest.mark.parametrize(
    ("A", "B", "degrees"),
    [
        ("y^6 - x^7", "1 - x^6*y", []),
        ("x^5*y/2 + 5*y^6 + 3*x", "2*x^7 + y^2/2 + y^7", []),
        ("x*(x^5*y/2 + 5*y^6 + 3*x - 1)", "2*x^7 + y^2/2 + x*y", [1]),
        ("x^3*(3*x^5 + x^2 + 3)", "5*y^7 + sqrt(2)*x^6 - x*y^4 - 3*x^3", [1] * 6),
    ],
)
def test_many_conjugate_singular_points(A, B, degrees):
    X = PlanarVectorField(A, B)
    assert cofactor_equations(X._system.derivation, True)._crowds
    assert curve_degrees(X, None) == degrees


@pytest.mark.parametrize("seed", range(3))
def test_a_crowd_leaves_room_for_a_planted_curve(seed):
    random = Random(seed)
    curve = random_polynomial(random, 3 - seed // 2, R.change_ring(SQRT2) if seed == 2 else R, 4)
    derivation = with_curves(random, [curve], 2)._system.derivation
    equations, known = cofactor_equations(derivation, True), KnownCurves(derivation)
    assert equations._crowds and LocalSearch(equations, known, Sampler(seed)).settle(None)
    assert list(known) == [derivation.plane.primitive(derivation.plane.ring(curve))]


@pytest.mark.parametrize(
    ("weight", "is_crowd"), [(y + 3, True), (x**2 - x - 3, True), (x**2 + x - 3, False)]
)
def test_points_on_invariant_vertical_lines(monkeypatch, weight, is_crowd):
    """The planted cubic crosses them at points with the eigenvalue ratio 2 x / weight."""
    monkeypatch.setattr(charts, "_is_small", lambda k, factor: k.degree() == 1 or len(factor) <= 2)
    lines, curve = x**2 - 3, y**3 + x * y + x**2 + 2
    X = PlanarVectorField(lines * curve.derivative(y), weight * curve - lines * curve.derivative(x))
    derivation = X._system.derivation
    equations, known = cofactor_equations(derivation, True), KnownCurves(derivation)
    assert bool(equations and equations._crowds) == is_crowd
    if is_crowd:
        assert LocalSearch(equations, known, Sampler(0)).settle(None)
        assert set(known) == {lines, curve}


def test_an_open_list_counts_the_common_factor():
    X = PlanarVectorField(*(each * (x**2 + y**3 + 7) for each in gauss(400, 2**7, 1).components()))
    with pytest.raises(Inconclusive, match="degrees 1, 1, 3;"):
        X.darboux_polynomials()


@pytest.mark.parametrize(
    ("A", "B", "degrees"), [("y", "x^130 + x*y", []), ("x^70", "y + x", [1]), ("y", "x^61 + y", [])]
)
def test_low_bounds_on_fields_of_high_degree(A, B, degrees):
    assert curve_degrees(PlanarVectorField(A, B), 3, seed=15) == degrees


def test_a_saddle_node_of_very_high_multiplicity():
    assert curve_degrees(PlanarVectorField("x^70", "y + x"), 9, proof=True) == [1]
    assert curve_degrees(PlanarVectorField("x^70", "y - x^2 + 2*x^71"), 9, proof=True) == [1, 2]


@pytest.mark.parametrize("n", [2**31, 2**32 + 3])
def test_exponents_past_those_of_singular(n):
    with pytest.raises(Inconclusive, match="factored=True"):
        PlanarVectorField(x, n * y).rational_first_integral()


def test_conjugate_factors_are_not_multiplied_out():
    F = PlanarVectorField(1 + x**2, 200 * (1 + y**2)).rational_first_integral(factored=True)
    assert sorted(n for _, n in F) == [-200, -1, 1, 200]


def test_conjugate_members_of_a_pencil_of_cubics():
    P, Q = y**2 - x**3, R(1) + x
    hamiltonian = [P.derivative(v) * Q - P * Q.derivative(v) for v in (x, y)]
    X = field_of_form(*(h + (P**2 - 2 * Q**2) * w for h, w in zip(hamiltonian, (y, -x))))
    assert divides_a_norm(P**2 - 2 * Q**2, X.darboux_polynomials(3, proof=True))
