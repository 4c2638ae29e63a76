"""From finitely many conjugate points back to the parameters, by linear algebra."""

from itertools import count

from .._exact.plane import graded
from .._runtime.types import Flat, Scalar
from .ideals import Basis, normal_form
from .residues import Residues, combination
from .search import Search
from .space import Space, block_ring, by_monomials, in_ring
from .strata import Stratum, weight


def projected_points(
    search: Search, stratum: Stratum, values: list[Flat], scale: Flat, curve: Flat
) -> tuple[Basis, Flat]:
    """Their ideal, and the product of a curve's conjugates. Singular's elimination would swell."""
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
