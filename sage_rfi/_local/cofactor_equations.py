"""
The linear equations that the singular points impose on an invariant curve over k.

The unknowns are the coefficients of its cofactor, and non-negative integers: its degree, its
multiplicity at each point that is blown up, its number of branches in each family, and 0 or 1 for
each isolated separatrix. The manual has the proof.
"""

from collections.abc import Hashable, Iterable, Iterator
from functools import cache, lru_cache
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._exact.derivation import Derivation
from .._exact.plane import Terms
from .._exact.polytopes import Polytope, within_hull
from .._runtime.progress import report
from .._runtime.types import Flat, Scalar
from .branches import Branch, LocalCurves
from .charts import Divisor, Point, TooCostly
from .crowds import Crowd
from .germs import over_power
from .resolution import Resolution, resolution_of

DEGREE = "degree"

_MAX_UNKNOWNS = 900
_MAX_ENTRIES = 10**6

# A polynomial that depends linearly on the unknowns: the part that each of them multiplies.
Linear = dict[Hashable, Terms]


def _cofactor_monomials(derivation: Derivation) -> list[tuple[int, int]]:
    """By Gauss's lemma, they lie in the convex hull of those of A/x and B/y."""
    A, B = map(derivation.plane.terms, (derivation.A, derivation.B))
    corners = [*((i - 1, j) for i, j in A), *((i, j - 1) for i, j in B)]
    below = ((i, n - i) for n in range(derivation.degree) for i in range(n + 1))
    monomials = within_hull(corners, below)
    if len(monomials) * derivation.plane.constants.degree() > _MAX_UNKNOWNS:
        raise TooCostly
    return monomials


