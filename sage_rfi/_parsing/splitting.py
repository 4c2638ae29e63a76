"""Split text into its equations or components."""

import re

from .doubts import unreadable
from .names import NAME
from .typography import plain_text


def split_list(text: str, separators: str = ",;") -> list[str]:
    """Split plain text at the separators outside brackets, within any brackets around it all."""
    depths, depth = [], 0
    for match in re.finditer(r"[()\[\]{},;\n]", text):
        depth += (match[0] in "([{") - (match[0] in ")]}")
        depths.append((match.start(), depth))
    ends = [position for position, depth in depths if not depth]
    level = int(text[:1] + text[-1:] in ("()", "[]", "{}") and ends == [len(text) - 1])
    cuts = [at for at, depth in depths if depth == level and text[at] in separators]
    bounds = [level - 1, *cuts, len(text) - level]
    parts = (text[start + 1 : end].strip() for start, end in zip(bounds, bounds[1:]))
    return [part for part in parts if part]


def split_equations(text: str) -> list[str]:
    """Split at the commas, semicolons and line ends that separate equations."""
    text = re.sub(r"(?<=[^.])[.:$](?=[ }]{0,8}$)", "", plain_text(text))
    # A name given to the equation, as in Maple and MATLAB.
    text = re.sub(rf"(?m)^{NAME} ?:=|^(?i:eqn?|ode|sys)s?[0-9]* ?=(?=[^=].*==)", "", text).strip()
    text = re.sub(r"\s(?:and|with)\s|&&", ",", text)
    # With a single equals sign, a line end only continues a long equation.
    separators = ",;\n" if len(re.findall("=+", text)) > 1 else ",;"
    # So does a line that starts with a sign and is no equation.
    parts = split_list(re.sub(r"\n(?=[-+][^='\n]*(?:\n|$))", " ", text), separators)
    if len(parts) == 1:  # Wikipedia puts two pairs of braces around a system
        parts = split_list(parts[0], separators)
    for before, after in zip(parts, parts[1:]):
        if before[-1].isdigit() and re.fullmatch("[0-9][^=']*", after) and f",{after}" in text:
            start = text.index(f",{after}")
            raise unreadable(text, start, start, "write decimals with a point, not a comma")
    return [_without_wrapper(part) for part in parts]


def _without_wrapper(equation: str) -> str:
    if equation.startswith("Eq(") and len(sides := split_list(equation[2:])) == 2:
        return " = ".join(sides)
    return equation
