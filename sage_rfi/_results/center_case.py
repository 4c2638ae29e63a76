"""Values of the parameters at which an equilibrium is a center."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sage.rings.qqbar import AA, QQbar, number_field_elements_from_algebraics

from .._bridge.system import System
from .._exact.embeddings import embedding_of
from .._exact.plane import terms_of
from .._families import center_family as ways
from .._families.center_family import CenterProof
from .._families.loci import Locus
from .._local.real_places import real_roots
from .._runtime.isolation import require_safe_thread
from .._runtime.types import Flat, UserScalar
from .._runtime.worker import apart
from .formulas import Formulas
from .parameter_case import ParameterCase
from .sample_values import sample_values

_ATTEMPTS = 16  # at a sample that is a real center

_SUMMARIES = {
    ways.HAMILTONIAN: "Hamiltonian center",
    ways.REVERSIBLE: "reversible center",
    ways.COMPOSITION: "center with a Lienard symmetry",
    ways.FIRST_INTEGRAL: "center with a rational first integral",
    ways.INTEGRATING_FACTOR: "center with an integrating factor",
}


class CenterCase(ParameterCase):
    r"""
    An irreducible variety of parameter values on which the focal values at a point vanish.

    These objects come from :meth:`~sage_rfi.PlanarVectorField.center_conditions`, and have the
    methods of a :class:`~sage_rfi.ParameterCase`. Their curves and first integral are those that
    :meth:`reason` names; there may be others. If the determinant of the linear part can be
    negative, they print that it must be positive, and their sample heeds this where it can.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: X = PlanarVectorField("y", "-k*x + a*y + b*x^2*y + x^3")
        sage: (case,) = X.center_conditions(); case
        if a = 0, b = 0 and k > 0: Hamiltonian center
        sage: X.subs(case.sample()).singular_points()[1]
        center at (0, 0) (Hamiltonian)
        sage: TestSuite(case).run()
    """

    _TAG = "CenterCase"

    def __init__(
        self,
        system: System,
        locus: Locus,
        proof: CenterProof | None,
        vanishing: int,
        positive: Flat | None,
    ) -> None:
        method = proof.method if proof else None
        curves = proof.curves if proof and method == ways.INTEGRATING_FACTOR else ()
        is_rational = method in (ways.HAMILTONIAN, ways.FIRST_INTEGRAL)
        super().__init__(system, locus, curves, proof.quotient if proof and is_rational else None)
        self._proof, self._vanishing, self._positive = proof, vanishing, positive

    def reason(self) -> str | None:
        r"""
        Return why the conditions suffice for a center, or ``None`` if that is not proved.

        The sentence holds modulo the :meth:`~sage_rfi.ParameterCase.equations`, where it was
        checked exactly. An integrating factor is one of the field's
        :meth:`~sage_rfi.PlanarVectorField.components`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("-y + a*x^2 + b*x^3", "x")
            sage: X.center_conditions()[0].reason()
            'a reflection in the line x = 0 reverses the orbits'
        """
        frame, proof = self._system.frame, self._proof
        require_safe_thread(frame.field)
        if proof is None:
            return None
        formulas = Formulas(frame, typeset=False)
        if self._pencil:
            start = (
                "the field is Hamiltonian, with" if proof.method == ways.HAMILTONIAN else "there is"
            )
            return f"{start} the first integral {formulas.quotient(*self._pencil)}"
        if proof.method == ways.COMPOSITION:
            return "in Lienard form, the field is reversed by an analytic involution of one axis"
        if proof.method == ways.REVERSIBLE:
            lines = "the line" if frame.plane.degree(proof.curves[0]) == 1 else "one of the lines"
            axis = formulas.polynomial(proof.curves[0])
            return f"a reflection in {lines} {axis} = 0 reverses the orbits"
        if not (proof.curves or proof.quotient):
            return f"over a number field, each part has its own {proof.method}"
        return self._factor(proof, formulas)

    @staticmethod
    def _factor(proof: CenterProof, formulas: Formulas) -> str:
        powers = [f"exp({formulas.quotient(*proof.quotient)})"] if proof.quotient else []
        split = []
        for curve, exponent in zip(proof.curves, proof.exponents):
            if exponent is None:
                split.append(formulas.polynomial(curve))
            else:
                powers.append(f"({formulas.polynomial(curve)})^({formulas.quotient(*exponent)})")
        text = f"there is the integrating factor {'*'.join(powers) or 1}"
        if split:
            text += f" times powers of the factors of {formulas.series(split)}"
        if proof.needs:
            text += f", which allows only a focus of order {proof.needs}, and that focal value is 0"
        return text

    def _turns(self, numbers: list[UserScalar]) -> bool:
        """Whether the determinant is positive at some real values."""
        if self._positive is None:
            return True
        generator, total = AA(self._system.frame.complex_generator), AA.zero()
        for (_, _, *powers), value in terms_of(self._positive):
            term = sum(c * generator**n for n, c in enumerate(value.list()))
            for number, power in zip(numbers, powers):
                term *= number**power
            total += term
        return bool(total > 0)

    def _conjugates(self, numbers: list[UserScalar]) -> Iterator[list[UserScalar]]:
        """The real ones over the field of the coefficients, which lie in the case too."""
        generator = AA(self._system.frame.complex_generator)
        field, elements, _ = number_field_elements_from_algebraics([generator, *numbers])
        for root in real_roots(field.polynomial()) if field.degree() > 1 else ():
            own, *images = (AA(each.polynomial()(root)) for each in elements)
            if own == generator:
                yield images

    def _search_sample(self) -> dict[str, UserScalar]:
        frame, locus = self._system.frame, self._locus
        first = values = sample_values(frame, locus)
        for _ in range(_ATTEMPTS):
            numbers = [QQbar(embedding_of(each.parent())(each)) for each in values.values()]
            if any(each.imag() for each in numbers):
                break  # a long search for a real point has failed already
            numbers = list(map(AA, numbers))
            if self._turns(numbers):
                return values
            if conjugate := next(filter(self._turns, self._conjugates(numbers)), None):
                return dict(zip(values, conjugate))
            if not locus.dimension:
                break
            tried = tuple(z.minpoly()(v) for z, v in zip(numbers, frame.plane.parameters))
            locus = locus._replace(avoided=(*locus.avoided, tried))
            values = sample_values(frame, locus)
        return first

    @cached_property
    def _sample(self) -> dict[str, UserScalar]:
        return apart(self._search_sample) if self._system.plane.parameters else {}

    def _conclusion(self, formulas: Formulas) -> str:
        if self._proof:
            return formulas.words(_SUMMARIES[self._proof.method])
        return formulas.words(f"{self._vanishing} focal values vanish, but a center is not proved")

    def _sentence(self, typeset: bool) -> str:
        require_safe_thread(self._system.frame.field)
        formulas = Formulas(self._system.frame, typeset)
        parts = [" = ".join(map(formulas.polynomial, pair)) for pair in self._locus.sides]
        if self._positive is not None:
            parts.append(f"{formulas.polynomial(self._positive)} > 0")
        condition = formulas.words("if ") + formulas.series(parts) if parts else ""
        return (
            (condition or formulas.words("always"))
            + formulas.words(": ")
            + self._conclusion(formulas)
        )

    def _key(self) -> tuple[Any, Any]:
        hashable, terms = super()._key()
        return (hashable, self.reason()), terms

    def _state(self) -> dict[str, Any]:
        return {
            "system": self._system.state(),
            "locus": self._locus._asdict(),
            "proof": self._proof and self._proof._asdict(),
            "vanishing": self._vanishing,
            "positive": self._positive,
        }

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "CenterCase":
        system, locus = System.from_state(state["system"]), Locus(**state["locus"])
        proof = state["proof"] and CenterProof(**state["proof"])
        return cls(system, locus, proof, state["vanishing"], state["positive"])
