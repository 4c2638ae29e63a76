"""Expand trees in one flat polynomial ring, where gcds and divisions are fast."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sage.arith.functions import lcm
from sage.misc.misc_c import balanced_sum, prod
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ

from .._exact.embeddings import named_constants
from .._runtime.types import Ring, UserPolynomial, UserScalar
from .constants import Constants
from .rings import names_and_constants
from .tree import DivisionByZero, Node, Power, Product, Sum, Symbol

Quotient = tuple[Any, Any]


class FlatRing:
    """The ring k[variables, parameters, derivatives] behind ``field[variables]``."""

    def __init__(
        self,
        field: Ring,
        variables: Sequence[str],
        constants: Constants | None = None,
        derivatives: Sequence[str] = (),
    ) -> None:
        self.field, self.variables = field, tuple(variables)
        self.parameters, bottom = names_and_constants(field)
        self.constants = constants or Constants(bottom)
        self.names = (*variables, *sorted(self.parameters), *derivatives)
        self._from_flat = self._to_flat = flat_field = bottom
        if named_constants(bottom) and bottom.is_relative():  # Singular cannot divide over a tower
            flat_field = bottom.absolute_field("w")
            self._from_flat, self._to_flat = flat_field.structure()
        # Lexicographic order makes leading coefficients independent of the user's term order.
        self.ring = PolynomialRing(flat_field, max(2, len(self.names)), "v", order="lex")
        self.one = self.ring.one()
        self.symbols = {
            name: self._constant(bottom(c)) for name, c in named_constants(bottom).items()
        }
        self.symbols.update(zip(self.names, self.ring.gens(), strict=False))

    def evaluate(self, node: Node) -> Quotient:
        """Return a numerator and a nonzero denominator of ``node``, not always coprime."""
        match node:
            case Symbol(name=name):
                return self.symbols[name], self.one
            case Sum(operands=operands):
                return self._add(list(map(self.evaluate, operands)))
            case Product(operands=operands):
                numerators, denominators = zip(*map(self.evaluate, operands), strict=True)
                return prod(numerators), prod(denominators)
            case Power(base=base, exponent=exponent):
                top, bottom = self.evaluate(base)[:: -1 if exponent < 0 else 1]
                if not bottom:
                    raise DivisionByZero
                return self._power(top, abs(exponent)), self._power(bottom, abs(exponent))
        return self._constant(self.constants.value(node)), self.one

    def _power(self, base: Any, exponent: int) -> Any:
        if not base.is_constant():
            return base**exponent
        # Past its largest exponent Singular makes 0 of a constant, and a later call crashes.
        return self.ring(base.constant_coefficient() ** exponent)

    def _constant(self, value: Any) -> Any:
        return self.ring(self._to_flat(value))

    def _add(self, terms: Sequence[Quotient]) -> Quotient:
        groups = defaultdict(list)
        for top, bottom in terms:
            groups[bottom].append(top)
        common, *others = groups
        for bottom in others:
            common *= _cancelled(bottom, common)[0]
        if not others:
            return balanced_sum(groups[common]), common
        return balanced_sum(
            [balanced_sum(groups[b]) * _quotient(common, b) for b in groups]
        ), common

    def has_variables(self, polynomial: Any) -> bool:
        return any(degree > 0 for degree in polynomial.degrees()[: len(self.variables)])

    def clear_denominators(self, quotients: Sequence[Quotient]) -> tuple[list[Quotient], Any]:
        """Multiply by the lcm of those denominators, in lowest terms, that hold a variable.

        Return the products and that lcm.

        As in a fraction of coprime polynomials over the integers, (x + y)/(2x) has the
        denominator 2x. Its leading coefficient is positive.
        """
        reduced = [self._lowest_terms(*quotient) for quotient in quotients]
        common, contents = self.one, []
        for top, bottom in reduced:
            if self.has_variables(bottom):
                common *= _cancelled(bottom, common)[0]
                contents.append(_integer_scale(top, bottom) // _integer_scale(bottom))
        common *= ~common.lc()
        common *= _integer_scale(common) * lcm(contents)
        return [
            (top * _quotient(common, bottom), self.one)
            if self.has_variables(bottom)
            else (top * common, bottom)
            for top, bottom in reduced
        ], common

    def _lowest_terms(self, top: Any, bottom: Any) -> Quotient:
        if not bottom.is_constant():
            top, bottom = _cancelled(top, bottom) if top else (top, self.one)
        return top * ~bottom.lc(), bottom * ~bottom.lc()

    def coefficients(self, polynomial: Any, variables: Sequence[str]) -> dict[Any, Any]:
        """Return the coefficients in the field, by exponents of ``variables`` in that order."""
        outer = [self.names.index(name) for name in variables]
        inner = [self.names.index(name) for name in self.parameters]
        groups: dict[Any, dict[Any, Any]] = defaultdict(dict)
        for exponents, coefficient in polynomial.dict().items():
            key = tuple(exponents[i] for i in inner)
            groups[tuple(exponents[i] for i in outer)][key] = self._from_flat(coefficient)
        if not inner:
            return {key: group[()] for key, group in groups.items()}
        ring = self.field.ring()
        # Sage converts between rings by evaluating names, which fails on "lambda".
        if not isinstance(ring, MPolynomialRing_base):
            groups = {key: {e: c for (e,), c in group.items()} for key, group in groups.items()}
        return {key: self.field(ring(group)) for key, group in groups.items()}

    def scalar(self, polynomial: Any) -> UserScalar:
        """Return a polynomial in the parameters as an element of the field."""
        return self.coefficients(polynomial, ()).get((), self.field.zero())

    def to_polynomial(self, quotient: Quotient, ring: Ring) -> UserPolynomial:
        """Return in ``ring`` a quotient whose denominator holds no variable."""
        terms = self.coefficients(quotient[0], ring.variable_names())
        if quotient[1] != self.one:
            divisor = self.scalar(quotient[1])
            terms = {key: coefficient / divisor for key, coefficient in terms.items()}
        return ring(terms)


def _cancelled(top: Any, bottom: Any) -> Quotient:
    """Return both polynomials divided by their gcd."""
    ring, field = top.parent(), top.base_ring()
    if top.is_constant() or bottom.is_constant():
        return top, bottom
    if field not in (AA, QQbar):
        divisor = top.gcd(bottom)
        return top // divisor, bottom // divisor
    # Over these fields Sage would start Singular as another process.
    parts = top.dict(), bottom.dict()
    k, values, back = number_field_elements_from_algebraics([c for p in parts for c in p.values()])
    images = iter(values)
    exact = (ring.change_ring(k)({key: next(images) for key in part}) for part in parts)
    top, bottom = (
        ring({key: field(back(c)) for key, c in part.dict().items()}) for part in _cancelled(*exact)
    )
    return top, bottom


def _quotient(multiple: Any, divisor: Any) -> Any:
    if multiple.base_ring() not in (AA, QQbar):
        return multiple // divisor
    top, unit = _cancelled(multiple, divisor)
    return top * ~unit.lc()


def _integer_scale(*polynomials: Any) -> Any:
    """Return the least common denominator of the rational coefficients."""
    coefficients = (c for polynomial in polynomials for c in polynomial.coefficients())
    return lcm([QQ(c).denominator() for c in coefficients if c in QQ])
