"""The polynomials with a given cofactor, modulo a prime."""

import numpy as np

from .._modular.bivariate import stacked, translation
from .._modular.linalg import Array, balance, balanced, dot, kernel, powers, row_reduce, unbalanced
from .._modular.series import resized
from .._runtime.sampling import Sampler, Unlucky

_WORTH_SHRINKING = 0.8
_MAX_BANDS = 48  # few enough to add them up exactly, and faster than by a dense product
_MIN_BANDED_WIDTH = 40
_MAX_HISTORY = 5 * 10**5  # entries; beyond, a second pass with the final unknowns is cheaper


class _Recurrence:
    """
    A M_x + B M_y = cofactor M + source, read as a recurrence on the coefficients M_i of M in x.

    Each M_i is a matrix of balanced floats, with a column for each unknown.
    """

    def __init__(self, parts: Array, source: Array | None, width: int, p: int) -> None:
        self._p, self._source, self.depth = p, source, parts.shape[1]
        self._height = max(parts.shape[2] + width - 1, 0 if source is None else source.shape[1])
        self._exponents = np.arange(width, dtype=np.int64)
        # In step i, entry [:, k, s + 1] of (A, B, cofactor) moves y^j in M_(i - k) to y^(j + s).
        self._table = np.zeros((3, self.depth, parts.shape[2] + 1), dtype=np.int64)
        self._table[0, :-1, 1:], self._table[1, :, :-1] = parts[0, 1:], parts[1]
        self._table[2, :, 1:] = parts[2]
        self._bands = np.argwhere(self._table.any(axis=0)).tolist()
        self._dense: Array | None = None
        if len(self._bands) > _MAX_BANDS or width < _MIN_BANDED_WIDTH:
            A, B, cofactor = (self._products(each, 1) for each in self._table)
            steps = np.stack([-A, balance(cofactor - B * self._exponents, p)], axis=2)
            self._dense = steps.reshape(self._height, -1)

        # Row operations that divide by A on the line: a quotient, then a remainder.
        self._division: Array | int = pow(int(parts[0, 0, 0]) or 1, -1, p)
        if parts[0, 0, 1:].any() or not parts[0, 0, 0]:
            times_A = self._products(parts[0, :1], 0)[:, 0].astype(np.int64)
            identity = np.eye(self._height, dtype=np.int64)
            reduced, pivots = row_reduce(np.concatenate([times_A, identity], axis=1), p, width)
            if len(pivots) < width:
                raise Unlucky
            self._division = reduced[:, width:].astype(np.float64)

    def _products(self, rows: Array, shift: int) -> Array:
        """Entry [:, k, :] multiplies a polynomial in y by row k, over y^shift."""
        offsets = np.arange(shift, self._height + shift, dtype=np.int64)[:, None] - self._exponents
        padded = resized(rows, self._height + len(self._exponents) + 1).astype(np.float64)
        return padded[:, offsets].swapaxes(0, 1)

    def _image(self, i: int, layers: dict[int, Array]) -> Array:
        """What the known layers leave for A(0, y) (i + 1) M_(i + 1)."""
        p, width, count = self._p, *next(iter(layers.values())).shape
        if self._dense is not None:
            used = sorted((r for r in layers if r > i - self.depth), reverse=True)
            plain = np.array([layers[r] for r in used], dtype=np.float64).reshape(-1, width, count)
            scaled = balance(plain * np.array(used, dtype=np.float64)[:, None, None], p)
            active = np.stack([scaled, plain], axis=1).reshape(-1, count)
            start = 2 * width * (i - max(used, default=i))
            return dot(self._dense[:, start : start + len(active)], active, p).astype(np.float64)
        image = np.zeros((self._height + 1, count), dtype=np.float64)
        for k, s in self._bands:
            if i - k in layers:
                a, b, c = self._table[:, k, s].tolist()
                weights = (c - a * (i - k) - b * self._exponents) % p
                image[s : s + width] += weights.astype(np.float64)[:, None] * layers[i - k]
        return image[1:]

    def step(self, i: int, layers: dict[int, Array], weights: Array) -> Array:
        """M_(i + 1), followed by the remainder. ``weights`` are those of the source."""
        p, image = self._p, self._image(i, layers)
        if self._source is not None and i < len(self._source):
            image[: self._source.shape[1]] += self._source[i][:, None] * weights
        balance(image, p)
        scale = pow(i + 1, -1, p)
        if isinstance(self._division, int):
            return balance(image * float(scale * self._division % p), p)
        return balance(dot(self._division, image, p) * float(scale), p)


