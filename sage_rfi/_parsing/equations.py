"""Take equations apart into their sides, whatever form they come in."""

import operator
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from sage.symbolic.expression import Expression

from . import tree
from .from_sympy import is_sympy
from .from_text import bare_names, from_text, typed_names
from .inputs import to_tree
from .ode_text import with_primes
from .splitting import split_equations
from .tree import Node
from .typography import dots_in

# A string is parsed last, when the variables are known.
Sides: TypeAlias = Sequence[Node | str]

_MOST_ITEMS = 10  # room for a system with its initial conditions, which get their own error


class Equations(NamedTuple):
    """The sides of each equation, the independent variables named, and the kinds of dots used."""

    sides: list[Sides]
    arguments: set[str]
    dots: set[str]


def read_equations(equation: Any, functions: Collection[str]) -> Equations:
    """Read one equation or several; the ``functions`` may be written with an argument."""
    given = equation if isinstance(equation, list | tuple) else [equation]
    items: list[Any] = []
    for item in given[: _MOST_ITEMS + 1]:
        items += split_equations(item) if isinstance(item, str) else [item]
    if not 0 < len(items) <= _MOST_ITEMS:
        raise wrong_count(max(len(items), len(given)) if items else 0)
    texts, arguments = with_primes([each for each in items if isinstance(each, str)], {*functions})
    equations: list[Sides] = [
        re.split("==?", texts.pop(0)) if isinstance(item, str) else _symbolic_sides(item)
        for item in items
    ]
    if any(len(sides) > 2 for sides in equations):
        raise ValueError("an equation has one equals sign; separate two equations with a comma")
    dots = {kind for item in given if isinstance(item, str) for kind in dots_in(item)}
    return Equations(equations, arguments, dots)


def wrong_count(count: int) -> ValueError:
    return ValueError(f"expected one equation or a system of two, not {count} equations")


def _symbolic_sides(equation: Any) -> Sides:
    sides, is_equality = [equation], True
    if isinstance(equation, Expression) and equation.is_relational():
        sides, is_equality = equation.operands(), equation.operator() is operator.eq
    elif is_sympy(equation) and equation.is_Relational:
        sides, is_equality = equation.args, equation.is_Equality
    elif isinstance(equation, bool):
        raise TypeError(f"expected an equation, not {equation}; in SymPy write Eq(a, b) for a == b")
    if not is_equality:
        raise ValueError("expected an equation, not an inequality")
    return [to_tree(side, (), {}) for side in sides]


def names_in(sides: Iterable[Node | str]) -> set[str]:
    names: set[str] = set()
    for side in sides:
        if isinstance(side, str):
            names |= typed_names(side)
        else:
            names.update(symbol.name for symbol in tree.symbols_of([side]))
    return names


def differences(
    equations: Sequence[Sides],
    variables: Sequence[str],
    derivatives: Collection[str],
    leading: Collection[str],
) -> list[Node]:
    """Return for each equation the side with one of the ``leading`` names, minus the other."""
    everything = [side for sides in equations for side in sides]
    ready = names_in(side for side in everything if isinstance(side, Node))
    known: Mapping[str, Node] = {name: tree.symbol(name) for name in (*ready, *derivatives)}
    company = bare_names(side for side in everything if isinstance(side, str))
    trees = []
    for sides in equations:
        nodes = [
            s if isinstance(s, Node) else from_text(s, variables, known, company) for s in sides
        ]
        if names_in(nodes[:1]).isdisjoint(leading):  # f = y' gives the same signs as y' = f
            nodes.reverse()
        trees.append(tree.add([nodes[0], *map(tree.negate, nodes[1:])]))
    tree.check_cleared_degree(trees)
    return trees
