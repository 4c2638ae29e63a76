"""The pieces of a closed form in named functions, each tied to the branch of the factor R."""

from collections.abc import Iterator
from math import inf

from sage.functions.error import erf, erfi
from sage.functions.exp_integral import Ei
from sage.functions.gamma import gamma_inc_lower
from sage.functions.hyperbolic import arcsinh
from sage.functions.log import exp, log
from sage.functions.trig import arcsin
from sage.misc.misc_c import prod
from sage.rings.rational_field import QQ
from sage.symbolic.constants import pi
from sage.symbolic.ring import SR

from .._liouvillian.closed_forms import Primitive
from .._quadratures.fractions import (
    as_integer,
    as_rational,
    coefficients,
    composed,
    constant,
    degree_of,
    divisor,
    lifted,
    partial,
)
from .._quadratures.kernels import center_of
from .._quadratures.pieces import BETA, EXPONENTIAL_SUM, GAMMA, ClosedForm, Radical, Special
from .._runtime.types import Flat, FlatFraction, Symbolic
from .functions import elliptic_e, elliptic_f, elliptic_pi, hypergeometric_M, series_2F1
from .logarithms import arctangent, exponential, logarithm_terms
from .numbers import root_of
from .quotients import split_product, total
from .root_sum import ROOT, root_sum
from .samples import at, sample, value_of
from .writer import Writer

Power = tuple[FlatFraction, FlatFraction]  # a base and a constant exponent
_HALF = QQ((1, 2))


