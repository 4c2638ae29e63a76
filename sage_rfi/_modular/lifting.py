"""Polynomials over K from their images at places. Whoever calls this checks the result exactly."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .._exact.plane import Plane
from .._runtime.progress import report
from .._runtime.sampling import Patience, Sampler, Unlucky
from .._runtime.types import Flat
from .bivariate import stacked
from .interpolation import Support, interpolate, refit
from .linalg import Array
from .places import Place, Reduction, random_place
from .reconstruction import Ideal

# A label, and a stack of polynomials that is normalised in a way that commutes with reduction.
# Images at special places must differ in label or shape from the others, or raise ``Unlucky``.
Image = Callable[[Place], tuple[Hashable, Array]]


class Candidate(NamedTuple):
    """A guess: the stack is ``polynomials / denominator``."""

    label: Any
    polynomials: list[Flat]
    denominator: Flat


class Tower:
    """The images of one label and shape, combined by the Chinese remainder theorem."""

    def __init__(self, label: Hashable, shape: tuple[int, ...]) -> None:
        self.label, self.shape = label, shape
        self.supports: list[Support] = []
        self.primes, self.next_attempt = 0, 1
        self._modulus, self._root = 1, 0
        self._positions: list[tuple[int, tuple[int, ...]]] = []
        self._entries = np.zeros(0, dtype=np.int64)  # the same, if there are no parameters
        self._values = np.zeros(0, dtype=object)

    def add(self, place: Place, residues: dict[tuple[int, tuple[int, ...]], int]) -> None:
        """The keys are an entry, 0 for the denominator, and a monomial in the parameters."""
        self._positions += sorted(residues.keys() - set(self._positions))
        images = [residues.get(position, 0) for position in self._positions]
        self._combine(place, np.array(images, dtype=np.int64))

    def add_stack(self, place: Place, stack: Array) -> None:
        """The same for an image without parameters, which may have a million entries."""
        vector = _vector(stack)
        new = np.setdiff1d(np.flatnonzero(vector), self._entries, assume_unique=True)
        self._positions += [(entry, ()) for entry in new.tolist()]
        self._entries = np.concatenate([self._entries, new])
        self._combine(place, vector[self._entries])

    def _combine(self, place: Place, images: Array) -> None:
        p, new = place.prime, np.zeros(len(images) - len(self._values), dtype=object)
        self._values = np.concatenate([self._values, new])
        inverse = pow(self._modulus, -1, p)
        digits = (images - (self._values % p).astype(np.int64)) * inverse % p
        self._values = self._values + digits.astype(object) * self._modulus
        self._root += (place.root - self._root) * inverse % p * self._modulus
        self._modulus *= p
        self.primes += 1

    def candidates(self, plane: Plane, sampler: Sampler, integral: bool) -> Iterator[Candidate]:
        """Guesses from the primes so far; see :func:`lift`."""
        ideal = Ideal(self._modulus, [-self._root, 1], int(plane.constants.degree()))
        elements = np.zeros((len(self._values), ideal.degree), dtype=object)
        elements[:, 0] = self._values
        found = ideal.reconstruct(elements, sampler)
        if integral and (found is None or found[0] != 1):
            nearest = ideal.nearest(elements)
            # Integers that come this near to half the modulus have almost surely wrapped around.
            if 64 * np.abs(nearest).max(initial=0) < 31 * self._modulus:
                yield self._candidate(plane, nearest)
        if found is not None:
            yield self._candidate(plane, found[1])

    def _candidate(self, plane: Plane, numerators: Array) -> Candidate:
        count, rows, columns = self.shape
        terms: list[dict[tuple[int, ...], Any]] = [{} for _ in range(count + 1)]
        for (entry, exponents), parts in zip(self._positions, numerators.tolist()):
            index, offset = divmod(entry - 1, rows * columns) if entry else (count, 0)
            value = plane.constants(parts if len(parts) > 1 else parts[0])
            terms[index][divmod(offset, columns) + exponents] = value
        *polynomials, denominator = map(plane.ring, terms)
        return Candidate(self.label, polynomials, denominator)


def _vector(stack: Array) -> Array:
    return np.append(1, stack.ravel())


def _over_parameters(
    image: Image, place: Place, tower: Tower, sampler: Sampler
) -> dict[tuple[int, tuple[int, ...]], int]:
    def function(values: Sequence[int]) -> Array:
        label, stack = image(place._replace(values=tuple(values)))
        if (label, stack.shape) != (tower.label, tower.shape):
            raise Unlucky
        return _vector(stack)

    supports, tower.supports = tower.supports, []  # forgotten if they do not fit
    if supports:
        polynomials = refit(function, supports, place.prime, sampler)
    else:
        polynomials = interpolate(function, len(place.values), place.prime, sampler)
    tower.supports = supports or [tuple(polynomial) for polynomial in polynomials]
    scale = pow(polynomials[0][max(polynomials[0])], -1, place.prime)
    return {
        (entry, exponents): value * scale % place.prime
        for entry, polynomial in enumerate(polynomials)
        for exponents, value in polynomial.items()
    }


def _add_image(
    towers: dict[Hashable, Tower], image: Image, place: Place, sampler: Sampler
) -> Tower:
    label, stack = image(place)
    tower = towers.setdefault((label, stack.shape), Tower(label, stack.shape))
    if place.values:
        tower.add(place, _over_parameters(image, place, tower, sampler))
    else:
        tower.add_stack(place, stack)
    return tower


def lift(
    plane: Plane, image: Image, sampler: Sampler, *, integral: bool = False
) -> Iterator[Candidate]:
    """
    Yield ever better guesses, without end.

    With ``integral``, the coefficients are expected to be integers, and are offered as such even
    before the primes have confirmed them; this pays when an image costs more than a check.
    """
    # One undetected bad image spoils its tower for good, so towers are abandoned ever later.
    lifetime = 256
    towers: dict[Hashable, Tower] = {}
    patience = Patience()
    while True:
        tower = None
        with patience:
            tower = _add_image(towers, image, random_place(plane, sampler), sampler)
        if tower is not None and tower.primes >= tower.next_attempt:
            report(f"lifting from {tower.primes} primes")
            tower.next_attempt = tower.primes + 1 + tower.primes // 6
            yield from tower.candidates(plane, sampler, integral)
            if tower.primes >= lifetime:
                lifetime *= 4
                del towers[tower.label, tower.shape]


def lift_confirmed(plane: Plane, image: Image, sampler: Sampler) -> Iterator[Flat]:
    """Yield the guesses for a stack of one polynomial that agree with one more place."""
    for label, (polynomial,), denominator in lift(plane, image, sampler):
        with suppress(Unlucky):
            place = random_place(plane, sampler)
            scale = Reduction(denominator)(place)[0, 0]
            found, (expected,) = image(place)
            guess, expected = stacked(Reduction(polynomial)(place), expected * scale % place.prime)
            if scale and found == label and np.array_equal(guess, expected):
                yield polynomial
