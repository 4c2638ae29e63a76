"""Parse strings into trees."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sage.rings.rational_field import QQ

from . import tree
from .constants import is_negative
from .decimals import not_finite, read_decimal
from .limits import check_depth, check_root_count, check_symbol_count, check_token_count
from .names import CONSTANTS, FUNCTION, NAME, NUMBER, SIMPLE_NAME, split_name
from .pitfalls import check_exponents_of_ten, check_pitfalls, unreadable
from .tree import Node, within_limits
from .typography import plain_text

_TOKEN = re.compile(rf"{NUMBER}|{NAME}'*|√#[2-9]|\S")
_IS_NUMBER = re.compile(NUMBER).fullmatch
_IS_NAME = re.compile(rf"{NAME}'*").fullmatch
_IS_FUNCTION = re.compile(FUNCTION).fullmatch
# Names that stand for a function more often than for a factor.
_IS_FUNCTION_LETTER = re.compile(r"[fghFGHWOoφψΓ]_?[0-9]?|[JY]_?[0-9]|[gG]amma|[pP][hs]i").fullmatch
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ROOT_INDEX = {"sqrt": 2, "√": 2, "cbrt": 3, **{f"√#{n}": n for n in range(2, 10)}}
_NOT_FINITE = {"nan", "inf", "infinity", "oo", "zoo", "complexinfinity", "indeterminate"}
_NOT_ALGEBRAIC = {
    "pi",
    "Pi",
    "PI",
    "π",
    "EulerGamma",
    "euler_gamma",
    "Catalan",
    "catalan",
    "Degree",
}
_NOT_NUMBERS = {"True", "False", "None", "undefined"}
_CONSTANTS = {
    "I": tree.IMAGINARY_UNIT,
    "golden_ratio": tree.GOLDEN_RATIO,
    "GoldenRatio": tree.GOLDEN_RATIO,
}


class _Token(NamedTuple):
    text: str
    start: int


def _tokens(text: str) -> list[str]:
    tokens = _TOKEN.findall(text)
    check_token_count(len(tokens))
    return tokens


def typed_names(text: str) -> set[str]:
    """Return the names in ``text``, apart from those of constants."""
    names = set(filter(_IS_NAME, set(_tokens(plain_text(text))))) - CONSTANTS
    check_symbol_count(len(names))
    return names


def bare_names(texts: Iterable[str]) -> set[str]:
    """Return the names that are plainly quantities: no functions, and no part of a number."""
    names = set()
    for text in texts:
        tokens = ["", *_tokens(plain_text(text)), ""]
        for before, token, after in set(zip(tokens, tokens[1:], tokens[2:])):
            is_call = after in ("(", "[") and _IS_FUNCTION_LETTER(token)
            if _IS_NAME(token) and not (is_call or token in "eE" and _IS_NUMBER(before)):
                names.add(token)
    check_symbol_count(len(names))
    return names


def from_text(
    text: str, variables: Collection[str], known: Mapping[str, Node], company: Collection[str] = ()
) -> Node:
    """Parse ``text``, in which the ``known`` names keep their meaning whatever they look like.

    The ``company`` are the bare names in the rest of the input.
    """
    text = plain_text(text)
    company = {*company, *known, *variables, *bare_names([text])}
    check_pitfalls(text)
    check_exponents_of_ten(text, company)
    return _Parser(text, tuple(variables), known, company).parse()


class _Parser:
    """Recursive descent over sums, products, powers and atoms."""

    def __init__(
        self, text: str, variables: tuple[str, ...], known: Mapping[str, Node], company: set[str]
    ) -> None:
        self.text, self.variables, self.company = text, variables, company
        self.known = {**known, **{name: tree.symbol(name) for name in variables}}
        self.tokens: list[_Token] = []
        factors: dict[str, list[str]] = {}
        # Splitting before parsing makes the exponent of "xy^2" bind to y alone.
        for match in _TOKEN.finditer(text):
            if (token := match[0]) not in factors:
                is_new = token not in self.known and _IS_NAME(token)
                factors[token] = split_name(token, variables, company) if is_new else [token]
            self.tokens += (_Token(factor, match.start()) for factor in factors[token])
        check_token_count(len(self.tokens))
        self.tokens.append(_Token("", len(text)))
        self.roots: set[Node] = set()
        self.position, self.ahead = 0, self.tokens[0].text

    def take(self) -> str:
        self.position += 1
        taken, self.ahead = self.ahead, self.tokens[self.position].text
        return taken

    def upcoming(self, count: int) -> list[str]:
        return [token.text for token in self.tokens[self.position : self.position + count]]

    def gap(self) -> str:
        """The white space before the next token."""
        before = self.text[self.tokens[self.position].start - 1]
        return before if before.isspace() else ""

    def error(self, problem: str) -> ValueError:
        start = self.tokens[self.position].start
        return unreadable(self.text, start, start, problem)

    def unexpected(self) -> ValueError:
        if self.ahead == "," and re.match(
            r"[0-9],[0-9]", self.text[self.tokens[self.position].start - 1 :]
        ):
            return self.error("write decimals with a point, and no commas in numbers")
        return self.error(f"unexpected '{self.ahead}'" if self.ahead else "it ends too early")

    def parse(self) -> Node:
        node = self.sum(0)
        if self.ahead:
            raise self.unexpected()
        return node

    def sum(self, depth: int) -> Node:
        terms = [self.product(depth)]
        while self.ahead in ("+", "-"):
            terms.append(self.product(depth))
        return within_limits(tree.add(terms))

    def product(self, depth: int) -> Node:
        factors = [self.power(depth)]
        after_division = after_fraction = False
        while self.ahead in ("*", "/", *_CLOSING) or self.ahead[:1].isalnum() or "√" in self.ahead:
            sign = self.take() if self.ahead in ("*", "/") else ""
            if not sign and self.ahead[0].isdigit():
                raise self.error(f"write * or ^ before {self.ahead}")
            if not sign and self.gap() == "\n":
                raise self.error("a new line is ambiguous here; write a sign or a comma before it")
            # In "3/4 x" the quotient is plainly a coefficient, unlike in "y/2x".
            if not sign and after_division and not after_fraction:
                raise self.error("a/b c is ambiguous; write a/(b*c) or (a/b)*c")
            factor = self.power(depth)
            after_division = sign == "/"
            after_fraction = all(isinstance(node, tree.Number) for node in (factors[-1], factor))
            factors.append(tree.integer_power(factor, -1) if sign == "/" else factor)
        return within_limits(tree.multiply(factors))

    def power(self, depth: int) -> Node:
        check_depth(depth)
        negative = False
        while self.ahead in ("+", "-"):
            negative ^= self.take() == "-"
        base = self.ahead
        node = self.atom(depth)
        if self.ahead == "^":
            self.take()
            if self.upcoming(2) == ["{", "("] and self.upcoming(5)[3:] == [")", "}"]:
                raise self.error("this exponent is the order of a derivative: use from_ode")
            node = within_limits(tree.power(node, self.power(depth + 1)))
            if _IS_NAME(base) and self.has_lone_argument(base):  # as in f^2(x)
                raise self.call_error(base)
        return tree.negate(node) if negative else node

    def atom(self, depth: int) -> Node:
        check_depth(depth)
        token = self.ahead
        if token in _CLOSING:
            self.take()
            node = self.sum(depth + 1)
            if self.ahead != _CLOSING[token]:
                raise self.unexpected() if self.ahead else self.error(f"'{token}' is not closed")
            self.take()
            return node
        if token in _ROOT_INDEX and token not in self.known:
            index = _ROOT_INDEX[self.take()]
            return self.radical(self.atom(depth + (self.ahead not in _CLOSING)), index)
        if _IS_NUMBER(token):
            return tree.number(read_decimal(self.take()))
        if _IS_NAME(token):
            return self.name(self.take())
        raise self.unexpected()

    def radical(self, base: Node, index: int) -> Node:
        """Under a radical sign, unlike in a power, an odd root of a negative number is real."""
        exponent = tree.number(QQ((1, index)))
        self.roots.add(root := tree.power(base, exponent))
        check_root_count(len(self.roots))
        if index % 2 and is_negative(base):
            return tree.negate(tree.power(tree.negate(base), exponent))
        return root

    def name(self, name: str) -> Node:
        if self.ahead in ("(", "[") and self.looks_like_call(name):
            raise self.call_error(name)
        if name in self.known:
            return self.known[name]
        if name in _NOT_ALGEBRAIC or name in _NOT_NUMBERS or _IS_FUNCTION(name):
            raise tree.unsupported(name)
        if name.lower() in _NOT_FINITE:
            raise not_finite(name)
        if name == "I" and self.may_be_a_quantity():
            raise self.error(
                "I is ambiguous here; write sqrt(-1) for the imaginary unit, or rename it if it "
                "is a parameter"
            )
        return _CONSTANTS.get(name) or tree.symbol(name)

    def may_be_a_quantity(self) -> bool:
        """Whether the ``I`` just read looks like a number of infected, or a current."""
        around = [token.text for token in self.tokens[max(0, self.position - 3) : self.position]]
        is_term = around[-2:-1] in ([], ["+"], ["-"]) and self.ahead in ("", "+", "-", ")", "}")
        if "S" in self.variables:
            return True
        # In "(1 + I) v" it is part of a complex number.
        is_complex = self.ahead == ")" and bool(_IS_NUMBER(around[0]))
        return is_term and not is_complex and not set(self.variables) <= set("xyzt")

    def has_lone_argument(self, name: str) -> bool:
        """Whether ``(t)`` follows. In ``x(y)`` the first variable is no function of the second."""
        opening, inner, closing = [*self.upcoming(3), "", ""][:3]
        if opening + closing not in ("()", "[]") or not _IS_NAME(inner) or inner.endswith("'"):
            return False
        if name in self.variables and inner in self.variables:
            is_system = f"{inner}'" in self.known
            return not (is_system or name in (inner, self.variables[0]))
        return True

    def looks_like_call(self, name: str) -> bool:
        """Tell ``f(x)``, ``x(1)`` and ``bessel(x + 1)`` from the product ``a(x + 1)``."""
        inside = [token for token in self.upcoming(4)[1:] if token != "-"]
        is_number = _IS_NUMBER("".join(inside[:1])) and inside[1:2] in ([")"], ["]"])
        if (is_number and self.upcoming(3)[2:] != ["-"]) or self.has_lone_argument(name):
            return True
        if name in self.known:
            return False
        if _IS_FUNCTION_LETTER(name):
            is_factor = _IS_NUMBER("".join(inside[:1])) and self.upcoming(3)[2:] in (["+"], ["-"])
            return not (name in self.company or is_factor)  # as in g(1 - v^2)
        return not re.fullmatch(f"{SIMPLE_NAME}'?", name)

    def call_error(self, name: str) -> ValueError:
        problem = f"{name}(...) is not a polynomial or rational function"
        if _IS_FUNCTION(name):
            return ValueError(problem)
        if _IS_NUMBER(index := "".join(self.upcoming(2)[1:])) and self.upcoming(3)[2:] in (
            [")"],
            ["]"],
        ):
            return self.error(
                f"{''.join([name, *self.upcoming(3)])} is ambiguous; write {name}_{index} for an "
                f"index or {name}*{index} for a product; an initial value goes to solve(ics=...)"
            )
        return ValueError(f"{problem}; for a product write {name}*(...)")
