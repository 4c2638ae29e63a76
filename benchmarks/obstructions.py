"""The p-curvature proof."""

from collections.abc import Iterator
from pathlib import Path

from measure import apart, seconds, table, time_text

from sage_rfi import PlanarVectorField


def tables(_folder: Path | None = None) -> Iterator[str]:
    X = PlanarVectorField("x - x^2", "10*x^2/3 + 14*x*y/3 + y^2 + 5*y/7")
    assert X.obstruction() is None, "the singular points must not settle it"
    rows, previous = [], None
    for exponent in (3, 4, 5, 6):
        elapsed, _, peak = apart(
            lambda N=10**exponent: seconds(lambda: X.obstruction(N).degree_bound())
        )
        growth = f"{elapsed / previous:.1f}" if previous else "\\-"
        rows.append([f"10^{exponent}", time_text(elapsed), growth, f"{peak:.0f} MB"])
        previous = elapsed
    note = "The whole call ``obstruction(N)`` on a quadratic field where no other reason applies."
    yield table("Proofs by p-curvature", ["N", "time", "growth", "peak memory"], rows, note)
