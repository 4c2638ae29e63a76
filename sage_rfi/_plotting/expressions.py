"""Symbolic expressions as functions of NumPy arrays."""

import operator
from functools import reduce
from typing import Any

import numpy as np
from sage.rings.complex_double import CDF
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR
from scipy import special

from .._runtime.types import Symbolic
from .._symbolic.binding import Binding
from .._symbolic.inert_integral import inert_integral

_ELEMENTARY = "exp sin cos tan sinh cosh tanh arcsin arccos arctan arctan2 arcsinh arccosh abs"
_FUNCTIONS = {name: getattr(np, name) for name in _ELEMENTARY.split()} | {
    "log": lambda z: np.log(_unsigned(z)),
    "arctanh": lambda z: np.log(_unsigned((1 + z) / (1 - z))) / 2,
    "erf": special.erf,
    "erfc": special.erfc,
    "erfi": special.erfi,
    "Ei": special.expi,
    "airy_ai": lambda z: special.airy(z)[0],
    "airy_ai_prime": lambda z: special.airy(z)[1],
    "airy_bi": lambda z: special.airy(z)[2],
    "airy_bi_prime": lambda z: special.airy(z)[3],
}
# SciPy has these for real parameters, which come first.
_WITH_PARAMETERS = {
    "bessel_J": special.jv,
    "bessel_Y": special.yv,
    "bessel_I": special.iv,
    "bessel_K": special.kv,
    "gamma_inc_lower": lambda s, z: _unsigned(z) ** s / s * special.hyp1f1(s, s + 1, -z),
    "hypergeometric_M": special.hyp1f1,
    "series_0F1": special.hyp0f1,
    "series_2F1": special.hyp2f1,
}
# Two Gaussian rules, whose disagreement betrays a pole on the path.
_RULES = [np.polynomial.legendre.leggauss(count) for count in (16, 25)]


def _unsigned(z: Any) -> Any:
    """A sign under a logarithm or a root only changes a first integral by a constant."""
    return z if np.iscomplexobj(z) else abs(z)


def _real_if_possible(z: Any) -> Any:
    return z if np.any(z.imag) else z.real


def _integral(function: Any, arguments: list[Any]) -> Any:
    """Along a segment, whose ends are the last arguments."""
    (starts, ends), values = function.ends(arguments), function.slot_values(arguments)
    axes = [np.newaxis] * max(map(np.ndim, arguments))
    estimates = []
    for nodes, weights in _RULES:
        times = (1 + nodes[(..., *axes)]) / 2
        point = {str(t): a + (b - a) * times for t, a, b in zip(function.dummies, starts, ends)}
        parts = zip(function.bodies, starts, ends)
        form = sum(evaluate(f, values | point) * (b - a) for f, a, b in parts)
        estimates.append((form * weights[(..., *axes)]).sum(axis=0) / 2)
    rough, fine = estimates
    return np.where(abs(fine - rough) <= 1e-4 * abs(fine), fine, np.nan)


def _root_sum(function: Any, arguments: list[Any]) -> Any:
    """The polynomial has constant coefficients. Real roots keep the terms real."""
    (polynomial, body), (root,) = function.bodies, function.DUMMIES
    values = function.slot_values(arguments)
    roots = np.roots([evaluate(SR(each), values) for each in reversed(polynomial.list(root))])
    total = sum(evaluate(body, values | {str(root): _real_if_possible(each)}) for each in roots)
    return total if any(map(np.iscomplexobj, (*arguments, np.poly(roots)))) else total.real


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
        return evaluate(inert_integral(*operands), values)  # an older stored one, or Sage's own
    arguments = [evaluate(each, values) for each in operands]
    if isinstance(function, Binding):
        return (_root_sum if function.KIND == "root_sum" else _integral)(function, arguments)
    if function in (add_vararg, mul_vararg):
        return reduce(operator.add if function is add_vararg else operator.mul, arguments)
    if function is operator.pow:
        base, exponent = arguments
        return (base if operands[1].is_integer() else _unsigned(base)) ** exponent
    if str(function) in _FUNCTIONS:
        return _FUNCTIONS[str(function)](*arguments)
    if str(function) in _WITH_PARAMETERS and not any(map(np.iscomplexobj, arguments[:-1])):
        return _WITH_PARAMETERS[str(function)](*arguments)

    def one_value(*numbers: Any) -> complex:
        try:
            return complex(function(*(CDF(complex(each)) for each in numbers)))
        except (ArithmeticError, RuntimeError, ValueError):
            return np.nan
        except TypeError:
            raise ValueError(f"{expression} cannot be evaluated numerically") from None

    return _real_if_possible(np.vectorize(one_value, otypes=[complex])(*arguments))
