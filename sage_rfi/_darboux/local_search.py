"""
Invariant curves from the singular points, with a proof that none is missing.

The cofactor equations bound the degree, and often leave only a few cofactors to try. Otherwise
each isolated separatrix is followed modulo a prime, and only curves without one need the equations.
"""

from collections.abc import Hashable
from contextlib import suppress

import numpy as np

from .._exact.derivation import Derivation
from .._exact.plane import height_in_bits
from .._exact.polytopes import Polytope, TooMany
from .._local.branches import Branch
from .._local.cofactor_equations import DEGREE, CofactorEquations
from .._local.crowds import Crowd
from .._modular import bivariate
from .._modular.lifting import Tower
from .._modular.relations import NoRelation
from .._modular.shapes import Shape
from .._rational.eigenpolynomials import polynomials_with_cofactor
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Flat
from .known import KnownCurves
from .line_search import LineSearch, search_cost
from .separatrix_guess import BranchImage

_STAGES = 2, 6, 14, 30
_MAX_SEPARATRIX_DEGREE = 64  # the time to follow one grows as the sixth power
_MAX_COFACTOR_DEGREE = 320
_FEW_COFACTORS = 24
_MAX_COFACTORS = 150
_MANY_UNKNOWNS = 24  # then a linear program costs more than the terms that it may spare
_MAX_UNLUCKY = 6
_MAX_LINE_SECONDS = 3


class _Unsettled(Exception):
    """Something was seen modulo primes and not explained, or is past a limit."""


class LocalSearch:
    """Adds to the known curves of a field without parameters."""

    def __init__(self, equations: CofactorEquations, known: KnownCurves, sampler: Sampler) -> None:
        self._equations, self._known, self._sampler = equations, known, sampler
        self._derivation: Derivation = equations.resolution.derivation
        self._vacant = equations.vacant(known)

    def _add(self, curve: Flat) -> None:
        before = list(self._known)
        self._known.add(curve)
        vacant = self._equations.vacant(each for each in self._known if each not in before)
        self._vacant = [each for each in self._vacant if each in vacant]

    def degree_bound(self) -> int | None:
        """A bound on the degree of every curve that is not known, if the equations give one."""
        return self._equations.solutions(self._vacant).greatest(DEGREE)

    def _with_cofactor(self, cofactor: Flat, degree: int) -> list[Flat]:
        shape = (degree + 1, degree + 1)
        basis = polynomials_with_cofactor(
            self._derivation, cofactor, degree, shape, 1, self._sampler
        )
        for curve in basis or ():
            self._add(curve)
        return basis or []

    def _try_all(self, solutions: Polytope, most: int) -> None:
        """Find the curves that belong to the integer points."""
        if (solutions.greatest(DEGREE) or 0) > _MAX_COFACTOR_DEGREE:
            raise TooMany
        points: list[dict[Hashable, int]] = solutions.integer_points(most)
        if points and not self._equations.fixes_cofactor:
            raise TooMany
        for values in sorted(points, key=lambda each: each[DEGREE]):
            taken = (each for each in self._equations.branches if each not in self._vacant)
            if any(values.get(each) for each in taken):
                continue
            if len(self._with_cofactor(self._equations.cofactor(values), values[DEGREE])) > 1:
                raise TooMany  # a pencil, whose special members this does not tell

    def _follow(self, branch: Branch, degree: int) -> None:
        """Prove that no curve of at most this degree contains a separatrix, or add the curve."""
        if degree > _MAX_SEPARATRIX_DEGREE:
            raise _Unsettled
        derivation, plane = self._derivation, self._derivation.plane
        bits = height_in_bits(derivation.A, derivation.B) + 20 * plane.constants.degree()
        towers: dict[int, Tower] = {}
        shape, size = None, (derivation.degree, derivation.degree)
        for _ in range(bits * plane.constants.degree() // 20 + _MAX_UNLUCKY):
            try:
                image = BranchImage(derivation, branch, self._sampler)
                curves, cofactor = image.curves(degree)
            except NoRelation:
                return
            except Unlucky:
                continue
            own = sum(map(bivariate.total_degree, curves))
            shape = Shape.of([(0, 0), *np.argwhere(curves[0])])
            tower = towers.setdefault(own, Tower(own, (1, *size)))
            tower.add_stack(image.place, bivariate.reshaped(cofactor, size)[None])
            for _, (candidate,), scale in tower.candidates(plane, self._sampler, integral=False):
                self._with_cofactor(candidate * ~scale.lc(), own)
            if branch not in self._vacant:
                return
        # The curve seems to need an extension of k, or to share its cofactor with a pencil.
        if shape is not None and search_cost(derivation, shape) <= _MAX_LINE_SECONDS:
            LineSearch(derivation, self._known, self._sampler).exhaust(shape)
            self._vacant = self._equations.vacant(self._known)
        if branch in self._vacant:
            raise _Unsettled

    def _is_settled_by_cofactors(self, most: int) -> bool:
        with suppress(TooMany):
            self._try_all(self._equations.solutions(self._vacant), most)
            return True
        return False

    def _follow_all(self, degree: int) -> None:
        for branch in list(self._vacant):
            if branch not in self._vacant:
                continue
            solutions = self._equations.solutions(self._vacant).at_least(branch, 1)
            if isinstance(branch, Crowd):
                self._try_all(solutions, _MAX_COFACTORS)
            elif degree <= _STAGES[-1] and len(solutions.unknowns) > _MANY_UNKNOWNS + degree:
                self._follow(branch, degree)
            elif (highest := solutions.greatest(DEGREE)) != -1:
                self._follow(branch, min(degree, highest or degree))

    def settle(self, bound: int | None) -> bool:
        """
        Whether all curves of absolute degree at most the bound, or of every degree, are now known.

        There must be no rational first integral within the bound.
        """
        equations = self._equations
        compact = equations.solutions([])  # curves without an isolated separatrix
        if compact.least(DEGREE) is not None and not (equations.complete and bound):
            return False
        for stage in (*_STAGES, None):
            highest = self.degree_bound()
            is_near = highest is not None and highest <= 2 * max(bound or highest, _STAGES[-1])
            if is_near and self._is_settled_by_cofactors(_FEW_COFACTORS):
                return True
            target = min(each for each in (bound, highest) if each is not None)
            degree = min(stage or target, target)
            try:
                self._follow_all(degree)
                if degree == target or not self._vacant:
                    self._try_all(compact.at_most(DEGREE, target), _MAX_COFACTORS)
                    return True
            except (TooMany, _Unsettled):
                break
        return highest is not None and self._is_settled_by_cofactors(_MAX_COFACTORS)
