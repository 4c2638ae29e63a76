"""The methods about the real flow."""

from typing import Any

from .._parsing.arguments import natural_number
from .._queries import centers, equilibria
from .._results.center_case import CenterCase
from .._results.singular_point import SingularPoint
from .._runtime.isolation import isolated
from .._runtime.types import UserScalar
from .base import FieldBase


class DynamicsMethods(FieldBase):
    def singular_points(self, at_infinity: bool = False) -> list[SingularPoint]:
        r"""
        Return the real equilibria of the field as given, exactly, with their kinds.

        INPUT:

        - ``at_infinity`` -- boolean (default: ``False``); whether to add those on the equator of
          the Poincaré sphere, one of each two opposite points

        OUTPUT:

        A list of :class:`~sage_rfi.SingularPoint`: the isolated points from left to right, then
        one entry for each curve of equilibria, then those at infinity. A pole is no equilibrium.
        With parameters, the shortest points come first, the list holds for generic real values,
        and a point that may exist only for some of them says so. See :doc:`equilibria`.

        ALGORITHM:

        Signs in the number field of each point. With one zero eigenvalue, the flow on the center
        manifold decides. At a linear center, the first non-zero focal value proves a focus, and a
        symmetry, a first integral or an integrating factor proves a center.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("x*(3 - x - 2y)", "y*(2 - x - y)").singular_points()
            [unstable node at (0, 0), stable node at (0, 2),
             saddle at (1, 1), stable node at (3, 0)]
            sage: PlanarVectorField("-y", "x - y^3").singular_points()
            [stable focus at (0, 0) (weak focus of order 1)]
            sage: PlanarVectorField("x", "-y").singular_points(at_infinity=True)
            [saddle at (0, 0),
             unstable node at infinity in the direction (0, 1),
             stable node at infinity in the direction (1, 0)]
            sage: PlanarVectorField("a - x^2", "-y").singular_points()
            [stable node at (sqrt(a), 0) (where it is real),
             saddle at (-sqrt(a), 0) (where it is real)]
        """
        with isolated():
            return equilibria.singular_points(self._given, bool(at_infinity))

    def focal_values(self, count: Any, point: Any = (0, 0)) -> list[UserScalar]:
        r"""
        Return the first focal values, or Lyapunov quantities, at a linear center.

        INPUT:

        - ``count`` -- how many
        - ``point`` -- (default: the origin) an equilibrium with trace zero and a determinant that
          can be positive: a pair, or one of the :meth:`singular_points`

        OUTPUT:

        Elements `V_1, V_2, \ldots` of the base field, or of ``AA`` if the point needs that. The
        point is a center if all vanish. Otherwise the first that does not is negative at a stable
        focus and positive at an unstable one.

        If the linear part is `(ax + by, cx - ay)` and `H = x^2 - 2axy/c - by^2/c`, then some
        series `F = H + \cdots` has `X(F) = 2V_1 H^2 + 2V_2 H^3 + \cdots`. So `r' = V_k r^{2k+1}`
        to first order in the normal form, with `r^2 = H`. :doc:`equilibria` fixes the rest.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: PlanarVectorField("-y + a*x*(x^2 + y^2)", "x + a*y*(x^2 + y^2)").focal_values(2)
            [a, 0]
            sage: X = PlanarVectorField("a - (a^2 + 2)*x + x^2*y", "(a^2 + 1)*x - x^2*y")
            sage: X.focal_values(1, ("a", "a + 1/a"))
            [(-1/8*a^4 - 3/8*a^2 - 1/4)/a^2]
        """
        number = natural_number(count, "the number of focal values")
        with isolated():
            return centers.focal_values(self._given, number, point)

    def center_conditions(self, point: Any = (0, 0)) -> list[CenterCase]:
        r"""
        Return the values of the parameters at which a point is a center with non-zero eigenvalues.

        INPUT:

        - ``point`` -- (default: the origin) a pair, which may depend on the parameters

        OUTPUT:

        A sorted list of :class:`~sage_rfi.CenterCase`. It leaves out the values at which a
        denominator vanishes at the point. At every other center, one of the cases holds.
        Conversely, a case with a :meth:`~sage_rfi.CenterCase.reason` is a center wherever the
        parameters are real and the determinant is positive. If all have one, they are the
        components of the center variety. The list is empty if the point is never a center, and
        holds one case without equations if it always is.

        That the point be an equilibrium with trace zero is part of the conditions; if it never is
        a linear center, that is a ``ValueError``. A family out of reach raises
        :class:`Inconclusive`. See :doc:`equilibria`.

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField
            sage: X = PlanarVectorField("-y + a*x^2 + b*x*y", "x + c*y^2")
            sage: X.center_conditions()
            [if a = 0: reversible center,
             if a = c and b = 0: reversible center,
             if a = -c and b = 0: reversible center,
             if b = 0 and c = 0: reversible center]
        """
        with isolated():
            return centers.center_conditions(self._given, point)

    def plot(
        self,
        xrange: Any = None,
        yrange: Any = None,
        *,
        curves: Any = None,
        first_integral: Any = None,
        levels: Any = 16,
        singular_points: bool = True,
        separatrices: bool = True,
        limit_cycles: bool = True,
        nullclines: bool = False,
        orbits: Any = None,
        streamlines: bool = True,
        density: Any = 1,
        **options: Any,
    ) -> Any:
        r"""
        Return the phase portrait of a real field without parameters, as a Sage ``Graphics``.

        Directions and equilibria are those of the field as given, with its denominators.
        Poles are dotted, and no orbit crosses them.

        INPUT:

        - ``xrange``, ``yrange`` -- (optional) pairs ``(a, b)`` or triples ``(x, a, b)``; by
          default the window holds the equilibria, the limit cycles and the ovals of the curves
        - ``curves`` -- (optional) curves to draw with a legend: ``True`` for the invariant ones
          up to degree 6, another degree bound, or a list of curves or polynomials
        - ``first_integral`` -- (optional) a first integral in any form, or ``True`` to compute
          one; its level curves are drawn
        - ``levels`` -- (default: 16) about how many level curves, or a list of values
        - ``singular_points`` -- boolean (default: ``True``); whether to mark the real ones by
          their kinds, with a key
        - ``separatrices`` -- boolean (default: ``True``); those of saddles and saddle-nodes
        - ``limit_cycles`` -- boolean (default: ``True``); they are sought numerically, so the
          picture proves neither that there is one nor that there is none
        - ``nullclines`` -- boolean (default: ``False``); the curves where a component vanishes
        - ``orbits`` -- (optional) a list of points `(x, y)`, whose orbits are drawn
        - ``streamlines`` -- boolean (default: ``True``); whether to fill the rest with orbits
        - ``density`` -- (default: 1) of the streamlines, from 0.1 to 5
        - ``options`` -- those of Sage's ``show``, such as ``figsize`` and ``title``

        EXAMPLES::

            sage: from sage_rfi import PlanarVectorField, vector_fields
            sage: picture = vector_fields.filiptsov().plot(curves=True)
            sage: isinstance(picture, Graphics)
            True
            sage: X = PlanarVectorField("x*(1 - y)", "y*(x - 1)")
            sage: X.plot((0, 4), (0, 3), first_integral=True).xmax()
            4.0
            sage: picture = vector_fields.van_der_pol().plot(nullclines=True, orbits=[(0.1, 0)])
        """
        from .._plotting import Shown, phase_portrait  # matplotlib is slow to import

        with isolated():
            return phase_portrait(
                self._given,
                xrange,
                yrange,
                curves=curves,
                first_integral=first_integral,
                levels=levels,
                orbits=orbits,
                density=density,
                shown=Shown(singular_points, separatrices, limit_cycles, nullclines, streamlines),
                options=options,
            )
