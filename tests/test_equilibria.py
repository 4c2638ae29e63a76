"""Kinds of equilibria, against known cases, changes of coordinates and numerical integration."""

import pickle
from random import Random

import numpy as np
import pytest
from planting import R, x, y
from sage.misc.latex import latex
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from scipy.integrate import solve_ivp

from sage_rfi import Inconclusive, PlanarVectorField


def kinds(A, B, **options):
    return [point.kind() for point in PlanarVectorField(A, B).singular_points(**options)]


def kind_at(A, B, coordinates):
    points = PlanarVectorField(A, B).singular_points()
    (kind,) = (point.kind() for point in points if point.coordinates() == coordinates)
    return kind


def moved(A, B, random):
    """The field in random affine coordinates, and the place of the old origin in them."""
    a, b, c, d = 0, 0, 0, 0
    while a * d == b * c:
        a, b, c, d = (random.randint(-3, 3) for _ in range(4))
    x0, y0 = random.randint(-2, 2), random.randint(-2, 2)
    old = a * (x - x0) + b * (y - y0), c * (x - x0) + d * (y - y0)
    P, Q = R(A)(*old), R(B)(*old)
    return (d * P - b * Q) / (a * d - b * c), (a * Q - c * P) / (a * d - b * c), (x0, y0)


F = x**2 + x**3
AT_THE_ORIGIN = [
    (x, -y + x**2, "saddle"),
    (-x + y, -y, "stable node"),
    (x - y, x + y, "unstable focus"),
    (x**2, -y, "saddle-node"),
    (-(x**3), -y, "stable node"),
    (x**3, -y, "saddle"),
    (x * y, -y - x**2, "stable node"),  # the center manifold decides, not the axis
    (x * y - x**3 - x**5, -y + x**2, "stable node"),
    (x * y - x**3 + x**5, -y + x**2, "saddle"),
    (y, x**2, "degenerate"),
    (x**2 - y**2, 2 * x * y, "degenerate"),
    (-y, x - y**3, "stable focus"),
    (-y + x**2 + x**9, x, "unstable focus"),
    (-y + x**2, x - 2 * x * y, "center"),
    (-y + x * y, x + x**2 + 3 * y**2, "center"),
    (-y - x**2 + 3 * x * y + y**2, x + x**2 + 5 * x * y - y**2, "center"),
    (-y - 3 * x**2 + 2 * x * y + y**2, x + x**2 - 4 * x * y - y**2, "center"),
]


@pytest.mark.parametrize(("A", "B", "kind"), AT_THE_ORIGIN)
def test_kinds_survive_changes_of_coordinates_and_flip_with_time(A, B, kind):
    reverse = kind[2:] if kind.startswith("un") else "un" * kind.startswith("stable") + kind
    assert kind_at(A, B, (0, 0)) == kind
    P, Q, origin = moved(A, B, Random(str(A)))
    assert kind_at(P, Q, origin) == kind
    assert kind_at(-P, -Q, origin) == reverse
    assert kind_at(A * (x - 5), B * (x - 5), (0, 0)) == reverse
    assert kind_at(A / (y - 7), B / (y - 7), (0, 0)) == reverse


@pytest.mark.parametrize(
    ("A", "B", "reason"),
    [
        (y, 2 - x**2, "Hamiltonian"),
        (y + y**2, (2 - x**2) * (1 + x + y**2) * (1 + y), "reversible"),
        (y - F - F**2, -F.derivative(x), "Lienard symmetry"),
        (
            -y + x**3 * y**2 - x**5 / 3 + x**4 * y,
            x + x**2 * y**3 - x**4 * y / 3 + x**3 * y**2,
            "integ",
        ),
    ],
)
def test_centers_name_their_reason(A, B, reason):
    points = PlanarVectorField(A, B).singular_points()
    assert any(point.kind() == "center" and reason in str(point) for point in points)


def test_a_singular_integrating_factor_does_not_make_a_center():
    square = x**2 + y**2
    (point,) = PlanarVectorField(-y + x * square**5, x + y * square**5).singular_points()
    assert str(point) == "unstable focus at (0, 0) (weak focus of order 5)"


def test_a_center_without_a_known_proof_stays_open():
    # A reversible field in coordinates in which no reflection is linear.
    u, v = x + y**2, y + (x + y**2) ** 2
    A, B = -v + u**2 + v**2, u + u * v * u**2
    P, Q = A * v.derivative(y) - B * u.derivative(y), B * u.derivative(x) - A * v.derivative(x)
    (point,) = (p for p in PlanarVectorField(P, Q).singular_points() if p.coordinates() == (0, 0))
    assert point.kind() == "center or focus" and "focal values vanish" in str(point)


