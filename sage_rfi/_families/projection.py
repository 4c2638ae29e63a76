"""From the coordinates of a sheet back to the parameters."""

from math import prod

from sage.arith.misc import gcd

from .._exact.plane import factors_of
from .._runtime.types import Flat
from .ideals import Basis, eliminated, groebner, normal_form
from .search import Search
from .sheets import Sheet
from .space import block_ring, by_monomials, in_ring
from .strata import Stratum, simplicity, weight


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

    is_constant = not (curve.degree(source.gen(0)) or curve.degree(source.gen(1)))
    # Where all its coefficients vanish, the curve would be the whole plane.
    scale, coefficients = point[-1], by_monomials(curve).values()
    generic = min(coefficients, key=simplicity) if stratum.relations else source.one()
    if not stratum.relations:
        curve //= gcd(list(coefficients))
    poles = prod(factor for factor, _ in factors_of(scale * generic))
    generators = [*map(moved, stratum.relations), inverse * moved(source(poles)) - 1]
    for n, coordinate in enumerate(coordinates):
        top, bottom = point.get(n, source.zero()), scale
        common = top.gcd(bottom)
        generators.append(moved(bottom // common) * coordinate - moved(top // common))
    if not is_constant:
        generators.append(moved(curve))
    search.budget.spend(20_000 + 300 * sum(map(weight, generators)))
    basis = [in_ring(each, space.ring) for each in eliminated(generators, copies[-1])]
    y = space.ring.gen(1)
    prime = groebner(each for each in basis if each.lm() < y)
    if is_constant:
        return prime, space.ring.one()
    forms = (normal_form(each, prime) for each in basis if each.lm() >= y)
    least = min(filter(None, forms), key=lambda each: each.lm())
    return prime, least * ~least.lc()
