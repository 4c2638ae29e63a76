"""The methods about first integrals of all kinds, and about solutions."""

from typing import Any

from sage.rings.power_series_ring import PowerSeriesRing

from .._parsing import read_scalar
from .._parsing.arguments import natural_number, sampler_from
from .._queries import solutions as queries
from .._results.first_integral import FirstIntegral
from .._runtime.isolation import isolated
from .._runtime.types import Series, Symbolic
from .._symbolic.points import read_point
from .base import FieldBase


class SolutionMethods(FieldBase):
    def solve(self, ics: Any = None) -> list[Symbolic]:
        r"""
        Return the solutions of `dy/dx = B/A`, as a list of symbolic equations.

        INPUT:

        - ``ics`` -- (optional) a pair `(x_0, y_0)` of numbers or symbolic values; decimals are
          read as typed

        OUTPUT:

        The general solution comes first, with the constant ``_C``. It is ``y == f(x, _C)`` where
        square and pure roots suffice, with one equation for each branch, and otherwise
        ``F(x, y) == _C``. Then come the algebraic solutions that it leaves out, real or complex.

        With ``ics`` the list holds one equation, the solution through that point, and it is valid
        near the point. It is implicit where its tangent is vertical. A singular point raises
        ``ValueError``.

        :class:`~sage_rfi.Inconclusive` is raised if no first integral with an expression is
        found; :meth:`series_solution` still works then.

        ALGORITHM:

        A level of :meth:`first_integral` is solved for `y`; see :doc:`solving`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField.from_ode("y' = y*(1 - y)")
            sage: X.solve()
            [y == e^x/(_C + e^x), y == 0]
            sage: X.solve(ics=(0, 1/2))
            [y == (1/(e^(-x) + 1))]
            sage: X.solve(ics=(0, 1))
            [y == 1]
            sage: PlanarVectorField.from_ode("y' = -x/y").solve(ics=(3, -4))
            [y == -sqrt(-x^2 + 25)]
            sage: PlanarVectorField("1", "c*v^2 - g", variables="t, v").solve(ics=(0, 0))
            [v == -sqrt(c*g)*tanh(sqrt(c*g)*t)/c]
            sage: PlanarVectorField("1", "y^2 + x").solve()
            [y == (_C*airy_bi_prime(-x) - airy_ai_prime(-x))/(_C*airy_bi(-x) - airy_ai(-x))]
            sage: PlanarVectorField("x*(1 - y)", "y*(x - 1)").solve()
            [x + y - log(x) - log(y) == _C, y == 0]
        """
        with isolated():
            point = None if ics is None else read_point(ics, self._system.frame, "ics")
            return queries.solve(self._system, self._given, point)

    def first_integral(self, degree_bound: Any = 12, *, seed: Any = None) -> FirstIntegral | None:
        r"""
        Return the simplest first integral: rational, Darbouxian, Liouvillian or Riccati.

        INPUT:

        - ``degree_bound`` -- (default: 12) a bound on the degrees of the numerator and the
          denominator of the rational function `G` that defines the integral. A Darbouxian
          integral with `k > 1` is measured as a Liouvillian one, by `G_y/(kG)`.
        - ``seed`` -- (optional) an integer that fixes all random choices

        OUTPUT:

        A :class:`~sage_rfi.FirstIntegral` of the simplest kind that
        exists within the bound, checked exactly. Sometimes the search reveals a still simpler
        kind whose `G` exceeds the bound, and then that is returned. ``None`` proves that there
        is no integral of the four kinds within the bound.

        ALGORITHM:

        Relations between series along one solution, after [CC]_, guessed modulo primes.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField, vector_fields
            sage: vector_fields.lotka_volterra().first_integral()
            Darbouxian first integral c*x + b*y - d*log(x) - a*log(y)
            sage: PlanarVectorField.from_ode("y' = x*y + 1").first_integral()
            Liouvillian first integral -1/2*sqrt(2)*sqrt(pi)*erf(1/2*sqrt(2)*x) + y*e^(-1/2*x^2)
            sage: vector_fields.van_der_pol().first_integral() is None
            True
        """
        bound, sampler = natural_number(degree_bound, "the degree bound"), sampler_from(seed)
        with isolated():
            return queries.first_integral(self._system, bound, sampler)

    def integrating_factor(self, degree_bound: Any = 12, *, as_given: bool = False) -> Symbolic:
        r"""
        Return a function `R` for which `(RA)_x + (RB)_y = 0`.

        INPUT:

        - ``degree_bound`` -- (default: 12) as in :meth:`first_integral`
        - ``as_given`` -- boolean (default: ``False``); whether the factor is to be one of the field
          or equation as it was written, instead of the polynomials of :meth:`components`

        OUTPUT:

        A symbolic product of powers of Darboux polynomials and an exponential. ``None`` proves
        that there is no rational, Darbouxian or Liouvillian first integral within the bound.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField, vector_fields
            sage: vector_fields.lotka_volterra().integrating_factor()
            1/(x*y)
            sage: PlanarVectorField("1", "x*y + 1").integrating_factor()
            e^(-1/2*x^2)
            sage: PlanarVectorField("1", "x + y^2").integrating_factor() is None
            True
            sage: X = PlanarVectorField.from_ode("y' + y/x = 1")
            sage: X.integrating_factor(), X.integrating_factor(as_given=True)
            (1, x)
        """
        bound = natural_number(degree_bound, "the degree bound")
        with isolated():
            if as_given:
                return queries.integrating_factor(
                    self._given.system, bound, self._given.denominator
                )
            return queries.integrating_factor(self._system, bound, self._system.plane.ring.one())

    def series_solution(self, x0: Any, y0: Any, precision: Any) -> Series:
        r"""
        Return the solution of `dy/dx = B/A` with `y(x_0) = y_0`, as a power series.

        INPUT:

        - ``x0``, ``y0`` -- elements of the base field, at which `B/A` has no pole
        - ``precision`` -- the number of terms

        OUTPUT: a series in `x` if `x_0 = 0`, and otherwise in `t = x - x_0`

        ALGORITHM: Newton's iteration

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "1 + y^2").series_solution(0, 0, 8)
            x + 1/3*x^3 + 2/15*x^5 + 17/315*x^7 + O(x^8)
            sage: PlanarVectorField("x", "1").series_solution(1, 0, 4)
            t - 1/2*t^2 + 1/3*t^3 + O(t^4)
        """
        terms = natural_number(precision, "the precision")
        with isolated():
            x0, y0 = (read_scalar(each, self.base_ring()) for each in (x0, y0))
            name = self._system.frame.name("t") if x0 else str(self._variables[0])
            coefficients = queries.series_coefficients(self._system, x0, y0, terms)
            return PowerSeriesRing(self.base_ring(), name)(coefficients, terms)
