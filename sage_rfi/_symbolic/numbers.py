"""Algebraic numbers and algebraic functions of the parameters, as exact symbolic constants."""

from math import gcd
from typing import Any

from sage.misc.latex import latex
from sage.rings.complex_mpfr import ComplexField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.expression import Expression
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic, Univariate


def _real_radical(number: Any) -> Symbolic:
    minimal = number.minpoly()
    if minimal.degree() == 1:
        return SR(-minimal[0])
    if minimal.degree() == 2:
        centre = -minimal[1] / 2
        return centre + (number - centre).sign() * SR(centre**2 - minimal[0]).sqrt()
    step = gcd(*minimal.exponents())
    if minimal.degree() <= 2 * step:
        return number.sign() * _real_radical(abs(number) ** step) ** QQ((1, step))
    return SR(QQbar(number))  # an element of AA would not mix with the symbolic I


def algebraic(number: Any, radicals: bool) -> Symbolic:
    """An element of QQbar; with ``radicals``, through square and pure roots where those do."""
    if not radicals:
        return SR(number)
    real, imaginary = (_real_radical(AA(part)) for part in (number.real(), number.imag()))
    return real + SR(-1).sqrt() * imaginary


def has_simple_radicals(minimal: Univariate) -> bool:
    """Whether looking for radicals in the field of this polynomial's roots is cheap."""
    degree = minimal.degree()
    return bool(degree <= 3 or degree <= min(8, 2 * gcd(*minimal.exponents())))


class _Root(BuiltinFunction):
    """
    ``root_of(n, c0, c1, ...)`` is a root of c0 + c1 r + ...; once the coefficients are numbers,
    the n-th from 0 by real and then imaginary part.
    """

    def __init__(self) -> None:
        super().__init__("root_of", nargs=0)

    def _eval_(self, *_arguments: Any) -> None:
        return None

    def _evalf_(
        self, index: Symbolic, *coefficients: Symbolic, parent: Any = None, **_options: Any
    ) -> Any:
        if any(isinstance(each, Expression) and each.variables() for each in coefficients):
            raise TypeError("a root cannot be evaluated while it depends on parameters")
        field = ComplexField(parent.precision() if hasattr(parent, "precision") else 53)
        working = ComplexField(2 * field.precision())
        roots = PolynomialRing(working, "r")([working(each) for each in coefficients]).roots()
        rounded = [field(root) for root, count in roots for _ in range(count)]
        return sorted(rounded, key=lambda root: (root.real(), root.imag()))[
            int(field(index).real())
        ]

    @staticmethod
    def _polynomial(coefficients: tuple[Symbolic, ...]) -> Symbolic:
        return sum(each * SR.symbol("Z_") ** n for n, each in enumerate(coefficients))

    def _print_(self, index: Symbolic, *coefficients: Symbolic) -> str:
        return f"root_of({self._polynomial(coefficients)}, {index})"

    def _print_latex_(self, index: Symbolic, *coefficients: Symbolic) -> str:
        polynomial = latex(self._polynomial(coefficients))
        return rf"\operatorname{{root}}_{{{index}}}\left({polynomial}\right)"


root_of = _Root()
