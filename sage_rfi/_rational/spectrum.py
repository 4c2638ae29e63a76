"""The remarkable values of a non-composite pencil, and their fibres (section 2.2 of the paper)."""

from typing import Any, NamedTuple

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.extensions import Extension, base_extension
from .._exact.generators import tidied
from .._exact.level_sets import LevelSets
from .._exact.plane import Terms, plane_of
from .._modular.bivariate import stacked
from .._modular.lifting import lift_confirmed
from .._modular.linalg import Array, annihilator
from .._modular.places import Place, Reduction
from .._runtime.errors import Inconclusive
from .._runtime.progress import report
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Scalar, Univariate
from .absolute import absolute_degree
from .ruppert import ClosedForms, singular_part

MAX_UNKNOWNS = 3600  # a dense pencil of degree 60


class Fibre(NamedTuple):
    """
    The curves P - value Q for the roots of ``minimal``, or Q if that is ``None``.

    ``factors`` are those over K of the product of these conjugate curves, with multiplicities.
    """

    minimal: Univariate
    factors: list[tuple[Flat, int]]


def _closed_forms(P: Flat, Q: Flat) -> ClosedForms:
    plane = plane_of(P.parent())
    degree = max(plane.degree(P), plane.degree(Q))
    return ClosedForms(degree, plane.array_shape(P, Q))


def spectrum_size(P: Flat, Q: Flat) -> int:
    """The number of unknowns in the linear algebra; the time grows as its cube."""
    return _closed_forms(P, Q).size


def _fibre(P: Flat, Q: Flat, minimal: Univariate) -> Fibre:
    plane = plane_of(P.parent())
    if minimal is None:
        return Fibre(None, plane.factor(Q))
    weights = plane.flatten(*({(0, 0): each} for each in minimal))
    norm = sum(each * P**n * Q ** (minimal.degree() - n) for n, each in enumerate(weights))
    return Fibre(minimal, plane.factor(norm))


def _is_remarkable(fibre: Fibre, degree: int, sampler: Sampler) -> bool:
    """Whether the fibre is anything but one absolutely irreducible curve of full degree."""
    if len(fibre.factors) != 1:
        return True
    return absolute_degree(fibre.factors[0][0], sampler) < degree


def _constant_fibres(P: Flat, Q: Flat) -> list[Fibre]:
    """Ruppert's criterion says nothing on lines. A pencil of parallel ones holds a constant."""
    plane = plane_of(P.parent())
    (a, b), (c, d) = (
        [terms.get(m, 0) for m in ((1, 0), (0, 1))] for terms in map(plane.terms, (P, Q))
    )
    if a * d != b * c:
        return []
    return [Fibre(plane.univariate([-(a or b) / (c or d), 1]) if c or d else None, [])]


def remarkable_fibres(P: Flat, Q: Flat, sampler: Sampler) -> list[Fibre]:
    """
    One fibre for each Galois orbit of remarkable values of P/Q; that of infinity comes last.

    Each is proved to be remarkable. A value is missed only if two random places both hide it.
    """
    plane, forms = plane_of(P.parent()), _closed_forms(P, Q)
    degree = max(plane.degree(P), plane.degree(Q))
    if forms.size > MAX_UNKNOWNS:
        raise Inconclusive(
            f"the spectrum of this pencil needs {forms.size} unknowns, and the limit is "
            f"{MAX_UNKNOWNS}; darboux_polynomials finds the components of low degree"
        )
    if degree == 1:
        return _constant_fibres(P, Q)
    reductions = Reduction(P), Reduction(Q)

    def image(place: Place) -> tuple[None, Array]:
        """The monic square-free polynomial of the finite values, written in y."""
        p = place.prime
        report(f"remarkable values modulo {p}")
        top, bottom = stacked(*(reduction(place) for reduction in reductions))
        shift = sampler.integer(0, p)
        generic = forms.matrix((top - shift * bottom) % p, p)
        square = singular_part(generic, forms.matrix(bottom, p), p)
        probe = sampler.array((len(square),), p)
        inverses = PolynomialRing(GF(p), "s")(annihilator(square, probe, p).tolist())
        values = inverses.reverse()(inverses.parent().gen() - shift)  # s = 1/(value - shift)
        values //= values.gcd(values.derivative())
        return None, np.array([[[int(each) for each in values.monic()]]], dtype=np.int64)

    for polynomial in lift_confirmed(plane, image, sampler):
        minimals = plane.irreducible_factors(plane.on_line(polynomial, 0))
        fibres = [_fibre(P, Q, minimal) for minimal in minimals]
        if all(_is_remarkable(fibre, degree, sampler) for fibre in fibres):
            break
    fibres.sort(key=lambda fibre: _value_key(fibre.minimal))
    infinite = _fibre(P, Q, None)
    return fibres + [infinite] * _is_remarkable(infinite, degree, sampler)


def _value_key(minimal: Univariate) -> Any:
    """Rational values first, in increasing order; the sort is stable for the others."""
    try:
        return minimal.degree(), 0, -QQ(minimal[0])
    except (TypeError, ValueError):
        return minimal.degree(), 1, 0


def split_fibre(
    P: Flat, Q: Flat, fibre: Fibre
) -> tuple[Extension, Scalar, list[tuple[Terms, int]]]:
    """The field of one value of the orbit, the value, and its fibre's monic factors over it."""
    plane = plane_of(P.parent())
    extension, value = base_extension(plane), None
    if fibre.minimal is not None:
        raw = Extension(plane, fibre.minimal)
        extension, convert = tidied(raw)
        value = convert(raw.root)
    factors = [
        (LevelSets(curve, P, Q).component(extension, value).terms, multiplicity)
        for curve, multiplicity in fibre.factors
    ]
    return extension, value, factors
