"""The function F with dF = R (A dy - B dx), for an integrating factor R that is not rational."""

from collections.abc import Iterator
from itertools import chain, count, islice, product
from typing import Any

from .._exact.derivation import Derivation
from .._exact.series import small_integers
from .._liouvillian.closed_forms import Primitive
from .._quadratures.fractions import lifted
from .._quadratures.reduction import Quadrature, Reduction
from .._runtime.types import Flat, Symbolic
from .inert_integral import inert_integral
from .logarithms import exponential
from .samples import vanishes
from .special_terms import SpecialTerms
from .writer import Writer


def _base_point(writer: Writer, log_R: Primitive, poles: Flat) -> tuple[int, ...]:
    """A small integer point where R is regular and, if possible, its bases are positive."""
    ring = poles.parent()
    bases = [each.norm for each in log_R.logarithms]

    def values(point: tuple[int, ...]) -> list[Any]:
        substitution = dict(zip(ring.gens(), map(ring, point)))
        return [each.subs(substitution) for each in (poles, log_R.rational.denominator(), *bases)]

    def negatives(point: tuple[int, ...]) -> int:
        return sum(not writer.is_positive(value) for value in values(point)[2:])

    for size in count(7):
        grid = product(islice(small_integers(), size), repeat=2)
        if regular := [point for point in grid if all(values(point))]:
            break
    return min(regular, key=lambda point: (negatives(point), sum(map(abs, point))))


def _reduced(writer: Writer, log_R: Primitive, reduction: Reduction) -> Symbolic | None:
    """With at most one integral, in one variable; ``None`` if that cannot start at the point."""
    known, inner, scale, log_phi, r = reduction
    terms = SpecialTerms(writer, log_R, known)
    if not r:
        return terms.expression()
    u, t = writer.quotient(inner), writer.x
    if not writer.point:
        start, line = _base_point(writer, log_phi, r.denominator())[0], writer
    elif vanishes(writer.polynomial(inner.denominator()), writer.point):
        return None
    else:
        start = u.subs(writer.point)
        line = writer.near((start, writer.point[writer.y]))
    phi = exponential(line, log_phi)
    integral = inert_integral(phi * writer.fraction(r), t, start, u)
    if inner == writer.plane.x and not writer.point:  # R and phi are written alike
        return terms.expression() + integral
    if not known.pieces:  # then R is not needed, and neither is the ratio of the two branches
        return phi.subs({t: u}) * writer.fraction(known.rational / scale) + integral
    return terms.expression() + terms.factor_times(scale) / phi.subs({t: u}) * integral


def _line_integral(derivation: Derivation, log_R: Primitive, writer: Writer) -> Symbolic:
    R, plane = exponential(writer, log_R), derivation.plane
    gradient = (R * writer.fraction(lifted(plane, each)) for each in (-derivation.B, derivation.A))
    start = writer.point.values() if writer.point else _base_point(writer, log_R, plane.ring.one())
    groups = ((f, v, a, v) for f, v, a in zip(gradient, (writer.x, writer.y), start))
    return inert_integral(*chain(*groups))


def quadratures(
    derivation: Derivation, log_R: Primitive, writer: Writer, evaluate: bool = True
) -> Iterator[Symbolic]:
    """
    Forms of F with ever more left under the integral sign. A later one serves where an earlier
    one is 0/0 at the point. Without ``evaluate``, the first is left out.
    """
    quadrature = Quadrature(derivation, log_R, writer.vicinity)
    if (reduction := quadrature.reduction()) is not None:
        closed = quadrature.evaluated(reduction) if evaluate else None
        for each in filter(None, (closed, reduction)):
            if (F := _reduced(writer, log_R, each)) is not None:
                yield F
    yield _line_integral(derivation, log_R, writer)
