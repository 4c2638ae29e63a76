"""Names in strings: which are ordinary, and which are products written without a sign."""

import re
from collections.abc import Collection

from .doubts import doubt_parameter

# A Greek character is a name by itself, so that "αx" is a product.
NAME = r"(?:[A-Za-z][A-Za-z0-9_]*|[α-ωΑ-Ω](?:_?[0-9]+)?)"
DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
NUMBER = rf"{DECIMAL}(?:[eE][-+]?[0-9]+)?"
START = r"(?<![A-Za-z_])"

GREEK = (
    "(?i:alpha|beta|gamma|delta|epsilon|eps|zeta|eta|theta|iota|kappa|lambda|lamda|lam|mu|nu|xi"
    "|rho|sigma|tau|upsilon|phi|chi|psi|omega|var(?:epsilon|phi|theta|rho|sigma|kappa))"
)
FUNCTION = r"(?:(?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|log|ln|abs|erf|sign|sgn|floor|ceil)"
# What can only be one quantity: a letter or a Greek name, perhaps with an index.
SIMPLE_NAME = rf"(?:{GREEK}|[^\W\d_])(?:[0-9]*|_\w*)"
CONSTANTS = frozenset(["I", "golden_ratio", "GoldenRatio", "sqrt", "cbrt", "pi", "π"])

_FACTOR = rf"(?:{GREEK}|[A-Za-z])(?:_?[0-9]+)?"
_OTHER_CONSTANTS = {"Pi", "PI", "EulerGamma", "euler_gamma", "Catalan", "catalan", "Degree"}


def _any_of(names: Collection[str]) -> str:
    return "(?:" + "|".join(sorted(map(re.escape, names), key=len, reverse=True) or ["(?!)"]) + ")"


def _around(name: str, stranger: str, variables: Collection[str]) -> list[str]:
    """Split a name that is variables around at most one ``stranger``."""
    variable = _any_of(variables)
    if "".join(factors := re.findall(variable, name)) == name:
        return factors
    if match := re.fullmatch(f"({variable}{{0,12}})({stranger})({variable}{{0,12}})", name):
        return [*re.findall(variable, match[1]), match[2], *re.findall(variable, match[3])]
    return [name]


def glued_factors(name: str, variables: Collection[str]) -> list[str]:
    """Return the factors of a name that is no fit name for a parameter, or else ``[name]``."""
    if name in CONSTANTS or re.fullmatch(f"{_FACTOR}|{FUNCTION}", name):
        return [name]
    indexed = [each for each in variables if re.fullmatch("[A-Za-z](?:_?[0-9]+)?", each)]
    if len(factors := _around(name, "(?!)", indexed)) > 1:
        return factors
    letters = [each for each in variables if len(each) == 1]
    return _around(name, f"(?:{GREEK}|[A-Za-z])[0-9]*|{FUNCTION}|sqrt|pi", letters)


def suspected_factors(name: str, variables: Collection[str], company: Collection[str]) -> list[str]:
    """Return what a name may be a product of, such as ``a`` and ``x^2`` for ``ax2``."""
    if name in CONSTANTS or re.fullmatch(rf"{GREEK}[0-9]*|{FUNCTION}|{_FACTOR}_[A-Za-z]\w*", name):
        return [name]
    # Text copied from a PDF loses its superscripts. But x2 may follow x1 in a list of parameters.
    is_indexed = any(f"{variable}1" in company for variable in variables)
    power = f"({_any_of(variables)})({'' if is_indexed else '[2-9]|[1-9][0-9]|'})"
    if match := re.fullmatch(f"((?:{_FACTOR}){{0,3}}?)((?:{power}){{1,6}})", name):
        head = re.findall(_FACTOR, match[1])
        tail = [
            f"{base}^{n}" if n else base for base, n in re.findall(f"{power}(?![0-9])", match[2])
        ]
        if len(tail) > 1 or set(head[1:]).isdisjoint("aeiou"):  # a vowel makes a word of "max"
            return head + tail
    pieces = re.findall(_FACTOR, name)
    if "".join(pieces) == name and all(piece in company for piece in pieces):
        return pieces
    return _around(name, _FACTOR, [] if re.fullmatch(_FACTOR, name) else variables)


def split_name(name: str, variables: Collection[str], company: Collection[str]) -> list[str]:
    """Return ``xy`` as two variables and ``alpha`` as itself; refuse ``by``, and doubt ``abx``.

    The ``company`` are all names in the input.
    """
    factors = glued_factors(name, variables)
    if len(factors) == 1:
        if reading := _other_reading(name, variables, company):
            doubt_parameter(name, reading)
    elif not all(factor in variables for factor in factors):
        raise ValueError(
            f"'{name}' is ambiguous: write {'*'.join(factors)} for a product, or {name}_ for a "
            "parameter"
        )
    return factors


def _other_reading(name: str, variables: Collection[str], company: Collection[str]) -> str | None:
    """Say what a name that is no variable may stand for, apart from a parameter."""
    argument = f"[0-9]+[A-Za-z]?|[A-Za-z0-9]{{0,2}}{_any_of([*variables, 't'])}"
    call = re.fullmatch(f"((?i:{FUNCTION})|sqrt|cbrt)({argument})", name)
    if call and not re.fullmatch(FUNCTION, name):
        return f"write {call[1].lower()}({call[2]}) for a function"
    if (factors := suspected_factors(name, variables, company)) != [name]:
        return f"write {'*'.join(factors)} for a {'product' if factors[1:] else 'power'}"
    for variable in variables:
        if name.replace("_", "") == variable.replace("_", "") and name[-1].isdigit():
            return f"write {variable} for the variable"
        if re.fullmatch(f"{re.escape(variable)}_?(?:dot|prime)", name):
            return f"write {variable}' for a derivative"
    if name == "i" and "h" not in company:  # after h it is one of a run of coefficients
        return "write I for the imaginary unit"
    return "as a constant it is not supported" if name in _OTHER_CONSTANTS else None
