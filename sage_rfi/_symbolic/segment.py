"""
The numerical integral of a one-form along a segment.

The singular points are the roots of the polynomials under powers and logarithms, so they are
found and not stumbled upon. The integrand has its principal value at the end, and is continued
from there across branch cuts. At a branch point on the segment it takes principal values again.
"""

import cmath
import operator
from collections.abc import Iterator, Sequence
from math import ceil, pi

import mpmath
import numpy as np
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .numerical import Context, Evaluator, Number, Values, compiled, roots
from .quotients import Coefficients, as_quotient, combination

_NAME = "_time"
_TIME = SR.symbol(_NAME)
_ON_THE_SEGMENT = 1e-6  # a root this near needs more than machine numbers
_MAX_SMOOTHING = 12
_MAX_HALVINGS = 6
_RULES = [np.transpose(np.polynomial.legendre.leggauss(count)).tolist() for count in (11, 16)]


class _Base:
    """A quotient of polynomials in the time, under a power or a logarithm."""

    def __init__(self, quotient: Sequence[Coefficients], context: Context) -> None:
        self._context = context
        self._parts = [[compiled(each, context) for each in part] for part in quotient]

    def roots(self, values: Values) -> tuple[list[list[Number]], bool]:
        """Those of the numerator and those of the denominator, and whether both are real."""
        parts = [[each(values) for each in part] for part in self._parts]
        is_real = not any(each.imag for part in parts for each in part)
        return [roots(self._context, each) for each in parts], is_real


def _turns(divisor: list[list[Number]], time: Number, change: float) -> int:
    """The whole turns by which the principal argument, changed so since the end, falls short."""
    zeros, poles = ([complex(each) for each in part] for part in divisor)
    if any(not each.imag and -1e-30 < each.real < 1 + 1e-15 for each in (*zeros, *poles)):
        return 0
    angle = sum(
        sign * cmath.phase((float(time) - root) / (1 - root))
        for sign, part in ((1, zeros), (-1, poles))
        for root in part
    )
    return round((angle - change) / (2 * pi))


