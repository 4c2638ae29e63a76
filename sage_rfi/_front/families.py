"""The methods about special values of the parameters."""

from typing import Any

from .._parsing.arguments import natural_number
from .._queries import families as queries
from .._results.parameter_case import ParameterCase
from .._runtime.isolation import isolated
from .base import FieldBase


class FamilyMethods(FieldBase):
    def curve_conditions(self, degree_bound: Any) -> list[ParameterCase]:
        r"""
        Return the values of the parameters at which invariant algebraic curves appear.

        INPUT:

        - ``degree_bound`` -- a bound on the degree of the curves

        OUTPUT:

        A sorted list of :class:`~sage_rfi.ParameterCase`, which is proved complete. Take any
        complex values at which the field is defined and not zero. There, each absolutely
        irreducible invariant curve within the bound divides a curve of a case that holds, or lies
        in its pencil, or does so for a curve or pencil that exists for all values. Those are not
        listed: see :meth:`darboux_polynomials`. So a field without parameters has no cases.

        Past the :doc:`limits <limits>`, :class:`Inconclusive` is raised, with the complete answer
        for a lower bound in its attributes ``cases`` and ``complete_degree``.

        ALGORITHM:

        Linear elimination in `X(F) = KF` from the highest degree downwards, with a branch for
        each pivot that may vanish; see :doc:`proofs`.

        EXAMPLES:

        The travelling waves of the Fisher-KPP equation, with speed `c`::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("y", "-c*y - x*(1 - x)")
            sage: for case in X.curve_conditions(8):
            ....:     print(case)
            if c = 0: 2*x^3 - 3*x^2 - 3*y^2 = constant
            if 6*c^2 = 25: 10*x^3 - 10*x^2 - 12*c*x*y - 15*y^2 = 0
            if 6*c^2 + 25 = 0: 10*x^3 - 20*x^2 - 12*c*x*y - 15*y^2 + 10*x + 12*c*y = 0
        """
        bound = natural_number(degree_bound, "the degree bound")
        with isolated():
            return queries.curve_conditions(self._given, bound)
