"""
Legendre's incomplete elliptic integrals, with the names and arguments of Sage's.

Sage's own ask Maxima at every substitution whether an argument is special, and do not return if
it holds a ``root_of``. Stored expressions name these classes.
"""

from typing import Any, ClassVar

from sage.misc.latex import latex
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .numerical import Context, Number, evaluated_for_sage


class _Elliptic(BuiltinFunction):
    """The last two arguments are the amplitude and the parameter m."""

    LETTER: ClassVar[str]
    LATEX: ClassVar[str]
    ARGUMENTS = 2

    def __init__(self) -> None:
        super().__init__(f"legendre_{self.LETTER}", nargs=self.ARGUMENTS)

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """The value in one of mpmath's contexts."""
        return getattr(context, f"ellip{self.LETTER}")(*arguments)

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        return SR.zero() if SR(arguments[-2]).is_trivial_zero() else None

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        return evaluated_for_sage(self.numerical_value, arguments, parent)

    def _derivative_(self, *arguments: Symbolic, diff_param: int = 0) -> Symbolic:
        *characteristic, angle, m = arguments
        if diff_param != len(arguments) - 2:
            return None  # Sage leaves it unevaluated
        square = angle.sin() ** 2
        root = (1 - m * square).sqrt()
        slope = root if self.LETTER == "e" else 1 / root
        return slope / (1 - characteristic[0] * square) if characteristic else slope

    def _print_(self, *arguments: Symbolic) -> str:
        return f"elliptic_{self.LETTER}({', '.join(map(str, arguments))})"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        *first, m = map(latex, arguments)
        return rf"{self.LATEX}\left({'; '.join(first)} \,\middle|\, {m}\right)"

    def _sympy_(self, *arguments: Symbolic) -> Any:
        import sympy

        return getattr(sympy, f"elliptic_{self.LETTER}")(*(each._sympy_() for each in arguments))


class _FirstKind(_Elliptic):
    LETTER, LATEX = "f", "F"


class _SecondKind(_Elliptic):
    LETTER, LATEX = "e", "E"


class _ThirdKind(_Elliptic):
    LETTER, LATEX, ARGUMENTS = "pi", r"\Pi", 3


elliptic_f, elliptic_e, elliptic_pi = _FirstKind(), _SecondKind(), _ThirdKind()
