"""Spectra and compact first integrals, as Sage factorizations."""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.infinity import Infinity
from sage.structure.factorization import Factorization

from .._bridge.frame import Conjugate, Frame
from .._exact.extensions import Extension
from .._exact.plane import Terms, graded
from .._rational.products import PowerProduct
from .._rational.simplify import Factors
from .._rational.spectrum import Fibre, split_fibre
from .._runtime.types import Scalar


def factorization(frame: Frame, factors: Factors) -> Any:
    """A product of powers of flat polynomials."""
    pairs = [(frame.polynomial(frame.plane.terms(base)), power) for base, power in factors]
    return Factorization(pairs, unit=frame.field.one(), sort=False, simplify=False)


def product_factorization(frame: Frame, product: PowerProduct) -> Any:
    """The product, with its numerator first and of the larger degree."""
    plane, extension = frame.plane, product.factors[0][0].extension
    sign = -1 if sum(curve.degree * power for curve, power in product.factors) < 0 else 1
    factors = [(curve.terms, sign * power) for curve, power in product.factors]
    factors.sort(key=lambda pair: (pair[1] < 0, -max(pair[0], key=graded)[0]))
    if product.is_over_K:
        return factorization(frame, [(plane.primitive(*plane.flatten(f)), n) for f, n in factors])
    conjugate = _conjugates(frame, extension)[-1]
    pairs = [(frame.polynomial(terms, conjugate), power) for terms, power in factors]
    return Factorization(pairs, unit=conjugate.field.one(), sort=False, simplify=False)


def _conjugates(frame: Frame, extension: Extension) -> list[Conjugate]:
    if extension.degree > 1 and frame.is_embedded:
        return [conjugate for _, conjugate in frame.complex_conjugates(extension)]
    return [frame.abstract(extension)]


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
        for conjugate in _conjugates(frame, extension)
    ]
