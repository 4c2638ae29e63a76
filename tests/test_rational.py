"""The default algorithm for rational first integrals."""

from random import Random

import pytest
from planting import ELUSIVE, R, degree_of, random_polynomial, with_integral, x, y
from sage.arith.misc import previous_prime
from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_rfi import Inconclusive, PlanarVectorField, vector_fields
from sage_rfi._rational.modular import modular_pencil
from sage_rfi._runtime.sampling import Sampler

BAD_PRIME = int(previous_prime(3 * 10**6))


@pytest.mark.parametrize(
    ("field", "degree"),
    [
        (vector_fields.degree_two(), 2),
        (vector_fields.two_unlucky_values(), 2),
        (vector_fields.bound_too_small(), 2),
        (vector_fields.unlucky_zero(), 4),
        (vector_fields.ferragut_giacomini(), 4),
        (vector_fields.three_curves(), 5),
        (vector_fields.abel(), 12),
        (vector_fields.ferragut_18(), 18),
        (vector_fields.hypergeometric(10), 41),
        (vector_fields.hypergeometric(25), 101),
    ],
)
def test_examples_of_the_paper(field, degree):
    F = field.rational_first_integral(degree, seed=0)
    assert degree_of(F) == degree and field.is_first_integral(F)
    assert field.rational_first_integral(degree - 1, seed=0) is None
    assert str(field.rational_first_integral(10**9, seed=1)) == str(F)


@pytest.mark.parametrize("seed", range(12))
def test_planted_pencils(seed):
    random = Random(seed)
    P, Q = random_polynomial(random, seed + 1), random_polynomial(random, random.randint(0, seed))
    F = with_integral(P, Q).rational_first_integral(200, seed=seed)
    assert degree_of(F) == seed + 1 and F.parent() is R.fraction_field()
    assert not with_integral(P, Q)(F)


def test_a_composite_is_decomposed():
    P, Q = x**2 + y, x * y - 1
    X = with_integral(P**3 + 2 * Q**3, P * Q**2)
    assert str(X.rational_first_integral(6)) == "(x^2 + y)/(x*y - 1)"


def test_coefficients_of_hundreds_of_digits():
    random = Random(0)
    P, Q = (random_polynomial(random, 3, size=10**300) for _ in range(2))
    assert degree_of(with_integral(P, Q).rational_first_integral(50, seed=0)) == 3


@pytest.mark.parametrize(
    ("A", "B", "bound", "answer"),
    [
        (0 * x, x * y + 1, 1, "x"),
        (x**2 + y, 0 * x, 1, "y"),
        (R(1), R(1), 1, "x - y"),
        (x, y, 1, "x/y"),
        (x, y, 0, "None"),
        (x, -y, 1, "None"),
        (x * (x**5 + y), -y * (x**5 + y), 2, "x*y"),
        (x * (x - 1), y, 2, "x*y/(x - 1)"),
        (R(1), x**50, 2, "None"),
        (R(1), x**50, 51, "x^51 - 51*y"),
    ],
)
def test_edge_cases(A, B, bound, answer):
    assert str(PlanarVectorField(A, B).rational_first_integral(bound)) == answer


def test_the_answer_lies_in_the_users_ring():
    ring = PolynomialRing(QQ, "y, x", order="lex")
    v, u = ring.gens()
    F = PlanarVectorField(u, 2 * v).rational_first_integral(3)
    assert F.parent() is ring.fraction_field() and u**2 / v == F


class Scripted(Sampler):
    """Gives a chosen prime and chosen coordinates first."""

    def __init__(self, primes, coordinates):
        super().__init__(0)
        self.primes, self.coordinates = primes, coordinates

    def prime(self):
        return self.primes.pop() if self.primes else super().prime()

    def integer(self, start, stop):
        if start == 0 and stop > 10**6 and self.coordinates:
            return self.coordinates.pop(0) % stop
        return super().integer(start, stop)


@pytest.mark.parametrize(
    ("X", "primes", "coordinates"),
    [
        (PlanarVectorField(x, (BAD_PRIME + 1) * y), [BAD_PRIME], []),  # a false integral
        (PlanarVectorField(BAD_PRIME * x + BAD_PRIME, y**2 + x), [BAD_PRIME], []),  # A vanishes
        (with_integral(BAD_PRIME * x**3 + x * y + 1, y**2 + x), [BAD_PRIME], []),  # lower degree
        (with_integral(x * y + BAD_PRIME, x * (x + 1) + BAD_PRIME * y), [BAD_PRIME], []),  # a gcd
        (vector_fields.unlucky_zero(), [], [5, 5]),  # on an invariant line
        (vector_fields.unlucky_zero(), [], [2, -3, 3, -8]),  # twice on an invariant conic
        (vector_fields.abel(), [], [0, 4]),  # A vanishes at the point
        (PlanarVectorField(R(1), x**3), [], [0, 1]),  # an inflexion
        (PlanarVectorField(x * (1 - y), y * (x - 1)), [], [7, 0]),  # on a line, with no integral
    ],
)
def test_unlucky_primes_and_points_change_nothing(X, primes, coordinates):
    sampler, plain = Scripted(primes, coordinates), Sampler(0)
    found, expected = (modular_pencil(X._system.derivation, 12, each) for each in (sampler, plain))
    assert not primes and not coordinates
    present = X._system.first_integral
    assert (found and present(found)) == (expected and present(expected))


def test_without_a_bound():
    assert degree_of(vector_fields.abel().rational_first_integral()) == 12
    assert vector_fields.linear_no_integral().rational_first_integral(Infinity) is None
    assert PlanarVectorField(R(1), y**2 + x).rational_first_integral() is None
    with pytest.raises(Inconclusive, match="degree at most 20010") as doubt:
        ELUSIVE.rational_first_integral()
    assert doubt.value.proved_degree == 20010


def test_huge_bounds():
    X = PlanarVectorField(x, 1000003 * y)
    assert X.rational_first_integral(10**6) is None
    assert X.rational_first_integral(10**7) == x**1000003 / y
    with pytest.raises(Inconclusive, match="p-curvature test is limited"):
        ELUSIVE.rational_first_integral(10**12)


@pytest.mark.parametrize(("m", "n"), [(1, 29), (7, 30), (-13, 17), (1, -1), (80, 3)])
def test_the_bound_from_singular_points_is_never_too_high(m, n):
    degree = max(abs(m), abs(n), abs(m - n))
    assert degree_of(PlanarVectorField(m * x, n * y).rational_first_integral()) == degree


@pytest.mark.parametrize(
    ("arguments", "options", "error", "cause"),
    [
        ((-1,), {}, ValueError, "non-negative integer"),
        ((2.5,), {}, ValueError, "non-negative integer"),
        ((QQ((7, 2)),), {}, ValueError, "non-negative integer"),
        (("3",), {}, TypeError, "non-negative integer"),
        ((True,), {}, TypeError, "non-negative integer"),
        ((3, "fast"), {}, ValueError, "unknown algorithm 'fast'; choose from modular"),
        ((None, "generic"), {}, ValueError, "needs a degree bound"),
        ((3, "modular"), {"initial_values": (1, 2)}, ValueError, "no initial values"),
        ((3,), {"initial_values": 1}, ValueError, "a pair"),
        ((3,), {"seed": "a"}, TypeError, "seed"),
    ],
)
def test_bad_arguments(arguments, options, error, cause):
    with pytest.raises(error, match=cause):
        vector_fields.abel().rational_first_integral(*arguments, **options)
