"""The special integrals that a function phi of one variable may be a pull-back of."""

from collections.abc import Iterator
from itertools import permutations
from math import gcd, inf

from sage.misc.misc_c import prod

from .._exact.elimination import first_dependency
from .._exact.plane import Plane
from .._exact.swell import tamed
from .._runtime.types import Flat, FlatFraction
from .fractions import (
    Powers,
    as_integer,
    as_rational,
    coefficients,
    composed,
    degree_of,
    divisor,
    lifted,
    partial,
    plane_around,
)
from .hyperexponential import rational_ratio
from .pieces import BETA, ELLIPTIC, EXPONENTIAL_SUM, GAMMA, Special, Vicinity

Place = Flat  # an irreducible polynomial in x, or None for infinity


def _image(plane: Plane, function: FlatFraction, place: Place) -> Place:
    """The place to which a non-constant function takes another."""
    if place is None:
        function, place = composed(function, ~lifted(plane, plane.x)), plane.x
    modulus, top, bottom = (
        plane.on_line(plane.swap(each), 0)
        for each in (place, function.numerator(), function.denominator())
    )
    top, bottom, size = tamed(top % modulus), tamed(bottom % modulus), modulus.degree()
    if not bottom:
        return None
    powers = (tamed(top**n * bottom ** (size - n) % modulus) for n in range(size + 1))
    relation = first_dependency(plane.field, [each.padded_list(size) for each in powers])
    return plane.primitive(plane.swap(plane.in_y(plane.univariate(relation))))


def _images(plane: Plane, function: FlatFraction, places: list[Place]) -> list[Place]:
    return list(dict.fromkeys(_image(plane, function, each) for each in places))


def is_point(place: Place) -> bool:
    """Whether the place is infinity or an element of K."""
    return place is None or place.degree(place.parent().gen(0)) == 1


def _monic(plane: Plane, place: Place) -> FlatFraction:
    return lifted(plane, 1 if place is None else place) / (
        1 if place is None else coefficients(place)[-1]
    )


def to_infinity(plane: Plane, point: Place) -> tuple[FlatFraction, FlatFraction]:
    """A Moebius map with its pole at the point, and its inverse."""
    x = lifted(plane, plane.x)
    return (x, x) if point is None else (~_monic(plane, point), ~x + x - _monic(plane, point))


def center_of(polynomial: Flat) -> FlatFraction:
    """The mean of the roots of a non-constant polynomial in x."""
    parts = coefficients(polynomial)
    return -polynomial.parent().fraction_field()(parts[-2]) / (parts[-1] * (len(parts) - 1))


def moebius(plane: Plane, zero: Place, one: Place, pole: Place) -> FlatFraction:
    """The map that takes three points to 0, 1 and infinity."""
    ratio = _monic(plane, zero) / _monic(plane, pole)
    value = _monic(plane, _image(plane, ratio, one))
    return ratio / (plane.x - value)


def _weighted(plane: Plane, piece: Special, powers: Powers) -> Iterator[Special]:
    if (weight := rational_ratio(plane, piece.factors(), powers)) is not None:
        yield piece._replace(weight=weight)


def _exponents_for(v: FlatFraction, powers: Powers, ignored: FlatFraction) -> list[FlatFraction]:
    """The s modulo 1 for which v^s can match the powers at one of its places."""
    plane, others = plane_around(v), divisor(ignored)
    orders = [(order, p) for p, order in divisor(v).items() if p not in others]
    if orders:
        order, place = min(orders, key=lambda pair: abs(pair[0]))
        exponent: FlatFraction = powers.get(place) or lifted(plane, 0)
    else:  # that place is infinity
        order = plane.degree(v.denominator()) - plane.degree(v.numerator())
        exponent = -sum((e * plane.degree(p) for p, e in powers.items()), lifted(plane, 2))
    options = [(exponent + 1 + n) / order for n in range(abs(order))]
    return [each if (q := as_rational(each)) is None else each - q.floor() for each in options]


def gamma_kernels(
    plane: Plane, exponent: FlatFraction, powers: Powers, poles: list[Flat]
) -> Iterator[list[Special]]:
    """Error functions, exponential integrals and incomplete gamma functions of the exponent."""
    critical = [place for place, _ in plane.factor(partial(exponent).numerator())]
    x, one, found = lifted(plane, plane.x), lifted(plane, 1), []
    for place in _images(plane, -exponent, [*powers, *poles, *critical, None]):
        if place is None:
            continue
        if is_point(place):
            v = composed(_monic(plane, place), -exponent)
            options = [Special(GAMMA, v, (s,)) for s in _exponents_for(v, powers, one)]
        else:
            ratios = (x**n / place for n in range(plane.degree(place)) if not powers)
            options = [Special(EXPONENTIAL_SUM, -exponent, (each,)) for each in ratios]
        found += [each for option in options for each in _weighted(plane, option, powers)]
    yield found