class SpecialTerms:
    """
    Roots are distributed over oriented curves, here and in R alike. So they cancel wherever the
    exponents do, and what is left is right on every branch.
    """

    def __init__(self, writer: Writer, log_R: Primitive, closed: ClosedForm) -> None:
        self._writer, self._closed, plane = writer, closed, writer.plane
        self._sign = writer.vicinity.sign
        simple = [each for each in log_R.logarithms if each.argument.extension.degree == 1]
        conjugate = [each for each in log_R.logarithms if each.argument.extension.degree > 1]
        self._powers = {writer.oriented(e.norm): constant(plane, e.coefficient) for e in simple}
        self._other_factors = exponential(writer, Primitive(lifted(plane, 0), conjugate))
        for curve, exponent in self._powers.items() if writer.point else ():
            base = writer.polynomial(curve)  # its sign may depend on the parameters
            if (
                as_integer(exponent) is None
                and not (writer.positive(base) - base).is_trivial_zero()
            ):
                self._other_factors /= base.subs(writer.point) ** writer.fraction(exponent)
        decaying = [e for e in closed.pieces if isinstance(e, Special) and e.decays]
        self._exponent = -decaying[0].argument if decaying else log_R.rational
        self._exponential = exp(writer.quotient(self._exponent, constant=bool(decaying)))

    def _product(self, powers: list[Power], start: dict[Flat, FlatFraction]) -> Symbolic:
        writer, exponents, result = self._writer, dict(start), SR.one()
        for base, exponent in powers:
            exponent = lifted(writer.plane, exponent)
            unit, orders = writer.split(base)
            if (number := as_rational(exponent)) is None:
                result *= writer.fraction(unit) ** writer.fraction(exponent)
            else:
                root = writer.constant_root(unit, int(number.denominator()))
                result *= root ** number.numerator()
            for curve, order in orders.items():
                exponents[curve] = exponents.get(curve, 0) + order * exponent
        return result * prod(
            writer.polynomial(p) ** writer.fraction(e) for p, e in exponents.items()
        )

    def _root(self, fraction: FlatFraction, index: int = 2) -> Symbolic:
        return self._product([(fraction, QQ((1, index)))], {})

    def _times_R(self, *powers: Power, decay: FlatFraction = None) -> Symbolic:
        """R times some powers; with ``decay``, times its exponential too."""
        growth = self._exponential
        if decay is not None:
            growth = exp(self._writer.fraction(self._exponent + decay))
        return growth * self._other_factors * self._product(list(powers), self._powers)

    def _is_curve(self, fraction: FlatFraction) -> bool:
        """Whether it is a positive number times one curve, so that its roots are principal."""
        unit, orders = self._writer.split(fraction)
        is_number = unit.numerator().is_constant() and unit.denominator().is_constant()
        is_positive = is_number and self._writer.is_real and self._sign(unit) > 0
        return is_positive and list(orders.values()) == [1]

    def _is_principal(self, fraction: FlatFraction) -> bool:
        """Whether the distributed root is the principal one, everywhere or around the point."""
        writer = self._writer
        if self._is_curve(fraction):
            return True
        if writer.plane.parameters or not writer.point or not writer.is_real:
            return False
        is_number = not any(each.variables() for each in writer.point.values())
        return is_number and 0 < (writer.vicinity.value(fraction) or 0) < inf

    def _gamma(self, piece: Special) -> Symbolic:
        _, v, (s,), weight = piece
        argument, order = self._writer.quotient(v), self._writer.fraction(s)
        if not s:
            return self._times_R((weight * v, 1), decay=v) * Ei(-argument)
        if 2 * s == 1:
            sign = self._sign(v)
            scale = sign * SR(pi).sqrt() * self._times_R((weight, 1), (sign * v, _HALF), decay=v)
            return scale * (erf if sign > 0 else erfi)(self._root(sign * v))
        if self._is_curve(v):
            return self._times_R((weight, 1), (v, 1 - s), decay=v) * gamma_inc_lower(
                order, argument
            )
        # This is the lower incomplete gamma function over v^s, which has no branches.
        scale = self._times_R((weight * v / s, 1), decay=v)
        return scale * hypergeometric_M(order, order + 1, -argument)

    def _exponential_sum(self, piece: Special) -> Symbolic:
        _, v, (f,), weight = piece
        writer, bottom = self._writer, lifted(self._writer.plane, f.denominator())
        residue, minimal = (
            writer.fraction(each).subs({writer.x: ROOT})
            for each in (f.numerator() / partial(bottom), bottom)
        )
        terms = root_sum(residue * exp(-ROOT) * Ei(ROOT - writer.quotient(v)), minimal.expand())
        return self._times_R((weight / composed(f, v), 1), decay=v) * terms

    def _arcsine(self, v: FlatFraction, weight: FlatFraction) -> Symbolic:
        """The beta integral with a = b = 1/2."""
        writer, sign = self._writer, self._sign(v)
        other = self._sign(1 - v) * (1 - v) if sign > 0 else 1 - v
        scale = 2 * sign * self._times_R((weight, 1), (sign * v, _HALF), (other, _HALF))
        z, w = self._root(sign * v), self._root(other)
        if sign < 0 and self._is_principal(other):
            return scale * arcsinh(z)
        if sign < 0 or other != 1 - v:
            return scale * log(writer.positive(z + w))
        if self._is_principal(other):
            return scale * arcsin(z)
        return scale * arctangent(writer, *split_product(z / w))

    def _arctangent(self, v: FlatFraction, weight: FlatFraction) -> Symbolic:
        """The beta integral with a = 1/2 and b = 0."""
        writer, sign = self._writer, self._sign(v)
        scale = self._times_R((weight * (1 - v), 1), (sign * v, _HALF))
        top, bottom = split_product(self._root(sign * v))
        if sign < 0:
            orders = divisor(v).values()
            if all(n % 2 for n in orders if n > 0) and not all(n % 2 for n in orders):
                top, bottom = -bottom, top  # it jumps only on the branch curves, then
            return -2 * scale * arctangent(writer, top, bottom)
        plus, minus = (log(writer.positive(bottom + each)) for each in (top, -top))
        return scale * plus - scale * minus

    def _beta(self, piece: Special) -> Symbolic:
        _, v, (a, b), weight = piece
        if 2 * a == 1 and as_integer(2 * b) is not None:
            return self._arcsine(v, weight) if b else self._arctangent(v, weight)
        writer = self._writer
        first, second, argument = writer.fraction(a), writer.fraction(b), writer.quotient(v)
        if self._is_curve(1 - v):
            scale = self._times_R((weight * v / a, 1), (1 - v, 1 - b))
            return scale * series_2F1(first, 1 - second, first + 1, argument)
        scale = self._times_R((weight * v * (1 - v) / a, 1))
        return scale * series_2F1(1, first + second, first + 1, argument)

    def _roots(
        self, cubic: FlatFraction, argument: FlatFraction
    ) -> list[tuple[Symbolic, FlatFraction]]:
        """
        Each also as a quotient, if it lies in K. The first is a real neighbour of the argument v
        at the point, or else of 0: one that v only touches, since the integral continues through
        no other, and otherwise the nearest. The second lies beyond v if possible.
        """
        writer, found, v = self._writer, [], self._writer.quotient(argument)
        for place, _ in writer.plane.factor(cubic.numerator()):
            parts = [writer.polynomial(each) for each in coefficients(place)]
            if len(parts) == 2:
                found.append((writer.fraction(center_of(place)), center_of(place)))
            elif len(parts) == 3:
                root = (parts[1] ** 2 - 4 * parts[0] * parts[2]).expand().sqrt()
                found += [((each - parts[1]) / (2 * parts[2]), None) for each in (-root, root)]
            else:
                found += [(root_of(n, *parts), None) for n in range(3)]
        point = writer.point or {}
        values = at(point, sample([v, *(root for root, _ in found), *point.values()], 0))
        target = (value_of(v, values) or 0) if point else 0

        offsets = [value_of(root, values) - target for root, _ in found]

        def rank(n: int) -> tuple[bool, bool, float]:
            exact, offset = found[n][1], offsets[n]
            is_touched = exact is not None and max(divisor(argument - exact).values()) > 1
            is_hidden = any(not e.imag and offset and 0 < (e / offset).real < 1 for e in offsets)
            return bool(offset.imag), not is_touched or (is_hidden and bool(point)), abs(offset)

        first, *others = (found[n] for n in sorted(range(3), key=rank))
        origin = value_of(first[0], values)
        side = -1 if (target - origin).real < 0 else 1
        return [
            first,
            *sorted(others, key=lambda e: side * (value_of(e[0], values) - origin).real < 0),
        ]

    def _elliptic(self, piece: Special) -> Symbolic:
        """With sin(angle)^2 = (v - first)/(second - first), for the roots of the cubic."""
        _, argument, (cubic, f), weight = piece
        writer, v = self._writer, self._writer.quotient(argument)
        (first, second, third), exact = zip(*self._roots(cubic, argument))
        merged, scale = [(weight / composed(f, argument), 1)], 2 * (second - first)
        if any(each is None for each in exact):
            sine = ((v - first) / (second - first)).sqrt()
            scale *= sine * prod(((each - v) / (each - first)).sqrt() for each in (second, third))
            m = (second - first) / (third - first)
        else:
            square = (argument - exact[0]) / (exact[1] - exact[0])
            sine, m = (
                self._root(square),
                writer.fraction((exact[1] - exact[0]) / (exact[2] - exact[0])),
            )
            merged.append((square, _HALF))
            for radicand in ((each - argument) / (each - exact[0]) for each in exact[1:]):
                if self._is_principal(radicand):
                    merged.append((radicand, _HALF))
                else:
                    scale *= writer.quotient(radicand).sqrt()
        scale, angle = scale * self._times_R(*merged), arcsin(sine)
        if degree_of(f) == 0:
            return scale * elliptic_f(angle, m)
        if f == writer.plane.x:
            return scale * third * elliptic_f(angle, m) - scale * (third - first) * elliptic_e(
                angle, m
            )
        pole = writer.fraction(writer.plane.x - ~f)
        return scale / (first - pole) * elliptic_pi((second - first) / (pole - first), angle, m)

    def _radical(self, piece: Radical) -> Iterator[Symbolic]:
        writer, index = self._writer, piece.index_of_root
        scale = self._times_R((piece.weight, 1), (piece.radicand, -QQ((piece.power, index))))
        z = self._root(piece.radicand, index)
        a, b, c, d = map(writer.fraction, piece.moebius)
        change = {(writer.x, writer.y)[piece.axis]: (a + b * z) / (c + d * z)}
        return (scale * each for each in logarithm_terms(writer, piece.logarithms, change))

    def expression(self) -> Symbolic:
        """The closed form."""
        rational = self._closed.rational
        terms = [self._times_R((rational, 1))] if rational else []
        writers = {GAMMA: self._gamma, EXPONENTIAL_SUM: self._exponential_sum, BETA: self._beta}
        for piece in self._closed.pieces:
            if isinstance(piece, Radical):
                terms += self._radical(piece)
            else:
                terms.append(writers.get(piece.kind, self._elliptic)(piece))
        return total(terms)

    def factor_times(self, fraction: FlatFraction) -> Symbolic:
        """R times a non-zero quotient."""
        return self._times_R((fraction, 1))
