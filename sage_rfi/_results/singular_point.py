"""Real equilibria with their kinds."""

from typing import Any

from sage.misc.latex import latex
from sage.rings.qqbar import AA, QQbar
from sage.symbolic.expression import Expression

from .._runtime.isolation import require_main_thread
from .._runtime.types import UserPolynomial, UserScalar
from .._storage import Stored
from .._symbolic.numbers import algebraic

Numbers = tuple[UserScalar, ...]

EQUATOR = "the whole line at infinity"  # the remark that marks it


def _comparable(number: UserScalar) -> Any:
    """Exact equality could start Maxima, or build a huge field; 600 bits tell numbers apart."""
    if number.parent() in (AA, QQbar):
        return number.n(700).n(600)
    return str(number) if isinstance(number, Expression) else number


class SingularPoint(Stored):
    r"""
    An equilibrium of a real vector field, or a curve of equilibria.

    These objects come from :meth:`~sage_rfi.PlanarVectorField.singular_points`. Where the linear
    part is that of a center, they print what decided their kind.

    EXAMPLES::

        sage: from sage_rfi import PlanarVectorField
        sage: X = PlanarVectorField("y", "x - x^2")
        sage: saddle, center = X.singular_points(); center
        center at (1, 0) (Hamiltonian)
        sage: latex(saddle)
        \text{saddle at }\left(0, 0\right)
        sage: TestSuite(center).run()
    """

    _TAG = "SingularPoint"

    def __init__(
        self,
        kind: str | None,
        coordinates: Numbers | None,
        eigenvalues: Numbers | None,
        remark: str = "",
        curve: UserPolynomial | None = None,
        quadratic: tuple[bool, ...] = (False, False),
    ) -> None:
        self._kind, self._coordinates, self._eigenvalues = kind, coordinates, eigenvalues
        self._remark, self._curve = remark, curve
        self._quadratic = quadratic  # which coordinates are; asking ``AA`` can take hours

    def coordinates(self) -> Numbers | None:
        r"""
        Return the exact pair `(x, y)`, or a triple `(x, y, 0)` for a direction at infinity.

        The numbers lie in ``QQ`` or ``AA``. With parameters they lie in the base field, or are
        symbolic roots. A curve of equilibria gives one of its points, and with parameters ``None``.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: point = PlanarVectorField("x^2 - 2", "y - 1").singular_points()[1]
            sage: point.coordinates()
            (1.414213562373095?, 1)
            sage: point.coordinates()[0].minpoly()
            x^2 - 2
        """
        return self._coordinates

    def eigenvalues(self) -> Numbers | None:
        r"""
        Return both eigenvalues of the linear part at :meth:`coordinates`, exactly.

        They are those of the field as given, with its denominator. Without parameters they lie in
        ``QQ``, ``AA`` or ``QQbar``, and increase by real and then by imaginary part. The answer
        is ``None`` without coordinates, and at a point at infinity where the poles end.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x/(2 + y)", "-3y").singular_points()[0].eigenvalues()
            (-3, 1/2)
            sage: PlanarVectorField("y", "-a*x").singular_points()[0].eigenvalues()
            (-sqrt(-a), sqrt(-a))
        """
        return self._eigenvalues

    def kind(self) -> str | None:
        r"""
        Return the kind, which is proved.

        OUTPUT:

        One of ``"saddle"``, ``"stable node"``, ``"unstable node"``, ``"stable focus"``,
        ``"unstable focus"``, ``"center"`` and ``"saddle-node"``; ``"degenerate"`` if both
        eigenvalues are zero or the point is not isolated; ``"center or focus"`` if that stays
        open. With parameters it is ``None`` unless it is shown not to depend on their real values.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("-x^3", "-y").singular_points()[0].kind()
            'stable node'
            sage: PlanarVectorField("a*x", "y").singular_points()[0].kind() is None
            True
        """
        return self._kind

    def curve(self) -> UserPolynomial | None:
        r"""
        Return the equation of a curve of equilibria in the plane, and ``None`` for a point.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: points = PlanarVectorField("x*(1 - x - y)", "-y*(1 - x - y)").singular_points()
            sage: [point.curve() for point in points]
            [None, x + y - 1]
        """
        return self._curve

    def _sentence(self, typeset: bool) -> str:
        require_main_thread()

        def words(text: str) -> str:
            return rf"\text{{{text}}}" if typeset else text

        def show(value: Any, is_quadratic: bool = False) -> str:
            value = algebraic(QQbar(value)) if is_quadratic else value
            return str(latex(value) if typeset else value)

        if self._curve is not None:
            return words("curve of equilibria ") + f"{show(self._curve)} = 0"
        if self._remark == EQUATOR or self._coordinates is None:
            return words("curve of equilibria at infinity")
        place = "at" if len(self._coordinates) == 2 else "at infinity in the direction"
        pair = ", ".join(map(show, self._coordinates[:2], self._quadratic))
        kind = {None: "equilibrium", "degenerate": "degenerate point"}.get(self._kind, self._kind)
        text = words(f"{kind} {place} ") + (rf"\left({pair}\right)" if typeset else f"({pair})")
        return text + words(f" ({self._remark})") if self._remark else text

    def _repr_(self) -> str:
        return self._sentence(typeset=False)

    def _latex_(self) -> str:
        return self._sentence(typeset=True)

    def _key(self) -> tuple[Any, Any]:
        require_main_thread()
        numbers = (*(self._coordinates or ()), *(self._eigenvalues or ()))
        return (self._kind, self._remark, str(self._curve)), [_comparable(z) for z in numbers]

    def _state(self) -> dict[str, Any]:
        names = "kind", "coordinates", "eigenvalues", "remark", "curve", "quadratic"
        return {name: getattr(self, f"_{name}") for name in names}

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "SingularPoint":
        return cls(**state)
