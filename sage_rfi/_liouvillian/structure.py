"""
What a Darbouxian integral, or a Liouvillian integrating factor, says about every degree.

Either is the primitive of a closed form, which splits into *parts*: the rational function, the
logarithms whose residues have trace zero, and sums of logarithms with integer coefficients. On an
invariant curve that is no pole, each part is constant. The manual has the proofs.
"""

from typing import NamedTuple

from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.extensions import AlgebraicPolynomial, base_extension
from .._exact.plane import Plane, height_in_bits, terms_of
from .._rational.modular import modular_pencil
from .._rational.pencil import Pencil
from .._rational.products import PowerProduct
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, FlatFraction, Scalar
from .closed_forms import Logarithm, Primitive, logarithmic_derivative, primitive
from .factors import log_of_factor, recognised
from .kinds import DARBOUXIAN, LIOUVILLIAN, Integral, is_valid
from .search import integral_of_kind

RATIONAL_PART, LOGARITHMS, RESIDUES = "rational part", "logarithms", "residues"

_SEARCH_DEGREES = {DARBOUXIAN: 24, LIOUVILLIAN: 14}
_LONG_BITS = 200  # longer coefficients halve those degrees, since they need many primes


class Transcendence(NamedTuple):
    """A first integral, and the part of it or of its factor that excludes rational ones."""

    integral: Integral
    part: str


class Structure(NamedTuple):
    """
    If the integral is Darbouxian, every invariant curve is one of ``poles``, or divides ``drift``;
    if that is zero, it has a lower degree than the field.
    """

    reason: Transcendence
    poles: list[Flat]
    drift: Flat


def _is_logarithmic(integral: Integral) -> bool:
    return integral.kind == DARBOUXIAN and integral.exponent == 1


def closed_form(derivation: Derivation, integral: Integral) -> Primitive:
    """The integral if it is a sum of logarithms, and otherwise the logarithm of its factor."""
    if not _is_logarithmic(integral):
        return log_of_factor(derivation, integral)
    G = derivation.plane.ring.fraction_field()(integral.numerator) / integral.denominator
    return primitive(derivation.plane, -G * derivation.B / derivation.A, G)


def _mean(logarithm: Logarithm) -> Scalar:
    extension = logarithm.argument.extension
    return extension.trace(logarithm.coefficient) / extension.degree


def _integer_parts(plane: Plane, values: list[Scalar], modulo_rationals: bool) -> list[list[int]]:
    """A basis of the images of the values under the QQ-linear forms on K, or those that kill 1."""
    flat = plane.flatten(*({(0, 0): plane.field(each)} for each in (1, *values)))
    columns = [
        {(e, n): part for e, c in terms_of(each) for n, part in enumerate(c.list())}
        for each in flat[not modulo_rationals :]
    ]
    keys = sorted({key for each in columns for key in each})
    rows = matrix(QQ, len(keys), len(columns), [[c.get(key, 0) for c in columns] for key in keys])
    forms = [row for row in rows.echelon_form() if row]
    if modulo_rationals:
        forms = [row[1:] for row in forms[1:]]
    return [[int(each) for each in row / gcd(row)] for row in forms]


def _drift(derivation: Derivation, logarithms: list[Logarithm]) -> FlatFraction:
    """The derivative of a sum of logarithms along the field."""
    return sum(
        component * logarithmic_derivative(derivation.plane, each, axis)
        for each in logarithms
        for axis, component in enumerate((derivation.A, derivation.B))
    )


