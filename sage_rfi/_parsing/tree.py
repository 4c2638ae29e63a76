"""The expression tree that every kind of input is turned into.

Build nodes with the functions below: they fold rational arithmetic and record how large the
expanded numerator and denominator would be.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import log10
from typing import Any, TypeGuard

from sage.rings.rational_field import QQ

from .limits import (
    Size,
    check_degree,
    check_digits,
    check_field_degree,
    check_work,
    size_of_product,
    size_of_sum,
)


class DivisionByZero(ValueError):
    def __init__(self, message: str = "division by zero") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Node:
    size: Size = field(compare=False)
    # Kept factored, so that a denominator shared by many terms is counted once.
    divisors: "Counter[Node]" = field(compare=False)
    # The terms made on the way, long numbers counting for more. Many small steps add up.
    work: float = field(compare=False, default=0.0, kw_only=True)


@dataclass(frozen=True)
class Number(Node):
    value: Any


@dataclass(frozen=True)
class Symbol(Node):
    """A name. ``y(x)`` has the argument ``x``, and its derivative is named ``y'``."""

    name: str
    argument: str | None


@dataclass(frozen=True)
class Sum(Node):
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Product(Node):
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Power(Node):
    base: Node
    exponent: int


@dataclass(frozen=True)
class Root(Node):
    """The principal root of a constant."""

    base: Node
    index: int


_NO_DIVISORS: Counter[Node] = Counter()


def is_rational(node: Node) -> TypeGuard[Number]:
    return isinstance(node, Number) and node.value.parent() is QQ


def _denominator_size(divisors: Counter[Node]) -> Size:
    return size_of_product([base.size**exponent for base, exponent in divisors.items()])


def _work(size: Size, operands: Iterable[Node]) -> float:
    overhead = 10  # a step costs as much as this many terms
    return (
        overhead + size.terms * (1 + size.digits / 100) + sum(operand.work for operand in operands)
    )


def number(value: Any) -> Node:
    """Return the leaf for an element of ``QQ``, a number field, ``AA`` or ``QQbar``."""
    digits = log10(int(value.height())) if value.parent() is QQ else 1.0
    return Number(Size(digits=digits), _NO_DIVISORS, value)


def symbol(name: str, argument: str | None = None) -> Node:
    return Symbol(Size(frozenset([name]), 1), _NO_DIVISORS, name, argument)


def add(terms: Iterable[Node]) -> Node:
    operands = tuple(terms)
    if len(operands) == 1:
        return operands[0]
    if all(map(is_rational, operands)):
        return number(QQ.sum(term.value for term in filter(is_rational, operands)))
    divisors: Counter[Node] = Counter()
    for term in operands:
        for base, exponent in term.divisors.items():
            divisors[base] = max(divisors[base], exponent)
    sizes = [term.size for term in operands]
    if divisors:
        common = _denominator_size(divisors)
        sizes = [
            size_of_product([term.size, common.divided_by(_denominator_size(term.divisors))])
            for term in operands
        ]
    work = _work(size := size_of_sum(sizes), operands)
    if len(divisors) > 1:  # each term is brought to the common denominator
        work += len(divisors) * _work(size, ()) / 10
    return Sum(size, divisors, operands, work=work)


def multiply(factors: Iterable[Node]) -> Node:
    operands = tuple(factors)
    if len(operands) == 1:
        return operands[0]
    size = size_of_product([factor.size for factor in operands])
    if all(map(is_rational, operands)):
        check_digits(size.digits)
        return number(QQ.prod(factor.value for factor in filter(is_rational, operands)))
    divisors: Counter[Node] = Counter()
    for factor in operands:
        if factor.divisors:
            divisors.update(factor.divisors)
    return Product(size, divisors, operands, work=_work(size, operands))


def negate(node: Node) -> Node:
    return multiply([MINUS_ONE, node])


def integer_power(base: Node, exponent: int) -> Node:
    if exponent == 1:
        return base
    times = abs(exponent)
    size = base.size**times
    if is_rational(base):
        check_digits(size.digits)
        if exponent < 0 and not base.value:
            raise DivisionByZero
        if times > 2 and not size.digits:  # 0, 1 and -1 allow exponents too large for Sage
            exponent = 2 + times % 2
        return number(base.value**exponent)
    work = _work(size, [base])
    divisors = Counter({divisor: count * times for divisor, count in base.divisors.items()})
    if exponent < 0:
        size, divisors = _denominator_size(divisors), Counter({base: times})
    return Power(size, divisors, base, exponent, work=work)


def power(base: Node, exponent: Node) -> Node:
    if not is_rational(exponent):
        raise ValueError("an exponent must be an integer, or a fraction if the base is a number")
    index = int(exponent.value.denominator())
    if index > 1:
        if names := sorted(leaf.name for leaf in symbols_of([base])):
            raise ValueError(
                f"a root or fractional power of an expression in {names[0]} is not a polynomial "
                "or rational function"
            )
        check_field_degree(index)
        digits = base.size.digits + _denominator_size(base.divisors).digits
        base = Root(
            Size(digits=max(digits, 1.0) / index), _NO_DIVISORS, base, index, work=base.work + 1
        )
    return integer_power(base, int(exponent.value.numerator()))


def square_root(base: Node) -> Node:
    return power(base, number(QQ((1, 2))))


def complex_number(real: Any, imaginary: Any) -> Node:
    if not imaginary:
        return number(real)
    return add([number(real), multiply([number(imaginary), IMAGINARY_UNIT])])


def unsupported(part: Any) -> ValueError:
    """Return the error for a part of the input that no node can stand for."""
    return ValueError(
        f"cannot use {part}: only polynomial and rational functions with algebraic numbers or "
        "parameters as coefficients are supported"
    )


def initial_condition(part: Any) -> ValueError:
    """Return the error for the value of an unknown function at a point."""
    return ValueError(
        f"{part} is a value at a point: give the differential equation alone, and pass an initial "
        "condition to solve(ics=(x0, y0))"
    )


def within_limits(node: Node) -> Node:
    """Return ``node``, having checked that expanding it would pass no limit."""
    for size in (node.size, _denominator_size(node.divisors)):
        check_degree(size.degree)
        size.check_expansion()
    check_work(node.work)
    return node


def check_cleared_degree(trees: Iterable[Node]) -> None:
    """Check the degree that ``trees`` have once they are put over one denominator."""
    total = add(trees)
    check_degree(max(total.size.degree, _denominator_size(total.divisors).degree))


def leaves(trees: Iterable[Node]) -> Iterator[Node]:
    """Yield the numbers, symbols and roots of ``trees``, and those under the roots."""
    pending = list(trees)
    while pending:
        node = pending.pop()
        if isinstance(node, Sum | Product):
            pending.extend(node.operands)
            continue
        if isinstance(node, Power | Root):
            pending.append(node.base)
        if not isinstance(node, Power):
            yield node


def symbols_of(trees: Iterable[Node]) -> set[Symbol]:
    return {leaf for leaf in leaves(trees) if isinstance(leaf, Symbol)}


MINUS_ONE = number(QQ(-1))
IMAGINARY_UNIT = square_root(MINUS_ONE)
GOLDEN_RATIO = multiply([number(QQ((1, 2))), add([number(QQ(1)), square_root(number(QQ(5)))])])
