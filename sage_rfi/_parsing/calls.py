"""Tell the argument of an unknown function, as in y(x), from a factor, as in y(1 - y)."""

import re
from collections.abc import Collection, Sequence

from .from_text import typed_names
from .names import GREEK, NAME, SIMPLE_NAME, START
from .pitfalls import unreadable

_CALL = re.compile(rf"{START}({NAME}'*)( ?\^ ?(?:[0-9]+|\{{[0-9]+\}}))? ?\( ?({SIMPLE_NAME}) ?\)")
_GLUED_CALL = re.compile(rf"{START}([xyt]+)([A-Za-z])(?=\( ?{SIMPLE_NAME} ?\))")
_BRACKET = re.compile(rf"{START}({NAME})'* ?[(\[](?=([^()\[\]]*))")


def without_arguments(
    texts: Sequence[str], unknowns: set[str], others: set[str], named: set[str]
) -> tuple[list[str], set[str]]:
    """Drop the argument of ``y(x)`` and ``y^2(x)``, and refuse one such as that of ``y(x - 1)``.

    Also return the arguments, with those that derivatives have ``named`` already.
    """
    functions, written, certain = unknowns | others, set(), {"x", "t", *named, *others}

    def separated(match: re.Match[str]) -> str:  # in "xy(x)" the last letter is the function
        is_whole = match[0] in functions or re.fullmatch(GREEK, match[0])
        return f"{match[1]} {match[2]}" if match[2] in unknowns and not is_whole else match[0]

    def bare(match: re.Match[str]) -> str:
        name, argument = match[1].rstrip("'"), match[3]
        if name not in functions or argument in (name, *unknowns):
            return match[0]
        written.add(argument)
        if name != match[1]:
            certain.add(argument)
        return f"{{{match[1]}{match[2] or ''}}}"  # so that a parenthesis after it is a factor

    texts = [_CALL.sub(bare, _GLUED_CALL.sub(separated, text)) for text in texts]
    for text in texts:
        if (doubtful := written - certain) and typed_names(text) & {"x", "t"} - unknowns:
            raise ValueError(
                f"({min(doubtful)}) after an unknown function is ambiguous: write * for a product"
            )
        _check_other_points(text, written, unknowns)
    return texts, named | written


def _check_other_points(text: str, written: Collection[str], unknowns: Collection[str]) -> None:
    for match in _BRACKET.finditer(text):
        name = match[1][-1] if set(match[1]) <= set("xyt") else match[1]
        if name in unknowns and _is_argument(match[2], written, unknowns):
            problem = (
                f"{match[0]}...) is ambiguous; write * for a product. An unknown function at "
                "another point, as with a delay, is not supported"
            )
            raise unreadable(text, *match.span(), problem)


def _is_argument(inside: str, written: Collection[str], unknowns: Collection[str]) -> bool:
    """Whether what stands in parentheses after an unknown function may be its argument."""
    names = set(re.findall(NAME, inside))
    if not written:  # the unknowns are bare, so only the usual form of a delay is in doubt
        return bool(re.fullmatch(r" ?t ?- ?[\w.]+ ?", inside)) and names.isdisjoint(unknowns)
    is_call_of_call = re.fullmatch(rf" ?\{{{NAME}\}} ?", inside)
    return bool(is_call_of_call) or not names.isdisjoint(written)
