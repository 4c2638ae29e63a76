"""
The primitive of phi r, for a hyperexponential phi and a rational r in one variable.

We solve r = q' + q phi'/phi + (a combination of special integrands) for a rational q. The poles
of q follow from those of the other terms, so this is linear algebra.
"""

from collections.abc import Iterator

from sage.misc.misc_c import prod

from .._exact.plane import Plane
from .._liouvillian.closed_forms import Primitive, primitive
from .._runtime.types import Flat, FlatFraction
from .fractions import (
    Powers,
    as_integer,
    cleared,
    coefficients,
    composed,
    constant,
    deflated,
    degree_of,
    divisor,
    lifted,
    partial,
    product,
    symmetry,
)
from .hyperexponential import growth, powers_of, without_rational_factor
from .kernels import (
    algebraic_kernels,
    center_of,
    gamma_kernels,
    has_square_roots_only,
    is_elementary,
)
from .pieces import ClosedForm, Radical, Special, Vicinity, only
from .rationalization import elementary_primitive, rational_chart
from .span import Span

_MAX_UNKNOWNS = 400


def _shape(
    plane: Plane, slope: FlatFraction, terms: list[FlatFraction]
) -> tuple[FlatFraction, int]:
    """The denominator of q, and a bound on the degree of its numerator."""

    def excess(fraction: FlatFraction) -> int:
        return plane.degree(fraction.numerator()) - plane.degree(fraction.denominator())

    irregular, orders = dict(plane.factor(slope.denominator())), dict[Flat, int]()
    for term in terms:
        for place, order in plane.factor(term.denominator()):
            orders[place] = max(orders.get(place, 0), order - irregular.get(place, 1))
    bottom = product(plane, orders.items())
    degree = max(0, max(map(excess, terms)) - max(excess(slope), -1))
    if excess(slope) == -1:  # the leading terms of q' and of q slope can cancel
        top, lead = (coefficients(each)[-1] for each in (slope.numerator(), slope.denominator()))
        degree = max(degree, as_integer(-lifted(plane, top) / lead) or 0)
    return bottom, degree + degree_of(bottom)


def _reduction(
    plane: Plane, slope: FlatFraction, r: FlatFraction, pieces: list[Special]
) -> ClosedForm | None:
    terms = [r, *(each.form(0) for each in pieces)]
    bottom, degree = _shape(plane, slope, terms)
    if degree > _MAX_UNKNOWNS:
        return None
    unit, drift, target, *special = cleared(
        [~bottom, (slope - partial(bottom) / bottom) / bottom, *terms]
    )
    span, x = Span(plane), plane.x
    for n in range(degree + 1):
        span.add(n, (x**n).derivative(x) * unit + x**n * drift)
    for n, each in enumerate(special):
        span.add(-1 - n, each)
    if (found := span.express(target)) is None:
        return None
    top = plane.fraction({(n, 0): found[n] for n in range(degree + 1) if n in found})
    used = [(each, found[-1 - n]) for n, each in enumerate(pieces) if -1 - n in found]
    return ClosedForm(
        top / bottom, [each._replace(weight=each.weight * constant(plane, c)) for each, c in used]
    )


def _spelled_out(plane: Plane, piece: Special | Radical, near: Vicinity) -> ClosedForm:
    """An elementary beta integral through logarithms. Square roots have formulas of their own."""
    if isinstance(piece, Radical) or not is_elementary(piece) or has_square_roots_only(piece):
        return only(piece)
    x, (a, b) = lifted(plane, plane.x), piece.indices
    powers = {plane.x: a - 1, plane.x - 1: b - 1}
    if (chart := rational_chart(plane, powers, near.through(piece.argument))) is None:
        return only(piece)
    return elementary_primitive(plane, powers, (x**0, 0 * x), chart).pulled_back(
        piece.argument, piece.weight
    )


def _is_plain(piece: Special, places: set[Flat]) -> bool:
    """Whether the piece is an arcsine or the like, with no singular points but these."""
    poles = (place for place, order in divisor(piece.form(0)).items() if order < 0)
    return has_square_roots_only(piece) and set(poles) <= places


def _closed_form(
    plane: Plane, log_phi: Primitive, r: FlatFraction, near: Vicinity
) -> ClosedForm | None:
    """For a phi without integer powers."""
    slope, powers = growth(plane, log_phi), powers_of(plane, log_phi)
    exact = _reduction(plane, slope, r, [])
    if exact is not None or powers is None:
        return exact
    poles = [place for place, order in divisor(r).items() if order < 0 and place not in powers]
    is_power = degree_of(log_phi.rational) < 1
    chart = rational_chart(plane, powers, near) if is_power else None
    pieces: list[Special] = []
    for batch in _kernels(plane, log_phi, powers, poles, near):
        if chart is not None:  # logarithms will do, but an arcsine is shorter
            batch = [each for each in batch if _is_plain(each, {*powers, *poles})]
        pieces += batch
        if batch and (found := _reduction(plane, slope, r, pieces)) is not None:
            result = ClosedForm(found.rational, [])
            for each in found.pieces:
                result = result.plus(_spelled_out(plane, each, near))
            return result
    return None if chart is None else elementary_primitive(plane, powers, (r, 0 * r), chart)


def _kernels(
    plane: Plane, log_phi: Primitive, powers: Powers, poles: list[Flat], near: Vicinity
) -> Iterator[list[Special]]:
    if degree_of(log_phi.rational) > 0:
        return gamma_kernels(plane, log_phi.rational, powers, poles)
    return algebraic_kernels(plane, powers, poles, near)


def _in_a_power(
    plane: Plane, log_phi: Primitive, r: FlatFraction, near: Vicinity
) -> ClosedForm | None:
    """If phi is symmetric about a point, each symmetry type of r is integrated in a power T."""
    x, places = lifted(plane, plane.x), prod(each.norm for each in log_phi.logarithms)
    if not log_phi.logarithms:
        return None
    center = center_of(places)
    rate, r = x * composed(growth(plane, log_phi), x + center), composed(r, x + center)
    if (n := symmetry(rate)) < 2:
        return None
    inner, result = (x - center) ** n, ClosedForm(0 * x, [])
    bottom = plane.swap(r.denominator().resultant(plane.x**n - plane.y, plane.x))
    top = r * composed(lifted(plane, bottom), x**n)
    parts = coefficients(top.numerator())
    for j in range(n):
        if not (rho := sum(each * x**k for k, each in enumerate(parts[j::n]))):
            continue
        log_psi = primitive(plane, (deflated(rate, n) + j + 1 - n) / (n * x), 0 * x)
        if not growth(plane, without_rational_factor(plane, log_psi)[0]):
            return None
        rho /= n * bottom * top.denominator()
        if (found := one_variable_primitive(plane, log_psi, rho, near.through(inner))) is None:
            return None
        result = result.plus(found.pulled_back(inner, (x - center) ** (j + 1 - n)))
    return result


def one_variable_primitive(
    plane: Plane, log_phi: Primitive, r: FlatFraction, near: Vicinity
) -> ClosedForm | None:
    """The primitive of phi r in x, if it is one that we know. ``phi`` is not rational."""
    log_rest, factor = without_rational_factor(plane, log_phi)
    found = _closed_form(plane, log_rest, r * factor, near)
    found = found or _in_a_power(plane, log_rest, r * factor, near)
    return None if found is None else found.pulled_back(lifted(plane, plane.x), ~factor)
