"""Reasons why there is no rational first integral."""

from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

from .._bridge.system import System
from .._local.local_type import Defect, verify_defect
from .._local.singular_points import SingularPoint
from .._modular.small_places import SmallPlace
from .._rational.p_curvature import Curvature, verify_curvature
from .._runtime.isolation import isolated, require_safe_thread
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

    def __init__(self, system: System, evidence: Defect | Curvature) -> None:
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
        return Infinity if isinstance(evidence, Defect) else ZZ(evidence.place.prime - 1)

    def verify(self) -> bool:
        r"""
        Check the reason again, from nothing but the field and the data in the sentence.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().obstruction().verify()
            True
        """
        with isolated():
            if not self._system.is_faithful():
                return False
            derivation, evidence = self._system.derivation, self._evidence
            if isinstance(evidence, Defect):
                return verify_defect(derivation, evidence)
            return verify_curvature(derivation, evidence)

    def _repr_(self) -> str:
        require_safe_thread(self._system.frame.field)
        return sentence(self._system.frame, self._evidence, typeset=False)

    def _latex_(self) -> str:
        require_safe_thread(self._system.frame.field)
        return sentence(self._system.frame, self._evidence, typeset=True)

    def _evidence_state(self) -> dict[str, Any]:
        evidence = self._evidence
        if isinstance(evidence, Defect):
            return {**evidence.point._asdict(), "kind": evidence.kind, "ratio": evidence.ratio}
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
        point = SingularPoint(state["chart"], state["minimal"], state["x"], state["y"])
        return cls(system, Defect(point, state["kind"], state["ratio"]))
