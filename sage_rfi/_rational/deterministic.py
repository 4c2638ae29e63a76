"""DeterministicRationalFirstIntegral (section 4.2 of the paper): enough probabilistic tries."""

from typing import Any

from .._exact.derivation import Derivation
from .._runtime.types import Scalar
from .pencil import Pencil
from .probabilistic import DontKnow, probabilistic_pencil


def deterministic_pencil(
    derivation: Derivation, bound: int, initial_values: tuple[Scalar, Scalar]
) -> Pencil | None:
    """A first integral of least degree, or ``None``. A(0, y) must not be zero."""
    d = derivation.degree
    # If an integral exists, each failed try spends one of at most this many remarkable values.
    remarkable = bound * (d * (d + 1) // 2 + 1)
    spent: list[Any] = []
    for _ in range(remarkable + 1):
        try:
            return probabilistic_pencil(derivation, bound, initial_values, spent=spent)
        except DontKnow as doubt:
            spent += doubt.used
    return None
