"""Hand each kind of input to its reader."""

from collections.abc import Collection, Mapping
from typing import Any

from sage.structure.factorization import Factorization

from . import tree
from .from_sage import from_scalar_or_sage
from .from_sympy import from_sympy, is_sympy
from .from_text import from_text
from .tree import Node


def to_tree(
    value: Any, variables: Collection[str], known: Mapping[str, Node], company: Collection[str] = ()
) -> Node:
    """Return the tree of ``value``; the other arguments explain the names in a string."""
    if isinstance(value, str):
        return from_text(value, variables, known, company)
    if is_sympy(value):
        return from_sympy(value)
    if not isinstance(value, Factorization):
        return from_scalar_or_sage(value)
    factors = [to_tree(value.unit(), variables, known)]
    for base, exponent in value:
        node = to_tree(base, variables, known)
        if abs(exponent) > 1:
            (node.size ** int(abs(exponent))).check_expansion()
        factors.append(tree.power(node, from_scalar_or_sage(exponent)))
    return tree.multiply(factors)


def plain_names(trees: Collection[Node]) -> set[str]:
    """Return the names in ``trees``, which must hold no unknown function or derivative."""
    symbols = tree.symbols_of(trees)
    for symbol in symbols:
        if symbol.name.endswith("'"):
            raise ValueError(f"the derivative {symbol.name} belongs in an equation: use from_ode")
        if symbol.argument:
            raise tree.unsupported(f"the function {symbol.name}({symbol.argument})")
    return {symbol.name for symbol in symbols}
