"""Text from other systems and from print is read as its writer meant it, or doubted, or refused."""

import warnings

import pytest

from sage_rfi import PlanarVectorField

ode = PlanarVectorField.from_ode
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def shown(field):
    """The variables, the components and the denominator, in a form that no reader produced."""
    parts = (*field.variables(), *field.components(), field._denominator)
    return "{}, {}: {}, {} / {}".format(*parts)


EQUATIONS = {
    "x, y: 1, y^2 / 1": [
        "y'[x] == y[x]^2",
        "{y'[x] == y[x]^2}",
        "Derivative[1][y][x] == y[x]^2",
        "D[y[x], x] == y[x] y[x]",
        "D[y[x], {x, 1}] == Sqrt[4] y[x]^2/2",
        "D(y(x), x) = y(x)^2",
        "D(y)(x) = y(x)^2",
        "(D(y))(x) = y(x)^2",
        "ode := diff(y(x), x) = y(x)^2;",
        "eqn = diff(y, x) == y.^2",
        "Eq(Derivative(y(x), x), y(x)**2)",
        "y'(x) = y^2(x)",
        "y' (x) = y (x)^2",
        "dy/dx (x) = y²(x)",
        "y' = y^(2)",
        "y' = y^2.",
        "d/dx y = y^2",
        "d/dx y(x) * 1 = y(x)^2",
        "d^1y/dx = y^2",
        "y^{(1)} = y^{2}",
        r"\frac{dy}{dx} = y^{2}",
        r"$\dfrac{\mathrm{d}y}{\mathrm{d}x} = y \cdot y$",
        r"\[ \frac{d}{dx}\left(y\right) = y^2 \tag{3} \]",
        r"\frac{{\rm d} y(x)}{{\rm d} x} = y^{2}(x)",
        r"\mathrm{d}y/\mathrm{d}x = y^2",
        r"y^{\prime} = \frac12 y^2 + \frac{y^2}{2}",
        r"\frac{d}{d x} y{\left(x \right)} = y^{2}{\left(x \right)}",
        r"{\frac {\rm d}{{\rm d}x}}y \left( x \right) = \left( y \left( x \right) \right) ^{2}",
        r"{\displaystyle {dy \over dx}=y^{2}}",
        r"\frac{\partial y}{\partial x} = y^2",
        r"(y^\[Prime])[x] \[Equal] y[x]^2",
        "'diff(y, x) = y^2$",
        "y´ = y^2",
        "y` = y^2",
        "dy = y^2 dx",
        "y^2dx = dy",
    ],
    "x, y: 1, x*y + y / 1": [
        "y' = y(x+1)",
        "dy/dx = y[x+1]",
        "y'[x] == y[x](x+1)",
        "y'(x) = xy(x) + y(x)",
        "y' = x(y) + y",
        r"y' = y\left(x + 1\right)",
        "y' = xy\n + y",
    ],
    "x, y: y, -x / 1": [
        "{x'[t] == y[t], y'[t] == -x[t]}",
        "x'[t] == y[t] && y'[t] == -x[t]",
        "{D(x)(t) = y(t), D(y)(t) = -x(t)}",
        "x' = y and y' = -x",
        "(x' = y, y' = -x)",
        r"\dot x = y, \quad \dot{y} = -x",
        r"\begin{cases} \dot{x} = y \\ \dot{y} = -x \end{cases}",
        "\\begin{aligned}\n\\dot{x} &= y, \\\\[2pt]\n\\dot{y} &=\n -x.\n\\end{aligned}",
        r"\left\{\begin{array}{l} \frac{dx}{dt} = y \\ \frac{dy}{dt} = -x \end{array}\right.",
        r"{\displaystyle {\begin{aligned}{\dot {x}}&=y,\\{\dot {y}}&=-x.\end{aligned}}}",
        "x' = 2y\n - y\ny' = -x",
        "x dx + y dy = 0",
        "xdx + ydy",
        r"x\,\mathrm{d}x + y\,\mathrm{d}y = 0",
    ],
    "x, y: x^2 - y^2, -2*x*y / 1": ["2xy dx + (x^2 - y^2) dy = 0", "(x²−y²)dy + 2xydx = 0"],
    "x, y: x, y / x": ["dy - y/x dx = 0", r"\frac{dy}{dx} = \frac{y}{x}", "y' = y x^-1"],
    "x, y: -x, -y / x": ["y/x dx - dy = 0", "y/x - y' = 0"],
    "x, y: x, y / x*y": ["dx/x = dy/y", r"\frac{dy}{y} = \frac{dx}{x}"],
    "x, y: 0, -1 / 1": ["dx + 0 dy = 0"],
    "t, P: 1, P / 1": ["dP = P dt", r"\dot P = P"],
    "u, v: u, -v / 1": ["v du + u dv = 0"],
    "t, y: 1, x*t / 1": ["ẏ = x t"],
    "x, v: v, x^3 - x / 1": [
        "x'' = x^3 - x",
        'x" + x = x^3',
        "ẍ = x³ − x",
        r"\ddot x = x^{3} - x",
        r"\frac{d^2x}{dt^2} = x^3 - x",
        r"\frac{\mathrm{d}^{2} x}{\mathrm{d} t^{2}} = x^3 - x",
        "d²x/dt² = x^3 - x",
        "d2x/dt2 = x^3 - x",
        "x^{(2)} = x^3 - x",
        "x''[t] == x[t]^3 - x[t]",
        "Derivative[2][x][t] == x[t]^3 - x[t]",
        "D[x[t], {t, 2}] == x[t]^3 - x[t]",
        "D[x[t], t, t] == x[t]^3 - x[t]",
        "diff(x(t), t$2) = x(t)^3 - x(t)",
        "diff(diff(x(t), t), t) = x(t)^3 - x(t)",
        "(D@@2)(x)(t) = x(t)^3 - x(t)",
        "Derivative(x(t), (t, 2)) - x(t)**3 + x(t)",
        "x(t).diff(t, 2) = x(t)^3 - x(t)",
        "-2x'' = 2x - 2x^3",
    ],
    "y, v: y*v, v^2 / y": ["y y'' = y'^2", "yy'' - (y')^2 = 0", "y d^2y/dx^2 = (dy/dx)^2"],
    "x, v: v, -x^2*v - x + v / 1": ["x'' - (1 - x^2)x' + x = 0"],
    "x, x_dot: x_dot, v*x / 1": ["x'' = v x"],
    "v, v_dot: v_dot, -v / 1": ["v'' = -v"],
    "x_1, x_2: x_1*x_2, -x_1 / 1": [
        r"\dot{x}_1 = x_1x_2, \dot{x_{2}} = -x_{1}",
        "x_1' = x_1x_2, x_2' = -x_1",
    ],
    "x1, x2: x1*x2, -x1 / 1": ["ẋ₁ = x₁x₂, ẋ₂ = -x₁", "x1' = x1x2, x2' = -x1"],
    "x1, x2: x2, -x1 / 1": ["x1' = x2, x2' = -x1", "dx1/dt = x2; dx2/dt = -x1"],
    "vx, vy: vy, -vx / 1": ["vx' = vy, vy' = -vx"],
}


