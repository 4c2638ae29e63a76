"""Decide which two names are the variables of a vector field."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from .._runtime.types import Ring
from .names import glued_factors
from .rings import is_plane, names_and_constants

Pair = tuple[str, str]

_USUAL_PAIRS = (("x", "y"), ("u", "v"), ("X", "Y"))
# Beside a lone x or y, such a name is as likely to be the other variable as a parameter.
_LOOKS_LIKE_A_VARIABLE = re.compile(r"[pqtuvwzXY]|[xy]_?[0-9]+|[xy]dot|theta").fullmatch


def given_variables(variables: Any) -> Pair:
    """Return the two names in the argument ``variables``."""
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    if not isinstance(variables, list | tuple):
        raise TypeError(
            f"variables must be a pair or a string like 'u, v', not {type(variables).__name__}"
        )
    if any(variable is None or isinstance(variable, int) for variable in variables):
        raise TypeError("variables must hold names, generators or symbols")
    # An unknown function such as x(t) stands for its name.
    names = [re.sub(r"\(\w+\)$", "", str(variable).strip()) for variable in variables]
    if len(names) != 2 or names[0] == names[1] or not all(map(str.isidentifier, names)):
        raise ValueError(f"variables must be two different names, not {names}")
    return names[0], names[1]


def x_first(names: Sequence[str]) -> Pair:
    return ("x", "y") if tuple(names) == ("y", "x") else (names[0], names[1])


def choose_variables(names: Collection[str], typed: Collection[str], rings: Sequence[Ring]) -> Pair:
    """Choose among the ``names`` of symbols, the names ``typed`` in strings and the ``rings``."""
    found = set(names)
    for name in typed:
        found.update(_factors_of(name))
    in_bases = {name for ring in rings for name in names_and_constants(ring.base_ring())[0]}
    planes = [
        ring for ring in rings if is_plane(ring) and in_bases.isdisjoint(ring.variable_names())
    ]
    pairs = {x_first(plane.variable_names()) for plane in planes}
    outside_planes = found.difference(*(names_and_constants(plane)[0] for plane in planes))
    generators = {name for ring in rings for name in names_and_constants(ring)[0]}
    if len(pairs) == 1 and outside_planes.isdisjoint("xy"):
        return pairs.pop()
    if {"x", "y"} <= found | generators:
        return "x", "y"
    if not found or not found.isdisjoint("xy"):
        if not any(map(_LOOKS_LIKE_A_VARIABLE, found)):
            return "x", "y"
    elif len(found) == 2 and not pairs:
        first, second = sorted(found, key=lambda name: (len(name), name))
        stems = {name.rstrip("0123456789") for name in found}
        if (first, second) in _USUAL_PAIRS or (len(stems) == 1 and first not in stems):
            return first, second
    raise ValueError(
        f"cannot tell the two variables and their order from {', '.join(sorted(found))}: "
        "pass variables=, as in variables='u, v' for u' = A, v' = B"
    )


def _factors_of(name: str) -> list[str]:
    for pair in _USUAL_PAIRS:
        if set(name) <= set(pair):
            return list(name)
    return glued_factors(name, "xy")
