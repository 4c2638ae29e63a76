"""The algorithms of sections 3 to 5."""

from random import Random

import pytest
from planting import R, random_polynomial, with_integral, x, y
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_rfi import Inconclusive, PlanarVectorField, guess_minimal_polynomial, vector_fields
from sage_rfi._rational import deterministic

ALGORITHMS = ("generic", "probabilistic", "deterministic", "heuristic")
S = PowerSeriesRing(QQ, "x")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("degree", [1, 2, 3])
def test_planted_pencils(algorithm, degree):
    random = Random(degree)
    X = with_integral(*(random_polynomial(random, degree, density=0.4) for _ in range(2)))
    expected = str(X.rational_first_integral(degree))
    assert expected != "None"
    assert str(X.rational_first_integral(degree, algorithm, seed=0)) == expected
    assert X.rational_first_integral(degree - 1, algorithm, seed=0) is None


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    "X",
    [
        PlanarVectorField(x * (x - 1), y),
        PlanarVectorField(0 * x, y),
        PlanarVectorField(x, 0 * y),
        PlanarVectorField(x * (x + y), -y * (x + y)),
        vector_fields.linear_no_integral(),
        vector_fields.unlucky_zero(),
    ],
)
def test_preconditions_are_met_inside(algorithm, X):
    assert str(X.rational_first_integral(4, algorithm, seed=0)) == str(X.rational_first_integral(4))


@pytest.mark.parametrize("algorithm", ALGORITHMS[1:])
def test_larger_examples(algorithm):
    for X, degree in ((vector_fields.abel(), 12), (vector_fields.hypergeometric(2), 9)):
        assert X.rational_first_integral(degree, algorithm, seed=0) == X.rational_first_integral()
    assert vector_fields.ferragut_18().rational_first_integral(9, algorithm, seed=0) is None


@pytest.mark.parametrize(
    ("X", "bound", "values"),
    [(vector_fields.two_unlucky_values(), 2, (-1, 1)), (vector_fields.unlucky_zero(), 4, (0, 5))],
)
def test_the_unlucky_choices_of_the_paper(X, bound, values):
    for algorithm in ("probabilistic", "heuristic"):
        with pytest.raises(Inconclusive, match="nothing was proved"):
            X.rational_first_integral(bound, algorithm, initial_values=values)
    expected = X.rational_first_integral(bound)
    assert X.rational_first_integral(bound, "deterministic", initial_values=values) == expected
    assert X.rational_first_integral(bound, initial_values=(7, 7)) == expected


def test_the_deterministic_algorithm_stops_at_its_bound(monkeypatch):
    tries, original = [], deterministic.probabilistic_pencil

    def counted(*arguments, **options):
        tries.append(list(options["spent"]))
        return original(*arguments, **options)

    monkeypatch.setattr(deterministic, "probabilistic_pencil", counted)
    X = PlanarVectorField(R(1), x**6)  # near x = 0 every leaf looks like a line
    assert X.rational_first_integral(1, "deterministic", seed=0) is None
    assert len(tries) == 1 * (6 * 7 // 2 + 1) + 1
    assert len(set(tries[-1])) == 2 * (len(tries) - 1)


def test_guessing():
    t = S.gen()
    root = (1 + t + t**3).add_bigoh(20).nth_root(3)
    assert str(guess_minimal_polynomial(root, 4)) == "x^3 - y^3 + x + 1"
    assert guess_minimal_polynomial(root, 2) is None
    assert str(guess_minimal_polynomial(1 + t**2, 2)) == "x^2 - y + 1"
    assert guess_minimal_polynomial(t**9, 2) is None
    with pytest.raises(Inconclusive, match="too few"):
        guess_minimal_polynomial(root, 6)
    with pytest.raises(TypeError, match="power series"):
        guess_minimal_polynomial("x", 2)
    with pytest.raises(ValueError, match="characteristic zero"):
        guess_minimal_polynomial(PowerSeriesRing(GF(5), "x").gen(), 2)


def test_series_solutions():
    X = PlanarVectorField(x * (1 + y), x * (x - y**2))
    series = X.series_solution(0, 2, 25)
    t = series.parent().gen()
    assert series.prec() == 25 and series[0] == 2
    assert (1 + series) * series.derivative() == t - series**2
    assert [X.series_solution(1, 1, n).prec() for n in range(4)] == [0, 1, 2, 3]
    with pytest.raises(ValueError, match="vanishes at"):
        X.series_solution(3, -1, 5)
