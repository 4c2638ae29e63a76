"""The expression of a first integral or of an integrating factor, by its kind."""

from .._exact.derivation import Derivation
from .._liouvillian.closed_forms import primitive
from .._liouvillian.factors import log_of_factor, times_power
from .._liouvillian.kinds import DARBOUXIAN, RATIONAL, Integral
from .._rational.pencil import Pencil
from .._rational.simplify import compact_form
from .._rational.spectrum import spectrum_size
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Symbolic
from .quadrature import quadrature
from .writer import Writer

_CHEAP_SPECTRUM = 450  # unknowns: a dense pencil of degree 20


def integral_expression(
    derivation: Derivation, integral: Integral, writer: Writer, evaluate: bool
) -> Symbolic:
    """F for all kinds but Riccati; ``evaluate`` lets Sage try to evaluate a quadrature."""
    plane, (kind, P, Q, exponent) = derivation.plane, integral
    if kind == RATIONAL:
        if spectrum_size(P, Q) <= _CHEAP_SPECTRUM >> len(plane.parameters):
            return writer.product(compact_form(Pencil(P, Q), Sampler(0)))
        return writer.product([(plane.primitive(P), 1), (plane.primitive(Q), -1)])
    if kind == DARBOUXIAN and exponent == 1:
        G = plane.ring.fraction_field()(P) / Q
        return writer.primitive(primitive(plane, -G * derivation.B / derivation.A, G))
    return quadrature(derivation, log_of_factor(derivation, integral), writer, evaluate)


def factor_expression(
    derivation: Derivation, integral: Integral, denominator: Flat, writer: Writer
) -> Symbolic:
    """An integrating factor of the field with its common factor, over a denominator."""
    plane, log_R = derivation.plane, log_of_factor(derivation, integral)
    log_R = times_power(plane, log_R, derivation.common_factor, -1)
    return writer.exponential(times_power(plane, log_R, denominator, 1))
