"""The routes that prove a list complete, cheapest first."""

from collections.abc import Callable, Iterator
from functools import partial

from .._darboux.cofactor_lattice import max_conjugates
from .._darboux.divisor_search import divisor_cost, search_divisors
from .._darboux.known import KnownCurves
from .._darboux.line_search import LineSearch
from .._darboux.local_search import LocalSearch
from .._exact.derivation import Derivation, near_chart
from .._exact.specialization import Separating, cofactor_support
from .._liouvillian.kinds import DARBOUXIAN
from .._liouvillian.structure import Structure, structure_of
from .._local.cofactor_equations import cofactor_equations
from .._modular.shapes import Shape
from .._rational.eigenpolynomials import polynomials_with_cofactor
from .._rational.p_curvature import nonzero_curvature
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .rational import is_excluded

MAX_SECONDS = 200  # estimated, for one step
CHEAP_SECONDS = 0.1
_CURVATURE_DEGREE = 2000
_SLOPE = 2
_MAX_SPECIAL_FIELD = 16  # its degree over QQ


def _from_infinity(line: Flat, other: Flat, curve: Flat) -> Flat:
    """A curve of the chart (other/line, 1/line), in the coordinates x and y."""
    return near_chart(curve, curve.total_degree())(line, other)


class Prover:
    """Adds to the known curves. ``seconds`` limits the estimated cost of one p-divisor."""

    def __init__(
        self, derivation: Derivation, known: KnownCurves, sampler: Sampler, seconds: float
    ) -> None:
        self._derivation, self._known = derivation, known
        self._sampler, self._seconds = sampler, seconds
        self.degree_bound: int | None = None  # of every missing curve, where one is proved

    def settle(self, bound: int | None) -> bool:
        """
        Whether all curves of absolute degree at most the bound, or of every degree, are now known.

        There must be no rational first integral within the bound.
        """
        if self._derivation.plane.parameters:
            return self._by_specializing(bound) or self._by_structure(bound)
        return (
            self._by_singular_points(bound)
            or self._in_other_coordinates(bound)
            or self._by_structure(bound)
            or self._by_divisors(bound)
        )

    def _by_singular_points(self, bound: int | None) -> bool:
        # All points say more, but those at infinity are far cheaper on fields of high degree.
        for complete in (True, False)[:: 1 if self._derivation.degree <= 3 else -1]:
            if equations := cofactor_equations(self._derivation, complete):
                search = LocalSearch(equations, self._known, self._sampler)
                if search.settle(bound):
                    return True
                self._note_bound(search.degree_bound())
                if complete:
                    break
        return False

    def _note_bound(self, bound: int | None) -> None:
        if bound is not None:
            self.degree_bound = min(bound, self.degree_bound or bound)

    def _other_coordinates(self) -> Iterator[tuple[Derivation, bool, Callable[[Flat], Flat]]]:
        """The field in each, whether its finite points are to be used, and the way back."""
        derivation, plane = self._derivation, self._derivation.plane
        x, y = plane.x, plane.y
        LineSearch(derivation, self._known, self._sampler).exhaust(Shape.up_to(1))
        for line in [each for each in self._known if plane.degree(each) == 1]:
            a, b, c = (line[key] for key in ((1, 0), (0, 1), (0, 0)))
            other = y if a else x
            inverse = {x: (x - b * y - c) * ~a} if a else {x: y, y: (x - c) * ~b}
            moved = Derivation(*(derivation(each).subs(inverse) for each in (line, other)))
            yield moved.at_infinity, False, partial(_from_infinity, line, other)
        # Many singular points are cheap only if no two lie on one vertical line.
        yield derivation.sheared(_SLOPE), True, lambda curve: curve(x - _SLOPE * y, y)

    def _in_other_coordinates(self, bound: int | None) -> bool:
        """If the finite points are too costly, send an invariant line to infinity, or shear."""
        if cofactor_equations(self._derivation, True):
            return False
        for moved, complete, back in self._other_coordinates():
            known, equations = KnownCurves(moved), cofactor_equations(moved, complete)
            if equations and LocalSearch(equations, known, self._sampler).settle(bound):
                for curve in known:
                    self._known.add(back(curve))
                return True
        return False

    def _by_structure(self, bound: int | None) -> bool:
        verdict = structure_of(self._derivation, self._sampler, (DARBOUXIAN,))
        if not isinstance(verdict, Structure):
            return False
        plane = self._derivation.plane
        for curve in (*verdict.poles, *(factor for factor, _ in plane.factor(verdict.drift))):
            self._known.add(curve)
        if not verdict.drift:
            self._note_bound(self._derivation.degree - 1)
        return bool(verdict.drift)

    def _by_divisors(self, bound: int | None) -> bool:
        derivation, sampler = self._derivation, self._sampler
        bounds = [each for each in (bound, self.degree_bound) if each is not None]
        if not bounds or divisor_cost(derivation, min(bounds)) > self._seconds:
            return False
        # Where large primes are flat, the small ones with a p-divisor are exactly the bad ones.
        curvature = nonzero_curvature(derivation, _CURVATURE_DEGREE, sampler)
        if curvature is None:
            return False
        wide = curvature.place.degree > 1
        degree = search_divisors(derivation, min(bounds), self._known, sampler, wide, self._seconds)
        return degree is not None and is_excluded(derivation, degree, sampler)

    def _by_specializing(self, bound: int | None) -> bool:
        """At algebraic values that tell all cofactors apart, no curve can hide."""
        derivation, plane, sampler = self._derivation, self._derivation.plane, self._sampler
        support = cofactor_support(derivation)
        if support is None or len(support) * plane.constants.degree() > _MAX_SPECIAL_FIELD:
            return False
        if bound and not is_excluded(derivation, (max_conjugates(derivation) + 1) * bound, sampler):
            return False
        for values in Separating.several(plane, support):
            A, B = values.at(derivation.A), values.at(derivation.B)
            special = Derivation(A, B)
            if not special.common_factor.is_constant():
                continue
            if bound and not is_excluded(special, bound, sampler):
                continue
            known = KnownCurves(special)
            if not Prover(special, known, sampler, self._seconds).settle(bound):
                return False
            scale = A.lc() / special.A.lc()
            if all(
                self._add_generic(values.preimage(scale * special.cofactor(curve)), curve)
                for curve in known
            ):
                return True
        return False

    def _add_generic(self, cofactor: Flat, special: Flat) -> bool:
        """Whether a curve with this cofactor is known, once those of that degree are added."""
        derivation, degree = self._derivation, int(special.total_degree())
        shape = (degree + 1, degree + 1)
        basis = polynomials_with_cofactor(derivation, cofactor, degree, shape, 1, self._sampler)
        return basis is not None and all(map(self._known.add, basis))
