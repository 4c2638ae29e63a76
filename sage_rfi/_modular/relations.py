"""
The guessing engine: relations P_1 s_1 + ... + P_k s_k = 0 between series along a leaf, with
polynomials P_i in x and y of least total degree.

This is an order basis computed one total degree at a time. The rows of level n are k(n + 1)
combinations of degree n whose leading forms are the monomials x^i y^j s_m, and whose series
vanish to order k n(n + 1)/2, the number of unknowns of lower degree. If the block of their next
k(n + 1) coefficients is invertible, no relation has degree n or less. The next level is then x
times every row and y times the last k rows, reduced by the rows of level n. So each degree costs
one small linear system and one matrix product.
"""

from collections.abc import Callable, Iterator

import numpy as np

from .._runtime.errors import Inconclusive
from .._runtime.progress import report
from .._runtime.sampling import Unlucky
from .bivariate import from_coefficients, triangle
from .leaf import Leaf
from .linalg import Array, balance, balanced, balanced_dot, dot, kernel, solve, unbalanced
from .series import convolve

# Series along a leaf, one in each row, to a given length.
Family = Callable[[Leaf, int], Array]

MAX_DEGREE = 400  # for one series; time grows as the fifth power
_MAX_UNKNOWNS = (MAX_DEGREE + 1) * (MAX_DEGREE + 2) // 2
_SPARE_TERMS = 8  # beyond the number of unknowns, to reject accidental relations
_CACHE_COLUMNS = 256
_STAGES = (6, 13, 24, 45, 72, 110, 160, 230, 310)


def unknowns(degree: int, count: int = 1) -> int:
    """The number of coefficients in a relation of this degree between ``count`` series."""
    return count * (degree + 1) * (degree + 2) // 2


def stages(start: int, bound: int) -> Iterator[int]:
    """Degrees from start to bound at which to stop, so that cost follows the true degree."""
    yield from (stage for stage in _STAGES if start <= stage < 0.7 * bound)
    yield bound


class LeafRelations:
    """The search along one leaf. It can be resumed with a higher bound."""

    def __init__(self, leaf: Leaf, family: Family, count: int) -> None:
        self._leaf, self._family, self._count = leaf, family, count
        self._reducers: list[Array] = []
        self.excluded = -1  # proved: no relation has this degree or a lower one

    def search(self, bound: int) -> Array | None:
        """
        A basis of the relations of least degree, which is ``excluded + 1``, or ``None`` if that
        degree exceeds the bound. Entry [r, m] is the polynomial P_m of relation r.
        """
        p, count = self._leaf.ring.p, self._count
        if unknowns(bound, count) > _MAX_UNKNOWNS:
            raise Inconclusive(
                f"a search to degree {bound} needs {unknowns(bound, count)} unknowns, and the "
                f"limit is {_MAX_UNKNOWNS}; try a lower bound"
            )
        length = unknowns(bound, count) + _SPARE_TERMS
        rows = balanced(self._family(self._leaf, length), p)
        y = self._leaf.series(length)[0]
        for level in range(bound + 1):
            report(f"searching modulo {p}: degree {level} of {bound}")
            size, length = rows.shape
            times_y = np.array(
                [convolve(row, y, p, length) for row in unbalanced(rows[-count:], p)],
                dtype=np.int64,
            )
            if level == len(self._reducers):
                block = unbalanced(rows[:, :size], p)
                raised = np.zeros((size + count, size), dtype=np.int64)
                raised[:size, 1:], raised[size:] = block[:, :-1], times_y[:, :size]
                reducer = solve(block.T, raised.T, p)
                if reducer is None:
                    return self._relations(unbalanced(rows, p), level)
                self._reducers.append(balanced(-reducer.T, p))
                self.excluded = level
            rows = _next_level(rows, times_y, self._reducers[level], p)
        return None

    def _relations(self, rows: Array, level: int) -> Array:
        p = self._leaf.ring.p
        combinations = kernel(rows[:, : len(rows)].T, p)
        if dot(combinations, rows, p).any():
            raise Unlucky  # a Wronskian vanishes at this point only
        return np.array(
            [self._expand(combination, level) for combination in combinations], dtype=np.int64
        )

    def _expand(self, combination: Array, level: int) -> Array:
        """Write a combination of the rows of a level in monomials, by undoing each reduction."""
        p, count = self._leaf.ring.p, self._count
        x0 = balanced(np.array([self._leaf.x0], dtype=np.int64), p)
        i, j = triangle(level)
        times_y = (
            np.arange(len(i), dtype=np.int64) + i + j + 1
        )  # index of y m; that of x m is the next one
        weights = balanced(combination[None], p)  # one row for each monomial
        for degree, reducer in enumerate(reversed(self._reducers[:level]), 1):
            known, size = len(weights), reducer.shape[1]
            lower = np.zeros((unknowns(degree), size), dtype=np.float64)
            lower[:known] = balanced_dot(weights, reducer, p) - x0 * weights[:, :size]
            lower[times_y[:known] + 1] += weights[:, :size]
            lower[times_y[:known], -count:] += weights[:, size:]
            weights = balance(lower, p)
        return from_coefficients((i, j), unbalanced(weights.T, p))


def _next_level(rows: Array, times_y: Array, reducer: Array, p: int) -> Array:
    """The series of the next level, without the leading terms that now vanish."""
    size, length = rows.shape
    result = np.empty((len(reducer), length - size), dtype=np.float64)
    for start in range(size, length, _CACHE_COLUMNS):
        stop = min(start + _CACHE_COLUMNS, length)
        block = balanced_dot(reducer, rows[:, start:stop], p)
        block[:size] += rows[:, start - 1 : stop - 1]
        block[size:] += times_y[:, start:stop]
        result[:, start - size : stop - size] = balance(block, p)
    return result


class RelationSearch:
    """
    The search over many places, with the lower bound that they prove together.

    A relation in characteristic zero has a non-zero image along every leaf at every place, so
    one leaf without a relation of some degree excludes that degree.
    """

    def __init__(self, family: Family, count: int, bound: int) -> None:
        self._family, self._count, self.bound = family, count, bound
        self.excluded = -1
        self._seen = False

    def along(self, leaf: Leaf) -> Array:
        """The relations of degree ``excluded + 1``; raises :class:`NoRelation` past the bound."""
        relations = LeafRelations(leaf, self._family, self._count)
        first = [self.excluded + 1] if self._seen else []
        for stage in (*first, *stages(self.excluded + 1, self.bound)):
            try:
                found = relations.search(stage)
            finally:
                self.excluded = max(self.excluded, relations.excluded)
            if found is not None:
                if relations.excluded < self.excluded:
                    raise Unlucky
                self._seen = True
                return found
            if self.excluded >= self.bound:
                break
        raise NoRelation


class NoRelation(Exception):
    """Proved: there is no relation within the bound."""
