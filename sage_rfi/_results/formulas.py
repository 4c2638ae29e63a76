"""Polynomials in the variables and the parameters, written as in a paper."""

import re
from collections.abc import Iterable

from sage.misc.latex import latex
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._bridge.frame import Frame
from .._exact.plane import Terms, graded, terms_of
from .._runtime.types import Flat, Ring, UserPolynomial

_BRACKETED_NUMBER = re.compile(r"\(([^ ()]+)\)")  # Singular writes (-3*I)*x


def with_parameters(frame: Frame, polynomial: Flat, *, variables: bool = True) -> UserPolynomial:
    """A flat polynomial over the user's constants; without x and y if it is free of them."""
    skipped = 0 if variables else 2
    names = frame.plane.ring.variable_names()[skipped:]
    ring = PolynomialRing(frame.generator.parent(), len(names), names)
    return ring({e[skipped:]: frame._constant(value) for e, value in terms_of(polynomial)})


class Formulas:
    """Plain text or LaTeX. Parameters stand before the variables, and are collected by monomial."""

    def __init__(self, frame: Frame, typeset: bool) -> None:
        self._frame, self._typeset = frame, typeset
        x, y, *parameters = frame.plane.ring.variable_names()
        self._ring: Ring = PolynomialRing(frame.generator.parent(), [*parameters, x, y])

    def words(self, text: str) -> str:
        """Text between formulas."""
        return rf"\text{{{text}}}" if self._typeset else text

    def series(self, parts: Iterable[str]) -> str:
        """Such as "A, B and C"."""
        *first, last = parts
        return self.words(", ").join(first) + self.words(" and ") + last if first else last

    def polynomial(self, polynomial: Flat) -> str:
        """The terms in x and y in decreasing order."""
        groups: Terms = {}
        for (i, j, *rest), value in terms_of(with_parameters(self._frame, polynomial)):
            groups.setdefault((i, j), {})[(*rest, 0, 0)] = value
        x, y = self._ring.gens()[-2:]
        text = ""
        for i, j in sorted(groups, key=graded, reverse=True):
            term = self._term(self._ring(groups[i, j]), x**i * y**j)
            text += (
                term if not text else f" - {term[1:].lstrip()}" if term[0] == "-" else f" + {term}"
            )
        return text or "0"

    def quotient(self, numerator: Flat, denominator: Flat) -> str:
        """The numerator alone, if the denominator is 1."""
        top, bottom = self.polynomial(numerator), self.polynomial(denominator)
        if denominator == 1:
            return top
        if self._typeset:
            return rf"\frac{{{top}}}{{{bottom}}}"
        top = f"({top})" if " " in top else top
        return f"{top}/({bottom})" if " " in bottom or "*" in bottom else f"{top}/{bottom}"

    def _show(self, polynomial: UserPolynomial) -> str:
        if self._typeset:
            return str(latex(polynomial))
        return _BRACKETED_NUMBER.sub(r"\1", str(polynomial)).replace("+ -", "- ")

    def _term(self, coefficient: UserPolynomial, monomial: UserPolynomial) -> str:
        if coefficient.number_of_terms() == 1 or monomial == 1:
            return self._show(coefficient * monomial)
        sign = "-" if self._show(coefficient)[0] == "-" else ""
        inner, outer = self._show(-coefficient if sign else coefficient), self._show(monomial)
        return (
            rf"{sign}\left({inner}\right) {outer}" if self._typeset else f"{sign}({inner})*{outer}"
        )
