"""The tables of Bostan, Chèze, Cluzeau and Weil (arXiv 1310.2778), beside our times."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from measure import seconds, table, time_text

from sage_rfi import Inconclusive, PlanarVectorField, vector_fields

HYPERGEOMETRIC = {9: 0.54, 17: 12.548, 25: 118.804, 33: 592.494, 41: 3247.325}

# Section, field, algorithm, bound, and the paper's seconds.
REPORTED = [
    ("6.1", "degree_two", "deterministic", 6, 1.276),
    ("6.4", "ferragut_giacomini", "generic", 4, 0.342),
    ("6.4", "ferragut_18", "heuristic", 18, 19.548),
    ("6.4", "ferragut_18", "probabilistic", 18, 252.842),
    ("6.5", "hypergeometric", "heuristic", 25, HYPERGEOMETRIC[25]),
    ("6.6", "abel", "deterministic", 12, 31.976),
]


def _time(X: PlanarVectorField, bound: int, algorithm: str | None) -> float:
    def work() -> None:
        with suppress(Inconclusive):
            PlanarVectorField(*X.components()).rational_first_integral(bound, algorithm)

    return seconds(work)


def tables(_folder: Path | None = None) -> Iterator[str]:
    rows = []
    for section, name, algorithm, bound, theirs in REPORTED:
        X = getattr(vector_fields, name)(*[bound // 4] * (name == "hypergeometric"))
        ours = (time_text(_time(X, bound, each)) for each in (algorithm, None))
        rows.append([section, name, bound, algorithm, time_text(theirs), *ours])
    header = ["section", "field", "N", "algorithm", "paper", "ours", "our default"]
    yield table("The paper's examples", header, rows)
