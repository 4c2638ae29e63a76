"""From the coordinates of a sheet back to the parameters."""

from itertools import count
from math import prod

from sage.arith.misc import gcd

from .._exact.plane import factors_of, graded
from .._runtime.types import Flat, Scalar
from .ideals import Basis, eliminated, groebner, normal_form
from .residues import Residues, combination
from .search import Search
from .sheets import Sheet
from .space import Space, block_ring, by_monomials, in_ring
from .strata import Stratum, simplicity, weight


def projected(search: Search, sheet: Sheet, curve: Flat) -> tuple[Basis, Flat]:
    """
    The prime ideal of the sheet's parameter values, and the product of the conjugates of a curve.

    Both belong to the reduced basis for the image of the surface that the curve sweeps out. The
    product is its least member with x or y, so it does not depend on the sheet's coordinates.
    """
    space, ring = search.space, search.ring
    point = dict(enumerate(in_ring(each, ring) for each in (*space.coordinates, space.ring.one())))
    point = sheet.stratum.carried(point, Stratum(), search.budget)
    *values, scale = (point.get(n, ring.zero()) for n in range(len(space.coordinates) + 1))
    method = _by_elimination if search.dimension(sheet) else _by_linear_algebra
    return method(search, sheet.stratum, values, scale, curve)


def _by_elimination(
    search: Search, stratum: Stratum, values: list[Flat], scale: Flat, curve: Flat
) -> tuple[Basis, Flat]:
    space, source = search.space, search.ring
    hidden = [f"s{n}" for n in range(source.ngens() - 1)]
    ring = block_ring(hidden, *space.blocks)
    inverse, *copies = ring.gens()[: len(hidden)]
    x, y, *coordinates = ring.gens()[len(hidden) :]

    def moved(polynomial: Flat) -> Flat:
        return ring(polynomial(x, y, *copies))

    is_constant = not (curve.degree(source.gen(0)) or curve.degree(source.gen(1)))
    # Where all its coefficients vanish, the curve would be the whole plane.
    coefficients = by_monomials(curve).values()
    generic = min(coefficients, key=simplicity) if stratum.relations else source.one()
    if not stratum.relations:
        curve //= gcd(list(coefficients))
    poles = prod(factor for factor, _ in factors_of(scale * generic))
    generators = [*map(moved, stratum.relations), inverse * moved(source(poles)) - 1]
    for coordinate, value in zip(coordinates, values):
        common = value.gcd(scale)
        generators.append(moved(scale // common) * coordinate - moved(value // common))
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


def _by_linear_algebra(
    search: Search, stratum: Stratum, values: list[Flat], scale: Flat, curve: Flat
) -> tuple[Basis, Flat]:
    """For finitely many conjugate points, on which Singular's elimination swells without end."""
    space, residues = search.space, Residues(search.ring, stratum.relations)
    search.budget.spend(20_000 + 10 * residues.degree**2 * weight(curve))
    inverse = ~residues.multiplication(scale)
    actions = [residues.multiplication(each) * inverse for each in values]
    prime, standard = _relations(space, residues.one, actions)

    terms = by_monomials(curve)
    inverse = ~residues.multiplication(terms[max(terms, key=graded)])
    targets = [residues.vector(each) * inverse for each in terms.values()]
    # Some mixture z of the coefficients generates them all over the field of the parameters.
    for n in count(1):
        mixture = sum(n**i * each for i, each in enumerate(terms.values()))
        action = residues.multiplication(mixture) * inverse
        rows, top = _tower(list(standard.values()), action)
        if coefficients := combination(rows, targets):
            break
    ring = block_ring("z", *space.blocks)
    z, x, y = ring.gens()[:3]
    degree = len(rows) // len(standard)
    basis = [z**power * in_ring(each, ring) for power in range(degree) for each in standard]

    def element(row: list[Scalar]) -> Flat:
        return sum(value * each for value, each in zip(row, basis))

    product = sum(element(row) * x**i * y**j for row, (i, j) in zip(coefficients, terms))
    if degree > 1:
        search.budget.spend(weight(product) ** min(degree, 3))
        product = (z**degree - element(top)).resultant(product, z)
    product = normal_form(in_ring(product, space.ring), prime)
    return prime, product * ~product.lc()


def _tower(basis: list[Scalar], action: Scalar) -> tuple[list[Scalar], list[Scalar]]:
    """The basis of a subfield times the powers of z, and the next power in terms of those."""
    rows, layer = list(basis), basis
    while True:
        layer = [each * action for each in layer]
        if top := combination(rows, layer[:1]):
            return rows, top[0]
        rows += layer


def _relations(
    space: Space, one: Scalar, actions: list[Scalar]
) -> tuple[Basis, dict[Flat, Scalar]]:
    """
    The reduced basis of the relations between commuting matrices for the coordinates, and the
    vectors of the standard monomials, which start with 1. This is the FGLM algorithm.
    """
    standard, basis = {space.ring.one(): one}, list[Flat]()
    waiting = {v: one * action for v, action in zip(space.coordinates, actions)}
    while waiting:
        image = waiting.pop(monomial := min(waiting))
        if any(space.ring.monomial_divides(each.lm(), monomial) for each in basis):
            continue
        if rows := combination(list(standard.values()), [image]):
            basis.append(monomial - sum(value * each for value, each in zip(rows[0], standard)))
        else:
            standard[monomial] = image
            waiting |= {
                monomial * v: image * action for v, action in zip(space.coordinates, actions)
            }
    return tuple(basis), standard
