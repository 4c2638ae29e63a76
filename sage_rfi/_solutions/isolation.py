"""Solving F(x, y) = constant for y, by undoing a logarithm, an arctangent or a power."""

from collections.abc import Iterator
from typing import NamedTuple

from sage.arith.misc import gcd
from sage.functions.hyperbolic import tanh
from sage.functions.log import exp, log
from sage.functions.trig import tan
from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from .._symbolic.quotients import (
    Coefficients,
    as_quotient,
    combination,
    factors,
    shortest,
    split_product,
    summands,
)
from .._symbolic.samples import Point, plain_sign, vanishes
from .._symbolic.substitution import substituted
from .radicals import branches, roots

CONSTANT = SR.symbol("_C")
_MAX_DEGREE = 60  # in y, of what is multiplied out

Term = tuple[Symbolic, Symbolic]  # a coefficient, and a part in which every factor has the symbol


class Level(NamedTuple):
    """
    The equations ``function = value``, with the function rational in y and the values free of y.
    If the curves that these leave out are known, they are ``poles``.
    """

    function: Symbolic
    values: list[Symbolic]
    poles: list[Symbolic] | None = None


class Explicit(NamedTuple):
    """Solutions y(x); polynomials in y for the constants that they miss; and ``Level.poles``."""

    solutions: list[Symbolic]
    lost: list[Coefficients]
    poles: list[Symbolic] | None


def _terms(expression: Symbolic, symbol: Symbolic) -> list[Term]:
    result = []
    for term in summands(expression):
        pairs = list(factors(term))
        moving = [(base, e) for base, e in pairs if (base**e).has(symbol)]
        scale = prod((base**e for base, e in pairs if not (base**e).has(symbol)), SR.one())
        core = prod((base**e for base, e in moving), SR.one())
        inner = _terms(core, symbol) if len(summands(core)) > 1 else []
        if any(str(each.operator()) in ("log", "arctan") for _, each in inner):
            result += [(scale * c, each) for c, each in inner]
        else:
            result.append((scale, core))
    return result


def _integer_multiples(numbers: list[Symbolic]) -> tuple[Symbolic, list[int]] | None:
    """A unit and coprime integers whose products are the numbers."""
    ratios = [(each / numbers[0]).expand() for each in numbers]
    ratios = [each if each.is_numeric() else each.normalize() for each in ratios]
    if not all(each.is_numeric() and each.pyobject() in QQ for each in ratios):
        return None
    unit = gcd([QQ(each.pyobject()) for each in ratios])
    multiples = [int(QQ(each.pyobject()) / unit) for each in ratios]
    return (numbers[0] * unit, multiples) if max(map(abs, multiples)) <= _MAX_DEGREE else None


def _logarithm(product: Symbolic) -> list[Term]:
    """The terms of the logarithm, as pairs (c, log(f)) or (c, anything else)."""
    return [
        (e, base.operands()[0] if str(base.operator()) == "exp" else log(base, hold=True))
        for base, e in factors(product)
    ]


def _is_log(expression: Symbolic) -> bool:
    return str(expression.operator()) == "log"


