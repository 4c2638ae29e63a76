"""First integrals of the four kinds."""

from functools import cached_property
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.symbolic.function_factory import function

from .._bridge.system import System, field_key
from .._exact.plane import graded
from .._liouvillian.kinds import DARBOUXIAN, RATIONAL, RICCATI, Integral, is_valid
from .._rational.pencil import Pencil
from .._runtime.isolation import isolated, require_main_thread, require_safe_thread
from .._runtime.types import Symbolic, UserFraction
from .._storage import Stored
from .._symbolic.expressions import expression_near, integral_expression
from .._symbolic.points import read_point
from .._symbolic.riccati import RiccatiForm
from .._symbolic.writer import Writer


class FirstIntegral(Stored):
    r"""
    A first integral `F`, described by a rational function `G`.

    =================  ==========================================================
    kind               definition
    =================  ==========================================================
    ``"rational"``     `F = G`
    ``"darbouxian"``   `(F_y)^k = G`
    ``"liouvillian"``  `F_{yy}/F_y = G`
    ``"riccati"``      `F_{yyy}/F_y - \frac32 (F_{yy}/F_y)^2 = G`
    =================  ==========================================================

    These objects come from :meth:`~sage_rfi.PlanarVectorField.first_integral`.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: F = PlanarVectorField("1", "1 + y^2").first_integral(); F
        Darbouxian first integral -x + arctan(y)
        sage: TestSuite(F).run()
    """

    _TAG = "FirstIntegral"

    def __init__(self, system: System, integral: Integral) -> None:
        self._system, self._integral = system, integral
        self._expressions: dict[bool, Any] = {}

    def kind(self) -> str:
        r"""
        Return ``"rational"``, ``"darbouxian"``, ``"liouvillian"`` or ``"riccati"``.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: [PlanarVectorField("1", f).first_integral().kind()
            ....:  for f in ("x", "y", "x*y + 1", "x + y^2")]
            ['rational', 'darbouxian', 'liouvillian', 'riccati']
        """
        return self._integral.kind

    def defining_function(self) -> UserFraction:
        r"""
        Return the rational function `G`, in the fraction field of the vector field's ring.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "1 + y^2").first_integral().defining_function()
            1/(y^2 + 1)
        """
        require_safe_thread(self._system.frame.field)
        system, (kind, P, Q, _) = self._system, self._integral
        if kind == RATIONAL:
            return system.first_integral(Pencil(P, Q))
        top, bottom = system.plane.terms(P), system.plane.terms(Q)
        if kind != DARBOUXIAN or system.plane.degree(Q) == 0:
            scale = ~bottom[max(bottom, key=graded)]
            top, bottom = ({key: scale * e for key, e in each.items()} for each in (top, bottom))
        return system.frame.fraction(top, bottom)

    def exponent(self) -> Any:
        r"""
        Return the least `k` for which `(F_y)^k` is rational, if Darbouxian, and otherwise 1.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: F = PlanarVectorField("x^2 + 1", "1 - x*y").first_integral()
            sage: F.kind(), F.exponent(), F.defining_function()
            ('darbouxian', 2, x^2 + 1)
        """
        return ZZ(self._integral.exponent)

    def verify(self) -> bool:
        r"""
        Check exactly that `G` satisfies the linear differential equation of its kind.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "x^2 - y^2").first_integral().verify()
            True
        """
        with isolated():
            system = self._system
            return system.is_faithful() and is_valid(system.derivation, self._integral)

    @cached_property
    def _writer(self) -> Writer:
        return Writer(self._system.frame)

    def _expression(self, evaluate: bool = True) -> Symbolic | None:
        if evaluate not in self._expressions:
            with isolated():
                self._expressions[evaluate] = integral_expression(
                    self._system.derivation, self._integral, self._writer, evaluate
                )
        return self._expressions[evaluate]

    def expression(self, point: Any = None) -> Symbolic:
        r"""
        Return the first integral as a symbolic expression.

        INPUT:

        - ``point`` -- (optional) a pair of real or symbolic values. The expression is then defined
          and, for a real field, real near this point, and any integral in it starts there. A
          point on a curve where the integral is singular raises ``ValueError``.

        OUTPUT:

        - rational: a compact factored form, up to degree about 20; beyond, `G` itself
        - Darbouxian with `k = 1`: a rational function plus logarithms, arctangents and sums over
          the roots of a polynomial
        - other Darbouxian, and Liouvillian: elementary and special functions where we find them.
          An integral that remains can be differentiated, evaluated numerically and plotted.
        - Riccati: functions of Airy, Bessel, Kummer or Gauss where the equation reduces to theirs.
          Otherwise a ``ValueError``; see :meth:`linear_equation`.

        :doc:`solving` lists the functions. A number field without an embedding is given one, real
        if possible, in which the generator is largest.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x*(a - b*y)", "y*(c*x - d)").first_integral().expression()
            c*x + b*y - d*log(x) - a*log(y)
            sage: F = PlanarVectorField("1", "y*(1 - y)").first_integral()
            sage: F.expression()
            x + log(y - 1) - log(y)
            sage: F.expression((0, 1/2))
            x - log(y) + log(-y + 1)
            sage: PlanarVectorField("1", "y^3 + y^2 + 1").first_integral().expression()
            -x - 1/31*root_sum((2*r^2 + 11*r + 3)*log(-r + y), r, r^3 + r^2 + 1)
            sage: PlanarVectorField("1", "y^2 + x^3 + 1").first_integral().expression()
            Traceback (most recent call last):
            ...
            ValueError: no closed form was found for this Riccati first integral: it is the quotient
            of two solutions of linear_equation() that also satisfy transport_equation()
        """
        if point is None:
            result = self._expression()
        else:
            with isolated():
                writer = self._writer.near(read_point(point, self._system.frame, "the point"))
                result = expression_near(self._system.derivation, self._integral, writer)
        if result is None:
            raise ValueError(
                "no closed form was found for this Riccati first integral: it is the quotient of "
                "two solutions of linear_equation() that also satisfy transport_equation()"
            )
        return result

    def _unknown(self) -> Symbolic:
        require_main_thread()
        if self.kind() != RICCATI:
            raise ValueError(f"this first integral is {self.kind()}; see expression()")
        return function(self._system.frame.name("w"))(self._writer.x, self._writer.y)

    def linear_equation(self) -> Symbolic:
        r"""
        Return the equation `w_{yy} + \frac12 G w = 0` of a Riccati first integral.

        The first integral is `w_1/w_2`, for any two independent common solutions of this equation
        and of :meth:`transport_equation`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "x + y^2").first_integral().linear_equation()
            diff(w(x, y), y, y) == 0
        """
        w, (_, P, Q, _) = self._unknown(), self._integral
        with isolated():
            half = self._writer.fraction(P.parent().fraction_field()(P) / (2 * Q))
        return w.diff(self._writer.y, 2) + half * w == 0

    def transport_equation(self) -> Symbolic:
        r"""
        Return the equation `w_x + f w_y - \frac12 f_y w = 0`, with `f = B/A`.

        It says how the solutions of :meth:`linear_equation` depend on `x`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("1", "x + y^2").first_integral().transport_equation()
            -y*w(x, y) + (y^2 + x)*diff(w(x, y), y) + diff(w(x, y), x) == 0
        """
        w, writer, derivation = self._unknown(), self._writer, self._system.derivation
        with isolated():
            f = derivation.plane.ring.fraction_field()(derivation.B) / derivation.A
            f, f_y = writer.fraction(f), writer.fraction(f.derivative(derivation.plane.y))
        return w.diff(writer.x) + f * w.diff(writer.y) - f_y / 2 * w == 0

    def _ordinary_equations(self) -> tuple[Symbolic, Symbolic] | None:
        """For a Riccati equation, the substitution and the ordinary linear equation."""
        with isolated():
            forms = RiccatiForm.of(self._system.derivation, self._writer)
            return forms[0].linear_equation(self._system.frame.name("w")) if forms else None

    def _repr_(self) -> str:
        title = f"{self.kind().capitalize()} first integral"
        if self.exponent() > 1:
            title += f" (k = {self.exponent()})"
        if (expression := self._expression()) is not None:
            return f"{title} {expression}"
        if equations := self._ordinary_equations():
            return f"{title}: the solutions are {equations[0]}, where {equations[1]}"
        system = f"{self.linear_equation()} and {self.transport_equation()}"
        return f"{title}: the quotient of two solutions of {system}"

    def _latex_(self) -> str:
        title = rf"\text{{{self.kind().capitalize()} first integral }}"
        if (expression := self._expression()) is not None:
            return f"{title} {latex(expression)}"
        if equations := self._ordinary_equations():
            return rf"{title} \text{{of }} {latex(equations[0])}, \quad {latex(equations[1])}"
        system = rf"{latex(self.linear_equation())}, \quad {latex(self.transport_equation())}"
        return rf"{title} \frac{{w_1}}{{w_2}}, \quad {system}"

    def _key(self) -> tuple[Any, Any]:
        hashable, terms = self._system.key()
        G = self.defining_function()
        parts = field_key(self._system.frame.variables, (G.numerator(), G.denominator()))[1]
        return (hashable, self.kind(), self.exponent()), (terms, parts)

    def _state(self) -> dict[str, Any]:
        return {"system": self._system.state(), **self._integral._asdict()}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "FirstIntegral":
        integral = Integral(
            *(state[key] for key in ("kind", "numerator", "denominator", "exponent"))
        )
        return cls(System.from_state(state["system"]), integral)
