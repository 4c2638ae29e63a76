"""Turn SymPy expressions into trees, without importing SymPy for those who do not use it."""

import sys
from typing import Any

from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from . import tree
from .decimals import not_finite, read_real
from .limits import check_depth, check_digits
from .tree import Node, within_limits


def is_sympy(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def from_sympy(expression: Any, depth: int = 0) -> Node:
    import sympy
    from sympy.core.function import AppliedUndef

    check_depth(depth)
    if expression.is_Poly:
        return from_sympy(expression.as_expr(), depth)
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise TypeError(f"expected a SymPy expression, not {type(expression).__name__}")
    if expression.is_Symbol:
        return tree.symbol(expression.name)
    if expression.is_Rational:
        return within_limits(tree.number(QQ((int(expression.p), int(expression.q)))))
    if expression.is_Float:
        sign, mantissa, exponent, _ = expression._mpf_
        check_digits(abs(exponent) // 4)
        real = RealField(max(2, expression._prec))((-1) ** sign * int(mantissa))
        return tree.number(read_real(real * QQ(2) ** int(exponent)))
    if expression.is_Add or expression.is_Mul or expression.is_Pow:
        nodes = [from_sympy(part, depth + (not expression.is_Mul)) for part in expression.args]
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
        function, primes = expression.expr, "'" * min(2, int(expression.derivative_count))
    arguments = {*function.args, *(expression.variables if primes else ())}
    is_unknown = isinstance(function, AppliedUndef) or (primes and function.is_Symbol)
    if is_unknown and len(arguments) == 1 and (argument := arguments.pop()).is_Symbol:
        return tree.symbol(function.name + primes, argument.name)
    raise tree.unsupported(expression)
