"""Exact linear algebra: Sage's echelon forms over fields, Bareiss' method over polynomials."""

from collections.abc import Sequence
from typing import Any

from sage.arith.functions import lcm
from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.rings.fraction_field import FractionField_generic

from .._runtime.progress import report

Rows = list[list[Any]]


def without_units(row: list[Any], units: Sequence[Any]) -> list[Any]:
    """The row divided by each polynomial as often as possible."""
    for unit in units:
        while any(row):
            divisions = [entry.quo_rem(unit) for entry in row]
            if any(remainder for _, remainder in divisions):
                break
            row = [quotient for quotient, _ in divisions]
    return row


def bareiss(rows: Rows, steps: int, units: Sequence[Any] = ()) -> tuple[Rows, Rows]:
    """
    Clear the first columns of a polynomial matrix; stop early at a column with no pivot.

    Return the pivot rows, each from its pivot on, and the block that is left, whose entries are
    minors up to sign and powers of ``units``: irreducible polynomials that are divided out freely.
    """
    rows = [without_units(row, units) for row in rows]
    pivot_rows: Rows = []
    previous = 1
    for step in range(steps):
        report(f"exact elimination: column {step} of {steps}")
        index = next((index for index, row in enumerate(rows) if row[0]), None)
        if index is None:
            break
        pivot, *tail = rows.pop(index)
        pivot_rows.append([pivot, *tail])
        rows = [
            without_units([(pivot * a - head * b) // previous for a, b in zip(rest, tail)], units)
            for head, *rest in rows
        ]
        (previous,) = without_units([pivot], units)
    return pivot_rows, rows


def _primitive(row: list[Any]) -> list[Any]:
    content = gcd(row)
    return [entry // content for entry in row] if content else row


def _polynomial_dependency(rows: Rows) -> list[Any] | None:
    pivot_rows: Rows = []
    width = len(rows[0])
    # Guessing matrices have minors with large common factors, so contents beat Bareiss' divisors.
    while len(pivot_rows) < width and (candidates := [row for row in rows if row[0]]):
        report(f"exact elimination: column {len(pivot_rows)} of {width}")
        pivot_rows.append(candidates[0])
        rows = [
            _primitive(_combination(row, candidates[0])) if row[0] else row[1:]
            for row in rows
            if row is not candidates[0]
        ]
    if len(pivot_rows) == width:
        return None
    solution = [rows[0][0].parent().one() if rows else pivot_rows[0][0].parent().one()]
    for pivot, *tail in reversed(pivot_rows):
        head = -sum(a * b for a, b in zip(tail, solution))
        solution = _primitive([head, *(pivot * entry for entry in solution)])
    return solution


def _combination(row: list[Any], pivot_row: list[Any]) -> list[Any]:
    head, pivot = _primitive([row[0], pivot_row[0]])
    return [pivot * a - head * b for a, b in zip(row[1:], pivot_row[1:])]


def first_dependency(ring: Any, columns: Rows) -> list[Any] | None:
    """
    The coefficients of the linear relation that ends at the earliest column, or ``None``.

    The ring is a field, or a polynomial ring over one.
    """
    rows = [list(row) for row in zip(*columns)]
    if isinstance(ring, FractionField_generic):
        scales = [lcm([entry.denominator() for entry in row]) for row in rows]
        rows = [
            [entry.numerator() * (scale // entry.denominator()) for entry in row]
            for row, scale in zip(rows, scales)
        ]
        solution = _polynomial_dependency(rows)
        return solution and [ring(entry) for entry in solution]
    if not ring.is_field():
        return _polynomial_dependency(rows)
    echelon = matrix(ring, rows).echelon_form()
    pivots = echelon.pivots()
    free = next((n for n in range(len(columns)) if n not in pivots), None)
    return None if free is None else [-echelon[n, free] for n in range(free)] + [ring.one()]
