"""The pencil of a first integral from the cofactor equations, with no search for its degree."""

from .._exact.derivation import Derivation
from .._exact.polytopes import TooMany
from .._local.cofactor_equations import DEGREE, cofactor_equations
from .._modular.bivariate import trimmed
from .._modular.places import ReducedField, Reduction, random_place
from .._runtime.sampling import Patience, Sampler
from .._runtime.types import Flat
from .cofactor_kernel import cofactor_kernel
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
    shape = None
    for bits in (2, 1, 0):  # a pencil that is narrow in y costs far less
        shape = shape or _likely_shape(
            derivation, cofactor, degree, (degree + 1, (degree >> bits) + 1), sampler
        )
    if shape is None:
        return None
    bases = (
        polynomials_with_cofactor(derivation, cofactor, degree, each, 2, sampler)
        for each in (shape, (degree + 1, degree + 1))
    )
    basis = next(filter(None, bases), None)
    return None if basis is None else Pencil(*basis)


def _likely_shape(
    derivation: Derivation, cofactor: Flat, degree: int, shape: tuple[int, int], sampler: Sampler
) -> tuple[int, ...] | None:
    """The array shape of the pencil at one place; ``None`` proves that none fits the given one."""
    patience = Patience()
    while True:
        with patience:
            place = random_place(derivation.plane, sampler)
            field, image = ReducedField(derivation)(place), Reduction(cofactor)(place)
            space = cofactor_kernel(*field, image, degree, shape, place.prime, sampler)
            return trimmed(space.max(axis=0)).shape if len(space) > 1 else None
