"""A typical point of a locus: rational if a short search finds one, and else real if possible."""

from collections.abc import Iterator
from itertools import chain, combinations, count, cycle, product
from typing import NamedTuple

from sage.arith.misc import primes_first_n
from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from .._runtime.progress import report
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Scalar, Univariate
from .ideals import Basis, contains, independent_variables, minimal_primes
from .loci import Locus
from .residues import Residues
from .space import Space

_ATTEMPTS = 40  # for a better point, once there is one


class Point(NamedTuple):
    """The coordinates of the space, as polynomials over QQ in a complex root of ``minimal``."""

    minimal: Univariate
    root: Scalar
    coordinates: list[Univariate]


def typical_point(space: Space, locus: Locus, generator: Scalar) -> Point:
    """Always the same point, at which the generator of k is the given complex number."""
    prime = space.ideal(locus.equations)
    if not locus.dimension:
        return _point(space, prime, generator)
    groups = ([space.lowered(each) for each in group] for group in locus.avoided)
    avoided = [group for group in groups if not contains(prime, group)]

    def rank(point: Point) -> tuple[bool, bool, int]:
        degree = point.minimal.degree()
        return degree > space.plane.constants.degree(), bool(point.root.imag()), degree

    best = None
    for attempt, equations in enumerate(_slices(space, locus.dimension)):
        report("looking for a typical point")
        for part in sorted(minimal_primes([*prime, *equations])):
            is_point = not independent_variables(space.coordinates, part)
            if is_point and not any(contains(part, group) for group in avoided):
                point = _point(space, part, generator)
                best = min(best or point, point, key=rank)
        if best and (not rank(best)[0] or attempt >= _ATTEMPTS):
            return best
    raise AssertionError("the slices never end")


def _slices(space: Space, dimension: int) -> Iterator[list[Flat]]:
    """Values for each choice of parameters: small primes first, then ever larger fractions."""
    choices = list(combinations(space.parameters[::-1], dimension))
    for start, chosen in product(range(4), choices):
        primes = primes_first_n(start + dimension)[start:]
        yield [v - value for v, value in zip(chosen[::-1], primes)]
    sampler = Sampler(0)
    for attempt, chosen in enumerate(cycle(choices)):
        reach = 4 + attempt // 4
        values = (
            QQ(sampler.integer(-reach, 2 * reach)) / sampler.integer(1, 2 + attempt // 12)
            for _ in count()
        )
        yield [v - value for v, value in zip(chosen, filter(None, values))]


def _point(space: Space, maximal: Basis, generator: Scalar) -> Point:
    """One of the conjugate zeros of a maximal ideal: real if possible, and then the largest."""
    minimal, coordinates = _on_one_generator(space, maximal)
    roots = minimal.roots(QQbar, multiplicities=False)
    if space.whole:
        roots = [root for root in roots if coordinates[-1](root) == generator]
    root = max(roots, key=lambda z: (not z.imag(), *QQbar(z).n(100)))
    return Point(minimal, root, coordinates)


def _on_one_generator(space: Space, maximal: Basis) -> tuple[Univariate, list[Univariate]]:
    """The minimal polynomial of a primitive element, and the coordinates in its powers."""
    residues, line = Residues(space.ring, maximal), PolynomialRing(QQ, "t")
    mixtures = (sum(n**i * v for i, v in enumerate(space.coordinates)) for n in count(1))
    for element in chain(space.coordinates, mixtures):
        powers = residues.multiplication(element).iterates(residues.one, residues.degree + 1)
        if powers[:-1].is_invertible():
            break
    targets = matrix(QQ, [powers[-1], *map(residues.vector, space.coordinates)])
    last, *coordinates = (line(list(row)) for row in powers[:-1].solve_left(targets))
    return line.gen() ** residues.degree - last, coordinates
