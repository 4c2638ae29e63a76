"""Turn SymPy expressions into trees, without importing SymPy for those who do not use it."""

import sys
from typing import Any

from sage.rings.rational_field import QQ

from . import tree
from .decimals import not_finite, read_binary
from .limits import check_depth, check_operand_count
from .tree import Node, within_limits


def is_sympy(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def is_sympy_sequence(value: Any) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, (sympy.MatrixBase, sympy.Tuple))


def from_sympy(expression: Any) -> Node:
    return _shared(expression.as_expr() if expression.is_Poly else expression, 0, {})


def _shared(expression: Any, depth: int, seen: dict[int, tuple[Any, Node]]) -> Node:
    """SymPy shares parts, so that a small expression can have exponentially many paths."""
    if id(expression) not in seen:
        seen[id(expression)] = expression, _convert(expression, depth, seen)
    return seen[id(expression)][1]


def _convert(expression: Any, depth: int, seen: dict[int, tuple[Any, Node]]) -> Node:
    import sympy
    from sympy.core.function import AppliedUndef

    check_depth(depth)
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise TypeError(f"expected a SymPy expression, not {type(expression).__name__}")
    if expression.is_Symbol:
        return tree.symbol(expression.name)
    if expression.is_Rational:
        return within_limits(tree.number(QQ((int(expression.p), int(expression.q)))))
    if expression.is_Float:
        return tree.number(read_binary(expression._mpf_, expression._prec))
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        check_operand_count(len(expression.args))
        nodes = [_shared(part, depth + (not expression.is_Mul), seen) for part in expression.args]
        if expression.is_Pow:
            return within_limits(tree.power(*nodes))
        return within_limits(tree.add(nodes) if expression.is_Add else tree.multiply(nodes))
    if expression is sympy.I:
        return tree.IMAGINARY_UNIT
    if expression is sympy.GoldenRatio:
        return tree.GOLDEN_RATIO
    if expression in (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise not_finite(expression)
    function, primes = expression, ""
    if expression.is_Derivative:
        function, primes = expression.expr, "'" * min(3, int(expression.derivative_count))
    arguments = {*function.args, *(expression.variables if primes else ())}
    is_unknown = isinstance(function, AppliedUndef) or (primes and function.is_Symbol)
    if is_unknown and len(arguments) == 1 and (argument := arguments.pop()).is_Symbol:
        return tree.symbol(function.name + primes, argument.name)
    at_point = isinstance(function, AppliedUndef) and all(each.is_number for each in function.args)
    if at_point or isinstance(expression, sympy.Subs):
        raise tree.initial_condition(expression)
    raise tree.unsupported(expression)