@pytest.mark.parametrize("seed", range(8))
def test_kinds_agree_with_numerical_integration(seed):
    random = Random(seed)
    monomials = [x**i * y**j for i in range(4) for j in range(4 - i)]
    A, B = (sum(random.randint(-4, 4) * each for each in monomials) for _ in range(2))
    terms = [[(*key, float(c)) for key, c in each.dict().items()] for each in (A, B)]
    points = PlanarVectorField(A, B).singular_points()
    assert points
    for point in points:
        z, h = np.array(point.coordinates(), dtype=float), 1e-6
        eigenvalues = np.array([complex(each) for each in point.eigenvalues()], dtype=complex)
        time = 1 / abs(eigenvalues).max()

        def velocity(_, state):
            return [sum(c * state[0] ** i * state[1] ** j for i, j, c in each) for each in terms]

        assert abs(np.array(velocity(0, z), dtype=float)).max() < 1e-6
        starts = z + h * np.eye(2, dtype=float)
        ends = [solve_ivp(velocity, (0, time), s, rtol=1e-12, atol=1e-14).y[:, -1] for s in starts]
        multipliers = np.linalg.eigvals((np.array(ends, dtype=float) - z) / h)
        assert np.sort_complex(multipliers) == pytest.approx(np.exp(time * eigenvalues), abs=1e-3)
        shape = "focus" if multipliers.imag.any() else "node"
        growing = int((abs(multipliers) > 1).sum())
        assert point.kind() == [f"stable {shape}", "saddle", f"unstable {shape}"][growing]


def test_the_embedding_of_the_coefficients_counts():
    t = QQ["t"].gen()
    for root, expected in ((AA(2).sqrt(), ["saddle", "unstable node"]), (-AA(2).sqrt(), [])):
        field = NumberField(t**2 - 2, "a", embedding=root)
        for number in (field.gen(), root, QQbar(root)):
            u, v = number.parent()["x, y"].gens()
            assert kinds(u**2 - number, v) == expected
    u, v = QuadraticField(-1)["x, y"].gens()
    assert kinds(u, -v) == ["saddle"]
    with pytest.raises(ValueError, match="real coefficients"):
        kinds("x", "I*y")


def test_curves_of_equilibria_and_lone_points_of_curves():
    def found(factor):
        points = PlanarVectorField(factor * (x - 3), factor * y).singular_points()
        for point in points:
            assert point.coordinates() == (3, 0) or factor(*point.coordinates()) == 0
        return [point.curve() or point.coordinates() for point in points]

    assert found(x**2 + y**2 + 1) == [(3, 0)]
    assert found(x**2 + y**4) == [(0, 0), (3, 0)]
    assert found((y - x**2) ** 2 + x**6) == [(0, 0), (3, 0)]
    assert found(y) == [y]
    assert found((x - 1) ** 2) == [(3, 0), x - 1]
    assert found(x**3 - x**2 - y**2) == [(0, 0), (3, 0), x**3 - x**2 - y**2]
    for curve in (2 * x**6 - (y - x**2) ** 2, (10 * x - 505) ** 2 + 100 * y**2 - 1):
        isolated, equation = found(curve)
        assert isolated == (3, 0) and equation.divides(curve)


def test_poles_are_no_equilibria_and_scale_the_eigenvalues():
    X = PlanarVectorField("x*(1 - x/3) - 3*x*y/(1 + x)", "-y + 3*x*y/(1 + x)")
    points = X.singular_points()
    assert [point.coordinates() for point in points] == [(0, 0), (0.5, QQ((5, 12))), (3, 0)]
    assert points[2].eigenvalues() == (-1, 1.25)


def test_points_at_infinity():
    assert kinds(-y, x, at_infinity=True) == ["center"]
    far = PlanarVectorField(x, 2 * y).singular_points(at_infinity=True)[1:]
    assert [(p.coordinates(), p.kind()) for p in far] == [
        ((0, 1, 0), "stable node"),
        ((1, 0, 0), "saddle"),
    ]
    assert kinds(-x, -2 * y, at_infinity=True)[1] == "unstable node"
    assert (
        str(PlanarVectorField(x, y).singular_points(True)[1]) == "curve of equilibria at infinity"
    )


@pytest.mark.parametrize("seed", range(6))
def test_indices_on_the_sphere_add_up(seed):
    random = Random(seed)
    monomials = [x**i * y**j for i in range(5) for j in range(2 + seed % 3 - i + 1)]
    A, B = (sum(random.randint(-20, 20) * each for each in monomials) for _ in range(2))
    assert sum(-1 if kind == "saddle" else 1 for kind in kinds(A, B, at_infinity=True)) == 1


