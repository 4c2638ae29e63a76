"""The tables of Bostan, Chèze, Cluzeau and Weil (arXiv 1310.2778), beside our times."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from random import Random

from equations import dense_pair
from measure import seconds, table, time_text

from sage_rfi import Inconclusive, PlanarVectorField, vector_fields

HYPERGEOMETRIC = {9: 0.54, 17: 12.548, 25: 118.804, 33: 592.494, 41: 3247.325}

# Section, field, algorithm, and the paper's seconds for each bound.
REPORTED = [
    (
        "6.1",
        "linear_no_integral",
        "deterministic",
        {2: 0.043, 3: 0.006, 4: 0.016, 5: 0.041, 6: 0.14},
    ),
    ("6.1", "degree_two", "deterministic", {2: 0.012, 3: 0.019, 4: 0.042, 5: 0.087, 6: 1.276}),
    ("6.4", "ferragut_giacomini", "generic", {4: 0.342}),
    ("6.4", "ferragut_giacomini", "heuristic", {4: 0.022}),
    ("6.4", "ferragut_giacomini", "deterministic", {4: 0.022}),
    (
        "6.4",
        "ferragut_18",
        "heuristic",
        {3: 0.031, 6: 1.672, 9: 29.858, 12: 319.799, 15: 1735.189, 18: 19.548},
    ),
    (
        "6.4",
        "ferragut_18",
        "probabilistic",
        {3: 0.015, 6: 0.066, 9: 1.023, 12: 5.386, 15: 28.714, 18: 252.842},
    ),
    ("6.5", "hypergeometric", "heuristic", HYPERGEOMETRIC),
    ("6.6", "abel", "heuristic", {12: 4.142}),
    ("6.6", "abel", "deterministic", {12: 31.976}),
]

# Section 6.2: for each degree d, the paper's seconds at the bound 10.
RANDOM_FIELDS = [5.01, 11.249, 7.676, 9.1, 8.012, 5.031, 9.834, 5.756, 18.127, 18.295]


def _time(X: PlanarVectorField, bound: int, algorithm: str | None) -> float:
    def work() -> None:
        with suppress(Inconclusive):
            PlanarVectorField(*X.components()).rational_first_integral(bound, algorithm)

    return seconds(work)


def tables(_folder: Path | None = None) -> Iterator[str]:
    rows = []
    for section, name, algorithm, reported in REPORTED:
        for bound, theirs in reported.items():
            X = getattr(vector_fields, name)(*[bound // 4] * (name == "hypergeometric"))
            same = time_text(_time(X, bound, algorithm)) if bound <= 25 else "not run"
            default = time_text(_time(X, bound, None))
            rows.append([section, name, bound, algorithm, time_text(theirs), same, default])
    header = ["section", "field", "N", "algorithm", "paper", "ours", "our default"]
    yield table("The paper's tables", header, rows)

    random, rows = Random(0), []
    for degree, theirs in enumerate(RANDOM_FIELDS, 1):
        X = PlanarVectorField(*dense_pair(degree, random))
        slowest = max(_time(X, bound, None) for bound in range(degree, 11))
        rows.append([degree, time_text(theirs), time_text(slowest)])
    header = ["degree d", "paper, N = 10", "our default, slowest of N = d, ..., 10"]
    yield table("Random fields (section 6.2)", header, rows)

    rows = []
    for name in ("ferragut_giacomini", "ferragut_18", "abel"):
        X = getattr(vector_fields, name)()
        F = X.rational_first_integral()
        elapsed = seconds(lambda X=X, F=F: X.simplify_first_integral(F))
        terms = sum(len(base.coefficients()) for base, _ in X.simplify_first_integral(F))
        rows.append([name, terms, time_text(elapsed)])
    yield table("Compact first integrals", ["field", "terms", "time"], rows)

    X = vector_fields.three_curves()
    rows = [
        [algorithm, time_text(seconds(lambda a=algorithm: X.darboux_polynomials(2, a)))]
        for algorithm in ("partial", "deterministic", "probabilistic", "modular")
    ]
    note = "The paper's probabilistic algorithm takes 9.8 s on its example."
    yield table("Darboux polynomials of section 7.3", ["algorithm", "time"], rows, note)
