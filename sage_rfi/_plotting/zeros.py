"""The isolated real solutions of two polynomial equations."""

from typing import Any

import numpy as np
from sage.libs.pari import pari
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._bridge.frame import Frame
from .._exact.derivation import Derivation
from .._exact.plane import height_in_bits
from .._runtime.types import Flat
from .floats import FloatPolynomial, rounded
from .window import LARGEST, Point, Window

MAX_RESULTANT_SIZE = 120_000
_SEARCH_RADII = (2.0, 10.0)
_NEWTON_STEPS = 120  # enough for the linear convergence at a degenerate point
_SAME_POINT = 4e-3  # on paper


def _real_roots(frame: Frame, polynomial: Flat, bits: int) -> list[Any]:
    """The real roots of a real flat polynomial in one of the variables, without repetition."""
    plane = frame.plane
    univariate = plane.univariate({sum(key): value for key, value in polynomial.dict().items()})
    if univariate.degree() < 1:
        return []
    # Simple roots stay real when the coefficients are rounded.
    simple = (univariate // univariate.gcd(univariate.derivative())).monic()
    precise = rounded(frame, plane.in_y(simple), 2 * bits)
    rational = PolynomialRing(QQ, "t")(
        {key[1]: value.exact_rational() for key, value in precise.dict().items()}
    )
    return [precise.base_ring()(root) for root in pari(rational).polrootsreal(precision=bits)]


def _by_resultants(frame: Frame, pair: Derivation, equations: list[Flat]) -> list[Point]:
    bits = 256 + 4 * height_in_bits(*equations)
    xs, ys = (
        [root for root in _real_roots(frame, resultant, bits) if abs(root) < LARGEST]
        for resultant in (pair.A.resultant(pair.B, v) for v in (frame.plane.y, frame.plane.x))
    )
    points = [(x, y) for x in xs for y in ys]
    for equation in equations:
        terms = rounded(frame, equation, bits).dict().items()
        points = [
            (x, y) for x, y in points if _cancel([c * x**i * y**j for (i, j), c in terms], bits)
        ]
    return [(float(x), float(y)) for x, y in points]


def _cancel(terms: list[Any], bits: int) -> bool:
    return not terms or bool(abs(sum(terms)) << bits // 2 <= max(map(abs, terms)))


def _by_newton(frame: Frame, equations: list[Flat], window: Window) -> list[Point]:
    functions = [FloatPolynomial(frame, each, window) for each in equations]
    gradients = []
    for equation, function in zip(equations[:2], functions):
        for variable, unit in zip(frame.plane.ring.gens(), window.units):
            partial = FloatPolynomial(frame, equation.derivative(variable), window)
            weight = float(partial.scale / function.scale * unit)
            gradients.append((partial, weight if equation.degree(variable) > 0 else 0))
    z = window.grid(32).ravel()
    for _ in range(_NEWTON_STEPS):
        f, g = (each(z) for each in functions[:2])
        a, b, c, d = (weight * partial(z) for partial, weight in gradients)
        step = (d * f - b * g + 1j * (a * g - c * f)) / (a * d - b * c)
        z = z - np.where(np.isfinite(step), step, 0)
        z = np.unique(z[window.contains(z, -0.2)].round(14))
    z = z[window.contains(z) & np.all([each.is_negligible(z) for each in functions], axis=0)]
    return [window.coordinates(each) for each in z]


def real_zeros(frame: Frame, equations: list[Flat], window: Window | None) -> list[Point]:
    """
    The real points at which real flat polynomials vanish; the common factor of the first two is
    left out. If elimination is too costly, they are sought in the window, or near the origin.
    """
    pair = Derivation(*equations[:2])
    equations = [pair.A, pair.B, *equations[2:]]
    m, n = (frame.plane.degree(each) for each in equations[:2])
    if min(m, n) < 1:
        return []
    if pair.resultant_size() <= MAX_RESULTANT_SIZE or m * n <= 4:
        return _by_resultants(frame, pair, equations)
    points = [] if any(each.constant_coefficient() for each in equations) else [(0.0, 0.0)]
    for area in [window] if window else [Window((-r, r), (-r, r)) for r in _SEARCH_RADII]:
        for point in _by_newton(frame, equations, area):
            z = area.position(point)
            if all(abs(z - area.position(known)) > _SAME_POINT for known in points):
                points.append(point)
    return points
