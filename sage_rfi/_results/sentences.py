"""Obstructions in words, as plain text or as LaTeX."""

from collections.abc import Callable, Sequence
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._bridge.frame import Frame
from .._bridge.system import System
from .._decisions.reasons import Reason
from .._exact.number_fields import rational_value
from .._exact.specialization import Specialization
from .._liouvillian import structure
from .._liouvillian.kinds import DARBOUXIAN
from .._local import defects, hidden, singular_points
from .._local.defects import Defect
from .._rational.p_curvature import Curvature
from .._runtime.types import Flat, Scalar, Univariate

_VERDICTS = {
    defects.SADDLE_NODE: "is a saddle-node, with exactly one zero eigenvalue",
    defects.JORDAN_BLOCK: ("is a node with eigenvalue ratio 1 whose linear part is a Jordan block"),
    defects.RESONANT: "is a node with eigenvalue ratio ${}$ and a non-zero resonant term",
    hidden.SADDLE_QUANTITY: "is a saddle with eigenvalue ratio ${}$",
    defects.IRRATIONAL: "has the eigenvalue ratio ${}$, which is not rational",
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
        verdict = self._verdict(
            defect.kind, [frame.univariate(each, name) for each in defect.ratio]
        )
        return f"of any degree: the singular point {point} {verdict}"

    def _verdict(self, kind: str, ratio: list[Univariate]) -> str:
        if len(ratio) == 2:
            return _VERDICTS[kind].format(self._show(-ratio[0]))
        polynomial = PolynomialRing(ratio[0].parent(), self._frame.name("r"))(ratio)
        return f"has an eigenvalue ratio that is not rational, a root of ${self._show(polynomial)}$"

    def _number(self, at: Specialization, element: Scalar) -> Univariate:
        """In the user's numbers if the field is no larger than k, and otherwise in a root t."""
        frame, k, name = self._frame, self._frame.plane.constants, self._frame.name("t")
        if at.generator.parent().degree() > k.degree():
            return PolynomialRing(QQ, name)(element.list())
        return frame.univariate(
            [frame.plane.field(k(element.list() if k is not QQ else element))], name
        )

    def _setting(self, at: Specialization, numbers: Sequence[Scalar] = ()) -> list[str]:
        """The clauses that give the values of the parameters, and say what t is."""
        frame, show, field = self._frame, self._show, at.generator.parent()
        pairs = list(zip(frame.plane.parameters, at.values))
        values = ", ".join(f"${show(name)} = {show(self._number(at, v))}$" for name, v in pairs)
        clauses = [f"it would specialize to one for {values}"] if values else []
        is_rational = all(rational_value(each) is not None for each in (*at.values, *numbers))
        if field.degree() > frame.plane.constants.degree() and not is_rational:
            clauses.append(f"${show(PolynomialRing(QQ, frame.name('t'))(field.polynomial()))} = 0$")
            if frame.plane.constants.degree() > 1:
                clauses[-1] += (
                    f" and ${show(frame.generator)} = {show(self._number(at, at.generator))}$"
                )
        return clauses

    def _in_setting(self, at: Specialization, numbers: Sequence[Scalar], statement: str) -> str:
        clauses = self._setting(at, numbers)
        if at.values:
            return f"of any degree: {', where '.join(clauses)}, and there {statement}"
        return f"of any degree: {''.join(f'with {each}, ' for each in clauses)}{statement}"

    def hidden_defect(self, defect: hidden.HiddenDefect) -> str:
        at, show, names = defect.at, self._show, [self._frame.name(each) for each in "uv"]
        ring = PolynomialRing(self._number(at, at.generator).parent(), 2, names)
        X, Y, Z = (
            show(ring({e: self._number(at, c) for e, c in each.dict().items()}))
            for each in defect.substitution
        )
        Z = Z if " " not in Z and "*" not in Z else f"({Z})"
        image = f"({X}, {Y})" + ("" if Z == "1" else f"/{Z}")
        verdict = self._verdict(defect.kind, [self._number(at, each) for each in defect.ratio])
        if defect.number:
            verdict += f" whose saddle quantity number {defect.number} is not zero"
        numbers = [*defect.ratio, *(c for each in defect.substitution for c in each.coefficients())]
        statement = (
            f"the substitution $({self._x}, {self._y}) = {image}$ gives a field whose singular "
            f"point $({', '.join(show(each) for each in ring.gens())}) = (0, 0)$ {verdict}"
        )
        return self._in_setting(at, numbers, statement)

    def no_pencil(self, reason: hidden.NoPencil) -> str:
        where = "in the projective plane" if reason.complete else "on the line at infinity"
        if reason.has_families:
            statement = (
                f"the branches of a general level curve at the singular points {where}, once these "
                f"are blown up, would prescribe values that no cofactor has"
            )
        else:
            statement = (
                f"the line at infinity is invariant and no singular point {where} is dicritical, "
                f"so the level curves would have nowhere to cross that line"
            )
        return self._in_setting(reason.at, (), statement)

    def _fraction(self, top: Flat, bottom: Flat) -> str:
        return self._show(self._frame.fraction(*map(self._frame.plane.terms, (top, bottom))))

    def transcendence(self, reason: structure.Transcendence) -> str:
        (kind, P, Q, k), y = reason.integral, self._y
        left = f"F_{y}" if k == 1 else f"F_{y}^{k}"
        if kind != DARBOUXIAN:
            left = f"F_{{{y}{y}}}/F_{y}" if self._typeset else f"F_{y}{y}/F_{y}"
        form = r"H + \sum c_i \log f_i" if self._typeset else "H + sum(c_i*log(f_i))"
        setting = f"when $F$ is written as ${form}$, with $H$ and the $f_i$ rational and the $c_i$"
        if not (kind == DARBOUXIAN and k == 1):
            setting = (
                f"when its integrating factor is written as an algebraic function times the "
                f"exponential of ${form}$, with $H$ and the $f_i$ rational and 1 and the $c_i$"
            )
        conclusion = {
            structure.RATIONAL_PART: "$H$ is not constant along the solutions",
            structure.LOGARITHMS: "some $f_i$ is not constant along the solutions",
            structure.RESIDUES: (
                "two or more $f_i$ are needed. That allows only a degree below the total degree of "
                "their distinct factors, and there is no integral of such a degree"
            ),
        }[reason.part]
        cause = f"{setting} linearly independent over the rationals, {conclusion}"
        return (
            f"of any degree: there is a first integral $F$ with ${left} = {self._fraction(P, Q)}$, "
            f"and {cause}"
        )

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


def sentence(system: System, evidence: Reason, typeset: bool) -> str:
    """The statement and its reason."""
    words = _Words(system.frame, typeset)
    writers: dict[type, Callable[[Any], str]] = {
        Defect: words.defect,
        hidden.HiddenDefect: words.hidden_defect,
        hidden.NoPencil: words.no_pencil,
        structure.Transcendence: words.transcendence,
        Curvature: words.curvature,
    }
    reason = writers[type(evidence)](evidence)
    if isinstance(evidence, Defect) and system.plane.degree(system.derivation.common_factor):
        reason = reason.replace(": ", ": once the common factor is divided out, ", 1)
    pieces = f"There is no rational first integral {reason}.".split("$")
    if typeset:
        pieces[::2] = [rf"\text{{{text}}}" for text in pieces[::2]]
    return "".join(pieces)