def _conjugate_product(logarithms: list[Logarithm]) -> PowerProduct | None:
    """The exponential of logarithms with trace zero, if their residues have rational ratios."""
    if any(each.argument.extension.degree != 2 for each in logarithms):
        return None
    extension, first = logarithms[0].argument.extension, logarithms[0].coefficient
    squares = [e.argument.extension.coordinates(e.coefficient**2)[0] for e in logarithms]
    ratios = [extension.rational(extension.field(each / squares[0])) for each in squares]
    if not all(each is not None and each.is_square() for each in ratios):
        return None
    ratios = [each.sqrt() for each in ratios]
    factors = []
    for (residue, (own, terms), _), ratio in zip(logarithms, ratios):
        shift, scale = own.coordinates(residue)
        for sign in (1, -1):
            root = (sign * ratio * first - shift) * ~scale
            moved = {key: extension.field(own.lift(c)(root)) for key, c in terms.items()}
            factors.append((AlgebraicPolynomial(extension, moved), sign * int(ratio / gcd(ratios))))
    return PowerProduct(factors)


def examine(
    derivation: Derivation, integral: Integral, sampler: Sampler
) -> Structure | Pencil | PowerProduct | None:
    """A reason, or the rational integral of least degree; ``None`` for an algebraic factor."""
    plane, (H, logarithms) = derivation.plane, closed_form(derivation, integral)
    norms, means = [each.norm for each in logarithms], list(map(_mean, logarithms))
    poles = norms + [curve for curve, _ in plane.factor(H.denominator())]

    def reason(part: str, drift: Flat) -> Structure:
        return Structure(Transcendence(integral, part), poles, drift)

    P, Q = H.numerator(), H.denominator()
    if drift := derivation(P) * Q - P * derivation(Q):
        return reason(RATIONAL_PART, drift // drift.gcd(Q**2))
    if degree := max(plane.degree(P), plane.degree(Q)):
        return modular_pencil(derivation, degree, sampler)
    vectors = _integer_parts(plane, means, not _is_logarithmic(integral))
    for vector in vectors:
        if drift := sum(n * (derivation(curve) // curve) for n, curve in zip(vector, norms)):
            return reason(LOGARITHMS, drift)
    traceless = [
        each._replace(coefficient=each.coefficient - mean)
        for each, mean in zip(logarithms, means)
        if each.coefficient != mean
    ]
    if drift := _drift(derivation, traceless):
        return reason(LOGARITHMS, drift.numerator())
    if not (vectors or traceless):
        return None

    # If the poles fill three fibres of a pencil, Mason's theorem bounds its degree.
    if pencil := modular_pencil(derivation, sum(map(plane.degree, norms)), sampler):
        return pencil
    if vectors:
        curves = (AlgebraicPolynomial(base_extension(plane), plane.terms(each)) for each in norms)
        return PowerProduct([pair for pair in zip(curves, vectors[0]) if pair[1]])
    return _conjugate_product(traceless) or reason(RESIDUES, plane.ring.zero())


def structure_of(
    derivation: Derivation, sampler: Sampler, kinds: tuple[str, ...] = (DARBOUXIAN, LIOUVILLIAN)
) -> Structure | Pencil | PowerProduct | None:
    """The verdict from a first integral of low degree, if one shows. A and B are not zero."""
    is_long = height_in_bits(derivation.A, derivation.B) > _LONG_BITS
    for kind in kinds:
        if integral := integral_of_kind(
            derivation, kind, _SEARCH_DEGREES[kind] >> is_long, sampler
        ):
            return examine(derivation, recognised(derivation, integral), sampler)
    return None


def product_of(derivation: Derivation, sampler: Sampler) -> PowerProduct | None:
    """A rational first integral of high degree as a product of small curves, if it is one."""
    verdict = structure_of(derivation, sampler, (DARBOUXIAN,))
    return verdict if isinstance(verdict, PowerProduct) else None


def verify_transcendence(derivation: Derivation, reason: Transcendence) -> bool:
    """Check the integral, and take it apart again."""
    if reason.integral.kind not in _SEARCH_DEGREES or not is_valid(derivation, reason.integral):
        return False
    verdict = examine(derivation, reason.integral, Sampler())
    return isinstance(verdict, Structure) and verdict.reason == reason
