"""The kind of an isolated real equilibrium, as far as signs at the point decide it."""

from collections.abc import Callable
from typing import NamedTuple

from .._exact.plane import Terms
from .._runtime.types import Scalar
from .charts import Point
from .linear_part import LinearPart
from .normal_forms import Separatrix

SADDLE, SADDLE_NODE, CENTER = "saddle", "saddle-node", "center"
DEGENERATE, CENTER_OR_FOCUS = "degenerate", "center or focus"
NODES = {-1: "stable node", 1: "unstable node"}
FOCI = {-1: "stable focus", 1: "unstable focus"}

Sign = Callable[[Scalar], int | None]  # None if it depends on parameters, or is not known


class Germ(NamedTuple):
    """
    An equilibrium of the field as given, which is the field of ``point`` over a function.

    ``divisor`` is the value of that function. It is zero only where poles run to infinity.
    ``is_plain`` says that no curve of equilibria or poles, real or complex, passes through.
    """

    point: Point
    divisor: Scalar
    is_plain: bool

    @classmethod
    def of(cls, point: Point, common_factor: Terms, denominator: Terms) -> "Germ":
        """The polynomials are in x and y, whatever the chart of the point."""
        factor, divisor = (value_at(point, each) for each in (common_factor, denominator))
        return cls(point, divisor, bool(factor and divisor))

    @property
    def linear(self) -> LinearPart:
        """That of the field as given; a pole has none."""
        scale = ~self.divisor
        return LinearPart(*(each * scale for each in self.point.linear))


def value_at(point: Point, terms: Terms) -> Scalar:
    """The value of a non-zero polynomial; at infinity, that of its leading form."""
    pulled = point.chart.pull(terms, max(map(sum, terms)))
    return point.enter(pulled, 0).get((0, 0), point.field.zero())


def kind_by_signs(germ: Germ, sign: Sign) -> str | None:
    """``CENTER_OR_FOCUS`` for every linear center, and ``None`` if a sign is not known."""
    if not germ.is_plain:
        return DEGENERATE
    linear = germ.linear
    trace, determinant = linear.trace, linear.determinant
    if not (trace or determinant):
        return DEGENERATE
    if not determinant:
        return _semi_hyperbolic(germ, sign)
    if (orientation := sign(determinant)) != 1:
        return SADDLE if orientation else None
    if not trace:
        return CENTER_OR_FOCUS
    growth, discriminant = sign(trace), sign(trace**2 - 4 * determinant)
    if discriminant is None and sign(linear.b * linear.c) in (0, 1):  # it is (a - d)^2 + 4 b c
        discriminant = 1
    if growth is None or discriminant is None:
        return None
    return (FOCI if discriminant < 0 else NODES)[growth]


def center_manifold_speed(point: Point) -> tuple[int, Scalar]:
    """The m and c of the flow u' = c u^m + ... on the center manifold of an isolated point."""
    manifold = Separatrix(point.A, point.B, point.linear, point.field.zero())
    degree = max(map(sum, (*point.A, *point.B)))
    speed = manifold.leading_speed(degree**2)
    assert speed is not None, "m is the multiplicity of the point, which Bézout's theorem bounds"
    return speed


def _semi_hyperbolic(germ: Germ, sign: Sign) -> str | None:
    order, speed = center_manifold_speed(germ.point)
    if order % 2 == 0:
        return SADDLE_NODE
    if (agreement := sign(speed * germ.point.linear.trace)) != 1:
        return SADDLE if agreement else None
    growth = sign(germ.linear.trace)
    return NODES[growth] if growth else None
