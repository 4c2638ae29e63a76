"""
Invariant curves of high degree, from p-divisors at small primes.

At each prime, the invariant curves within the bound are factors of the p-divisor. Those that no
known curve explains are lifted, or their shapes are handed to the line search. Whatever is left,
artefact or not, stays in the cofactor lattice, which alone decides when the list is complete.
"""

from collections import defaultdict
from collections.abc import Iterator

from sage.arith.misc import next_prime

from .._exact.derivation import Derivation
from .._modular.shapes import Shape
from .._modular.small_places import small_place
from .._rational.p_curvature import sample_curvature
from .._runtime.sampling import Sampler
from .._runtime.types import Residual
from .cofactor_lattice import CofactorLattice, max_conjugates
from .finite_foliation import FiniteFoliation
from .hensel import Hensel
from .known import KnownCurves
from .line_search import LineSearch, search_cost

_MAX_FLAT_PRIMES = 30  # in a row, at which the divisor vanishes
_MAX_DIVISORS = 100
_MAX_DIVISOR_DEGREE = 1200
_CHEAP_SECONDS = 0.1


def _first_prime(derivation: Derivation, bound: int) -> int:
    """Curves degenerate less as p passes twice their degree, but divisors grow as p (d - 1)."""
    return max(bound, 16, min(2 * bound + 16, 160 // max(1, derivation.degree - 1)))


def divisor_cost(derivation: Derivation, bound: int) -> float:
    """About the seconds that one prime takes, from the number of terms in the divisor."""
    plane, p = derivation.plane, _first_prime(derivation, bound) + 10
    (Ax, Ay), (Bx, By) = plane.box(derivation.A), plane.box(derivation.B)
    box = (p * max(Ax - 1, Bx) + 1) * (p * max(Ay, By - 1) + 1)
    terms = min(box, (p * (derivation.degree - 1)) ** 2 // 2)
    field_degree = int(plane.constants.degree())
    lattice = max_conjugates(derivation) * field_degree
    return 3e-7 * terms**1.3 * min(field_degree, 3) ** 3 + 1e-8 * lattice**4


def _primes(start: int, sampler: Sampler) -> Iterator[int]:
    """Random primes above the start, each drawn from the six least that are left."""
    window: list[int] = []
    while True:
        while len(window) < 6:
            start = int(next_prime(start))
            window.append(start)
        yield window.pop(sampler.integer(0, len(window)))


def _curved_images(
    derivation: Derivation, bound: int, wide: bool, sampler: Sampler
) -> Iterator[FiniteFoliation]:
    """Images of the field that keep its terms and whose divisor is not zero."""
    flat = 0
    for p in _primes(_first_prime(derivation, bound), sampler):
        if flat > _MAX_FLAT_PRIMES or p * max(1, derivation.degree - 1) > _MAX_DIVISOR_DEGREE:
            return
        flat += 1
        place = small_place(derivation.plane, p, sampler, wide)
        if place is not None and sample_curvature(derivation, place, sampler):
            flat, image = 0, FiniteFoliation(derivation, place)
            if image.is_faithful:
                yield image


def _lift(
    derivation: Derivation,
    bound: int,
    image: FiniteFoliation,
    curves: list[Residual],
    known: KnownCurves,
    sampler: Sampler,
) -> None:
    hensel = Hensel(derivation, image.place, bound)
    lifts = (hensel.lift(image.array(c), image.cofactor(c)) for c in curves)
    for polynomial in hensel.recombine([each for each in lifts if each is not None], sampler):
        known.add(polynomial)


def _unexplained(
    image: FiniteFoliation, shapes: dict[Residual, Shape], known: KnownCurves
) -> dict[int, Shape]:
    """For each degree, a shape that holds the curves which divide the image of no known one."""
    images = list(filter(None, map(image.reduce, known)))  # zero would explain everything
    by_degree: dict[int, Shape] = {}
    for curve, shape in shapes.items():
        if all(each.quo_rem(curve)[1] for each in images):
            by_degree[shape.degree] = shape.join(by_degree.get(shape.degree, shape))
    return by_degree


def search_divisors(
    derivation: Derivation,
    bound: int,
    known: KnownCurves,
    sampler: Sampler,
    wide: bool,
    max_seconds: float,
) -> int | None:
    """
    Add curves to the known ones. If that succeeds, return a degree: no curve within the bound is
    missing unless the field has a rational first integral of at most that degree.

    There must be no parameters. ``wide`` selects the places; ``max_seconds`` limits the estimated
    cost of a line in the line search.
    """
    lines = LineSearch(derivation, known, sampler)
    sightings: dict[int, list[Shape]] = defaultdict(list)
    conjugates = max_conjugates(derivation)
    lattice = CofactorLattice(derivation, conjugates * bound)
    for _, image in zip(range(_MAX_DIVISORS), _curved_images(derivation, bound, wide, sampler)):
        before = list(known)
        curves = image.invariant_curves(before, sampler)
        if curves is None:
            continue
        shapes = {curve: image.absolute_shape(curve, sampler) for curve in curves}
        shapes = {curve: shape for curve, shape in shapes.items() if shape.degree <= bound}

        if shapes:
            _lift(derivation, bound, image, list(shapes), known, sampler)
        for degree, shape in sorted(_unexplained(image, shapes, known).items()):
            earlier = sightings[degree]
            earlier.append(shape.join(earlier[-1]) if earlier else shape)
            cost = search_cost(derivation, earlier[-1])
            # A true curve comes back with the same degree; an artefact seldom does.
            if cost <= _CHEAP_SECONDS or (len(earlier) > 1 + (cost > 1) and cost <= max_seconds):
                lines.exhaust(earlier[-1])
        possible = [*shapes, *image.factors_of(before)]
        lattice.restrict(image.place, [image.cofactor(each) for each in possible])
        if (needed := lattice.degree_of_integral(list(known))) is not None:
            return max(needed, (conjugates + 1) * bound)
    return None
