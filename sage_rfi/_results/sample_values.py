"""A point of a locus in the user's numbers."""

from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from .._bridge.frame import Frame
from .._exact.embeddings import is_embedded
from .._exact.generators import rational_square_root_part
from .._families.loci import Locus
from .._families.points import Point, typical_point
from .._families.space import Space
from .._runtime.types import UserScalar


def sample_values(frame: Frame, locus: Locus) -> dict[str, UserScalar]:
    """The parameters' values at a typical point, by name."""
    point = typical_point(Space(frame.plane), locus, frame.complex_generator)
    root = _root(frame, point)
    values = [each[0] if each.is_constant() else each(root) for each in point.coordinates]
    for value in values:
        if value.parent() is QQbar:
            value.exactify()  # or a part that is zero prints as 0.?e-18
    return dict(zip(frame.parameter_names, values))


def _root(frame: Frame, point: Point) -> UserScalar:
    """The root in the user's own field, in a quadratic one, or else as an algebraic number."""
    constants, minimal = frame.generator.parent(), point.minimal
    if constants is not QQ:
        line = PolynomialRing(constants, frame.name("t"))
        relative = line(minimal).gcd(line(point.coordinates[-1]) - frame.generator)
        if relative.degree() == 1:
            return -relative[0]
        if not is_embedded(constants):
            return constants.extension(relative, frame.name("r")).gen()
    elif minimal.degree() == 2:
        discriminant = minimal.discriminant()
        scale = rational_square_root_part(discriminant)
        radicand = discriminant / scale**2
        name = "I" if radicand == -1 else f"sqrt{radicand}".replace("-", "m")
        return (scale * QuadraticField(radicand, frame.name(name)).gen() - minimal[1]) / 2
    return point.root if point.root.imag() else AA(point.root)
