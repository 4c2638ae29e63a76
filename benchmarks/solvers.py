"""``first_integral`` beside Sage's ``desolve`` and SymPy's ``dsolve``, under one time limit."""

from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

import sympy
from equations import KAMKE
from measure import apart, table, time_text
from sage.all import SR, desolve, function

from sage_rfi import PlanarVectorField

SECONDS = 5


def _slope(X: PlanarVectorField) -> Any:
    A, B = X.components()
    return SR(B) / SR(A)


def ours(X: PlanarVectorField) -> bool:
    return X.first_integral(12) is not None


def ours_with_expression(X: PlanarVectorField) -> bool:
    F = X.first_integral(12)
    return F is not None and F.kind() != "riccati" and F.expression() is not None


def maxima(X: PlanarVectorField) -> bool:
    x, y = SR.var("x, y")
    unknown = function("u")(x)
    equation = unknown.diff(x) == _slope(X).subs({y: unknown})
    return desolve(equation, unknown, ivar=x, contrib_ode=True) is not None


def by_sympy(X: PlanarVectorField) -> bool:
    x, y = sympy.symbols("x y")
    unknown = sympy.Function("u")(x)
    answer = sympy.dsolve(unknown.diff(x) - _slope(X)._sympy_().subs(y, unknown), unknown)
    return not sympy.Tuple(answer).has(sympy.Order)  # a truncated series is no solution


def _attempt(solver: Callable[[PlanarVectorField], bool], X: PlanarVectorField) -> bool:
    with suppress(Exception), redirect_stdout(None):
        return solver(X)
    return False


def tables(_folder: Path | None = None) -> Iterator[str]:
    fields, rows = [PlanarVectorField(*pair) for pair in KAMKE.values()], []
    for name, solver in (
        ("``first_integral(12)``", ours),
        ("the same, with ``expression()``", ours_with_expression),
        ("``desolve(contrib_ode=True)``", maxima),
        ("SymPy's ``dsolve``", by_sympy),
    ):
        solver(PlanarVectorField("1", "x*y + 1"))  # start-up is not counted
        outcomes = [apart(lambda X=X, s=solver: _attempt(s, X), SECONDS) for X in fields]
        times = [outcome[1] if outcome else SECONDS for outcome in outcomes]
        solved = sum(bool(outcome and outcome[0]) for outcome in outcomes)
        rows.append([name, solved, time_text(sum(times) / len(times)), time_text(max(times))])
    note = (
        f"{len(fields)} equations from Kamke's collection, each in a fork with a limit of "
        f"{SECONDS} s.\nAny answer of the others counts, unchecked, except a truncated series."
    )
    yield table(
        "Solving first-order equations", ["solver", "solved", "mean", "slowest"], rows, note
    )
