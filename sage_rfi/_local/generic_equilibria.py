"""The equilibria of a field (A, B)/denominator for generic values of its parameters."""

from itertools import islice

from .._exact.derivation import Derivation
from .._exact.euclid import monic_gcd
from .._exact.extensions import Extension, base_extension
from .._exact.plane import plane_of
from .._exact.series import small_integers
from .._runtime.progress import report
from .._runtime.types import Flat, Scalar, Univariate
from .charts import Chart, Divisor, Point, TooCostly
from .generic_signs import polynomial_sign
from .germs import on_axis, order
from .kinds import Germ, value_at
from .real_places import RealPlace
from .singular_points import section_above

_MAX_DEGREE = 12  # of a point over K
_SHEARS = 12

GenericGerm = tuple[Germ, Extension]  # it stands for its conjugates over K
_Zero = tuple[Extension, Scalar, Scalar]


class GenericEquilibria:
    """
    Each part may raise ``TooCostly``.

    The real zeros of an irreducible polynomial of one sign are singular, so they have codimension
    two: for generic parameters, a curve keeps at most some lone points, and a root is not real.
    """

    def __init__(self, A: Flat, B: Flat, denominator: Flat, place: RealPlace) -> None:
        self._plane = plane = plane_of(A.parent())
        self._derivation, self._place = Derivation(A, B), place
        self._parts = plane.terms(self._derivation.common_factor), plane.terms(denominator)
        self._field = plane.terms(A), plane.terms(B), plane.field, plane.field.one()
        factors = [factor for factor, _ in plane.factor(self._derivation.common_factor)]
        self.curves = [each for each in factors if not polynomial_sign(each, place)]
        self._of_one_sign = [each for each in factors if each not in self.curves]

    def _extensions(self, polynomial: Univariate) -> list[Extension]:
        """Those of its roots, but for the ones that are shown not to be real."""
        plane = self._plane
        factors = [
            each
            for each in plane.irreducible_factors(polynomial)
            if each.degree() % 2 or not polynomial_sign(plane.in_y(each), self._place)
        ]
        if any(each.degree() > _MAX_DEGREE for each in factors):
            raise TooCostly
        return [Extension(plane, each) for each in factors]

    def _zeros(self, pair: Derivation) -> list[_Zero] | None:
        """All that can be real, unless one has a field that neither coordinate generates."""
        plane, zeros = self._plane, list[_Zero]()
        resultant = plane.on_line(plane.swap(pair.A.resultant(pair.B, plane.y)), 0)
        for extension in self._extensions(resultant):
            report(f"singular points of degree {extension.degree}")
            common = monic_gcd(
                *(section_above(plane.terms(each), extension) for each in (pair.A, pair.B))
            )
            if extension.degree == 1:
                heights = self._extensions(plane.univariate(common.list()))
                zeros += [(each, each.field(extension.root), each.root) for each in heights]
                continue
            common //= monic_gcd(common, common.derivative())
            if common.degree() > 1:
                return None
            zeros += [(extension, extension.root, -common[0])] if common.degree() else []
        return zeros

    def _germ(self, chart: Chart, extension: Extension, x: Scalar, y: Scalar) -> GenericGerm:
        field = extension.field
        return Germ.of(Point(chart, (field(x), field(y)), field), *self._parts), extension

    def _at_zeros(self, pair: Derivation) -> list[GenericGerm]:
        plane, chart = self._plane, Chart(*self._field)
        if min(map(plane.degree, (pair.A, pair.B))) < 1:
            return []
        if not plane.box(pair.A, pair.B)[1]:
            return []  # coprime polynomials in x
        for slope in islice(small_integers(), _SHEARS):
            if (zeros := self._zeros(pair.sheared(slope))) is not None:
                return [self._germ(chart, field, x + slope * y, y) for field, x, y in zeros]
        raise TooCostly

    def isolated(self) -> list[GenericGerm]:
        """The finite ones that lie on none of the ``curves``."""
        plane = self._plane
        found = [each for each in self._at_zeros(self._derivation) if each[0].is_plain]
        for index, factor in enumerate(self._of_one_sign):
            across = plane.terms(factor.derivative(plane.x))
            others = [plane.terms(each) for each in (*self.curves, *self._of_one_sign[:index])]
            for germ, extension in self._at_zeros(Derivation(factor, factor.derivative(plane.y))):
                is_singular = not (across and value_at(germ.point, across))
                if is_singular and germ.divisor and all(value_at(germ.point, e) for e in others):
                    found.append((germ, extension))
        return found

    def at_infinity(self) -> list[GenericGerm] | None:
        """One of each two opposite points of Poincaré's equator; ``None`` if it is all at rest."""
        plane, line = self._plane, Divisor(*self._field, None)
        if line.chart.drop:
            return None
        slopes = plane.univariate(on_axis(line.chart.B, plane.field.zero()))
        germs = [self._germ(line.chart, each, 0, each.root) for each in self._extensions(slopes)]
        vertical = Chart(*self._field, line, swapped=True)
        if order(vertical.A, vertical.B) > 0:
            germs.append(self._germ(vertical, base_extension(plane), 0, 0))
        return germs
