"""
Elliptic integrals and hypergeometric series, which print as Sage's do.

Sage's own elliptic integrals ask Maxima at every substitution whether an argument is special, and
its ``hypergeometric`` cannot be plotted inside an expression. Its Kummer functions lose their
meaning in SymPy. Stored expressions name the classes here.
"""

from typing import Any, ClassVar

import mpmath
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .numerical import Context, Number, evaluated_for_sage, remembered

_NOISE = 1e-12  # the arguments may have been machine numbers


def _is_real(z: Number) -> bool:
    return bool(abs(z.imag) <= _NOISE * abs(z))


def _on_the_cut(z: Number) -> Number:
    return z.real if z.real < 0 and _is_real(z) else z


def _third_kind(u: Number, v: Number, p: Number) -> Number:
    """R_J(u, v, 1, p). In the real cases we spare mpmath its slow numerical integration."""
    is_positive = all(z.real > 0 and _is_real(z) for z in (u, v))
    is_paired = not _is_real(u) and abs(v - u.conjugate()) <= _NOISE * abs(u)
    if not ((is_positive or is_paired) and _is_real(p)):
        return mpmath.elliprj(u, v, 1, p)
    value = mpmath.elliprj(u, v, 1, p, integration=0)
    if p.real > 0:
        return value
    half_residue = 1.5j * mpmath.pi / mpmath.sqrt((u - p) * (v - p) * (1 - p))
    return value.real - half_residue


class _Elliptic(BuiltinFunction):
    """The last two arguments are the amplitude and the parameter m."""

    LETTER: ClassVar[str]
    LATEX: ClassVar[str]
    ARGUMENTS = 2

    def __init__(self) -> None:
        super().__init__(f"legendre_{self.LETTER}", nargs=self.ARGUMENTS)

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """
        By Carlson's integrals. For the arcsine of a real number they may lie on their cuts, where
        mpmath lets rounding errors choose the side. We take that of the principal square roots.
        """
        *characteristic, angle, m = arguments
        if context is mpmath.fp and characteristic:  # its own fails for real arguments
            return complex(self.numerical_value(mpmath.mp, *map(mpmath.mpmathify, arguments)))
        sine = context.sin(angle)
        u, v = _on_the_cut(context.cos(angle) ** 2), _on_the_cut(1 - m * sine**2)
        if abs(angle.real) - context.pi / 2 > (_NOISE if u.real < 0 else 0):
            return getattr(context, f"ellip{self.LETTER}")(*arguments)
        value = context.elliprf(u, v, 1)
        if self.LETTER == "e":
            value -= m * sine**2 * context.elliprd(u, v, 1) / 3
        for n in characteristic:
            value += n * sine**2 * _third_kind(u, v, _on_the_cut(1 - n * sine**2)) / 3
        return sine * value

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


class _Series(BuiltinFunction):
    """The arguments are the upper parameters, the one lower parameter, and the variable."""

    UPPER: ClassVar[int]

    def __init__(self) -> None:
        super().__init__(f"series_{self.UPPER}F1", nargs=self.UPPER + 2)

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """The value in one of mpmath's contexts. Machine numbers do not suffice inside."""
        value = remembered(self._value, mpmath.mp, mpmath.mp.prec, *arguments)
        return complex(value) if context is mpmath.fp else value

    def _value(self, context: Context, *arguments: Number) -> Number:
        return context.hyper(arguments[:-2], [arguments[-2]], arguments[-1])

    def _eval_(self, *arguments: Symbolic) -> Symbolic:
        is_one = any(SR(each).is_trivial_zero() for each in (*arguments[:-2], arguments[-1]))
        return SR.one() if is_one else None

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        return evaluated_for_sage(self.numerical_value, arguments, parent)

    def _derivative_(self, *arguments: Symbolic, diff_param: int = 0) -> Symbolic:
        *upper, lower, z = arguments
        if diff_param != len(arguments) - 1:
            return None  # Sage leaves it unevaluated
        return prod(upper) / lower * self(*(each + 1 for each in upper), lower + 1, z)

    def _print_(self, *arguments: Symbolic) -> str:
        return f"hypergeometric({arguments[:-2]}, {arguments[-2:-1]}, {arguments[-1]})"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        *upper, lower, z = map(latex, arguments)
        return rf"{{}}_{self.UPPER}F_1\left({', '.join(upper)}; {lower}; {z}\right)"

    def _sympy_(self, *arguments: Symbolic) -> Any:
        import sympy

        *upper, lower, z = (each._sympy_() for each in arguments)
        return sympy.hyper(upper, [lower], z)


class _Confluent(_Series):
    UPPER = 0


class _Gauss(_Series):
    UPPER = 2


class _Kummer(_Series):
    UPPER, LETTER = 1, "M"

    def __repr__(self) -> str:
        return f"hypergeometric_{self.LETTER}"

    def _print_(self, *arguments: Symbolic) -> str:
        return f"{self}{arguments}"

    def _print_latex_(self, *arguments: Symbolic) -> str:
        return rf"{self.LETTER}\left({', '.join(map(latex, arguments))}\right)"

    def _maxima_init_(self, _interface: Any = None) -> str:
        return f"kummer_{self.LETTER.lower()}"


class _Tricomi(_Kummer):
    LETTER = "U"

    def __init__(self) -> None:
        BuiltinFunction.__init__(self, "tricomi_U", nargs=3)

    def _value(self, context: Context, *arguments: Number) -> Number:
        return context.hyperu(*arguments)

    def _eval_(self, *_arguments: Symbolic) -> Symbolic:
        return None

    def _derivative_(self, *arguments: Symbolic, diff_param: int = 0) -> Symbolic:
        a, b, z = arguments
        return -a * self(a + 1, b + 1, z) if diff_param == 2 else None

    def _sympy_(self, *arguments: Symbolic) -> Any:
        import sympy

        a, b, z = (each._sympy_() for each in arguments)
        if any(each.is_integer and each.is_nonpositive for each in (a, a - b + 1)):
            return z**-a * sympy.hyper([a, a - b + 1], [], -1 / z)
        scale = sympy.gamma(a) * sympy.gamma(a - b + 1)
        return sympy.meijerg([1 - a], [], [0, 1 - b], [], z) / scale


series_0F1, series_2F1 = _Confluent(), _Gauss()
hypergeometric_M, hypergeometric_U = _Kummer(), _Tricomi()
elliptic_f, elliptic_e, elliptic_pi = _FirstKind(), _SecondKind(), _ThirdKind()
