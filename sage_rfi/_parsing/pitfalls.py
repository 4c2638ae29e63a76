"""Refuse plain text that has two readings, or that is no formula, and say why."""

import re
from collections.abc import Collection

_NUMBER = r"(?<![\w.])(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_WORDS = "and|or|for|where|when|with|if|then|else|mod|div|times|over|plus|minus|of|squared|cubed"

_PITFALLS = [
    (re.compile(pattern), problem)
    for pattern, problem in (
        (r"[<>≤≥≠]|[!~]=|=\u0338", "expected an equation or an expression, not an inequality"),
        (r"(?<!√)#|%(?![a-z])|//|\(\*|/\*", "remove the comment; % and // are not operations"),
        (r"\|", "an absolute value is not a polynomial or rational function"),
        (r"!", "a factorial is not a polynomial or rational function"),
        (r":=", "an assignment is not an equation; write ="),
        (r"\.\.", "dots are ambiguous; write every term, and a periodic decimal as a fraction"),
        (r"±|∓|\+/-| [-+]- ", "the sign is ambiguous; write one sign"),
        (
            rf"(?<=[\w)\]}}']\s)(?:{_WORDS})(?=\s|$)|^(?i:solve|let|if|given) [\w({{]",
            "remove the words",
        ),
        (r"\^ ?-?1 ?/ ?[0-9]", "the exponent is ambiguous; put it in parentheses"),
        (r"(?<![A-Za-z_])[eE] ?\^ ?-?[0-9.]+[^\W\d]", "the exponent is ambiguous; use parentheses"),
        (r"\.[0-9]*\([0-9]+\)", "a periodic decimal or an error is ambiguous; write a fraction"),
        (
            r"(?<=[\w)\]}])(?<!sqrt|cbrt)\s\([0-9][0-9.]*[a-f]?\)$",
            "remove the equation's number, or write *",
        ),
        (rf"{_NUMBER}j\b", "this is ambiguous; write I for the imaginary unit, or put * before j"),
        (r"(?<![\w.])0[xob][0-9]", "numbers must be written in base ten"),
        (
            r"(?<![\w.])(?:1|[0-9]+\.[0-9]*)[dD][-+]?[0-9]",
            "this is ambiguous; write 1e-3 or 1*d - 3",
        ),
    )
]
_SCIENTIFIC = re.compile(rf"{_NUMBER}([eE])[-+]?[0-9]")
_BROKEN_SCIENTIFIC = re.compile(rf"{_NUMBER}(?: ([eE])[-+][0-9]|([eE])(?! ?\^|\w|[-+][0-9]))")


def unreadable(text: str, start: int, end: int, problem: str) -> ValueError:
    """Return the error for a problem with ``text[start:end]``, which is shown in its context."""
    nearby = " ".join(text[max(0, start - 20) : min(end, start + 30) + 12].split())
    return ValueError(f'cannot read "{nearby}": {problem}')


def check_pitfalls(text: str) -> None:
    for pattern, problem in _PITFALLS:
        if match := pattern.search(text):
            raise unreadable(text, *match.span(), problem)


def check_exponents_of_ten(text: str, names: Collection[str]) -> None:
    """``2e-3`` is a number and ``2e`` a broken one, unless ``e`` is one of the ``names``."""
    for match in _SCIENTIFIC.finditer(text):
        if (letter := match[1]) in names and not match[0].startswith("1" + letter):
            problem = (
                f"this is ambiguous beside the symbol {letter}; write 2*10^-3 or 2*{letter} - 3"
            )
            raise unreadable(text, *match.span(), problem)
    for match in _BROKEN_SCIENTIFIC.finditer(text):
        if (letter := match[1] or match[2]) not in names:
            problem = f"this is ambiguous; write a number as 2e-3, or a product as 2*{letter}"
            raise unreadable(text, *match.span(), problem)
