"""The class that users work with. Its methods for each question are in ``_front``."""

from collections.abc import Mapping
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.symbolic.expression import Expression
from sage.symbolic.ring import SR

from ._bridge.system import field_key
from ._front.curves import CurveMethods
from ._front.dynamics import DynamicsMethods
from ._front.families import FamilyMethods
from ._front.rational import RationalMethods
from ._front.solutions import SolutionMethods
from ._parsing import (
    Field,
    components_and_variables,
    read_field,
    read_ode,
    substitute,
    total_degree,
)
from ._queries import calculus
from ._runtime.isolation import isolated
from ._runtime.types import UserPolynomial


class PlanarVectorField(
    RationalMethods, CurveMethods, FamilyMethods, SolutionMethods, DynamicsMethods
):
    r"""
    The polynomial system `x' = A(x, y)`, `y' = B(x, y)`.

    INPUT:

    - ``A``, ``B`` -- polynomials, rational functions, numbers, symbolic or SymPy expressions,
      or strings; also as one pair ``[A, B]``. Denominators are cleared. Short decimals are read
      as typed, and other floats as the simplest fraction within their rounding. Text with two
      readings gives a warning that says which was taken.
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
        sage: X == PlanarVectorField([x + 1, -y])
        True
        sage: PlanarVectorField("a*u", "v", variables="u, v").base_ring()
        Fraction Field of Multivariate Polynomial Ring in a over Rational Field

    TESTS::

        sage: TestSuite(X).run()
    """

    _TAG = "PlanarVectorField"

    def __init__(self, A: Any, B: Any = None, variables: Any = None) -> None:
        with isolated():
            self._set(read_field(*components_and_variables(A, B, variables)))

    def _set(self, field: Field) -> "PlanarVectorField":
        self._components, self._variables = (field.A, field.B), field.variables
        self._denominator = field.denominator
        return self

    @classmethod
    def from_ode(cls, equation: Any, variables: Any = None) -> "PlanarVectorField":
        r"""
        Return the field of a differential equation, or of a system of two.

        INPUT:

        - ``equation`` -- an equation that is linear in `y'`, an equation `M dx + N dy = 0`, two
          autonomous equations, or one autonomous equation of second order. An expression is to
          vanish. Each may be symbolic, SymPy, or a string, also in the notation of LaTeX,
          Mathematica or Maple.
        - ``variables`` -- (optional) the two variables, in order

        For an equation of second order in `x`, the second variable is the velocity `x'`. It is
        named ``v``, or ``x_dot`` if that name is taken, unless ``variables`` names it.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: x = var("x"); y = function("y")(x)
            sage: PlanarVectorField.from_ode(diff(y, x) == (y^2 - 1)/x)
            Planar vector field x' = x, y' = y^2 - 1 over Rational Field,
            after clearing the denominator x
            sage: PlanarVectorField.from_ode("R' = R - 0.25RF, F' = 0.2RF - 0.6F").components()
            (-1/4*R*F + R, 1/5*R*F - 3/5*F)
            sage: PlanarVectorField.from_ode("2xy dx + (x^2 - y^2) dy = 0").components()
            (x^2 - y^2, -2*x*y)
            sage: PlanarVectorField.from_ode("x'' = x^3 - x")
            Planar vector field x' = v, v' = x^3 - x over Rational Field
        """
        with isolated():
            return cls.__new__(cls)._set(read_ode(equation, variables))

    def subs(self, values: Mapping[Any, Any] | None = None, /, **named: Any) -> "PlanarVectorField":
        r"""
        Return the field with values in place of some of its parameters.

        INPUT:

        - ``values`` -- (optional) a dictionary whose keys are parameters or their names
        - ``named`` -- more values, as keywords

        A value is a rational or algebraic number, a float, or an expression in parameters, old
        or new. All are put in at once, into the field as it was given, and denominators are
        cleared afterwards. A parameter that no longer occurs leaves the base ring.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("a*x", "b*y")
            sage: X.subs(a=2, b=1/3)
            Planar vector field x' = 2*x, y' = 1/3*y over Rational Field
            sage: X.subs({"b": "2*a"}).rational_first_integral()
            x^2/y
            sage: X.subs(a=1, b=sqrt(2)) == PlanarVectorField("x", "sqrt(2)*y")
            True
            sage: PlanarVectorField("x/a", "y").subs(a=0)
            Traceback (most recent call last):
            ...
            ValueError: a denominator vanishes at these values of the parameters
        """
        if values is not None and not isinstance(values, Mapping):
            raise TypeError(
                f"expected a dictionary or keywords, as in subs(a=2), not {type(values).__name__}"
            )
        field = Field(*self._components, self._variables, self._denominator)
        with isolated():
            result = substitute(field, [*(values or {}).items(), *named.items()])
        return type(self).__new__(type(self))._set(result)

    def _repr_(self) -> str:
        (x, y), (A, B) = self._variables, self.components()
        text = f"Planar vector field {x}' = {A}, {y}' = {B} over {self.base_ring()}"
        if self._denominator == 1:
            return text
        return f"{text}, after clearing the denominator {self._denominator}"

    def _latex_(self) -> str:
        pairs = zip(self._variables, self.components())
        rows = r" \\ ".join(rf"\dot{{{latex(v)}}} &= {latex(f)}" for v, f in pairs)
        text = rf"\left\{{\begin{{aligned}} {rows} \end{{aligned}}\right."
        if self._denominator == 1:
            return text
        return rf"{text} \quad\text{{after clearing the denominator }} {latex(self._denominator)}"

    def _key(self) -> tuple[Any, Any]:
        return field_key(self._variables, self._components)

    def _state(self) -> dict[str, Any]:
        return {
            "components": self._components,
            "variables": self._variables,
            "denominator": self._denominator,
        }

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "PlanarVectorField":
        A, B = state["components"]
        denominator = state.get("denominator", A.parent().one())  # format 1 did not keep it
        return cls.__new__(cls)._set(Field(A, B, tuple(state["variables"]), denominator))

    def degree(self) -> Any:
        r"""
        Return the larger of the total degrees of `A` and `B`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().degree()
            3
        """
        return ZZ(max(map(total_degree, self._components)))

    def divergence(self) -> UserPolynomial:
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
                P, Q = calculus.quotient(self._system, f)
            except ValueError:
                if not isinstance(f, Expression) or f.is_relational():
                    raise
                pairs = zip(calculus.symbolic_components(self._system), self._variables)
                return sum(part * f.derivative(SR.symbol(str(v))) for part, v in pairs)
            return calculus.derive_quotient(self._system, P, Q)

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
            return calculus.is_first_integral(self._system, *calculus.quotient(self._system, F))

    def cofactor(self, M: Any) -> UserPolynomial:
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
            P, Q = calculus.quotient(self._system, M)
            if not P or not Q.is_constant():
                raise ValueError(f"only a non-zero polynomial has a cofactor, not {M}")
            return self._system.cofactor(P)
