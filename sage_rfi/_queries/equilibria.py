"""The real equilibria of a field as given, with their kinds."""

from collections.abc import Iterator
from functools import lru_cache, partial

from sage.rings.qqbar import AA, QQbar

from .._bridge.system import GivenField
from .._exact.extensions import Extension
from .._exact.number_fields import irreducible_factors
from .._families.weak_focus import decide
from .._local.charts import TooCostly
from .._local.equilibria import RealEquilibria, RealGerm
from .._local.generic_equilibria import GenericEquilibria, GenericGerm
from .._local.generic_signs import root_sign
from .._local.kinds import CENTER, CENTER_OR_FOCUS, DEGENERATE, FOCI, Germ, Sign, kind_by_signs
from .._local.linear_part import LinearPart
from .._local.real_places import RealPlace, is_quadratic
from .._results.generic_points import generic_roots
from .._results.singular_point import EQUATOR, Numbers, SingularPoint
from .._runtime.errors import Inconclusive
from .._runtime.types import Flat, Scalar
from .real_fields import real_field


class Classifier:
    """Kinds, each with a remark. Conjugate points share the costly part."""

    def __init__(self, given: GivenField) -> None:
        self._verdict = lru_cache(maxsize=None)(lambda germ: decide(*given.system.flat, germ))

    def __call__(self, germ: Germ, sign: Sign) -> tuple[str | None, str]:
        kind = kind_by_signs(germ, sign)
        if kind != CENTER_OR_FOCUS:
            return kind, ""
        vanishing, value, proof = self._verdict(germ)
        if proof:
            return CENTER, proof.method
        if value is None:
            remarks = {0: "", 1: "the first focal value vanishes"}
            return kind, remarks.get(vanishing, f"the first {vanishing} focal values vanish")
        growth = sign(value)
        return FOCI[growth] if growth else None, f"weak focus of order {vanishing + 1}"


def _position(germ: Germ) -> tuple[Scalar, ...]:
    point = germ.point
    if point.chart.divisor is None:
        return point.centre
    zero, one, slope = point.field.zero(), point.field.one(), point.centre[1]
    return (slope, one, zero) if point.chart.swapped else (one, slope, zero)


def _eigenvalues(linear: LinearPart, place: RealPlace) -> Numbers:
    trace, determinant = linear.trace, linear.determinant
    factors = irreducible_factors(place.field, [determinant, -trace, place.field.one()])
    if len(factors[0]) == 2:
        root = -factors[0][0]
        ordered = (root, trace - root)[:: place.sign(trace - 2 * root) or 1]
        return tuple(map(place.number, ordered))
    mean, square = place.number(trace / 2), trace**2 / 4 - determinant
    offset = AA(place.number(place.sign(square) * square)).sqrt()
    if place.sign(square) < 0:
        offset = QQbar.gen() * offset
    return mean - offset, mean + offset


def _without_parameters(
    given: GivenField, place: RealPlace, at_infinity: bool
) -> Iterator[SingularPoint]:
    frame, classify = given.system.frame, Classifier(given)
    found = RealEquilibria(*given.system.flat, given.denominator, place)

    def result(germ: Germ, place: RealPlace, curve: Flat | None = None) -> SingularPoint:
        kind, remark = classify(germ, place.sign)
        equation = None if curve is None else frame.polynomial(frame.plane.terms(curve))
        position = _position(germ)
        eigenvalues = _eigenvalues(germ.linear, place) if germ.divisor else None
        coordinates, quadratic = (tuple(map(f, position)) for f in (place.number, is_quadratic))
        return SingularPoint(kind, coordinates, eigenvalues, remark, equation, quadratic)

    def ordered(pairs: list[RealGerm]) -> list[SingularPoint]:
        def rounded(pair: RealGerm) -> list[Scalar]:  # equal numbers are slow to compare in AA
            return [pair[1].approximation(each, 500).n(400) for each in _position(pair[0])]

        return [result(*pair) for pair in sorted(pairs, key=rounded)]

    yield from ordered(list(found.isolated()))
    yield from (result(*pair, curve) for curve, pair in found.curves())
    if at_infinity:
        far = found.at_infinity()
        yield from [_equator()] if far is None else ordered(far)


def _equator() -> SingularPoint:
    return SingularPoint(DEGENERATE, None, None, EQUATOR)


def _with_parameters(
    given: GivenField, place: RealPlace, at_infinity: bool
) -> Iterator[SingularPoint]:
    frame, classify = given.system.frame, Classifier(given)
    found = GenericEquilibria(*given.system.flat, given.denominator, place)

    def conjugates(germ: Germ, extension: Extension) -> Iterator[SingularPoint]:
        linear = germ.linear if germ.divisor else None
        for root in generic_roots(frame, extension, place):
            if extension.degree == 2 or not root.branch:  # only there do signs tell them apart
                sign = partial(root_sign, extension, root.branch, place=place)
                kind, remark = classify(germ, sign)
            remarks = ", ".join(filter(None, [remark, "" if root.is_real else "where it is real"]))
            coordinates = tuple(map(root.value, _position(germ)))
            eigenvalues = linear and root.eigenvalues(linear)
            yield SingularPoint(kind, coordinates, eigenvalues, remarks)

    def ordered(pairs: list[GenericGerm]) -> list[SingularPoint]:
        points = [point for pair in pairs for point in conjugates(*pair)]
        return sorted(points, key=lambda each: (len(text := str(each.coordinates())), text))

    yield from ordered(found.isolated())
    for curve in found.curves:
        yield SingularPoint(DEGENERATE, None, None, "", frame.polynomial(frame.plane.terms(curve)))
    if at_infinity:
        far = found.at_infinity()
        yield from [_equator()] if far is None else ordered(far)


def singular_points(given: GivenField, at_infinity: bool) -> list[SingularPoint]:
    """Isolated points, then curves, then what lies at infinity."""
    given, place = real_field(given)
    has_parameters = bool(given.system.plane.parameters)
    listing = _with_parameters if has_parameters else _without_parameters
    try:
        return list(listing(given, place, at_infinity))
    except TooCostly:
        advice = (
            "give values to parameters with subs" if has_parameters else "plot approximates them"
        )
        raise Inconclusive(
            f"the coordinates of the singular points are algebraic of too high a degree; {advice}"
        ) from None
