"""Phase portraits show the right things in the right places, and refusals name their cause."""

import pickle
import random
import subprocess
import sys

import numpy as np
import pytest

from sage_rfi import PlanarVectorField, vector_fields
from sage_rfi._plotting.drawing import (
    CYCLES,
    LEVEL_CURVE,
    NULLCLINES,
    ORBIT,
    POLES,
    SEPARATRIX,
    SINGULAR_CURVE,
    STREAMLINE,
    Arrowheads,
)
from sage_rfi._symbolic.inert_integral import inert_integral

# isort: split
from matplotlib.image import imread
from sage.functions.log import log
from sage.functions.trig import sin
from sage.plot.line import Line
from sage.plot.point import Point
from sage.rings.number_field.number_field import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR
from scipy.special import erf

x, y = SR.var("x, y")
ROTATION = PlanarVectorField("-y", "x")
PREDATION = PlanarVectorField("x*(1 - y)", "y*(x - 1)")
SQUARE = (-2, 2), (-2, 2)


def bare(field, *ranges, **options):
    hidden = {"streamlines": False, "separatrices": False, "limit_cycles": False}
    return field.plot(*ranges, **(hidden | options))


def markers(picture):
    points = [p for each in picture if isinstance(each, Point) for p in zip(each.xdata, each.ydata)]
    return np.array(sorted(points))


def lines(picture, style=None):
    return [
        np.array([each.xdata, each.ydata])
        for each in picture
        if isinstance(each, Line) and (not style or each.options()["rgbcolor"] == style.color)
    ]


def legend(picture, primitive=Line):
    labels = (each.options().get("legend_label") for each in picture if isinstance(each, primitive))
    return list(filter(None, labels))


def window(picture):
    return [picture.get_minmax_data()[key] for key in ("xmin", "xmax", "ymin", "ymax")]


@pytest.mark.parametrize(
    ("A", "B", "expected"),
    [
        ("x*(1 - y)", "y*(x - 1)", [(0, 0), (1, 1)]),
        ("x^2 - 2", "y - x", [(-(2**0.5), -(2**0.5)), (2**0.5, 2**0.5)]),
        ("(x - 1)^3", "(y + 2)^4", [(1, -2)]),
        ("x - sqrt(2)", "y^3 - 2", [(2**0.5, 2 ** (1 / 3))]),
        ("(x^2 + y^2)*(x - 1)", "(x^2 + y^2)*y", [(0, 0), (1, 0)]),
        ("10^400*(x - 1) + y", "10^400*(y - 2) + x^2", [(1, 2)]),
        ("x - 10^9", "y", [(1e9, 0)]),
        ("x^41 + y^40 - 2", "y^41 - x^39", [(1, 1)]),
    ],
)
def test_singular_points_are_marked_well_inside(A, B, expected):
    picture = bare(PlanarVectorField(A, B))
    assert markers(picture) == pytest.approx(np.array(expected))
    left, right, bottom, top = window(picture)
    for a, b in expected:
        assert 0.1 < (a - left) / (right - left) < 0.9 and 0.1 < (b - bottom) / (top - bottom) < 0.9


def test_real_algebraic_coefficients():
    t = QQ["t"].gen()
    abstract, negative = (
        NumberField(t**2 - 2, "a"),
        NumberField(t**2 - 2, "a", embedding=-AA(2).sqrt()),
    )
    roots = AA(2).sqrt(), QQbar(2).sqrt(), abstract.gen(), -negative.gen()
    for root in roots:
        u, v = root.parent()["x, y"].gens()
        picture = bare(PlanarVectorField(u - root, -v), curves=1)
        assert markers(picture) == pytest.approx(np.array([(2**0.5, 0)]))
        assert len(legend(picture)) == 2


def test_a_common_factor_is_a_curve_of_singular_points():
    picture = bare(PlanarVectorField("(x^2 + y^2 - 25)^2", "x*(x^2 + y^2 - 25)^2"))
    (circle,) = lines(picture, SINGULAR_CURVE)
    assert np.hypot(*circle) == pytest.approx(5, abs=1e-4)
    assert legend(picture) == ["singular points"]


