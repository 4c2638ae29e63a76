"""What the linear part and the normal form at a singular point say about first integrals."""

from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

from .._exact.derivation import Derivation
from .._exact.extensions import Extension
from .._exact.plane import Terms
from .._runtime.types import Ring, Scalar, Univariate
from .branches import MAX_RESONANCE
from .germs import mapped, shifted
from .linear_part import LinearPart
from .normal_forms import has_resonant_term
from .singular_points import ChartPoint, in_chart, singular_points

IRRATIONAL, SADDLE_NODE, JORDAN_BLOCK, RESONANT = (
    "irrational ratio",
    "saddle-node",
    "Jordan block",
    "resonant term",
)

_MAX_PARAMETRIC_RESONANCE = 5  # a specialization serves above it


class Flaw(NamedTuple):
    """
    Why a germ has no meromorphic first integral.

    ``ratio`` lists the coefficients of a polynomial, from the constant term. Its roots are the
    eigenvalue ratio, and perhaps its inverse.
    """

    kind: str
    ratio: list[Scalar]


class Defect(NamedTuple):
    """A singular point with its :class:`Flaw`, whose coefficients are written in K[t]."""

    point: ChartPoint
    kind: str
    ratio: list[Univariate]


def flaw_of(
    A: Terms,
    B: Terms,
    field: Ring,
    rational: Callable[[Scalar], Scalar | None],
    max_resonance: int = MAX_RESONANCE,
) -> Flaw | int:
    """The flaw at the origin, or else a lower bound on the degree of a first integral."""
    linear = LinearPart.of(A, B, field)
    if (0, 0) in A or (0, 0) in B or linear.is_nilpotent:
        return 1
    if not linear.determinant:
        return Flaw(SADDLE_NODE, [0, 1])
    ratio = linear.ratio(rational)
    if ratio is None and linear.b and linear.c:
        return Flaw(IRRATIONAL, [1, 2 - linear.trace**2 / linear.determinant, 1])
    if ratio is None:
        return Flaw(IRRATIONAL, [-linear.d / linear.a, 1])
    m, n = abs(int(ratio.numerator())), int(ratio.denominator())
    if ratio < 0:
        return m + n  # the multiplicity here of the fibre through a saddle
    if n == 1 and m <= max_resonance and has_resonant_term(A, B, linear, m):
        return Flaw(RESONANT if m > 1 else JORDAN_BLOCK, [-m, 1])
    return isqrt(m * n - 1) + 1  # two fibres meet m n times at a node; apply Bézout's theorem


def examine(derivation: Derivation, point: ChartPoint, max_resonance: int) -> Defect | int:
    """The defect of a singular point, or else a lower bound on the degree of a first integral."""
    plane, chart = derivation.plane, in_chart(derivation, point.chart)
    extension = Extension(plane, point.minimal)
    field, centre = extension.field, (extension.element(point.x), extension.element(point.y))

    def to_degree(limit: int) -> Flaw | int:
        A, B = (shifted(mapped(plane.terms(e), field), centre, limit) for e in (chart.A, chart.B))
        return flaw_of(A, B, field, extension.rational, limit)

    verdict = to_degree(1)
    if isinstance(verdict, int) and 1 < verdict <= isqrt(max_resonance) + 1:  # perhaps a resonance
        verdict = to_degree(min(max_resonance, verdict**2))
    if isinstance(verdict, int):
        return verdict
    return Defect(point, verdict.kind, [extension.lift(field(each)) for each in verdict.ratio])


def local_analysis(derivation: Derivation) -> Defect | int:
    """The first defect found, or else a lower bound on the degree of a first integral."""
    least, limit = 1, _MAX_PARAMETRIC_RESONANCE if derivation.plane.parameters else MAX_RESONANCE
    for point in singular_points(derivation):
        verdict = examine(derivation, point, limit)
        if isinstance(verdict, Defect):
            return verdict
        least = max(least, verdict)
    return least


def verify_defect(derivation: Derivation, defect: Defect) -> bool:
    """Examine the point again."""
    minimal = defect.point.minimal
    is_field = derivation.plane.irreducible_factors(minimal) == [minimal]
    return is_field and examine(derivation, defect.point, MAX_RESONANCE) == defect
