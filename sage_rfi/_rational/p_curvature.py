"""
The p-curvature test: if delta = d/dx + f d/dy has delta^p(y) != 0 modulo p, there is no rational
first integral of degree below p. The manual has the proof.
"""

from typing import NamedTuple

import numpy as np
from sage.arith.misc import next_prime

from .._exact.derivation import Derivation
from .._modular.leaf import Leaf
from .._modular.series import SeriesRing
from .._modular.small_places import Element, SmallPlace, small_place
from .._runtime.sampling import Sampler

MAX_DEGREE = 2_000_000  # p^3 must fit into a machine word
LIMIT = f"the p-curvature test is limited to degree {MAX_DEGREE}, or less on fields of high degree"
TRIES = 12  # a quadratic irrational exponent hides at half of all primes
_LEAST_PRIME = 30  # below, too many points are special
_MAX_WORDS = 6 * 10**7  # in the powers of the series, which bounds the memory
_PROBE_DEGREE = 500


class Curvature(NamedTuple):
    """The value of delta^p(y) at the point (x0, y0) over the finite field of a place."""

    place: SmallPlace
    x0: int
    y0: Element
    value: Element


def curvature_at(derivation: Derivation, place: SmallPlace, x0: int, y0: Element) -> Element | None:
    """delta^p(y) at a point, or ``None`` if A vanishes there."""
    p, ring = place.prime, SeriesRing(place.prime, place.modulus)
    A, B = place.reduce(derivation.A), place.reduce(derivation.B)
    try:
        leaf = Leaf(ring, A, B, x0, np.array(y0, dtype=np.int64))
    except ZeroDivisionError:
        return None
    # The (p - 1)-th derivative of f along the leaf is (p - 1)! = -1 times this coefficient.
    return tuple((-leaf.last_slope_term(p) % p).tolist())


def sample_curvature(
    derivation: Derivation, place: SmallPlace, sampler: Sampler
) -> Curvature | None:
    """The value at a random point, if that is regular and the value is not zero."""
    p = place.prime
    for _ in range(3):
        x0, y0 = sampler.integer(0, p), tuple(sampler.array((place.degree,), p).tolist())
        value = curvature_at(derivation, place, x0, y0)
        if value is not None:
            return Curvature(place, x0, y0, value) if any(value) else None
    return None


def is_affordable(derivation: Derivation, p: int, residue_degree: int = 1) -> bool:
    """Whether the test at this prime stays within the limits on words and memory."""
    length = p * (2 * residue_degree - 1)
    series = 2 * sum(derivation.plane.box(derivation.A, derivation.B)) + 10
    return length * p**2 < 2**63 and length * series <= _MAX_WORDS


def is_within_reach(derivation: Derivation, bound: int) -> bool:
    """Whether primes just above the bound are affordable."""
    return bound <= MAX_DEGREE and is_affordable(derivation, bound + 500)


def nonzero_curvature(
    derivation: Derivation, bound: int, sampler: Sampler, tries: int = TRIES
) -> Curvature | None:
    """A non-zero value at one of the first primes above the bound, if one turns up."""
    plane, p = derivation.plane, max(bound, _LEAST_PRIME)
    for attempt in range(tries):
        p = int(next_prime(p))
        # Most fields are curved everywhere, so the first try takes the cheapest place.
        places = (small_place(plane, p, sampler, wide) for wide in (attempt > 0, False))
        for place in places:
            if place is not None and is_affordable(derivation, p, place.degree):
                if found := sample_curvature(derivation, place, sampler):
                    return found
                break
    return None


def curvature_above(derivation: Derivation, bound: int, sampler: Sampler) -> Curvature | None:
    """The same, but large primes are spared if the curvature vanishes at all of some small ones."""
    if bound > 2 * _PROBE_DEGREE and not nonzero_curvature(derivation, _PROBE_DEGREE, sampler):
        return None
    return nonzero_curvature(derivation, bound, sampler)


def verify_curvature(derivation: Derivation, curvature: Curvature) -> bool:
    """Compute the value again."""
    place, x0, y0, value = curvature
    return (
        place.is_valid(derivation.plane)
        and is_affordable(derivation, place.prime, place.degree)
        and len(y0) == place.degree
        and any(value)
        and curvature_at(derivation, place, x0, y0) == value
    )
