"""Turn numbers and Sage's polynomials, fractions and symbolic expressions into trees."""

import numbers
import operator
from decimal import Decimal
from typing import Any

import numpy as np
from sage.rings.complex_double import ComplexDoubleElement
from sage.rings.complex_mpfr import ComplexNumber
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.imaginary_unit import I
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_element import NumberFieldElement
from sage.rings.qqbar import AlgebraicNumber_base
from sage.rings.rational_field import QQ
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealField, RealNumber
from sage.structure.element import InfinityElement, Matrix, RingElement, parent
from sage.symbolic.expression import Expression
from sage.symbolic.function import SymbolicFunction
from sage.symbolic.operators import FDerivativeOperator, add_vararg, mul_vararg
from sage.symbolic.ring import SR

from .._runtime.types import Symbolic
from . import tree
from .decimals import not_finite, read_binary, read_decimal, read_real
from .limits import check_depth, check_operand_count
from .rings import is_polynomial_ring
from .tree import Node, within_limits


def from_sage(value: Any) -> Node:
    """Return the tree of ``value``. Polynomials are expanded already, so no limit is checked."""
    ring = parent(value)
    if ring is QQ or ring is ZZ:
        return tree.number(QQ(value))
    if isinstance(value, Expression):
        return _from_symbolic(SR(value), 0)  # SR drops the arguments of f(x, y) = ...
    if is_polynomial_ring(ring):
        return _from_polynomial(value)
    if isinstance(value, FractionFieldElement):
        divisor = tree.integer_power(from_sage(value.denominator()), -1)
        return tree.multiply([from_sage(value.numerator()), divisor])
    if isinstance(value, NumberFieldElement):
        return tree.number(ring.fraction_field()(value))
    if isinstance(value, AlgebraicNumber_base):
        return tree.number(value)
    if isinstance(value, complex | np.complexfloating):
        return tree.complex_number(_rational(value.real), _rational(value.imag))
    if isinstance(value, ComplexNumber | ComplexDoubleElement):
        return tree.complex_number(*map(_rational, value))
    return tree.number(_rational(value))


def from_scalar_or_sage(value: Any) -> Node:
    """Like ``from_sage``, but the ``I`` of Sage's prompt does not impose its own parent."""
    if parent(value) is I.parent():
        return tree.complex_number(*value.list())
    return from_sage(value)


def _rational(value: Any) -> Any:
    if isinstance(value, RealNumber):
        return read_real(value)
    if isinstance(value, float | RealDoubleElement):
        return read_real(RealField(53)(float(value)))
    if isinstance(value, np.floating) and np.isfinite(value):
        exact = QQ(tuple(map(int, value.as_integer_ratio())))
        return read_real(RealField(np.finfo(value.dtype).nmant + 1)(exact))
    if isinstance(value, numbers.Real) and hasattr(value, "_mpf_") and hasattr(value, "context"):
        return read_binary(value._mpf_, value.context.prec)
    if isinstance(value, InfinityElement):
        raise not_finite(value)
    if isinstance(value, RingElement) and not isinstance(value, Matrix):
        ring = value.parent()
        if ring.characteristic():
            raise ValueError(f"the coefficients must have characteristic zero, unlike {ring}")
        raise ValueError(
            f"coefficients in {ring} are not supported: use rational numbers, decimals, "
            "algebraic numbers or parameters"
        )
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return QQ((int(value.numerator), int(value.denominator)))
    if isinstance(value, Decimal | numbers.Real) and not isinstance(value, bool):
        return read_decimal(str(value))
    raise TypeError(
        "expected a polynomial, rational function, number, symbolic expression or string, "
        f"not {type(value).__name__}"
    )


def _from_polynomial(polynomial: Any) -> Node:
    ring = polynomial.parent()
    symbols = [tree.symbol(name) for name in ring.variable_names()]
    terms = []
    for key, coefficient in polynomial.dict().items():
        exponents = [key] if isinstance(key, numbers.Integral) else key
        powers = zip(symbols, map(int, exponents), strict=True)
        monomial = [tree.integer_power(base, exponent) for base, exponent in powers if exponent]
        terms.append(tree.multiply([from_sage(coefficient), *monomial]))
    # Even the zero polynomial tells which coefficients are meant.
    return tree.add(terms or [from_sage(ring.base_ring().zero())])


def _from_symbolic(expression: Symbolic, depth: int) -> Node:
    check_depth(depth)
    head = expression.operator()
    if head is None:
        return within_limits(_from_symbolic_atom(expression))
    check_operand_count(expression.number_of_operands())
    operands = expression.operands()
    if head in (add_vararg, mul_vararg, operator.pow):
        # Products need no parentheses of their own, so they add no depth.
        nodes = [_from_symbolic(operand, depth + (head is not mul_vararg)) for operand in operands]
        if head is operator.pow:
            return within_limits(tree.power(*nodes))
        return within_limits(tree.add(nodes) if head is add_vararg else tree.multiply(nodes))
    if len(operands) == 1 and operands[0].is_symbol():
        if isinstance(head, SymbolicFunction):
            return tree.symbol(head.name(), str(operands[0]))
        if isinstance(head, FDerivativeOperator):
            primes = "'" * len(head.parameter_set())
            return tree.symbol(head.function().name() + primes, str(operands[0]))
    if isinstance(head, SymbolicFunction | FDerivativeOperator) and not expression.variables():
        raise tree.initial_condition(expression)
    raise tree.unsupported(expression)


def _from_symbolic_atom(atom: Symbolic) -> Node:
    if atom.is_symbol():
        return tree.symbol(str(atom))
    if atom.is_numeric():
        return from_scalar_or_sage(atom.pyobject())
    if atom.is_infinity() or str(atom) == "NaN":
        raise not_finite(atom)
    if str(atom) == "golden_ratio":
        return tree.GOLDEN_RATIO
    raise tree.unsupported(atom)
