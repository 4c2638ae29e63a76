"""Euclid's algorithm in one variable, which Sage lacks or lets swell over some of our fields."""

from .._runtime.types import Univariate
from .swell import tamed


def monic_gcd(first: Univariate, second: Univariate) -> Univariate:
    """The monic greatest common divisor."""
    while second:
        second = tamed(second.monic())
        first, second = second, tamed(first % second)
    return tamed(first.monic())


def inverse_modulo(element: Univariate, modulus: Univariate) -> Univariate:
    """The inverse of a univariate polynomial modulo another that is coprime to it."""
    old, new = (modulus, modulus.parent().zero()), (element % modulus, modulus.parent().one())
    while new[0].degree() > 0:
        scale = ~new[0].leading_coefficient()
        new = tamed(new[0] * scale), tamed(new[1] * scale)
        quotient, remainder = old[0].quo_rem(new[0])
        old, new = new, (remainder, old[1] - quotient * new[1])
    return tamed(new[1] * ~new[0][0])