def test_ranges_and_labels():
    picture = bare(PlanarVectorField("p", "-q", variables="q, p"), (SR.var("q"), 1, 3), (-1, 2))
    assert window(picture) == pytest.approx([1, 3, -1, 2])
    assert picture._extra_kwds["axes_labels"] == ["$q$", "$p$"]
    assert picture.aspect_ratio() == 1
    assert not len(markers(picture))
    assert window(bare(PREDATION, yrange=(0, 4)))[2:] == pytest.approx([0, 4])
    assert not len(markers(bare(PREDATION, singular_points=False)))


def test_streamlines_are_evenly_spaced_orbits_with_arrows():
    picture = ROTATION.plot(*SQUARE)
    radii = [np.hypot(*orbit) for orbit in lines(picture, STREAMLINE)]
    assert max(map(np.ptp, radii)) < 0.02
    gaps = np.diff(sorted(each.mean() for each in radii if each.mean() < 1.9))
    assert len(gaps) > 8 and gaps.max() < 1.2 * gaps.min()
    (heads,) = (each for each in picture if isinstance(each, Arrowheads))
    (a, b), (da, db) = heads.points, heads.vectors
    assert len(a) > 20 and (a * db - b * da > 0).all()
    assert len(lines(ROTATION.plot(*SQUARE, density=0.5))) < 0.7 * len(radii)


def test_the_limit_cycle_is_whole_and_in_the_legend():
    picture = bare(vector_fields.filiptsov(), curves=True)
    (label,) = legend(picture)
    assert "33 x^{4}" in label
    ((a, b),) = (path for path in lines(picture) if (path[:, 0] == path[:, -1]).all())
    terms = np.array([33 * a**4, 660 * a**2 * b, -6600 * a * b**2, 4000 * b**3, 3300 * b**2])
    assert (abs(terms.sum(axis=0)) < 1e-3 * abs(terms).max(axis=0)).all()


def test_all_real_conjugates_and_no_complex_ones():
    X = PlanarVectorField("1", "(y^2 - 2)*(y^2 + 1)")
    found = X.darboux_polynomials(1)
    for curves in (1, found, [each.polynomial() for each in found], "y^2 - 2"):
        picture = bare(X, curves=curves)
        heights = sorted(path[1].mean() for path in lines(picture))
        assert heights == pytest.approx([-(2**0.5), 2**0.5], abs=1e-4)
        assert legend(picture) == ["$y^{2} - 2 = 0$"]


def test_distant_long_and_irrational_curves():
    picture = bare(ROTATION, curves=["x - 50", "y - sqrt(3)", "(x + y + 1)^7 - x"])
    assert window(picture)[1] > 50
    assert len({each.options()["rgbcolor"] for each in picture if isinstance(each, Line)}) == 3
    assert legend(picture)[2].endswith(r"\cdots = 0$ (degree 7)")


def test_a_pencil_shows_its_remarkable_curves():
    picture = bare(PlanarVectorField("x", "y^2 - 1"), curves=True)
    assert sorted(legend(picture)) == ["$x = 0$", "$y + 1 = 0$", "$y - 1 = 0$"]


@pytest.mark.parametrize("F", [True, PREDATION.first_integral(), x + y - log(x) - log(y)])
def test_level_curves_of_logarithms_reach_all_quadrants(F):
    paths = lines(bare(PREDATION, first_integral=F), LEVEL_CURVE)
    assert len({tuple(np.sign(path[:, 0])) for path in paths}) == 4
    for a, b in paths:
        assert np.std(a + b - np.log(abs(a * b))) < 0.01


def test_chosen_levels_avoid_poles_and_cuts():
    for F in ("y/x", y / x):
        for a, b in lines(bare(PlanarVectorField("x", "y"), first_integral=F, levels=[2])):
            assert b == pytest.approx(2 * a, abs=0.02)
    focus = PlanarVectorField("x - y", "x + y")
    F = log(x**2 + y**2) - 2 * (y / x).arctan()
    paths = lines(bare(focus, *SQUARE, first_integral=F, levels=[0]))
    assert len(paths) == 2
    for a, b in paths:
        assert abs(np.log(a**2 + b**2) - 2 * np.arctan(b / a)).max() < 0.01


def test_a_multiple_level_curve_of_a_factorization():
    X = PlanarVectorField("x", "2*y")
    F = X.simplify_first_integral("y/x^2")
    assert lines(bare(X, first_integral=F))
    ((a, _),) = lines(bare(X, first_integral="x^2/y", levels=[0]))
    assert abs(a).max() < 1e-4


