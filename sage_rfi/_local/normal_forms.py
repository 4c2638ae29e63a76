"""Exact series at a singular point whose linear part is not nilpotent."""

from collections.abc import Callable, Iterator
from itertools import count, islice
from operator import mul
from typing import NamedTuple

from sage.rings.rational_field import QQ

from .._exact.plane import Terms, transposed
from .._runtime.progress import report
from .._runtime.types import Scalar
from .germs import collected, product
from .linear_part import LinearPart


class Separatrix:
    """
    The invariant graph y = phi(x) along an eigenvector, term by term.

    If that vector is vertical, x and y are exchanged, here and in every polynomial given later.
    """

    def __init__(self, A: Terms, B: Terms, linear: LinearPart, eigenvalue: Scalar) -> None:
        run, rise = linear.direction(eigenvalue)
        self.swapped = bool(rise) and not run
        self.A, self.B = (transposed(B), transposed(A)) if self.swapped else (A, B)
        self._eigenvalues = eigenvalue, linear.trace - eigenvalue
        self._zero = zero = 0 * eigenvalue
        self.phi = [zero, rise / run if run else zero]
        self._powers = [self.phi]  # phi, phi^2, ..., to one term more than phi
        self._speed = [zero, eigenvalue]  # A along the graph

    def _coefficient(self, terms: Terms, n: int) -> Scalar:
        """That of x^n in M(x, phi), with the unknown terms of phi taken as zero."""
        total = terms.get((n, 0), self._zero)
        for (i, j), value in terms.items():
            if j and i + j <= n and n - i < len(self._power(j)):
                total += value * self._power(j)[n - i]
        return total

    def _power(self, exponent: int) -> list[Scalar]:
        while len(self._powers) < exponent:
            self._powers.append([self._zero])
        power = self._powers[exponent - 1]
        if exponent > 1 and len(power) <= len(self.phi):
            lower = self._power(exponent - 1)
            for n in range(len(power), len(self.phi) + 1):
                pairs = ((self.phi[k], lower[n - k]) for k in range(1, n - exponent + 2))
                power.append(sum((a * b for a, b in pairs if a and b), self._zero))
        return power

    def residual(self) -> Scalar:
        """What the next term must cancel in B - A phi'."""
        n, phi = len(self.phi), self.phi
        known = sum(self._speed[n + 1 - k] * k * phi[k] for k in range(2, n))
        return self._coefficient(self.B, n) - self._coefficient(self.A, n) * phi[1] - known

    def extend(self, length: int) -> None:
        """Compute phi modulo x^length; no resonance may lie below that order."""
        along, across = self._eigenvalues
        for n in range(len(self.phi), length):
            report(f"separatrix: term {n}")
            self.phi.append(self.residual() / (n * along - across))
            self._speed.append(self._coefficient(self.A, n))

    def restricted(self, terms: Terms, length: int) -> list[Scalar]:
        """M(x, phi) modulo x^length, for M in the original coordinates."""
        self.extend(length)
        terms = transposed(terms) if self.swapped else terms
        return [self._coefficient(terms, n) for n in range(length)]

    def leading_speed(self, limit: int) -> tuple[int, Scalar] | None:
        """The order and the first coefficient of x' on the graph, if within the limit."""
        for n in range(1, limit + 1):
            self.extend(n + 1)
            if self._speed[n]:
                return n, self._speed[n]
        return None

    def cofactor(self, length: int) -> list[Scalar]:
        """The cofactor of y - phi(x) on the graph, B_y - phi' A_y, modulo x^length."""
        self.extend(length + 1)
        A_y, B_y = (
            [
                self._coefficient({(i, j - 1): j * c for (i, j), c in each.items() if j}, n)
                for n in range(length)
            ]
            for each in (self.A, self.B)
        )
        return [
            B_y[n] - sum(A_y[n - k] * (k + 1) * self.phi[k + 1] for k in range(n + 1))
            for n in range(length)
        ]


