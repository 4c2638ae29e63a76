"""Invariant algebraic curves."""

from collections.abc import Iterator
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA, QQbar

from .._bridge.system import System, field_key
from .._exact.extensions import AlgebraicPolynomial
from .._exact.plane import monic
from .._runtime.isolation import require_safe_thread
from .._runtime.types import UserPolynomial
from .._storage import Stored


class DarbouxPolynomial(Stored):
    r"""
    An absolutely irreducible invariant curve, which stands for all its Galois conjugates.

    These objects come from :meth:`~sage_rfi.PlanarVectorField.darboux_polynomials`.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: X = PlanarVectorField("1", "(x + y)^2")
        sage: (curve,) = X.darboux_polynomials(3); curve
        x + y + a where a^2 + 1 = 0
        sage: TestSuite(curve).run()
    """

    _TAG = "DarbouxPolynomial"

    def __init__(
        self, polynomial: UserPolynomial, cofactor: UserPolynomial, norm: UserPolynomial
    ) -> None:
        self._polynomial, self._cofactor, self._norm = polynomial, cofactor, norm

    def polynomial(self) -> UserPolynomial:
        r"""
        Return the polynomial, over its smallest field of definition.

        Over the base field it has no denominators and no content; over an extension it is monic.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: (curve,) = PlanarVectorField("1", "y^2 - 2").darboux_polynomials(2)
            sage: curve.polynomial().base_ring()
            Number Field in a with defining polynomial t^2 - 2
        """
        return self._polynomial

    def cofactor(self) -> UserPolynomial:
        r"""
        Return the polynomial `X(M)/M`, over the same field as the polynomial `M`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("x*(1 - y)", "y*(x - 1)")
            sage: [(curve, curve.cofactor()) for curve in X.darboux_polynomials(4)]
            [(x, -y + 1), (y, x - 1)]
        """
        return self._cofactor

    def degree(self) -> Any:
        r"""
        Return the degree of the curve.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: [curve.degree() for curve in vector_fields.filiptsov().darboux_polynomials(6)]
            [4]
        """
        return ZZ(max(map(sum, self._polynomial.dict())))

    def norm(self) -> UserPolynomial:
        r"""
        Return the product of the conjugates, an irreducible polynomial over the base field.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: (curve,) = PlanarVectorField("1", "y^2 - 2").darboux_polynomials(2)
            sage: curve.norm()
            y^2 - 2
        """
        return self._norm

    def _relation(self) -> Any | None:
        """The polynomial of the extension, in its generator's name."""
        field = self._polynomial.base_ring()
        require_safe_thread(field)
        if field == self._norm.base_ring() or field is QQbar:
            return None
        minimal = field.modulus() if hasattr(field, "modulus") else field.relative_polynomial()
        return minimal.change_variable_name(field.variable_name())

    def _repr_(self) -> str:
        relation = self._relation()
        return f"{self._polynomial}" + (f" where {relation} = 0" if relation else "")

    def _latex_(self) -> str:
        relation = self._relation()
        suffix = rf" \quad\text{{where }} {latex(relation)} = 0" if relation else ""
        return f"{latex(self._polynomial)}{suffix}"

    def _key(self) -> tuple[Any, Any]:
        ring = self._norm.parent()
        variables = tuple(sorted(ring.gens(), key=str))
        hashable, terms = field_key(variables, (self._norm, self._polynomial, self._cofactor))
        if relation := self._relation():  # Sage may build two copies of a field, with no coercion
            terms[1:] = ({key: value.list() for key, value in each.items()} for each in terms[1:])
        return hashable, (terms, relation and relation.list())

    def _state(self) -> dict[str, Any]:
        return {"polynomial": self._polynomial, "cofactor": self._cofactor, "norm": self._norm}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "DarbouxPolynomial":
        return cls(**state)


def _checked(system: System, polynomial: UserPolynomial, norm: UserPolynomial) -> DarbouxPolynomial:
    """The cofactor for the user's own components, whose computation is one more exact check."""
    cofactor = system.cofactor(polynomial)
    if cofactor is None:
        raise ArithmeticError(f"{polynomial} was found but is not invariant; please report this")
    return DarbouxPolynomial(polynomial, cofactor, norm)


def darboux_polynomials_of(
    system: System, norm: UserPolynomial, factor: AlgebraicPolynomial
) -> Iterator[DarbouxPolynomial]:
    """The Galois orbits over the user's field within one orbit over K."""
    frame, (extension, terms) = system.frame, factor
    if extension.degree == 1:
        polynomial = frame.polynomial(system.plane.terms(norm))
        yield _checked(system, polynomial, polynomial)
    elif frame.field not in (AA, QQbar):
        product = frame.polynomial(monic(system.plane.terms(norm)))
        yield _checked(system, frame.polynomial(terms, frame.abstract(extension)), product)
    else:
        for root, conjugate in frame.complex_conjugates(extension):
            polynomial = product = frame.polynomial(terms, conjugate)
            if conjugate.field is not frame.field:  # a complex curve of a real field
                if root.imag() < 0:
                    continue
                product *= polynomial.map_coefficients(lambda value: value.conjugate())
                product = frame.ring({key: AA(value) for key, value in product.dict().items()})
            yield _checked(system, polynomial, product)
