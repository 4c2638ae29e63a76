"""From the closed form R (A dy - B dx) to an integral in one variable, and to a closed form."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial
from .._exact.plane import Plane, monic, transposed
from .._liouvillian.closed_forms import Logarithm, Primitive, hermite_reduction, primitive, swapped
from .._runtime.types import Flat, FlatFraction
from .fractions import cleared, coefficients, composed, degree_of, involves, lifted, partial
from .hyperexponential import growth, powers_of, rational_ratio, without_rational_factor
from .one_variable import one_variable_primitive
from .pencils import monomials, pencils
from .pieces import BETA, ClosedForm, Special, Vicinity
from .rationalization import elementary_primitive, rational_chart
from .span import Span

_MAX_DEGREE = 30, 14  # of the numerator of H: without parameters, and with


class Reduction(NamedTuple):
    """The primitive is ``known`` plus that of phi r at ``inner``, where R scale = phi(inner)."""

    known: ClosedForm
    inner: FlatFraction
    scale: FlatFraction
    log_phi: Primitive
    r: FlatFraction


def _transposed(plane: Plane, logarithm: Primitive) -> Primitive:
    """For a function of y, the same function of x."""
    logarithms = [
        Logarithm(c, AlgebraicPolynomial(field, monic(transposed(terms))), plane.swap(norm))
        for c, (field, terms), norm in logarithm.logarithms
    ]
    return Primitive(swapped(plane, logarithm.rational), logarithms)


def _function_of(plane: Plane, function: FlatFraction, u: FlatFraction) -> FlatFraction | None:
    """The f with function = f(u)."""
    degree, span = degree_of(function) // degree_of(u), Span(plane)
    for n in range(degree + 1):
        span.add((n, 0), u.numerator() ** n * u.denominator() ** (degree - n))
    top, bottom = (span.express(each) for each in (function.numerator(), function.denominator()))
    if top is None or bottom is None:
        return None
    return plane.fraction(top) / plane.fraction(bottom)


def _on_curve(plane: Plane, fraction: FlatFraction, curve: Flat, axis: int) -> list[Flat]:
    """A numerator and a denominator of lower degree than the curve in one coordinate."""
    ring, variable = PolynomialRing(fraction.parent(), plane.name("t")), plane.ring.gen(axis)
    parts = fraction.numerator(), fraction.denominator(), curve
    top, bottom, modulus = (ring(coefficients(each, axis)) for each in parts)
    return cleared([(each % modulus)(lifted(plane, variable)) for each in (top, bottom)])


class Quadrature:
    """The closed form R (A dy - B dx)."""

    def __init__(self, derivation: Derivation, log_R: Primitive, near: Vicinity) -> None:
        self.plane = plane = derivation.plane
        self.log_R, self._degree, self._near = log_R, derivation.degree, near
        self._form = lifted(plane, -derivation.B), lifted(plane, derivation.A)
        self._growth = [growth(plane, log_R, axis) for axis in (0, 1)]

    def _left_by(self, known: ClosedForm) -> list[FlatFraction]:
        return [self._form[axis] - known.form(axis, self._growth[axis]) for axis in (0, 1)]

    def _residues(self, simple: FlatFraction, axis: int, log_phi: Primitive) -> Iterator[Special]:
        """Inverse hyperbolic tangents, for poles on conics that split over the root phi."""
        plane, variable = self.plane, self.plane.ring.gen(axis)
        powers = powers_of(plane, log_phi)
        if powers is None or degree_of(log_phi.rational) > 0:
            return
        half = lifted(plane, 1) / 2
        for curve, _ in plane.factor(simple.denominator()):
            if curve.degree(variable) != 2:
                continue
            slope = curve.derivative(variable)
            v = 1 - lifted(plane, 2 * slope.derivative(variable) * curve) / slope**2
            piece = Special(BETA, v, (half, 0 * half))
            if (weight := rational_ratio(plane, piece.factors(), powers)) is None:
                continue
            ratio, span = simple / (weight * partial(v, axis)), Span(plane)
            top, bottom = _on_curve(plane, ratio, curve, axis)
            span.add((0, 0), bottom)
            if found := span.express(top):
                yield piece._replace(weight=weight * plane.fraction(found))

    def _separated(self, axis: int) -> Reduction | None:
        """If R is a function of one coordinate times a rational function."""
        plane, other = self.plane, 1 - axis
        log_phi, factor = without_rational_factor(plane, self.log_R)
        if growth(plane, log_phi, other):
            return None

        def upright(fraction: FlatFraction) -> FlatFraction:
            return swapped(plane, fraction) if axis else fraction

        H, simple = map(upright, hermite_reduction(plane, upright(factor * self._form[other])))
        pieces = self._residues(simple, other, log_phi) if simple else ()
        known = ClosedForm(H / factor, [e._replace(weight=e.weight / factor) for e in pieces])
        left = self._left_by(known)
        if left[other]:
            return None
        log_phi = _transposed(plane, log_phi) if axis else log_phi
        inner = lifted(plane, plane.ring.gen(axis))
        return Reduction(known, inner, ~factor, log_phi, upright(left[axis] * factor))

    def _along(self, u: FlatFraction) -> FlatFraction | None:
        """An H for which R H is a primitive along each curve u = constant."""
        plane, (x, y) = self.plane, (self.plane.x, self.plane.y)
        M, N = cleared([partial(u, 0), partial(u, 1)])
        tangent = Derivation(N, -M)

        def along(form: list[FlatFraction]) -> FlatFraction:
            return form[0] * tangent.A + form[1] * tangent.B

        poles = self.log_R.rational.denominator() * u.denominator()
        curves = {*(each.norm for each in self.log_R.logarithms), *dict(plane.factor(poles))}
        for order in range(3):
            bottom = prod(curves, plane.ring.one()) ** order
            drift = along(self._growth) - lifted(plane, tangent(bottom)) / bottom
            unit, drift, target = cleared([drift**0, drift, along(list(self._form)) * bottom])
            reach = plane.degree(bottom) + self._degree + 1 + 2 * degree_of(u)
            span = Span(plane)
            for degree in range(min(reach, _MAX_DEGREE[bool(plane.parameters)]) + 1):
                for i, j in monomials(degree):
                    span.add((i, j), tangent(x**i * y**j) * unit + x**i * y**j * drift)
                if (found := span.express(target)) is not None:
                    return plane.fraction(found) / bottom
        return None

    def _through(self, u: FlatFraction) -> Reduction | None:
        plane = self.plane
        if (H := self._along(u)) is None:
            return None
        u = ~u if self._near.value(u) == inf else u
        known, axis, zero = ClosedForm(H, []), int(involves(u, 1)), lifted(plane, 0)
        scale = self._left_by(known)[axis] / partial(u, axis)
        if not scale:
            return Reduction(known, u, zero + 1, Primitive(zero, []), zero)
        slope = (self._growth[axis] + partial(scale, axis) / scale) / partial(u, axis)
        if (slope := _function_of(plane, slope, u)) is None:
            return None
        log_phi, r = without_rational_factor(plane, primitive(plane, slope, zero))
        return Reduction(known, u, scale / composed(r, u), log_phi, r)

    def _is_right(self, reduction: Reduction) -> bool:
        known, u, scale, log_phi, r = reduction
        slope, r = composed(growth(self.plane, log_phi), u), composed(r, u)
        for axis, left in enumerate(self._left_by(known)):
            own = self._growth[axis] + partial(scale, axis) / scale
            if left != scale * r * partial(u, axis) or (r and own != slope * partial(u, axis)):
                return False
            if any(piece.growth(axis) != self._growth[axis] for piece in known.pieces):
                return False
        return True

    def _reductions(self) -> Iterator[Reduction | None]:
        plane, zero = self.plane, lifted(self.plane, 0)
        yield from map(self._separated, (0, 1))
        powers = powers_of(plane, self.log_R)
        is_power = degree_of(self.log_R.rational) < 1
        if powers and is_power and (chart := rational_chart(plane, powers, self._near)):
            known = elementary_primitive(plane, powers, self._form, chart)
            yield Reduction(known, zero + plane.x, zero + 1, Primitive(zero, []), zero)
        yield from map(self._through, pencils(plane, self.log_R))
        yield self._through(zero + plane.x)  # R H alone may be a primitive

    def _checked(self, reduction: Reduction) -> Reduction:
        if not self._is_right(reduction):
            raise ArithmeticError("a quadrature failed its check; please report this")
        return reduction

    def reduction(self) -> Reduction | None:
        """The primitive with at most one integral, in one variable, checked exactly."""
        result = next(filter(None, self._reductions()), None)
        return None if result is None else self._checked(result)

    def evaluated(self, reduction: Reduction) -> Reduction | None:
        """The same with its integral in known functions, checked exactly; if it has such a one."""
        known, u, scale, log_phi, r = reduction
        rest = one_variable_primitive(self.plane, log_phi, r, self._near.through(u)) if r else None
        if rest is None:
            return None
        known = known.plus(rest.pulled_back(u, scale))
        return self._checked(reduction._replace(known=known, r=0 * r))
