"""The modular algorithm, in units of a dense modular rank."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

from equations import dense_pair
from measure import apart, seconds, table, time_text
from paper import HYPERGEOMETRIC
from sage.all import GF, random_matrix

from sage_rfi import PlanarVectorField, vector_fields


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
    R = {degree: rank_time(degree) for degree in (41, 101)}
    rows, times = [], {}
    for n in (2, 4, 6, 10, 15, 25, 37, 50):
        degree, X = 4 * n + 1, vector_fields.hypergeometric(n)
        times[degree], _, peak = apart(lambda X=X, N=degree: seconds(lambda: solve(X, N)))
        unit = 41 if degree <= 41 else 101
        ratio = f"{times[degree] / R[unit]:.2g} R({unit})"
        rows.append(
            [f"hypergeometric, {degree}", time_text(times[degree]), ratio, f"{peak:.0f} MB"]
        )
    X = dense_pencil(30)
    elapsed, _, peak = apart(lambda: seconds(lambda: solve(X, 30)))
    rows.append(
        ["dense pencil, 30", time_text(elapsed), f"{elapsed / R[41]:.2g} R(41)", f"{peak:.0f} MB"]
    )
    note = f"Here R(41) = {time_text(R[41])} and R(101) = {time_text(R[101])}."
    yield table(
        "Rational first integrals", ["field, degree", "time", "ratio", "peak memory"], rows, note
    )
    if folder:
        plot(times, folder / "time_against_degree.png")
        yield ".. image:: figures/time_against_degree.png\n   :alt: Time against degree\n"

    rows = []
    for name, X, degree in (
        ("Abel", vector_fields.abel(), 12),
        ("Ferragut", vector_fields.ferragut_18(), 18),
        ("hypergeometric", vector_fields.hypergeometric(4), 17),
    ):
        fast = seconds(lambda X=X, N=degree: solve(X, N))
        slow = seconds(lambda X=X, N=degree: solve(X, N, "probabilistic"), budget=6)
        rows.append([f"{name}, {degree}", time_text(fast), time_text(slow), f"{slow / fast:.0f}"])
    header = ["field, degree", "modular", "our probabilistic", "ratio"]
    yield table("The modular algorithm against the probabilistic one", header, rows)

    X = vector_fields.ferragut_giacomini()
    rows = [[N, time_text(seconds(lambda N=N: solve(X, N)))] for N in (4, 200, 10**9)]
    yield table("Cost against the bound", ["bound", "time for an integral of degree 4"], rows)
