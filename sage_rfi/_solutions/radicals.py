"""The roots of a polynomial with symbolic coefficients, where square and pure roots give them."""

from math import comb, gcd

import mpmath
from sage.functions.log import exp
from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .._symbolic.quotients import (
    Coefficients,
    combination,
    content,
    factors,
    shortest,
    split_product,
    summands,
    total,
)
from .._symbolic.samples import BITS, Point, evaluator, plain_sign, sample, vanishes
from .._symbolic.substitution import substituted


def _ratio(top: Symbolic, bottom: Symbolic) -> Symbolic:
    top, bottom = (shortest(each, each.expand()) for each in (top, bottom))
    forms = [top / bottom, (-top) / (-bottom)]
    if len(summands(bottom)) == 1:
        forms += [total(each / bottom for each in summands(top.expand()))]
    return shortest(*forms)


def _principal_root(power: Symbolic, index: int) -> Symbolic:
    """With the content outside: Sage's derivative of (-x/8 - 1/8)^(1/3) is on another branch."""
    size, exponent = content(power), QQ((1, index))
    top, below = split_product(power)
    if len(summands(below)) > 1 and top.is_numeric() and top.pyobject() in QQ:
        return abs(top) ** exponent / _principal_root((below * top / abs(top)).expand(), index)
    if len(summands(power)) == 1:
        return power**exponent
    bottom = size.denominator()
    inside = total(each / size for each in summands(power))
    return SR(size * bottom**index) ** exponent / bottom * inside**exponent


def branches(power: Symbolic, index: int, start: Symbolic | None = None) -> list[Symbolic]:
    """The roots of this index; only the one that is ``start`` at the point, if that is given."""
    if index == 1:
        return [power]
    if start is None:
        turns = (exp(2 * pi * SR(-1).sqrt() * n / index) for n in range(index))
        whole = [
            (f, int(e) // index) for f, e in factors(power) if e.is_numeric() and e.is_integer()
        ]
        outside = prod(f**n for f, n in whole if n > 0)  # all branches are listed, so any will do
        return [each * outside * _principal_root(power / outside**index, index) for each in turns]
    if not start.variables() and (sign := plain_sign(start)):
        return [sign * _principal_root(sign**index * power, index)]
    return [start * _principal_root(power / start**index, index)]


def _quadratic(parts: Coefficients, place: Point | None, start: Symbolic) -> list[Symbolic]:
    c, half, a = parts[0], parts[1] / 2, parts[2]
    square = shortest((half**2 - a * c).expand(), half**2 - a * c)
    if place is None:
        return [_ratio(each - half, a) for each in branches(square, 2)]
    (root,) = branches(square, 2, substituted(a * start + half, place).expand())
    if vanishes(a, place):  # the usual formula would be 0/0
        return [_ratio(-c, root + half)]
    return [_ratio(root - half, a)]


def _in_a_power(parts: Coefficients, place: Point | None, start: Symbolic) -> list[Symbolic] | None:
    step = gcd(*(n for n, each in enumerate(parts) if not each.is_trivial_zero()))
    reduced = parts[::step]
    if len(reduced) == 2:
        powers = [_ratio(-reduced[0], reduced[1])]
    elif len(reduced) == 3 and step <= 2:
        powers = _quadratic(reduced, place, None if place is None else start**step)
    else:
        return None
    return [root for each in powers for root in branches(each, step, start)]


def _may_be_sparse(parts: Coefficients) -> bool:
    """A quick numerical look: whether a shift can remove the second and the fourth coefficient."""
    values = sample(parts, 0)
    numbers, n = [evaluator(each)(values) for each in parts[:-5:-1]], len(parts) - 1
    if n <= 3 or None in numbers:
        return True
    a, b, c, d = numbers
    with mpmath.workprec(BITS):
        terms = n**2 * a**2 * d * 3, -3 * n * (n - 2) * a * b * c, (n - 1) * (n - 2) * b**3
        return bool(abs(sum(terms)) <= 1e-15 * sum(map(abs, terms)))


def roots(
    parts: Coefficients, place: Point | None = None, start: Symbolic = None
) -> list[Symbolic] | None:
    """All roots, or the one that is the simple root ``start`` at the place."""
    if len(parts) < 2:
        return []
    if (found := _in_a_power(parts, place, start)) is not None:
        return found
    degree = len(parts) - 1
    shift = -parts[-2] / (degree * parts[-1])
    if shift.is_trivial_zero() or (place is not None and vanishes(parts[-1], place)):
        return None
    if not _may_be_sparse(parts):
        return None
    expansions = [[comb(n, k) * shift ** (n - k) for k in range(n + 1)] for n in range(degree + 1)]
    moved = [each.expand() for each in combination(*zip(parts, expansions))]
    found = _in_a_power(moved, place, None if place is None else start - substituted(shift, place))
    return None if found is None else [each + shift for each in found]
