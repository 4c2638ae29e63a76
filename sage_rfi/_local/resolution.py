"""All singular points of a field without parameters, each ready to be blown up."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from .._exact.derivation import Derivation
from .._exact.number_fields import irreducible_factors
from .._exact.plane import transposed
from .._runtime.progress import report
from .._runtime.types import Scalar, Univariate
from .charts import Chart, Divisor, Point, TooCostly, affordable_root, ordinates, point_above
from .crowds import Column, Crowd, Orbit, linear_member
from .germs import on_axis

_MAX_EASY_FIELD = 14
_MAX_RESULTANT_SIZE = 3 * 10**6


class Resolution:
    """The singular points in the projective plane. Each part may raise :class:`TooCostly`."""

    def __init__(self, derivation: Derivation) -> None:
        self.derivation, plane = derivation, derivation.plane
        A, B, k = plane.terms(derivation.A), plane.terms(derivation.B), plane.constants
        self.affine = Chart(A, B, k, k.gen())
        self.infinity = Divisor(A, B, k, k.gen(), None)
        self._verticals: dict[int, list[Point | Crowd]] = {}

    @cached_property
    def abscissae(self) -> list[list[Scalar]]:
        """The irreducible factors of the resultant in y."""
        derivation, plane = self.derivation, self.derivation.plane
        if derivation.resultant_size() > _MAX_RESULTANT_SIZE:
            raise TooCostly
        if not plane.box(derivation.A, derivation.B)[1]:
            return []  # coprime polynomials in x
        resultant = derivation.A.resultant(derivation.B, plane.y)
        terms = transposed(plane.terms(resultant))
        return irreducible_factors(plane.constants, on_axis(terms, plane.constants.zero()))

    @cached_property
    def _line(self) -> list[Univariate] | None:
        return linear_member(self.derivation)

    def _points_above(self, abscissa: list[Scalar]) -> Iterator[Point | Crowd]:
        plane, k = self.derivation.plane, self.affine.field
        report(f"singular points of degree {len(abscissa) - 1}")
        if (len(abscissa) - 1) * k.degree() > _MAX_EASY_FIELD and self._line:
            orbit = Orbit(self.derivation, plane.univariate(abscissa), self._line)
            if orbit.has_conjugate_eigenvalues():
                yield orbit
                return
        x0 = affordable_root(k, abscissa)
        for factor in ordinates(self.affine, *x0):
            try:
                found: Point | Crowd = point_above(self.affine, *x0, factor)
            except TooCostly:
                found = column = Column(self.derivation, x0, factor)
                if not column.has_two_separatrices():
                    raise
            yield found

    def finite_points_or_crowds(self) -> Iterator[Point | Crowd]:
        """The finite singular points, those with the smallest fields first."""
        for index, abscissa in enumerate(self.abscissae):
            if index not in self._verticals:
                self._verticals[index] = list(self._points_above(abscissa))
            yield from self._verticals[index]


@lru_cache(maxsize=4)
def resolution_of(derivation: Derivation) -> Resolution:
    """One resolution serves all the questions that a call asks about a field."""
    return Resolution(derivation)
