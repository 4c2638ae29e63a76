"""
The curve that contains an isolated separatrix, guessed modulo a prime.

A curve over the algebraic closure has a non-zero image at every place, and that vanishes on the
image of its branch. So one place without a relation proves that there is no curve.
"""

from functools import reduce

import numpy as np
from sage.libs.pari import pari

from .._exact.derivation import Derivation
from .._exact.plane import Terms, transposed
from .._local.branches import Branch
from .._local.linear_part import LinearPart
from .._modular import bivariate
from .._modular.linalg import Array, dot, kernel
from .._modular.places import Place, ReducedField
from .._modular.relations import NoRelation, unknowns
from .._modular.series import convolve, resized
from .._runtime.progress import report
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Scalar

_SPARE_TERMS = 12
_MAX_DOUBLINGS = 5


def _residue(element: Scalar, root: int, p: int) -> int:
    value = 0
    for part in reversed(element.list()):
        if not part.denominator() % p:
            raise Unlucky
        value = (value * root + int(part % p)) % p
    return value


def _roots(coefficients: list[int], p: int) -> list[int]:
    return [int(each) for each in pari.Polrev(coefficients).polrootsmod(p).lift()]


class _Graph:
    """The invariant graph y = slope x + ... of a germ modulo p, extended on demand."""

    def __init__(self, A: Array, B: Array, slope: int, p: int) -> None:
        self._field, self._slope, self._p = bivariate.stacked(A, B), slope, p
        self._phi = np.zeros(0, dtype=np.int64)

    def series(self, length: int) -> Array:
        if length > len(self._phi):
            self._phi = self._solve(length)
        return self._phi[:length]

    def _solve(self, length: int) -> Array:
        p, slope, field = self._p, self._slope, self._field
        depth, width = field.shape[1:]
        (a, b), (_, d) = ((int(each[1, 0]), int(each[0, 1])) for each in field)
        along, across = a + b * slope, d - b * slope
        table = np.zeros((width, length), dtype=np.int64)  # the powers of phi
        speed, derivative = np.zeros((2, length), dtype=np.int64)
        table[0, 0], table[1, 1], speed[1], derivative[1] = 1, slope, along % p, slope
        for n in range(2, length):
            table[2:, n] = table[1:-1, n - 1 : 0 : -1] @ table[1, 1:n] % p
            used = min(depth, n + 1)
            recent = table[:, n + 1 - used : n + 1][:, ::-1]
            A_n, B_n = (int(each) for each in np.einsum("cij,ji->c", field[:, :used], recent))
            known = int(speed[n - 1 : 1 : -1] @ derivative[2:n])
            if not (pivot := (n * along - across) % p):
                raise Unlucky
            term = (B_n - A_n * slope - known) * pow(pivot, -1, p) % p
            table[1, n], derivative[n], speed[n] = term, n * term % p, (A_n + b * term) % p
        return table[1]


class BranchImage:
    """A separatrix, or a conjugate pair, at a random place at which it is defined over GF(p)."""

    def __init__(self, derivation: Derivation, branch: Branch, sampler: Sampler) -> None:
        self._point = point = branch.point
        minimal = [int(each) for each in point.field.gen().minpoly()]
        eigenvalues: list[int] = []
        while not eigenvalues:
            self._p = p = sampler.prime()
            for self._root in _roots(minimal, p)[:1]:
                linear = LinearPart(*(_residue(each, self._root, p) for each in point.linear))
                if branch.eigenvalue is None:
                    eigenvalues = _roots([linear.determinant, -linear.trace, 1], p)
                else:
                    eigenvalues = [_residue(branch.eigenvalue, self._root, p)]
        self.place = Place(p, _residue(point.generator, self._root, p), ())
        self._field = ReducedField(derivation)(self.place)
        self._graphs = [self._graph(linear, each) for each in eigenvalues]

    def _array(self, terms: Terms) -> Array:
        shape = [max(2, 1 + max((e[axis] for e in terms), default=0)) for axis in (0, 1)]
        image = np.zeros(shape, dtype=np.int64)
        for monomial, value in terms.items():
            image[monomial] = _residue(value, self._root, self._p)
        return image

    def _graph(self, linear: LinearPart, eigenvalue: int) -> tuple[_Graph, bool]:
        """The graph over x, or over y if the flag is set."""
        p, A, B = self._p, self._point.A, self._point.B
        run, rise = LinearPart(*(each % p for each in linear)).direction(eigenvalue)
        if not (run % p or rise % p):
            raise Unlucky
        if swapped := not run % p:
            A, B, run, rise = transposed(B), transposed(A), rise, run
        return _Graph(self._array(A), self._array(B), rise * pow(run, -1, p) % p, p), swapped

    def _coordinates(self, graph: _Graph, swapped: bool, length: int) -> list[Array]:
        """The homogeneous coordinates of the plane along the branch."""
        p = self._p
        one, t = np.eye(2, length, dtype=np.int64)
        coordinates = self._point.in_plane(
            (graph.series(length), t) if swapped else (t, graph.series(length)),
            one,
            lambda u, v: convolve(u % p, v % p, p, length),
            lambda number, root: _residue(number, root, p),
            self._root,
        )
        return [each % p for each in coordinates]

    def _monomials(self, coordinates: list[Array], degree: int) -> Array:
        """The series of the forms of a degree, in the order of ``triangle``."""
        p, (X, Y, Z), length = self._p, coordinates, len(coordinates[0])
        powers = [resized(np.ones(1, dtype=np.int64), length)]
        for _ in range(degree):
            powers.append(convolve(powers[-1], Z, p, length))
        rows, layer = [powers[-1]], powers[:1]
        for total in range(1, degree + 1):
            layer = [convolve(layer[0], Y, p, length), *(convolve(e, X, p, length) for e in layer)]
            rows += [convolve(each, powers[degree - total], p, length) for each in layer]
        return np.array(rows, dtype=np.int64)

    def _relation(self, graph: _Graph, swapped: bool, degree: int) -> Array:
        length = unknowns(degree) + 2 * degree + _SPARE_TERMS
        p, monomials = self._p, bivariate.triangle(degree)
        report(f"curves of degree {degree} along a separatrix")
        relations = kernel(self._monomials(self._coordinates(graph, swapped, length), degree).T, p)
        for _ in range(_MAX_DOUBLINGS):
            if not len(relations):
                raise NoRelation
            # A power of another curve, or of the line at infinity, may vanish to a high order too.
            length, least = 2 * length, relations[0]
            rows = self._monomials(self._coordinates(graph, swapped, length), degree)
            relations = dot(kernel(dot(relations, rows, p).T, p), relations, p)
            if len(relations) and np.array_equal(least, relations[0]):
                curve = bivariate.trimmed(bivariate.from_coefficients(monomials, least))
                if curve.size > 1 and bivariate.cofactor(*self._field, curve, p) is not None:
                    return curve
        raise Unlucky if len(relations) else NoRelation

    def curves(self, degree: int) -> tuple[list[Array], Array]:
        """
        The invariant curves modulo p that seem to contain the branches, and their joint cofactor.

        ``NoRelation`` proves that they lie on no curves of at most this degree.
        """
        curves = [self._relation(*each, degree) for each in self._graphs]
        if len(curves) > 1 and np.array_equal(curves[0], curves[1]):
            curves.pop()
        curve = reduce(lambda a, b: bivariate.multiply(a, b, self._p), curves)
        cofactor = bivariate.cofactor(*self._field, curve, self._p)
        assert cofactor is not None, "each factor is invariant"
        return curves, cofactor
