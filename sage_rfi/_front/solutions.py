"""The methods about first integrals of all kinds, and about solutions."""

from typing import Any

from sage.rings.power_series_ring import PowerSeriesRing

from .._parsing import read_scalar
from .._parsing.arguments import natural_number, sampler_from
from .._queries import solutions as queries
from .._results.first_integral import FirstIntegral
from .._runtime.isolation import isolated
from .._runtime.types import Series, Symbolic
from .base import FieldBase


class SolutionMethods(FieldBase):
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
            Liouvillian first integral y*e^(-1/2*x^2) + integral(-e^(-1/2*t^2), t, 0, x)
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
