"""ProbabilisticRationalFirstIntegral (section 4.1 of the paper): two series over K."""

from collections.abc import Callable, Container
from typing import Any

from .._exact.derivation import Derivation
from .._exact.guessing import minimal_solution, sufficient_order
from .._exact.plane import Terms
from .._exact.scaled_leaf import ScaledLeaf
from .._exact.series import leaf_through
from .._runtime.errors import Inconclusive
from .._runtime.types import Scalar
from .pencil import Pencil, checked_pencil

# The polynomial of at most a degree that the leaf through (0, c) seems to satisfy, if any.
Guess = Callable[[Derivation, Any, int], Terms | None]


class DontKnow(Inconclusive):
    """The paper's "I don't know", with the two values that were used in the end."""

    used: tuple[Scalar, ...] = ()


def dense_guess(derivation: Derivation, c: Scalar, bound: int) -> Terms | None:
    """Steps 1a to 1c."""
    plane, order = derivation.plane, sufficient_order(bound)
    if not (plane.parameters and c in plane.field.ring()):
        return minimal_solution(leaf_through(derivation, c, order), bound)
    leaf = ScaledLeaf(derivation, plane.field.ring()(c), order)
    solution = minimal_solution(leaf.z, bound)
    return solution and {key: plane.field(each) for key, each in leaf.unscaled(solution).items()}


def probabilistic_pencil(
    derivation: Derivation,
    bound: int,
    initial_values: tuple[Scalar, Scalar],
    guess: Guess = dense_guess,
    spent: Container[Scalar] = (),
) -> Pencil | None:
    """
    A first integral of least degree, ``None``, or :class:`DontKnow`. A(0, y) must not be zero.

    Each value moves up by 1 until it is regular, not ``spent``, and off the first curve.
    """
    plane = derivation.plane
    forbidden = plane.on_line(derivation.A, 0)
    curves, used = [], []
    for c in map(plane.field, initial_values):
        while not forbidden(c) or c in spent:  # step 1d
            c += 1
        terms = guess(derivation, c, bound)
        if terms is None:
            return None
        # Only a false guess can be divisible by x, and it must not stall step 1d.
        valuation = min(i for i, _ in terms)
        curves += plane.flatten({(i - valuation, j): value for (i, j), value in terms.items()})
        forbidden *= plane.on_line(curves[-1], 0)
        used.append(c)

    pencil = checked_pencil(derivation, *curves)  # step 2
    if pencil is None:
        doubt = DontKnow(
            f"the curves guessed from the initial values {used[0]} and {used[1]} give no first "
            f'integral, and nothing was proved; try other values or algorithm="deterministic"'
        )
        doubt.used = tuple(used)
        raise doubt
    return pencil
