"""Darboux polynomials, against sympy-extras and undetermined coefficients with Singular."""

from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

import sympy
from equations import HIGH_CURVES, dense_pair
from measure import apart, seconds, table, time_text
from rational import rank_time
from sage.all import PolynomialRing
from sympy_extras.solvers import darboux

from sage_rfi import Inconclusive, PlanarVectorField

PEER_SECONDS = 10


def undetermined_coefficients(X: PlanarVectorField, degree: int) -> None:
    """A Gröbner basis of X(M) = L M for each leading monomial of M in the top degree."""
    monomials = [(i, n - i) for n in range(degree + 1) for i in range(n + 1)]
    cofactor = monomials[: X.degree() * (X.degree() + 1) // 2]
    for lead in range(len(monomials) - degree - 1, len(monomials)):
        unknowns = PolynomialRing(X.base_ring(), lead + len(cofactor), "u")
        ring = PolynomialRing(unknowns, "x, y")
        (x, y), (A, B) = ring.gens(), (ring(each.dict()) for each in X.components())
        M = ring(dict(zip(monomials, [*unknowns.gens()[:lead], 1])))
        L = ring(dict(zip(cofactor, unknowns.gens()[lead:])))
        equations = (A * M.derivative(x) + B * M.derivative(y) - L * M).coefficients()
        unknowns.ideal(equations).groebner_basis()


def with_sympy_extras(X: PlanarVectorField, degree: int) -> None:
    A, B = (sympy.sympify(str(each).replace("sqrt2", "sqrt(2)")) for each in X.components())
    darboux.darboux_polynomials(B, A, *sympy.symbols("x y"), degree)


def _ours(X: PlanarVectorField, bound: int | None) -> float | None:
    try:  # a fresh copy has nothing cached
        return seconds(
            lambda: PlanarVectorField(*X.components()).darboux_polynomials(bound, proof=True)
        )
    except Inconclusive:
        return None


def _peer(
    solver: Callable[[PlanarVectorField, int], None], X: PlanarVectorField, degree: int
) -> str:
    outcome = apart(lambda: solver(X, degree), PEER_SECONDS)
    return time_text(outcome[1]) if outcome else "none"


def tables(_folder: Path | None = None) -> Iterator[str]:
    random = Random(0)
    cases = {f"random, degree {d}": (*dense_pair(d, random), 4) for d in (2, 4, 10)}
    rows = []
    for name, (A, B, degree) in {**cases, **HIGH_CURVES}.items():
        X = PlanarVectorField(A, B)
        own, thirty, every = (_ours(X, bound) for bound in (degree, 30, None))
        peers = (_peer(each, X, degree) for each in (with_sympy_extras, undetermined_coefficients))
        ratio = f"{time_text(thirty)} ({thirty / rank_time(101):.2g} R)"
        rows.append(
            [name, degree, time_text(own), *peers, ratio, time_text(every) if every else "open"]
        )
    header = [
        "field",
        "N",
        "to degree N",
        "sympy-extras",
        "Singular",
        "to degree 30",
        "every degree",
    ]
    note = (
        "Our lists are proved complete. The random fields are dense and have no curve.\n"
        "The others are quadratic, with a curve of degree N. The peers go to N, Singular by\n"
        f'undetermined coefficients; "none" means no answer within {PEER_SECONDS} s.'
    )
    yield table("Invariant curves", header, rows, note)
