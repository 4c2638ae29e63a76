"""
Centers by a reflection that reverses time.

If v spans its axis and L is the linear part, it must send L v to -L v. In the coordinates of
p v + q L v, then, p' is odd in q and q' is even. With v = (1, t), these are equations in t.
"""

from collections.abc import Iterator

from .._exact.plane import Terms
from .._local.germs import collected, product
from .._runtime.types import Flat
from .center_family import REVERSIBLE, CenterProof, Family
from .focal import linear_part
from .loci import integral
from .space import by_monomials


def _conditions(family: Family, run: Flat, rise: Flat) -> Iterator[list[Flat]]:
    """What must vanish if the axis has this direction, by degrees: the lowest mostly refute it."""
    a, b, c, d = linear_part(family.A, family.B)
    turned = a * run + b * rise, c * run + d * rise
    A, B = by_monomials(family.A), by_monomials(family.B)
    tables: list[list[Terms]] = [[{(0, 0): run.parent().one()}] for _ in turned]
    for degree in range(1, max(map(sum, (*A, *B))) + 1):
        for table, form in zip(tables, zip((run, rise), turned)):
            raw = product(table[-1], {(1, 0): form[0], (0, 1): form[1]})
            table.append({key: family.reduce(value) for key, value in raw.items()})
        terms = []
        for i, j in (key for key in {*A, *B} if sum(key) == degree):
            first, second = A.get((i, j), 0), B.get((i, j), 0)
            speeds = first * turned[1] - second * turned[0], run * second - rise * first
            for key, value in product(tables[0][i], tables[1][j]).items():
                terms.append((key, family.times(speeds[key[1] % 2], value)))
        if conditions := [value for _, value in sorted(collected(terms).items())]:
            yield conditions


def by_reflection(family: Family) -> CenterProof | None:
    """Its one curve is the axis, or a product of lines of which one is an axis."""
    space, x, y = family.space, family.x, family.y
    zero, one = space.ring.zero(), space.ring.one()
    for direction, axis in (((one, zero), y), ((zero, one), x)):
        if not any(_conditions(family, *direction)):
            return CenterProof(REVERSIBLE, (space.raised(axis),))
    slopes, (a, b, c, d) = zero, linear_part(family.A, family.B)
    eigenvectors = c + (d - a) * x - b * x**2  # along them, v and L v are no basis
    for conditions in _conditions(family, one, x):  # x serves as t
        slopes = family.reduce(family.common_divisor([slopes, *conditions]))
        degree = slopes.degree(x)
        if degree < 1 or not family.remainder(family.reduce(eigenvectors**degree), slopes):
            return None
    while (common := slopes.gcd(eigenvectors)).degree(x) > 0:
        slopes, degree = slopes // common, degree - common.degree(x)
    terms = by_monomials(slopes).items()
    lines = sum((value * x ** (degree - n) * y**n for (n, _), value in terms), zero)
    return CenterProof(REVERSIBLE, (space.raised(integral(lines * ~lines.lc())),))
