"""
Ideals of polynomial rings over QQ, by Singular. An ideal is the tuple of its generators.

Singular cannot be interrupted safely, so callers run all this under ``_runtime.worker``.
"""

from collections.abc import Iterable, Sequence

from sage.libs.singular.function import singular_function
from sage.libs.singular.option import opt_ctx

from .._runtime.types import Flat

Basis = tuple[Flat, ...]  # a reduced Gröbner basis: monic and increasing; () for the zero ideal

_std, _slimgb = singular_function("std"), singular_function("slimgb")


def groebner(polynomials: Iterable[Flat]) -> Basis:
    """The reduced basis for the order of their ring."""
    generators = [each for each in polynomials if each]
    if len(generators) > 1:
        with opt_ctx(red_sb=True, red_tail=True, deg_bound=0, mult_bound=0):
            generators = _std(generators[0].parent().ideal(generators))
    return tuple(sorted((each * ~each.lc() for each in generators), key=lambda each: each.lm()))


def eliminated(polynomials: list[Flat], last: Flat) -> list[Flat]:
    """A basis, perhaps not reduced, of the members below a variable in a block order."""
    basis = _slimgb(last.parent().ideal(polynomials))  # here far faster than std
    return sorted((each for each in basis if each.lm() < last), key=lambda each: each.lm())


def normal_form(polynomial: Flat, basis: Basis) -> Flat:
    """The remainder, which is zero exactly for the members of the ideal."""
    if not (basis and polynomial) or polynomial.lm() < min(basis).lm():
        return polynomial
    return polynomial.reduce(list(basis))


def contains(basis: Basis, polynomials: Iterable[Flat]) -> bool:
    """Whether all the polynomials lie in the ideal."""
    return not any(normal_form(each, basis) for each in polynomials)


def minimal_primes(polynomials: Sequence[Flat]) -> list[Basis]:
    """The irreducible components of the common zeros, in no particular order."""
    basis = groebner(polynomials)
    if not basis:
        return [()]
    if basis[0].is_constant():
        return []
    if len(basis) == 1:
        return [groebner([factor]) for factor, _ in basis[0].factor()]
    if all(each.degree() == 1 for each in basis):
        return [basis]
    primes = basis[0].parent().ideal(basis).minimal_associated_primes()
    return [groebner(prime.gens()) for prime in primes]


def independent_variables(variables: Sequence[Flat], basis: Basis) -> list[Flat]:
    """A largest set of variables without a relation; its size is the dimension."""
    supports = {frozenset(each.lm().variables()) for each in basis}

    def largest(free: list[Flat]) -> list[Flat]:
        blocking = [support for support in supports if support.issubset(free)]
        if not blocking:
            return free
        choices = sorted(min(blocking, key=lambda each: (len(each), sorted(each))), reverse=True)
        return max((largest([v for v in free if v != bound]) for bound in choices), key=len)

    return largest(list(variables))
