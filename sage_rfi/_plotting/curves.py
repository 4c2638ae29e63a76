"""Algebraic curves: from what the user asks for to their real branches."""

from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar

from .._bridge.frame import Frame, enter
from .._bridge.system import System
from .._parsing import read_field
from .._parsing.arguments import natural_number
from .._queries import calculus
from .._queries.curves import darboux_polynomials
from .._rational.spectrum import remarkable_fibres
from .._results.darboux_polynomial import DarbouxPolynomial
from .._runtime.errors import InfinitelyManyCurves
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .contours import Contours
from .floats import FloatPolynomial, is_real
from .labels import equation_label
from .window import Point, Window
from .zeros import real_zeros

_DEFAULT_DEGREE = 6


class Curve:
    """The real factors of a flat polynomial. Each is simple, so it changes sign on its branches."""

    def __init__(self, frame: Frame, polynomial: Flat, label: str = "") -> None:
        self.frame, self.label = frame, label
        self.factors = [M for M, _ in frame.plane.factor(polynomial) if is_real(frame, M)]

    def paths(self, contours: Contours) -> list[Any]:
        """The real branches within a window."""
        functions = (FloatPolynomial(self.frame, M, contours.window) for M in self.factors)
        return [path for function in functions for path in contours.zero_set(function)]

    def turning_points(self) -> list[Point]:
        """The points with a horizontal or vertical tangent; they bound every oval."""
        pairs = ([M, M.derivative(v)] for M in self.factors for v in M.parent().gens())
        return [point for pair in pairs for point in real_zeros(self.frame, pair, None)]

    def nearest_crossings(self, window: Window) -> list[Point]:
        """A point of each factor that misses the window, on an axis through its middle."""
        points, grid = [], window.grid(50)
        middle = window.coordinates(complex(window.width, window.height) / 2)
        for M in self.factors:
            values = FloatPolynomial(self.frame, M, window)(grid)
            if values.min() < 0 < values.max():
                continue
            ratios = (each.as_integer_ratio() for each in middle)
            axes = (q * v - p for v, (p, q) in zip(M.parent().gens(), ratios))
            found = [point for axis in axes for point in real_zeros(self.frame, [M, axis], None)]
            points += sorted(found, key=lambda point: abs(window.position(point)))[:1]
        return points


def read_quotient(system: System, value: Any) -> tuple[Any, Any]:
    """A numerator and a denominator, even with algebraic numbers that the field does not have."""
    try:
        return calculus.quotient(system, value)
    except ValueError as problem:
        try:  # clearing the denominators of (P/Q, 1) gives (P, Q)
            P, Q, *_ = read_field(value, 1, [str(each) for each in system.frame.variables])
        except ValueError:
            raise problem from None
        if not QQbar.has_coerce_map_from(P.base_ring()):
            raise
        return P, Q


def flattened(system: System, *polynomials: Flat) -> tuple[Frame, list[Any]]:
    """A frame for polynomials in the system's variables over any numbers, and their flat forms."""
    ring = polynomials[0].parent()
    x, y = (ring.gens_dict()[str(each)] for each in system.frame.variables)
    frame, terms = enter((x, y), polynomials)
    return frame, frame.plane.flatten(*terms)


def _with_conjugates(system: System, polynomial: Flat) -> Any:
    """The norm of a polynomial over an abstract extension, which singles out no conjugate."""
    field, base = polynomial.base_ring(), system.frame.field
    if field is base or QQbar.has_coerce_map_from(field) or field.base_ring() is not base:
        return polynomial
    ring = PolynomialRing(base, 3, "u, v, t")
    t = ring.gen(2)
    lifted = ring(
        {(*key, n): c for key, z in polynomial.dict().items() for n, c in enumerate(z.list()) if c}
    )
    norm = ring(field.relative_polynomial()(t)).resultant(lifted, t)
    return system.frame.ring({(i, j): c for (i, j, _), c in norm.dict().items()})


def _polynomial(system: System, value: Any) -> Any:
    P, Q = read_quotient(system, value.norm() if isinstance(value, DarbouxPolynomial) else value)
    if P.is_constant() or not Q.is_constant():
        raise ValueError(f"a curve is given by a non-constant polynomial, not by {value}")
    return _with_conjugates(system, P)


def _search(system: System, bound: int) -> list[Any]:
    try:
        found = darboux_polynomials(system, bound, "modular", False, Sampler(0))
        return [curve.norm() for curve in found]
    except InfinitelyManyCurves as pencil:
        F = pencil.first_integral
        frame, (P, Q) = flattened(system, F.numerator(), F.denominator())
        factors = (M for fibre in remarkable_fibres(P, Q, Sampler(0)) for M, _ in fibre.factors)
        ordered = sorted(factors, key=frame.plane.sort_key)
        return [frame.polynomial(frame.plane.terms(M)) for M in ordered]


def requested_curves(system: System, request: Any) -> list[Curve]:
    """The curves for ``True``, a degree bound, one curve, or a list of them."""
    if request is None or request is False:
        return []
    if request is True:
        polynomials = _search(system, _DEFAULT_DEGREE)
    elif isinstance(request, list | tuple | set):
        polynomials = [_polynomial(system, each) for each in request]
    elif isinstance(request, str | DarbouxPolynomial) or hasattr(request, "variables"):
        polynomials = [_polynomial(system, request)]
    else:
        polynomials = _search(system, natural_number(request, "the degree bound of the curves"))
    curves = []
    for polynomial in polynomials:
        frame, (flat,) = flattened(system, polynomial)
        curves.append(Curve(frame, flat, equation_label(polynomial)))
    return curves
