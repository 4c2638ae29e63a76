"""Read functions and scalars into a ring that is already fixed."""

from collections.abc import Sequence
from typing import Any

from sage.structure.element import parent

from .._exact.embeddings import named_constants
from .._runtime.types import Ring, UserPolynomial, UserScalar
from . import tree
from .doubts import collecting_doubts
from .evaluation import FlatRing, Quotient
from .inputs import plain_names, to_tree
from .rings import check_parameter_degrees, ring_of


def read_function(value: Any, ring: Ring) -> tuple[UserPolynomial, UserPolynomial]:
    """Return a numerator and a denominator of ``value`` in ``ring``, not always coprime."""
    if ring_of(value) is ring:
        is_polynomial = parent(value) is ring
        top, bottom = (
            (value, ring.one()) if is_polynomial else (value.numerator(), value.denominator())
        )
        check_parameter_degrees(top)
        check_parameter_degrees(bottom)
        return top, bottom
    flat, (top, bottom) = _evaluate(value, ring.base_ring(), ring.variable_names(), ring)
    if not flat.has_variables(bottom):
        return flat.to_polynomial((top, bottom), ring), ring.one()
    return flat.to_polynomial((top, flat.one), ring), flat.to_polynomial((bottom, flat.one), ring)


def read_scalar(value: Any, field: Ring) -> UserScalar:
    """Return ``value`` as an element of ``field``."""
    if parent(value) is field:
        return value
    flat, (top, bottom) = _evaluate(value, field, (), field)
    return flat.scalar(top) / flat.scalar(bottom)


@collecting_doubts()
def _evaluate(
    value: Any, field: Ring, variables: Sequence[str], home: Ring
) -> tuple[FlatRing, Quotient]:
    flat = FlatRing(field, variables)
    known = {name: tree.symbol(name) for name in flat.names}
    known = {n: tree.number(c) for n, c in named_constants(flat.constants.field).items()} | known
    node = to_tree(value, variables, known)
    if strangers := plain_names([node]) - known.keys():
        raise ValueError(f"the symbol {min(strangers)} is not in {home}")
    try:
        return flat, flat.evaluate(node)
    except OverflowError:
        raise ValueError(f"the degree exceeds the limit of polynomials in {home}") from None
