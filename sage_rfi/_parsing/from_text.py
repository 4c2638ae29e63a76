"""Parse strings into trees."""

import re
import unicodedata
from collections.abc import Collection, Mapping

from sage.rings.rational_field import QQ

from . import tree
from .decimals import not_finite, read_decimal
from .limits import check_depth
from .names import CONSTANTS, FUNCTION, NAME, NUMBER, SIMPLE_NAME, split_name
from .tree import Node, within_limits

_TOKEN = re.compile(rf"{NUMBER}|{NAME}'*|\S")
_IS_NUMBER = re.compile(NUMBER).fullmatch
_IS_NAME = re.compile(rf"{NAME}'*").fullmatch
_SIGNS = str.maketrans("−–—‐‑×·⋅∙∗÷⁄′’", "-----*****//''")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ROOT_INDEX = {"sqrt": 2, "√": 2, "cbrt": 3}
_NOT_FINITE = {"nan", "inf", "infinity", "oo", "∞"}


def plain_text(text: str) -> str:
    """Replace typographic signs, superscripts and dots over letters with keyboard ones."""
    if not text.isascii():
        text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹]+", r"^\g<0> ", text)
        text = re.sub("[¼-¾⅐-⅞]", r" (\g<0>)", text)
        text = unicodedata.normalize("NFKD", text).translate(_SIGNS)
        text = text.replace("\N{COMBINING DOT ABOVE}", "'").replace("\N{COMBINING DIAERESIS}", "''")
    return text.replace("**", "^")


def typed_names(text: str) -> set[str]:
    """Return the names in ``text``, apart from those of constants."""
    return set(filter(_IS_NAME, set(_TOKEN.findall(plain_text(text))))) - CONSTANTS


def from_text(text: str, variables: Collection[str], known: Mapping[str, Node]) -> Node:
    """Parse ``text``, in which the ``known`` names keep their meaning whatever they look like."""
    return _Parser(text, variables, known).parse()


class _Parser:
    """Recursive descent over sums, products, powers and atoms."""

    def __init__(self, text: str, variables: Collection[str], known: Mapping[str, Node]) -> None:
        self.variables = variables
        self.known = {**known, **{name: tree.symbol(name) for name in variables}}
        self.tokens: list[str] = []
        # Splitting before parsing makes the exponent of "xy^2" bind to y alone.
        for token in _TOKEN.findall(plain_text(text)):
            is_new_name = token not in self.known and _IS_NAME(token)
            self.tokens += split_name(token, variables) if is_new_name else [token]
        self.tokens.append("")
        self.position = 0

    @property
    def ahead(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def error(self, problem: str) -> ValueError:
        nearby = " ".join(self.tokens[max(0, self.position - 6) : self.position + 4]).strip()
        return ValueError(f'cannot read "{nearby}": {problem}')

    def unexpected(self) -> ValueError:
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
        after_division = False
        while self.ahead in ("*", "/", "√", *_CLOSING) or self.ahead[:1].isalnum():
            sign = self.take() if self.ahead in ("*", "/") else ""
            if not sign and self.ahead[0].isdigit():
                raise self.error(f"write * or ^ before {self.ahead}")
            if not sign and after_division:
                raise self.error("a/b c is ambiguous; write a/(b*c) or (a/b)*c")
            factor = self.power(depth)
            # In "3/4 x" the quotient is plainly a coefficient, unlike in "y/2x".
            after_division = sign == "/" and not all(
                isinstance(node, tree.Number) for node in (factors[-1], factor)
            )
            factors.append(tree.integer_power(factor, -1) if sign == "/" else factor)
        return within_limits(tree.multiply(factors))

    def power(self, depth: int) -> Node:
        check_depth(depth)
        negative = False
        while self.ahead in ("+", "-"):
            negative ^= self.take() == "-"
        node = self.atom(depth)
        if self.ahead == "^":
            self.take()
            node = within_limits(tree.power(node, self.power(depth + 1)))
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
            exponent = tree.number(QQ((1, _ROOT_INDEX[self.take()])))
            return tree.power(self.atom(depth + (self.ahead not in _CLOSING)), exponent)
        if _IS_NUMBER(token):
            return tree.number(read_decimal(self.take()))
        if _IS_NAME(token):
            return self.name(self.take())
        raise self.unexpected()

    def name(self, name: str) -> Node:
        if self.ahead == "(" and name not in self.variables and self.looks_like_call(name):
            raise ValueError(
                f"{name}(...) is not a polynomial or rational function"
                + ("" if re.fullmatch(FUNCTION, name) else f"; for a product write {name}*(...)")
            )
        if name in self.known:
            return self.known[name]
        if name in ("pi", "π") or re.fullmatch(FUNCTION, name):
            raise tree.unsupported(name)
        if name.lower() in _NOT_FINITE:
            raise not_finite(name)
        if name == "I":
            return tree.IMAGINARY_UNIT
        return tree.GOLDEN_RATIO if name == "golden_ratio" else tree.symbol(name)

    def looks_like_call(self, name: str) -> bool:
        """Tell ``f(x)`` and ``bessel(x + 1)`` from the product ``a(x + 1)``."""
        inside = self.tokens[self.position + 1 : self.position + 3]
        if inside[1:] == [")"] and _IS_NAME(inside[0]):
            return True
        is_simple = re.fullmatch(f"{SIMPLE_NAME}'?", name) and name != "gamma"
        return not (is_simple or name in self.known)
