"""Values of the parameters at which something special happens."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from .._bridge.system import System
from .._exact.plane import terms_of
from .._families.loci import Locus
from .._runtime.isolation import isolated, require_safe_thread
from .._runtime.types import Flat, UserFraction, UserPolynomial, UserScalar
from .._runtime.worker import apart
from .._storage import Stored
from .formulas import Formulas, with_parameters
from .sample_values import sample_values


class ParameterCase(Stored):
    r"""
    An irreducible variety of parameter values, with the invariant curves that appear on it.

    These objects come from :meth:`~sage_rfi.PlanarVectorField.curve_conditions`. They print as a
    sentence, and sort with the largest varieties first.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: X = PlanarVectorField("y", "-c*y + a*x*y - x*(1 - x)")
        sage: case = X.curve_conditions(1)[0]; case
        if a*c = 1: x + a*y - 1 = 0
        sage: latex(case)
        \text{if }a c = 1\text{: }x + a y - 1 = 0
        sage: TestSuite(case).run()
    """

    _TAG = "ParameterCase"

    def __init__(
        self,
        system: System,
        locus: Locus,
        curves: Sequence[Flat] = (),
        pencil: tuple[Flat, Flat] | None = None,
    ) -> None:
        self._system, self._locus = system, locus
        self._curves, self._pencil = tuple(curves), pencil

    def equations(self) -> list[UserPolynomial]:
        r"""
        Return polynomials in the parameters that generate the prime ideal of the case.

        They are its reduced Gröbner basis for the degree reverse lexicographic order, without
        denominators. The ideal is prime over `\QQ`, or over the number field of the coefficients
        if there is one, so a case holds all the conjugates of its points.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("y", "-c*y - x*(1 - x)")
            sage: [case.equations() for case in X.curve_conditions(3)]
            [[c], [6*c^2 - 25], [6*c^2 + 25]]
        """
        frame = self._system.frame
        require_safe_thread(frame.field)
        return [with_parameters(frame, each, variables=False) for each in self._locus.equations]

    def curves(self) -> list[UserPolynomial]:
        r"""
        Return the curves that appear here, as polynomials in the variables and the parameters.

        Each is invariant wherever the :meth:`equations` hold, except for a factor that cancels
        there against the denominator of the field. Conjugate curves are multiplied together, so
        the degree can exceed the bound. For a pencil, the list starts with the numerator and the
        denominator of :meth:`first_integral`, unless that is a constant.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("1 + x^2 + x*y", "a + b*x^2 + 3*y^2")
            sage: case = X.curve_conditions(1)[0]
            sage: case.equations(), case.curves()
            ([b], [3*y^2 + a])
        """
        frame = self._system.frame
        require_safe_thread(frame.field)
        members = [each for each in self._pencil or () if frame.plane.degree(each) > 0]
        return [with_parameters(frame, each) for each in (*members, *self._curves)]

    def first_integral(self) -> UserFraction | None:
        r"""
        Return a rational first integral if the curves fill a pencil, and otherwise ``None``.

        ``None`` speaks only of the degrees within the bound, at the typical points of the case.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("y", "-c*y - x*(1 - x)")
            sage: [case.first_integral() for case in X.curve_conditions(3)]
            [2*x^3 - 3*x^2 - 3*y^2, None, None]
        """
        if self._pencil is None:
            return None
        with isolated():
            top, bottom = (with_parameters(self._system.frame, each) for each in self._pencil)
            return top.parent().fraction_field()(top, bottom)

    def sample(self) -> dict[str, UserScalar]:
        r"""
        Return exact values of the parameters at a typical point of the case, by name.

        The point is rational if a short search finds one, and otherwise real if it finds that.
        As far as the case allows, no coefficient of the field vanishes there, no curve loses its
        leading term or cancels against the denominator, and no other case of the list holds.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("y", "-c*y - x*(1 - x)")
            sage: values = X.curve_conditions(3)[1].sample(); values
            {'c': 5/6*sqrt6}
            sage: X.subs(values).darboux_polynomials(3)[0].degree()
            3
        """
        with isolated():
            return dict(self._sample)

    @cached_property
    def _sample(self) -> dict[str, UserScalar]:
        return apart(lambda: sample_values(self._system.frame, self._locus))

    def _conclusion(self, formulas: Formulas) -> str:
        """What holds in this case."""
        parts = [f"{formulas.polynomial(curve)} = 0" for curve in self._curves]
        if self._pencil:
            parts.insert(0, f"{formulas.quotient(*self._pencil)} = {formulas.words('constant')}")
        return formulas.series(parts)

    def _sentence(self, typeset: bool) -> str:
        require_safe_thread(self._system.frame.field)
        formulas = Formulas(self._system.frame, typeset)
        sides = (" = ".join(map(formulas.polynomial, pair)) for pair in self._locus.sides)
        condition = formulas.words("if ") + formulas.series(sides) + formulas.words(": ")
        return condition + self._conclusion(formulas)

    def _repr_(self) -> str:
        return self._sentence(typeset=False)

    def _latex_(self) -> str:
        return self._sentence(typeset=True)

    def _rank(self) -> tuple[Any, ...]:
        def rank(equation: Flat) -> tuple[Any, ...]:
            terms = [([-n for n in e], value.list()) for e, value in terms_of(equation)]
            return equation.degree(), len(terms), terms

        equations = [rank(each) for each in self._locus.equations]
        return -self._locus.dimension, sum(each[0] for each in equations), equations

    def __lt__(self, other: object) -> bool:
        if not isinstance(other, ParameterCase):
            return NotImplemented
        return self._rank() < other._rank()

    def _key(self) -> tuple[Any, Any]:
        hashable, terms = self._system.key()
        return (hashable, self._repr_()), terms

    def _state(self) -> dict[str, Any]:
        return {
            "system": self._system.state(),
            "locus": self._locus._asdict(),
            "curves": self._curves,
            "pencil": self._pencil,
        }

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "ParameterCase":
        system, locus = System.from_state(state["system"]), Locus(**state["locus"])
        return cls(system, locus, state["curves"], state["pencil"])
