"""
Centers of x' = a(x) + b(x) y, y' = c0(x) + c1(x) y + c2(x) y^2, by the symmetry of Liénard's form.

The orbits solve w dw + (g(x) + f(x) w) dx = 0. They are closed if an involution of the x-axis that
reverses it keeps f dx and g dx. Those need not be rational, but the functions W1 = (g/f)'/f and
W2 = W1' g/f^2 are, and they decide the matter. The manual has the proof.
"""

from .._local.germs import order
from .._runtime.types import Flat
from .center_family import COMPOSITION, CenterProof, Family
from .space import by_monomials


def _have_an_involution(family: Family, quotients: list[tuple[Flat, Flat]]) -> bool:
    """Whether some y = -x + ... gives all these functions of x the same values as x does."""
    differences = []
    for quotient in quotients:
        common = quotient[0].gcd(quotient[1])
        top, bottom = (family.reduce(each // common) for each in quotient)
        top_y, bottom_y = (each.subs({family.x: family.y}) for each in (top, bottom))
        differences.append(family.times(top, bottom_y) - family.times(top_y, bottom))
    curve = by_monomials(family.common_divisor(differences))
    lowest = order(curve)
    return not sum((-1) ** j * value for (i, j), value in curve.items() if i + j == lowest)


def _is_symmetric(family: Family, A: Flat, B: Flat) -> bool:
    x, y, times = family.x, family.y, family.times
    a, b = (A.coefficient({y: n}) for n in range(2))
    c0, c1, c2 = (B.coefficient({y: n}) for n in range(3))
    # With Y = x', the system is b Y' = p0 + p1 Y + p2 Y^2.
    p0 = family.reduce(b**2 * c0 - a * b * c1 + a**2 * c2)
    p1 = family.reduce(a.derivative(x) * b - a * b.derivative(x) + b * c1 - 2 * a * c2)
    p2 = b.derivative(x) + c2
    if not p1:
        return True
    if order(by_monomials(p1)) % 2 == 0:
        return False
    if not p2 and not b.degree(x):  # f and g are polynomials, and so are their primitives
        return _have_an_involution(family, [(each.integral(x), x**0) for each in (p0, p1)])
    wronskian = times(p0.derivative(x), p1) - times(p0, p1.derivative(x))
    top = times(b, wronskian) - times(p2, times(p0, p1))
    bottom = times(p1, times(p1, p1))
    slope = times(top.derivative(x), p1) - 3 * times(top, p1.derivative(x))
    return not slope or _have_an_involution(
        family, [(top, bottom), (times(times(b, p0), slope), times(bottom, bottom))]
    )


def by_composition(family: Family) -> CenterProof | None:
    """For a field of this shape, also with x and y exchanged."""
    x, y = family.x, family.y
    swapped = [each(y, x, *family.space.coordinates) for each in (family.B, family.A)]
    for A, B in ((family.A, family.B), swapped):
        if A.degree(y) == 1 and B.degree(y) <= 2 and _is_symmetric(family, A, B):
            return CenterProof(COMPOSITION)
    return None
