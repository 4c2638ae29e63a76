"""Equations in one variable over the number field that another equation defines."""

from collections.abc import Iterator

from sage.libs.pari import pari
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.plane import terms_of
from .._runtime.types import Flat, Residual, Ring, Scalar, Univariate
from .budget import Budget
from .strata import Substitution, weight


def _above(equation: Flat, root: Scalar, number: Flat, variable: Flat, line: Ring) -> Univariate:
    """The equation in the variable, with a root in place of the number."""
    generators = equation.parent().gens()
    first, second = generators.index(number), generators.index(variable)
    rows: list[dict[int, Scalar]] = [{} for _ in range(equation.degree(variable) + 1)]
    for exponents, value in terms_of(equation):
        rows[exponents[second]][exponents[first]] = value
    ring = PolynomialRing(GF(p) if (p := line.characteristic()) else QQ, "z")
    return line([ring(row)(root) for row in rows])


def _root_modulo_a_prime(minimal: Flat) -> Residual:
    integral = (minimal * minimal.denominator()).univariate_polynomial()
    prime = ZZ(2**15)
    while True:  # by Chebotarev, at least one prime in deg(minimal) gives a root
        prime = prime.next_prime()
        if integral.leading_coefficient() % prime:
            roots = integral.change_ring(GF(prime)).roots(multiplicities=False)
            if roots:
                return min(roots)


def has_no_zero(minimal: Flat, equations: list[Flat], variable: Flat, budget: Budget) -> bool:
    """
    Whether one prime proves that no value of the variable, above a root, solves the equations.

    The root is integral at a place above the prime, and by conjugation it may be any root. So is
    a solution, if some equation keeps its degree there. Its image would be a common zero.
    """
    budget.spend(10_000 + 30 * sum(map(weight, equations)))
    root, number = _root_modulo_a_prime(minimal), minimal.variable(0)
    line = PolynomialRing(root.parent(), "t")
    common, is_integral = line.zero(), False
    for equation in equations:
        image = _above(equation * equation.denominator(), root, number, variable, line)
        is_integral |= image.degree() == equation.degree(variable)
        common = common.gcd(image)
        if is_integral and common.degree() == 0:
            return True
    return False


def only_candidate(
    minimal: Flat, equations: list[Flat], variable: Flat, budget: Budget
) -> Substitution | None:
    """
    The value that a subresultant of degree 1 leaves for the variable, if there is one. It stays a
    quotient, as one inversion in a large number field can cost more than the whole search.
    """
    if len(equations) < 2:
        return None
    number, ring = minimal.variable(0), PolynomialRing(QQ, "z")
    first, second = sorted(equations, key=lambda each: each.degree(variable))[:2]
    budget.spend(2 * first.degree(variable) ** 2 * weight(first) * weight(second))
    line, modulus = PolynomialRing(ring, "t"), minimal.univariate_polynomial(ring)
    f, g = (_above(each, ring.gen(), number, variable, line) for each in (first, second))
    for each in [f] if f.degree() < 2 else g.subresultants(f):
        if each.degree() == 1 and (slope := each[1] % modulus):
            top, bottom = (number**0 * part(number) for part in (-each[0] % modulus, slope))
            return Substitution(variable, top * ~bottom.lc(), bottom * ~bottom.lc(), (minimal,))
    return None


def _gcd(first: Univariate, second: Univariate) -> Univariate:
    """Over a number field, by PARI's modular algorithm: Sage's is Euclid's, which swells."""
    if not (first and second):
        return first or second
    line = first.parent()
    common = pari.gcd(*(pari.Polrev([pari(c) for c in each]) for each in (first, second)))
    return line([line.base_ring()(each) for each in common.Vecrev()]).monic()


def points_above(
    minimal: Flat, equations: list[Flat], variable: Flat, nonzero: list[Flat], budget: Budget
) -> Iterator[tuple[list[Substitution], Flat]]:
    """
    The common zeros of equations that are not zero over the number field, where none of
    ``nonzero`` vanishes. Each orbit comes as steps that leave one number, and its polynomial.
    """
    number, degree = minimal.variable(0), minimal.degree()
    budget.spend(100_000 + degree * sum(e.degree(variable) * weight(e) for e in equations) * 10)
    defining = minimal.univariate_polynomial(PolynomialRing(QQ, "z"))
    scale = defining.denominator()  # PARI wants an algebraic integer
    field = NumberField(defining(defining.parent().gen() / scale).monic(), "z", check=False)
    root, integer = field.gen() / scale, scale * number
    line = PolynomialRing(field, "t")
    common = line.zero()
    for equation in equations:
        common = _gcd(common, _above(equation, root, number, variable, line))
    for polynomial in nonzero:
        image = _above(polynomial, root, number, variable, line)
        while (shared := _gcd(common, image)).degree() > 0:
            common //= shared
    one = minimal.parent().one()
    if common.degree() > 1:
        budget.spend(20 * (degree * common.degree()) ** 3)
    for factor in [common] * common.degree() if common.degree() < 2 else dict(common.factor()):
        coefficients = [value.polynomial() for value in factor.monic()]
        if factor.degree() == 1:
            yield (
                [Substitution(variable, -one * coefficients[0](integer), one, (minimal,))],
                minimal,
            )
            continue
        absolute, old, shift = _primitive_element(field.polynomial(), coefficients)
        relation = absolute.monic()(variable)
        steps = [
            Substitution(variable, variable - shift * integer, one, (minimal,)),
            Substitution(number, old(variable) * (one * ~QQ(scale)), one, (relation,)),
        ]
        yield steps, relation


def _primitive_element(
    minimal: Univariate, coefficients: list[Univariate]
) -> tuple[Univariate, Univariate, Scalar]:
    """
    For a root z of the minimal polynomial and a root t above it: the polynomial of a generator
    t + shift z, then z in terms of that generator, and the shift.
    """
    lower = pari(minimal).change_variable_name("y")
    relative = pari.Polrev([pari.Polrev(each.list(), "y").Mod(lower) for each in coefficients])
    absolute, old, shift = pari.rnfequation(lower, relative, 1)
    line = minimal.parent()
    return line(list(absolute.Vecrev())), line(list(old.lift().Vecrev())), ZZ(shift)
