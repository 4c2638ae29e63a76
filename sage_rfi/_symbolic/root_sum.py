"""The sum of an expression over the roots of a polynomial, written once."""

from functools import cache
from typing import Any

from sage.misc.latex import latex
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .binding import Binding, restored
from .numerical import Context, Evaluator, Number, compiled, roots, without_noise

ROOT = SR.symbol("_r")


@cache
def _evaluators(function: "_RootSum", context: Context) -> tuple[list[Evaluator], Evaluator]:
    polynomial, body = function.bodies
    return [compiled(SR(each), context) for each in polynomial.list(ROOT)], compiled(body, context)


class _RootSum(Binding):
    """The bodies are the polynomial and the term. Stored expressions name this class."""

    KIND, DUMMIES = "root_sum", (ROOT,)

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """The value in one of mpmath's contexts."""
        (coefficients, body), values = _evaluators(self, context), self.slot_values(arguments)
        found = roots(context, [each(values) for each in coefficients])
        terms = [body(values | {str(ROOT): each}) for each in found]
        size = sum(map(abs, terms))  # the rounding error is that of the terms
        total = sum(terms)
        return total if without_noise(context, total + 2 * size).imag else total.real

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        # At an initial point each term is a multiple of log(1).
        try:
            _, body = self.filled(arguments, self.DUMMIES)
        except (ArithmeticError, RuntimeError, TypeError, ValueError):  # left to the evaluation
            return None
        return SR.zero() if body.is_trivial_zero() else None

    def _derivative_(self, *arguments: Symbolic, diff_param: int = 0) -> Symbolic:
        (polynomial, body), (drift, slope) = self.bodies, self.slot_derivatives(diff_param)
        slope -= body.derivative(ROOT) * drift / polynomial.derivative(ROOT)
        if slope.is_trivial_zero():
            return slope
        return restored(_RootSum, (polynomial, slope))(*arguments)

    def _print_(self, *arguments: Symbolic) -> str:
        dummies = self.plain_dummies(arguments)
        polynomial, body = self.filled(arguments, dummies)
        return f"root_sum({body}, {dummies[0]}, {polynomial})"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        dummies = self.plain_dummies(arguments)
        polynomial, body = map(latex, self.filled(arguments, dummies))
        return rf"\left(\sum_{{{latex(dummies[0])} \,:\, {polynomial} = 0}} {body}\right)"

    def _sympy_(self, *arguments: Any) -> Any:
        import sympy

        (dummy,) = self.plain_dummies(arguments)
        polynomial, body = (each._sympy_() for each in self.filled(arguments, [dummy]))
        root = dummy._sympy_()
        return sympy.RootSum(polynomial, sympy.Lambda(root, body), root, auto=False)


def root_sum(body: Symbolic, polynomial: Symbolic) -> Symbolic:
    """The sum of the body over the roots of a squarefree polynomial, both in ``ROOT``."""
    return _RootSum.bind([polynomial, body])
