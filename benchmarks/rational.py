"""The modular algorithm, in units of a dense modular rank."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from equations import dense_pair
from measure import apart, seconds, table, time_text
from paper import HYPERGEOMETRIC
from sage.all import GF, random_matrix

from sage_rfi import PlanarVectorField, vector_fields

LINS_NETO = "(x^3 - 1)*(x - a*y^2)", "(y^3 - 1)*(y - a*x^2)"


@cache
def rank_time(degree: int) -> float:
    """R(N), measured in a fork so that the matrix leaves no trace in later memory figures."""

    def once() -> float:
        matrix = random_matrix(GF(8388593), (degree + 1) * (degree + 2) // 2)
        return seconds(lambda: matrix.__copy__().rank())

    return apart(once)[0]


def dense_pencil(degree: int) -> PlanarVectorField:
    P, Q = dense_pair(degree, Random(0))
    M, N = (P.derivative(v) * Q - P * Q.derivative(v) for v in P.parent().gens())
    return PlanarVectorField(N, -M)


def sheared(X: PlanarVectorField) -> PlanarVectorField:
    x, y = X.variables()
    A, B = (each(x + y, y) for each in X.components())
    return PlanarVectorField(A - B, B)


def solve(X: PlanarVectorField, degree: int, *arguments: Any) -> None:
    """The whole call, on a fresh copy of the field."""
    F = PlanarVectorField(*X.components()).rational_first_integral(degree, *arguments)
    assert F is not None and F.numerator().degree() <= degree


def plot(times: dict[int, float], path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.8), layout="tight")
    axes = figure.subplots()
    axes.loglog(*zip(*HYPERGEOMETRIC.items()), "s--", color="grey", label="the paper (Maple, 2013)")
    axes.loglog(*zip(*times.items()), "o-", label="sage_rfi")
    axes.set(xlabel="degree of the first integral", ylabel="seconds")
    axes.set_xticks(list(times), list(map(str, times)))
    axes.minorticks_off()
    axes.legend()
    figure.savefig(path, dpi=130)


def tables(folder: Path | None = None) -> Iterator[str]:
    cases = [
        (f"hypergeometric, {4 * n + 1}", vector_fields.hypergeometric(n), 4 * n + 1)
        for n in (2, 4, 10, 25, 50, 100)
    ]
    cases += [
        ("the same, sheared, 201", sheared(vector_fields.hypergeometric(50)), 201),
        ("Lins Neto's family, 201", PlanarVectorField(*LINS_NETO).subs(a="7/3"), 201),
        ("dense random pencil, 30", dense_pencil(30), 30),
        ("dense random pencil, 60", dense_pencil(60), 60),
    ]
    unit, rows, times = rank_time(101), [], {}
    for name, X, degree in cases:
        elapsed, _, peak = apart(lambda X=X, N=degree: seconds(lambda: solve(X, N)))
        rows.append([name, time_text(elapsed), f"{elapsed / unit:.2g}", f"{peak:.0f} MB"])
        if name.startswith("hypergeometric"):
            times[degree] = elapsed
    header = ["field, degree", "time", "ratio to R", "peak memory"]
    yield table("Rational first integrals", header, rows, f"Here R = {time_text(unit)}.")
    if folder:
        plot(times, folder / "time_against_degree.png")
        yield ".. image:: figures/time_against_degree.png\n   :alt: Time against degree\n"
