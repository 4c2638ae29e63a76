"""Take the users' rings apart, and build the ring K[x, y] of a vector field."""

from collections.abc import Collection, Sequence
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.structure.element import parent

from .._exact.embeddings import named_constants
from .._runtime.types import Ring, UserPolynomial
from .limits import check_degree_beside_parameters, check_parameter_degree

_POLYNOMIAL_RINGS = (MPolynomialRing_base, PolynomialRing_commutative)


def is_polynomial_ring(ring: Ring) -> bool:
    return isinstance(ring, (*_POLYNOMIAL_RINGS, LaurentPolynomialRing_generic))


def is_plane(ring: Ring) -> bool:
    return isinstance(ring, MPolynomialRing_base) and ring.ngens() == 2


def is_supported_field(field: Ring) -> bool:
    if isinstance(field, FractionField_generic):
        ring = field.ring()
        return isinstance(ring, _POLYNOMIAL_RINGS) and isinstance(ring.base_ring(), NumberField)
    return isinstance(field, NumberField) or field is AA or field is QQbar


def ring_of(value: Any) -> Ring:
    """Return the parent of ``value``, or for a fraction the parent of its numerator."""
    ring = parent(value)
    return ring.ring() if isinstance(ring, FractionField_generic) else ring


def names_and_constants(ring: Ring) -> tuple[tuple[str, ...], Any]:
    """Return the generators' names in a tower of polynomials and fractions, and its bottom."""
    names: tuple[str, ...] = ()
    while is_polynomial_ring(ring) or isinstance(ring, FractionField_generic):
        if is_polynomial_ring(ring):
            names, ring = names + ring.variable_names(), ring.base_ring()
        else:
            ring = ring.ring()
    return names, ring


def total_degree(polynomial: UserPolynomial) -> int:
    """Return the degree with every variable counted once, whatever weights the ring has."""
    return max((sum(exponents) for exponents in polynomial.exponents()), default=-1)


def check_parameter_degrees(polynomial: UserPolynomial) -> None:
    """Refuse exponents that would overflow in a ring of the variables and the parameters."""
    if not isinstance(polynomial.base_ring(), FractionField_generic):
        return
    check_degree_beside_parameters(total_degree(polynomial))
    for coefficient in polynomial.coefficients():
        for part in (coefficient.numerator(), coefficient.denominator()):
            if is_polynomial_ring(part.parent()):
                is_multivariate = isinstance(part.parent(), MPolynomialRing_base)
                check_parameter_degree(total_degree(part) if is_multivariate else part.degree())


def plane_over(
    constants: Any, parameters: Collection[str], variables: Sequence[str], models: Sequence[Ring]
) -> Ring:
    """Return K[x, y], keeping all that can be kept of the user's rings, the ``models``."""
    for name in (*parameters, *variables):
        if not (name.isidentifier() and name[0].isalpha()):
            raise ValueError(f"'{name}' cannot be the name of a variable or parameter")
        if name in named_constants(constants):
            raise ValueError(f"'{name}' names both a symbol and a generator of {constants}")
    field = constants
    if parameters:
        field = PolynomialRing(constants, len(parameters), sorted(parameters)).fraction_field()
    for base in (model.base_ring() for model in reversed(models)):
        names, bottom = names_and_constants(base)
        if is_supported_field(base) and bottom is constants and set(names) == set(parameters):
            field = base
    for model in models:
        if is_plane(model) and set(model.variable_names()) == set(variables):
            return model if model.base_ring() is field else model.change_ring(field)
    return PolynomialRing(field, 2, variables)
