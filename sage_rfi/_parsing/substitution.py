"""Give values to the parameters of a field."""

from collections.abc import Iterable, Mapping
from typing import Any

from sage.rings.qqbar import QQbar

from .._exact.embeddings import is_embedded, named_constants
from . import tree
from .doubts import collecting_doubts
from .field import Field, field_from, rings_for
from .from_sage import from_sage
from .inputs import plain_names, to_tree
from .rings import names_and_constants
from .tree import Node, Number, Power, Product, Sum, Symbol, within_limits


@collecting_doubts()
def substitute(field: Field, assignments: Iterable[tuple[Any, Any]]) -> Field:
    """Return the field as given, with all the parameters replaced at once."""
    variables = [str(each) for each in field.variables]
    parameters, constants = names_and_constants(field.A.base_ring())
    known = {name: tree.number(value) for name, value in named_constants(constants).items()}
    known.update((name, tree.symbol(name)) for name in parameters)
    values: dict[str, Node] = {}
    for key, value in assignments:
        name = str(key).strip()
        if name in variables:
            raise ValueError(f"{name} is a variable of the field; only parameters take values")
        if name not in parameters:
            choice = f"the parameters are {', '.join(parameters)}" if parameters else "it has none"
            raise ValueError(f"{name} is not a parameter of the field: {choice}")
        if name in values:
            raise ValueError(f"{name} is given two values")
        values[name] = to_tree(value, variables, known)
        if used := plain_names([values[name]]).intersection(variables):
            raise ValueError(f"the value of {name} must not depend on the variable {min(used)}")
    if not values:
        return field
    taken = {*variables, *parameters} - values.keys() | plain_names(values.values())
    values = {name: _without_clash(value, taken) for name, value in values.items()}
    result = _rebuilt(field, values)
    # A parameter can also go by cancelling, as b does from a*b at a = 0.
    remaining = names_and_constants(result.A.base_ring())[0]
    return result if plain_names(_trees(result)) >= set(remaining) else _rebuilt(result, {})


def _without_clash(value: Node, taken: set[str]) -> Node:
    """A number whose field's generator is named like a symbol is taken as a complex number."""
    if isinstance(value, Number):
        home = value.value.parent()
        if not taken.isdisjoint(named_constants(home)) and is_embedded(home):
            return tree.number(QQbar(value.value))
    return value


def _trees(field: Field) -> list[Node]:
    return [from_sage(part) for part in (field.A, field.B, field.denominator)]


def _rebuilt(field: Field, values: Mapping[str, Node]) -> Field:
    x, y = map(str, field.variables)
    try:
        A, B, denominator = trees = [_replaced(node, values) for node in _trees(field)]
        for node in trees:
            tree.check_cleared_degree([node])
        ring, flat = rings_for(trees, plain_names(trees), (x, y), [field.A.parent()])
        inverse = tree.integer_power(denominator, -1)
        quotients = [flat.evaluate(tree.multiply([part, inverse])) for part in (A, B)]
    except tree.DivisionByZero:
        raise ValueError("a denominator vanishes at these values of the parameters") from None
    if not any(top for top, _ in quotients):
        raise ValueError("the vector field is zero at these values of the parameters")
    return field_from(*flat.clear_denominators(quotients), ring, flat)


def _replaced(node: Node, values: Mapping[str, Node]) -> Node:
    match node:
        case Symbol(name=name):
            return values.get(name, node)
        case Sum(operands=operands):
            return tree.add(_replaced(each, values) for each in operands)
        case Product(operands=operands):
            return within_limits(tree.multiply(_replaced(each, values) for each in operands))
        case Power(base=base, exponent=exponent):
            return within_limits(tree.integer_power(_replaced(base, values), exponent))
    return node
