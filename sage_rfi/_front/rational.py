"""The methods about rational first integrals."""

from typing import Any

from .._parsing import read_function, read_scalar
from .._parsing.arguments import chosen_algorithm, optional_bound, sampler_from
from .._queries import rational as queries
from .._rational.paper import ALGORITHMS as PAPER_ALGORITHMS
from .._results.obstruction import Obstruction
from .._runtime.isolation import isolated
from .._runtime.types import UserFraction
from .base import FieldBase


class RationalMethods(FieldBase):
    def rational_first_integral(
        self,
        degree_bound: Any = None,
        algorithm: str | None = None,
        *,
        initial_values: Any = None,
        seed: Any = None,
        factored: bool = False,
    ) -> UserFraction:
        r"""
        Return a rational first integral of least degree, or ``None`` if provably there is none.

        INPUT:

        - ``degree_bound`` -- (optional) a bound on the degrees of numerator and denominator;
          without one, ``None`` means that there is no integral of any degree
        - ``algorithm`` -- ``"modular"`` (default), or one of the algorithms of [BCCW]_:
          ``"generic"``, ``"probabilistic"``, ``"deterministic"``, ``"heuristic"``; those need a
          bound
        - ``initial_values`` -- (optional) the values `(c_1, c_2)` of `y` at which the last three
          start, on the first line `x = 0, 1, \dots` that is not invariant. A value at which they
          cannot start is raised by 1. Alone, this argument selects ``"probabilistic"``.
        - ``seed`` -- (optional) an integer that fixes all random choices
        - ``factored`` -- boolean (default: ``False``); whether to return a ``Factorization``, which
          is never multiplied out, so that its degree may be enormous

        OUTPUT:

        An element `P/Q` of the fraction field, checked exactly. It is non-composite: every other
        rational first integral is a function of it. `(P, Q)` is the reduced echelon basis of the
        pencil for the graded order with `x > y`, so it depends on neither seed nor algorithm.

        With ``factored``, it is a short function of the same degree. Above degree 24 that is a
        product of small curves wherever one is found, if need be over a quadratic extension.

        :class:`Inconclusive` is raised if the question stays open: without a bound, past the
        :doc:`limits <limits>`, or where the probabilistic and heuristic algorithms do not know.

        ALGORITHM:

        See :doc:`algorithms`. The cost of the default follows the true degree, not the bound.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField, vector_fields
            sage: X = PlanarVectorField("x + 2", "-x^2 - 2*x*y - y^2 - 2*x - y - 2")
            sage: X.rational_first_integral(200)
            (x^2 + x*y - 2)/(x + y + 1)
            sage: X.rational_first_integral(2, "generic")
            (x^2 + x*y - 2)/(x + y + 1)
            sage: X.rational_first_integral(1) is None
            True
            sage: vector_fields.hypergeometric(10).rational_first_integral().numerator().degree()
            41
            sage: vector_fields.van_der_pol().rational_first_integral() is None
            True

        A product of powers is found whatever its degree::

            sage: PlanarVectorField("0.137x", "-0.421y").rational_first_integral()
            x^421*y^137
            sage: PlanarVectorField("x + 1", "10^9*y").rational_first_integral(factored=True)
            (x + 1)^1000000000 * y^-1

        An unlucky start::

            sage: X = vector_fields.unlucky_zero()
            sage: X.rational_first_integral(4, "probabilistic", initial_values=(0, 2))
            Traceback (most recent call last):
            ...
            Inconclusive: the curves guessed from the initial values 0 and 2 give no first
            integral, and nothing was proved; try other values or algorithm="deterministic"
        """
        bound, sampler = optional_bound(degree_bound), sampler_from(seed)
        if algorithm is None and initial_values is not None:
            algorithm = "probabilistic"
        algorithm = chosen_algorithm(algorithm, ("modular", *PAPER_ALGORITHMS))
        if bound is None and algorithm != "modular":
            raise ValueError(f"the {algorithm} algorithm needs a degree bound")
        with isolated():
            values = []
            if initial_values is not None:
                if algorithm in ("modular", "generic"):
                    raise ValueError(f"the {algorithm} algorithm takes no initial values")
                if not isinstance(initial_values, tuple | list) or len(initial_values) != 2:
                    raise ValueError(f"initial_values must be a pair, not {initial_values!r}")
                values = [read_scalar(each, self.base_ring()) for each in initial_values]
            return queries.rational_first_integral(
                self._system, bound, algorithm, values, sampler, bool(factored)
            )

    def spectrum(self, F: Any) -> list[tuple[Any, Any]]:
        r"""
        Return the remarkable values of a first integral, each with its factored fibre.

        A value `c` of `F = P/Q` is remarkable if `P - cQ` is reducible over the algebraic
        closure, has a multiple factor, or has lower degree than `F`. The fibre of infinity is `Q`.

        INPUT:

        - ``F`` -- a non-composite rational first integral

        OUTPUT:

        A list of pairs ``(value, factorization)``: values in the base field, algebraic ones, then
        ``Infinity``. A fibre is factored over the field that its value generates. If the base
        field lies in ``QQbar``, algebraic values are elements of it; otherwise one value in an
        extension stands for its conjugates.

        Each value is proved to be remarkable. One can be missed only if two independent random
        primes of 22 bits both hide it.

        ALGORITHM:

        The values at which Ruppert's matrix drops rank, found modulo primes.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "y^2 - 1").spectrum("(y - 1)/(x^2*(y + 1))")
            [(0, y - 1), (+Infinity, x^2 * (y + 1))]
            sage: X = PlanarVectorField("x^2 + 1", "2*x^2 - 2*x*y")
            sage: [value.minpoly() for value, _ in X.spectrum("3*y*(x^2 + 1) - 2*x^3")[:-1]]
            [x^2 + 4, x^2 + 4]
        """
        with isolated():
            return queries.spectrum(self._system, *read_function(F, self._system.frame.ring))

    def simplify_first_integral(self, F: Any) -> Any:
        r"""
        Return a compact first integral of the same degree, as a factorization.

        INPUT:

        - ``F`` -- a non-composite rational first integral

        OUTPUT: a ``Factorization`` over the base field, the same for every such ``F``

        ALGORITHM:

        Among the remarkable fibres over the base field and the members of the pencil in which
        the most terms cancel, take the two whose factored forms have the fewest terms.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: X = vector_fields.ferragut_giacomini()
            sage: X.simplify_first_integral(X.rational_first_integral(4))
            (3*x - y + 2)^2 * (3*x^2 + 6*x - 2*y + 1) * (x^2 + 3*x - y + 1)^-1
        """
        with isolated():
            return queries.compact_integral(
                self._system, *read_function(F, self._system.frame.ring)
            )

    def obstruction(self, degree_bound: Any = None) -> Obstruction | None:
        r"""
        Return a reason why there is no rational first integral, or ``None`` if none is found.

        INPUT:

        - ``degree_bound`` -- (optional) the degree up to which the reason must hold; without
          one, it must hold in every degree

        OUTPUT:

        An :class:`~sage_rfi.Obstruction`, if possible one for every degree.
        Here ``None`` proves nothing.

        ALGORITHM:

        Singular points, finite and at infinity, blown up where they are degenerate; the form of a
        Darbouxian or Liouvillian integral; then the `p`-curvature at primes above the bound, in
        time about linear in it. :doc:`proofs` proves each criterion.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "x^2 + 2*y").obstruction()
            There is no rational first integral of any degree: the singular point (x, y) = (0, 0)
            is a node with eigenvalue ratio 2 and a non-zero resonant term.
            sage: PlanarVectorField("1", "y^2 + x").obstruction()
            There is no rational first integral of any degree: the substitution (x, y) = (1,
            u)/(u^2*v - u^2) gives a field whose singular point (u, v) = (0, 0) is a saddle-node,
            with exactly one zero eigenvalue.
            sage: X = PlanarVectorField("x - x^2", "10x^2/3 + 14x*y/3 + y^2 + 5y/7")
            sage: X.obstruction(10^4)
            There is no rational first integral of degree at most 10008: modulo p = 10009, the
            p-curvature, which is the p-th derivative of a solution y(x), has the non-zero value
            1962 at (x, y) = (6634, 203).
            sage: PlanarVectorField("x", "2*y").obstruction(100) is None
            True
        """
        bound = optional_bound(degree_bound)
        with isolated():
            return queries.obstruction(self._system, bound)
