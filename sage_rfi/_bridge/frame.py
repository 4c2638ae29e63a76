"""The passage between the user's ring and the flat ring in which the package computes."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sage.rings.fraction_field import FractionField_generic
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ

from .._exact.embeddings import embedding_of, named_constants
from .._exact.extensions import Extension, quotient_field
from .._exact.plane import Terms, fresh_name, plane_of, terms_of, transposed
from .._exact.swell import with_monic_denominator
from .._runtime.pools import PortableFraction
from .._runtime.types import Ring, Scalar, Univariate, UserFraction, UserPolynomial, UserScalar

Map = Callable[[Any], Any]


def names_in(ring: Ring) -> tuple[str, ...]:
    """The names of all generators in a tower of rings."""
    if ring in (QQ, AA, QQbar) or ring.base_ring() is ring:
        return ()
    return (*ring.variable_names(), *names_in(ring.base_ring()))


def user_terms(polynomial: UserPolynomial, x: UserPolynomial) -> Terms:
    """The terms of a polynomial in two variables, of which the one named like x comes first."""
    terms = {(e[0], e[1]): value for e, value in polynomial.dict().items()}
    return terms if polynomial.parent().variable_names()[0] == str(x) else transposed(terms)


def _parameter_names(field: Ring) -> tuple[str, ...]:
    return field.variable_names() if isinstance(field, FractionField_generic) else ()


def _parameter_terms(polynomial: UserPolynomial) -> dict[tuple[int, ...], Any]:
    if hasattr(polynomial.parent(), "term_order"):
        return {tuple(exponents): value for exponents, value in polynomial.dict().items()}
    return {(power,): value for power, value in enumerate(polynomial.list()) if value}


def _number_field(field: Ring, name: str) -> tuple[Any, Any, Map]:
    """An isomorphic k on an algebraic integer, that integer in the field, and the map to k."""
    field = field.fraction_field()
    if field.absolute_degree() == 1:
        return QQ, QQ.one(), QQ
    if field.is_absolute():
        polynomial = field.polynomial()
        if polynomial.is_monic() and polynomial.denominator() == 1:
            return field, field.gen(), field
    absolute = field.absolute_field(name)
    outward, inward = absolute.structure()
    scale = absolute.gen().minpoly().denominator()
    k = NumberField((scale * absolute.gen()).minpoly(), name)
    return (
        k,
        outward(scale * absolute.gen()),
        lambda z: inward(z).polynomial()(k.gen() / scale) + k(0),
    )


def enter(
    variables: tuple[UserPolynomial, UserPolynomial], polynomials: Sequence[UserPolynomial]
) -> tuple["Frame", list[Terms]]:
    """A frame that holds some polynomials of the user's ring, and their terms over its K."""
    ring = variables[0].parent()
    field, name = ring.base_ring(), fresh_name("theta", names_in(ring))
    terms = [user_terms(polynomial, variables[0]) for polynomial in polynomials]
    values = [value for each in terms for value in each.values()]
    parameters = _parameter_names(field)
    if field in (AA, QQbar):
        holder, values, embedding = number_field_elements_from_algebraics(values, minimal=True)
        k, generator, inward = _number_field(holder, name)
        generator = field(embedding(generator))
    else:
        k, generator, inward = _number_field(field.base_ring() if parameters else field, name)
    names = (*map(str, variables), *parameters)
    frame = Frame(variables, PolynomialRing(k, len(names), names), generator)
    K = frame.plane.field

    def over_K(value: UserScalar) -> Scalar:
        if not parameters:
            return inward(value)
        top, bottom = (
            K.ring()({key: inward(each) for key, each in _parameter_terms(part).items()})
            for part in (value.numerator(), value.denominator())
        )
        return K(top) / bottom

    converted = map(over_K, values)
    return frame, [{monomial: next(converted) for monomial in each} for each in terms]


class Conjugate(NamedTuple):
    """A field of the user's kind, and a map into it from an extension of K."""

    field: Ring
    convert: Map


