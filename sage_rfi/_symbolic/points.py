"""Reading a point whose coordinates may be symbolic."""

from typing import Any

from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Element, parent
from sage.symbolic.expression import Expression
from sage.symbolic.ring import SR

from .._bridge.frame import Frame, enter
from .._parsing import read_scalar
from .._runtime.types import Symbolic
from .numbers import algebraic
from .samples import sample, value_of
from .writer import Writer


def _exact(value: Symbolic) -> Symbolic:
    """With decimals read as they were typed, and algebraic numbers written out."""
    if value.is_infinity():
        return value
    if value.is_numeric():
        number = value.pyobject()
        if parent(number) in (AA, QQbar):
            return algebraic(QQbar(number))
        if isinstance(number, int) or (isinstance(number, Element) and parent(number).is_exact()):
            return value
        real, imaginary = (read_scalar(e.pyobject(), QQ) for e in (value.real(), value.imag()))
        return real + SR(-1).sqrt() * imaginary
    if value.operator() is None or value.operator() is tuple:
        return value
    return value.operator()(*map(_exact, value.operands()))


def _coordinate(value: Any, frame: Frame) -> Symbolic:
    if not isinstance(value, Expression):
        try:  # what fails here may still be a symbolic constant, such as "pi" or "y0"
            constant = frame.ring(read_scalar(value, frame.field))
        except (TypeError, ValueError):
            if isinstance(value, float):
                raise
        else:
            own, (terms,) = enter(frame.variables, [constant])
            return Writer(own).fraction(own.plane.fraction(terms))
    try:
        result = SR(value)
    except (TypeError, ValueError, SyntaxError, NotImplementedError):
        raise ValueError(f"cannot read {value!r} as a coordinate of a point") from None
    if result.is_relational():
        raise ValueError(f"a coordinate of a point must be a value, not the equation {result}")
    return _exact(result)


def read_point(point: Any, frame: Frame, name: str) -> tuple[Symbolic, Symbolic]:
    """Two exact, finite coordinates that do not involve the variables."""
    x, y = map(str, frame.variables)
    if isinstance(point, (str, dict, set)) or not hasattr(point, "__len__") or len(point) != 2:
        raise ValueError(f"{name} must be a pair of values for {x} and {y}, not {point!r}")
    first, second = (_coordinate(each, frame) for each in point)
    for each in (first, second):
        for symbol in map(str, each.variables()):
            if symbol in (x, y) or symbol.startswith("_"):
                raise ValueError(f"{name} must not involve {symbol}; use a symbol such as {y}0")
        try:
            is_finite = value_of(each, sample([each], 0)) is not None
        except TypeError:
            is_finite = False
        if not is_finite:
            raise ValueError(f"{name} must be finite values, and {each} is not one")
    return first, second
