"""Focal values, and the conditions for a center."""

from collections.abc import Iterator, Mapping, Set
from contextlib import closing
from itertools import islice
from typing import Any

from sage.rings.qqbar import AA

from .._bridge.frame import enter
from .._bridge.system import GivenField, System
from .._exact.plane import Terms
from .._families.budget import Budget
from .._families.center_family import CenterProof
from .._families.center_variety import CenterVariety, Component
from .._families.focal import FocalValues, linear_part
from .._families.ideals import normal_form
from .._families.loci import Locus, coefficients_to_keep, integral, locus_of
from .._families.space import Space
from .._local.generic_signs import polynomial_sign
from .._local.germs import shifted
from .._parsing import read_scalar
from .._results.center_case import CenterCase
from .._results.formulas import Formulas
from .._results.singular_point import SingularPoint
from .._runtime.errors import Inconclusive
from .._runtime.types import Flat, Ring, UserScalar
from .._runtime.worker import streamed
from .real_fields import over_real_numbers, real_field, real_variables

_FOCAL_WORK = 3 * 10**8
_STEP_SECONDS = 20


def _scalars(point: Any, field: Ring) -> list[UserScalar]:
    values = [read_scalar(each, field) for each in point]
    return [field(each) for each in values]


class _Centered:
    """The flat field (A, B)/``divisor``, with a point moved to the origin."""

    def __init__(self, given: GivenField, point: Any) -> None:
        if isinstance(point, SingularPoint):
            point = point.coordinates()
        is_ordered = hasattr(point, "__len__") and not isinstance(point, str | Mapping | Set)
        if not is_ordered or len(point) != 2:
            raise ValueError(f"the point must be a pair (x, y), not {point!r}")
        given, self.name = real_field(given)[0], f"({point[0]}, {point[1]})"
        frame = given.system.frame
        variables = frame.variables
        try:
            position = _scalars(point, frame.field)
            flat = (*given.system.flat, given.denominator)
            polynomials = [frame.polynomial(frame.plane.terms(each)) for each in flat]
        except (TypeError, ValueError) as problem:
            if frame.plane.parameters:
                raise ValueError(
                    f"the coordinates of {self.name} must lie in {frame.field}: {problem}"
                ) from None
            position, polynomials = _scalars(point, AA), over_real_numbers(given)
            variables = real_variables(given)
        ring = variables[0].parent()
        frame, (*terms, x0, y0) = enter(variables, [*polynomials, *map(ring, position)])
        plane, zero = frame.plane, frame.plane.field.zero()
        self._centre = x0.get((0, 0), zero), y0.get((0, 0), zero)
        A, B, denominator = plane.flatten(*terms)
        self.system = System(frame, (polynomials[0], polynomials[1]), (A, B))
        self.place = real_field(GivenField(self.system, denominator))[1]
        A, B, denominator = (shifted(each, self._centre) for each in terms)
        if (0, 0) not in denominator:
            raise ValueError(f"the field has a pole at {self.name}")
        self.A, self.B, self.divisor = plane.flatten(A, B, {(0, 0): denominator[0, 0]})
        # The point itself does not exist where one of these vanishes.
        self.poles = plane.flatten({(0, 0): plane.field.one()}, x0, y0)[0]

    def moved_back(self, *polynomials: Flat) -> list[Flat]:
        """Polynomials in the user's coordinates, all times the same element of K."""
        plane, step = self.system.plane, (-self._centre[0], -self._centre[1])
        moved: list[Terms] = [shifted(plane.terms(each), step) for each in polynomials]
        return plane.flatten(*moved)

    def refusal(self) -> str | None:
        """Why the point is no linear center for generic values of the parameters."""
        plane, linear = self.system.plane, linear_part(self.A, self.B)
        show = Formulas(self.system.frame, typeset=False).polynomial
        if any((0, 0) in plane.terms(each) for each in (self.A, self.B)):
            return f"{self.name} is not an equilibrium"
        start = f"{self.name} is not a linear center"
        if linear.trace:
            trace = self.system.frame.scalar(self.quotient(linear.trace, self.divisor))
            return f"{start}: the trace of the linear part is {trace}, not 0"
        if not linear.determinant:
            return f"{start}: both eigenvalues are 0"
        if not (linear.b and linear.c) or polynomial_sign(linear.determinant, self.place) == -1:
            return f"{start} but a saddle: the determinant {show(linear.determinant)} is negative"
        return None

    def quotient(self, top: Flat, bottom: Flat) -> UserScalar:
        """That of two flat polynomials without x and y, in K."""
        plane = self.system.plane
        return plane.terms(top).get((0, 0), plane.field.zero()) / plane.terms(bottom)[0, 0]


