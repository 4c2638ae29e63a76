"""Quotients of flat polynomials, with some square roots of constants adjoined formally."""

from collections.abc import Callable
from typing import Any

from sage.misc.misc_c import prod

from .._exact.plane import factors_of
from .._runtime.types import FlatFraction
from .fractions import partial


def exact_square_root(value: FlatFraction) -> FlatFraction | None:
    """A square root of a constant quotient in K, if there is one."""
    if not value:
        return value
    square = value.numerator() * value.denominator()
    pairs = [(base * ~base.lc(), order) for base, order in factors_of(square)]
    if any(order % 2 for _, order in pairs) or not square.lc().is_square():
        return None
    root = prod((base ** (order // 2) for base, order in pairs), value.parent().one())
    sign = 1 if next(filter(None, value.denominator().lc().list())) > 0 else -1
    return sign * root * square.lc().sqrt() / value.denominator()


class Surd:
    """A sum of quotients times products of roots. A root is named by its radicand's print."""

    def __init__(self, terms: dict[frozenset[str], FlatFraction], radicands: dict) -> None:
        self.terms = {key: value for key, value in terms.items() if value}
        self.radicands: dict[str, FlatFraction] = radicands

    @classmethod
    def of(cls, value: Any) -> "Surd":
        """A quotient, a rational number or a surd, as a surd."""
        return value if isinstance(value, Surd) else cls({frozenset(): value}, {})

    @classmethod
    def root(cls, value: FlatFraction) -> "Surd":
        """A square root of a constant."""
        if (exact := exact_square_root(value)) is not None:
            return cls.of(exact)
        return cls({frozenset([str(value)]): value.parent().one()}, {str(value): value})

    def plain(self, zero: FlatFraction) -> FlatFraction | None:
        """The surd as a quotient, if it holds no root."""
        return None if any(self.terms) else sum(self.terms.values(), zero)

    def _mapped(self, function: Callable[[FlatFraction], FlatFraction]) -> "Surd":
        return Surd({key: function(value) for key, value in self.terms.items()}, self.radicands)

    def derivative(self) -> "Surd":
        """That in x."""
        return self._mapped(partial)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: Any) -> "Surd":
        other, terms = Surd.of(other), dict(self.terms)
        for key, value in other.terms.items():
            terms[key] = terms.get(key, 0) + value
        return Surd(terms, self.radicands | other.radicands)

    def __neg__(self) -> "Surd":
        return self._mapped(lambda value: -value)

    def __sub__(self, other: Any) -> "Surd":
        return self + -other

    def __mul__(self, other: Any) -> "Surd":
        other = Surd.of(other)
        result = Surd({}, self.radicands | other.radicands)
        for first, a in self.terms.items():
            for second, b in other.terms.items():
                square = prod(result.radicands[name] for name in first & second)
                result += Surd({first ^ second: a * b * square}, {})
        return result

    def __truediv__(self, divisor: FlatFraction) -> "Surd":
        return self._mapped(lambda value: value / divisor)
