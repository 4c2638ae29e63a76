"""The methods about invariant algebraic curves."""

from typing import Any

from .._decisions.curves import ALGORITHMS as CURVE_ALGORITHMS
from .._parsing.arguments import chosen_algorithm, optional_bound, sampler_from
from .._queries import curves as queries
from .._results.darboux_polynomial import DarbouxPolynomial
from .._runtime.isolation import isolated
from .base import FieldBase


class CurveMethods(FieldBase):
    def darboux_polynomials(
        self,
        degree_bound: Any = None,
        algorithm: str | None = None,
        *,
        proof: bool = False,
        seed: Any = None,
    ) -> list[DarbouxPolynomial]:
        r"""
        Return the absolutely irreducible invariant algebraic curves, of every degree or up to one.

        INPUT:

        - ``degree_bound`` -- (optional) a bound on the degree of the curves; without one, the list
          holds the curves of every degree, with a proof that there are no others
        - ``algorithm`` -- ``"modular"`` (default), or one of the algorithms of [BCCW]_:
          ``"deterministic"``, ``"probabilistic"``, or ``"partial"``, which returns only the
          curves that meet the line `x = 0`; those need a bound
        - ``proof`` -- boolean (default: ``False``); whether the list must be proved complete
        - ``seed`` -- (optional) an integer that fixes all random choices

        OUTPUT:

        A list of :class:`~sage_rfi.DarbouxPolynomial`, sorted by
        degree, with one entry for each Galois orbit. Every curve is checked exactly. The default
        proves the list complete wherever that is affordable; elsewhere, without ``proof``, a curve
        is missed only if several random choices are all unlucky. See :doc:`proofs`.

        :class:`InfinitelyManyCurves` is raised if a rational first integral lies within the
        bound, and :class:`Inconclusive` if no bound on the degree is found, or past the
        :doc:`limits <limits>`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: X = vector_fields.three_curves()
            sage: X.darboux_polynomials(2, proof=True)
            [x - y + 1, x*y - 1, y^2 - x]
            sage: X.darboux_polynomials(2, "partial")
            [x - y + 1, y^2 - x]
            sage: vector_fields.filiptsov().darboux_polynomials()
            [33*x^4 + 660*x^2*y - 6600*x*y^2 + 4000*y^3 + 3300*y^2]
            sage: vector_fields.van_der_pol().darboux_polynomials()
            []
        """
        bound, sampler = optional_bound(degree_bound), sampler_from(seed)
        algorithm = chosen_algorithm(algorithm, CURVE_ALGORITHMS)
        if bound is None and algorithm != "modular":
            raise ValueError(f"the {algorithm} algorithm needs a degree bound")
        if proof and algorithm == "partial":
            raise ValueError('the partial algorithm gives no complete list; use "deterministic"')
        with isolated():
            return queries.darboux_polynomials(self._system, bound, algorithm, bool(proof), sampler)
