"""
Rational functions over number fields that survive the way back from a pool of processes.

A pool unpickles in a thread of its own, where rebuilding a number field would crash PARI. So our
fractions travel as bytes and arrive as a stand-in. Other pickles of them are Sage's own.
"""

import operator
from collections.abc import Callable
from functools import cached_property
from multiprocessing.reduction import ForkingPickler
from typing import Any

from sage.misc.persist import dumps, loads
from sage.rings.fraction_field_element import FractionFieldElement

from .isolation import in_main_thread, isolated
from .types import UserFraction


class PortableFraction(FractionFieldElement):
    """An ordinary element of a field of fractions, but for its reducer below."""


class _StandIn:
    """Opens the fraction at its first use, and passes everything on to it."""

    def __init__(self, sealed: bytes) -> None:
        self._sealed = sealed

    @cached_property
    def _value(self) -> UserFraction:
        with isolated():
            plain = loads(self._sealed, compress=False)
        return PortableFraction(
            plain.parent(), plain.numerator(), plain.denominator(), False, False
        )

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return PortableFraction if in_main_thread() else _StandIn

    def __getattr__(self, name: str) -> Any:
        return getattr(self._value, name)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple(self._value.__reduce__())


def _forward(operation: Callable[..., Any]) -> Callable[..., Any]:
    def method(*operands: Any, **options: Any) -> Any:
        values = (each._value if type(each) is _StandIn else each for each in operands)
        return operation(*values, **options)

    return method


def _reflected(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda right, left: operation(left, right)


for _name in ("add", "sub", "mul", "truediv", "pow"):
    setattr(_StandIn, f"__{_name}__", _forward(getattr(operator, _name)))
    setattr(_StandIn, f"__r{_name}__", _forward(_reflected(getattr(operator, _name))))
for _name in ("eq", "ne", "neg", "invert", "repr", "hash", "bool", "call"):
    setattr(_StandIn, f"__{_name}__", _forward(getattr(FractionFieldElement, f"__{_name}__")))


def _receive(sealed: bytes) -> UserFraction:
    return _StandIn(sealed)._value if in_main_thread() else _StandIn(sealed)


ForkingPickler.register(PortableFraction, lambda each: (_receive, (dumps(each, compress=False),)))
ForkingPickler.register(_StandIn, lambda each: (_receive, (each._sealed,)))
