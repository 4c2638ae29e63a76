"""
Sparse interpolation of a vector of rational functions modulo a prime, from its values.

The first entry of the vector is 1. The result is the vector times its least common denominator.
Variables are added one at a time as in Zippel's method, so the number of evaluations follows the
number of terms rather than the degrees.
"""

from collections.abc import Callable, Sequence

import numpy as np

from .._runtime.progress import report
from .._runtime.sampling import Sampler, Unlucky
from .linalg import Array, dot, kernel, powers, row_reduce, solve

Support = tuple[tuple[int, ...], ...]
Sparse = dict[tuple[int, ...], int]
Function = Callable[[Sequence[int]], Array]

_SPARE_POINTS = 2
_PATIENCE = 4  # special points in a row, after which the fixed coordinates are to blame
_MAX_DEGREE = 2000


class _Samples:
    """Values of a function at random points."""

    def __init__(self, function: Function, dimension: int, p: int, sampler: Sampler) -> None:
        self._function, self._dimension, self._p, self._sampler = function, dimension, p, sampler
        self._points: list[list[int]] = []
        self.values: list[Array] = []

    def extend(self, count: int) -> None:
        failures = 0
        while len(self._points) < count:
            report(f"interpolating in the parameters: point {len(self._points)} of {count}")
            point = [self._sampler.integer(1, self._p) for _ in range(self._dimension)]
            try:
                self.values.append(self._function(point))
                self._points.append(point)
                failures = 0
            except Unlucky:
                failures += 1
                if failures == _PATIENCE:
                    raise

    def _monomials(self, support: Support) -> Array:
        table = np.ones((len(support), len(self._points)), dtype=np.int64)
        for coordinates, exponents in zip(
            np.array(self._points, dtype=np.int64).T, np.array(support, dtype=np.int64).T
        ):
            table = table * powers(coordinates, exponents.max() + 1, self._p)[exponents] % self._p
        return table.T

    def fit(self, supports: Sequence[Support]) -> list[Sparse] | None:
        """Polynomials with these supports that are proportional to the values, or ``None``."""
        p = self._p
        self.extend(len(supports[0]) + max(map(len, supports)) + _SPARE_POINTS)
        values = np.array(self.values, dtype=np.int64)
        groups: dict[Support, list[int]] = {}
        for entry, support in enumerate(supports):
            groups.setdefault(support, []).append(entry)
        if values[:, groups.pop((), [])].any():
            return None

        # Each group cuts down the space of denominators, until one is left.
        monomials = self._monomials(supports[0])
        denominators = np.eye(len(supports[0]), dtype=np.int64)
        for support in sorted(groups, key=len):
            if len(denominators) <= 1:
                break
            entries = groups[support]
            mixed = dot(values[:, entries], self._sampler.array((len(entries), 1), p), p)
            system = [self._monomials(support), mixed * dot(monomials, denominators.T, p) % p]
            reduced, pivots = row_reduce(np.concatenate(system, axis=1), p, len(support))
            denominators = dot(kernel(reduced[len(pivots) :, len(support) :], p), denominators, p)
        if not len(denominators):
            return None

        numerators = values * dot(monomials, denominators[:1].T, p) % p
        polynomials: list[Sparse] = [{} for _ in supports]
        for support, entries in groups.items():
            solution = solve(self._monomials(support), numerators[:, entries], p)
            if solution is None:
                return None
            for entry, coefficients in zip(entries, solution.T.tolist()):
                polynomials[entry] = {e: value for e, value in zip(support, coefficients) if value}
        return polynomials


def _on_line(
    function: Function, base: Sequence[int], direction: Sequence[int], p: int, sampler: Sampler
) -> list[Sparse]:
    """Interpolate t -> function(base + t direction)."""

    def restriction(point: Sequence[int]) -> Array:
        return function([(start + point[0] * step) % p for start, step in zip(base, direction)])

    samples = _Samples(restriction, 1, p, sampler)
    samples.extend(1)
    degree = 0
    while degree <= _MAX_DEGREE:
        dense = tuple((exponent,) for exponent in range(degree + 1))
        polynomials = samples.fit([dense] * len(samples.values[0]))
        if polynomials is not None:
            return polynomials
        degree += 1 + degree // 4
    raise Unlucky


def refit(
    function: Function, supports: Sequence[Support], p: int, sampler: Sampler
) -> list[Sparse]:
    """Interpolate when a superset of each support is known."""
    polynomials = _Samples(function, len(supports[0][0]), p, sampler).fit(supports)
    if polynomials is None:
        raise Unlucky
    return polynomials


def interpolate(function: Function, dimension: int, p: int, sampler: Sampler) -> list[Sparse]:
    """Interpolate a function of this many variables."""
    base = [sampler.integer(1, p) for _ in range(dimension)]

    def on_axis(axis: int) -> list[Sparse]:
        direction = [int(each == axis) for each in range(dimension)]
        return _on_line(function, [*base[:axis], 0, *base[axis + 1 :]], direction, p, sampler)

    polynomials = on_axis(0)
    degrees = [_MAX_DEGREE] * len(polynomials)
    if dimension > 2:  # total degrees prune most of the candidate terms
        slanted = _on_line(function, base, [sampler.integer(1, p) for _ in base], p, sampler)
        degrees = [max(polynomial, default=(0,))[0] for polynomial in slanted]
    for axis in range(1, dimension):
        supports = [
            tuple(old + new for old in known for new in added if sum(old + new) <= degree)
            for known, added, degree in zip(polynomials, on_axis(axis), degrees)
        ]
        if not supports[0]:
            raise Unlucky
        polynomials = refit(
            lambda point: function([*point, *base[len(point) :]]), supports, p, sampler
        )
    return polynomials
