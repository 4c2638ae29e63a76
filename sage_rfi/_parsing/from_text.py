"""Parse strings into trees."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from sage.rings.rational_field import QQ

from . import tree
from .constants import is_negative
from .decimals import not_finite, read_decimal
from .doubts import doubt, doubt_at, doubt_parameter, unreadable
from .limits import check_depth, check_root_count, check_symbol_count, check_token_count
from .names import CONSTANTS, FUNCTION, NAME, NUMBER, SIMPLE_NAME, split_name
from .pitfalls import doubt_pitfalls, refuse_pitfalls
from .tree import Node, within_limits
from .typography import plain_text

_TOKEN = re.compile(rf"{NUMBER}|{NAME}'*|√#[2-9]|\S")
_IS_NUMBER = re.compile(NUMBER).fullmatch
_IS_NAME = re.compile(rf"{NAME}'*").fullmatch
_IS_FUNCTION = re.compile(FUNCTION).fullmatch
# As other systems and languages spell them. But Sin is also the substrate that flows in.
_MAY_BE_FUNCTION = re.compile(
    rf"(?i:{FUNCTION}|(?:arc)?(?:c|co)?tg|sen|lg|[sct]h|sqrt?|root)"
).fullmatch
# Names that stand for a function more often than for a factor.
_IS_FUNCTION_LETTER = re.compile(r"[fghFGHWoφψΓ]_?[0-9]?|[JY]_?[0-9]|[gG]amma|[pP][hs]i").fullmatch
_REAL_PART = re.compile(rf"(?:^|\() ?-?{NUMBER} ?[-+] ?$").search
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ROOT_INDEX = {"sqrt": 2, "√": 2, "cbrt": 3, **{f"√#{n}": n for n in range(2, 10)}}
_NOT_FINITE = {"nan", "inf", "infinity", "oo", "zoo", "complexinfinity", "indeterminate"}
_UNSUPPORTED = {"pi", "π", "True", "False", "None", "undefined"}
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
    refuse_pitfalls(text)
    doubt_pitfalls(text, company)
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

    def doubt(self, message: str) -> None:
        start = self.tokens[self.position].start
        doubt_at(self.text, start, start, message)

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
                self.doubt("the new line is read as a product; write a sign or a comma before it")
            # In "3/4 x" the quotient is plainly a coefficient, unlike in "y/2x".
            if not sign and after_division and not after_fraction:
                raise self.error("a/b c is ambiguous; write a/(b*c) or (a/b)*c")
            if not sign and after_division and not self.gap():
                self.doubt("a/bc is read as (a/b)*c; write that, or a/(b*c)")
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
            if _IS_NAME(base) and (argument := self.lone_argument(base)):  # as in f^2(x)
                self.check_argument(base, argument, is_call=bool(_IS_FUNCTION_LETTER(base)))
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
        if self.ahead in ("(", "["):
            self.check_product(name)
        if name in self.known:
            return self.known[name]
        if name in _UNSUPPORTED or _IS_FUNCTION(name):
            raise tree.unsupported(name)
        if name.lower() in _NOT_FINITE:
            raise not_finite(name)
        if _MAY_BE_FUNCTION(name) and (self.ahead in ("^", "{") or _IS_NAME(self.ahead)):
            doubt_parameter(name, "as a function it is not supported")
        if name == "I" and self.variables and self.may_be_a_quantity():
            doubt(
                "'I' is read as the imaginary unit; write sqrt(-1) for that, or I_ for a parameter"
            )
        return _CONSTANTS.get(name) or tree.symbol(name)

    def may_be_a_quantity(self) -> bool:
        """Whether the ``I`` just read looks like a number of infected, or a current."""
        start = self.tokens[self.position - 1].start
        before = self.text[max(0, start - 2) : start].rstrip()[-1:]
        is_complex = self.ahead in ("", ")") and _REAL_PART(self.text, max(0, start - 40), start)
        is_term = before in "+-({" and self.ahead in "+-)}" and not is_complex
        if all(variable[0] in "xyzt" for variable in self.variables):
            return is_term and self.ahead != ")" and len(self.text) > 2
        return is_term or any(name[0].isupper() for name in self.company - {"I"})

    def lone_argument(self, name: str) -> str | None:
        """The t of ``(t)``, if that follows. In ``x(y)`` the first variable is no function."""
        opening, inner, closing = [*self.upcoming(3), "", ""][:3]
        if opening + closing not in ("()", "[]") or not _IS_NAME(inner) or inner.endswith("'"):
            return None
        if name in self.variables and inner in self.variables:
            is_system = f"{inner}'" in self.known
            return None if is_system or name in (inner, self.variables[0]) else inner
        return inner

    def check_argument(self, name: str, argument: str, is_call: bool) -> None:
        if is_call or (name in self.variables and argument in ("t", "x", *self.variables)):
            raise _call_error(name)
        self.doubt_call(name)

    def check_product(self, name: str) -> None:
        """Tell ``f(x)``, ``x(1)`` and ``bessel(x + 1)`` from the product ``a(x + 1)``."""
        opening, first, second = [*self.upcoming(3), "", ""][:3]
        is_plain = name in self.known or re.fullmatch(f"{SIMPLE_NAME}'?", name)
        if argument := self.lone_argument(name):
            self.check_argument(name, argument, is_call=name not in self.variables)
        elif not is_plain and (opening == "(" or _MAY_BE_FUNCTION(name)):
            raise _call_error(name)
        elif _IS_NUMBER(first) and second in (")", "]"):
            if opening == "[" or first in ("0", "1"):
                raise self.error(
                    f"{name}{opening}{first}{second} is ambiguous; write {name}_{first} for an "
                    f"index or {name}*{first} for a product; an initial value goes to "
                    "solve(ics=...)"
                )
            self.doubt_call(name)
        elif name == "O" and name not in self.known and self.upcoming(3)[2:] == ["^"]:
            raise _call_error(name)
        elif not is_plain or (_IS_FUNCTION_LETTER(name) and name not in self.company):
            is_factor = _IS_NUMBER(first) and second in ("+", "-")  # as in g(1 - v^2)
            if not is_factor or name.lower() == "gamma":
                self.doubt_call(name)

    def doubt_call(self, name: str) -> None:
        self.doubt(
            f"{name}(...) is read as a product; write {name}*(...) for that. A function is not "
            f"supported, and an index is written {name}_2"
        )


def _call_error(name: str) -> ValueError:
    advice = "" if _IS_FUNCTION(name) else f"; for a product write {name}*(...)"
    return ValueError(f"{name}(...) is not a polynomial or rational function{advice}")
