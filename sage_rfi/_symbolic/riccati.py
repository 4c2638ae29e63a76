"""The first integral of a Riccati equation in special functions, and its linear equation."""

from collections.abc import Callable

from sage.functions.airy import airy_ai, airy_bi
from sage.functions.bessel import bessel_I, bessel_J, bessel_K, bessel_Y
from sage.misc.misc_c import prod
from sage.symbolic.function_factory import function
from sage.symbolic.ring import SR

from .._exact.derivation import Derivation
from .._exact.plane import rational_content
from .._liouvillian.closed_forms import swapped
from .._quadratures.fractions import as_integer, as_rational, cleared, lifted, partial
from .._quadratures.models import Solution
from .._quadratures.pieces import Vicinity
from .._quadratures.riccati import Basis, conjugate_poles, riccati_equation, special_basis
from .._quadratures.surds import Surd
from .._runtime.types import FlatFraction, Symbolic
from .functions import hypergeometric_M, hypergeometric_U, series_0F1, series_2F1
from .guard import is_defined
from .quotients import total
from .samples import is_plainly_real
from .substitution import substituted
from .writer import Writer

_FUNCTIONS: dict[str, Callable[..., Symbolic]] = {
    "Ai": airy_ai,
    "Bi": airy_bi,
    "J": bessel_J,
    "Y": bessel_Y,
    "I": bessel_I,
    "K": bessel_K,
    "M": hypergeometric_M,
    "U": hypergeometric_U,
    "0F1": series_0F1,
    "2F1": series_2F1,
    "2F1 at 1": lambda a, b, c, z: series_2F1(a, b, c, 1 - z),
}


