"""Text for the axes and the legend."""

from matplotlib.mathtext import MathTextParser
from sage.misc.latex import latex

from .._runtime.types import Flat

_MAX_LENGTH = 56  # characters of plain text


def typeset(formula: str, plain: str) -> str:
    """The formula, unless it needs more of LaTeX than matplotlib has."""
    try:
        MathTextParser("path").parse(f"${formula}$")
    except ValueError:
        return plain
    return f"${formula}$"


def equation_label(polynomial: Flat) -> str:
    """The equation of a curve, cut short after as many terms as fit on a line."""
    if len(str(polynomial)) <= _MAX_LENGTH:
        return typeset(f"{latex(polynomial)} = 0", f"{polynomial} = 0")
    degree, label = f"degree {max(map(sum, polynomial.exponents()))}", ""
    head = polynomial.parent().zero()
    for coefficient, monomial in polynomial:
        head += coefficient * monomial
        if len(str(head)) > _MAX_LENGTH - 16:
            break
        label = typeset(rf"{latex(head)} + \cdots = 0", f"{head} + ... = 0")
    return f"{label} ({degree})" if label else f"curve of {degree}"
