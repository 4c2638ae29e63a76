"""Conditions on the parameters of a family."""

from contextlib import closing

from .._bridge.system import GivenField
from .._families.conditions import Case, cases_by_degree
from .._results.parameter_case import ParameterCase
from .._runtime.errors import Inconclusive
from .._runtime.worker import streamed

_STEP_SECONDS = 15  # a step that ends at all seldom needs a tenth of this


def curve_conditions(given: GivenField, bound: int) -> list[ParameterCase]:
    """The sorted cases."""
    system = given.system
    if not bound or not system.plane.parameters:
        return []
    degree, cases = 0, list[Case]()

    def results() -> list[ParameterCase]:
        return sorted(ParameterCase(system, *case) for case in cases)

    lists = streamed(lambda: cases_by_degree(*system.flat, given.denominator, bound), _STEP_SECONDS)
    try:
        with closing(lists):
            for latest in lists:
                degree, cases = degree + 1, latest
    except Inconclusive as cause:
        proved = f"this exception's cases are complete up to degree {degree}"
        raise Inconclusive(
            f"the conditions on the parameters were not found to degree {bound}: {cause}. "
            f"{proved.capitalize() if degree else 'No degree was finished'}. A lower bound may "
            f"get further, as one that is out of reach is given up early. Or give values to some "
            f"parameters with subs; scaling the variables and time often removes up to three at "
            f"no loss",
            cases=results(),
            complete_degree=degree,
        ) from None
    return results()
