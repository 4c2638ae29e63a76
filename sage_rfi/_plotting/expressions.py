"""Symbolic expressions as functions of NumPy arrays."""

import operator
from functools import reduce
from typing import Any

import numpy as np
from sage.rings.complex_double import CDF
from sage.symbolic.operators import add_vararg, mul_vararg
from scipy import special

from .._runtime.types import Symbolic

_ELEMENTARY = "exp sin cos tan sinh cosh tanh arcsin arccos arctan arctan2 arcsinh arccosh abs"
_FUNCTIONS = {name: getattr(np, name) for name in _ELEMENTARY.split()} | {
    "log": lambda z: np.log(_unsigned(z)),
    "arctanh": lambda z: np.log(_unsigned((1 + z) / (1 - z))) / 2,
    "erf": special.erf,
    "erfc": special.erfc,
    "erfi": special.erfi,
    "Ei": special.expi,
}
# Two Gaussian rules, whose disagreement betrays a pole on the path.
_RULES = [np.polynomial.legendre.leggauss(count) for count in (16, 25)]


def _unsigned(z: Any) -> Any:
    """A sign under a logarithm or a root only changes a first integral by a constant."""
    return z if np.iscomplexobj(z) else abs(z)


def _real_if_possible(z: Any) -> Any:
    return z if np.any(z.imag) else z.real


def _integral(operands: list[Any], values: dict[str, Any]) -> Any:
    """Along a segment; the operands are an integrand, its dummy and two limits for each axis."""
    starts, ends = ([evaluate(each, values) for each in operands[n::4]] for n in (2, 3))
    axes = [np.newaxis] * max(map(np.ndim, values.values()))
    estimates = []
    for nodes, weights in _RULES:
        times = (1 + nodes[(..., *axes)]) / 2
        point = {str(t): a + (b - a) * times for t, a, b in zip(operands[1::4], starts, ends)}
        parts = zip(operands[::4], starts, ends)
        form = sum(evaluate(f, values | point) * (b - a) for f, a, b in parts)
        estimates.append((form * weights[(..., *axes)]).sum(axis=0) / 2)
    rough, fine = estimates
    return np.where(abs(fine - rough) <= 1e-4 * abs(fine), fine, np.nan)


def evaluate(expression: Symbolic, values: dict[str, Any]) -> Any:
    """The values for arrays of the variables, with NaN where there is none."""
    function, operands = expression.operator(), expression.operands()
    if expression.is_symbol():
        if str(expression) not in values:
            raise ValueError(f"substitute a value for {expression} in the first integral")
        return values[str(expression)]
    if not expression.variables():
        return _real_if_possible(np.complex128(complex(CDF(expression))))
    if str(function) in ("quadrature", "integrate") and len(operands) % 4 == 0:
        return _integral(operands, values)
    arguments = [evaluate(each, values) for each in operands]
    if function in (add_vararg, mul_vararg):
        return reduce(operator.add if function is add_vararg else operator.mul, arguments)
    if function is operator.pow:
        base, exponent = arguments
        return (base if operands[1].is_integer() else _unsigned(base)) ** exponent
    if str(function) in _FUNCTIONS:
        return _FUNCTIONS[str(function)](*arguments)

    def one_value(*numbers: Any) -> complex:
        try:
            return complex(function(*(CDF(complex(each)) for each in numbers)))
        except (ArithmeticError, RuntimeError, ValueError):
            return np.nan
        except TypeError:
            raise ValueError(f"{expression} cannot be evaluated numerically") from None

    return _real_if_possible(np.vectorize(one_value, otypes=[complex])(*arguments))
