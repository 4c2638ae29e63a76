"""
Minimal primes of ideals that scalings preserve, as they do the focal values.

The zeros are those with v = 0, and the orbits of those with v = 1. Each part has a variable fewer,
which can turn minutes of Singular's time into a fraction of a second.
"""

from collections.abc import Sequence

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from .._runtime.types import Flat
from .ideals import Basis, contains, groebner, minimal_primes
from .space import block_ring, in_ring

LONG_BASIS = 16  # with fewer generators, Singular does better on the homogeneous ideal


def _scaling(polynomials: list[Flat]) -> tuple[Flat, list[int]] | None:
    """Weights for which all are homogeneous, and a variable of the least positive weight."""
    ring = polynomials[0].parent()
    curved = {v for each in polynomials if each.degree() > 1 for v in each.variables()}
    rows = [
        [m - n for m, n in zip(exponents, each.exponents()[0])]
        for each in polynomials
        for exponents in each.exponents()
    ]
    options = [
        (abs(weights[n]), n, [int(each * weights[n].sign()) for each in weights])
        for weights in matrix(ZZ, rows).right_kernel_matrix(basis="echelon")
        for n, variable in enumerate(ring.gens())
        if weights[n] and variable in curved
    ]
    if not options:
        return None
    _, n, chosen = min(options)
    return ring.gen(n), chosen


def _swept(prime: Basis, weights: list[int]) -> Basis:
    """The ideal of the orbits through a variety."""
    ring = prime[0].parent()
    names = ring.variable_names()
    wide = block_ring(["t", "inverse"], names)
    t, inverse, *variables = wide.gens()
    scaled = [v * (inverse**w if w > 0 else t**-w) for v, w in zip(variables, weights)]
    basis = groebner([t * inverse - 1, *(each(*scaled) for each in prime)])
    return groebner(in_ring(each, ring) for each in basis if each.lm() < inverse)


def graded_primes(polynomials: Sequence[Flat]) -> list[Basis]:
    """The same as ``minimal_primes``."""
    generators = [each for each in polynomials if each]
    if sum(each.degree() > 1 for each in generators) < LONG_BASIS or not (
        found := _scaling(generators)
    ):
        return minimal_primes(generators)
    variable, weights = found

    def with_value(value: int) -> list[Basis]:
        constant = variable.parent()(value)
        rest = [each.subs({variable: constant}) for each in generators]
        return graded_primes([variable - constant, *rest])

    primes = {*with_value(0), *(_swept(each, weights) for each in with_value(1))}
    return [p for p in primes if not any(q != p and contains(p, q) for q in primes)]
