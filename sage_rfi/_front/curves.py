"""The methods about invariant algebraic curves."""

from typing import Any

from .._darboux.curves import ALGORITHMS as CURVE_ALGORITHMS
from .._parsing.arguments import chosen_algorithm, natural_number, sampler_from
from .._queries import curves as queries
from .._results.darboux_polynomial import DarbouxPolynomial
from .._runtime.isolation import isolated
from .base import FieldBase


class CurveMethods(FieldBase):
    def darboux_polynomials(
        self,
        degree_bound: Any,
        algorithm: str | None = None,
        *,
        proof: bool = False,
        seed: Any = None,
    ) -> list[DarbouxPolynomial]:
        r"""
        Return the absolutely irreducible invariant algebraic curves up to a degree.

        INPUT:

        - ``degree_bound`` -- a bound on the degree of the curves
        - ``algorithm`` -- ``"modular"`` (default), or one of the algorithms of [BCCW]_:
          ``"deterministic"``, ``"probabilistic"``, or ``"partial"``, which returns only the
          curves that meet the line `x = 0`
        - ``proof`` -- boolean (default: ``False``); whether the list must be proved complete
        - ``seed`` -- (optional) an integer that fixes all random choices

        OUTPUT:

        A list of :class:`~sage_rfi.DarbouxPolynomial`, sorted by
        degree, with one entry for each Galois orbit. Every curve is checked exactly. Without
        ``proof``, a curve is missed only if several random primes are all unlucky;
        :doc:`proofs` states what is assumed.

        :class:`InfinitelyManyCurves` is raised if a rational first integral lies within the
        bound, and :class:`Inconclusive` past the :doc:`limits <limits>`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: X = vector_fields.three_curves()
            sage: X.darboux_polynomials(2, proof=True)
            [x - y + 1, x*y - 1, y^2 - x]
            sage: X.darboux_polynomials(2, "partial")
            [x - y + 1, y^2 - x]
            sage: vector_fields.filiptsov().darboux_polynomials(12)
            [33*x^4 + 660*x^2*y - 6600*x*y^2 + 4000*y^3 + 3300*y^2]
        """
        bound, sampler = natural_number(degree_bound, "the degree bound"), sampler_from(seed)
        algorithm = chosen_algorithm(algorithm, CURVE_ALGORITHMS)
        if proof and algorithm == "partial":
            raise ValueError('the partial algorithm gives no complete list; use "deterministic"')
        with isolated():
            return queries.darboux_polynomials(self._system, bound, algorithm, bool(proof), sampler)
