"""
Symbolic expressions as functions of mpmath numbers, on principal branches.

Sage's own evaluation substitutes and simplifies first, which is slow and can change a branch.
"""

import operator
from collections.abc import Callable, Sequence
from functools import lru_cache, partial, reduce
from itertools import dropwhile
from typing import Any

import mpmath
import numpy as np
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic

Number = Any  # one of mpmath's, or one of Python's in the context ``mpmath.fp``
Context = Any  # ``mpmath.mp``, or one for machine numbers such as ``mpmath.fp``
Values = dict[str, Number]
Evaluator = Callable[[Values], Number]
Override = Callable[[Symbolic], Evaluator | None]

_FUNCTIONS: dict[str, Callable[..., Number]] = {
    "arctan": lambda c, z: c.atan(z),
    "arcsin": lambda c, z: c.asin(z),
    "arcsinh": lambda c, z: c.asinh(z),
    "abs": lambda c, z: abs(z),
    "Ei": lambda c, z: c.ei(z),
    "gamma_inc_lower": lambda c, s, z: z**s / s * c.hyp1f1(s, s + 1, -z),
    "airy_ai": lambda c, z: c.airyai(z),
    "airy_bi": lambda c, z: c.airybi(z),
    "airy_ai_prime": lambda c, z: c.airyai(z, derivative=1),
    "airy_bi_prime": lambda c, z: c.airybi(z, derivative=1),
    "bessel_J": lambda c, n, z: c.besselj(n, z),
    "bessel_Y": lambda c, n, z: c.bessely(n, z),
    "bessel_I": lambda c, n, z: c.besseli(n, z),
    "bessel_K": lambda c, n, z: c.besselk(n, z),
}
_SAME_NAME = ("exp", "log", "sin", "cos", "tan", "tanh", "erf", "erfi")
# What mpmath raises at a pole, and where a series or an integral does not converge.
FAILURES = (ArithmeticError, ValueError, mpmath.libmp.NoConvergence)


def from_sage(context: Context, value: Any) -> Number:
    """A constant of Sage or Python; a real one stays real."""
    if context is not mpmath.mp:
        number = complex(value)
        return number if number.imag else number.real
    parts = ComplexField(context.prec)(value)
    if any(each.is_NaN() or each.is_infinity() for each in parts):
        raise ValueError(f"{value} is not finite")
    real, imaginary = (
        context.ldexp(int(sign * mantissa), int(exponent))
        for sign, mantissa, exponent in (each.sign_mantissa_exponent() for each in parts)
    )
    return context.mpc(real, imaginary) if imaginary else real


