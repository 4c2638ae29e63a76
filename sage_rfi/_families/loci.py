"""An irreducible variety of parameter values, in the forms that a result shows."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .._exact.plane import rational_content, terms_of
from .._runtime.types import Flat
from .ideals import Basis, contains, groebner, independent_variables
from .space import Space, by_monomials
from .strata import size


class Locus(NamedTuple):
    """All its polynomials are flat, and free of x and y."""

    equations: tuple[Flat, ...]  # the reduced Gröbner basis of a prime ideal, without denominators
    sides: tuple[tuple[Flat, Flat], ...]  # the same conditions, as equations to be read
    dimension: int
    avoided: tuple[tuple[Flat, ...], ...]  # a typical point is a common zero of none of these


def integral(polynomial: Flat) -> Flat:
    """The positive rational multiple with coprime integer coefficients."""
    return polynomial * ~rational_content([polynomial])


def coefficients_to_keep(space: Space, polynomials: Iterable[Flat]) -> list[tuple[Flat, ...]]:
    """For ``avoided``: flat polynomials keep all their terms in x and y at a typical point."""
    values = (v for each in polynomials for v in by_monomials(space.lowered(each)).values())
    return [(space.raised(value),) for value in values if not value.is_constant()]


def locus_of(space: Space, prime: Basis, avoided: Sequence[tuple[Flat, ...]]) -> Locus:
    """The locus of a prime of the space. What vanishes on all of it is simply not avoided."""
    solved, rest = _solved(space, prime)
    sides = [*solved, *map(_balanced, _irredundant(space, rest))]
    return Locus(
        tuple(space.raised(integral(each)) for each in prime if each not in space.whole),
        tuple((space.raised(left), space.raised(right)) for left, right in sides),
        len(independent_variables(space.coordinates, prime)),
        tuple(avoided),
    )


def _solved(space: Space, prime: Basis) -> tuple[list[tuple[Flat, Flat]], Basis]:
    """Parameters as polynomials in the others, while that keeps the remaining equations short."""
    values: dict[Flat, Flat] = {}
    while True:
        options = (
            (variable, variable - each * ~slope.lc())
            for each in prime
            for variable in space.parameters
            if (slope := each.derivative(variable)) and slope.is_constant()
        )
        for variable, value in options:
            rest = groebner(each.subs({variable: value}) for each in prime)
            if sum(map(size, rest)) <= sum(map(size, prime)):
                break
        else:
            return [(v, values[v]) for v in space.parameters if v in values], prime
        values = {key: each.subs({variable: value}) for key, each in values.items()}
        values = {
            key: each.reduce(list(rest)) for key, each in (values | {variable: value}).items()
        }
        prime = rest


def _irredundant(space: Space, basis: Basis) -> list[Flat]:
    kept = [each for each in basis if each not in space.whole]
    for candidate in kept[::-1]:
        others = [each for each in kept if each is not candidate]
        if contains(groebner([*space.whole, *others]), [candidate]):
            kept = others
    return kept


def _balanced(polynomial: Flat) -> tuple[Flat, Flat]:
    """The positive terms, and the negative ones on the other side."""
    polynomial = integral(polynomial)
    left = polynomial.parent()({key: value for key, value in terms_of(polynomial) if value > 0})
    return left, left - polynomial