def test_level_curves_of_a_quadrature():
    X, t = PlanarVectorField("1", "x*y + 1"), SR.var("t")
    F = y * (-(x**2) / 2).exp() - inert_integral((-(t**2) / 2).exp(), t, 0, x)
    ((a, b),) = lines(bare(X, (-1, 1), (-3, 3), first_integral=F, levels=[0]))
    assert b == pytest.approx(np.exp(a**2 / 2) * (np.pi / 2) ** 0.5 * erf(a / 2**0.5), abs=0.02)
    assert len(lines(bare(X, first_integral=True), LEVEL_CURVE)) > 8


@pytest.mark.parametrize(
    ("field", "options", "message"),
    [
        (vector_fields.lotka_volterra(), {}, "substitute values for a, b, c, d"),
        (PlanarVectorField("x", "I*y"), {}, "real coefficients"),
        (ROTATION, {"xrange": (1, 1)}, "smaller to a larger"),
        (ROTATION, {"xrange": 3}, r"must be \(a, b\)"),
        (ROTATION, {"xrange": (y, 0, 1)}, "range of x"),
        (ROTATION, {"yrange": (0, float("inf"))}, "finite real"),
        (ROTATION, {"yrange": (0, x)}, "finite real"),
        (ROTATION, {"orbits": [1, 2, 3]}, "list of points"),
        (ROTATION, {"orbits": [(1, x)]}, "finite real"),
        (ROTATION, {"density": 0}, "density"),
        (ROTATION, {"levels": -1}, "levels"),
        (ROTATION, {"curves": -1}, "degree bound"),
        (ROTATION, {"curves": ["1/x"]}, "non-constant polynomial"),
        (ROTATION, {"first_integral": "x"}, "not a first integral"),
        (ROTATION, {"first_integral": sin(x)}, "not a first integral"),
        (ROTATION, {"first_integral": SR.var("k") * sin(x)}, "substitute a value for k"),
        (vector_fields.van_der_pol(), {"first_integral": True}, "no first integral"),
        (PlanarVectorField("1", "x + y^2"), {"first_integral": True}, "Riccati"),
    ],
)
def test_refusals(field, options, message):
    with pytest.raises(ValueError, match=message):
        field.plot(**options)


def test_unknown_option():
    with pytest.raises(TypeError, match="unknown option 'colour'"):
        ROTATION.plot(colour="red")


def test_rendering_leaves_random_states_alone(tmp_path):
    before = random.getstate(), pickle.dumps(np.random.get_state())
    picture = vector_fields.abel().plot(curves=4, first_integral=True, title="Abel", dpi=60)
    assert before == (random.getstate(), pickle.dumps(np.random.get_state()))
    pickle.loads(pickle.dumps(picture)).save(str(tmp_path / "abel.png"))
    pixels = imread(tmp_path / "abel.png")[..., :3]
    assert (abs(pixels - (0, 0.62, 0.45)).max(axis=2) < 0.1).sum() > 50  # the second curve's green


def test_importing_the_package_does_not_import_the_plotting():
    check = "import sys, sage_rfi; sys.exit('sage_rfi._plotting' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True, timeout=60)


def test_directions_are_those_of_the_field_as_given():
    picture = PlanarVectorField("1/(1-x)", "-y").plot((-2, 0.9), (-1, 1))
    assert all(path[0, 0] < path[0, -1] for path in lines(picture, STREAMLINE))


def test_a_point_of_a_pole_is_no_equilibrium():
    X = PlanarVectorField("x*(1 - x/3) - 3*x*y/(1 + x)", "-y + 3*x*y/(1 + x)")
    assert np.allclose(markers(bare(X, (-2, 4), (-1, 2))), [(0, 0), (0.5, 5 / 12), (3, 0)])


def test_kinds_have_their_own_whole_marks():
    picture = bare(PlanarVectorField("x*(3 - x - 2y)", "y*(2 - x - y)"), (0, 3), (0, 2))
    assert legend(picture, Point) == ["stable node", "unstable node", "saddle"]
    dots = [each for each in picture.matplotlib().axes[0].collections if each.get_label()[0] != "_"]
    assert len(markers(picture)) == 4 and [each.get_clip_on() for each in dots] == [False] * 3
    assert legend(bare(PREDATION), Point) == ["center", "saddle"]


