"""Reduce the many ways of typing differential equations to primes on bare names."""

import re
from collections.abc import Collection, Sequence

from .calls import without_arguments
from .doubts import doubt, doubt_at, unreadable
from .from_text import typed_names
from .names import GREEK, NAME, SIMPLE_NAME, START
from .pitfalls import refuse_pitfalls
from .tree import initial_condition

_FUNCTION = rf"(?P<name>{NAME})(?P<primes>'*)(?: ?\( ?(?P<inner>{NAME}) ?\))?"
_ORDER = r"(?:\^1 ?|\^?\{?(?P<order>[1-9])\}? ?)?"
_BY = (
    rf" ?/ ?d ?(?P<argument>{SIMPLE_NAME})"
    r"(?(order)(?: ?\^ ?\{?(?P=order)\}?|(?P=order))|(?!\w))"
)
_ARGUMENTS = (
    rf" ?(?P<tuple>\( ?)?(?P<argument>{NAME}) ?"
    r"(?:[,$] ?(?:(?P<order>[1-9])|(?P<again>(?P=argument))) ?)?(?(tuple)\) ?)\)"
)
_DERIVATIVES = [
    re.compile(START + pattern)
    for pattern in (
        rf"'?(?:diff|Diff|derivative|Derivative|D) ?\( ?{_FUNCTION} ?,{_ARGUMENTS}",
        rf"{_FUNCTION} ?\.(?:diff|derivative) ?\({_ARGUMENTS}",
        rf"d(?!elta) ?{_ORDER}{_FUNCTION}{_BY}(?: ?\( ?(?P<at>(?P=argument)) ?\))?",
        # Without parentheses, d/dx would also act on any further factor.
        rf"d{_ORDER}{_BY} ?(?P<bracket>[(\[] ?)?{_FUNCTION}"
        r"(?(bracket) ?[)\]]|(?(inner)|(?= ?(?:[-+=)]|$))))",
    )
]
_MAPLE_OPERATOR = [
    (rf"(?:\(D@@2\)|\bD@@2)\(({NAME})\)|\bD\(D\(({NAME})\)\)", r" \1\2''"),
    (rf"\(D\(({NAME})\)\)(?= ?\()|{START}D\(({NAME})\)(?= ?\([^-+()]*\))", r" \1\2'"),
]
_POINT = r"[-+0-9./ ]+|[a-z]_?0 ?|-?[0-9]* ?(?:pi|Pi|π) ?(?:/[0-9]+)?"


def with_primes(texts: Sequence[str], others: set[str]) -> tuple[list[str], set[str]]:
    """Rewrite ``dy/dx`` as ``y'`` and ``y(x)`` as ``y``; also return the arguments dropped.

    ``others`` are unknown functions that are known from elsewhere.
    """
    arguments: set[str] = set()

    def primed(match: re.Match[str]) -> str:
        found = match.groupdict()
        arguments.add(found["argument"])
        order = 2 if found.get("again") else int(found["order"] or 1)
        inner = found["inner"] or found.get("at")
        name = found["name"] + found["primes"] + "'" * order
        return f" {name}({inner})" if inner else f" {name} "

    for operator, replacement in _MAPLE_OPERATOR:
        texts = [re.sub(operator, replacement, text) for text in texts]
    texts = [re.sub(rf"{START}([xyt]+)(?=d[A-Za-z] ?/ ?d)", r"\1 ", text) for text in texts]
    texts = _separate_factors(texts, others)
    for pattern in 2 * _DERIVATIVES:  # twice, for a derivative of a derivative
        texts = [re.sub(" +", " ", pattern.sub(primed, text)) for text in texts]
    for text in texts:
        if left := re.search(rf"{START}(?:d(?:\^[0-9])? ?/ ?d[A-Za-z]\b|[dD]iff ?\()", text):
            problem = "only an unknown function can be differentiated, as in diff(y(x), x)"
            raise unreadable(text, *left.span(), problem)
    texts = [_orders_as_primes(text) for text in texts]
    primed_names = {name for text in texts for name in typed_names(text) if name.endswith("'")}
    unknowns = {name.rstrip("'") for name in primed_names}
    for text in texts:
        _check_conditions(text, unknowns | others)
        refuse_pitfalls(text)
        _check_powers(text, unknowns)
    return without_arguments(texts, unknowns, others, arguments)


def _separate_factors(texts: Sequence[str], others: Collection[str]) -> list[str]:
    """``xy'`` is x times y', but ``theta'`` and ``prey'`` are derivatives of longer names."""
    names = {name for text in texts for name in typed_names(text)}

    def separated(match: re.Match[str]) -> str:
        name, head, last = match[1] + match[2], match[1], match[2]
        if name in others or re.fullmatch(rf"{GREEK}(?:_?[0-9]+)?|(?:{GREEK}|\w)_[A-Za-z]+", name):
            return match[0]
        if set(head) <= {"x", "y", "t", last}:
            return f"{head} {last}'"
        is_coefficient = re.fullmatch(rf"{SIMPLE_NAME}|.*[0-9].*", head) and name not in names
        is_product = len(texts) == 1 and last in names and (name.isalpha() or name not in names)
        advice = f"write {head}*{last}' for a product, or name the unknown function in variables="
        if is_product or (is_coefficient and match.string.startswith("'", match.end())):
            raise ValueError(f"{match[0]} is ambiguous: {advice}")
        if is_coefficient:
            doubt(f"{match[0]} is read as the derivative of {name}; {advice}")
        return match[0]

    pattern = re.compile(rf"{START}([A-Za-z][A-Za-z0-9_]*?)([A-Za-z](?:_?[0-9]+)?)'")
    return [pattern.sub(separated, text) for text in texts]


def _orders_as_primes(text: str) -> str:
    """In print, a number in parentheses above a name is the order of a derivative."""
    pattern = rf"{START}({NAME}) ?\^ ?\{{ ?\(([0-9])\) ?\}}"
    return re.sub(pattern, lambda match: match[1] + "'" * int(match[2]), text)


def _check_conditions(text: str, unknowns: Collection[str]) -> None:
    pattern = rf"{START}({NAME})'* ?[(\[] ?(?:{_POINT})[)\]](?= ?=(?![^=']{{0,200}}'))"
    for match in re.finditer(pattern, text):
        if match[1] in unknowns:
            raise initial_condition(match[0])


def _check_powers(text: str, unknowns: Collection[str]) -> None:
    """``y^(2)`` is plainly a square only to the right of a lone derivative."""
    is_solved = re.match(rf" ?{NAME}'+ ?(?:\({NAME}\) ?)?=", text)
    for match in re.finditer(rf"{START}({NAME}) ?\^ ?\(([0-9]+)\)( ?\({NAME}\))?", text):
        advice = f"write {match[1]}^{match[2]} for a power, or primes for a derivative"
        if match[1] in unknowns and match[3]:
            raise unreadable(text, *match.span(), f"this is ambiguous; {advice}")
        if match[1] in unknowns and (match[2] == "1" or not is_solved):
            doubt_at(text, *match.span(), f"{match[0]} is read as a power; {advice}")
