"""Read a vector field from its two components."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from sage.structure.element import parent

from .._exact.embeddings import named_constants
from .._runtime.types import Ring, UserPolynomial
from . import tree
from .constants import constants_of
from .doubts import collecting_doubts
from .evaluation import FlatRing, Quotient
from .from_text import bare_names, typed_names
from .inputs import plain_names, to_tree
from .limits import check_degree, check_symbol_count
from .rings import (
    check_parameter_degrees,
    is_plane,
    is_polynomial_ring,
    is_supported_field,
    names_and_constants,
    plane_over,
    ring_of,
    total_degree,
)
from .tree import Node
from .variables import Pair, choose_variables, given_variables, x_first


class Field(NamedTuple):
    """Polynomials in one ring K[x, y]. The field as it was given is (A, B)/denominator."""

    A: UserPolynomial
    B: UserPolynomial
    variables: tuple[UserPolynomial, UserPolynomial]
    denominator: UserPolynomial


@collecting_doubts()
def read_field(A: Any, B: Any, variables: Any = None) -> Field:
    """Read the field x' = A, y' = B."""
    given = None if variables is None else given_variables(variables)
    ring = ring_of(A)
    if is_plane(ring) and parent(A) is ring is parent(B) and is_supported_field(ring.base_ring()):
        pair = given or x_first(ring.variable_names())
        if set(pair) == set(ring.variable_names()):
            for component in (A, B):
                check_degree(total_degree(component))
                check_parameter_degrees(component)
            return _finish(A, B, pair, ring.one())
    return _read_components([A, B], given)


def _read_components(values: Sequence[Any], given: Pair | None) -> Field:
    rings = [ring for ring in map(ring_of, values) if is_polynomial_ring(ring)]
    # Strings come last, because the other component and the variables explain their names.
    texts = [value for value in values if isinstance(value, str)]
    ready = [None if isinstance(value, str) else to_tree(value, (), {}) for value in values]
    names = plain_names([node for node in ready if node])
    known: dict[str, Node] = {}
    for ring in rings:
        generators, bottom = names_and_constants(ring)
        known.update((name, tree.number(c)) for name, c in named_constants(bottom).items())
        known.update((name, tree.symbol(name)) for name in generators)
    known.update((name, tree.symbol(name)) for name in names)
    typed = {name for text in texts for name in typed_names(text)}
    names |= {name for name in typed if isinstance(known.get(name), tree.Symbol)}
    company = bare_names(texts)
    try:
        pair = given or choose_variables(names, typed - known.keys(), rings)
    except ValueError:
        for text in texts:  # a fault in a string is the more useful thing to report
            plain_names([to_tree(text, (), known, company)])
        raise
    trees = [
        node or to_tree(value, pair, known, company)
        for node, value in zip(ready, values, strict=True)
    ]
    tree.check_cleared_degree(trees)
    names = plain_names(trees).union(*(names_and_constants(r.base_ring())[0] for r in rings))
    ring, flat = rings_for(trees, names, pair, rings)
    return field_from(*flat.clear_denominators(list(map(flat.evaluate, trees))), ring, flat)


def rings_for(
    trees: Sequence[Node],
    names: Collection[str],
    variables: Pair,
    models: Sequence[Ring] = (),
    derivatives: Sequence[str] = (),
) -> tuple[Any, FlatRing]:
    """Return the ring K[x, y] for ``trees`` and the flat ring to expand them in."""
    check_symbol_count(len(names))
    parameters = set(names) - {*variables, *derivatives}
    constants = constants_of(trees, {*names, *variables}, parametric=bool(parameters))
    ring = plane_over(constants.field, parameters, variables, models)
    return ring, FlatRing(ring.base_ring(), variables, constants, derivatives)


def field_from(components: Sequence[Quotient], cleared: Any, ring: Ring, flat: FlatRing) -> Field:
    A, B = (flat.to_polynomial(component, ring) for component in components)
    return _finish(A, B, flat.variables, flat.to_polynomial((cleared, flat.one), ring))


def _finish(A: Any, B: Any, variables: Sequence[str], denominator: UserPolynomial) -> Field:
    if not A and not B:
        raise ValueError("the vector field is zero: A and B must not both vanish")
    ring = A.parent()
    x, y = (ring.gen(ring.variable_names().index(name)) for name in variables)
    return Field(A, B, (x, y), denominator)
