"""The elements of a number field, written on the most readable basis that we can find."""

from collections.abc import Iterable, Iterator
from typing import Any

from sage.arith.misc import gcd
from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from .._exact.generators import rational_square_root_part
from .._runtime.types import Ring, Scalar, Symbolic, UserScalar
from .numbers import algebraic
from .quotients import total

_TRIAL_DIVISION = 10**5


def _matrix(elements: list[Scalar]) -> Any:
    return matrix(QQ, [each.list() for each in elements])


def _combination(coordinates: Iterable[Scalar], symbols: list[Symbolic]) -> Symbolic:
    return total(c * symbol for c, symbol in zip(coordinates, symbols) if c)


def _square_roots(field: Ring) -> list[UserScalar]:
    """Generators of the quadratic subfields."""
    if field.degree() % 2 or field.degree() == 2:
        return []
    subfields = pari(field.polynomial().change_variable_name("x")).nfsubfields(2)
    radicands = {ZZ(each[0].poldisc()).squarefree_part(_TRIAL_DIVISION) for each in subfields}
    return [QQbar(each).sqrt() for each in sorted(radicands, key=lambda n: (abs(n), n < 0))]


class RadicalBasis:
    """
    Products of the user's own generators and of square roots, as far as those reach, and then of
    ``generator``, the complex number that the generator of the field stands for.
    """

    def __init__(self, field: Ring, generator: UserScalar, named: list[UserScalar]) -> None:
        self._field, self._generator = field, generator
        self._elements, self._symbols = [field.one()], [SR.one()]
        for element, number in self._candidates(named) if field.degree() > 1 else ():
            self._adjoin(element, number)
            if len(self._elements) == field.degree():
                break
        self._inverse = ~_matrix(self._elements)

    def _adjoin(self, element: Scalar, number: UserScalar) -> None:
        floor, degree = self._elements, 1
        tower = floor
        while _matrix(wider := tower + [each * element**degree for each in floor]).rank() == len(
            wider
        ):
            tower, degree = wider, degree + 1
        if degree == 1:
            return
        if degree == 2 and number.minpoly().number_of_terms() > 2 and len(floor) > 1:
            element, symbol = self._completed_square(element, tower)
        else:
            symbol = algebraic(number)
        self._elements = [each * element**n for n in range(degree) for each in floor]
        self._symbols = [
            (each * symbol**n).expand() for n in range(degree) for each in self._symbols
        ]

    def _completed_square(self, element: Scalar, tower: list[Scalar]) -> tuple[Scalar, Symbolic]:
        """A square root of an element of the floor that gives the same quadratic extension."""
        floor = self._elements
        square = _matrix(tower).solve_left(vector(QQ, (element**2).list()))
        root = element - sum(c * each for c, each in zip(square[len(floor) :], floor)) / 2
        radicand = _matrix(floor).solve_left(vector(QQ, (root**2).list()))
        scale = rational_square_root_part(gcd(radicand.list()))
        symbol = _combination(radicand / scale**2, self._symbols).sqrt()
        root /= scale
        return min((root, -root), key=lambda each: self._distance(each, symbol)), symbol

    def _distance(self, element: Scalar, number: UserScalar) -> Any:
        bits = max(int(part.height().nbits()) for part in element.list())
        numbers = ComplexField(100 + 4 * self._field.degree() * bits)
        return abs(element.polynomial()(numbers(self._generator)) - numbers(number))

    def _candidates(self, named: list[UserScalar]) -> Iterator[tuple[Scalar, UserScalar]]:
        pure = [each for each in named if each.minpoly().number_of_terms() == 2]
        for number in (*pure, *_square_roots(self._field), *named):
            yield self._located(number), number
        yield self._field.gen(), self._generator

    def _located(self, number: UserScalar) -> Scalar:
        """The element that a complex number of the field's image stands for."""
        roots = number.minpoly().roots(self._field, multiplicities=False)
        return min(roots, key=lambda root: self._distance(root, number))

    def __call__(self, value: Scalar) -> Symbolic:
        if len(self._symbols) == 1:
            return SR(QQ(value))
        return _combination(vector(QQ, value.list()) * self._inverse, self._symbols)
