"""Runs the paper's four algorithms on any field, by first meeting their preconditions."""

from functools import partial

from .._exact.derivation import Derivation
from .._exact.series import regular_lines
from .._runtime.errors import Inconclusive
from .._runtime.sampling import Sampler
from .._runtime.types import Scalar
from .deterministic import deterministic_pencil
from .generic import generic_pencil
from .heuristic import pade_hermite_guess
from .pencil import Pencil, echelon_pencil
from .probabilistic import DontKnow, Guess, dense_guess, probabilistic_pencil

ALGORITHMS = ("generic", "probabilistic", "deterministic", "heuristic")

# The cost over QQ grows with the size of the values, so they are small. They start above the
# integers that remarkable curves tend to pass through.
_VALUES = 11, 60
_MAX_DEGREE = 60


def paper_pencil(
    derivation: Derivation,
    bound: int,
    algorithm: str,
    initial_values: tuple[Scalar, Scalar] | None,
    sampler: Sampler,
) -> Pencil | None:
    """A first integral of least degree, or ``None``. A must not be zero."""
    if bound > _MAX_DEGREE:
        raise Inconclusive(
            f"the paper's algorithms are limited to degree {_MAX_DEGREE}, and nothing "
            f'was proved; try algorithm="modular"'
        )
    x0 = next(regular_lines(derivation))
    moved = derivation.translated(x0)
    values = initial_values or (sampler.integer(*_VALUES), sampler.integer(*_VALUES))
    if algorithm == "generic":
        pencil = generic_pencil(moved, bound)
    elif algorithm == "deterministic":
        pencil = deterministic_pencil(moved, bound, values)
    else:
        guess: Guess = dense_guess
        if algorithm == "heuristic":
            guess = partial(pade_hermite_guess, sampler=sampler)
        try:
            pencil = probabilistic_pencil(moved, bound, values, guess)
        except DontKnow as doubt:
            raise Inconclusive(str(doubt)) from None
    if pencil is None or not x0:
        return pencil
    x = derivation.plane.x
    return echelon_pencil(*(member.subs({x: x - x0}) for member in pencil))
