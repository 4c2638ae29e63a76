"""Tell the argument of an unknown function, as in y(x), from a factor, as in y(1 - y)."""

import re
from collections.abc import Collection, Sequence

from .doubts import doubt, doubt_at
from .names import GREEK, NAME, SIMPLE_NAME, START

_CALL = re.compile(rf"{START}({NAME}'*)( ?\^ ?(?:[0-9]+|\{{[0-9]+\}}))?( ?)\( ?({SIMPLE_NAME}) ?\)")
_GLUED_CALL = re.compile(rf"{START}([xyt]+)([A-Za-z])(?=\( ?{SIMPLE_NAME} ?\))")
_BRACKET = re.compile(rf"{START}({NAME})'* ?[(\[](?=([^()\[\]]*))")


def without_arguments(
    texts: Sequence[str], unknowns: set[str], others: set[str], named: set[str]
) -> tuple[list[str], set[str]]:
    """Drop the argument of ``y(x)`` and ``y^2(x)``, and doubt one such as that of ``y(x - 1)``.

    Also return the arguments, with those that derivatives have ``named`` already.
    """
    functions = unknowns | others

    def separated(match: re.Match[str]) -> str:  # in "xy(x)" the last letter is the function
        is_whole = match[0] in functions or re.fullmatch(GREEK, match[0])
        return f"{match[1]} {match[2]}" if match[2] in unknowns and not is_whole else match[0]

    def is_call(match: re.Match[str]) -> bool:
        return match[1].rstrip("'") in functions and match[4] not in (match[1], *unknowns)

    texts = [_GLUED_CALL.sub(separated, text) for text in texts]
    calls = [match for text in texts for match in _CALL.finditer(text) if is_call(match)]
    # A space or an exponent leaves room for a product, unless another call has the same argument.
    written = {call[4] for call in calls if call[1].endswith("'") or not (call[2] or call[3])}
    usual = {"x", "t", *named, *others}
    written |= {call[4] for call in calls if not call[3]} & usual
    for argument in written - usual - {call[4] for call in calls if call[1].endswith("'")}:
        doubt(
            f"({argument}) after an unknown function is read as its argument; write that after "
            "the derivative too, or * for a product"
        )

    def bare(match: re.Match[str]) -> str:
        if not is_call(match):
            return match[0]
        if match[4] in written:
            return f"{{{match[1]}{match[2] or ''}}}"  # so that a parenthesis after it is a factor
        message = f"({match[4]}) is read as a factor; write * for that, or {match[1]}({match[4]})"
        doubt_at(match.string, *match.span(), f"{message} for the unknown function")
        return f"{match[1]}{match[2] or ''}{{{match[4]}}}"

    texts = [_CALL.sub(bare, text) for text in texts]
    for text in texts:
        _doubt_other_points(text, written, unknowns)
    return texts, named | written


def _doubt_other_points(text: str, written: Collection[str], unknowns: Collection[str]) -> None:
    for match in _BRACKET.finditer(text):
        name = match[1][-1] if set(match[1]) <= set("xyt") else match[1]
        if name in unknowns and _is_argument(match[2], written, unknowns):
            doubt(
                f"{match[0]}...) is read as a product; write * for that. An unknown function at "
                "another point, as with a delay, is not supported"
            )


def _is_argument(inside: str, written: Collection[str], unknowns: Collection[str]) -> bool:
    """Whether what stands in parentheses after an unknown function may be its argument."""
    names = set(re.findall(NAME, inside))
    if not written:  # the unknowns are bare, so only the usual form of a delay is in doubt
        return bool(re.fullmatch(r" ?t ?- ?[\w.*]+ ?", inside)) and names.isdisjoint(unknowns)
    is_call_of_call = re.fullmatch(rf" ?\{{{NAME}\}} ?", inside)
    return bool(is_call_of_call) or not names.isdisjoint(written)
