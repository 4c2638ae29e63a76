"""
A one-form along a segment, as a function of a time from 0 to 1.

The singular points are the roots of the polynomials under powers and logarithms, so they are
found and not stumbled upon. The integrand has its principal value at the end, and is continued
from there across branch cuts. At a branch point on the segment it takes principal values again.
"""

import operator
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, NamedTuple

import mpmath
import numpy as np
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .numerical import Context, Evaluator, Number, Values, compiled, roots
from .quotients import Coefficients, as_quotient, combination

_NAME = "_time"
_TIME = SR.symbol(_NAME)

# A context in which the time may be an array. Adding 0j gives the principal side of a cut.
ARRAYS = SimpleNamespace(
    prec=53,
    pi=np.pi,
    exp=np.exp,
    log=lambda z: np.log(z + 0j),
    atan=np.arctan,
)


class Singularity(NamedTuple):
    """A complex time, and the exponent of a power whose base vanishes then, if there is one."""

    time: Number
    exponent: Number


class _Base:
    """A quotient of polynomials in the time, under a power or a logarithm."""

    def __init__(self, quotient: Sequence[Coefficients], context: Context) -> None:
        self._context = mpmath.fp if context is ARRAYS else context
        self._parts = [[compiled(each, self._context) for each in part] for part in quotient]
        self.exponent: Evaluator = lambda _values: 0

    def roots(self, values: Values) -> tuple[list[list[Number]], bool]:
        """Those of the numerator and those of the denominator, and whether both are real."""
        parts = [[each(values) for each in part] for part in self._parts]
        is_real = not any(each.imag for part in parts for each in part)
        return [roots(self._context, each) for each in parts], is_real


def _turns(divisor: list[list[Number]], time: Any, change: Any) -> Any:
    """The whole turns by which the principal argument, changed so since the end, falls short."""
    zeros, poles = ([complex(each) for each in part] for part in divisor)
    if any(not each.imag and -1e-30 < each.real < 1 + 1e-15 for each in (*zeros, *poles)):
        return 0
    times, changes = (np.asarray(each, dtype=float) for each in (time, change))
    angle = sum(
        sign * np.angle((times - root) / (1 - root))
        for sign, part in ((1, zeros), (-1, poles))
        for root in part
    )
    turns = np.rint((angle - changes) / (2 * np.pi))
    return turns if turns.ndim else int(turns)


class Path:
    """The form, sum of integrand * d(dummy), prepared for ``mpmath.mp`` or for ``ARRAYS``."""

    def __init__(
        self, integrands: Sequence[Symbolic], dummies: Sequence[Symbolic], context: Context
    ) -> None:
        self._context, self._bases = context, dict[str, _Base]()
        starts, steps = ([SR.symbol(f"{each}_{tag}") for each in dummies] for tag in "ah")
        self._names = [(str(a), str(h)) for a, h in zip(starts, steps)]
        path = {t: a + h * _TIME for t, a, h in zip(dummies, starts, steps)}
        form = sum(SR(f).subs(path) * h for f, h in zip(integrands, steps))
        self._form = compiled(form, context, self._override)

    def _override(self, expression: Symbolic) -> Evaluator | None:
        if (continued := self._continued(expression)) or self._context is not ARRAYS:
            return continued
        head, operands = expression.operator(), expression.operands()
        is_whole = head is operator.pow and operands[1].is_numeric() and operands[1].is_integer()
        if is_whole or head in (None, add_vararg, mul_vararg) or str(head) == "exp":
            return None
        function = compiled(expression, mpmath.fp)
        if not expression.has(_TIME):
            return function
        # mpmath would drop the imaginary part of one of NumPy's numbers.
        return lambda values: np.array(
            [function(values | {_NAME: t}) for t in values[_NAME].tolist()], dtype=np.complex128
        )

    def _continued(self, expression: Symbolic) -> Evaluator | None:
        """Note a singular subexpression, and evaluate it on the branch that reaches the end."""
        head, operands, context = expression.operator(), expression.operands(), self._context
        is_power, is_angle = head is operator.pow, str(head) == "arctan"
        if not (is_power or is_angle or str(head) == "log") or not operands[0].has(_TIME):
            return None
        is_single_valued = is_power and operands[1].is_numeric() and operands[1].is_integer()
        if is_single_valued and operands[1].is_positive():
            return None
        if (quotient := as_quotient(operands[0], _TIME)) is None:
            return None
        if is_angle:  # arctan(f/g) is the logarithm of (g + i f)/(g - i f), over 2 i
            f, g, i = *quotient, SR(-1).sqrt()
            quotient = combination((1, g), (i, f)), combination((1, g), (-i, f))
        key = f"{is_angle} {operands[0]}"
        base = self._bases.setdefault(key, _Base(quotient, context))
        if is_single_valued:
            return None
        argument, *exponent = (compiled(each, context, self._override) for each in operands)

        def principal(values: Values) -> Number:
            return (
                2j * context.atan(argument(values)) if is_angle else context.log(argument(values))
            )

        def logarithm(values: Values) -> Number:
            if (value := values.get(f"log {key}")) is None:  # both components hold it
                value = principal(values)
                if divisor := values[key]:
                    change = (value - principal(values | {_NAME: 1})).imag
                    value += 2j * context.pi * _turns(divisor, values[_NAME], change)
                values[f"log {key}"] = value
            return value / 2j if is_angle else value

        if not is_power:
            return logarithm
        if not operands[1].has(_TIME):
            base.exponent = exponent[0]
        return lambda values: context.exp(exponent[0](values) * logarithm(values))

    def along(
        self, values: Values, start: Sequence[Number], end: Sequence[Number]
    ) -> tuple[Callable[[Any], Any], list[Singularity]]:
        """The integrand as a function of the time, and where it is singular."""
        values, singular = dict(values), []
        for (origin, step), a, b in zip(self._names, start, end):
            values[origin], values[step] = a, b - a
        for key, base in self._bases.items():
            (zeros, poles), is_real = base.roots(values)
            values[key] = None if is_real else [zeros, poles]  # a real base crosses no cut
            singular += [Singularity(each, base.exponent(values)) for each in zeros]
            singular += [Singularity(each, 0) for each in poles]
        return lambda time: self._form(values | {_NAME: time}), singular