@pytest.mark.parametrize(
    ("A", "B", "expected"),
    [
        ("x*(a - b*y)", "y*(c*x - d)", [None, None]),
        ("y", "-x - a*y + x^3", [None, "saddle", "saddle"]),
        ("y", "-x + a*x^2", ["center", "saddle"]),
        ("-y - (a^2 - a*b + b^2)*x^3", "x", ["stable focus"]),
        ("-y - (a^2 - 3*a*b + b^2)*x^3", "x", [None]),
        ("a - x^2", "-y", ["stable node", "saddle"]),
        ("a^2 + 1 + x^2", "y", []),
        ("a^2 + 1 + x^4", "y", []),
        ("y", "a - x^2 + y^3", ["unstable focus", "saddle"]),
        ("-y", "x^2 - a^2 - 1 - y^3", ["stable focus", "saddle"]),
        ("a*x^2", "-y", ["saddle-node"]),
        ("a*x^3", "-y", [None]),
        ("x*(y - a)", "(a - y)*y", ["saddle", "degenerate"]),
    ],
)
def test_kinds_with_parameters_hold_for_all_values(A, B, expected):
    X = PlanarVectorField(A, B)
    points = X.singular_points()
    assert [point.kind() for point in points] == expected
    for values in ((4, 3, 2, 5), (-9, 2, 5, -3)):
        special = X.subs(dict(zip(X.base_ring().variable_names(), values))).singular_points()
        everywhere = {p.kind() for p in points if p.kind() and "is real" not in str(p)}
        assert everywhere <= {point.kind() for point in special}


@pytest.mark.parametrize(
    ("factor", "expected"),
    [
        ("x^2 + x + 1", []),
        ("(y - a)^2 + 1", []),
        ("(x - a^2)^2 + y^2", ["degenerate point at (a^2, 0)"]),
        ("(x^2 + y^2)*(x^4 + a^2*y^2)", ["degenerate point at (0, 0)"]),
        ("(x^2 + y^2)*(x - a*y)", ["curve of equilibria x + (-a)*y = 0"]),
        ("(x^2 + y^2)/(x - a*y)", []),
    ],
)
def test_a_curve_with_parameters_needs_real_branches(factor, expected):
    points = PlanarVectorField(f"a*({factor})", factor, variables="x, y").singular_points()
    assert list(map(str, points)) == expected


def test_a_pole_at_infinity_has_no_eigenvalues():
    for scale in ("3", "a"):
        X = PlanarVectorField(f"x/(x - {scale})", f"2*y/(x - {scale})")
        _, pole, saddle = X.singular_points(at_infinity=True)
        assert pole.eigenvalues() is None and saddle.eigenvalues() == (-1, 1)


def test_close_points_come_from_left_to_right():
    points = PlanarVectorField((x**2 - 2) * (x**2 - 2 - QQ(10) ** -50), -y).singular_points()
    assert [point.kind() for point in points] == ["stable node", "saddle"] * 2


@pytest.mark.parametrize("root", [AA(2).sqrt(), -AA(2).sqrt()])
def test_conjugate_weak_foci_follow_the_sign_of_time(root):
    """Each is a copy of the stable focus (-v - u^3, u), with time scaled by 2 x ``scale``."""
    field = NumberField(QQ["t"]([-2, 0, 1]), "g", embedding=root)
    X, Y = field["x, y"].gens()
    u, scale = X**2 - 3, (X + 2) / (2 * X + 3 * field.gen())
    points = PlanarVectorField(scale * (-Y - u**3), scale * 2 * X * u).singular_points()
    foci = [point for point in points if point.coordinates()[0] ** 2 == 3]
    assert len(foci) == 2
    for point in foci:
        x0 = point.coordinates()[0]
        assert point.kind() == "un" * bool(x0 / (2 * x0 + 3 * root) < 0) + "stable focus"


def test_eigenvalues_with_parameters():
    X = PlanarVectorField("x*(a - b*y)", "y*(c*x - d)")
    (a, b, c, d), (origin, inner) = X.base_ring().gens(), X.singular_points()
    assert origin.eigenvalues() == (a, -d) and inner.coordinates() == (d / c, a / b)
    assert [each.subs(a=-2, d=8) for each in inner.eigenvalues()] == [-4, 4]


def test_results_are_stored_and_typeset():
    fields = ("x^2 - 2", "y^3 - x"), ("a - x^2", "x*y - 1"), ("x*(x + y)", "y*(x + y)")
    for field in fields:
        points = PlanarVectorField(*field).singular_points(at_infinity=True)
        copies = pickle.loads(pickle.dumps(points))
        assert copies == points and str(copies) == str(points) and points[0] != points[1]
        assert set(copies) == set(points) and all(r"\text" in latex(each) for each in points)


def test_points_in_a_large_field_print_and_compare():
    A, B = x**5 - 3 * x * y**3 + y**4 - 1, y**5 + 2 * x**3 * y - x**2 + y - 3
    points = PlanarVectorField(A, B).singular_points()
    assert points and pickle.loads(pickle.dumps(points)) == points
    for point in points:
        a, b = (each.n(200) for each in point.coordinates())
        assert abs(A(a, b)) + abs(B(a, b)) < 1e-50 and f"{float(a):.15f}"[:12] in str(point)


def test_points_of_too_high_a_degree_are_inconclusive():
    with pytest.raises(Inconclusive, match="too high a degree"):
        kinds(x**15 + 9 * y**14 * x - 3, y**15 - 7 * x**13 * y + x - 1)
