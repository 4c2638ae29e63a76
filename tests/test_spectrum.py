"""Remarkable values and compact first integrals."""

from random import Random

import pytest
from planting import R, degree_of, random_polynomial, with_integral, x, y
from sage.rings.infinity import Infinity
from sage.rings.qqbar import QQbar

from sage_rfi import PlanarVectorField, vector_fields


def spectrum(P, Q):
    pairs = with_integral(P, Q).spectrum(P / Q)
    for value, fibre in pairs:
        F = R.fraction_field()(P / Q)
        member = F.denominator() if value is Infinity else F.numerator() - value * F.denominator()
        assert fibre.value() == member
    return dict(pairs)


def test_each_way_of_being_remarkable():
    assert set(spectrum(x**2 + y**2, R(1))) == {0, Infinity}  # reducible over QQbar; lower degree
    assert list(spectrum((x**2 + y) ** 2, y**3 * x + 1)[0]) == [(x**2 + y, 2)]
    assert 1 in spectrum(x**3 + y + 1, x**3 + y**2)
    assert spectrum(x + y, x - 1) == {}
    assert [list(spectrum(*pair)) for pair in ((x + 1, x), (R(1), x), (y, R(2)))] == [
        [1],
        [0],
        [Infinity],
    ]


def test_algebraic_values():
    fibres = spectrum(y * (x**2 - 2) + x, R(1))
    root = QQbar(2).sqrt()
    assert list(fibres) == [-root, root, Infinity]
    assert [base.degree() for base, _ in fibres[root]] in ([1, 2], [2, 1])
    # A general pencil of conics has three pairs of lines.
    values = spectrum(x**2 + 3 * x * y - y + 1, y**2 + x + 2)
    assert [value.minpoly().degree() for value in values] == [3, 3, 3]


@pytest.mark.parametrize("seed", range(4))
def test_planted_fibres(seed):
    random = Random(seed)
    a, b, c, d = (random_polynomial(random, n) for n in (2, 3, 2, 1))
    P, Q = a * b, c**2 * d
    assert set(spectrum(2 * P + Q, P - Q)) == {2, -1}
    compact = with_integral(P, Q).simplify_first_integral((2 * P + Q) / (P - Q))
    assert sorted(abs(power) for _, power in compact) == [1, 1, 1, 2]


@pytest.mark.parametrize(
    ("X", "printed_terms"),
    [
        (vector_fields.ferragut_giacomini(), 11),
        (vector_fields.ferragut_18(), 6),
        (vector_fields.abel(), 11),
    ],
)
def test_no_longer_than_in_the_paper(X, printed_terms):
    F = X.rational_first_integral()
    compact = X.simplify_first_integral(F)
    assert sum(len(base.coefficients()) for base, _ in compact) <= printed_terms
    assert X.is_first_integral(compact.value()) and degree_of(compact.value()) == degree_of(F)
    assert str(X.simplify_first_integral((F + 2) / (3 * F - 1))) == str(compact)


@pytest.mark.parametrize("method", ["spectrum", "simplify_first_integral"])
@pytest.mark.parametrize(
    ("F", "cause"),
    [((x * y) ** 2 + 1, "composite"), (x + y, "not a first integral"), (3, "constant")],
)
def test_bad_functions(method, F, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(PlanarVectorField(x, -y), method)(F)