def to_sage(value: Number, precision: int) -> Any:
    """An element of Sage's real or complex field."""
    field = ComplexField(precision)
    result = field(*(mpmath.nstr(each, precision // 3 + 10) for each in (value.real, value.imag)))
    return result if result.imag() else result.real()


def without_noise(context: Context, value: Number) -> Number:
    """The real part, if the imaginary part is within the rounding error."""
    return value.real if abs(value.imag) <= 2**12 * context.eps * abs(value) else value


def roots(context: Context, coefficients: Sequence[Number]) -> list[Number]:
    """Those of a polynomial given from its constant term, with repetitions."""
    if len(coefficients) <= 2 and coefficients[-1]:
        found = [-each / coefficients[-1] for each in coefficients[:-1]]
    elif context is mpmath.fp and len(coefficients) == 3 and all(coefficients):
        c, b, a = coefficients  # a plot asks for many, and NumPy is slow to start
        root = context.sqrt(b * b - 4 * a * c)
        half = -max(b + root, b - root, key=abs) / 2
        found = [half / a, c / half]
    elif context is mpmath.fp:
        values = np.array(coefficients[::-1], dtype=np.complex128)
        # Real coefficients give exact conjugate pairs.
        found = [complex(each) for each in np.roots(values if values.imag.any() else values.real)]
    else:
        found = _precise_roots(context.prec, *dropwhile(operator.not_, reversed(coefficients)))
    return [without_noise(context, each) for each in found]


@lru_cache(maxsize=256)
def _precise_roots(bits: int, *coefficients: Number) -> list[Number]:
    """Not by PARI: Sage evaluates a ``root_of`` in places where that would end the process."""
    if len(coefficients) < 2:
        return []
    if not coefficients[-1]:
        return [mpmath.mpf(0), *_precise_roots(bits, *coefficients[:-1])]
    return mpmath.polyroots(coefficients, maxsteps=200 + 5 * bits, extraprec=100 + 2 * bits)


def _constant(expression: Symbolic, context: Context) -> Evaluator:
    number = expression.pyobject()
    if isinstance(number, (Integer, Rational)) and context is mpmath.mp:
        top, bottom = int(number.numerator()), int(number.denominator())
        return lambda _values: context.mpf(top) / bottom
    cache: dict[int, Number] = {}

    def value(_values: Values) -> Number:
        if context.prec not in cache:
            cache[context.prec] = from_sage(context, expression)
        return cache[context.prec]

    return value


@lru_cache(maxsize=512, typed=True)
def remembered(
    function: Callable[..., Number], context: Context, _precision: int, *arguments: Number
) -> Number:
    """A slow function recurs in the derivatives of an expression, and along a grid."""
    return function(context, *arguments)


def compiled(
    expression: Symbolic, context: Context = mpmath.mp, override: Override | None = None
) -> Evaluator:
    """A function of the variables' values by name. ``override`` may take over subexpressions."""
    if override is not None and (special := override(expression)) is not None:
        return special
    head = expression.operator()
    if expression.is_symbol():
        return operator.itemgetter(str(expression))
    if head is None and expression.is_infinity():
        return lambda _values: context.inf
    if head is None:
        return _constant(expression, context)
    operands = expression.operands()
    parts = [compiled(each, context, override) for each in operands]
    if head in (add_vararg, mul_vararg):
        combine = operator.add if head is add_vararg else operator.mul
        return lambda values: reduce(combine, [each(values) for each in parts])
    if head is operator.pow:
        base, exponent = parts
        if operands[1].is_numeric() and operands[1].pyobject() in QQ:
            number = QQ(operands[1].pyobject())
            top, bottom = int(number.numerator()), int(number.denominator())
            if bottom <= 2:
                root = context.sqrt if bottom == 2 else operator.pos
                return lambda values: root(base(values)) ** top
        return lambda values: context.power(base(values), exponent(values))
    if hasattr(head, "numerical_value"):
        return lambda values: head.numerical_value(context, *(each(values) for each in parts))
    if str(head) in _FUNCTIONS:
        known = partial(remembered, _FUNCTIONS[str(head)], context)
        return lambda values: known(context.prec, *(each(values) for each in parts))
    if str(head) in _SAME_NAME:
        function = getattr(context, str(head))
        return lambda values: function(parts[0](values))

    def by_sage(values: Values) -> Number:
        arguments = (to_sage(each(values), context.prec) for each in parts)
        return from_sage(context, SR(head(*arguments)).n(context.prec))

    return by_sage


def evaluated_for_sage(
    function: Callable[..., Number], arguments: Sequence[Any], parent: Any
) -> Any:
    """
    The body of an ``_evalf_``. Plots pass machine numbers, for which speed matters, and they
    stop at an exception but leave out a NaN.
    """
    if any(SR(each).variables() for each in arguments):
        raise TypeError("cannot evaluate symbolic expression numerically")
    if parent in (float, complex) or str(parent) in ("Real Double Field", "Complex Double Field"):
        try:
            value = function(mpmath.fp, *(from_sage(mpmath.fp, each) for each in arguments))
        except FAILURES:
            return float("nan")
        return without_noise(mpmath.fp, complex(value))
    precision = parent.precision() if hasattr(parent, "precision") else 53
    with mpmath.workprec(precision + 30):
        value = function(mpmath.mp, *(from_sage(mpmath.mp, each) for each in arguments))
        return to_sage(without_noise(mpmath.mp, value), precision)
