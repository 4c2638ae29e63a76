"""Read an equation M dx + N dy = 0, which is N y' + M = 0."""

import re

from .equations import Sides, differences, names_in
from .field import Field, rings_for
from .linear import field_of_equation, linear_form
from .names import GREEK
from .variables import Pair

_VARIABLE = rf"(?:{GREEK}|[A-Za-zα-ωΑ-Ω])(?:_?[0-9]+)?"
_DIFFERENTIAL = re.compile(rf"(?<!_)d(?!elta) ?({_VARIABLE})(?![A-Za-z0-9_])")


def differentials_in(sides: Sides, given: Pair | None) -> Pair | None:
    """Return the two names that have differentials, the independent one first."""
    found: list[str] = []
    for side in sides:
        if isinstance(side, str):
            found += _DIFFERENTIAL.findall(side)
        else:
            found += (name[1:] for name in sorted(names_in([side])) if _DIFFERENTIAL.match(name))
    found = list(dict.fromkeys(found))
    for pair in (given, ("x", "y")):
        if pair and set(pair) <= set(found):
            return _in_order([name for name in found if name in pair])
    return _in_order(found) if len(found) == 2 else None


def _in_order(names: list[str]) -> Pair:
    is_reversed = names[1] == "t" or (names[1] == "x" and names[0] != "t")
    return (names[1], names[0]) if is_reversed else (names[0], names[1])


def read_differential_form(sides: Sides, pair: Pair, variables: Pair) -> Field:
    """Return the field (N, -M) in the ``variables``, for differentials of the ``pair``."""
    differentials = [f"d{name}" for name in pair]
    sides = [_as_factors(side, pair) if isinstance(side, str) else side for side in sides]
    (node,) = differences([sides], variables, differentials, differentials[1:])
    ring, flat = rings_for([node], names_in([node]), variables, derivatives=differentials)
    form = linear_form(node, differentials, flat)
    if form.rest:
        raise ValueError(f"every term must have one factor {' or '.join(differentials)}")
    M, N = form.slopes
    return field_of_equation(form._replace(slopes=[N], rest=M), pair[1], ring, flat)


def _as_factors(text: str, pair: Pair) -> str:
    """Put a sign before each differential: it ends a name in ``ydx``, a divisor in ``y/x dx``."""

    def factor(match: re.Match[str]) -> str:
        if match[1] not in pair:
            return match[0]
        before = text[max(0, match.start() - 2) : match.start()].rstrip()[-1:]
        return ("*" if before.isalnum() or before in (")", "]", "}") else "") + f"{{d{match[1]}}}"

    return _DIFFERENTIAL.sub(factor, text)