def test_floats_classify_only_what_is_clear():
    X = PlanarVectorField("(x - 1)*(x^40 + y^40 + 1)*x^2 + y^41", "-y + y^41*x^2")
    assert legend(bare(X, (-0.5, 1.5), (-0.1, 0.1)), Point) == ["saddle", "not classified"]


def test_a_multiple_zero_in_floats_is_no_node():
    f, g = "(1 + x^22 + 3*y^22)", "(2 + 5*x^22 + y^22 + x^2*y^2)"
    X = PlanarVectorField(f"(x^2 - (y - 1)^2)*{f}", f"2*x*(y - 1)*{g}")
    assert legend(bare(X, *SQUARE), Point) == ["not classified"]


def test_simple_points_of_a_field_of_high_degree_are_exact():
    X = PlanarVectorField("-y*(1 + x^8 + 3*y^8)", "x*(2 + 5*x^8 + y^8)")
    assert legend(bare(X), Point) == ["center"]


def test_separatrices_lie_on_the_level_of_the_saddle():
    loops = lines(bare(PlanarVectorField("y", "x - x^3"), separatrices=True), SEPARATRIX)
    assert sorted(a[abs(a).argmax()] for a, _ in loops) == pytest.approx([-(2**0.5), 2**0.5], 1e-3)
    for a, b in loops:
        assert abs(2 * b**2 - 2 * a**2 + a**4).max() < 1e-4
    assert len(lines(bare(PlanarVectorField("x^2", "-y"), separatrices=True), SEPARATRIX)) == 3


def test_limit_cycles_are_found_and_framed():
    picture = bare(PlanarVectorField("y", "5*(1 - x^2)*y - x"), limit_cycles=True)
    ((a, b),) = lines(picture, CYCLES[True])
    assert a.max() == pytest.approx(2.0215, abs=1e-3) and 7 < b.max() < window(picture)[3]
    growth = "(x^2 + y^2 - 1)*(4 - x^2 - y^2)/10"
    picture = bare(PlanarVectorField(f"-y + x*{growth}", f"x + y*{growth}"), limit_cycles=True)
    assert legend(picture) == ["stable limit cycle", "unstable limit cycle"]
    for path, radius in zip(lines(picture), (2, 1), strict=True):
        assert np.hypot(*path) == pytest.approx(radius, abs=1e-4)
    X = PlanarVectorField("x*(1 - x/3) - 3*x*y/(1 + x)", "-y + 3*x*y/(1 + x)")
    assert legend(bare(X, (-2, 4), (-1, 2), limit_cycles=True)) == ["stable limit cycle", "poles"]


@pytest.mark.parametrize("field", [("x*(1 - y)", "y*(x - 1)"), ("-y + x^2", "x")])
def test_the_orbits_of_a_center_are_no_limit_cycles(field):
    assert not lines(bare(PlanarVectorField(*field), limit_cycles=True))


def test_nullclines_and_chosen_orbits():
    assert not lines(bare(ROTATION, orbits=(0, 0)))
    picture = bare(PlanarVectorField("y - x^2", "1 - x"), *SQUARE, nullclines=True)
    ((a, b),), ((c, _),) = (lines(picture, style) for style in NULLCLINES)
    assert b == pytest.approx(a**2, abs=0.03) and c == pytest.approx(1, abs=1e-4)
    picture = bare(ROTATION, orbits=[(0, 5), (1, 0)])
    radii = [np.hypot(*path) for path in lines(picture, ORBIT)]
    assert max(map(np.ptp, radii)) < 0.01 and {round(each.mean(), 2) for each in radii} == {1, 5}
    assert window(picture)[3] > 5


@pytest.mark.parametrize("A", ["1/(x - 1)", "1/(x - 1)^2"])
def test_no_orbit_crosses_a_pole(A):
    picture = PlanarVectorField(A, f"y*{A}").plot(*SQUARE, orbits=[(0, 0.5), (1, 1)])
    ((a, _),) = lines(picture, POLES)
    assert a == pytest.approx(1, abs=1e-4)
    orbits = lines(picture, STREAMLINE) + lines(picture, ORBIT)
    assert len(orbits) > 10 and all(a.max() <= 1 or a.min() >= 1 for a, _ in orbits)
