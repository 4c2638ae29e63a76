"""The polynomials over K with a given cofactor."""

from .._exact.derivation import Derivation
from .._modular.bivariate import echelon_basis
from .._modular.lifting import lift
from .._modular.linalg import Array
from .._modular.places import Place, ReducedField, Reduction
from .._runtime.sampling import Sampler
from .._runtime.types import Flat
from .cofactor_kernel import cofactor_kernel


class _TooFew(Exception):
    pass


def polynomials_with_cofactor(
    derivation: Derivation,
    cofactor: Flat,
    degree: int,
    shape: tuple[int, ...],
    least: int,
    sampler: Sampler,
) -> list[Flat] | None:
    """
    The reduced echelon basis, up to scalars, of the M with D(M) = cofactor M that have at most
    this degree and fit this array shape; ``None`` if the dimension is below ``least``.

    The basis is checked exactly, and a kernel can only grow modulo a prime, so both answers are
    proved.
    """
    field, reduction = ReducedField(derivation), Reduction(cofactor)

    def image(place: Place) -> tuple[tuple[int, ...], Array]:
        p = place.prime
        space = cofactor_kernel(*field(place), reduction(place), degree, shape, p, sampler)
        if len(space) < least:
            raise _TooFew
        basis, pivots = echelon_basis(space, p)
        return pivots, basis

    candidates = lift(derivation.plane, image, sampler)
    try:
        return next(
            candidate.polynomials
            for candidate in candidates
            if all(each and derivation(each) == cofactor * each for each in candidate.polynomials)
        )
    except _TooFew:
        return None
