"""Conditions on parameters, against undetermined coefficients with Singular."""

from collections.abc import Iterator
from pathlib import Path

from measure import apart, table, time_text
from sage.all import QQ, PolynomialRing

from sage_rfi import Inconclusive, PlanarVectorField

SINGULAR_SECONDS = 10

FAMILIES = {
    "Fisher-KPP": ("y", "-c*y - x*(1 - x)", 8),
    "Lane-Emden": ("x*(3 - x - n*y)", "y*(x + y - 1)", 8),
    "Lotka-Volterra, one parameter": ("x*(1 - b*x - y/2)", "y*(2 + (1 - b)*x - y)", 8),
    "Nagumo": ("y", "-c*y - x*(1 - x)*(x - a)", 6),
    "Liénard, quintic": ("y", "m*(1 - x^2)*y - x - k*x^3*(x^2 - 4)", 6),
    "quadratic, with a curve of degree 12": ("1 + x^2 + x*y", "a + b*x^2 + 3*y^2", 6),
    "Lotka-Volterra, three parameters": ("x*(1 - b*x + (c - 1)*y)", "y*(a + (1 - b)*x - y)", 3),
    "Kukles": ("-y", "x + a*x^2 + b*x*y + y*(x^2 + y^2 + c)", 3),
    "competition, as written": ("x*(r - a*x - b*y)", "y*(s - c*x - d*y)", 2),
}
FAR = {"the same quadratic field": (*FAMILIES["quadratic, with a curve of degree 12"][:2], 12)}


def undetermined_coefficients(X: PlanarVectorField, bound: int) -> None:
    """The minimal primes of X(F) = K F, projected to the parameters, for each leading monomial."""
    names = X.base_ring().variable_names()
    monomials = [(i, n - i) for n in range(max(bound, X.degree()) + 1) for i in range(n + 1)]
    cofactor = monomials[: X.degree() * (X.degree() + 1) // 2]
    for lead in range(1, (bound + 1) * (bound + 2) // 2):
        count = lead + len(cofactor)
        unknowns = PolynomialRing(QQ, [*(f"u{n}" for n in range(count)), *names])
        ring = PolynomialRing(unknowns, "x, y")
        x, y = ring.gens()
        A, B = (
            ring({key: unknowns(X.base_ring().ring()(c)) for key, c in each.dict().items()})
            for each in X.components()
        )
        F = ring(dict(zip(monomials, [*unknowns.gens()[:lead], 1])))
        K = ring(dict(zip(cofactor, unknowns.gens()[lead:])))
        equations = (A * F.derivative(x) + B * F.derivative(y) - K * F).coefficients()
        ideal = unknowns.ideal(equations)
        for prime in [] if ideal.is_one() else ideal.minimal_associated_primes():
            prime.elimination_ideal(unknowns.gens()[:count])


def count_cases(X: PlanarVectorField, bound: int) -> str:
    try:
        return str(len(X.curve_conditions(bound)))
    except Inconclusive as doubt:
        return f"{len(doubt.cases)} to degree {doubt.complete_degree}"


def row(name: str, A: str, B: str, bound: int, with_peer: bool = True) -> list[object]:
    X = PlanarVectorField(A, B)
    cases, ours, _ = apart(lambda: count_cases(X, bound))
    cells = [name, X.base_ring().ngens(), bound, cases, time_text(ours)]
    if not with_peer:
        return [*cells, "not run", "not run"]
    outcome = apart(lambda: undetermined_coefficients(X, bound), SINGULAR_SECONDS)
    theirs, qualifier = (outcome[1], "") if outcome else (SINGULAR_SECONDS, "over ")
    return [*cells, qualifier + time_text(theirs), f"{qualifier}{theirs / ours:.3g}"]


def tables(_folder: Path | None = None) -> Iterator[str]:
    rows = [row(name, *family) for name, family in FAMILIES.items()]
    rows += [row(name, *family, with_peer=False) for name, family in FAR.items()]
    header = ["family", "parameters", "degree", "cases", "time", "Singular", "ratio"]
    note = (
        f"Singular finds the minimal primes for undetermined coefficients and projects them,\n"
        f"within {SINGULAR_SECONDS} s. It does not remove products or repetitions."
    )
    yield table("Conditions on parameters", header, rows, note)
