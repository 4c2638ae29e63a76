"""Read a vector field from one first-order equation or from two autonomous ones."""

import operator
import re
from collections.abc import Collection, Sequence
from typing import Any

from sage.symbolic.expression import Expression

from . import tree
from .evaluation import FlatRing, Quotient
from .field import Field, field_from, rings_for
from .from_sympy import is_sympy
from .from_text import typed_names
from .inputs import to_tree
from .names import glued_factors
from .ode_text import split_equations, with_primes
from .tree import Node
from .variables import Pair, given_variables, x_first


def read_ode(equation: Any, variables: Any = None) -> Field:
    """Read the equation A y' = B or the system x' = A, y' = B."""
    given = None if variables is None else given_variables(variables)
    equations, arguments = _read_equations(equation, given)
    names = [_names_in(sides) for sides in equations]
    unknowns = _unknowns(names)
    for symbol in tree.symbols_of(s for sides in equations for s in sides if isinstance(s, Node)):
        if symbol.argument and symbol.name.rstrip("'") not in unknowns:
            raise tree.unsupported(f"the arbitrary function {symbol.name}({symbol.argument})")
        arguments.update(filter(None, [symbol.argument]))
    if len(arguments) > 1 or not arguments.isdisjoint(unknowns):
        raise ValueError(
            f"there must be one independent variable besides {' and '.join(unknowns)}, "
            f"not {', '.join(sorted(arguments))}"
        )
    present = set().union(*names)
    if len(unknowns) == 1:
        pair = (_independent_variable(unknowns[0], arguments, present, given), unknowns[0])
    else:
        _check_autonomous(unknowns, arguments, present)
        pair = x_first(unknowns)
    if given and set(given) != set(pair):
        raise ValueError(f"variables must be {pair[0]} and {pair[1]}, as in the equation")
    return _solve(equations, given or pair, unknowns)


def _read_equations(equation: Any, given: Pair | None) -> tuple[list[list[Any]], set[str]]:
    """Return the sides of each equation, as trees or strings, and arguments seen in strings."""
    items: list[Any] = []
    for item in equation if isinstance(equation, list | tuple) else [equation]:
        items += split_equations(item) if isinstance(item, str) else [item]
    if len(items) not in (1, 2):
        raise ValueError(
            f"expected one equation or a system of two, not {len(items)} equations or conditions"
        )
    texts = [item for item in items if isinstance(item, str)]
    rewritten, arguments = with_primes(texts, set(given or ()))
    equations = [
        re.split("==?", rewritten.pop(0)) if isinstance(item, str) else _symbolic_sides(item)
        for item in items
    ]
    if any(len(sides) > 2 for sides in equations):
        raise ValueError("an equation has one equals sign; separate two equations with a comma")
    return equations, arguments


def _symbolic_sides(equation: Any) -> list[Node]:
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


def _names_in(sides: Sequence[Any]) -> set[str]:
    names = {leaf.name for leaf in tree.symbols_of(s for s in sides if isinstance(s, Node))}
    return names.union(*(typed_names(side) for side in sides if isinstance(side, str)))


def _unknowns(names: Sequence[set[str]]) -> list[str]:
    """Return the differentiated names, in the order of the equations."""
    unknowns: list[str] = []
    for present in names:
        derivatives = sorted(name for name in present if name.endswith("'"))
        if not derivatives:
            raise ValueError("the equation has no derivative, such as y' or diff(y(x), x)")
        if any(name.endswith("''") for name in derivatives):
            raise ValueError(
                "the equation is of second order or higher; write it as two first-order equations"
            )
        unknowns += [name[:-1] for name in derivatives if name[:-1] not in unknowns]
    if len(unknowns) != len(names):
        raise ValueError(
            f"{len(names)} equation(s) need as many unknown functions, "
            f"but the derivatives are those of {', '.join(unknowns)}"
        )
    return unknowns


def _independent_variable(
    unknown: str, arguments: set[str], names: Collection[str], given: Pair | None
) -> str:
    if arguments:
        return min(arguments)
    if given and unknown in given:
        return given[1 - given.index(unknown)]
    candidates = [name for name in ("x", "t") if name != unknown]
    for candidate in candidates:
        if any(candidate in glued_factors(name, (candidate, unknown)) for name in names):
            return candidate
    if unknown == "x" and any("y" in glued_factors(name, "xy") for name in names):
        raise ValueError(
            "cannot tell what y is in an equation for x': add an equation for y', or pass "
            "variables='y, x' or variables='t, x'"
        )
    return candidates[0]


def _check_autonomous(unknowns: Sequence[str], arguments: set[str], names: set[str]) -> None:
    # Primes do not say what the time is called, so neither t nor x may pass for a parameter.
    for time in sorted((arguments or {"t", "x"}) - set(unknowns)):
        if time in names:
            raise ValueError(
                f"the system is not autonomous: it depends on {time}"
                + ("" if arguments else " (rename it if it is a parameter)")
            )


def _solve(equations: Sequence[Sequence[Any]], variables: Pair, unknowns: Sequence[str]) -> Field:
    ready = [side for sides in equations for side in sides if isinstance(side, Node)]
    derivatives = [f"{name}'" for name in variables if name in unknowns]
    known = {name: tree.symbol(name) for name in (*_names_in(ready), *derivatives)}
    trees = []
    for sides in equations:
        nodes = [s if isinstance(s, Node) else to_tree(s, variables, known) for s in sides]
        if _names_in(nodes[:1]).isdisjoint(derivatives):  # f = y' gives the same signs as y' = f
            nodes.reverse()
        trees.append(tree.add([nodes[0], *map(tree.negate, nodes[1:])]))
    tree.check_cleared_degree(trees)
    ring, flat = rings_for(trees, _names_in(trees), variables, derivatives=derivatives)
    rows = [_linear_form(node, derivatives, flat) for node in trees]
    if len(rows) == 1:
        (slope, rest), divisor, cleared = rows[0]
        components = [(slope, divisor), (-rest, divisor)]
        return field_from(
            components[:: 1 if unknowns[0] == variables[1] else -1], cleared, ring, flat
        )
    ((a, b, e), *_), ((c, d, f), *_) = rows
    if not (determinant := a * d - b * c):
        raise ValueError(f"the system cannot be solved for {' and '.join(derivatives)}")
    quotients: list[Quotient] = [(b * f - d * e, determinant), (c * e - a * f, determinant)]
    return field_from(*flat.clear_denominators(quotients), ring, flat)


def _linear_form(
    node: Node, derivatives: Sequence[str], flat: FlatRing
) -> tuple[list[Any], Any, Any]:
    """
    Return the coefficients of the derivatives and the rest, a constant divisor of them all, and
    the denominator that was cleared.
    """
    top, bottom = flat.evaluate(node)
    slopes = [flat.symbols[name] for name in derivatives]
    is_linear = all(bottom.degree(slope) == 0 for slope in slopes)
    ((top, bottom),), cleared = flat.clear_denominators([(top, bottom)])
    factors = [top.derivative(slope) for slope in slopes]
    if not is_linear or any(factor.degree(slope) > 0 for factor in factors for slope in slopes):
        raise ValueError(f"the equation must be linear in {' and '.join(derivatives)}")
    if not any(factors):
        raise ValueError("the equation has no derivative once its terms are collected")
    rest = top - sum(factor * slope for factor, slope in zip(factors, slopes, strict=True))
    return [*factors, rest], bottom, cleared
