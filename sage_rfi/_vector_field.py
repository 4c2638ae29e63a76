"""The class that users work with. It validates, dispatches and documents."""

from functools import cached_property
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring import PowerSeriesRing
from sage.symbolic.expression import Expression
from sage.symbolic.ring import SR

from . import _calculus, _queries
from ._arguments import chosen_algorithm, natural_number, optional_bound, sampler_from
from ._darboux.curves import ALGORITHMS as CURVE_ALGORITHMS
from ._isolation import isolated
from ._parsing import read_field, read_function, read_ode, read_scalar
from ._rational.paper import ALGORITHMS as PAPER_ALGORITHMS
from ._results.darboux_polynomial import DarbouxPolynomial
from ._results.first_integral import FirstIntegral
from ._results.obstruction import Obstruction
from ._storage import Stored
from ._system import System, field_key


class PlanarVectorField(Stored):
    r"""
    The polynomial system `x' = A(x, y)`, `y' = B(x, y)`.

    INPUT:

    - ``A``, ``B`` -- polynomials, rational functions, numbers, symbolic or SymPy expressions,
      or strings. Denominators are cleared, and decimals are read as typed.
    - ``variables`` -- (optional) the two variables, in order; by default `x` and `y`, or the
      generators of the ring. All other symbols are parameters, and answers hold for their
      generic values.

    The coefficients may lie in `\QQ`, a number field, ``AA``, ``QQbar``, or a field of
    parameters over these.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: R.<x, y> = QQ[]
        sage: X = PlanarVectorField(x + 1, -y); X
        Planar vector field x' = x + 1, y' = -y over Rational Field
        sage: X.rational_first_integral(10)
        x*y + y
        sage: X == PlanarVectorField("x + 1", "-1.0y")
        True
        sage: PlanarVectorField("a*u", "v", variables="u, v").base_ring()
        Fraction Field of Multivariate Polynomial Ring in a over Rational Field

    TESTS::

        sage: TestSuite(X).run()
    """

    _TAG = "PlanarVectorField"

    def __init__(self, A: Any, B: Any, variables: Any = None) -> None:
        with isolated():
            self._set(*read_field(A, B, variables))

    def _set(self, A: Any, B: Any, variables: tuple[Any, Any]) -> "PlanarVectorField":
        self._components, self._variables = (A, B), (variables[0], variables[1])
        return self

    @classmethod
    def from_ode(cls, equation: Any, variables: Any = None) -> "PlanarVectorField":
        r"""
        Return the field of a first-order equation, or of two autonomous ones.

        INPUT:

        - ``equation`` -- an equation that is linear in the derivative, an expression that is to
          vanish, or a list of two autonomous equations; symbolic, SymPy, or strings
        - ``variables`` -- (optional) the two variables, in order

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: x = var("x"); y = function("y")(x)
            sage: PlanarVectorField.from_ode(diff(y, x) == (y^2 - 1)/x)
            Planar vector field x' = x, y' = y^2 - 1 over Rational Field
            sage: PlanarVectorField.from_ode("R' = R - 0.25RF, F' = 0.2RF - 0.6F").components()
            (-1/4*R*F + R, 1/5*R*F - 3/5*F)
        """
        with isolated():
            return cls.__new__(cls)._set(*read_ode(equation, variables))

    @cached_property
    def _system(self) -> System:
        with isolated():
            return System.around(self._variables, self._components)[0]

    def _repr_(self) -> str:
        (x, y), (A, B) = self._variables, self._components
        return f"Planar vector field {x}' = {A}, {y}' = {B} over {self.base_ring()}"

    def _latex_(self) -> str:
        pairs = zip(self._variables, self._components)
        rows = r" \\ ".join(rf"\dot{{{latex(v)}}} &= {latex(f)}" for v, f in pairs)
        return rf"\left\{{\begin{{aligned}} {rows} \end{{aligned}}\right."

    def _key(self) -> tuple[Any, Any]:
        return field_key(self._variables, self._components)

    def _state(self) -> dict[str, Any]:
        return {"components": self._components, "variables": self._variables}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "PlanarVectorField":
        A, B = state["components"]
        return cls.__new__(cls)._set(A, B, state["variables"])

    def components(self) -> tuple[Any, Any]:
        r"""
        Return the polynomials `(A, B)`, after any denominators were cleared.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "y/x").components()
            (x, y)
        """
        return self._components

    def variables(self) -> tuple[Any, Any]:
        r"""
        Return the variables `(x, y)`, as generators of the ring of the components.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("p", "-q", variables="q, p").variables()
            (q, p)
        """
        return self._variables

    def base_ring(self) -> Any:
        r"""
        Return the field of coefficients.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "sqrt(2)*y").base_ring().degree()
            2
        """
        return self._variables[0].base_ring()

    def degree(self) -> Any:
        r"""
        Return the larger of the total degrees of `A` and `B`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().degree()
            3
        """
        return ZZ(max(sum(exponents) for each in self._components for exponents in each.dict()))

    def divergence(self) -> Any:
        r"""
        Return `A_x + B_y`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().divergence()
            -x^2 + 1
        """
        (x, y), (A, B) = self._variables, self._components
        return A.derivative(x) + B.derivative(y)

    def __call__(self, f: Any) -> Any:
        r"""
        Return the derivative `A f_x + B f_y` of a function along the field.

        INPUT:

        - ``f`` -- a polynomial or a rational function in any form, or any symbolic expression

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("x", "2*y")
            sage: X("x*y"), X("y/x^2")
            (3*x*y, 0)
            sage: X(log(var("y")))
            2
        """
        with isolated():
            try:
                P, Q = _calculus.quotient(self._system, f)
            except ValueError:
                if not isinstance(f, Expression) or f.is_relational():
                    raise
                pairs = zip(_queries.symbolic_components(self._system), self._variables)
                return sum(part * f.derivative(SR.symbol(str(v))) for part, v in pairs)
            return _calculus.derive_quotient(self._system, P, Q)

    def is_first_integral(self, F: Any) -> bool:
        r"""
        Return whether a rational function is a first integral. Constants are not.

        INPUT:

        - ``F`` -- a rational function in any form, or a factorization

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("x", "2*y")
            sage: X.is_first_integral("y/x^2"), X.is_first_integral("y/x"), X.is_first_integral(1)
            (True, False, False)
        """
        with isolated():
            return _calculus.is_first_integral(self._system, *_calculus.quotient(self._system, F))

    def cofactor(self, M: Any) -> Any:
        r"""
        Return the polynomial `X(M)/M`, or ``None`` if the curve `M = 0` is not invariant.

        INPUT:

        - ``M`` -- a non-zero polynomial, over the base field or an extension of it

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("x*(1 - y)", "y*(x - 1)")
            sage: X.cofactor("x*y"), X.cofactor("x + y")
            (x - y, None)
        """
        with isolated():
            P, Q = _calculus.quotient(self._system, M)
            if not P or not Q.is_constant():
                raise ValueError(f"only a non-zero polynomial has a cofactor, not {M}")
            return self._system.cofactor(P)

    def series_solution(self, x0: Any, y0: Any, precision: Any) -> Any:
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
            coefficients = _queries.series_coefficients(self._system, x0, y0, terms)
            return PowerSeriesRing(self.base_ring(), name)(coefficients, terms)

    def rational_first_integral(
        self,
        degree_bound: Any = None,
        algorithm: str | None = None,
        *,
        initial_values: Any = None,
        seed: Any = None,
    ) -> Any:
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

        OUTPUT:

        An element `P/Q` of the fraction field, checked exactly. It is non-composite: every other
        rational first integral is a function of it. `(P, Q)` is the reduced echelon basis of the
        pencil for the graded order with `x > y`, so it depends on neither seed nor algorithm.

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
            return _queries.rational_first_integral(self._system, bound, algorithm, values, sampler)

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
            return _queries.spectrum(self._system, *read_function(F, self._system.frame.ring))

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
            return _queries.compact_integral(
                self._system, *read_function(F, self._system.frame.ring)
            )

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

        A list of :class:`~sage_rfi._results.darboux_polynomial.DarbouxPolynomial`, sorted by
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
            return _queries.darboux_polynomials(
                self._system, bound, algorithm, bool(proof), sampler
            )

    def obstruction(self, degree_bound: Any = None) -> Obstruction | None:
        r"""
        Return a reason why there is no rational first integral, or ``None`` if none is found.

        INPUT:

        - ``degree_bound`` -- (optional) the degree up to which the reason must hold; without
          one, it must hold in every degree

        OUTPUT:

        An :class:`~sage_rfi._results.obstruction.Obstruction`, if possible one for every degree.
        Here ``None`` proves nothing.

        ALGORITHM:

        Singular points, finite and at infinity; then the `p`-curvature at primes above the bound,
        in time about linear in it. :doc:`proofs` proves both criteria.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "x^2 + 2*y").obstruction()
            There is no rational first integral of any degree: the singular point (x, y) = (0, 0)
            is a node with eigenvalue ratio 2 and a non-zero resonant term.
            sage: PlanarVectorField("1", "y^2 + x").obstruction(10^4)
            There is no rational first integral of degree at most 10006: modulo p = 10007, the
            p-curvature, which is the p-th derivative of a solution y(x), has the non-zero value
            1773 at (x, y) = (663, 1088).
            sage: PlanarVectorField("x", "2*y").obstruction(100) is None
            True
        """
        bound = optional_bound(degree_bound)
        with isolated():
            return _queries.obstruction(self._system, bound)

    def first_integral(self, degree_bound: Any = 12, *, seed: Any = None) -> FirstIntegral | None:
        r"""
        Return the simplest first integral: rational, Darbouxian, Liouvillian or Riccati.

        INPUT:

        - ``degree_bound`` -- (default: 12) a bound on the degrees of the numerator and the
          denominator of the rational function `G` that defines the integral. A Darbouxian
          integral with `k > 1` is measured as a Liouvillian one, by `G_y/(kG)`.
        - ``seed`` -- (optional) an integer that fixes all random choices

        OUTPUT:

        A :class:`~sage_rfi._results.first_integral.FirstIntegral` of the simplest kind that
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
            return _queries.first_integral(self._system, bound, sampler)

    def integrating_factor(self, degree_bound: Any = 12) -> Any:
        r"""
        Return a function `R` for which `(RA)_x + (RB)_y = 0`.

        INPUT:

        - ``degree_bound`` -- (default: 12) as in :meth:`first_integral`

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
        """
        bound = natural_number(degree_bound, "the degree bound")
        with isolated():
            return _queries.integrating_factor(self._system, bound)

    def plot(
        self,
        xrange: Any = None,
        yrange: Any = None,
        *,
        curves: Any = None,
        first_integral: Any = None,
        levels: Any = 16,
        singular_points: bool = True,
        streamlines: bool = True,
        density: Any = 1,
        **options: Any,
    ) -> Any:
        r"""
        Return the phase portrait of a real field without parameters, as a Sage ``Graphics``.

        INPUT:

        - ``xrange``, ``yrange`` -- (optional) pairs ``(a, b)`` or triples ``(x, a, b)``; by
          default the window holds the singular points and the ovals of the curves
        - ``curves`` -- (optional) curves to draw with a legend: ``True`` for the invariant ones
          up to degree 6, another degree bound, or a list of curves or polynomials
        - ``first_integral`` -- (optional) a first integral in any form, or ``True`` to compute
          one; its level curves are drawn
        - ``levels`` -- (default: 16) about how many level curves, or a list of values
        - ``singular_points`` -- boolean (default: ``True``); whether to mark the real ones
        - ``streamlines`` -- boolean (default: ``True``); whether to fill the rest with orbits
        - ``density`` -- (default: 1) of the streamlines, from 0.1 to 5
        - ``options`` -- those of Sage's ``show``, such as ``figsize`` and ``title``

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField, vector_fields
            sage: picture = vector_fields.filiptsov().plot(curves=True)
            sage: isinstance(picture, Graphics)
            True
            sage: X = PlanarVectorField("x*(1 - y)", "y*(x - 1)")
            sage: X.plot((0, 4), (0, 3), first_integral=True).xmax()
            4.0
        """
        from ._plotting import phase_portrait  # matplotlib is slow to import

        with isolated():
            return phase_portrait(
                self._system,
                xrange,
                yrange,
                curves=curves,
                first_integral=first_integral,
                levels=levels,
                singular_points=singular_points,
                streamlines=streamlines,
                density=density,
                **options,
            )