@pytest.mark.parametrize(
    "text, expected", [(text, key) for key, texts in EQUATIONS.items() for text in texts]
)
def test_equations(text, expected):
    assert shown(ode(text)) == expected


@pytest.mark.parametrize(
    "text, plain",
    [
        (r"\dot x = ax - bxy, \dot y = dxy - cy", "x' = a*x - b*x*y, y' = d*x*y - c*y"),
        (r"\dot\theta = \lambda\theta + \mu_{1} t", "dtheta/dt = lambda*theta + mu_1*t"),
        (r"y' = \frac{V_{\max} y}{K_m + y}", "y' = V_max*y/(K_m + y)"),
        (r"y' = \sqrt2 x + \sqrt{8}y", "y' = sqrt(2)*(x + 2*y)"),
        (r"y' = \sqrt[3]{-8} y", "y' = -2*y"),
        (r"y'[x] == \[Alpha] y[x] + 1.5*^-3", "y' = alpha*y + 3/2000"),
        ("u' = F(1-u) - u v, v' = (F+k) v", "u' = F*(1-u) - u*v, v' = (F+k)*v"),
        (r"\dot N = -aNP, \dot P = caNP + abcP", "N' = -a*N*P, P' = c*a*N*P + a*b*c*P"),
        (r"\dot\theta(t) = I_{\rm {ext}} \theta(t)", "dtheta/dt = I_ext*theta"),
        ("S' = D(Sin - S)", "S' = D*Sin - D*S"),
        ("mẍ = -k x", "m*x'' = -k*x"),
        ("y' = (x - x1)(x - x2) y", "y' = (x - x1)*(x - x2)*y"),
        ("y' = 2e-3x", "y' = x/500"),
        ("y' = 2e x + e", "y' = 2*e*x + e"),
        ("y' = x--y + 1/2 x + x^2y", "y' = 3*x/2 + y + y*x^2"),
        ("y' = cbrt(1 - sqrt(2)) y", "y' = -(sqrt(2) - 1)^(1/3)*y"),
    ],
)
def test_the_same_in_plain_text(text, plain):
    assert shown(ode(text)) == shown(ode(plain))


