"""The modular layer against Python's integers and Sage, at the extreme values too."""

import ast
from pathlib import Path
from random import Random

import numpy as np
import pytest
from planting import CUBIC, SQRT2, R, random_polynomial, x, y
from sage.arith.misc import next_prime, previous_prime
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import sage_rfi
from sage_rfi import Inconclusive, PlanarVectorField
from sage_rfi._darboux.geometric import interpolate_geometric
from sage_rfi._exact.plane import plane_of
from sage_rfi._modular import bivariate, linalg
from sage_rfi._modular.lifting import lift, lift_confirmed
from sage_rfi._modular.places import Place, ReducedField, Reduction, leaf_at
from sage_rfi._modular.series import convolve
from sage_rfi._runtime.sampling import Sampler, Unlucky

P = int(previous_prime(linalg.PRIME_LIMIT))


@pytest.mark.parametrize("length", [1, 511, 512, 513, 5000])
@pytest.mark.parametrize("value", [P - 1, P - 2])
def test_dot_is_exact_at_the_largest_entries(length, value):
    product = linalg.dot(np.full((2, length), value), np.full((length, 3), value), P)
    assert (product == length * value**2 % P).all()


def test_balanced_products_are_exact_up_to_their_limit():
    value = (P // 2 + 2) | 1
    value -= 2 * (value > P // 2 + 2)
    length = 2**53 // (P // 2 + 2) ** 2 - 16
    for sign in (1, -1):
        left, right = np.full((1, length), float(sign * value)), np.full((length, 1), float(value))
        total = linalg.balance(linalg.balanced_dot(left, right, P) + sign * P * value, P)
        assert abs(total[0, 0]) <= P // 2 + 2
        assert int(total[0, 0]) % P == sign * length * value**2 % P


def test_balance_near_its_limit():
    values = [
        sign * (2**53 - 2 * P - k * (P // 2)) + sign * -n
        for sign in (1, -1)
        for k in range(40)
        for n in range(3)
    ]
    reduced = linalg.balance(np.array(values, dtype=np.float64), P)
    assert np.abs(reduced).max() <= P // 2 + 2
    assert [int(each) % P for each in reduced] == [each % P for each in values]


def test_inexact_products_are_refused():
    with pytest.raises(OverflowError):
        linalg.balanced_dot(np.ones((1, 2100)), np.ones((2100, 1)), P)
    with pytest.raises(OverflowError):
        linalg.dot(np.ones((1, 1)), np.ones((1, 1)), int(next_prime(linalg.PRIME_LIMIT)))
    with pytest.raises(OverflowError):
        convolve(np.ones(2**19 + 9, np.int64), np.ones(2**19 + 9, np.int64), P)


@pytest.mark.parametrize("length", [1, 96, 97, 2**19])
def test_convolution_at_the_largest_entries(length):
    factor = np.full(length, P - 1)
    rising = np.arange(1, length + 1)
    assert (convolve(factor, factor, P) == np.concatenate([rising, rising[-2::-1]]) % P).all()


@pytest.mark.parametrize(("rows", "columns", "rank"), [(5, 9, 3), (90, 140, 61), (130, 100, 100)])
@pytest.mark.parametrize("p", [3, P])
def test_echelon_form(rows, columns, rank, p):
    sampler = Sampler(rows)
    entries = linalg.dot(sampler.array((rows, rank), p), sampler.array((rank, columns), p), p)
    entries[:, [1, 4]] = 0
    expected = matrix(GF(p), entries.tolist()).echelon_form()
    reduced, pivots = linalg.row_reduce(entries, p)
    assert matrix(GF(p), reduced.tolist()) == expected and tuple(pivots) == expected.pivots()
    basis = linalg.kernel(entries, p)
    assert len(basis) == columns - len(pivots) and not linalg.dot(entries, basis.T, p).any()


@pytest.mark.parametrize("size", [1, 2, 7, 150])
def test_geometric_interpolation(size):
    coefficients = Sampler(size).array((size,), P)
    values = linalg.dot(coefficients, linalg.powers(linalg.powers(5, size, P), size, P), P)
    assert (interpolate_geometric(values[None], 5, P)[0] == coefficients).all()


def test_bivariate_division():
    place = Place(P, 0, ())
    first, second = (Reduction(each)(place) for each in (x * y**2 - x**3, y**3 + x * y + 1))
    product = bivariate.multiply(first, second, P)
    assert (bivariate.divide(product, first, P) == second).all()
    product[0, 0] += 1
    assert bivariate.divide(product, first, P) is None


def test_series_agree_with_the_exact_ones():
    random = Random(0)
    X = PlanarVectorField(random_polynomial(random, 3), random_polynomial(random, 4))
    leaf = leaf_at(*ReducedField(X._system.derivation)(Place(P, 0, ())), P, 2, 3)
    exact = X.series_solution(2, 3, 130).padded_list()
    assert leaf.series(130)[0].tolist() == [int(GF(P)(each)) for each in exact]


@pytest.mark.parametrize("constants", [QQ, SQRT2, CUBIC])
@pytest.mark.parametrize("names", ["", ",a", ",a,b,c"])
def test_lifting_recovers_a_planted_polynomial(constants, names):
    ring = PolynomialRing(constants, "x,y" + names)
    u, v, *parameters = ring.gens()
    lead = 10**30 + 7 + sum(each**n for n, each in enumerate(parameters, 2))
    planted = lead * u**2 + (constants.gen() * 3**50 + sum(parameters) ** 2) * v + 11
    plane, reduction = plane_of(ring), Reduction(planted)

    def image(place):
        reduced = reduction(place)
        return None, reduced[None] * pow(int(reduced[2, 0]), -1, place.prime) % place.prime

    found = next(lift_confirmed(plane, image, Sampler(0)))
    assert plane.primitive(found) == plane.primitive(planted)


def test_endless_bad_luck_is_inconclusive():
    def image(_place):
        raise Unlucky

    with pytest.raises(Inconclusive, match="in a row"):
        next(lift(plane_of(R), image, Sampler(0)))


def test_no_array_takes_its_type_from_the_platform():
    makers = {f"np.{name}" for name in ("array", "asarray", "arange", "zeros", "ones", "eye")}
    for path in Path(sage_rfi.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())) if "_plotting" not in path.parts else ():
            if isinstance(node, ast.Call) and ast.unparse(node.func) in makers:
                assert "dtype" in [each.arg for each in node.keywords], (path, node.lineno)


def test_with_default_integers_of_32_bits(monkeypatch):
    arange = np.arange
    monkeypatch.setattr(np, "arange", lambda *ends, dtype=np.int32: arange(*ends, dtype=dtype))
    F = sage_rfi.vector_fields.hypergeometric(8).rational_first_integral(33)
    assert F.numerator().degree() == 33
