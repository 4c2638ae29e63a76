"""Signs that are the same for all generic real values of the parameters. ``None`` says nothing."""

from .._exact.extensions import Extension
from .._exact.number_fields import adjoined, irreducible_factors
from .._exact.plane import factors_of, terms_of
from .._runtime.types import Flat, Scalar
from .real_places import RealPlace


def _is_never_negative(polynomial: Flat, place: RealPlace) -> bool:
    """For an irreducible polynomial with leading coefficient 1."""
    terms = list(terms_of(polynomial))
    if all(place.sign(value) > 0 and not any(n % 2 for n in key) for key, value in terms):
        return True
    variables = polynomial.variables()
    if any(polynomial.degree(each) % 2 for each in variables):
        return False
    for variable in variables:
        if polynomial.degree(variable) == 2:  # without real roots in it, the sign cannot change
            c, b, a = (polynomial.coefficient({variable: n}) for n in range(3))
            return polynomial_sign(b**2 - 4 * a * c, place) == -1 and polynomial_sign(a, place) == 1
    if len(variables) == 2 and polynomial.is_homogeneous():
        polynomial = polynomial.subs({variables[1]: polynomial.parent().one()})
    elif len(variables) > 1:
        return False
    (factor,) = irreducible_factors(place.field, polynomial.univariate_polynomial().list())
    root, embed = adjoined(place.field, factor)
    return not place.above(root.parent(), embed)


def polynomial_sign(polynomial: Flat, place: RealPlace) -> int | None:
    """The sign of a polynomial over the field of the place, away from its zeros."""
    odd = (factor * ~factor.lc() for factor, power in factors_of(polynomial) if power % 2)
    if all(_is_never_negative(factor, place) for factor in odd):
        return place.sign(polynomial.lc())
    return None


def fraction_sign(value: Scalar, place: RealPlace) -> int | None:
    """That of an element of K."""
    top, bottom = (
        polynomial_sign(each, place) for each in (value.numerator(), value.denominator())
    )
    return None if top is None or bottom is None else top * bottom


def discriminant(extension: Extension) -> Scalar:
    """That of a quadratic extension. Sage's own method makes Singular abort over parameters."""
    constant, slope, _ = extension.minimal.list()
    return slope**2 - 4 * constant


def root_sign(extension: Extension, branch: int, value: Scalar, place: RealPlace) -> int | None:
    """
    That of an element of an extension, wherever its root is real. In degree two, ``branch`` is
    -1 for the smaller root and 1 for the larger.
    """
    first, *rest = extension.coordinates(value)
    if not any(rest):
        return fraction_sign(first, place)
    if extension.degree > 2:
        return None
    minimal, (slope,) = extension.minimal, rest
    mean = first - slope * minimal[1] / 2  # the value is mean +- slope * sqrt(discriminant)/2
    centre, offset = fraction_sign(mean, place), fraction_sign(branch * slope, place)
    if centre in (0, offset):
        return offset
    excess = fraction_sign(mean**2 - slope**2 * discriminant(extension) / 4, place)
    return {1: centre, -1: offset}.get(excess or 0)
