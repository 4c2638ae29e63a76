"""The pencil of curves of a rational first integral."""

from typing import NamedTuple

from .._exact.derivation import Derivation
from .._exact.plane import graded, plane_of
from .._runtime.types import Flat


class Pencil(NamedTuple):
    """The reduced echelon basis up to scalars, as flat polynomials; P leads."""

    P: Flat
    Q: Flat


def _lead(polynomial: Flat) -> tuple[int, int]:
    return max((e[:2] for e in polynomial.exponents(as_ETuples=False)), key=graded)


def _eliminate(target: Flat, source: Flat) -> Flat:
    """A combination in which the leading monomial of the source is gone from the target."""
    plane = plane_of(source.parent())
    lead = dict(zip((plane.x, plane.y), _lead(source)))
    weight = target.coefficient(lead)
    return target * source.coefficient(lead) - source * weight if weight else target


def echelon_pencil(first: Flat, second: Flat) -> Pencil | None:
    """The pencil that two non-zero polynomials span, or ``None`` if they are proportional."""
    P, Q = sorted((first, second), key=lambda each: graded(_lead(each)), reverse=True)
    Q = _eliminate(Q, P)
    return Pencil(_eliminate(P, Q), Q) if Q else None


def checked_pencil(derivation: Derivation, first: Flat, second: Flat) -> Pencil | None:
    """The pencil of first/second if that is a first integral, else ``None``."""
    pencil = echelon_pencil(first, second)
    return pencil if pencil and derivation.has_first_integral(*pencil) else None


def least_possible_degree(derivation: Derivation) -> int:
    """A and B divide the coefficients of Q dP - P dQ, whose degree is below 2n."""
    return derivation.degree // 2 + 1
