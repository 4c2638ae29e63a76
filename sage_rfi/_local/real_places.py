"""The ways to read a number field as real numbers, and exact signs under them."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count, pairwise

from sage.libs.pari import pari
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from .._exact.number_fields import Embedding, rational_value
from .._runtime.types import Ring, Scalar, Univariate, UserScalar

_SMALL_FIELD = 12


def is_quadratic(value: Scalar) -> bool:
    """Whether an element of a number field has degree two."""
    if rational_value(value) is not None:
        return False
    pairs = zip(value.list()[1:], (value**2).list()[1:])
    trace = next(second / first for first, second in pairs if first)
    return rational_value(value**2 - trace * value) is not None


@lru_cache(maxsize=32)  # conjugate points ask for the same ones
def real_roots(polynomial: Univariate) -> list[UserScalar]:
    """Those of an irreducible polynomial over QQ in ``AA``. Sage's own isolation is far slower."""
    if polynomial.degree() == 1:
        return [AA(-polynomial[0] / polynomial[1])]
    common, in_pari = AA.common_polynomial(polynomial), pari.Polrev(polynomial.list())
    for bits in (2**doublings for doublings in count(6)):
        reals = RealIntervalField(bits)
        blur = 1 + (reals(-1, 1) >> bits - 4)
        boxes = [
            blur * reals(each.sage().exact_rational())
            for each in in_pari.polrootsreal(precision=2 * bits)
        ]
        ends = [[end.exact_rational() for end in box.endpoints()] for box in boxes]
        is_apart = all(left[1] < right[0] for left, right in pairwise(ends))
        if is_apart and all(polynomial(low) * polynomial(high) < 0 for low, high in ends):
            break
    return [AA.polynomial_root(common, box) for box in boxes]


class RealPlace:
    """QQ or an absolute number field, with the element of ``AA`` that its generator stands for."""

    def __init__(self, field: Ring, root: UserScalar) -> None:
        self.field, self.root = field, root

    def enclosures(self, value: Scalar) -> Iterator[UserScalar]:
        """Ever narrower intervals around a value. Unlike ``AA``, they never build a new field."""
        for doublings in count(6):
            reals = RealIntervalField(2**doublings)
            root, interval = self.root.interval(reals), reals.zero()
            for coordinate in reversed(self.field(value).list()):
                interval = interval * root + coordinate
            yield interval

    def sign(self, value: Scalar) -> int:
        """-1, 0 or 1."""
        if not value:
            return 0
        interval = next(each for each in self.enclosures(value) if not each.contains_zero())
        return 1 if interval > 0 else -1

    def approximation(self, value: Scalar, bits: int = 60) -> UserScalar:
        """A rational number with so many correct bits."""
        if not value:
            return QQ.zero()
        narrow = (
            each
            for each in self.enclosures(value)
            if not each.contains_zero() and each.relative_diameter() < 2.0**-bits
        )
        return next(narrow).center().exact_rational()

    def which(self, value: Scalar, candidates: list[UserScalar]) -> UserScalar:
        """The one among distinct elements of ``AA`` that a value is known to equal."""
        intervals = self.enclosures(value)
        while len(candidates) > 1:
            interval = next(intervals)
            reals = interval.parent()
            candidates = [each for each in candidates if each.interval(reals).overlaps(interval)]
        return candidates[0]

    def number(self, value: Scalar) -> UserScalar:
        """The value in ``QQ``, or else in ``AA``."""
        if (rational := rational_value(value)) is not None:
            return rational
        if self.field.degree() <= _SMALL_FIELD or is_quadratic(value):
            return self.which(value, real_roots(value.minpoly()))
        number = value.polynomial()(self.root)  # exact too, and no minimal polynomial is computed
        number.interval(RealIntervalField(128))  # it prints the digits that it knows
        return number

    def above(self, field: Ring, embed: Embedding) -> list["RealPlace"]:
        """The real places of a larger field that agree with this one."""
        if field is self.field:
            return [self]
        roots = real_roots(field.polynomial())
        places = [RealPlace(field, root) for root in roots]
        if self.field is QQ:
            return places
        image = embed(self.field.gen())
        conjugates = real_roots(self.field.polynomial())
        own = self.which(self.field.gen(), conjugates)
        return [place for place in places if place.which(image, conjugates) is own]
