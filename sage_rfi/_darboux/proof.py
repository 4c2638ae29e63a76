"""
Completing a list of curves with a proof, by exact minors of L(c) on one or two lines.

The manual has the argument. Curves that are already known spare the work over extensions.
"""

from contextlib import suppress
from itertools import islice

from sage.libs.pari import pari
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.guessing import sufficient_order
from .._exact.plane import height_in_bits
from .._exact.series import small_integers
from .._modular.bivariate import triangle
from .._modular.places import ReducedField, Reduction, leaf_at, random_place
from .._modular.relations import unknowns
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Univariate
from .exact_line import curves_through, usable_lines
from .known import KnownCurves

_MAX_WORK = 2 * 10**11  # a few minutes


def _work(derivation: Derivation, bound: int) -> int:
    """A rough count of bit operations in the elimination."""
    plane, size = derivation.plane, bound * (bound + 1) // 2
    order = unknowns(bound) ** 2 // 2
    parts = (derivation.A, derivation.B)
    bits = height_in_bits(*parts) + 4
    terms = order * max(1, derivation.degree)
    for parameter in plane.parameters:
        terms *= 1 + order * max(each.degree(parameter) for each in parts) // 2
    work = size**3 * order * bits * terms
    if plane.parameters:  # products are quadratic in the terms, but far fewer terms occur
        return work * (terms // 4000 + 1)
    return work if plane.field is QQ else work * 10 * int(plane.field.degree())


def require_affordable(derivation: Derivation, bound: int) -> None:
    """Refuse at once what would take hours."""
    if _work(derivation, bound) > _MAX_WORK:
        reach = next(n for n in range(bound) if _work(derivation, n + 1) > _MAX_WORK)
        raise Inconclusive(
            f"exact elimination is limited to degree {reach} on this field; try a lower bound, "
            f"or the default algorithm with proof=False",
            bound,
        )


def _direction(derivation: Derivation) -> tuple[int, int]:
    """A shear after which vertical lines end at a regular point, and how many lines are needed."""
    plane, far = derivation.plane, derivation.swapped.at_infinity
    A, B = (each.subs({plane.y: plane.ring(0)}) for each in (far.A, far.B))
    slope = next(n for n in small_integers() if (B or A).subs({plane.x: plane.ring(n)}))
    return slope, 2 if B else 1


def _may_have_curve(
    derivation: Derivation, minimal: Univariate, bound: int, sampler: Sampler
) -> bool:
    """False if one prime shows that no curve passes through the regular points (0, c)."""
    plane, reduction = derivation.plane, Reduction(derivation.plane.in_y(minimal))
    vertical = not plane.on_line(derivation.A, 0) % minimal
    field = ReducedField(derivation)
    while True:  # at least one place in deg(minimal) has a root
        place = random_place(plane, sampler)
        p, image = place.prime, reduction(place)[0]
        roots = pari.Polrev(image.tolist()).polrootsmod(p) if image[-1] else []
        with suppress(Unlucky):
            for c in (int(root.lift()) for root in roots):
                A, B = field(place)
                leaf = leaf_at(B.T, A.T, p, c, 0) if vertical else leaf_at(A, B, p, 0, c)
                return len(leaf.annihilators(triangle(bound), sufficient_order(bound))) > 0


def complete(derivation: Derivation, bound: int, known: KnownCurves, sampler: Sampler) -> None:
    """Add whatever curves are missing. There must be no first integral within the bound."""
    plane, x, y = derivation.plane, derivation.plane.x, derivation.plane.y
    slope, count = _direction(derivation)
    sheared = derivation.sheared(slope)
    for curve in sheared.vertical_lines():
        known.add(curve.subs({x: x - slope * y}))
    order = unknowns(bound) + 2  # enough for several maximal minors
    for line in islice(usable_lines(sheared, bound, order), count):
        offset = slope * y + line.x0
        sections = [plane.on_line(curve.subs({x: x + offset}), 0) for curve in known]
        for minimal in line.candidates + plane.irreducible_factors(line.system.denominator):
            is_new = all(section % minimal for section in sections)
            if is_new and _may_have_curve(line.derivation, minimal, bound, sampler):
                for curve in curves_through(line.derivation, minimal, bound):
                    known.add(curve.subs({x: x - offset}))
