"""GenericRationalFirstIntegral (section 3.3 of the paper): one series over K(c)."""

from .._exact.derivation import Derivation
from .._exact.extensions import evaluate
from .._exact.guessing import minimal_solution, sufficient_order
from .._exact.scaled_leaf import ScaledLeaf, indeterminate
from .._runtime.types import Flat
from .pencil import Pencil, checked_pencil, echelon_pencil


def generic_pencil(derivation: Derivation, bound: int) -> Pencil | None:
    """A first integral of least degree, or ``None``. A(0, y) must not be zero."""
    plane = derivation.plane
    leaf = ScaledLeaf(derivation, indeterminate(plane), sufficient_order(bound))  # step 1
    solution = minimal_solution(leaf.z, bound)  # step 2
    if solution is None:
        return None

    # Step 3. M is primitive in c as well as in x, or it could vanish at c = 0.
    M = leaf.unscaled(solution)

    def member(c: int) -> Flat:
        values = plane.ring(c), *plane.parameters
        return evaluate({key: each(*values) for key, each in M.items()}, plane.x, plane.y)

    # If there is an integral P0/Q0, then M is Q0(0, c) P0 - P0(0, c) Q0 up to a factor, and at
    # most N values of c give one curve.
    P = member(0)
    Q = next((Q for Q in map(member, range(1, bound + 1)) if echelon_pencil(P, Q)), P)
    return checked_pencil(derivation, P, Q)  # step 4
