"""Spectra and compact first integrals, as Sage factorizations."""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity
from sage.structure.factorization import Factorization

from .._bridge.frame import Frame
from .._exact.plane import Terms, graded
from .._rational.simplify import Factors
from .._rational.spectrum import Fibre, split_fibre
from .._runtime.types import Scalar


def factorization(frame: Frame, factors: Factors) -> Any:
    """A product of powers of flat polynomials."""
    pairs = [(frame.polynomial(frame.plane.terms(base)), power) for base, power in factors]
    return Factorization(pairs, unit=frame.field.one(), sort=False, simplify=False)


def _leading(terms: Terms) -> Scalar:
    return terms[max((key for key, value in terms.items() if value), key=graded)]


def factored_fibres(frame: Frame, P: Terms, Q: Terms, fibre: Fibre) -> list[tuple[Any, Any]]:
    """Pairs of a value and the factorization of P - value Q, for one Galois orbit."""
    plane = frame.plane
    extension, value, factors = split_fibre(*plane.flatten_pair(P, Q), fibre)
    if extension.degree == 1:  # integer coefficients read better than monic polynomials
        factors = [(plane.terms(curve), power) for curve, power in fibre.factors]
    member = Q
    if value is not None:
        member = {key: P.get(key, 0) - value * Q.get(key, 0) for key in P.keys() | Q.keys()}
    unit = extension.field(_leading(member) / prod(_leading(each) ** n for each, n in factors))
    if extension.degree > 1 and frame.is_embedded:
        conjugates = [conjugate for _, conjugate in frame.complex_conjugates(extension)]
    else:
        conjugates = [frame.abstract(extension)]
    return [
        (
            Infinity if value is None else conjugate.convert(value),
            Factorization(
                [(frame.polynomial(each, conjugate), power) for each, power in factors],
                unit=conjugate.convert(unit),
                sort=False,
                simplify=False,
            ),
        )
        for conjugate in conjugates
    ]
