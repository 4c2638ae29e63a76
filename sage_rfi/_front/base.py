"""What every group of methods may rely on."""

from functools import cached_property

from .._bridge.system import GivenField, System
from .._runtime.isolation import isolated, require_safe_thread
from .._runtime.types import Ring, UserPolynomial
from .._storage import Stored


class FieldBase(Stored):
    _components: tuple[UserPolynomial, UserPolynomial]
    _denominator: UserPolynomial  # the field as it was given is components/denominator
    _variables: tuple[UserPolynomial, UserPolynomial]

    @cached_property
    def _system(self) -> System:
        with isolated():
            return System.around(self._variables, self._components)[0]

    @cached_property
    def _given(self) -> GivenField:
        with isolated():
            return GivenField.of(self._variables, self._components, self._denominator)

    def components(self) -> tuple[UserPolynomial, UserPolynomial]:
        r"""
        Return the polynomials `(A, B)`, after any denominators were cleared.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "y/x").components()
            (x, y)
        """
        require_safe_thread(self.base_ring())
        return self._components

    def variables(self) -> tuple[UserPolynomial, UserPolynomial]:
        r"""
        Return the variables `(x, y)`, as generators of the ring of the components.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("p", "-q", variables="q, p").variables()
            (q, p)
        """
        return self._variables

    def base_ring(self) -> Ring:
        r"""
        Return the field of coefficients.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "sqrt(2)*y").base_ring().degree()
            2
        """
        return self._variables[0].base_ring()
