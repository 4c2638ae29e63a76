"""Seeded random fields, most of them built around a known answer."""

from random import Random

import sage_rfi  # noqa: F401 (it starts Sage)

# isort: split

from sage.misc.misc_c import prod
from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from sage_rfi import InfinitelyManyCurves, PlanarVectorField

R = PolynomialRing(QQ, "x, y")
x, y = R.gens()
t = PolynomialRing(QQ, "t").gen()
SQRT2 = QuadraticField(2, "s")
CUBIC = NumberField(t**3 - t - 1, "w")
# Only the p-curvature shows that it has no rational first integral, and so only up to a degree.
ELUSIVE = PlanarVectorField(x - x**2, 10 * x**2 / 3 + 14 * x * y / 3 + y**2 + 5 * y / 7)


def random_polynomial(random, degree, ring=R, size=9, density=1.0):
    """A polynomial of exactly this degree; over a larger field its generators occur too."""
    field = ring.base_ring()
    units = [1] if field is QQ else [1, 1, *field.gens()]
    terms = {
        (i, j): field(random.randint(-size, size) * random.choice(units))
        for i in range(degree + 1)
        for j in range(degree + 1 - i)
        if random.random() < density
    }
    i = random.randint(0, degree)
    terms[i, degree - i] = field(random.randint(1, size))
    return ring(terms)


def field_of_form(M, N):
    """The field that M dx + N dy annihilates."""
    return PlanarVectorField(N, -M)


def with_integral(P, Q):
    return field_of_form(*(P.derivative(v) * Q - P * Q.derivative(v) for v in P.parent().gens()))


def with_curves(random, curves, degree=0):
    """A field that leaves the curves invariant: a logarithmic one, plus a multiple of them all."""
    ring, product = curves[0].parent(), prod(curves)
    weights = [random_polynomial(random, degree, ring) for _ in curves]
    form = [
        sum(
            weight * curve.derivative(v) * prod(curves[:n] + curves[n + 1 :])
            for n, (weight, curve) in enumerate(zip(weights, curves))
        )
        + product * random_polynomial(random, degree, ring)
        for v in ring.gens()
    ]
    return field_of_form(*form)


def pulled_back(M, N, u, v):
    """The field of the form M du + N dv, for polynomials u and v in x and y."""
    return field_of_form(*(M * u.derivative(z) + N * v.derivative(z) for z in u.parent().gens()))


def affine_image(X, random):
    """The field in random affine coordinates, times a constant."""
    (A, B), (u, v) = X.components(), X.variables()
    while True:
        a, b, c, d, e, f = (random.randint(-2, 2) for _ in range(6))
        if a * d != b * c:
            break
    A, B = (each(a * u + b * v + e, c * u + d * v + f) for each in (A, B))
    return PlanarVectorField(d * A - b * B, a * B - c * A)


def projective_image(X, random):
    """The foliation after a random change of coordinates that moves the line at infinity."""
    (A, B), (u, v), degree = X.components(), X.variables(), X.degree()
    a, b = random.randint(1, 3), random.randint(-3, 3)
    w = 1 + a * u + b * v
    A, B = (sum(c * m * w ** (degree - m.degree()) for c, m in each) + 0 * u for each in (A, B))
    image = (1 + a * u) * A + b * u * B, a * v * A + (1 + b * v) * B
    common = image[0].gcd(image[1])
    return PlanarVectorField(*(each // common for each in image))


def swapped(X):
    (A, B), (u, v) = X.components(), X.variables()
    return PlanarVectorField(B(v, u), A(v, u))


def degree_of(F):
    """The degree of a rational function, or None."""
    if F is None:
        return None
    return max(sum(e) for part in (F.numerator(), F.denominator()) for e in part.dict())


def curve_degrees(X, bound, *arguments, **options):
    """The degrees of the invariant curves, conjugates counted one by one."""
    try:
        curves = X.darboux_polynomials(bound, *arguments, **options)
    except InfinitelyManyCurves:
        return "infinitely many"
    return [
        curve.degree()
        for curve in curves
        for _ in range(max(map(sum, curve.norm().dict())) // curve.degree())
    ]


def divides_a_norm(polynomial, curves):
    """Whether every factor of the polynomial is one of the curves."""
    norms = [curve.norm() * ~curve.norm().lc() for curve in curves]
    return all(factor * ~factor.lc() in norms for factor, _ in polynomial.factor())


def size_at_a_point(expression):
    """The absolute value at a point that lies on no curve of ours."""
    random, expression = Random(1), SR(expression)
    names = sorted(expression.variables(), key=str)
    numbers = ComplexField(200)  # Sage mixes up the branches of exact roots such as (-54)^(2/3)
    point = {name: numbers(random.randint(10**4, 10**5)) / 40009 for name in names}
    return abs(numbers(expression.subs(point).n(200)))


def _symbolic(X):
    """The variables and the components as symbolic expressions."""
    u, v = (SR.symbol(str(each)) for each in X.variables())
    return u, v, X(u.exp()) / u.exp(), X(v.exp()) / v.exp()


def assert_is_first_integral(X, expression):
    """Differentiate, and require the two terms to cancel."""
    u, v, A, B = _symbolic(X)
    terms = A * expression.derivative(u), B * expression.derivative(v)
    assert {u, v} & set(expression.variables())
    assert size_at_a_point(sum(terms)) <= 1e-30 * size_at_a_point(terms[0])


def assert_is_integrating_factor(X, factor):
    u, v, A, B = _symbolic(X)
    divergence = (factor * A).derivative(u) + (factor * B).derivative(v)
    assert size_at_a_point(divergence / factor) < 1e-30
