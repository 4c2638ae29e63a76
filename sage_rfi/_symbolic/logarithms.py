"""Sums of logarithms over conjugates, written as real logarithms, arctangents and root sums."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from sage.functions.log import exp, log
from sage.functions.trig import arctan
from sage.misc.misc_c import prod
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from .._exact.euclid import inverse_modulo
from .._exact.extensions import AlgebraicPolynomial, Extension
from .._exact.plane import Terms, graded
from .._liouvillian.closed_forms import Logarithm, Primitive
from .._runtime.types import Scalar, Symbolic, Univariate
from .numbers import has_simple_radicals, in_radicals
from .quotients import shortest, total
from .root_sum import ROOT, root_sum
from .samples import Point, vanishes
from .writer import Writer


class _Conjugate(NamedTuple):
    """One embedding of an extension. With ``imaginary``, it stands for a complex conjugate pair."""

    real: Callable[[Symbolic], Symbolic]
    imaginary: Callable[[Symbolic], Symbolic] | None = None


class _NoRadicals(Exception):
    pass


def _times_root(writer: Writer, value: Scalar, square: Scalar) -> Symbolic:
    root = writer.scalar(square).sqrt()
    forms = writer.scalar(value) * root, writer.scalar(value * square) / root
    return shortest(*forms[: 1 + bool(writer.plane.parameters)])


def _conjugates(writer: Writer, extension: Extension) -> Iterator[_Conjugate]:
    minimal = extension.minimal
    if extension.degree == 2:  # the root is a square root

        def even(element: Scalar) -> Symbolic:
            return writer.scalar(extension.coordinates(element)[0])

        def odd(element: Scalar, sign: int = -1) -> Symbolic:
            return _times_root(writer, extension.coordinates(element)[1], sign * minimal[0])

        (square,) = writer.plane.flatten({(0, 0): minimal[0]})
        if writer.is_real and writer.is_positive(square):
            yield _Conjugate(even, lambda element: odd(element, 1))
        else:
            yield _Conjugate(lambda element: even(element) + odd(element))
            yield _Conjugate(lambda element: even(element) - odd(element))
    elif writer.plane.field is QQ and has_simple_radicals(minimal):
        for root in writer.embedded(minimal).roots(multiplicities=False):
            if root.imag() >= 0:
                yield _conjugate_in_radicals(writer, extension, root)
    else:
        raise _NoRadicals


def _conjugate_in_radicals(writer: Writer, extension: Extension, root: Symbolic) -> _Conjugate:
    def write(part: Callable[[Any], Any]) -> Callable[[Any], Any]:
        def convert(element: Scalar) -> Symbolic:
            value = writer.embedded(extension.lift(element))(root)
            if (result := in_radicals(QQbar(part(value)))) is None:
                raise _NoRadicals
            return result

        return convert

    imaginary = write(lambda value: value.imag()) if root.imag() else None
    return _Conjugate(write(lambda value: value.real()), imaginary)


def _embedded(writer: Writer, terms: Terms, convert: Callable[[Symbolic], Symbolic]) -> Symbolic:
    return total(convert(value) * writer.x**i * writer.y**j for (i, j), value in terms.items())


def _without_jumps(writer: Writer, polynomial: AlgebraicPolynomial) -> Iterator[Terms]:
    """
    For U + r V in x, with an imaginary square root r, polynomials with constant imaginary parts
    whose arguments add up to its own (Rioboo). Unlike arctan(U/V), theirs have no jumps.
    """
    (extension, terms), ring = polynomial, writer.plane.univariate
    U, V = (
        ring({i: extension.coordinates(value)[n] for (i, _), value in terms.items()})
        for n in (0, 1)
    )
    root = extension.element(ring.gen())

    def joined(real: Univariate, imaginary: Scalar) -> Terms:
        parts = {(i, 0): extension.element(ring(value)) for i, value in real.dict().items()}
        return parts | {(0, 0): parts.get((0, 0), 0) + root * extension.element(ring(imaginary))}

    while V.degree() > 0:
        D = inverse_modulo(V, U)
        C = (V * D - 1) // U
        yield joined(U * D + extension.minimal[0] * V * C, 1)  # (U + r V)(D - r C)
        U, V = D, C
    yield joined(U, V[0])


def _pieces(writer: Writer, logarithm: Logarithm) -> Iterator[tuple[Symbolic, Symbolic, Symbolic]]:
    """Triples (c, f, g) for the terms c log(f), or, if g is not ``None``, c arctan(f/g)."""
    coefficient, (extension, terms), norm = logarithm
    if extension.degree == 1:
        yield writer.scalar(coefficient), writer.polynomial(writer.plain(norm)), None
        return
    for real, imaginary in _conjugates(writer, extension):
        U = _embedded(writer, terms, real)
        if imaginary is None:
            yield real(coefficient), U, None
            continue
        V, angle = _embedded(writer, terms, imaginary), 2 * imaginary(coefficient)
        modulus = writer.polynomial(writer.plain(norm)) if extension.degree == 2 else U**2 + V**2
        yield real(coefficient), modulus, None
        if extension.degree == 2 and not any(j for _, j in terms):
            for part in _without_jumps(writer, logarithm.argument):
                yield angle, _embedded(writer, part, real), _embedded(writer, part, imaginary)
            continue
        homogeneous = len({i + j for i, j in terms}) == 1
        yield (-angle, V, U) if homogeneous else (angle, U, V)


def arctangent(writer: Writer, top: Symbolic, bottom: Symbolic) -> Symbolic:
    """arctan(top/bottom) up to a constant, without a jump at the point."""
    if writer.point and vanishes(bottom, writer.point):
        top, bottom = -bottom, top
    value = top / bottom
    return -arctan(-value) if str(value).startswith("-") else arctan(value)


def _in_root(writer: Writer, parts: list[Scalar]) -> tuple[Symbolic, Symbolic]:
    """A polynomial over K in the root, as an element of K times a primitive one."""
    whole = writer.plain(writer.plane.primitive(writer.plane.in_y(writer.plane.univariate(parts))))
    lead = writer.plane.on_line(whole, 0)
    scale = writer.scalar(parts[lead.degree()] / lead.leading_coefficient())
    return scale, writer.polynomial(whole).subs({writer.y: ROOT})


def _root_sum(writer: Writer, logarithm: Logarithm, change: Point) -> Symbolic:
    """Over the roots that the argument shows, or over the canonical ones if far shorter."""
    coefficient, (own, terms), _ = logarithm
    shown = (own.rebased(-terms[key]) for key in sorted(terms, key=graded))
    forms = []
    for extension, convert in (*islice(filter(None, shown), 1), (own, lambda z: z)):
        argument = total(
            writer.scalar(part) * ROOT**n * writer.x**i * writer.y**j
            for (i, j), value in terms.items()
            for n, part in enumerate(extension.coordinates(convert(value)))
        ).subs(change)
        if writer.point and not vanishes(
            writer.polynomial(logarithm.norm).subs(change), writer.point
        ):
            argument /= argument.subs(writer.point)
        scale, weight = _in_root(writer, extension.coordinates(convert(coefficient)))
        _, minimal = _in_root(writer, extension.minimal.list())
        forms.append(scale * root_sum(weight * log(argument), minimal))
    return min(forms, key=lambda each: len(str(each)) + 20 * (each is not forms[0]))


def _logarithms(
    writer: Writer, logarithms: list[Logarithm], change: Point
) -> Iterator[tuple[Symbolic, Symbolic | None]]:
    """Pairs (c, f) for c log(f), and (c, ``None``) for any other term c."""
    for logarithm in logarithms:
        try:
            pieces = list(_pieces(writer, logarithm))
        except _NoRadicals:
            yield _root_sum(writer, logarithm, change), None
            continue
        for c, f, g in pieces:
            if g is None:
                yield c, writer.positive(f.subs(change))
            else:
                yield c * arctangent(writer, f.subs(change), g.subs(change)), None


def logarithm_terms(
    writer: Writer, logarithms: list[Logarithm], change: Point | None = None
) -> list[Symbolic]:
    """The terms, with arctangents for conjugate pairs; ``change`` replaces variables."""
    return [
        c if f is None else c * log(f) for c, f in _logarithms(writer, logarithms, change or {})
    ]


def primitive_expression(writer: Writer, primitive: Primitive) -> Symbolic:
    """A rational part plus logarithms, up to a constant."""
    rational = writer.quotient(primitive.rational, constant=False)
    return rational + total(logarithm_terms(writer, primitive.logarithms))


def exponential(writer: Writer, primitive: Primitive) -> Symbolic:
    """exp of a primitive, up to a constant: an exponential times powers of polynomials."""
    pairs = list(_logarithms(writer, primitive.logarithms, {}))
    exponent = writer.quotient(primitive.rational, constant=False)
    exponent += total(c for c, f in pairs if f is None)
    return exp(exponent) * prod(f**c for c, f in pairs if f is not None)
