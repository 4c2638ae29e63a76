"""
An integral sign that stays put.

Sage's own definite integral goes back to Maxima whenever it is differentiated or substituted into,
and Maxima then asks for assumptions or does not return.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from sage.misc.latex import latex
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .binding import Binding, restored
from .numerical import Context, Number, remembered
from .segment import Segment


@cache
def _segment(function: "_Integral") -> Segment:
    return Segment(function.bodies, function.dummies)


class _Integral(Binding):
    """
    The integral of f dt or of a closed f ds + g dt, along a segment. The last arguments are its
    start and its end. Stored expressions name this class.
    """

    KIND, DUMMIES = "quadrature", (SR.symbol("_t"), SR.symbol("_s"))

    @property
    def dummies(self) -> tuple[Symbolic, ...]:
        """One for each body."""
        return self.DUMMIES[: len(self.bodies)][::-1]

    def ends(self, arguments: Sequence[Any]) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
        """The start and the end."""
        count = len(self.bodies)
        return tuple(arguments[-2 * count : -count]), tuple(arguments[-count:])

    def _at(self, arguments: Sequence[Symbolic], point: Sequence[Symbolic]) -> list[Symbolic]:
        return self.filled(arguments, [*point[::-1], SR.zero()][:2])

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """The value in one of mpmath's contexts."""
        return remembered(self._along_segment, context, context.prec, *arguments)

    def _along_segment(self, context: Context, *arguments: Number) -> Number:
        return _segment(self)(context, self.slot_values(arguments), *self.ends(arguments))

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        is_empty = all(SR(a - b).is_trivial_zero() for a, b in zip(*self.ends(arguments)))
        return SR.zero() if is_empty or all(f.is_trivial_zero() for f in self.bodies) else None

    def _derivative_(self, *arguments: Symbolic, diff_param: int = 0) -> Symbolic:
        count = len(self.bodies)
        side, axis = divmod(diff_param - len(arguments) + 2 * count, count)
        if side < 0:
            return restored(_Integral, tuple(self.slot_derivatives(diff_param)))(*arguments)
        return (2 * side - 1) * self._at(arguments, self.ends(arguments)[side])[axis]

    def _shown(self, arguments: Sequence[Symbolic]) -> tuple[list[Symbolic], list[Symbolic]]:
        dummies = self.plain_dummies(arguments)[: len(self.bodies)][::-1]
        return self._at(arguments, dummies), dummies

    def _print_(self, *arguments: Symbolic) -> str:
        ((f, *g), (s, *t)), (start, end) = self._shown(arguments), self.ends(arguments)
        if not g:
            return f"integral({f}, {s}, {start[0]}, {end[0]})"
        return f"line_integral(({f})*d{s} + ({g[0]})*d{t[0]}, {start}, {end})"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        pairs = zip(*self._shown(arguments))
        form = " + ".join(rf"\left({latex(f)}\right) \, d{latex(t)}" for f, t in pairs)
        lower, upper = (latex(each if len(each) > 1 else each[0]) for each in self.ends(arguments))
        return rf"\int_{{{lower}}}^{{{upper}}} {form}"

    def _sympy_(self, *arguments: Symbolic) -> Any:
        import sympy

        (start, end), t = self.ends(arguments), self.plain_dummies(arguments)[0]
        if len(start) == 1:
            integrand, limits = self._at(arguments, [t])[0], (t, start[0], end[0])
        else:
            parts = self._at(arguments, [a + (b - a) * t for a, b in zip(start, end)])
            integrand, limits = sum(f * (b - a) for f, a, b in zip(parts, start, end)), (t, 0, 1)
        return sympy.Integral(integrand._sympy_(), tuple(SR(each)._sympy_() for each in limits))


def inert_integral(*arguments: Symbolic) -> Symbolic:
    """
    ``(f, t, a, b)`` gives the integral of f dt from a to b, and ``(f, s, a, b, g, t, c, d)`` that
    of a closed f ds + g dt from (a, c) to (b, d).
    """
    integrands, dummies, start, end = ([SR(each) for each in arguments[n::4]] for n in range(4))
    change = dict(zip(dummies[::-1], _Integral.DUMMIES))
    return _Integral.bind([f.subs(change) for f in integrands], *start, *end)


class _Quadrature(BuiltinFunction):
    """The function in older stored expressions, with the arguments of :func:`inert_integral`."""

    def __init__(self) -> None:
        super().__init__("quadrature", nargs=0)

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        return inert_integral(*arguments)

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        precision = parent.precision() if hasattr(parent, "precision") else 53
        return inert_integral(*arguments).n(precision)

    def _tderivative_(self, *arguments: Symbolic, diff_param: Symbolic = None) -> Symbolic:
        return inert_integral(*arguments).derivative(diff_param)

    def _print_(self, *arguments: Symbolic) -> str:
        return str(inert_integral(*arguments))

    def _print_latex_(self, *arguments: Symbolic) -> str:
        return str(latex(inert_integral(*arguments)))


_Quadrature()  # Sage finds it by its name once it is registered
