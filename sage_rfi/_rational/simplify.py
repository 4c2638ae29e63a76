"""SimplifyRFI (sections 6.4 to 6.6 of the paper): the two shortest members of a pencil."""

from collections import Counter
from functools import lru_cache
from typing import Any

from .._exact.plane import plane_of
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Ring
from .pencil import Pencil
from .spectrum import Fibre, remarkable_fibres, spectrum_size

Factors = list[tuple[Any, int]]

_SPARSE_MEMBERS = 4
_CHEAP_SPECTRUM = 450  # unknowns: a dense pencil of degree 20


def is_cheap_to_simplify(pencil: Pencil) -> bool:
    """Whether :func:`compact_form` takes a fraction of a second."""
    return spectrum_size(*pencil) <= _CHEAP_SPECTRUM >> len(plane_of(pencil.P.parent()).parameters)


def _sparse_members(pencil: Pencil) -> list[Flat]:
    """The members in which the most terms cancel."""
    plane = plane_of(pencil.P.parent())
    P, Q = map(plane.terms, pencil)
    ratios = Counter(P[monomial] / Q[monomial] for monomial in sorted(P.keys() & Q.keys()))
    members = list(pencil)
    for ratio, _ in ratios.most_common(_SPARSE_MEMBERS):
        one, weight = plane.flatten({(0, 0): plane.field.one()}, {(0, 0): ratio})
        members.append(one * pencil.P - weight * pencil.Q)
    return members


def _length(factors: Factors) -> tuple[int, int]:
    """The number of terms, then of characters."""
    terms = sum(len(factor.coefficients()) for factor, _ in factors)
    return terms, sum(len(str(factor)) for factor, _ in factors)


@lru_cache(maxsize=1)
def _fibres(_ring: Ring, P: Flat, Q: Flat) -> list[Fibre]:
    return remarkable_fibres(P, Q, Sampler(0))


def special_members(pencil: Pencil) -> list[Fibre]:
    """The remarkable fibres, up to a scaling of their values. Solving asks for them twice."""
    ring = pencil.P.parent()
    return _fibres(ring, *map(plane_of(ring).primitive, pencil))


def compact_form(pencil: Pencil) -> Factors:
    """Irreducible factors and exponents of the generator that has the fewest terms."""
    plane = plane_of(pencil.P.parent())
    pencil = Pencil(*map(plane.primitive, pencil))
    members = [
        fibre.factors
        for fibre in special_members(pencil)
        if fibre.minimal is None or fibre.minimal.degree() == 1
    ]
    for member in _sparse_members(pencil):
        factors = plane.factor(member)
        if factors not in members:
            members.append(factors)

    def degree(factors: Factors) -> int:
        return sum(plane.degree(factor) * exponent for factor, exponent in factors)

    numerator, denominator = sorted(sorted(members, key=_length)[:2], key=degree, reverse=True)
    return numerator + [(factor, -exponent) for factor, exponent in denominator]
