"""Equations in one variable over the number field that another equation defines."""

from collections.abc import Iterator
from functools import cache, lru_cache

from sage.libs.pari import pari
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._exact.plane import terms_of
from .._runtime.types import Flat, Residual, Ring, Scalar, Univariate
from .budget import Budget
from .strata import LINE, SMALL_FIELD, Substitution, weight


def _rows(equation: Flat, number: Flat, variable: Flat) -> list[Univariate]:
    """The coefficients of the powers of the variable, as polynomials in the number."""
    generators = equation.parent().gens()
    first, second = generators.index(number), generators.index(variable)
    rows = [[0] * (equation.degree(number) + 1) for _ in range(equation.degree(variable) + 1)]
    for exponents, value in terms_of(equation):
        rows[exponents[second]][exponents[first]] = value
    return [LINE(row) for row in rows]


@cache  # Sage would build each ring anew, at more cost than the arithmetic in it
def _line_modulo(prime: int) -> Ring:
    return PolynomialRing(GF(prime), "t")


@lru_cache(maxsize=16)
def _root_modulo_a_prime(minimal: Univariate) -> Residual:
    integral, prime = minimal.numerator(), ZZ(2**15)
    while True:  # by Chebotarev, at least one prime in deg(minimal) gives a root
        prime = prime.next_prime()
        image = _line_modulo(prime)(integral)
        if image.degree() == minimal.degree() and (roots := image.roots(multiplicities=False)):
            return min(roots)


def has_no_zero(minimal: Flat, equations: list[Flat], variable: Flat, budget: Budget) -> bool:
    """
    Whether one prime proves that no value of the variable, above a root, solves the equations.

    The root is integral at a place above the prime, and by conjugation it may be any root. So is
    a solution, if some equation keeps its degree there. Its image would be a common zero.
    """
    budget.spend(10_000 + 30 * sum(map(weight, equations)))
    root, number = _root_modulo_a_prime(minimal.univariate_polynomial(LINE)), minimal.variable(0)
    line = _line_modulo(root.modulus())
    common, is_integral = line.zero(), False
    for equation in equations:
        rows = _rows(equation * equation.denominator(), number, variable)
        image = line([row.numerator()(root.lift()) for row in rows])
        is_integral |= image.degree() == equation.degree(variable)
        common = common.gcd(image)
        if is_integral and common.degree() == 0:
            return True
    return False


def points_above(
    minimal: Flat, equations: list[Flat], variable: Flat, nonzero: list[Flat], budget: Budget
) -> Iterator[tuple[list[Substitution], Flat]]:
    """
    The common zeros of equations that are not zero over the number field, where none of
    ``nonzero`` vanishes. Each orbit comes as steps that leave one number, and its polynomial.
    """
    number, modulus = minimal.variable(0), minimal.univariate_polynomial(LINE)
    is_large = minimal.degree() > SMALL_FIELD
    if not (is_large and (candidate := _only_candidate(minimal, equations, variable, budget))):
        yield from _by_gcd(minimal, equations, variable, nonzero, budget)
        return
    top, bottom = candidate

    def vanishes(polynomial: Flat) -> bool:
        budget.spend(1000 + minimal.degree() * polynomial.degree(variable) * weight(minimal) * 20)
        value, power = LINE.zero(), LINE.one()
        for row in reversed(_rows(polynomial, number, variable)):
            value, power = (value * top + row * power) % modulus, power * bottom % modulus
        return not value

    if not any(map(vanishes, nonzero)) and all(map(vanishes, equations)):
        up, down = (number**0 * (each / bottom.lc())(number) for each in candidate)
        yield [Substitution(variable, up, down, (minimal,))], minimal


def _only_candidate(
    minimal: Flat, equations: list[Flat], variable: Flat, budget: Budget
) -> tuple[Univariate, Univariate] | None:
    """The quotient that a subresultant of degree 1 leaves for the variable, if there is one."""
    if len(equations) < 2:
        return None
    first, second = sorted(equations, key=lambda each: each.degree(variable))[:2]
    budget.spend(2 * first.degree(variable) ** 2 * weight(first) * weight(second))
    line, modulus = PolynomialRing(LINE, "t"), minimal.univariate_polynomial(LINE)
    f, g = (line(_rows(each, minimal.variable(0), variable)) for each in (first, second))
    for each in [f] if f.degree() < 2 else g.subresultants(f):
        if each.degree() == 1 and (slope := each[1] % modulus):
            return -each[0] % modulus, slope
    return None


def _gcd(first: Univariate, second: Univariate) -> Univariate:
    """Over a number field, by PARI's modular algorithm: Sage's is Euclid's, which swells."""
    if not (first and second):
        return first or second
    line = first.parent()
    common = pari.gcd(*(pari.Polrev([pari(c) for c in each]) for each in (first, second)))
    return line([line.base_ring()(each) for each in common.Vecrev()]).monic()


def _by_gcd(
    minimal: Flat, equations: list[Flat], variable: Flat, nonzero: list[Flat], budget: Budget
) -> Iterator[tuple[list[Substitution], Flat]]:
    number, degree = minimal.variable(0), minimal.degree()
    budget.spend(100_000 + degree * sum(e.degree(variable) * weight(e) for e in equations) * 10)
    defining = minimal.univariate_polynomial(LINE)
    scale = defining.denominator()  # PARI wants an algebraic integer
    field = NumberField(defining(defining.parent().gen() / scale).monic(), "z", check=False)
    root, integer = LINE.gen() / scale, scale * number
    line = PolynomialRing(field, "t")

    def above(polynomial: Flat) -> Univariate:
        return line([field(row(root)) for row in _rows(polynomial, number, variable)])

    common = line.zero()
    for equation in equations:
        common = _gcd(common, above(equation))
    for polynomial in nonzero:
        image = above(polynomial)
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
