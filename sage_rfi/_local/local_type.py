"""What the linear part and the normal form at a singular point say about first integrals."""

from math import isqrt
from typing import NamedTuple

from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.extensions import Extension, evaluate, partial
from .._exact.plane import Terms
from .._exact.series import truncated
from .._runtime.types import Flat, Scalar, Univariate
from .singular_points import SingularPoint, in_chart, singular_points

IRRATIONAL, SADDLE_NODE, JORDAN_BLOCK, RESONANT = (
    "irrational ratio",
    "saddle-node",
    "Jordan block",
    "resonant term",
)

_MAX_RESONANCE = 40


class Defect(NamedTuple):
    """
    A singular point that excludes first integrals of every degree.

    ``ratio`` is a polynomial in r over the point's field, as a list of elements of K[t] that
    starts with the constant term. Its roots are the eigenvalue ratio, and perhaps its inverse.
    """

    point: SingularPoint
    kind: str
    ratio: list[Univariate]


def _has_resonant_term(
    A: Terms, B: Terms, point: list[Scalar], jacobian: list[Scalar], n: int
) -> bool:
    """
    At a node with eigenvalues (s, n s), whether no series curve(t) solves s t curve' = X(curve).

    In the normal form (s u, n s v + c u^n), such a curve exists if and only if c = 0.
    """
    a, b, c, d = jacobian
    slow = (a + d) * QQ((1, n + 1))
    ring = PowerSeriesRing(a.parent(), "s_")
    tangent = (b, slow - a) if b or slow != a else (slow - d, c)
    x, y = (ring([start, step]) for start, step in zip(point, tangent))
    for order in range(2, n + 1):
        f, g = (evaluate(each, truncated(x, order + 1), truncated(y, order + 1)) for each in (A, B))
        # Cramer's rule on (order s - jacobian) term = (f, g).
        a_k, d_k = order * slow - a, order * slow - d
        numerators = d_k * f[order] + b * g[order], c * f[order] + a_k * g[order]
        if order < n:
            step = ring.gen() ** order * ~(a_k * d_k - b * c)
            x, y = x + step * numerators[0], y + step * numerators[1]
    return any(numerators)


def examine(derivation: Derivation, point: SingularPoint) -> Defect | int:
    """The defect of a singular point, or else a lower bound on the degree of a first integral."""
    plane, field = derivation.plane, in_chart(derivation, point.chart)
    extension = Extension(plane, point.minimal)
    A, B = plane.terms(field.A), plane.terms(field.B)
    position = [extension.element(point.x), extension.element(point.y)]
    if evaluate(A, *position) or evaluate(B, *position):
        return 1
    jacobian = [evaluate(partial(each, axis), *position) for each in (A, B) for axis in (0, 1)]
    a, b, c, d = jacobian
    trace, determinant = a + d, a * d - b * c

    def defect(kind: str, *polynomial: Flat) -> Defect:
        return Defect(point, kind, [extension.lift(extension.field(each)) for each in polynomial])

    if not determinant:
        return defect(SADDLE_NODE, 0, 1) if trace else 1
    symmetric = trace**2 / determinant - 2  # the ratio plus its inverse
    constant = extension.rational(symmetric)
    if constant is None or not (constant**2 - 4).is_square():
        return defect(IRRATIONAL, 1, -symmetric, 1) if b and c else defect(IRRATIONAL, -d / a, 1)

    ratio = (abs(constant) + (constant**2 - 4).sqrt()) / 2
    m, n = int(ratio.numerator()), int(ratio.denominator())
    if constant < 0:
        return m + n  # the multiplicity here of the fibre through a saddle
    if m == 1 and (b or c):
        return defect(JORDAN_BLOCK, -1, 1)
    if n == 1 and 1 < m <= _MAX_RESONANCE and _has_resonant_term(A, B, position, jacobian, m):
        return defect(RESONANT, -m, 1)
    return isqrt(m * n - 1) + 1  # two fibres meet m n times at a node; apply Bézout's theorem


def local_analysis(derivation: Derivation) -> Defect | int:
    """The first defect found, or else a lower bound on the degree of a first integral."""
    least = 1
    for point in singular_points(derivation):
        verdict = examine(derivation, point)
        if isinstance(verdict, Defect):
            return verdict
        least = max(least, verdict)
    return least


def verify_defect(derivation: Derivation, defect: Defect) -> bool:
    """Examine the point again."""
    minimal = defect.point.minimal
    is_field = derivation.plane.irreducible_factors(minimal) == [minimal]
    return is_field and examine(derivation, defect.point) == defect