def _power_maps(plane: Plane, powers: Powers, poles: list[Flat]) -> Iterator[FlatFraction]:
    """Powers of Moebius maps under which some of the places are symmetric, then the identity."""
    groups = [
        prod(p for p, e in powers.items() if as_integer(e - exponent) is not None)
        for exponent in powers.values()
    ]
    x, seen = lifted(plane, plane.x), []
    for point in (None, *filter(is_point, powers), *filter(is_point, poles)):
        forward, backward = to_infinity(plane, point)
        for group in dict.fromkeys([*groups, *powers, *poles]):
            moved = composed(lifted(plane, group), backward).numerator()
            moved = prod((p for p, _ in plane.factor(moved)), plane.ring.one())
            if plane.degree(moved) < 2:
                continue
            center = center_of(moved)
            parts = coefficients(composed(lifted(plane, moved), x + center).numerator())
            degrees = [n for n, each in enumerate(parts) if each]
            step = gcd(*(n - degrees[0] for n in degrees))
            if step > 1 and (inner := (forward - center) ** step) not in seen:
                seen.append(inner)
                yield inner
    yield x


def has_square_roots_only(piece: Special) -> bool:
    """Whether a beta integral is an inverse circular or hyperbolic function."""
    return piece.kind == BETA and all(as_integer(2 * each) is not None for each in piece.indices)


def _is_fit(piece: Special, near: Vicinity) -> bool:
    """The point must be off the cut of 2F1, and an arcsine must bring no roots of its own."""
    if has_square_roots_only(piece):
        return (
            not piece.indices[1]
            or plane_around(piece.weight).degree(piece.argument.denominator()) < 1
        )
    value = near.value(piece.argument)
    return value is None or -inf < value < 1


def _beta_kernels(
    plane: Plane, inner: FlatFraction, points: list[Place], branches: list[Place], powers: Powers
) -> Iterator[Special]:
    for triple in permutations(points, 3):
        if not set(branches) <= set(triple):
            continue
        v = composed(moebius(plane, *triple), inner)
        poles = lifted(plane, v.denominator())
        for a in _exponents_for(v, powers, poles):
            for b in _exponents_for(1 - v, powers, poles) if a else ():
                yield from _weighted(plane, Special(BETA, v, (a, b)), powers)


def _elliptic_kernels(
    plane: Plane, inner: FlatFraction, points: list[Place], branches: list[Place], powers: Powers
) -> Iterator[Special]:
    x, one = lifted(plane, plane.x), lifted(plane, 1)
    options = [branches, [*branches, plane.x], [*branches, None], [*branches, plane.x, None]]
    for places in dict.fromkeys(tuple(dict.fromkeys(each)) for each in options):
        ends = sorted(filter(is_point, places), key=lambda each: each is not None)
        if not ends or sum(1 if p is None else plane.degree(p) for p in places) != 4:
            continue
        forward, _ = to_infinity(plane, ends[0])
        m = prod(_monic(plane, p) for p in _images(plane, forward, list(places)))
        poles = _images(plane, forward, [each for each in points if each not in places])
        for f in (one, x, *(~_monic(plane, each) for each in poles)):
            yield from _weighted(plane, Special(ELLIPTIC, composed(forward, inner), (m, f)), powers)


def is_elementary(piece: Special) -> bool:
    """Chebyshev's condition on a beta integral."""
    exponents = [as_rational(each) for each in piece.indices]
    if piece.kind != BETA or None in exponents:
        return False
    return any(as_integer(each) is not None for each in (*piece.indices, sum(piece.indices)))


def algebraic_kernels(
    plane: Plane, powers: Powers, poles: list[Flat], near: Vicinity
) -> Iterator[list[Special]]:
    """Incomplete beta functions and elliptic integrals, in batches with the simplest first."""
    total = sum(exponent * plane.degree(place) for place, exponent in powers.items())
    branched = [*powers, *([None] if as_integer(total) is None else [])]
    elliptic: list[Special] = []

    def preference(piece: Special) -> tuple:
        v, is_arcsine = piece.argument, all(2 * each == 1 for each in piece.indices)
        size = len(v.numerator().coefficients()) + len(v.denominator().coefficients())
        # Where v touches 1 or infinity at a regular point, the formula turns to another branch.
        ends = (1 - v).numerator() * v.denominator()
        folds = any(n > 1 and p not in (*powers, *poles) for p, n in plane.factor(ends))
        return not is_elementary(piece), not is_arcsine, folds, plane.degree(v.denominator()), size

    for inner in _power_maps(plane, powers, poles):
        branches = _images(plane, inner, branched)
        ends = [plane.x, None] if degree_of(inner) > 1 else [None]
        places = dict.fromkeys([*branches, *ends, *_images(plane, inner, poles)])
        points = list(filter(is_point, places))
        pieces = _beta_kernels(plane, inner, points, branches, powers)
        yield sorted((each for each in pieces if _is_fit(each, near)), key=preference)
        if all(as_integer(2 * exponent) is not None for exponent in powers.values()):
            elliptic += list(_elliptic_kernels(plane, inner, points, branches, powers))

    def irrationality(piece: Special) -> tuple[int, int]:
        degrees = (plane.degree(place) for place in divisor(piece.indices[0]))
        return max(degrees), plane.degree(piece.argument.denominator())

    yield sorted(elliptic, key=irrationality)