def focal_values(given: GivenField, count: int, point: Any) -> list[UserScalar]:
    """The first few."""
    field = _Centered(given, point)
    if refusal := field.refusal():
        hint = (
            "; choose parameters with subs so that it is one"
            if field.system.plane.parameters
            else ""
        )
        raise ValueError(refusal + hint)
    values: list[UserScalar] = []
    try:
        for top, bottom in islice(FocalValues(field.A, field.B, Budget(_FOCAL_WORK)), count):
            values.append(field.system.frame.scalar(field.quotient(top, bottom * field.divisor)))
    except Inconclusive:
        raise Inconclusive(
            f"only the first {len(values)} focal values are within the limit on work; to go "
            f"further, make the earlier ones vanish or give values to parameters, with subs"
        ) from None
    return values


def _in_user_coordinates(field: _Centered, proof: CenterProof) -> CenterProof:
    plane, quotient = field.system.plane, proof.quotient
    curves = tuple(plane.primitive(field.moved_back(each)[0]) for each in proof.curves)
    if quotient:
        top, bottom = field.moved_back(*quotient)
        quotient = top, bottom
    return proof._replace(curves=curves, quotient=quotient)


def _components(field: _Centered, space: Space) -> Iterator[tuple[Component, Locus]]:
    variety = CenterVariety(space, field.A, field.B, field.divisor * field.poles, field.place)
    if not (parts := variety.linear_centers()):
        anywhere = ", and no values of the parameters make it one" if space.parameters else ""
        raise ValueError(f"{field.refusal() or f'{field.name} is not a linear center'}{anywhere}")
    for component in variety.components(parts):
        yield component, locus_of(space, component.ideal, ())


def center_conditions(given: GivenField, point: Any) -> list[CenterCase]:
    """The sorted cases."""
    field = _Centered(given, point)
    space, found = Space(field.system.plane), list[tuple[Component, Locus]]()
    determinant = linear_part(field.A, field.B).determinant

    def case(component: Component, locus: Locus) -> CenterCase:
        avoided = [(determinant * field.divisor * field.poles,)]
        avoided += coefficients_to_keep(space, field.system.flat)
        locus = locus._replace(avoided=(*avoided, *(other.equations for _, other in found)))
        positive = space.raised(integral(normal_form(space.lowered(determinant), component.ideal)))
        if field.system.plane.ring(positive).is_constant():
            positive = None
        proof = component.proof and _in_user_coordinates(field, component.proof)
        return CenterCase(field.system, locus, proof, component.vanishing, positive)

    try:
        with closing(streamed(lambda: _components(field, space), _STEP_SECONDS)) as stream:
            for each in stream:
                found.append(each)  # noqa: PERF402, since an exception must not lose them
    except Inconclusive as cause:
        raise Inconclusive(
            f"the center conditions are out of reach: {cause}. The {len(found)} found so far are "
            f"this exception's cases. To go further, give values to some parameters with subs; a "
            f"rotation and a scaling of the plane often remove two at no loss",
            cases=sorted(case(*each) for each in found),
        ) from None
    return sorted(case(*each) for each in found)
