"""Timing, and tables in reStructuredText."""

import resource
from collections.abc import Callable, Iterable, Sequence
from statistics import median
from time import perf_counter
from typing import Any

import sage.all  # noqa: F401 (Sage starts here)
from sage.parallel.decorate import fork


def seconds(work: Callable[[], Any], budget: float = 1.0) -> float:
    """The median of up to nine runs, as many as fit into the budget."""
    times: list[float] = []
    while len(times) < 9 and sum(times) < budget:
        start = perf_counter()
        work()
        times.append(perf_counter() - start)
    return median(times)


def apart(work: Callable[[], Any], limit: int = 0) -> tuple[Any, float, float] | None:
    """The result, seconds and peak megabytes of one run in a fork; ``None`` past the limit."""

    def run() -> tuple[Any, float, float]:
        start = perf_counter()
        result = work()
        elapsed = perf_counter() - start
        return result, elapsed, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024

    outcome = fork(run, timeout=limit)()
    return outcome if isinstance(outcome, tuple) else None


def time_text(value: float) -> str:
    return (
        f"{1000 * value:.3g} ms"
        if value < 0.9995
        else f"{value:.3g} s"
        if value < 999
        else f"{value:.0f} s"
    )


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[Any]], note: str = "") -> str:
    """A section with one table."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    rule = "  ".join("=" * width for width in widths)
    first, *rest = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
    parts = [title + "\n" + "-" * len(title), note, "\n".join([rule, first, rule, *rest, rule])]
    return "\n\n".join(filter(None, parts)) + "\n"
