"""The real equilibria of a field (A, B)/denominator without parameters."""

from collections.abc import Iterator

from sage.misc.misc_c import prod

from .._exact.derivation import Derivation
from .._exact.plane import plane_of
from .._runtime.types import Flat
from .charts import Chart, Divisor, Point
from .kinds import Germ, value_at
from .real_curves import MAX_FIELD_WORK, has_real_branch, point_on_branch, real_zeros
from .real_places import RealPlace

RealGerm = tuple[Germ, RealPlace]


class RealEquilibria:
    """Each part may raise ``TooCostly``. Conjugate points share one germ."""

    def __init__(self, A: Flat, B: Flat, denominator: Flat, place: RealPlace) -> None:
        self._A, self._B, self._denominator, self._place = A, B, denominator, place
        self._plane = plane = plane_of(A.parent())
        reduced = Derivation(A, B)
        common = (A or B) // (reduced.A or reduced.B)  # with its constant, which can reverse time
        self._factors = [factor for factor, _ in plane.factor(common)]
        self._parts = plane.terms(common), plane.terms(denominator)
        self._field = plane.terms(A), plane.terms(B), plane.constants, plane.constants.gen()

    def _on_curve(self, point: Point) -> Germ:
        """For a point that was found from other equations than the field's."""
        return Germ.of(Point(Chart(*self._field), point.centre, point.embed), *self._parts)

    def isolated(self, limit: int = MAX_FIELD_WORK) -> Iterator[RealGerm]:
        """The finite ones that lie on no real curve of equilibria."""
        for point, place in real_zeros(self._A, self._B, self._place, limit):
            factor, divisor = (value_at(point, each) for each in self._parts)
            if factor and divisor:  # the point has the field without that factor
                yield Germ(point, divisor / factor, True), place
        plane = self._plane
        curve = plane.terms(prod(self._factors, plane.ring.one()))
        # A curve can have lone real points, as x^2 + y^2 has. They are singular points of it.
        for index, factor in enumerate(self._factors):
            for point, place in real_zeros(factor, factor.derivative(plane.y), self._place, limit):
                is_new = all(value_at(point, plane.terms(each)) for each in self._factors[:index])
                germ = self._on_curve(point)
                if is_new and germ.divisor and not has_real_branch(point.enter(curve), place):
                    yield germ, place

    def curves(self) -> Iterator[tuple[Flat, RealGerm]]:
        """The irreducible curves with real branches of equilibria, each with one such point."""
        for factor in self._factors:
            if found := point_on_branch(factor, self._denominator, self._place):
                yield factor, (self._on_curve(found[0]), found[1])

    def at_infinity(self) -> list[RealGerm] | None:
        """One of each two opposite points of Poincaré's equator; ``None`` if it is all at rest."""
        line = Divisor(*self._field, None)
        if line.chart.drop:
            return None
        return [
            (Germ.of(point, *self._parts), place)
            for point in line.points
            for place in self._place.above(point.field, point.embed)
        ]
