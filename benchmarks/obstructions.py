"""Proofs that there is no first integral."""

from collections.abc import Iterator
from pathlib import Path

from measure import seconds, table, time_text
from rational import rank_time

from sage_rfi import PlanarVectorField


def tables(_folder: Path | None = None) -> Iterator[str]:
    elusive = "x - x^2", "10*x^2/3 + 14*x*y/3 + y^2 + 5*y/7"
    airy, van_der_pol = ("1", "y^2 + x"), ("y", "(1 - x^2)*y - x")
    calls = {
        "no rational integral of any degree, for y' = y^2 + x": (airy, "obstruction", None),
        "none to degree 100,000, where only the p-curvature tells": (elusive, "obstruction", 10**5),
        "none of the four kinds to degree 100, for van der Pol's field": (
            van_der_pol,
            "first_integral",
            100,
        ),
    }
    rows = []
    for name, (pair, method, bound) in calls.items():
        elapsed = seconds(lambda p=pair, m=method, N=bound: getattr(PlanarVectorField(*p), m)(N))
        rows.append([name, time_text(elapsed), f"{elapsed / rank_time(101):.2g}"])
    yield table("Proofs that there is no first integral", ["statement", "time", "ratio to R"], rows)
