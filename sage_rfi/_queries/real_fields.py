"""A field as given, as a real one."""

from sage.rings.qqbar import AA

from .._bridge.system import GivenField
from .._exact.embeddings import embedding_of
from .._local.real_places import RealPlace
from .._runtime.types import Flat, UserPolynomial


def over_real_numbers(given: GivenField) -> list[UserPolynomial]:
    """The components and the denominator of a real field without parameters, over ``AA``."""
    frame = given.system.frame
    embed = embedding_of(frame.generator.parent())

    def converted(polynomial: Flat) -> UserPolynomial:
        terms = frame.plane.terms(polynomial).items()
        values = {key: embed(frame.scalar(value)) for key, value in terms}
        if any(value.imag() for value in values.values()):
            raise ValueError("equilibria and their kinds need a field with real coefficients")
        return frame.from_user_terms({key: AA(value) for key, value in values.items()}, AA)

    return [converted(each) for each in (*given.system.flat, given.denominator)]


def real_variables(given: GivenField) -> tuple[UserPolynomial, UserPolynomial]:
    """The variables in the ring of :func:`over_real_numbers`."""
    frame = given.system.frame
    x, y = (frame.from_user_terms({key: AA.one()}, AA) for key in ((1, 0), (0, 1)))
    return x, y


def real_field(given: GivenField) -> tuple[GivenField, RealPlace]:
    """The same field over real constants, and their place; a ``ValueError`` if it is not real."""
    if given.system.frame.complex_generator.imag():
        if given.system.plane.parameters:
            raise ValueError("equilibria and their kinds need parameters over a real number field")
        A, B, denominator = over_real_numbers(given)
        given = GivenField.of(real_variables(given), (A, B), denominator)
    frame = given.system.frame
    return given, RealPlace(frame.plane.constants, AA(frame.complex_generator))
