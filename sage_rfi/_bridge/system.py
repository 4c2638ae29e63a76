"""A vector field in both its forms: the user's, and the one that algorithms take."""

from functools import cached_property
from typing import Any, NamedTuple

from .._exact.derivation import Derivation
from .._exact.extensions import cofactor_over
from .._exact.plane import Terms, monic
from .._modular.places import defining_polynomial
from .._runtime.isolation import require_safe_thread
from .._runtime.types import Flat, Scalar, UserFraction, UserPolynomial, UserScalar
from .frame import Frame, enter, user_terms


class System:
    """``components`` are the user's; ``flat`` are the same times one element of K."""

    def __init__(
        self,
        frame: Frame,
        components: tuple[UserPolynomial, UserPolynomial],
        flat: tuple[Flat, Flat],
    ) -> None:
        self.frame, self.components, self.flat = frame, components, flat
        self.plane = frame.plane

    @classmethod
    def around(
        cls,
        variables: tuple[UserPolynomial, UserPolynomial],
        components: tuple[UserPolynomial, UserPolynomial],
        *others: UserPolynomial,
    ) -> tuple["System", list[Terms]]:
        """The system over a K that also holds some other polynomials, and the terms of those."""
        frame, (A, B, *terms) = enter(variables, [*components, *others])
        return cls(frame, components, frame.plane.flatten_pair(A, B)), terms

    def with_scalars(self, scalars: list[UserScalar]) -> tuple["System", list[Scalar]]:
        """The system over a K that holds some of the user's numbers, and those numbers in K."""
        if not scalars:
            return self, []
        frame = self.frame
        wider, terms = System.around(frame.variables, self.components, *map(frame.ring, scalars))
        return wider, [each.get((0, 0), wider.plane.field.zero()) for each in terms]

    @cached_property
    def derivation(self) -> Derivation:
        """The field without its common factor."""
        return Derivation(*self.flat)

    def first_integral(self, pencil: tuple[Flat, Flat]) -> UserFraction:
        """The quotient of the reduced echelon basis, in the user's field of fractions."""
        return self.frame.fraction(*(monic(self.plane.terms(member)) for member in pencil))

    def cofactor(self, polynomial: UserPolynomial) -> UserPolynomial | None:
        """X(M)/M for a non-zero M in the user's variables, or ``None`` if it is no polynomial."""
        frame, field = self.frame, polynomial.base_ring()
        parts = (user_terms(each, frame.variables[0]) for each in (*self.components, polynomial))
        terms = cofactor_over(field, *parts)
        return None if terms is None else frame.from_user_terms(terms, field)

    def is_faithful(self) -> bool:
        """Whether the flat components are a non-zero multiple of those that the user sees."""
        frame, plane = self.frame, self.plane
        minimal = defining_polynomial(plane)
        if plane.ring.variable_names() != (*map(str, frame.variables), *frame.parameter_names):
            return False
        if len(minimal) > 2 and sum(c * frame.generator**n for n, c in enumerate(minimal)):
            return False
        A, B = (frame.polynomial(plane.terms(each)) for each in self.flat)
        return (
            bool(A or B)
            and any(self.components)
            and A * self.components[1] == B * self.components[0]
        )

    def key(self) -> tuple[Any, Any]:
        """Equal for equal fields, whatever the order of their rings."""
        return field_key(self.frame.variables, self.components)

    def state(self) -> dict[str, Any]:
        """Plain Sage objects from which :meth:`from_state` builds this very system again."""
        frame = self.frame
        return {
            "variables": frame.variables,
            "components": self.components,
            "flat": self.flat,
            "generator": frame.generator,
        }

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> "System":
        """Undo :meth:`state`."""
        frame = Frame(state["variables"], state["flat"][0].parent(), state["generator"])
        return cls(frame, state["components"], state["flat"])


class GivenField(NamedTuple):
    """
    The field before its denominator was cleared, which is ``system.flat`` over the flat
    ``denominator``, exactly. Everything about direction and equilibria starts from here.
    """

    system: System
    denominator: Flat

    @classmethod
    def of(
        cls,
        variables: tuple[UserPolynomial, UserPolynomial],
        components: tuple[UserPolynomial, UserPolynomial],
        denominator: UserPolynomial,
    ) -> "GivenField":
        """The field components/denominator."""
        frame, terms = enter(variables, [*components, denominator])
        A, B, flat_denominator = frame.plane.flatten(*terms)
        return cls(System(frame, components, (A, B)), flat_denominator)


def field_key(
    variables: tuple[UserPolynomial, UserPolynomial], polynomials: tuple[UserPolynomial, ...]
) -> tuple[Any, Any]:
    """The names of the variables with the supports, which can be hashed, and then the terms."""
    require_safe_thread(variables[0].base_ring())
    terms = [user_terms(each, variables[0]) for each in polynomials]
    return (*map(str, variables), *map(frozenset, terms)), terms