class Segment:
    """The form, sum of integrand * d(dummy), prepared for one of mpmath's contexts."""

    def __init__(
        self, integrands: Sequence[Symbolic], dummies: Sequence[Symbolic], context: Context
    ) -> None:
        self._context, self._bases = context, list[_Base]()
        starts, steps = ([SR.symbol(f"{each}_{tag}") for each in dummies] for tag in "ah")
        self._names = [(str(a), str(h)) for a, h in zip(starts, steps)]
        path = {t: a + h * _TIME for t, a, h in zip(dummies, starts, steps)}
        form = sum(SR(f).subs(path) * h for f, h in zip(integrands, steps))
        self._form = compiled(form, context, self._continued)
        self._precise = None if context is mpmath.mp else Segment(integrands, dummies, mpmath.mp)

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
        key = str(len(self._bases))
        self._bases.append(_Base(quotient, context))
        if is_single_valued:
            return None
        argument, *exponent = (compiled(each, context) for each in operands)

        def principal(values: Values) -> Number:
            return (
                2j * context.atan(argument(values)) if is_angle else context.log(argument(values))
            )

        def logarithm(values: Values) -> Number:
            value, time = principal(values), values[_NAME]
            if divisor := values[key]:
                change = float((value - principal(values | {_NAME: 1})).imag)
                value += 2j * context.pi * _turns(divisor, time, change)
            return value / 2j if is_angle else value

        if is_power:
            return lambda values: context.exp(exponent[0](values) * logarithm(values))
        return logarithm

    def _prepared(
        self, values: Values, start: Sequence[Number], end: Sequence[Number]
    ) -> tuple[Values, list[Number]]:
        """The values with the path and the divisors of the bases, and all singular times."""
        values = dict(values)
        for (origin, step), a, b in zip(self._names, start, end):
            values[origin], values[step] = a, b - a
        divisors = [each.roots(values) for each in self._bases]
        # A real base crosses no cut.
        values |= {str(n): None if real else each for n, (each, real) in enumerate(divisors)}
        return values, [root for divisor, _ in divisors for part in divisor for root in part]

    def __call__(self, values: Values, start: Sequence[Number], end: Sequence[Number]) -> Number:
        """Raises ``ValueError`` if the integral diverges or cannot be computed."""
        context = self._context
        if list(start) == list(end):
            return context.zero
        prepared, singular = self._prepared(values, start, end)
        if all(abs(root - _nearest(root)) > _ON_THE_SEGMENT for root in singular):
            cuts = {0, 1, *(_nearest(r) for r in singular if abs(r - _nearest(r)) < 0.25)}

            def form(time: Number) -> Number:
                return self._form(prepared | {_NAME: time})

            return sum(self._quadrature(form, a, b) for a, b in _intervals(cuts))
        if self._precise is not None:
            with mpmath.workprec(53):
                first, last = ([mpmath.mpmathify(z) for z in each] for each in (start, end))
                exact = {name: mpmath.mpmathify(each) for name, each in values.items()}
                return complex(self._precise(exact, first, last))
        return self._through_singular_points(values, start, end)

    def _through_singular_points(
        self, values: Values, start: Sequence[Number], end: Sequence[Number]
    ) -> Number:
        """Outwards from each point, with the time a power of the variable to smooth it."""
        bits = (_MAX_SMOOTHING + 2) * (mpmath.mp.prec + 20)
        with mpmath.workprec(bits):
            prepared, singular = self._prepared(values, start, end)
            cuts = {mpmath.mpf(0), mpmath.mpf(1)}
            for time in map(_nearest, singular):
                if all(abs(time - each) > mpmath.ldexp(1, -bits // 4) for each in cuts):
                    cuts.add(time)
            halves = [(z, (a + b) / 2 - z) for a, b in _intervals(cuts) for z in (a, b)]

        def half(origin: Number, length: Number) -> Number:
            def form(position: Number, power: int = 1) -> Number:
                with mpmath.workprec(bits):
                    time = origin + length * position**power
                    slope = power * abs(length) * position ** (power - 1)
                    return self._form(prepared | {_NAME: time}) * slope

            far, near = (abs(form(mpmath.ldexp(1, -n))) for n in (100, 200))
            order = mpmath.log(far / near, 2) / 100 if far and near else 0
            if order < -1 + 1 / (_MAX_SMOOTHING + 0.5):
                point = [a + (b - a) * origin for a, b in zip(start, end)]
                where = ", ".join(mpmath.nstr(mpmath.chop(each), 6) for each in point)
                raise ValueError(
                    f"the path of integration meets a singularity at ({where}); "
                    f"expression(point) gives an integral that starts on its other side"
                )
            power = ceil(1 / (1 + min(order, 0)) - 1e-9)
            return self._quadrature(lambda position: form(position, power), 0, 1)

        return sum(half(*each) for each in halves)

    def _quadrature(self, function: Evaluator, a: Number, b: Number, depth: int = 0) -> Number:
        context = self._context
        if context is mpmath.fp:  # a plot asks for many values, and most integrands are smooth
            rough, fine = (
                sum(w * function((a + b + (b - a) * z) / 2) for z, w in rule) for rule in _RULES
            )
            if abs(fine - rough) <= 1e-10 * abs(fine):
                return fine * (b - a) / 2
        # mpmath aims at an absolute error.
        scale = max(abs(function(a + (b - a) * context.mpf(n) / 16)) for n in (1, 5, 11, 15)) or 1
        degree = 3 + max(2, int(context.prec).bit_length() - 3)
        value, error = context.quad(
            lambda time: function(time) / scale, [a, b], error=True, maxdegree=degree
        )
        if error <= context.eps**0.75 * max(1, abs(value)):
            return value * scale
        if depth == _MAX_HALVINGS:
            raise ValueError("the numerical integration does not converge")
        middle = context.mpf(a + b) / 2
        return sum(
            self._quadrature(function, *each, depth + 1) for each in ((a, middle), (middle, b))
        )


def _nearest(root: Number) -> Number:
    return min(max(root.real, 0), 1)


def _intervals(cuts: set[Number]) -> Iterator[tuple[Number, Number]]:
    ordered = sorted(cuts)
    return zip(ordered, ordered[1:])
