"""
An integral sign that stays put.

Sage's own definite integral goes back to Maxima whenever it is differentiated or substituted into,
and Maxima then asks for assumptions or does not return.
"""

from itertools import chain
from typing import Any

import mpmath
from sage.misc.latex import latex
from sage.rings.complex_mpfr import ComplexField
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._exact.plane import fresh_name
from .._runtime.types import Symbolic

# No variable or parameter may start with an underscore, so no substitution reaches these.
_BOUND = SR.symbol("_s"), SR.symbol("_t")


def _for_display(arguments: tuple[Symbolic, ...]) -> tuple[Symbolic, ...]:
    """The arguments with plain names, which occur nowhere else, for the dummy variables."""
    taken = [str(v) for each in arguments for v in SR(each).variables()]
    names = {each: SR.symbol(fresh_name(str(each)[1:], taken)) for each in _BOUND}
    return tuple(SR(each).subs(names) for each in arguments)


def _parts(arguments: tuple[Symbolic, ...]) -> list[tuple[Symbolic, ...]]:
    """The integrands, the dummy variables, the start and the end."""
    return [tuple(map(SR, arguments[offset::4])) for offset in range(4)]


class _Quadrature(BuiltinFunction):
    """
    ``quadrature(f, t, a, b)`` is the integral of f dt from a to b, and
    ``quadrature(f, s, a, b, g, t, c, d)`` that of a closed f ds + g dt from (a, c) to (b, d).
    """

    def __init__(self) -> None:
        super().__init__("quadrature", nargs=0)

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        integrands, dummies, start, end = _parts(arguments)
        if all(f.is_trivial_zero() for f in integrands):
            return SR.zero()
        bound = _BOUND[-len(dummies) :]
        if list(map(str, dummies)) == list(map(str, bound)):
            return None
        integrands = tuple(f.subs(dict(zip(dummies, bound))) for f in integrands)
        return self(*chain(*zip(integrands, bound, start, end)))

    def _tderivative_(self, *arguments: Symbolic, diff_param: Symbolic = None) -> Symbolic:
        integrands, dummies, start, end = _parts(arguments)
        inner = list(arguments)
        inner[::4] = [f.derivative(diff_param) for f in integrands]
        result = self(*inner)
        for sign, point in ((1, end), (-1, start)):
            for f, coordinate in zip(integrands, point):
                if coordinate.has(diff_param):
                    value = f.subs(dict(zip(dummies, point)))
                    result += sign * value * coordinate.derivative(diff_param)
        return result

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        """Along the straight segment."""
        integrands, dummies, start, end = _parts(arguments)
        field = ComplexField(parent.precision() if hasattr(parent, "precision") else 53)
        working = ComplexField(field.precision() + 30)
        origin = [working(each) for each in start]
        steps = [working(each) - first for each, first in zip(end, origin)]

        def along(time: Any) -> Any:
            point = {t: a + h * working(str(time)) for t, a, h in zip(dummies, origin, steps)}
            value = working.sum(working(f.subs(point)) * h for f, h in zip(integrands, steps))
            return mpmath.mpc(str(value.real()), str(value.imag()))

        with mpmath.workprec(working.precision()):
            value, error = mpmath.quad(along, [0, 1], error=True)
            if not error <= 2.0 ** -(field.precision() // 2) * (1 + abs(value)):
                raise ValueError(f"the segment from {start} to {end} meets a singularity")
            result = field(str(value.real), str(value.imag))
        return result if result.imag() else result.real()

    def _print_(self, *arguments: Symbolic) -> str:
        (f, *g), (s, *t), start, end = _parts(_for_display(arguments))
        if not g:
            return f"integral({f}, {s}, {start[0]}, {end[0]})"
        return f"line_integral(({f})*d{s} + ({g[0]})*d{t[0]}, {start}, {end})"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        integrands, dummies, *ends = _parts(_for_display(arguments))
        form = " + ".join(
            rf"\left({latex(f)}\right) \, d{latex(t)}" for f, t in zip(integrands, dummies)
        )
        lower, upper = (latex(point if len(point) > 1 else point[0]) for point in ends)
        return rf"\int_{{{lower}}}^{{{upper}}} {form}"


inert_integral = _Quadrature()