class Frame:
    """The user's variables, the flat ring, and the user's number that generates its k."""

    def __init__(
        self,
        variables: tuple[UserPolynomial, UserPolynomial],
        flat_ring: Ring,
        generator: UserScalar,
    ) -> None:
        self.variables, self.generator = variables, generator
        self.ring = variables[0].parent()
        self.field = self.ring.base_ring()
        self.plane = plane_of(flat_ring)

    def _constant(self, value: Scalar) -> UserScalar:
        if self.plane.constants in (QQ, self.generator.parent()):
            return value
        return value.polynomial()(self.generator)

    def scalar(self, value: Scalar) -> UserScalar:
        """An element of K in the user's field."""
        if not self.plane.parameters:
            return self.field(self._constant(value))
        value = with_monic_denominator(self.plane.field(value))
        if self.field is self.plane.field:
            return value
        ring = PolynomialRing(self.generator.parent(), self.field.variable_names())
        top, bottom = (
            ring({e if len(e) > 1 else e[0]: self._constant(each) for e, each in terms_of(part)})
            for part in (value.numerator(), value.denominator())
        )
        return self.field(top) / self.field(bottom)

    def from_user_terms(self, terms: Terms, field: Ring) -> UserPolynomial:
        """The polynomial in the user's variables with these coefficients in the field."""
        ring = self.ring if field is self.field else self.ring.change_ring(field)
        return ring(terms if self.variables[0] == self.ring.gen(0) else transposed(terms))

    def polynomial(self, terms: Terms, conjugate: Conjugate | None = None) -> UserPolynomial:
        """A polynomial over K, or over an extension, in the user's variables."""
        field, convert = conjugate or (self.field, self.scalar)
        return self.from_user_terms({key: convert(value) for key, value in terms.items()}, field)

    def fraction(self, numerator: Terms, denominator: Terms) -> UserFraction:
        """The quotient of coprime polynomials over K, without a search for common factors."""
        field = self.ring.fraction_field()
        top, bottom = self.polynomial(numerator), self.polynomial(denominator)
        kind = type(field.one()) if self.generator.parent() is QQ else PortableFraction
        return kind(field, top, bottom, False, False)

    def univariate(self, polynomial: Univariate, name: str) -> Univariate:
        """An element of K[t] over the user's field."""
        return PolynomialRing(self.field, name)([self.scalar(each) for each in polynomial])

    @property
    def parameter_names(self) -> tuple[str, ...]:
        """Those of the user's field."""
        return _parameter_names(self.field)

    def name(self, wanted: str) -> str:
        """A name that the user's ring does not use."""
        return fresh_name(wanted, names_in(self.ring))

    @property
    def is_embedded(self) -> bool:
        """Whether the user's field is a given subfield of the complex numbers."""
        return bool(QQbar.has_coerce_map_from(self.field))

    @cached_property
    def complex_generator(self) -> Any:
        """The generator of k as a complex number."""
        return QQbar(embedding_of(self.generator.parent())(self.generator))

    @cached_property
    def complex_constants(self) -> list[UserScalar]:
        """The generators of the user's tower of number fields, as complex numbers."""
        field = self.generator.parent()
        return [embedding_of(field)(field(each)) for each in named_constants(field).values()]

    def abstract(self, extension: Extension) -> Conjugate:
        """An extension of K as an extension of the user's field, which is not AA or QQbar."""
        if extension.degree == 1:
            return Conjugate(self.field, self.scalar)
        name = self.name("a" if not self.plane.parameters else "r")
        minimal = self.univariate(extension.minimal, self.name("t"))
        if self.plane.parameters:
            field = quotient_field(minimal, name)
        else:
            field = self.field.extension(minimal, name)
        return Conjugate(
            field, lambda z: field(self.univariate(extension.lift(z), "t_")(field.gen()))
        )

    def complex_conjugates(self, extension: Extension) -> list[tuple[Any, Conjugate]]:
        """The complex roots for an extension of an embedded field, each with its embedding."""

        def over_QQbar(polynomial: Univariate) -> Any:
            return self.univariate(polynomial, "t_").change_ring(QQbar)

        def at(root: Any) -> Conjugate:
            field = AA if self.field is AA and not root.imag() else QQbar
            return Conjugate(field, lambda z: field(over_QQbar(extension.lift(z))(root)))

        return [
            (root, at(root)) for root in over_QQbar(extension.minimal).roots(multiplicities=False)
        ]
