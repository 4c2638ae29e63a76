"""Refuse plain text that is no formula, and warn of signs and numbers with two readings."""

import re
from collections.abc import Collection

from .doubts import doubt_at, unreadable
from .names import DECIMAL

_NUMBER = rf"(?<![\w.]){DECIMAL}"
_WORDS = (
    "and|or|for|where|when|with|if|then|else|mod|div|times|over|plus|minus|of|squared|cubed"
    "|the|is|in|on|equation"
)
_LABEL = r"\([0-9][0-9.]*[a-f]?\)"

_REFUSED = {
    r"[<>≤≥≠]|[!~]=|=\u0338": "expected an equation or an expression, not an inequality",
    r"(?<!√)#|%(?![a-z])|//|\(\*|/\*": "remove the comment; % and // are not operations",
    r"\|": "an absolute value is not a polynomial or rational function",
    r"!": "a factorial is not a polynomial or rational function",
    r":=": "an assignment is not an equation; write =",
    r"\.\.": "dots are ambiguous; write every term, and a periodic decimal as a fraction",
    r"±|∓|\+/-": "the sign is ambiguous; write one sign",
    rf"(?<=[\w)\]}}']\s)(?:{_WORDS})(?=\s[\w({{]|$)"
    r"|^(?i:solve|let|if|given|find|consider|the|ode) [\w({]": "remove the words",
    rf"\n{_LABEL}$": "remove the equation's number, or write *",
    r"(?<![\w.])0[xob][0-9]": "numbers must be written in base ten",
}
_DOUBTFUL = {
    r" [-+]- ": "the two signs are multiplied; write one sign",
    r"\^ ?-?1 ?/ ?[0-9]|(?<![A-Za-z_])[eE] ?\^ ?-?[0-9.]+[^\W\d]": (
        "the exponent is read as one number; put all of it in parentheses"
    ),
    r"\.[0-9]*\([0-9]+\)": (
        "the parentheses are read as a factor; write * for that, or a fraction for a periodic "
        "decimal"
    ),
    rf"(?<=[\w)\]}}])(?<!sqrt|cbrt) {_LABEL}$|^(?:{_LABEL}|[0-9]+\.|\([a-c]\)) (?=[\w({{][^']*')": (
        "what may number the equation is read as a factor; write * or remove it"
    ),
    rf"{_NUMBER}j\b": "j is read as a symbol; write *j for that, or I for the imaginary unit",
    r"(?<![\w.])(?:1|[0-9]+\.[0-9]*)[dD][-+][0-9]": (
        "d is read as a symbol; write *d for that, or e for an exponent of ten"
    ),
    r"\* ?[-+] [\w(]": "the star is read as a product; remove the space after the sign for that, "
    "or write x_star for a name",
}
_SCIENTIFIC = re.compile(rf"{_NUMBER}([eE])[-+]?[0-9]")
_BROKEN_SCIENTIFIC = re.compile(rf"{_NUMBER}(?: ([eE])[-+][0-9]|([eE])(?! ?\^|\w|[-+][0-9]))")


def refuse_pitfalls(text: str) -> None:
    for pattern, problem in _REFUSED.items():
        if match := re.search(pattern, text):
            raise unreadable(text, *match.span(), problem)


def doubt_pitfalls(text: str, names: Collection[str]) -> None:
    """``2e-3`` is in doubt if ``e`` is one of the ``names``, and ``2e`` if it is not."""
    for pattern, message in _DOUBTFUL.items():
        if match := re.search(pattern, text):
            doubt_at(text, *match.span(), message)
    for match in _SCIENTIFIC.finditer(text):
        if (e := match[1]) in names and not match[0].startswith("1" + e):
            message = f"{e} is read as an exponent of ten; write 2*10^-3 or 2*{e} - 3"
            doubt_at(text, *match.span(), message)
    for match in _BROKEN_SCIENTIFIC.finditer(text):
        if (e := match[1] or match[2]) not in names:
            message = f"{e} is read as a symbol; write 2*{e} for that, or a number as 2e-3"
            doubt_at(text, *match.span(), message)
