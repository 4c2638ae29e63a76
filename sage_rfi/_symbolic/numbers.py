"""Algebraic numbers and algebraic functions of the parameters, as exact symbolic constants."""

from math import gcd
from typing import Any

import mpmath
from sage.misc.latex import latex
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic, Univariate, UserScalar
from .numerical import Context, Number, evaluated_for_sage, from_sage, roots


def _real_radical(number: UserScalar) -> Symbolic | None:
    minimal = number.minpoly()
    if minimal.degree() == 1:
        return SR(-minimal[0])
    if minimal.degree() == 2:
        centre = -minimal[1] / 2
        return centre + (number - centre).sign() * SR(centre**2 - minimal[0]).sqrt()
    step = gcd(*minimal.exponents())
    if minimal.degree() <= 2 * step:
        return number.sign() * _real_radical(abs(number) ** step) ** QQ((1, step))
    return None


def in_radicals(number: UserScalar) -> Symbolic | None:
    """An element of QQbar through square and pure roots, if those do."""
    real, imaginary = (_real_radical(AA(part)) for part in (number.real(), number.imag()))
    return None if real is None or imaginary is None else real + SR(-1).sqrt() * imaginary


def has_simple_radicals(minimal: Univariate) -> bool:
    """Whether looking for radicals in the field of this polynomial's roots is cheap."""
    degree = minimal.degree()
    return bool(degree <= 3 or degree <= min(8, 2 * gcd(*minimal.exponents())))


def algebraic(number: UserScalar) -> Symbolic:
    """An element of QQbar, in radicals if that is simple, and else as a numbered root."""
    minimal = number.minpoly()
    if has_simple_radicals(minimal) and (radicals := in_radicals(number)) is not None:
        return radicals
    if minimal.number_of_terms() == 2 and not number.imag():
        return _real_radical(AA(number))
    minimal *= minimal.denominator()
    with mpmath.workprec(
        100 + 4 * minimal.degree() * max(abs(c).height().nbits() for c in minimal)
    ):
        found = _sorted_roots(mpmath.mp, [from_sage(mpmath.mp, each) for each in minimal])
        value = from_sage(mpmath.mp, number)
        index = min(range(len(found)), key=lambda n: abs(found[n] - value))
    return root_of(index, *minimal)


def _sorted_roots(context: Context, coefficients: list[Number]) -> list[Number]:
    """By real part, where rounding errors do not count, and then by imaginary part."""
    found = sorted(roots(context, coefficients), key=lambda root: root.real)
    keys = [found[0].real]
    for root in found[1:]:
        is_tied = root.real - keys[-1] <= context.eps**0.6 * abs(root)
        keys.append(keys[-1] if is_tied else root.real)
    return [root for _, root in sorted(zip(keys, found), key=lambda pair: (pair[0], pair[1].imag))]


class _Root(BuiltinFunction):
    """
    ``root_of(n, c0, c1, ...)`` is a root of c0 + c1 r + ...; once the coefficients are numbers,
    the n-th from 0 by real and then imaginary part. Stored expressions name this class.
    """

    def __init__(self) -> None:
        super().__init__("root_of", nargs=0)

    def _eval_(self, *_arguments: Any) -> None:
        return None

    def numerical_value(self, context: Context, index: Number, *coefficients: Number) -> Number:
        """The value in one of mpmath's contexts."""
        return _sorted_roots(context, list(coefficients))[int(index.real)]

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        if any(SR(each).variables() for each in arguments):
            raise TypeError("a root cannot be evaluated while it depends on parameters")
        if "Interval" not in str(parent):
            return evaluated_for_sage(self.numerical_value, arguments, parent)
        # Sage's special functions compare in intervals, and turn to Maxima if that fails.
        bits, centres = parent.precision(), [parent(each).center() for each in arguments]
        value = evaluated_for_sage(self.numerical_value, centres, parent)
        error = RealIntervalField(bits)(-1, 1) * abs(parent(value)) / 2 ** (bits - 10)
        return parent(value) + (parent(error, error) if value.imag() else error)

    def _derivative_(self, index: Symbolic, *coefficients: Symbolic, diff_param: int = 0) -> Any:
        root = self(index, *coefficients)
        slope = sum(n * each * root ** (n - 1) for n, each in enumerate(coefficients) if n)
        return -(root ** (diff_param - 1)) / slope if diff_param else SR.zero()

    @staticmethod
    def _polynomial(coefficients: tuple[Symbolic, ...]) -> Symbolic:
        return sum(each * SR.symbol("Z_") ** n for n, each in enumerate(coefficients))

    def _print_(self, index: Symbolic, *coefficients: Symbolic) -> str:
        return f"root_of({self._polynomial(coefficients)}, {index})"

    def _print_latex_(self, index: Symbolic, *coefficients: Symbolic) -> str:
        polynomial = latex(self._polynomial(coefficients))
        return rf"\operatorname{{root}}_{{{index}}}\left({polynomial}\right)"

    def _sympy_(self, index: Symbolic, *coefficients: Symbolic) -> Any:
        import sympy

        if any(SR(each).variables() for each in coefficients):
            raise NotImplementedError("SymPy has no numbered roots that depend on parameters")
        value = complex(self(index, *coefficients).n())  # SymPy numbers the roots in its own way
        found = sympy.Poly(self._polynomial(coefficients)._sympy_()).all_roots(radicals=False)
        return min(found, key=lambda root: abs(complex(root.n()) - value))


root_of = _Root()
