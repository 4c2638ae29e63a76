"""Applying a vector field to the user's own functions, which may lie over a larger field."""

from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from .._bridge.frame import enter
from .._bridge.system import System
from .._parsing import read_function
from .._parsing.rings import check_parameter_degrees
from .._results.darboux_polynomial import DarbouxPolynomial
from .._runtime.types import Ring, Symbolic, UserFraction, UserPolynomial
from .._symbolic.writer import Writer


def quotient(system: System, value: Any) -> tuple[UserPolynomial, UserPolynomial]:
    """A numerator and a denominator, in the user's ring or in its like over a larger field."""
    frame = system.frame
    if isinstance(value, DarbouxPolynomial):
        value = value.polynomial()
    parts: tuple[Any, Any] = (value, None)
    if isinstance(value, FractionFieldElement):
        parts = value.numerator(), value.denominator()
    if isinstance(parts[0], MPolynomial):
        ring = parts[0].parent()
        if ring.variable_names() == frame.ring.variable_names():
            field = ring.base_ring()
            is_field = isinstance(field, PolynomialQuotientRing_generic) or field.is_field()
            if is_field and field.is_exact() and field.has_coerce_map_from(frame.field):
                for part in filter(None, parts):
                    check_parameter_degrees(part)
                return parts[0], ring.one() if parts[1] is None else parts[1]
    return read_function(value, frame.ring)


def _over(system: System, ring: Ring) -> tuple[list[UserPolynomial], list[UserPolynomial]]:
    """The components and the variables in a ring with the same names."""
    order = ring.variable_names()
    components = [
        ring(each.dict()) if each.parent() is not ring else each for each in system.components
    ]
    return components, [ring.gen(order.index(str(each))) for each in system.frame.variables]


def derive(system: System, polynomial: UserPolynomial) -> UserPolynomial:
    """A M_x + B M_y."""
    (A, B), (x, y) = _over(system, polynomial.parent())
    return A * polynomial.derivative(x) + B * polynomial.derivative(y)


def derive_quotient(system: System, P: UserPolynomial, Q: UserPolynomial) -> UserFraction:
    """X(P/Q): a polynomial if Q is constant, else an element of the fraction field."""
    if Q.is_constant():
        return derive(system, P) * ~Q.constant_coefficient()
    frame = system.frame
    top, bottom = derive(system, P) * Q - P * derive(system, Q), Q**2
    if not system.plane.parameters or P.parent() is not frame.ring:
        return top / bottom
    _, terms = enter(frame.variables, [top, bottom])  # Sage cannot cancel over parameters
    top, bottom = system.plane.flatten(*terms)
    common = top.gcd(bottom)
    return frame.fraction(*(system.plane.terms(each // common) for each in (top, bottom)))


def is_first_integral(system: System, P: UserPolynomial, Q: UserPolynomial) -> bool:
    """Whether P/Q is annihilated and not constant."""
    if not P or (P.dict().keys() == Q.dict().keys() and P * Q.lc() == Q * P.lc()):
        return False
    if P.parent() is not system.frame.ring:
        return bool(derive(system, P) * Q == derive(system, Q) * P)
    flat, terms = System.around(system.frame.variables, system.components, P, Q)
    return flat.derivation.has_first_integral(*flat.plane.flatten(*terms))


def symbolic_components(system: System) -> list[Symbolic]:
    """The user's A and B as symbolic expressions."""
    frame, terms = enter(system.frame.variables, system.components)
    writer = Writer(frame)
    return [writer.fraction(frame.plane.fraction(each)) for each in terms]
