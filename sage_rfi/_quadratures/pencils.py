"""
Rational functions u for which R may be a function of u times a rational function.

The part of dR/R that no algebraic function has must be a multiple of du. If R is algebraic there
is no such part. Then we take the closed forms with logarithmic poles and the monodromy of a power
of R: none is exact, and those that come from a curve are multiples of du.
"""

from collections.abc import Iterator
from math import gcd, lcm

from sage.misc.misc_c import prod

from .._exact.derivation import Derivation
from .._exact.plane import Plane
from .._liouvillian.closed_forms import Primitive
from .._rational.modular import modular_pencil
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, FlatFraction, Scalar
from .fractions import cleared, constant, degree_of, lifted, partial
from .hyperexponential import growth
from .span import Span

_MAX_PENCIL_DEGREE = 24
_MAX_FORM_DEGREE = 16
_MAX_POWERS = 4

Form = list[FlatFraction]


def monomials(degree: int) -> list[tuple[int, int]]:
    """The exponents of one total degree."""
    return [(i, degree - i) for i in range(degree + 1)]


def _transcendental_parts(plane: Plane, log_R: Primitive) -> Iterator[Form]:
    """The images of dR/R under some additive maps of the exponents that vanish on QQ."""
    yield [partial(log_R.rational, axis) for axis in (0, 1)]
    conjugate = [each for each in log_R.logarithms if each.argument.extension.degree > 1]
    traceless = [
        each._replace(coefficient=each.coefficient - field.trace(each.coefficient) / field.degree)
        for each in conjugate
        for field in [each.argument.extension]
    ]
    yield [growth(plane, Primitive(lifted(plane, 0), traceless), axis) for axis in (0, 1)]
    if conjugate:
        return
    exponents = [constant(plane, each.coefficient) for each in log_R.logarithms]
    images = [[partial(e, 2 + n) for e in exponents] for n in range(len(plane.parameters))]
    if not any(map(any, images)):
        numbers = [e.numerator().lc() / e.denominator().lc() for e in exponents]
        images = [[each.list()[n] for each in numbers] for n in range(1, plane.constants.degree())]
    curves = [lifted(plane, each.norm) for each in log_R.logarithms]
    for image in images:
        yield [sum(c * partial(p, axis) / p for c, p in zip(image, curves)) for axis in (0, 1)]


def _logarithmic_forms(plane: Plane, exponents: dict[Flat, Scalar]) -> Iterator[Form]:
    """The closed (M dx + N dy) prod(p^e), with e in [-1, 0), that are logarithmic at infinity."""
    degree = int(-sum(e * plane.degree(p) for p, e in exponents.items())) - 1
    if degree > _MAX_FORM_DEGREE:
        return
    x, y, whole = plane.x, plane.y, prod(exponents)
    slopes = [sum(e * (whole // p) * p.derivative(z) for p, e in exponents.items()) for z in (x, y)]
    span = Span(plane)
    for i, j in (each for n in range(degree + 1) for each in monomials(n)):
        term = x**i * y**j
        for axis, sign in ((0, -1), (1, 1)):
            curl = term.derivative((y, x)[axis]) * whole + term * slopes[1 - axis]
            if relation := span.add((axis, (i, j)), sign * curl):
                yield [
                    plane.fraction({key: c for (n, key), c in relation.items() if n == part})
                    for part in (0, 1)
                ]


def _forms(plane: Plane, log_R: Primitive) -> Iterator[Form]:
    if part := next(filter(any, _transcendental_parts(plane, log_R)), None):
        yield part
        return
    exponents = {e.norm: e.argument.extension.rational(e.coefficient) for e in log_R.logarithms}
    exponents = {p: e for p, e in exponents.items() if e < 0 or e.denominator() > 1}
    order = lcm(*(int(each.denominator()) for each in exponents.values()))
    powers = [n for n in range(1, order) if gcd(n, order) == 1]
    for n in sorted(powers, key=lambda n: min(n, order - n))[:_MAX_POWERS]:
        reduced = {p: n * e - (n * e).floor() - 1 for p, e in exponents.items()}
        yield from _logarithmic_forms(plane, reduced)


def pencils(plane: Plane, log_R: Primitive) -> Iterator[FlatFraction]:
    """Candidates for u, each of them not composite."""
    seen = []
    for form in _forms(plane, log_R):
        M, N = cleared(form)
        bound = max(degree_of(log_R.rational), _MAX_PENCIL_DEGREE)
        if pencil := modular_pencil(Derivation(N, -M), bound, Sampler(0)):
            u = lifted(plane, plane.primitive(pencil.P)) / plane.primitive(pencil.Q)
            if u not in seen:
                seen.append(u)
                yield u
