"""Reasons why there is no rational first integral."""

from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

from .._bridge.system import System
from .._decisions.reasons import Reason, verify
from .._exact.specialization import Specialization
from .._liouvillian.kinds import Integral
from .._liouvillian.structure import Transcendence
from .._local.defects import Defect
from .._local.hidden import HiddenDefect, NoPencil
from .._local.singular_points import ChartPoint
from .._modular.small_places import SmallPlace
from .._rational.p_curvature import Curvature
from .._runtime.isolation import isolated, require_main_thread, require_safe_thread
from .._storage import Stored
from .sentences import sentence


class Obstruction(Stored):
    r"""
    A proof that a vector field has no rational first integral, up to some degree or at all.

    These objects come from :meth:`~sage_rfi.PlanarVectorField.obstruction`. They print as a
    sentence that can be checked by hand or in any computer algebra system.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: reason = PlanarVectorField("x + y", "y").obstruction(); reason
        There is no rational first integral of any degree: the singular point (x, y) = (0, 0)
        is a node with eigenvalue ratio 1 whose linear part is a Jordan block.
        sage: TestSuite(reason).run()
    """

    _TAG = "Obstruction"

    def __init__(self, system: System, evidence: Reason) -> None:
        self._system, self._evidence = system, evidence

    def degree_bound(self) -> Any:
        r"""
        Return the degree up to which first integrals are excluded, or ``Infinity``.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x", "sqrt(2)*y").obstruction().degree_bound()
            +Infinity
            sage: PlanarVectorField("y^2", "x^3 + y^3").obstruction(1000).degree_bound() >= 1000
            True
        """
        evidence = self._evidence
        return ZZ(evidence.place.prime - 1) if isinstance(evidence, Curvature) else Infinity

    def verify(self) -> bool:
        r"""
        Check the reason again, from nothing but the field and the data in the sentence.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().obstruction().verify()
            True
        """
        with isolated():
            return self._system.is_faithful() and verify(self._system.derivation, self._evidence)

    def _require_printable(self) -> None:
        if not isinstance(self._evidence, Defect | Curvature):
            require_main_thread()
        require_safe_thread(self._system.frame.field)

    def _repr_(self) -> str:
        self._require_printable()
        return sentence(self._system, self._evidence, typeset=False)

    def _latex_(self) -> str:
        self._require_printable()
        return sentence(self._system, self._evidence, typeset=True)

    def _evidence_state(self) -> dict[str, Any]:
        evidence = self._evidence
        if isinstance(evidence, Defect):
            return {**evidence.point._asdict(), "kind": evidence.kind, "ratio": evidence.ratio}
        if isinstance(evidence, Transcendence):
            return {**evidence.integral._asdict(), "part": evidence.part}
        if not isinstance(evidence, Curvature):
            return {**evidence._asdict(), "at": tuple(evidence.at)}
        point = {"x0": evidence.x0, "y0": evidence.y0, "value": evidence.value}
        return {**evidence.place._asdict(), **point}

    def _key(self) -> tuple[Any, Any]:
        hashable, terms = self._system.key()
        return (hashable, self.degree_bound()), (terms, self._repr_())

    def _state(self) -> dict[str, Any]:
        return {"system": self._system.state(), **self._evidence_state()}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "Obstruction":
        system = System.from_state(state["system"])
        if "prime" in state:
            place = SmallPlace(state["prime"], state["modulus"], state["root"], state["values"])
            return cls(system, Curvature(place, state["x0"], state["y0"], state["value"]))
        if "part" in state:
            integral = Integral(*(state[key] for key in Integral._fields))
            return cls(system, Transcendence(integral, state["part"]))
        if "at" in state:
            at = Specialization(*state["at"])
            if "complete" in state:
                return cls(system, NoPencil(at, state["complete"], state["has_families"]))
            return cls(system, HiddenDefect(at, *(state[key] for key in HiddenDefect._fields[1:])))
        point = ChartPoint(state["chart"], state["minimal"], state["x"], state["y"])
        return cls(system, Defect(point, state["kind"], state["ratio"]))