def test_named_variables():
    assert shown(ode("x'' = -x", "x, p")) == "x, p: p, -x / 1"
    assert shown(ode("x dx + y dy = 0", "y, x")) == "y, x: -x, y / 1"
    assert shown(ode("w' = z w", "z, w")) == "z, w: 1, z*w / 1"
    for text, variables in (("x'' = -p x", "x, p"), ("y'' = -y", "x, y"), ("x''(t) = x", "x, t")):
        with pytest.raises(ValueError, match="new name"):
            ode(text, variables)


REFUSED_EQUATIONS = {
    r"solve\(ics=": [
        "y' = y, y(0) = 1",
        "y' = y with y(x0) = y0",
        "y' = y y(1) = 2",
        "y' = y; y(a) = b",
        "y' = y(0) + x",
        "{y'[x] == y[x], y[0] == 1}",
        "x' = y, y' = -x, x(0) = 1, y(0) = 0",
        "x'' = -x, x'(0) = 1",
        "diff(y(x), x, x) = y(x), D(y)(0) = 1",
        r"y' = y, \quad y\left(0\right) = 1",
        ["y' = y", "y(-1/2) = 1"],
    ],
    "not a polynomial": [
        "y'[x] == y[x+1]",
        "y'[x] == Sin[x]",
        "y'[x] == a[x] y[x]",
        "y'[x] == a[x + 1]",
        "y' = y + O(x^2)",
        "y' = |y|",
        "y' = x!",
        r"y' = \sin(x)",
    ],
    "ambiguous": ["y^(2)(x) + y' = 0", "x2y' = y", "mx'' = -g", "x'' = kt", r"y' = 2\frac{1}{2} y"],
    "variables=": ["x' = x y", r"\dot y = x y", "x'' = y"],
    "autonomous": ["y'' = x y", "x'' = t", "d^2y/ds^2 = s"],
    "third order": ["y''' = y", "diff(y(x), x, 3) = y(x)", "y^{(4)} = y"],
    "second order": ["x'' = y, y' = x"],
    "linear": ["x''^2 = x", "dx dy = 1", "dx^2 + dy^2 = 0"],
    "every term": ["x dx + y dy = 1"],
    "differentiated": ["d/dx (x y) = 1", "d/dx y x = 1", "diff(y^2, x) = 1"],
    "inequality": ["y' <= x", "y' != x", r"y' \leq x", "y' ≠ x"],
    "assignment": ["y' := x"],
    "comment": ["y' = x # growth", "y' = x % growth", "y'[x] == x (* growth *)"],
    "point": ["y' = 1,5 x"],
    "number": [r"y' = x + 1 \quad (2.3)"],
    "words": ["y' = x y for x", "Solve y' = x", "y' = 2 times x", "find y' = x", "y' = x on R"],
    "Euler": ["y'[x] == E y[x]"],
    "control character": [
        "y' = \tau y",
        "\frac{dy}{dx} = y",
        "y' = \rho y",
        "\\dot y = y\nu",
    ],
    "LaTeX": [r"y' = \int y", r"y' = \frac{x}{y", r"y' = \frac{x}"],
    "braces": [r"y' = x \over y"],
}


@pytest.mark.parametrize(
    "text, cause", [(text, key) for key, texts in REFUSED_EQUATIONS.items() for text in texts]
)
def test_refused_equations(text, cause):
    with pytest.raises(ValueError, match=cause):
        ode(text)


REFUSED_COMPONENTS = {
    "ambiguous": ["1½ x", "by", "x(1)", "x[0]", "a[1] x", "S(1)/2 x", "0.333... x"],
    "not a polynomial": ["y(x)", "x(t)", "x[t]", "y^2(x)", "Exp[x]", "Sin[2x]", "f^2(x)"],
    "algebraic": ["pi x", "True"],
    "exponent": ["2ˣ", "xⁿ", "E^x", "y^{(1)}"],
    "point": ["1,5 x"],
    "base ten": ["0x10"],
}


@pytest.mark.parametrize(
    "text, cause", [(text, key) for key, texts in REFUSED_COMPONENTS.items() for text in texts]
)
def test_refused_components(text, cause):
    with pytest.raises(ValueError, match=cause):
        PlanarVectorField(text, "y", "x, y")


