"""Limits on the input, and the estimates that enforce them before anything is expanded."""

import re
from collections.abc import Sequence
from math import comb, log10, prod
from typing import Any, NamedTuple

MAX_DEGREE = 1000
MAX_TERMS = 50_000
MAX_DIGITS = 10_000
MAX_DEPTH = 100
MAX_FIELD_DEGREE = 32
MAX_ROOTS = 100
MAX_CHARACTERS = 1_000_000
MAX_TOKENS = 100_000
MAX_NAME_LENGTH = 100
MAX_SYMBOLS = 200
MAX_WORK = 1_000_000
# Singular's exponents end at 2^15 or 2^16, and the algorithms multiply coefficients together.
MAX_PARAMETER_DEGREE = 10_000
MAX_DEGREE_BESIDE_PARAMETERS = 30_000

# Far past every limit, so that cutting estimates off here changes no verdict and keeps them cheap.
_HUGE = 10**9


def _check(what: str, amount: Any, limit: int) -> None:
    if amount > limit:
        raise ValueError(f"{what} exceeds the limit of {limit}")


def check_degree(degree: int) -> None:
    _check("the total degree", degree, MAX_DEGREE)


def check_digits(digits: Any) -> None:
    _check("the number of digits of a number", digits, MAX_DIGITS)


def check_depth(depth: int) -> None:
    _check("the nesting depth", depth, MAX_DEPTH)


def check_field_degree(degree: int) -> None:
    _check("the degree of the number field of the constants", degree, MAX_FIELD_DEGREE)


def check_root_count(count: int) -> None:
    _check("the number of different roots", count, MAX_ROOTS)


def check_parameter_degree(degree: int) -> None:
    _check("the degree in the parameters", degree, MAX_PARAMETER_DEGREE)


def check_degree_beside_parameters(degree: int) -> None:
    _check("the degree of a function with parameters", degree, MAX_DEGREE_BESIDE_PARAMETERS)


def check_text(text: str) -> None:
    _check("the length of the text", len(text), MAX_CHARACTERS)
    for word in re.findall(rf"(?<!\w)\w{{{MAX_NAME_LENGTH},}}", text):
        name = re.sub("^[0-9]*(?:[eE][0-9]+)?", "", word)
        _check("the length of a name", len(name), MAX_NAME_LENGTH)
        check_digits(len(word) - len(name) - 1)


def check_token_count(count: int) -> None:
    _check("the length of the text in numbers, names and signs", count, MAX_TOKENS)


def check_operand_count(count: int) -> None:
    _check("the number of terms", count, MAX_TERMS)


def check_symbol_count(count: int) -> None:
    _check("the number of symbols", count, MAX_SYMBOLS)


def check_work(work: float) -> None:
    _check("the estimated number of terms in all steps of the expansion", work, MAX_WORK)


class Size(NamedTuple):
    """An estimate of a polynomial that has not been expanded yet."""

    symbols: frozenset[str] = frozenset()
    degree: int = 0
    terms: int = 1
    digits: float = 0.0

    def check_expansion(self) -> None:
        _check("the estimated number of terms of an expansion", self.terms, MAX_TERMS)
        check_digits(self.digits)

    def divided_by(self, factor: "Size") -> "Size":
        degree, digits = self.degree - factor.degree, self.digits - factor.digits
        return _capped(self.symbols, degree, self.terms, digits)

    def __pow__(self, exponent: int) -> "Size":
        if exponent == 1:
            return self
        exponent = min(exponent, _HUGE)
        choices = min(exponent, self.terms - 1)
        terms = comb(exponent + self.terms - 1, choices) if choices < 30 else _HUGE
        return _capped(self.symbols, self.degree * exponent, terms, self.digits * exponent)


def _capped(symbols: frozenset[str], degree: int, terms: int, digits: float) -> Size:
    if terms > 1:
        terms = min(terms, comb(degree + len(symbols), len(symbols)), _HUGE)
    return Size(symbols, degree, terms, digits)


def size_of_sum(sizes: Sequence[Size]) -> Size:
    symbols, degrees, terms, digits = zip(*sizes, strict=True)
    return _capped(
        frozenset().union(*symbols), max(degrees), sum(terms), max(digits) + log10(len(sizes))
    )


def size_of_product(sizes: Sequence[Size]) -> Size:
    if not sizes:
        return Size()
    symbols, degrees, terms, digits = zip(*sizes, strict=True)
    return _capped(frozenset().union(*symbols), sum(degrees), prod(terms), sum(digits))
