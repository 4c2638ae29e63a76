"""The paper's three algorithms for Darboux polynomials (section 7), on the Smith normal form."""

from typing import Any

from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod

from .._exact.derivation import Derivation, near_chart
from .._exact.elimination import Rows
from .._exact.euclid import inverse_modulo, monic_gcd
from .._exact.guessing import sufficient_order
from .._exact.swell import tamed
from .._runtime.sampling import Sampler
from .._runtime.types import Flat, Univariate
from .exact_line import LineSystem, UsableLine, curves_through, usable_lines
from .known import KnownCurves

_SHEAR_RANGE = 2, 2**16


def _shrunk(rows: Rows, modulus: Univariate) -> Rows:
    """Work modulo a square-free polynomial, and split off every pivot that is a unit there."""
    rows = [[tamed(entry % modulus) for entry in row] for row in rows]
    while len(rows[0]) > 1:
        places = ((r, k) for r, row in enumerate(rows) for k, entry in enumerate(row) if entry)
        unit = next((at for at in places if monic_gcd(modulus, rows[at[0]][at[1]]) == 1), None)
        if unit is None:
            break
        pivot_row, k = rows.pop(unit[0]), unit[1]
        inverse = inverse_modulo(pivot_row.pop(k), modulus)
        pivot_row = [tamed(entry * inverse % modulus) for entry in pivot_row]
        heads = [row.pop(k) for row in rows]
        rows = [
            [tamed((entry - head * other) % modulus) for entry, other in zip(row, pivot_row)]
            for row, head in zip(rows, heads)
        ]
    return [row for row in rows if any(row)]


def _last_invariant_factor(system: LineSystem, modulus: Univariate) -> Univariate:
    """
    The part of the last invariant factor of L(c) that divides a square-free modulus.

    The Smith form of L(c) itself swells beyond use, so the matrix is shrunk first.
    """
    rows = _shrunk([[system.over_field(entry) for entry in row] for row in system.rows], modulus)
    if not rows:
        return modulus
    width = len(rows[0])
    block = matrix(rows).stack(modulus * matrix.identity(modulus.parent(), width))
    return block.smith_form()[0][width - 1, width - 1]


def _from_system(
    derivation: Derivation, system: LineSystem, roots: list[Univariate], bound: int
) -> list[Flat]:
    """Step 7 of the partial algorithm, for the values of c that are roots of given polynomials."""
    plane = derivation.plane
    curves: list[Any] = []
    moduli = roots if plane.parameters else [prod(roots)]  # parameters make the swell far worse
    last = prod(_last_invariant_factor(system, modulus) for modulus in moduli)
    for minimal in plane.irreducible_factors(last):
        if all(plane.on_line(curve, 0) % minimal for curve in curves):  # not found already
            guesses = curves_through(derivation, minimal, bound)
            curves += [each for each in guesses if derivation.cofactor(each) is not None]
    return curves


def _first_line(derivation: Derivation, bound: int) -> UsableLine:
    return next(usable_lines(derivation, bound, sufficient_order(bound)))


def _crossing(line: UsableLine, bound: int) -> list[Flat]:
    """The curves from L_1, which cross the line, in its coordinates."""
    if not line.candidates:
        return []
    return _from_system(line.derivation, line.system, line.candidates, bound)


def _partial(line: UsableLine, bound: int) -> list[Flat]:
    """IrreducibleDarbouxPolynomialsPartial, in the coordinates of the line."""
    curves = _crossing(line, bound)
    # L_2 is needed only where the field is tangent to the line.
    if tangencies := line.derivation.plane.irreducible_factors(line.system.denominator):
        second = LineSystem(line.derivation, bound, sufficient_order(bound), vertical=True)
        curves += _from_system(line.derivation, second, tangencies, bound)
    return curves


def _at_infinity(derivation: Derivation, bound: int) -> list[Flat]:
    """The curves that miss the line x = 0, and others: they meet every line through the origin."""
    plane, line = derivation.plane, _first_line(derivation.at_infinity, bound)
    curves = (curve.subs({plane.x: plane.x - line.x0}) for curve in _partial(line, bound))
    return [near_chart(each, plane.degree(each)) for each in curves]  # infinity becomes a constant


def deterministic_curves(derivation: Derivation, bound: int, partial: bool) -> KnownCurves:
    """IrreducibleDarbouxPolynomials; if ``partial``, at least the curves that meet x = 0."""
    known, line, x = KnownCurves(derivation), _first_line(derivation, bound), derivation.plane.x
    curves = _partial(line, bound)
    if line.x0 or not partial:  # another line alone would miss some of those that meet x = 0
        curves += _at_infinity(line.derivation, bound)
    for curve in curves:
        known.add(curve.subs({x: x - line.x0}))
    return known


def probabilistic_curves(derivation: Derivation, bound: int, sampler: Sampler) -> KnownCurves:
    """ProbabilisticIrreducibleDarbouxPolynomials: one system, on a random line."""
    plane, known = derivation.plane, KnownCurves(derivation)
    slope, x0 = sampler.integer(*_SHEAR_RANGE), sampler.integer(*_SHEAR_RANGE)
    line = _first_line(derivation.sheared(slope).translated(x0), bound)
    for curve in _crossing(line, bound) + line.derivation.vertical_lines():
        known.add(curve.subs({plane.x: plane.x - slope * plane.y - x0 - line.x0}))
    return known