@pytest.mark.parametrize(
    "name", ["e", "E", "x0", "y_2", "Vmax", "max", "decay", "lambda", "k_x", "Sin"]
)
def test_ordinary_parameters(name):
    assert PlanarVectorField(f"{name}*x", "y").base_ring().variable_names() == (name,)


def test_a_field_reads_its_own_latex():
    field = ode("x' = x^12/3 - 2x y, y' = alpha*y - 1")
    assert ode(field._latex_()) == field


# Each text, and its reading in a form that leaves no doubt.
DOUBTFUL_COMPONENTS = {
    "x^1/2": "x/2",
    "e^2x": "e*e*x",
    "0.1(6) x": "3*x/5",
    "x -- y": "x + y",
    "x* - y": "-x*y",
    "1/2x": "x/2",
    "2e x": "2*e*x",
    "2e-3x + e": "x/500 + e",
    "0.5d-3": "d/2 - 3",
    "2j x": "2*j*x",
    "x(2)": "2*x",
    "x(a)": "a*x",
    "a^2(x)": "a*a*x",
    "f(x + y)": "f*x + f*y",
    "gamma(1 + x)": "gamma + gamma*x",
    "x - y + I": "x - y + sqrt(-1)",
    "x\ny": "x*y",
}
DOUBTFUL_EQUATIONS = {
    "y' + y^(2) = 0": "y' = -y^2",
    "x' = -x(t-1)": "x' = x - x*t",
    "y'(x) = y(x+1)": "y' = x*y + y",
    "y' = y (a)": "y' = a*y",
    "y' = y (x)": "y' = x*y",
    "y' = y(s)": "dy/ds = y",
    "2. y' = x": "2y' = x",
    "y' = x + 1 (2)": "y' = x + 2",
    "w' = z w": "dw/dx = z w",
    "ẏ = y": "y' = y",
    "Vm' = 1": "dVm/dx = 1",
    "V' = R I": "V' = R sqrt(-1)",
    "v' = v - w + I, w' = v": "v' = v - w + sqrt(-1), w' = v",
    "v' =\nu*v": "v' = u*v",
}


@pytest.mark.parametrize(
    "read, text, plain",
    [
        *((lambda A: PlanarVectorField(A, "y"), *each) for each in DOUBTFUL_COMPONENTS.items()),
        *((ode, *each) for each in DOUBTFUL_EQUATIONS.items()),
    ],
)
def test_a_second_reading_gives_one_warning(read, text, plain):
    with pytest.warns(UserWarning, match="read as|multiplied") as record:
        field = read(text)
    assert [each.filename for each in record] == [__file__]
    assert shown(field) == shown(read(plain))


@pytest.mark.parametrize(
    "template, names",
    [
        ("x' = {}*x, y' = y", "x2 x2y3 ax2 abx a_1x i sqrt2 ln2 coswt kt t2 Pi xdot"),
        ("x' = {}*x + a + b, y' = y", "ab"),
        ("y' = {} x + y", "tg Sin"),
        ("y' = {}*y", "t2 abt"),
        ("y' = {} + t", "x2 abx"),
        ("V' = {}*V, Ca' = Ca", "VCa gCa"),
        ("x1' = {}*x2, x2' = x1", "ax1 x_2"),
        ("N' = {}*P, P' = N", "caNP"),
    ],
)
def test_a_doubtful_name_is_a_parameter(template, names):
    for name in names.split():
        with pytest.warns(UserWarning, match=f"'{name}' is read as a parameter.* {name}_ "):
            assert name in ode(template.format(name)).base_ring().variable_names()
        assert name + "_" in ode(template.format(name + "_")).base_ring().variable_names()


def test_a_velocity_avoids_the_parameters():
    with pytest.warns(UserWarning, match="x' for a derivative"):
        assert shown(ode("x'' = v x + x_dot x")) == "x, x_dot_: x_dot_, (v + x_dot)*x / 1"


def test_refused_text_gives_no_warning():
    with warnings.catch_warnings(record=True) as record, pytest.raises(ValueError, match="sin"):
        warnings.simplefilter("always")
        PlanarVectorField("x2", "sin(y)", "x, y")
    assert not record


@pytest.mark.parametrize(
    "text, meant", [("1/2 x", "x/2"), ("g(1 - y)", "g*(1 - y)"), ("(2 + I)x", "2x + I*x")]
)
def test_coefficients_without_a_sign(text, meant):
    assert PlanarVectorField(text, "y") == PlanarVectorField(meant, "y")