def has_resonant_term(A: Terms, B: Terms, linear: LinearPart, n: int) -> bool:
    """
    At a node with eigenvalues (s, n s), whether no smooth invariant curve has the direction of s.

    In the normal form (s u, n s v + c u^n), there is one if and only if c = 0.
    """
    if n == 1:
        return bool(linear.b or linear.c)
    slow = Separatrix(A, B, linear, linear.trace / (n + 1))
    slow.extend(n)
    return bool(slow.residual())


class Saddle(NamedTuple):
    """A field in the coordinates of its eigenvectors, with eigenvalues q s and -p s."""

    A: Terms
    B: Terms
    p: int
    q: int


def diagonalized(A: Terms, B: Terms, linear: LinearPart, eigenvalue: Scalar) -> list[Terms]:
    """The field in eigenvector coordinates; the first belongs to the given simple eigenvalue."""
    (a, c), (b, d) = (linear.direction(each) for each in (eigenvalue, linear.trace - eigenvalue))
    tables = []
    for axis, form in enumerate(({(1, 0): a, (0, 1): b}, {(1, 0): c, (0, 1): d})):
        tables.append([{(0, 0): a**0}])
        for _ in range(max(monomial[axis] for monomial in (*A, *B))):
            tables[-1].append(product(tables[-1][-1], form))
    images = {(i, j): product(tables[0][i], tables[1][j]) for i, j in {*A, *B}}
    scale = ~(a * d - b * c)
    return [
        collected(
            (monomial, weight * value * each)
            for terms, weight in ((A, first * scale), (B, second * scale))
            for key, value in terms.items()
            for monomial, each in images[key].items()
        )
        for first, second in ((d, -b), (-c, a))
    ]


def resonant_terms(
    p: int,
    q: int,
    one: Scalar,
    layer: Callable[[int], list[Terms]],
    times: Callable[[Scalar, Scalar], Scalar] = mul,
    reduce: Callable[[Scalar], Scalar] = lambda each: each,
    mirror: Callable[[Scalar], Scalar] | None = None,
) -> Iterator[Scalar]:
    """
    Those that X(F) keeps as F = u^p v^q + ... is built degree by degree, over a ring that holds QQ.

    X is (q u, -p v) + ..., and ``layer`` gives its two components of a higher degree. ``mirror``
    saves half the work if it takes each coefficient of F to that with u and v exchanged.
    """
    F, zero = {(p, q): one}, 0 * one
    steps: list[tuple[int, int, Scalar, Scalar]] = []  # X has the term u^k v^m (a u, b v)
    for degree in count(p + q + 1):
        A, B = layer(degree - p - q + 1)
        for k, m in sorted({(i - 1, j) for i, j in A} | {(i, j - 1) for i, j in B}):
            steps.append((k, m, A.get((k + 1, m), zero), B.get((k, m + 1), zero)))
        # With a mirror the resonant term comes first, and the caller may need no more.
        for j in range(degree // 2 if mirror else degree, -1, -1):
            i, error = degree - j, zero
            for k, m, a, b in steps:
                if (known := F.get((i - k, j - m))) is not None:
                    error += times((i - k) * a + (j - m) * b, known)
            error = reduce(error)
            if q * i == p * j:
                yield error
            elif error:
                F[i, j] = error * QQ((1, p * j - q * i))
                if mirror:
                    F[j, i] = mirror(F[i, j])


def first_saddle_quantity(saddle: Saddle, how_many: int) -> int | None:
    """The number, from 1, of the first of the saddle quantities that is not zero."""
    A, B, p, q = saddle
    scale = q / A[1, 0]

    def layer(degree: int) -> list[Terms]:
        return [{e: scale * c for e, c in each.items() if sum(e) == degree} for each in (A, B)]

    quantities = islice(resonant_terms(p, q, scale**0, layer), how_many)
    return next((number for number, value in enumerate(quantities, 1) if value), None)
