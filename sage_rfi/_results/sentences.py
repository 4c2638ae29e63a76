"""Obstructions in words, as plain text or as LaTeX."""

from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._bridge.frame import Frame
from .._local import local_type, singular_points
from .._local.local_type import Defect
from .._rational.p_curvature import Curvature

_VERDICTS = {
    local_type.SADDLE_NODE: "is a saddle-node, with exactly one zero eigenvalue",
    local_type.JORDAN_BLOCK: (
        "is a node with eigenvalue ratio 1 whose linear part is a Jordan block"
    ),
    local_type.RESONANT: "is a node with eigenvalue ratio ${}$ and a non-zero resonant term",
    local_type.IRRATIONAL: "has the eigenvalue ratio ${}$, which is not rational",
}


class _Words:
    """Formulas stand between dollar signs until the sentence is finished."""

    def __init__(self, frame: Frame, typeset: bool) -> None:
        self._frame, self._typeset = frame, typeset
        self._x, self._y = map(self._show, frame.variables)

    def _show(self, value: Any) -> str:
        return str(latex(value) if self._typeset else value)

    def defect(self, defect: Defect) -> str:
        frame, show, x, y = self._frame, self._show, self._x, self._y
        chart, minimal, *position = defect.point
        name = frame.name("t")
        first, second = (show(frame.univariate(each, name)) for each in position)
        point = {
            singular_points.FINITE: f"$({x}, {y})",
            singular_points.X_INFINITE: f"at infinity $({y}/{x}, 1/{x})",
            singular_points.Y_INFINITE: f"at infinity $({x}/{y}, 1/{y})",
        }[chart] + f" = ({first}, {second})$"
        if minimal.degree() > 1:
            point += f", where ${show(frame.univariate(minimal, name))} = 0$,"
        coefficients = [frame.univariate(each, name) for each in defect.ratio]
        if len(coefficients) == 2:
            verdict = _VERDICTS[defect.kind].format(show(-coefficients[0]))
        else:
            ratio = PolynomialRing(coefficients[0].parent(), frame.name("r"))(coefficients)
            verdict = f"has an eigenvalue ratio that is not rational, a root of ${show(ratio)}$"
        return f"of any degree: the singular point {point} {verdict}"

    def curvature(self, curvature: Curvature) -> str:
        frame, show, x, y = self._frame, self._show, self._x, self._y
        place, x0, y0, value = curvature
        residues = PolynomialRing(ZZ, frame.name("z"))
        setting = f"modulo $p = {place.prime}$"
        if place.degree > 1:
            setting += f" and ${show(residues(list(place.modulus)))}$"
        images = list(zip(frame.plane.parameters, place.values))
        if frame.plane.constants.degree() > 1:
            images.insert(0, (frame.generator, place.root))
        arrow = r" \mapsto " if self._typeset else " -> "
        for n, (source, image) in enumerate(images):
            setting += (
                f"{',' if n else ', with'} ${show(source)}{arrow}{show(residues(list(image)))}$"
            )
        return (
            f"of degree at most {place.prime - 1}: {setting}, the $p$-curvature, which is the "
            f"$p$-th derivative of a solution ${y}({x})$, has the non-zero value "
            f"${show(residues(list(value)))}$ at $({x}, {y}) = ({x0}, {show(residues(list(y0)))})$"
        )


def sentence(frame: Frame, evidence: Defect | Curvature, typeset: bool) -> str:
    """The statement and its reason."""
    words = _Words(frame, typeset)
    reason = words.defect(evidence) if isinstance(evidence, Defect) else words.curvature(evidence)
    pieces = f"There is no rational first integral {reason}.".split("$")
    if typeset:
        pieces[::2] = [rf"\text{{{text}}}" for text in pieces[::2]]
    return "".join(pieces)