class CofactorEquations:
    """Those from the line at infinity, and from the finite points too if ``complete``."""

    def __init__(self, resolution: Resolution, complete: bool) -> None:
        self.resolution, self.complete = resolution, complete
        self._plane = resolution.derivation.plane
        self._monomials = _cofactor_monomials(resolution.derivation)
        finite = list(resolution.finite_points_or_crowds()) if complete else []
        self._finite = [each for each in finite if isinstance(each, Point)]
        self._crowds = [each for each in finite if isinstance(each, Crowd)]
        self._local = cache(LocalCurves)
        self._needed = cache(self._needed_degree)
        self._integers: list[Hashable] = []
        self.branches: list[Branch | Crowd] = [*self._crowds]
        self.has_families = False
        self._rows: list[dict[Hashable, Scalar]] = []

        one = self._plane.constants.one()
        cofactor: Linear = {monomial: {monomial: one} for monomial in self._monomials}
        self._along(resolution.infinity, cofactor)
        for point in self._finite:
            self._at(point, cofactor)
        for crowd in self._crowds:
            self._at_crowd(crowd)
        self._solve()

    def _needed_degree(self, point: Point) -> int:
        """The terms of the cofactor above this degree have no effect at or above a point."""
        if point.divisor is None:
            return self._local(point).milnor_number - 1
        return point.divisor.chart.drop + max(map(self._needed, point.divisor.points), default=0)

    def _require_zero(self, point: Point | Crowd | None, values: dict[Hashable, Scalar]) -> None:
        """Add the rational equations that one over a point's field amounts to."""
        k = self._plane.constants
        field, generator = (point.field, point.generator) if point else (k, k.gen())
        expanded: dict[Hashable, Scalar] = {}
        for unknown, value in values.items():
            if unknown in self._monomials:
                expanded.update({(unknown, n): value * generator**n for n in range(k.degree())})
            else:
                expanded[unknown] = value
        columns = (field(value).list() for value in expanded.values())
        self._rows += [dict(zip(expanded, row)) for row in zip(*columns) if any(row)]

    def _along(self, divisor: Divisor, cofactor: Linear) -> None:
        below, degree = divisor.below, self.resolution.derivation.degree - 1
        # The curve is u^m times its strict transform; at infinity, m is minus the degree.
        unknown, sign = (divisor, -1) if below else (DEGREE, 1)
        self._integers.append(unknown)
        self.has_families |= not divisor.is_invariant
        for chart in {divisor.chart: None, **{each.chart: None for each in divisor.points}}:
            pulled = {key: chart.pull(terms, degree) for key, terms in cofactor.items()}
            pulled[unknown] = {key: sign * value for key, value in chart.axis_cofactor.items()}
            if chart is divisor.chart:
                for key in sorted({e for t in pulled.values() for e in t if e[0] < chart.drop}):
                    self._require_zero(below, {n: t[key] for n, t in pulled.items() if key in t})
            divided = {key: over_power(terms, chart.drop) for key, terms in pulled.items()}
            for point in divisor.points:
                if point.chart is chart:
                    self._at(point, divided)

    def _at(self, point: Point, cofactor: Linear) -> None:
        report(f"conditions on cofactors: {len(self._rows)} equations")
        limit = self._needed(point)
        cofactor = {
            key: moved for key, terms in cofactor.items() if (moved := point.enter(terms, limit))
        }
        if point.divisor is not None:
            self._along(point.divisor, cofactor)
            return
        local = self._local(point)
        classes = {key: local.residue_class(terms) for key, terms in cofactor.items()}
        self.branches += local.branches
        parts: dict[Hashable, list[Scalar]] = {**local.branches}  # type: ignore[dict-item]
        if local.family:
            self.has_families = True
            self._integers.append(local)
            parts[local] = local.family
        classes.update({key: [-each for each in part] for key, part in parts.items()})
        for row in zip(*classes.values()):
            self._require_zero(point, dict(zip(classes, row)))

    def _at_crowd(self, crowd: Crowd) -> None:
        for *row, own in crowd.equations(self._monomials):
            self._require_zero(crowd, {**dict(zip(self._monomials, row)), crowd: -own})

    def _solve(self) -> None:
        """Eliminate the cofactor."""
        degree = self._plane.constants.degree()
        coordinates = [(monomial, n) for monomial in self._monomials for n in range(degree)]
        self.unknowns = [*self._integers[::-1], *self.branches]
        columns = [*coordinates, *self.unknowns]
        if len(self._rows) * len(columns) > _MAX_ENTRIES:
            raise TooCostly
        rows = [[row.get(key, 0) for key in columns] for row in self._rows]
        echelon, size = matrix(QQ, len(rows), len(columns), rows).echelon_form(), len(coordinates)
        rank = sum(pivot < size for pivot in echelon.pivots())
        self.fixes_cofactor = rank == size
        self._cofactor = -echelon[:rank, size:]
        self._equations = echelon[rank : echelon.rank(), size:]

    def solutions(self, free: Iterable[Branch | Crowd]) -> Polytope:
        """The values of the integers, for curves that contain no other isolated separatrix."""
        limits: dict[Hashable, int] = dict.fromkeys(free, 1)
        columns = [n for n, u in enumerate(self.unknowns) if n < len(self._integers) or u in limits]
        equations = self._equations[:, columns].echelon_form()
        unknowns = [self.unknowns[n] for n in columns]
        return Polytope.of(unknowns, equations[: equations.rank()], limits).at_least(DEGREE, 1)

    def cofactor(self, values: dict[Any, int]) -> Flat:
        """The cofactor for values of the integers, if ``fixes_cofactor``."""
        k = self._plane.constants
        coordinates = (
            self._cofactor * matrix(QQ, [[values.get(u, 0)] for u in self.unknowns])
        ).list()
        parts = zip(*[iter(coordinates)] * k.degree())
        coefficients = (sum(c * k.gen() ** n for n, c in enumerate(part)) for part in parts)
        return self._plane.ring(dict(zip(self._monomials, coefficients)))

    def _branches_above(self, point: Point, curves: list[Terms]) -> Iterator[Branch]:
        curves = [curve for curve in curves if not point.enter(curve, 0)]
        if point.divisor is not None:
            yield from self._branches_along(point.divisor, list(map(point.enter, curves)))
            return
        for curve in curves:
            limit = 1
            while not (jet := point.enter(curve, limit)):
                limit *= 2
            yield from self._local(point).branches_of(jet)

    def _branches_along(self, divisor: Divisor, curves: list[Terms]) -> Iterator[Branch]:
        axis = [{(1, 0): divisor.chart.field.one()}] if divisor.is_invariant else []
        for point in divisor.points:
            transforms = list(map(point.chart.strict_transform, curves))
            yield from self._branches_above(point, transforms + axis)

    def vacant(self, known: Iterable[Flat]) -> list[Branch | Crowd]:
        """The separatrices on no known curve, no exceptional divisor, and not at infinity."""
        curves = list(map(self._plane.terms, known))
        taken = set(self._branches_along(self.resolution.infinity, curves))
        for point in self._finite:
            taken.update(self._branches_above(point, curves))
        return [branch for branch in self.branches if branch not in taken]


@lru_cache(maxsize=8)
def cofactor_equations(derivation: Derivation, complete: bool) -> CofactorEquations | None:
    """The equations for a field without parameters, or ``None`` past the limits."""
    try:
        return CofactorEquations(resolution_of(derivation), complete)
    except TooCostly:
        return None
