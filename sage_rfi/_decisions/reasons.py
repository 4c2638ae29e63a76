"""The dispatcher for reasons why there is no rational first integral of any degree."""

from .._exact.derivation import Derivation
from .._exact.specialization import Specialization, specializations
from .._liouvillian.structure import Transcendence, verify_transcendence
from .._local.defects import Defect, verify_defect
from .._local.hidden import HiddenDefect, NoPencil, hidden_reason, verify_hidden
from .._rational.p_curvature import Curvature, verify_curvature

Reason = Defect | HiddenDefect | NoPencil | Transcendence | Curvature

_SPECIAL_DEGREES = 1, 2, 3  # integers read best, but make irrational exponents rational


def reason_by_blowing_up(derivation: Derivation) -> HiddenDefect | NoPencil | None:
    """A reason for the field itself, or for one value of its parameters, which suffices."""
    plane = derivation.plane
    if not plane.parameters:
        return hidden_reason(derivation, Specialization(plane.constants.gen(), ()))
    for degree in _SPECIAL_DEGREES:
        at = next(specializations(plane, degree))
        special = at.of(derivation)
        if special and special.A and special.B and (reason := hidden_reason(special, at)):
            return reason
    return None


def verify(derivation: Derivation, reason: Reason) -> bool:
    """Check a reason of any kind again."""
    if isinstance(reason, Defect):
        return verify_defect(derivation, reason)
    if isinstance(reason, Curvature):
        return verify_curvature(derivation, reason)
    if isinstance(reason, Transcendence):
        return verify_transcendence(derivation, reason)
    return verify_hidden(derivation, reason)
