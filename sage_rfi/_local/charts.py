"""
Blowing up a singular point, until none above it is nilpotent.

A point stands for its conjugates, and has its own number field. The line at infinity is treated
like an exceptional divisor: each is the axis u = 0 of a chart, which shows all its points but one.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from math import inf
from typing import Any

from .._exact.number_fields import (
    Embedding,
    Root,
    adjoined,
    common_divisor,
    irreducible_factors,
    on_vertical,
)
from .._exact.plane import Terms, transposed
from .._runtime.progress import report
from .._runtime.types import Ring, Scalar
from .germs import collected, mapped, order, over_power, shifted
from .linear_part import LinearPart

Function = Any  # a polynomial, or a series modulo a prime

_MAX_DEPTH = 120
_MAX_TERMS = 4000
_MAX_FIELD_WORK = 8 * 10**6  # the cube of the degree, times the bits of the minimal polynomial


class TooCostly(Exception):
    """The singular points are past the limits. This depends on the field alone."""


class Point:
    """
    A singular point. The germ (A, B) at its origin is the field of its chart, moved by ``centre``.

    ``embed`` comes from the field of the chart, and ``generator`` is the image of that of k.
    """

    def __init__(
        self,
        chart: "Chart",
        centre: tuple[Scalar, Scalar],
        embed: Embedding,
    ) -> None:
        self.chart, self.centre, self.embed = chart, centre, embed
        self.field: Ring = centre[1].parent()
        self.generator: Scalar = embed(chart.generator)
        self.linear = LinearPart.of(self.enter(chart.A, 1), self.enter(chart.B, 1), self.field)

    @cached_property
    def A(self) -> Terms:
        """The first component of the germ. Most points need only the linear part."""
        return self.enter(self.chart.A)

    @cached_property
    def B(self) -> Terms:
        """The second."""
        return self.enter(self.chart.B)

    def enter(self, terms: Terms, limit: float = inf) -> Terms:
        """A polynomial of the chart near this point, up to a total degree."""
        if self.field is not self.chart.field:
            terms = mapped(terms, self.embed)
        return shifted(terms, self.centre, limit)

    @cached_property
    def divisor(self) -> "Divisor | None":
        """The exceptional divisor, if this point must be blown up."""
        if not self.linear.is_nilpotent:
            return None
        if self.chart.depth > _MAX_DEPTH or len(self.A) + len(self.B) > _MAX_TERMS:
            raise TooCostly
        report(f"blowing up a singular point: step {self.chart.depth + 1}")
        return Divisor(self.A, self.B, self.field, self.generator, self)

    def leaves(self) -> Iterator["Point"]:
        """The points above this one, or itself, whose linear part is not nilpotent."""
        if self.divisor is None:
            yield self
        else:
            for point in self.divisor.points:
                yield from point.leaves()

    def in_plane(
        self,
        local: tuple[Function, Function],
        one: Function,
        multiply: Callable[[Function, Function], Function],
        value: Callable[[Scalar, Scalar], Scalar],
        root: Scalar,
    ) -> tuple[Function, Function, Function]:
        """
        The homogeneous coordinates of the plane, from those at this point in any ring of functions.

        ``value(number, root)`` is the constant for a number whose field's generator goes to root.
        """
        u, v = (w + one * value(c, root) for w, c in zip(local, self.centre))
        if self.chart.divisor is None:
            return u, v, one
        below = self.chart.divisor.below
        pair = (u, multiply(u, v)) if below else (one, v)
        first, second = pair[::-1] if self.chart.swapped else pair
        if below is None:
            return first, second, u
        root = value(self.embed(below.field.gen()), root)
        return below.in_plane((first, second), one, multiply, value, root)


class Chart:
    """
    Coordinates (u, v) and a field (A, B) in them.

    Above a point they are given by (x, y) = (u, u v), and at infinity by (x, y) = (1/u, v/u); if
    ``swapped``, that is (y, x). The affine plane is the chart without a divisor.
    """

    def __init__(
        self,
        A: Terms,
        B: Terms,
        field: Ring,
        generator: Scalar,
        divisor: "Divisor | None" = None,
        swapped: bool = False,
    ) -> None:
        self.field, self.generator, self.divisor, self.swapped = field, generator, divisor, swapped
        self.depth: int = divisor.below.chart.depth + 1 if divisor and divisor.below else 0
        self.drop = 0  # the power of u that is divided out of the field
        self.axis_cofactor: Terms = {}  # that of u, before the division
        if divisor is not None:
            degree = max(map(sum, (*A, *B)))
            A, B = (self.pull(each, degree) for each in ((B, A) if swapped else (A, B)))
            B = collected([*B.items(), *(((i, j + 1), -value) for (i, j), value in A.items())])
            if divisor.below:
                B = over_power(B, 1)
            else:
                A = {(i + 1, j): -value for (i, j), value in A.items()}
            self.drop, self.axis_cofactor = min(i for i, _ in (*A, *B)), over_power(A, 1)
            A, B = over_power(A, self.drop), over_power(B, self.drop)
        self.A, self.B = A, B

    def pull(self, terms: Terms, degree: int) -> Terms:
        """A polynomial in these coordinates; at infinity, times u^degree."""
        if self.divisor is None:
            return terms
        terms = transposed(terms) if self.swapped else terms
        if self.divisor.below:
            return {(i + j, j): value for (i, j), value in terms.items()}
        return {(degree - i - j, j): value for (i, j), value in terms.items()}

    def strict_transform(self, curve: Terms) -> Terms:
        """The equation of a curve in these coordinates, without the divisor."""
        pulled = self.pull(curve, max(map(sum, curve)))
        return over_power(pulled, min(i for i, _ in pulled)) if self.divisor else pulled


def _is_small(field: Ring, factor: list[Scalar]) -> bool:
    bits = max(int(part.height().nbits()) for each in factor for part in each.list())
    return len(factor) <= 2 or (field.degree() * (len(factor) - 1)) ** 3 * bits <= _MAX_FIELD_WORK


def affordable_root(field: Ring, factor: list[Scalar]) -> Root:
    if not _is_small(field, factor):
        raise TooCostly
    return adjoined(field, factor)


def ordinates(chart: Chart, x0: Scalar, outer: Embedding) -> list[list[Scalar]]:
    A, B = (on_vertical(each, x0, outer) for each in (chart.A, chart.B))
    return irreducible_factors(x0.parent(), common_divisor(x0.parent(), A, B))


def point_above(chart: Chart, x0: Scalar, outer: Embedding, factor: list[Scalar]) -> Point:
    y0, inner = affordable_root(x0.parent(), factor)
    return Point(chart, (inner(x0), y0), lambda each: inner(outer(each)))


def points_on_axis(chart: Chart, x0: Scalar, outer: Embedding) -> Iterator[Point]:
    """The singular points on a vertical line; ``outer`` maps the chart's field to that of x0."""
    return (point_above(chart, x0, outer, factor) for factor in ordinates(chart, x0, outer))


class Divisor:
    """The exceptional divisor above a point, or the line at infinity if ``below`` is ``None``."""

    def __init__(
        self, A: Terms, B: Terms, field: Ring, generator: Scalar, below: Point | None
    ) -> None:
        self.below = below
        self.chart, self._other = (Chart(A, B, field, generator, self, s) for s in (False, True))
        self.is_invariant = all(i for i, _ in self.chart.A)

    @cached_property
    def points(self) -> list[Point]:
        """Its singular points."""
        field = self.chart.field
        points = list(points_on_axis(self.chart, field.zero(), field))
        if order(self._other.A, self._other.B) > 0:
            points.append(Point(self._other, (field.zero(), field.zero()), field))
        return points
