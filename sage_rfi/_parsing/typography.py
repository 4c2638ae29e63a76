"""Bring text from print, LaTeX, Mathematica and MATLAB to one plain keyboard notation."""

import re
import unicodedata

from .doubts import doubt
from .latex import from_latex, single_spaced
from .limits import check_text
from .names import GREEK, NAME, START

_SIGNS = str.maketrans(
    {
        **dict(zip("−–—‐‑×·⋅∙∗÷⁄∕′’ʹ‘∂", "-----*****///''''d")),
        **dict.fromkeys("”", "''"),
        **dict.fromkeys("\N{INVISIBLE TIMES}\N{ZERO WIDTH SPACE}", " "),
        "∛": " cbrt ",
        "\N{COMBINING DOT ABOVE}": "\N{DOT ABOVE}",
        "\N{COMBINING DIAERESIS}": 2 * "\N{DOT ABOVE}",
    }
)
_SUPERSCRIPTS = re.compile("[¹²³⁰ⁱ⁴-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ]+")
# What Python makes of \alpha, \beta, \frac, \varphi, \theta, \rho or \nu in an ordinary string.
_SWALLOWED_BACKSLASH = re.compile(r"[\a\b\f\v]|\t(?:heta|au|imes|ext|frac|an)|\r(?:ho|ight|m)")
_SWALLOWED_NU = re.compile(r"(?:^|(?<=[-+*/=({ ]))\nu(?![A-Za-z0-9'(\[\N{COMBINING DOT ABOVE}])")
_MATHEMATICA = re.compile(rf"\b(?:Sqrt|Derivative)\[|{START}{NAME}'*\[ ?{NAME} ?\]")
_MATHEMATICA_FORMS = [
    (rf"\bDerivative\[ ?([0-9]) ?\]\[ ?({NAME}) ?\]", lambda m: m[2] + "'" * int(m[1])),
    (rf"{START}(?!Sqrt\[)({NAME}'*) ?\[ ?({NAME}) ?\]", r"\1(\2)"),
    (r"\bDt?\[([^\[\]{}]{1,200})(?:\{([^\[\]{}]{1,200})\} ?)?\]", r"diff(\1\2)"),
    (r"\bSqrt ?\[", "sqrt["),
]


def plain_text(text: str) -> str:
    """Return ``text`` in plain notation, with single spaces. Plain text is left as it is."""
    check_text(text)
    if _SWALLOWED_BACKSLASH.search(text) or ("\\" in text and re.search(r"\S\nu\b(?!')", text)):
        raise ValueError(
            'Python has turned a backslash into a control character: write LaTeX as r"..."'
        )
    if _SWALLOWED_NU.search(text):
        doubt(
            'u after a line end is read as u; indent it for that, or write r"\\nu" for the letter'
        )
    if not text.isascii():
        text = _from_unicode(text)
    text = single_spaced(text)
    text = re.sub(rf"\\\[({GREEK})\]", _named_character, text).replace("\\[Equal]", "==")
    text = re.sub(  # as Mathematica copies y'
        rf"\(({NAME})\^((?:\\\[Prime\])+)\)", lambda m: m[1] + "'" * m[2].count("["), text
    )
    if "\\" in text or "_{" in text or text.startswith("$"):
        text = from_latex(text)
    text = re.sub(r"(?<=[0-9.])\*\^(?=[-+]?[0-9])", "e", text)
    text = re.sub(r"(?<!\.)\.(?=[*/^])", "", text).replace("**", "^")
    text = text.replace("Sqrt(", "sqrt(").replace('"', "''").replace("`", "'")
    return _from_mathematica(text) if _MATHEMATICA.search(text) else text


def dots_in(text: str) -> set[str]:
    """Return how derivatives are written as dots, in LaTeX or in print."""
    found = re.findall(r"\\d?dot|[\u0307\u0308]", unicodedata.normalize("NFD", text))
    return {"LaTeX" if dot.isascii() else "print" for dot in found}


def _named_character(match: re.Match[str]) -> str:
    return f" {match[1].lower()}" + (" " if match.string[match.end() :][:1].isalnum() else "")


def _from_unicode(text: str) -> str:
    if mixed := re.search("(?<![\\w^])[0-9]+ ?[¼-¾⅐-⅞]", text):
        raise ValueError(f"{mixed[0]} is ambiguous: write + or * between the two numbers")
    text = _SUPERSCRIPTS.sub(
        lambda run: f"^{run[0]} " if run[0].isdigit() else f"^{{{run[0]}}}", text
    )
    text = re.sub("[¼-¾⅐-⅞]", r" {\g<0>}", text).replace("ⅈ", " I ").replace("ⅇ", " exp(1) ")
    text = unicodedata.normalize("NFKD", text.replace("´", "'")).translate(_SIGNS)
    check_text(text)
    # A dot sits on one letter, and an index comes after it.
    return re.sub(
        "(\\w)(\N{DOT ABOVE}+)(_?[0-9]+)?", lambda m: f" {m[1]}{m[3] or ''}" + "'" * len(m[2]), text
    )


def _from_mathematica(text: str) -> str:
    """Square brackets after a name apply a function here, and never multiply."""
    for pattern, replacement in _MATHEMATICA_FORMS:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    if re.search(r"\bE\b(?!['(])", text):
        raise ValueError(
            "cannot use E, which is Euler's number in Mathematica: it is not algebraic"
        )
    # A number in the brackets is an index or an initial condition, which have their own errors.
    if call := re.search(rf"{START}(?!sqrt\[)({NAME}'*) ?\[(?! ?-?[0-9.]+ ?\])", text):
        raise ValueError(
            f"{call[1]}[...] is not a polynomial or rational function, nor an unknown function "
            "of the independent variable alone"
        )
    return text
