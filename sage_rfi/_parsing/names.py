"""Names in strings: which are ordinary, and which are products written without a sign."""

import re
from collections.abc import Collection

# A Greek character is a name by itself, so that "αx" is a product.
NAME = r"(?:[A-Za-z][A-Za-z0-9_]*|[α-ωΑ-Ω](?:_?[0-9]+)?)"
NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
START = r"(?<![A-Za-z_])"

GREEK = (
    "(?i:alpha|beta|gamma|delta|epsilon|eps|zeta|eta|theta|iota|kappa|lambda|lamda|lam|mu|nu|xi"
    "|rho|sigma|tau|upsilon|phi|chi|psi|omega|var(?:epsilon|phi|theta|rho|sigma|kappa))"
)
FUNCTION = (
    r"(?:(?:a|arc|Arc)?(?:[sS]in|[cC]os|[tT]an|[cC]ot|[sS]ec|[cC]sc)h?|[eE]xp|[lL]og|ln|[aA]bs|erf"
    "|sign|sgn|floor|ceil)"
)
# What can only be one quantity: a letter or a Greek name, perhaps with an index.
SIMPLE_NAME = rf"(?:{GREEK}|[^\W\d_])(?:[0-9]*|_\w*)"
CONSTANTS = frozenset(["I", "golden_ratio", "GoldenRatio", "sqrt", "cbrt", "pi", "Pi", "π"])

_FACTOR = rf"(?:{GREEK}|[A-Za-z])(?:_?[0-9]+)?"


def _any_of(names: Collection[str]) -> str:
    return "(?:" + "|".join(sorted(map(re.escape, names), key=len, reverse=True)) + ")"


def _spelled_with(name: str, parts: Collection[str]) -> list[str]:
    """Return the ``parts`` that make up ``name``, longest first, or else nothing."""
    factors = re.findall(_any_of(parts), name) if parts else []
    return factors if "".join(factors) == name else []


def glued_factors(name: str, variables: Collection[str]) -> list[str]:
    """Return the factors that ``name`` looks like a product of, or else ``[name]``."""
    is_single = re.fullmatch(f"{_FACTOR}|{FUNCTION}|(?:{GREEK}|[A-Za-z])_[A-Za-z]\\w*", name)
    if not variables or name in CONSTANTS or is_single:
        return [name]
    if factors := _spelled_with(name, variables):
        return factors
    variable = _any_of(variables)
    stranger = f"{_FACTOR}|{FUNCTION}|sqrt|pi"
    match = re.fullmatch(f"({variable}{{0,12}})({stranger})({variable}{{0,12}})", name)
    if match:
        return [*re.findall(variable, match[1]), match[2], *re.findall(variable, match[3])]
    # Two coefficients, as in "abx". A vowel makes a word of it, as in "max".
    if match := re.fullmatch(f"({_FACTOR})(?![aeiou])({_FACTOR})({variable}{{1,12}})", name):
        return [match[1], match[2], *re.findall(variable, match[3])]
    return [name]


def split_name(name: str, variables: Collection[str], company: Collection[str]) -> list[str]:
    """Return ``xy`` as two variables and ``alpha`` as itself, and refuse ``by``.

    The ``company`` are all names in the input.
    """
    factors = glued_factors(name, variables)
    if len(factors) > 1 and all(factor in variables for factor in factors):
        return factors
    if reading := _other_reading(name, factors, variables, company):
        raise ValueError(
            f"'{name}' is ambiguous: write {reading}, or rename it if it is a parameter"
        )
    return factors


def _other_reading(
    name: str, factors: list[str], variables: Collection[str], company: Collection[str]
) -> str | None:
    """Return what a name that is no variable may stand for, apart from a parameter."""
    # Text copied from a PDF loses its superscripts. But x2 may follow x1 in a list of parameters.
    power = f"({_any_of(variables)})([2-9]|[1-9][0-9])?"
    has_lost_powers = variables and re.fullmatch(f"(?:{power}){{1,6}}", name)
    if has_lost_powers and f"{name[0]}1" not in company:
        powers = (f"{base}^{n}" if n else base for base, n in re.findall(power, name))
        return f"{'*'.join(powers)} for a power"
    if len(factors) == 1 and name not in CONSTANTS and not re.fullmatch(SIMPLE_NAME, name):
        pieces = re.findall(_FACTOR, name)
        if "".join(pieces) == name and all(p in company or p in variables for p in pieces):
            factors = pieces
    if len(factors) > 1:
        return f"{'*'.join(factors)} for a product"
    if call := re.fullmatch(f"({FUNCTION}|sqrt|cbrt)([0-9]+[A-Za-z]?)", name):
        return f"{call[1]}({call[2]}) for a function"
    for variable in variables:
        if name.replace("_", "") == variable.replace("_", "") and name[-1].isdigit():
            return f"{variable} for the variable"
    if name == "i" and "h" not in company:  # after h it is one of a run of coefficients
        return "I for the imaginary unit"
    return None
