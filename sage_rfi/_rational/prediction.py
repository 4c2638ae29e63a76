"""The pencil of a first integral from the cofactor equations, with no search for its degree."""

from .._exact.derivation import Derivation
from .._exact.polytopes import TooMany
from .._local.cofactor_equations import DEGREE, cofactor_equations
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .eigenpolynomials import polynomials_with_cofactor
from .pencil import Pencil

MAX_DEGREE = 1100
_MAX_CANDIDATES = 60


def candidates(derivation: Derivation, low: int, high: int) -> list[tuple[int, Flat]] | None:
    """
    The degrees in a range that a general level curve can have, rising, with its cofactors.

    ``None`` if the equations do not tell.
    """
    equations = None if derivation.plane.parameters else cofactor_equations(derivation, True)
    if equations is None:
        return None
    solutions = equations.solutions([]).at_least(DEGREE, low).at_most(DEGREE, high)
    try:
        points = solutions.integer_points(_MAX_CANDIDATES)
    except TooMany:
        return None
    if points and not equations.fixes_cofactor:
        return None
    return sorted(((each[DEGREE], equations.cofactor(each)) for each in points), key=lambda e: e[0])


def pencil_with_cofactor(
    derivation: Derivation, degree: int, cofactor: Flat, sampler: Sampler
) -> Pencil | None:
    """The pencil of this degree and cofactor, if there is one. Lower degrees must be excluded."""
    basis = polynomials_with_cofactor(derivation, cofactor, degree, (degree + 1,) * 2, 2, sampler)
    return None if basis is None else Pencil(*basis)
