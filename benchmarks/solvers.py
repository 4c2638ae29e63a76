"""``solve`` beside Sage's ``desolve``, SymPy's ``dsolve`` and sympy-extras, under a time limit."""

import re
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

import sympy
from cysignals.signals import init_cysignals
from equations import KAMKE
from measure import apart, table, time_text
from sage.all import SR, desolve, function
from sympy_extras.solvers import dsolve_first_order, solve_ode

from sage_rfi import PlanarVectorField

SECONDS = 5
# An integral sign in any of the systems, or a decimal.
_NOT_CLOSED = re.compile(r"[iI]ntegra(l|te)\(|\d\.\d")

Solver = Callable[[PlanarVectorField], Any]


def _slope(X: PlanarVectorField) -> Any:
    A, B = X.components()
    return SR(B) / SR(A)


def maxima(X: PlanarVectorField) -> Any:
    x, y = SR.var("x, y")
    unknown = function("u")(x)
    equation = unknown.diff(x) == _slope(X).subs({y: unknown})
    return desolve(equation, unknown, ivar=x, contrib_ode=True)


def _in_sympy(solver: Callable[[Any, Any], Any]) -> Solver:
    def solve(X: PlanarVectorField) -> Any:
        x, y = sympy.symbols("x y")
        unknown = sympy.Function("u")(x)
        answer = solver(unknown.diff(x) - _slope(X)._sympy_().subs(y, unknown), unknown)
        return None if re.search(r"\bO\(", str(answer)) else answer  # a series is no solution

    return solve


SOLVERS: dict[str, Solver] = {
    "``solve()``": PlanarVectorField.solve,
    "``desolve(contrib_ode=True)``": maxima,
    "SymPy's ``dsolve``": _in_sympy(sympy.dsolve),
    "sympy-extras, ``solve_ode``": _in_sympy(solve_ode),
    "sympy-extras, ``dsolve_first_order``": _in_sympy(dsolve_first_order),
}


def _attempt(solver: Solver, X: PlanarVectorField) -> str:
    """The answer in print; empty if there is none."""
    with suppress(Exception), redirect_stdout(None):
        text = str(solver(X))
        return "" if text in ("None", "[]") else text
    return ""


def tables(_folder: Path | None = None) -> Iterator[str]:
    fields, rows = [PlanarVectorField(*pair) for pair in KAMKE.values()], []
    for name, solver in SOLVERS.items():
        _attempt(solver, PlanarVectorField("1", "x*y + 1"))  # start-up is not counted
        init_cysignals()  # sympy-extras takes the alarm signal from Sage's fork
        outcomes = [apart(lambda X=X, s=solver: _attempt(s, X), SECONDS) for X in fields]
        times = [outcome[1] if outcome else SECONDS for outcome in outcomes]
        answers = [outcome[0] for outcome in outcomes if outcome and outcome[0]]
        closed = sum(not _NOT_CLOSED.search(each) for each in answers)
        mean = sum(times) / len(times)
        rows.append([name, len(answers), closed, time_text(mean), time_text(max(times))])
    note = (
        f"{len(fields)} equations from Kamke's collection, each in a fork with a limit of "
        f"{SECONDS} s.\nAny answer of the others counts, unchecked, except a truncated series.\n"
        f"A closed form has no integral sign and no decimal; it may be implicit."
    )
    header = ["solver", "solved", "closed form", "mean", "slowest"]
    yield table("Solving first-order equations", header, rows, note)
