"""Sparse linear algebra over K. Our systems are nearly triangular, and may hold parameters."""

from typing import Any

from .._exact.plane import Plane, graded
from .._exact.swell import with_monic_denominator
from .._runtime.types import Flat, Scalar

Combination = dict[Any, Scalar]


class Span:
    """The span over K of labelled flat polynomials. Combinations use the earliest that will do."""

    def __init__(self, plane: Plane) -> None:
        self._plane = plane
        self._pivots: dict[tuple[int, int], tuple[dict, Combination]] = {}

    def _tamed(self, value: Scalar) -> Scalar:
        return with_monic_denominator(value) if self._plane.parameters else value

    def _subtract(self, target: dict, scale: Scalar, source: dict) -> None:
        for key, value in source.items():
            if difference := target.pop(key, 0) - scale * value:
                target[key] = self._tamed(difference)

    def _reduced(self, polynomial: Flat) -> tuple[dict, Combination]:
        """The polynomial plus a combination, whose leading term is no pivot; that combination."""
        rest = {graded(key): value for key, value in self._plane.terms(polynomial).items()}
        combination: Combination = {}
        while rest and (lead := max(rest)) in self._pivots:
            row, origin = self._pivots[lead]
            scale = self._tamed(rest[lead] / row[lead])
            self._subtract(rest, scale, row)
            self._subtract(combination, scale, origin)
        return rest, combination

    def add(self, label: Any, polynomial: Flat) -> Combination | None:
        """Take in a polynomial. If it is nothing new, return the relation that shows this."""
        rest, combination = self._reduced(polynomial)
        combination[label] = self._plane.field.one()
        if not rest:
            return combination
        self._pivots[max(rest)] = rest, combination
        return None

    def express(self, polynomial: Flat) -> Combination | None:
        """The coefficients of the polynomial, or ``None`` if it lies outside."""
        rest, combination = self._reduced(-polynomial)
        return None if rest else combination