def _run(
    recurrence: _Recurrence,
    starts: Array,
    limits: list[int],
    keep: bool,
    p: int,
    sampler: Sampler,
) -> tuple[Array, dict[int, Array]]:
    """
    Cut the columns of ``starts`` down to solutions in which M_(i + 1) has at most ``limits[i]``
    terms. Each column is M_0 and then the weight of the source. Also return the layers if kept.
    """
    layers, conditions, checkpoint = {0: starts[:-1]}, [], 0
    for i, limit in enumerate(limits):
        image = recurrence.step(i, layers, starts[-1])
        conditions.append(image[limit:][image[limit:].any(axis=1)])
        if limit:
            layers[i + 1] = image[: len(starts) - 1]
            layers[i + 1][limit:] = 0
        if not keep and len(layers) > 1:
            layers.pop(i - recurrence.depth, None)
        is_last = i + 1 == len(limits)
        if (i >= checkpoint or is_last) and any(map(len, conditions)):
            checkpoint = i + 1 + min(i // 2, len(starts) // 6)
            basis = _kernel_of_many(unbalanced(np.concatenate(conditions), p), p, sampler).T
            if is_last or basis.shape[1] <= _WORTH_SHRINKING * len(basis):
                starts, conditions = balanced(dot(starts, basis, p), p), []
                if not basis.shape[1]:
                    break
                moved = balanced(dot(np.concatenate(list(layers.values())), basis, p), p)
                layers = dict(zip(layers, np.split(moved, len(layers))))
    return starts, layers


def cofactor_kernel(
    A: Array,
    B: Array,
    cofactor: Array,
    degree: int,
    shape: tuple[int, ...],
    p: int,
    sampler: Sampler,
    source: Array | None = None,
) -> Array:
    """
    A basis of the M with A M_x + B M_y = cofactor M, of at most this degree and this array shape.
    With a ``source``, any multiple of it may be added on the right.

    On a vertical line where A is not zero, the equation gives each coefficient of M in x from the
    earlier ones. So only the restriction of M to that line is unknown; the conditions on it are
    that every division by A is exact and that M stays within its bounds. The unknowns are cut
    down as the conditions come.
    """
    rows, width = shape
    x0 = sampler.integer(1, p) if not A[0].any() else 0

    def moved(polynomial: Array, step: int) -> Array:
        return dot(translation(len(polynomial), step, p), polynomial, p) if x0 else polynomial

    parts = np.array([moved(part, x0) for part in stacked(A, B, cofactor)], dtype=np.int64)
    recurrence = _Recurrence(parts, None if source is None else moved(source, x0), width, p)
    steps = max(rows + recurrence.depth - 1, 0 if source is None else len(source))
    limits = [max(0, min(width, degree - i)) if i + 1 < rows else 0 for i in range(steps)]
    starts = np.eye(width + 1, width + (source is not None), dtype=np.float64)
    keep = rows * width**2 <= _MAX_HISTORY
    starts, layers = _run(recurrence, starts, limits, keep, p, sampler)
    if not starts.shape[1]:
        return np.zeros((0, rows, width), dtype=np.int64)
    if not keep:
        _, layers = _run(recurrence, starts, limits[: rows - 1], True, p, sampler)
    basis = np.zeros((rows, width, starts.shape[1]), dtype=np.int64)
    for i, layer in layers.items():
        basis[i] = unbalanced(layer, p)
    basis = moved(basis.reshape(rows, -1), p - x0)
    return basis.reshape(rows, width, -1).transpose(2, 0, 1)


def _kernel_of_many(conditions: Array, p: int, sampler: Sampler) -> Array:
    """The kernel of a very tall matrix, through random combinations of its rows."""
    conditions = conditions[conditions.any(axis=1)]
    count = conditions.shape[1] + 2
    if len(conditions) <= 2 * count:
        return kernel(conditions, p)
    mixer = powers(sampler.array((len(conditions),), p), count, p)
    basis = kernel(dot(mixer, conditions, p), p)
    if dot(conditions, basis.T, p).any():
        raise Unlucky
    return basis
