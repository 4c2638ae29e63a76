"""Reduce the many ways of typing differential equations to primes on bare names."""

import re
from collections.abc import Sequence

from .from_text import plain_text, typed_names
from .names import GREEK, NAME, SIMPLE_NAME

_START = r"(?<![A-Za-z_])"
_FUNCTION = rf"(?P<name>{NAME})(?:\s*\(\s*(?P<inner>{NAME})\s*\))?"
_BY = rf"\s*/\s*d(?P<argument>{SIMPLE_NAME})\b"
_ORDER = rf"\s*(?P<argument>{NAME})\s*(?:,\s*(?P<order>\w+)\s*)?\)"
_DERIVATIVES = [
    re.compile(_START + pattern)
    for pattern in (
        rf"'?(?:diff|derivative|Derivative)\s*\(\s*{_FUNCTION}\s*,{_ORDER}",
        rf"{_FUNCTION}\.(?:diff|derivative)\s*\({_ORDER}",
        rf"d(?!elta)(?:\^?(?P<order>[0-9]+)\s*)?{_FUNCTION}{_BY}",
        rf"d{_BY}\s*(?P<bracket>\(\s*)?{_FUNCTION}(?(bracket)\s*\))",
    )
]


def split_equations(text: str) -> list[str]:
    """Split at the commas, semicolons and line ends that separate equations."""
    text = plain_text(text).strip()
    if re.fullmatch(r"\[[^\[\]]*\]|\{[^{}]*\}", text):
        text = text[1:-1]
    # With a single equals sign, a line end only continues a long equation.
    separators = ",;\n" if len(re.findall("=+", text)) > 1 else ",;"
    parts, depth, start = [], 0, 0
    for match in re.finditer(r"[()\[\]{},;\n]", text):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        if depth == 0 and match[0] in separators:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part for part in (*parts, text[start:]) if part.strip()]


def with_primes(texts: Sequence[str], others: set[str]) -> tuple[list[str], set[str]]:
    """Rewrite ``dy/dx`` as ``y'`` and ``y(x)`` as ``y``; also return the arguments dropped.

    ``others`` are unknown functions that are known from elsewhere.
    """
    arguments: set[str] = set()

    def primed(match: re.Match[str]) -> str:
        arguments.update(filter(None, (match["argument"], match["inner"])))
        is_first_order = match.groupdict().get("order") in (None, "1")
        return f" {match['name']}'" + (" " if is_first_order else "' ")

    def bare(match: re.Match[str]) -> str:
        if match[1].rstrip("'") not in unknowns or match[2] in unknowns:
            return match[0]
        arguments.add(match[2])
        return match[1] + " "

    def separated(match: re.Match[str]) -> str:
        # "xy'" is x times y', but "theta'" and "prey'" are derivatives of longer names.
        head, last = match[1][:-1], match[1][-1]
        if match[1] in others or re.fullmatch(GREEK, match[1]):
            return match[0]
        if set(head) <= {"x", "y", "t", last}:
            return f"{head} {last}'"
        if len(texts) == 1 and last in typed_names(texts[0]):
            raise ValueError(f"{match[0]} is ambiguous: write {head}*{last}' for a product")
        return match[0]

    texts = [re.sub(rf"{_START}([xyt]+)(?=d[A-Za-z]\s*/\s*d)", r"\1 ", text) for text in texts]
    texts = [re.sub(rf"{_START}([A-Za-z]{{2,}})'", separated, text) for text in texts]
    for pattern in _DERIVATIVES:
        texts = [pattern.sub(primed, text) for text in texts]
    primed_names = {name for text in texts for name in typed_names(text) if name.endswith("'")}
    unknowns = others | {name.rstrip("'") for name in primed_names}
    call = re.compile(rf"{_START}({NAME}'*)\(\s*({SIMPLE_NAME})\s*\)")
    return [call.sub(bare, text) for text in texts], arguments