class RiccatiForm:
    """A field that is a Riccati equation for y, or for x if ``is_swapped``."""

    def __init__(self, derivation: Derivation, writer: Writer, is_swapped: bool) -> None:
        self._derivation, self._writer, self._is_swapped = derivation, writer, is_swapped
        self._equation = riccati_equation(derivation.swapped if is_swapped else derivation)
        self._x, self.unknown = (writer.y, writer.x) if is_swapped else (writer.x, writer.y)

    @classmethod
    def of(cls, derivation: Derivation, writer: Writer) -> list["RiccatiForm"]:
        """The ways in which the field is a Riccati equation."""
        forms = [cls(derivation, writer, each) for each in (False, True)]
        return [each for each in forms if each._equation is not None]

    def _upright(self, fraction: FlatFraction) -> FlatFraction:
        fraction = lifted(self._writer.plane, fraction)
        return swapped(self._writer.plane, fraction) if self._is_swapped else fraction

    def _fraction(self, fraction: FlatFraction) -> Symbolic:
        return self._writer.quotient(self._upright(fraction))

    def _surd(self, surd: Surd) -> Symbolic:
        roots = {key: self._writer.constant_root(each, 2) for key, each in surd.radicands.items()}
        terms = (self._fraction(c) * prod(map(roots.get, key)) for key, c in surd.terms.items())
        return total(terms)

    def _times_power(self, surd: Surd, t: FlatFraction, exponent: Surd) -> Symbolic:
        """The whole part of the exponent is multiplied in first, so that poles at t = 0 cancel."""
        plain = exponent.plain(0 * t)
        number = None if plain is None else as_rational(plain)
        whole = 0 if number is None else int(number.floor())
        return self._surd(surd * t**whole) * self._fraction(t) ** self._surd(
            exponent - whole * t**0
        )

    def _linear_form(self, basis: Basis, solution: Solution, Y: tuple) -> Symbolic:
        """A multiple of a Y w + w' for Y given as a quotient."""
        (a, *_), t, _ = basis
        name, parameters, scale, power, exponent, _, drift = solution
        one, z, orders = Surd.of(t**0), SR.symbol("_z"), list(map(self._surd, parameters))
        if name in ("Ai", "Bi"):
            size = self._writer.constant_root(scale.plain(0 * t), 3)
        else:
            size = self._surd(scale)
        argument = size * self._times_power(one, t, one * power)
        value = _FUNCTIONS[name](*orders, argument)
        if name in ("J", "Y", "I", "K"):  # this recurrence is shorter than Sage's
            drift += parameters[0] * (power * partial(t) / t)
            slope = (1 if name == "I" else -1) * _FUNCTIONS[name](orders[0] + 1, argument)
        else:
            slope = _FUNCTIONS[name](*orders, z).derivative(z).subs({z: argument})
        inner = size * self._times_power(one * (power * partial(t) / a), t, exponent + power - 1)
        outer = self._times_power(one, t, exponent)
        weight = Y[0] * outer + Y[1] * self._times_power(drift / a, t, exponent)
        return weight * value + Y[1] * inner * slope

    def _quotient(self, first: Symbolic, second: Symbolic, real: bool) -> Symbolic:
        """One that is finite at the point. The real one vanishes there, and has a real pole."""
        F, point = first / second, self._writer.point
        if not point:
            return F
        if not is_defined(F, point):
            first, second, F = second, first, second / first
        if not (real and self._writer.is_real):
            return F
        if all(is_plainly_real(each, point) for each in (F, F.derivative(self.unknown))):
            return F
        slopes = (substituted(each.derivative(self.unknown), point) for each in (first, second))
        (p, q), (r, s) = (substituted(each, point) for each in (first, second)), slopes
        return (q * first - p * second) / (s * first - r * second)

    def _with_poles_adjoined(self) -> "RiccatiForm | None":
        """The same over a field that holds a conjugate pair of poles, if a number does that."""
        assert self._equation is not None
        if (discriminant := conjugate_poles(self._equation)) is None:
            return None
        number, pairs = self._writer.factored(discriminant)
        if any(order % 2 for _, order in pairs):
            return None
        writer, embed = self._writer.with_square_root(number)
        derivation = Derivation(embed(self._derivation.A), embed(self._derivation.B))
        return RiccatiForm(derivation, writer, self._is_swapped)

    def first_integral(self, real: bool = True) -> Symbolic | None:
        """
        The quotient of two expressions that are linear in the unknown, if we find them. With
        ``real``, it is real near the writer's point, even if that makes it longer.
        """
        assert self._equation is not None
        sign, value = self._writer.vicinity
        near = Vicinity(lambda f: sign(self._upright(f)), lambda f: value(self._upright(f)))
        if (basis := special_basis(self._equation, near)) is None:
            wider = self._with_poles_adjoined()
            return None if wider is None else wider.first_integral(real)
        section, solutions = basis.equation.section, basis.solutions
        Y = (self.unknown, SR.one())
        if section is not None:
            top, bottom = map(self._fraction, (section.numerator(), section.denominator()))
            Y = (bottom, bottom * self.unknown - top)
        if _terminates(solutions[1]):  # an algebraic solution must belong to a finite constant
            solutions = solutions[::-1]
        first, second = (self._linear_form(basis, each, Y) for each in solutions)
        return self._quotient(first, second, real)

    def linear_equation(self, name: str) -> tuple[Symbolic, Symbolic]:
        """The substitution for the unknown, and the ordinary linear equation that it gives."""
        assert self._equation is not None
        (a, _, c, _), x, w = self._equation, self._x, function(name)(self._x)
        parts = cleared([a**0, -self._equation.damping, a * c])
        scale = ~parts[0].lc()
        scale /= rational_content(each * scale for each in parts)
        second, first, zeroth = (self._fraction(each * scale) for each in parts)
        substitution = self.unknown == -w.diff(x) / w * self._writer.fraction(self._upright(~a))
        return substitution, second * w.diff(x, 2) + first * w.diff(x) + zeroth * w == 0


def _terminates(solution: Solution) -> bool:
    """Whether the function is a polynomial times an elementary factor."""
    if not solution.parameters:
        return False
    name, (*top, last), one = solution.function, solution.parameters, solution.power**0
    if name in ("M", "2F1"):
        orders = [each for a in top for each in (a, last - a)]
    elif name == "U":
        orders = [top[0], top[0] - last + one]
    else:
        orders = [-last + one / 2] if name == "K" else []
    plain = (each.plain(0 * one) for each in orders)
    numbers = (as_integer(each) for each in plain if each is not None)
    return any(each is not None and each <= 0 for each in numbers)
