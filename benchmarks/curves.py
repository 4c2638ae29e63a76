"""Darboux polynomials, against undetermined coefficients with Singular."""

from collections.abc import Iterator
from pathlib import Path

from equations import HIGH_CURVES, KAMKE
from measure import apart, seconds, table, time_text
from sage.all import QQ, PolynomialRing

from sage_rfi import PlanarVectorField

SINGULAR_SECONDS = 60


def undetermined_coefficients(X: PlanarVectorField, degree: int) -> None:
    """A Gröbner basis of X(M) = L M for each leading monomial of M in the top degree."""
    monomials = [(i, n - i) for n in range(degree + 1) for i in range(n + 1)]
    cofactor = monomials[: X.degree() * (X.degree() + 1) // 2]
    for lead in range(len(monomials) - degree - 1, len(monomials)):
        unknowns = PolynomialRing(QQ, lead + len(cofactor), "u")
        ring = PolynomialRing(unknowns, "x, y")
        (x, y), (A, B) = ring.gens(), (ring(each.dict()) for each in X.components())
        M = ring(dict(zip(monomials, [*unknowns.gens()[:lead], 1])))
        L = ring(dict(zip(cofactor, unknowns.gens()[lead:])))
        equations = (A * M.derivative(x) + B * M.derivative(y) - L * M).coefficients()
        unknowns.ideal(equations).groebner_basis()


def tables(_folder: Path | None = None) -> Iterator[str]:
    rows = []
    for name, (A, B, degree) in HIGH_CURVES.items():
        X = PlanarVectorField(A, B)
        assert X.darboux_polynomials(degree)[-1].degree() == degree
        times = (seconds(lambda X=X, N=N: X.darboux_polynomials(N)) for N in (degree, 30))
        proof = seconds(lambda X=X: X.darboux_polynomials(4, proof=True))
        rows.append([name, degree, *map(time_text, times), time_text(proof)])
    header = [
        "quadratic field",
        "highest degree",
        "to that degree",
        "to degree 30",
        "proof to degree 4",
    ]

    X = PlanarVectorField(*HIGH_CURVES["sextic limit cycle"][:2])
    ours = seconds(lambda: X.darboux_polynomials(6))
    outcome = apart(lambda: undetermined_coefficients(X, 6), SINGULAR_SECONDS)
    theirs, qualifier = (outcome[1], "") if outcome else (SINGULAR_SECONDS, "over ")
    fields = [PlanarVectorField(*pair) for pair in KAMKE.values()]
    finite = [X for X in fields if X.rational_first_integral(4) is None]
    mean = sum(seconds(lambda X=X: X.darboux_polynomials(4), 0.2) for X in finite) / len(finite)
    note = (
        f"On the sextic, undetermined coefficients with Singular take {qualifier}"
        f"{time_text(theirs)}: {qualifier}{theirs / ours:.0f} times as long.\n"
        f"The {len(finite)} Kamke equations with finitely many curves to degree 4 take "
        f"{time_text(mean)} on average."
    )
    yield table("Darboux polynomials", header, rows, note)
