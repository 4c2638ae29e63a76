"""Names in strings: which are ordinary, and which are products written without a sign."""

import re
from collections.abc import Collection

# A Greek character is a name by itself, so that "αx" is a product.
NAME = r"(?:[A-Za-z][A-Za-z0-9_]*|[α-ωΑ-Ω][0-9]*)"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"

GREEK = (
    "(?i:alpha|beta|gamma|delta|epsilon|eps|zeta|eta|theta|iota|kappa|lambda|lamda|lam|mu|nu|xi"
    "|rho|sigma|tau|upsilon|phi|chi|psi|omega)"
)
FUNCTION = r"(?:(?:a|arc)?(?:sin|cos|tan|cot|sec|csc)h?|exp|log|ln|abs|erf|sign|sgn|floor|ceil)"
# What can only be one quantity: a letter or a Greek name, perhaps with an index.
SIMPLE_NAME = rf"(?:{GREEK}|[^\W\d_])(?:[0-9]*|_\w*)"
CONSTANTS = frozenset(["I", "golden_ratio", "sqrt", "cbrt", "pi", "π"])


def glued_factors(name: str, variables: Collection[str]) -> list[str]:
    """Return the factors that ``name`` looks like a product of, or else ``[name]``."""
    letters = "".join(variable for variable in variables if len(variable) == 1)
    if not letters or name in CONSTANTS or re.fullmatch(f"{SIMPLE_NAME}|{FUNCTION}", name):
        return [name]
    if re.fullmatch(f"[{letters}]+", name):
        return list(name)
    stranger = f"(?:{GREEK}|[A-Za-z])[0-9]*|{FUNCTION}|sqrt|pi"
    if match := re.fullmatch(f"([{letters}]*)({stranger})([{letters}]*)", name):
        return [*match[1], match[2], *match[3]]
    return [name]


def split_name(name: str, variables: Collection[str]) -> list[str]:
    """Return ``xy`` as two variables and ``alpha`` as itself, and refuse ``by``."""
    factors = glued_factors(name, variables)
    if len(factors) > 1 and not all(factor in variables for factor in factors):
        raise ValueError(
            f"'{name}' is ambiguous: write {'*'.join(factors)} for a product, or rename it "
            "if it is a parameter"
        )
    return factors
