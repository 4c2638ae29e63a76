"""From the coordinates of a sheet back to the parameters."""

from collections.abc import Iterator
from itertools import islice
from math import prod

from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._exact.plane import factors_of, graded, terms_of
from .._runtime.types import Flat
from .division import joined
from .finite_projection import projected_points
from .ideals import Basis, eliminated, groebner, normal_form
from .search import Search
from .sheets import Sheet
from .space import block_ring, by_monomials, in_ring
from .strata import Stratum, simplicity, weight

_PLAIN_LOCUS = 4  # past this degree, the singular points of a locus make elimination swell


def projected(search: Search, sheet: Sheet, curves: list[Flat]) -> tuple[Basis, list[Flat]]:
    """
    The prime ideal of the sheet's parameter values, and the product of the conjugates of each
    curve. It is normalised there, so it does not depend on the sheet's coordinates.
    """
    space, ring, stratum = search.space, search.ring, sheet.stratum
    vector = dict(enumerate(in_ring(each, ring) for each in (*space.coordinates, space.ring.one())))
    vector = stratum.carried(vector, Stratum(), search.budget)
    *values, scale = (vector.get(n, ring.zero()) for n in range(len(space.coordinates) + 1))
    if not search.dimension(sheet):
        pairs = [projected_points(search, stratum, values, scale, each) for each in curves]
        return pairs[0][0], [product for _, product in pairs]
    graph = _Graph(search, stratum, values, scale)
    return graph.prime, [graph.product(each) for each in curves]


class _Graph:
    """A stratum of positive dimension, on which the coordinates are ``values`` over ``scale``."""

    def __init__(self, search: Search, stratum: Stratum, values: list[Flat], scale: Flat) -> None:
        self._search, self._stratum, self._values, self._scale = search, stratum, values, scale
        hidden = [f"s{n}" for n in range(search.ring.ngens() - 1)]
        self._ring = block_ring(hidden, *search.space.blocks)
        self._hidden = self._ring.gens()[: len(hidden)]
        generators = self._generators(search.ring.one())
        image = self._ring.ideal(generators).elimination_ideal(list(self._hidden))
        self.prime = groebner(in_ring(each, search.space.ring) for each in image.gens())

    def product(self, curve: Flat) -> Flat:
        """That of the conjugates of a curve, in the ring of the space."""
        space = self._search.space
        if list(by_monomials(curve)) == [(0, 0)]:
            return space.ring.one()
        degree = max((each.degree() for each in self.prime if each not in space.whole), default=0)
        if degree > _PLAIN_LOCUS and (found := self._interpolated(curve, degree)):
            return found
        return self._eliminated(curve)

    def _moved(self, polynomial: Flat) -> Flat:
        x, y = self._ring.gens()[len(self._hidden) :][:2]
        return self._ring(polynomial(x, y, *self._hidden[1:]))

    def _generators(self, nonzero: Flat) -> list[Flat]:
        """The ideal of the graph, where one more polynomial does not vanish."""
        moved, scale = self._moved, self._scale
        poles = prod((factor for factor, _ in factors_of(scale * nonzero)), start=scale**0)
        generators = [*map(moved, self._stratum.relations), self._hidden[0] * moved(poles) - 1]
        for coordinate, value in zip(self._ring.gens()[len(self._hidden) + 2 :], self._values):
            common = value.gcd(scale)
            generators.append(moved(scale // common) * coordinate - moved(value // common))
        self._search.budget.spend(20_000 + 300 * sum(map(weight, generators)))
        return generators

    def _eliminated(self, curve: Flat) -> Flat:
        """The least member with x or y in the ideal of the surface that the curve sweeps out."""
        # Where all its coefficients vanish, the curve would be the whole plane.
        coefficients, ring = list(by_monomials(curve).values()), self._search.space.ring
        if self._stratum.relations:
            generators = self._generators(min(coefficients, key=simplicity))
        else:
            curve, generators = curve // gcd(coefficients), self._generators(curve**0)
        self._search.budget.spend(300 * weight(curve))
        basis = eliminated([*generators, self._moved(curve)], self._hidden[-1])
        forms = (normal_form(in_ring(each, ring), self.prime) for each in basis)
        least = min(filter(None, forms), key=lambda each: each.lm())
        return least * ~least.lc()

    def _interpolated(self, curve: Flat, limit: int) -> Flat | None:
        """
        The curve with coefficients of the least degree in the parameters, up to a limit. A curve
        that has conjugates has no such form.
        """
        search, stratum = self._search, self._stratum
        terms = by_monomials(curve)
        lead, *others = sorted(terms, key=graded, reverse=True)
        # A multiple g of the curve f solves lead(f) g - lead(g) f = 0, which is linear in g.
        factors = {key: joined({key: terms[lead]}, search.ring) for key in terms}
        factors[lead] -= curve
        for images in islice(self._standard_monomials(), limit):
            unknowns = [(key, m) for key in (lead, *others) for m in sorted(images, reverse=True)]
            products = (factors[key] * images[m] for key, m in unknowns)
            rows = [dict(terms_of(normal_form(each, stratum.relations))) for each in products]
            columns = sorted({exponents for row in rows for exponents in row})
            search.budget.spend(10 * len(rows) * len(columns))
            system = matrix(QQ, [[row.get(each, 0) for each in columns] for row in rows])
            if solutions := system.left_kernel().basis():
                pairs = zip(solutions[-1], unknowns)  # the last one has the least leading term
                return sum(joined({key: c * m}, search.space.ring) for c, (key, m) in pairs)
        return None

    def _standard_monomials(self) -> Iterator[dict[Flat, Flat]]:
        """For n = 1, 2, ..., the images of those up to degree n, times the scale to the n."""
        search, ring = self._search, self._search.space.ring
        images = {ring.one(): search.ring.one()}
        while True:
            pairs = {m: (image, self._scale) for m, image in images.items()}
            for m, image in images.items():
                for v, value in zip(search.space.coordinates, self._values):
                    if not any(ring.monomial_divides(each.lm(), m * v) for each in self.prime):
                        pairs.setdefault(m * v, (image, value))
            search.budget.spend(sum(weight(f) * weight(g) for f, g in pairs.values()))
            images = self._stratum.reduced({m: f * g for m, (f, g) in pairs.items()}, search.budget)
            yield images
