"""The invariant curves found so far."""

from collections.abc import Iterator

from .._exact.derivation import Derivation
from .._runtime.types import Flat


class KnownCurves:
    """A set of K-irreducible curves, each checked exactly as it is added."""

    def __init__(self, derivation: Derivation) -> None:
        self._derivation = derivation
        self._curves = derivation.vertical_lines()

    def __iter__(self) -> Iterator[Flat]:
        return iter(self._curves)

    def add(self, polynomial: Flat) -> bool:
        """Add the factors of a polynomial if it is invariant, and say whether it is."""
        if not polynomial or self._derivation.cofactor(polynomial) is None:
            return False
        factors = self._derivation.plane.factor(polynomial)
        self._curves += [factor for factor, _ in factors if factor not in self._curves]
        return True
