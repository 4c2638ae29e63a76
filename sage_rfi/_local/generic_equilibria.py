"""The equilibria of a field (A, B)/denominator for generic values of its parameters."""

from collections.abc import Iterator
from itertools import islice

from .._exact.derivation import Derivation
from .._exact.euclid import monic_gcd
from .._exact.extensions import Extension, base_extension
from .._exact.plane import Plane, plane_of, terms_of
from .._exact.series import small_integers
from .._runtime.progress import report
from .._runtime.types import Flat, Scalar, Univariate
from .germs import on_axis, order
from .kinds import Germ
from .real_places import RealPlace
from .resolution import Chart, Divisor, Point, TooCostly
from .singular_points import section_above

_MAX_DEGREE = 12  # of a point over K
_SHEARS = 12

GenericGerm = tuple[Germ, Extension]  # it stands for its conjugates over K
_Zero = tuple[Extension, Scalar, Scalar]


def _extensions(plane: Plane, polynomial: Univariate) -> list[Extension]:
    factors = plane.irreducible_factors(polynomial)
    if any(each.degree() > _MAX_DEGREE for each in factors):
        raise TooCostly
    return [Extension(plane, each) for each in factors]


def _zeros(field: Derivation) -> list[_Zero] | None:
    """All of them, unless one has a field that neither coordinate generates."""
    plane, zeros = field.plane, list[_Zero]()
    resultant = plane.on_line(plane.swap(field.A.resultant(field.B, plane.y)), 0)
    for extension in _extensions(plane, resultant):
        report(f"singular points of degree {extension.degree}")
        common = monic_gcd(
            *(section_above(plane.terms(each), extension) for each in (field.A, field.B))
        )
        if extension.degree == 1:
            heights = _extensions(plane, plane.univariate(common.list()))
            zeros += [(each, each.field(extension.root), each.root) for each in heights]
            continue
        common //= monic_gcd(common, common.derivative())
        if common.degree() > 1:
            return None
        zeros += [(extension, extension.root, -common[0])] if common.degree() else []
    return zeros


class GenericEquilibria:
    """Each part may raise ``TooCostly``."""

    def __init__(self, A: Flat, B: Flat, denominator: Flat) -> None:
        self._plane = plane = plane_of(A.parent())
        self._derivation = Derivation(A, B)
        self._parts = plane.terms(self._derivation.common_factor), plane.terms(denominator)
        self._field = plane.terms(A), plane.terms(B), plane.field, plane.field.one()

    def _germ(self, chart: Chart, extension: Extension, x: Scalar, y: Scalar) -> GenericGerm:
        field = extension.field
        return Germ.of(Point(chart, (field(x), field(y)), field), *self._parts), extension

    def isolated(self) -> list[GenericGerm]:
        """The finite ones that lie on no curve of equilibria."""
        plane, derivation, chart = self._plane, self._derivation, Chart(*self._field)
        if min(map(plane.degree, (derivation.A, derivation.B))) < 1:
            return []
        if not plane.box(derivation.A, derivation.B)[1]:
            return []  # coprime polynomials in x
        for slope in islice(small_integers(), _SHEARS):
            if (zeros := _zeros(derivation.sheared(slope))) is not None:
                germs = (self._germ(chart, field, x + slope * y, y) for field, x, y in zeros)
                return [each for each in germs if each[0].is_plain]
        raise TooCostly

    def curves(self, place: RealPlace) -> Iterator[Flat]:
        """The irreducible common factors of the components, but for those plainly never zero."""
        for factor, _ in self._plane.factor(self._derivation.common_factor):
            is_even = not any(n % 2 for key, _ in terms_of(factor) for n in key)
            signs = {place.sign(each) for each in factor.coefficients()}
            if not (is_even and len(signs) == 1 and (0, 0) in self._plane.terms(factor)):
                yield factor

    def at_infinity(self) -> list[GenericGerm] | None:
        """One of each two opposite points of Poincaré's equator; ``None`` if it is all at rest."""
        plane, line = self._plane, Divisor(*self._field, None)
        if line.chart.drop:
            return None
        slopes = plane.univariate(on_axis(line.chart.B, plane.field.zero()))
        germs = [self._germ(line.chart, each, 0, each.root) for each in _extensions(plane, slopes)]
        vertical = Chart(*self._field, line, swapped=True)
        if order(vertical.A, vertical.B) > 0:
            germs.append(self._germ(vertical, base_extension(plane), 0, 0))
        return germs
