"""The expression of a first integral or of an integrating factor, by its kind."""

from collections.abc import Iterator

from .._exact.derivation import Derivation
from .._liouvillian.closed_forms import primitive
from .._liouvillian.factors import log_of_factor, times_power
from .._liouvillian.kinds import DARBOUXIAN, RATIONAL, RICCATI, Integral
from .._rational.pencil import Pencil
from .._rational.simplify import compact_form, is_cheap_to_simplify
from .._runtime.types import Flat, Symbolic
from . import guard
from .logarithms import exponential, primitive_expression
from .quadrature import quadratures
from .riccati import RiccatiForm
from .samples import is_real_at, vanishes
from .substitution import substituted
from .writer import Writer


def rational_factors(writer: Writer, P: Flat, Q: Flat) -> list[tuple[Flat, int]]:
    """A short generator of the pencil of P/Q that has no pole at the writer's point."""
    plane = writer.plane
    if is_cheap_to_simplify(Pencil(P, Q)):
        pairs = compact_form(Pencil(P, Q))
    else:
        pairs = [(plane.primitive(P), 1), (plane.primitive(Q), -1)]
    poles = (writer.polynomial(curve) for curve, exponent in pairs if exponent < 0)
    sign = -1 if writer.point and any(vanishes(each, writer.point) for each in poles) else 1
    return [(writer.plain(curve), sign * exponent) for curve, exponent in pairs]


def symbolic_field(derivation: Derivation, writer: Writer) -> guard.Field:
    """The variables with their components."""
    return {writer.x: writer.polynomial(derivation.A), writer.y: writer.polynomial(derivation.B)}


def singular_curves(derivation: Derivation, integral: Integral) -> list[Flat]:
    """The invariant curves on which a Darbouxian or Liouvillian integral is not analytic."""
    rational, logarithms = log_of_factor(derivation, integral)
    curves = [curve for curve, _ in derivation.plane.factor(rational.denominator())]
    for coefficient, (extension, _), norm in logarithms:
        exponent = extension.rational(coefficient)
        if exponent is None or exponent < 0 or exponent.denominator() > 1:
            curves.append(norm)
    return sorted(set(curves), key=derivation.plane.sort_key)


def _require_regular(derivation: Derivation, integral: Integral, writer: Writer) -> None:
    """Raise ``ValueError`` if the first integral is singular at the writer's point."""
    point, (kind, P, Q, _) = writer.point or {}, integral
    where = f"the first integral is singular at {tuple(point.values())}"
    if kind == RATIONAL:
        if all(vanishes(writer.polynomial(each), point) for each in (P, Q)):
            raise ValueError(f"{where}, through which all its level curves pass")
        return
    if kind == RICCATI:  # the lines on which the equation has a pole
        curves = derivation.vertical_lines()
        curves += map(derivation.plane.swap, derivation.swapped.vertical_lines())
    else:
        curves = singular_curves(derivation, integral)
    for curve in (writer.polynomial(writer.plain(each)) for each in curves):
        if vanishes(curve, point):
            raise ValueError(f"{where}, which lies on the invariant curve {curve} = 0")


def _forms(
    derivation: Derivation, integral: Integral, writer: Writer, evaluate: bool
) -> Iterator[Symbolic]:
    plane, (kind, P, Q, exponent) = derivation.plane, integral
    if kind == RICCATI:
        forms = (each.first_integral() for each in RiccatiForm.of(derivation, writer))
        yield from (each for each in forms if each is not None)
    elif kind == DARBOUXIAN and exponent == 1:
        G = plane.ring.fraction_field()(P) / Q
        yield primitive_expression(writer, primitive(plane, -G * derivation.B / derivation.A, G))
    else:
        yield from quadratures(derivation, log_of_factor(derivation, integral), writer, evaluate)


def integral_expression(
    derivation: Derivation, integral: Integral, writer: Writer, evaluate: bool = True
) -> Symbolic | None:
    """
    F, regular at the writer's point; ``None`` for a Riccati integral without a closed form.
    Without ``evaluate``, an integral in one variable stays.
    """
    if integral.kind == RATIONAL:
        return writer.product(rational_factors(writer, integral.numerator, integral.denominator))
    field = symbolic_field(derivation, writer)
    for F in _forms(derivation, integral, writer, evaluate):
        if guard.is_first_integral(F, field, writer.point):
            return F
    if integral.kind != RICCATI:
        raise ArithmeticError("an expression failed its check; please report this")
    return None


def expression_near(derivation: Derivation, integral: Integral, writer: Writer) -> Symbolic | None:
    """The same for a user's point, at which it must be regular, and where it is to be real."""
    _require_regular(derivation, integral, writer)
    F, point = integral_expression(derivation, integral, writer), writer.point or {}
    if F is None or not writer.is_real or not all(is_real_at(each, point) for each in point):
        return F
    # An elliptic integral of the third kind has an imaginary constant beyond its pole.
    return F if is_real_at(F, point) else F - substituted(F, point)


def factor_expression(
    derivation: Derivation, integral: Integral, denominator: Flat, writer: Writer
) -> Symbolic:
    """An integrating factor of the field with its common factor, over a denominator."""
    plane, log_R = derivation.plane, log_of_factor(derivation, integral)
    log_R = times_power(plane, log_R, derivation.common_factor, -1)
    return exponential(writer, times_power(plane, log_R, denominator, 1))
