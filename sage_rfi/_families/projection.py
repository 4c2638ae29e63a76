"""From the coordinates of a sheet back to the parameters."""

from .._runtime.types import Flat
from .division import leading_coefficient
from .ideals import Basis, groebner
from .sheets import Search, Sheet
from .space import block_ring, in_ring
from .strata import Stratum, weight


def projected(search: Search, sheet: Sheet, curve: Flat) -> tuple[Basis, Flat]:
    """
    The prime ideal of the sheet's parameter values, and the product of the conjugates of a curve.

    Both are read from the reduced basis for the image of the surface that the curve sweeps out.
    The product is its least member with x or y, so it does not depend on the sheet's coordinates.
    """
    space, stratum, source = search.space, sheet.stratum, search.ring
    hidden = [f"s{n}" for n in range(source.ngens() - 1)]
    ring = block_ring(hidden, *space.blocks)
    inverse, *copies = ring.gens()[: len(hidden)]
    x, y, *coordinates = ring.gens()[len(hidden) :]
    point = {n: in_ring(each, source) for n, each in enumerate(space.coordinates)}
    point = stratum.carried(point | {-1: source.one()}, Stratum(), search.budget)

    def moved(polynomial: Flat) -> Flat:
        return ring(polynomial(x, y, *copies))

    lead, scale = leading_coefficient(curve), point[-1]
    generators = [*map(moved, stratum.relations), inverse * moved(lead * scale) - 1]
    for n, coordinate in enumerate(coordinates):
        generators.append(moved(scale) * coordinate - moved(point.get(n, source.zero())))
    if lead != curve:
        generators.append(moved(curve))
    search.budget.spend(20_000 + 300 * sum(map(weight, generators)))
    basis = [in_ring(each, space.ring) for each in groebner(generators) if each.lm() < copies[-1]]
    prime = tuple(each for each in basis if each.lm() < space.ring.gen(1))
    return prime, basis[len(prime)] if lead != curve else space.ring.one()
