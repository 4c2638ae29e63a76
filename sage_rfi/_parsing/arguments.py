"""Checks of the plain arguments of public functions."""

from collections.abc import Sequence
from numbers import Number
from operator import index
from typing import Any, cast

from sage.structure.element import Element

from .._runtime.sampling import Sampler


def natural_number(value: Any, name: str) -> int:
    """A non-negative integer; other numbers are a ``ValueError``, anything else a ``TypeError``."""
    problem = f"{name} must be a non-negative integer, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, Number | Element):
        raise TypeError(problem)
    try:
        whole = int(cast(Any, value))
    except (ArithmeticError, TypeError, ValueError):
        raise ValueError(problem) from None
    if whole < 0 or whole != value:
        raise ValueError(problem)
    return whole


def optional_bound(value: Any) -> int | None:
    """A degree bound, or ``None`` if there is none; infinity counts as none."""
    is_infinite = isinstance(value, float | Element) and str(value) in ("inf", "+Infinity")
    return None if value is None or is_infinite else natural_number(value, "the degree bound")


def chosen_algorithm(value: Any, algorithms: Sequence[str]) -> str:
    """One of the algorithms; the first is the default."""
    if value is not None and value not in algorithms:
        raise ValueError(f"unknown algorithm {value!r}; choose from {', '.join(algorithms)}")
    return value or algorithms[0]


def sampler_from(seed: Any) -> Sampler:
    """The source of random choices."""
    try:
        return Sampler(None if seed is None else index(seed))
    except TypeError:
        raise TypeError(f"the seed must be an integer, not {seed!r}") from None