class Isolation:
    """The solutions y(x) on the levels of a first integral, or on the one through a point."""

    def __init__(self, x: Symbolic, y: Symbolic, point: Point | None) -> None:
        self._x, self._y, self._point = x, y, point
        self._place = point and {x: point[x]}

    def _at(self, expression: Symbolic) -> Symbolic:
        return substituted(expression, self._point or {})

    def _exponential(self, terms: list[Term]) -> Symbolic:
        """exp of the sum, up to a constant; with a point, it is 1 there."""
        result, exponent = SR.one(), SR.zero()
        for c, core in terms:
            if not core.has(self._x):
                continue
            if _is_log(core) and not c.has(self._x):
                (base,) = core.operands()
                if self._point:
                    start = self._at(base)
                    sign = 0 if start.variables() else plain_sign(start)
                    result *= (
                        (sign * base) ** c / (sign * start) ** c if sign else (base / start) ** c
                    )
                else:
                    result *= base**c
            else:
                exponent += c * core - (self._at(c * core) if self._point else 0)
        return result * exp(shortest(exponent, exponent.expand()))

    def _varying(self, product: Symbolic) -> Symbolic:
        return prod(f**e for f, e in factors(product) if f.has(self._x) or f.has(self._y))

    def _degree(self, base: Symbolic) -> int:
        quotient = as_quotient(base, self._y)
        return 0 if quotient is None else len(quotient[0]) - len(quotient[1])

    def _from_logarithms(self, moving: list[Term], rest: list[Term]) -> Level | None:
        if (found := _integer_multiples([c for c, _ in moving])) is None:
            return None
        (unit, multiples), bases = found, [self._varying(e.operands()[0]) for _, e in moving]
        degree = sum(n * self._degree(base) for n, base in zip(multiples, bases))
        simplest = min(range(len(bases)), key=lambda n: (len(str(bases[n])), str(bases[n])))
        if not degree and all(as_quotient(base, self._x) for base in bases):
            degree = -multiples[simplest]  # as by hand, where y = 0 is left out
        sign = 1 if (degree or plain_sign(unit) or 1) > 0 else -1
        function = prod(base ** (sign * n) for n, base in zip(multiples, bases))
        growth = self._exponential([(-sign * c / unit, core) for c, core in rest])
        poles = [base for n, base in zip(multiples, bases) if sign * n < 0]
        start = self._at(function) if self._point else CONSTANT
        return self._hyperbolic(function, start, growth) or Level(function, [start * growth], poles)

    def _hyperbolic(self, function: Symbolic, start: Symbolic, growth: Symbolic) -> Level | None:
        """A hyperbolic tangent, for a solution that starts midway between y = -r and y = r."""
        quotient = as_quotient(function, self._y)
        if not self._point or quotient is None or str(growth.operator()) != "exp":
            return None
        if [len(each) for each in quotient] != [2, 2] or not self._point[self._y].is_trivial_zero():
            return None
        (a, b), (c, d) = quotient
        if combination((d, [a]), (b, [c])) or (a / b).has(self._x):
            return None
        half = growth.operands()[0] / 2
        value = -tanh(-half) if str(half).startswith("-") else tanh(half)
        return Level(self._y, [a / b * value])

    def _from_power(self, term: Term, level: Symbolic) -> Level | None:
        scale, core = term
        pairs = list(factors(core))
        if (found := _integer_multiples([e for _, e in pairs])) is None or found[0].has(self._y):
            return None
        unit, multiples = found
        function = prod(base**n for (base, _), n in zip(pairs, multiples))
        power = shortest(level / scale, (level / scale).expand())
        if str(unit).startswith("-"):
            unit, function = -unit, 1 / function
        if self._degree(function) < 0 and not (unit - 1).is_trivial_zero():
            function, power = 1 / function, 1 / power
        if unit.is_numeric() and unit.pyobject() in QQ:
            number = QQ(unit.pyobject())
            start = self._at(function) if self._point else None
            index = int(number.numerator())
            return Level(function, branches(power ** number.denominator(), index, start))
        if self._point:
            return Level(function, [self._at(function) * (power / self._at(power)) ** ~unit])
        return Level(function, [power**~unit])

    def _from_product(self, F: Symbolic) -> Level | None:
        pairs = list(factors(F))
        if self._point and any(vanishes(base, self._point) for base, _ in pairs):
            return Level(F, [self._at(F)])
        terms = _logarithm(F)
        moving = [term for term in terms if term[1].has(self._y)]
        return self._from_logarithms(moving, [term for term in terms if not term[1].has(self._y)])

    def _level(self, F: Symbolic) -> Level | None:
        x, y, terms = self._x, self._y, _terms(F, self._y)
        if len(terms) == 1 and all(as_quotient(base, y) for base, _ in factors(F)):
            return self._from_product(F)
        moving = [term for term in terms if term[1].has(y)]
        rest = _terms(SR(sum(c for c, core in terms if not core.has(y))), x)
        fixed = SR(sum(c * core for c, core in rest))
        heads = {str(core.operator()) for _, core in moving}
        if heads == {"log"} and not any(c.has(x) for c, _ in moving):
            return self._from_logarithms(moving, rest)
        if heads == {"arctan"} and len(moving) == 1:
            scale, core = moving[0]
            start = self._at(core + fixed / scale) if self._point else CONSTANT
            angle = (start - fixed / scale).expand()
            return None if scale.has(x) else Level(core.operands()[0], [tan(angle)])
        level = (self._at(F) if self._point else CONSTANT) - fixed
        if len(moving) == 1:
            return self._from_power(moving[0], level)
        return Level(F - fixed, [level])

    def roots(self, parts: Coefficients) -> list[Symbolic] | None:
        """Those of a polynomial in y; with a point, the one through it."""
        return roots(parts, self._place, self._point and self._point[self._y])

    def _lost(self, parts: Coefficients) -> Coefficients:
        """The polynomial for the constant at which its degree drops, if there is such a one."""
        slope = parts[-1].derivative(CONSTANT)
        if len(parts) < 3 or slope.is_trivial_zero() or slope.has(CONSTANT):
            return []
        constant = -parts[-1].subs({CONSTANT: 0}).expand() / slope.expand()
        if constant.has(self._x):
            if not vanishes(constant.derivative(self._x)):
                return []
            constant = constant.normalize()
        return combination((1, [each.subs({CONSTANT: constant}) for each in parts[:-1]]))

    def _candidates(
        self, quotient: tuple[Coefficients, Coefficients], value: Symbolic
    ) -> Iterator[tuple[list[Symbolic] | None, Coefficients]]:
        """The roots of quotient = value with their polynomial, in a few ways of writing them."""
        splits = [split_product(value)]
        kept = [f**e for f, e in factors(value) if len(summands(f)) > 1 or f.has(CONSTANT)]
        if kept:
            splits.append((prod(kept), prod(kept) / value))
        for top, bottom in splits:
            parts = combination((bottom, quotient[0]), (-top, quotient[1]))
            yield self.roots(parts), parts
        if [len(each) for each in quotient] == [1, 2] and not value.is_trivial_zero():
            (top,), (low, high) = quotient
            yield [top / (high * value) - low / high], parts

    def solve(self, F: Symbolic) -> Explicit | None:
        """The solutions, if square and pure roots give them."""
        level = self._level(F)
        quotient = level and as_quotient(level.function, self._y)
        if not level or not quotient:
            return None
        solutions, lost = [], []
        for value in level.values:
            candidates = list(self._candidates(quotient, value))
            if not (found := [each for each, _ in candidates if each]):
                return None
            solutions += min(found, key=lambda each: len(str(each)))
            lost += [each] if len(each := self._lost(candidates[0][1])) > 1 else []
        mirrored = [each.subs({CONSTANT: -CONSTANT}) for each in solutions]
        solutions = min(solutions, mirrored, key=lambda each: len(str(each).replace(" ", "")))
        return Explicit(solutions, lost, level.poles)
