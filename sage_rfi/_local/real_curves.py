"""Real points of curves without parameters. The place is that of the constants."""

from collections.abc import Iterator
from itertools import chain, islice, pairwise

from sage.libs.pari import pari
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.number_fields import adjoined, irreducible_factors
from .._exact.plane import Terms, plane_of, transposed
from .._exact.series import small_integers
from .._runtime.progress import report
from .._runtime.types import Flat, Scalar
from .charts import Point, TooCostly, points_on_axis
from .germs import mapped, on_axis, order, shifted
from .kinds import value_at
from .real_places import RealPlace
from .resolution import Resolution

MAX_FIELD_WORK = 5 * 10**7  # the cube of the degree, times the bits of the minimal polynomial


def _is_real_somewhere(factor: list[Scalar], place: RealPlace) -> bool:
    """A quick test over QQ, which spares the number fields of many complex points."""
    return place.field is not QQ or bool(pari.Polrev(factor).polsturm())


def real_zeros(
    F: Flat, G: Flat, place: RealPlace, limit: int = MAX_FIELD_WORK
) -> Iterator[tuple[Point, RealPlace]]:
    """The common real zeros of two polynomials, once their common factor is divided out."""
    pair = Derivation(F, G)
    if pair.A.is_constant() or pair.B.is_constant():
        return
    resolution = Resolution(pair)
    factors = [each for each in resolution.abscissae if _is_real_somewhere(each, place)]
    for factor in factors:
        bits = max(int(part.height().nbits()) for each in factor for part in each.list())
        degree = (len(factor) - 1) * place.field.degree()
        if len(factor) > 2 and degree**3 * bits > limit:
            raise TooCostly
    for factor in factors:
        report(f"singular points of degree {len(factor) - 1}")
        for point in points_on_axis(resolution.affine, *adjoined(place.field, factor)):
            yield from ((point, each) for each in place.above(point.field, point.embed))


def _real_roots(coefficients: list[Scalar], place: RealPlace) -> Iterator[tuple[Scalar, RealPlace]]:
    for factor in irreducible_factors(place.field, coefficients):
        root, embed = adjoined(place.field, factor)
        yield from ((root, each) for each in place.above(root.parent(), embed))


def has_real_branch(curve: Terms, place: RealPlace) -> bool:
    """Whether the origin is a limit of other real zeros of a squarefree polynomial."""
    multiplicity = order(curve)
    if multiplicity == 0 or multiplicity % 2:  # non-real branches come in pairs
        return multiplicity > 0
    sideways, upwards = (
        {(i + j - multiplicity, j): value for (i, j), value in each.items()}
        for each in (curve, transposed(curve))
    )
    for factor in irreducible_factors(place.field, on_axis(sideways, place.field.zero())):
        slope, embed = adjoined(place.field, factor)
        transform = shifted(mapped(sideways, embed), (0, slope))
        if any(has_real_branch(transform, each) for each in place.above(slope.parent(), embed)):
            return True
    return has_real_branch(upwards, place)


def _between(roots: list[tuple[Scalar, RealPlace]]) -> list[Scalar]:
    """A rational number in each interval into which distinct real numbers cut the line."""
    for boxes in zip(*(place.enclosures(root) for root, place in roots)):
        ends = sorted(tuple(end.exact_rational() for end in box.endpoints()) for box in boxes)
        if all(left[1] < right[0] for left, right in pairwise(ends)):
            gaps = [(left[1] + right[0]) / 2 for left, right in pairwise(ends)]
            return [ends[0][0].floor() - 1, *gaps, ends[-1][1].ceil() + 1]
    return [QQ.zero()]


def point_on_branch(curve: Flat, avoided: Flat, place: RealPlace) -> tuple[Point, RealPlace] | None:
    """A smooth real point of an irreducible curve, off another curve, if there is any."""
    plane = plane_of(curve.parent())
    across, along = (plane.x, plane.y) if curve.degree(plane.y) else (plane.y, plane.x)
    special = curve.derivative(along) * avoided

    def in_every_strip() -> Iterator[Scalar]:
        terms = plane.terms(curve.resultant(special, along))
        critical = on_axis(transposed(terms) if across == plane.x else terms, place.field.zero())
        yield from _between(list(_real_roots(critical, place)))

    for value in chain(islice(small_integers(), 9), in_every_strip()):
        for point, above in real_zeros(across - value, curve, place):
            if value_at(point, plane.terms(special)):
                return point, above
    return None
