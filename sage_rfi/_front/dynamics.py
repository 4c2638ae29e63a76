"""The methods about the real flow."""

from typing import Any

from .._runtime.isolation import isolated
from .base import FieldBase


class DynamicsMethods(FieldBase):
    def plot(
        self,
        xrange: Any = None,
        yrange: Any = None,
        *,
        curves: Any = None,
        first_integral: Any = None,
        levels: Any = 16,
        singular_points: bool = True,
        streamlines: bool = True,
        density: Any = 1,
        **options: Any,
    ) -> Any:
        r"""
        Return the phase portrait of a real field without parameters, as a Sage ``Graphics``.

        Directions and equilibria are those of the field as given, with its denominators.

        INPUT:

        - ``xrange``, ``yrange`` -- (optional) pairs ``(a, b)`` or triples ``(x, a, b)``; by
          default the window holds the singular points and the ovals of the curves
        - ``curves`` -- (optional) curves to draw with a legend: ``True`` for the invariant ones
          up to degree 6, another degree bound, or a list of curves or polynomials
        - ``first_integral`` -- (optional) a first integral in any form, or ``True`` to compute
          one; its level curves are drawn
        - ``levels`` -- (default: 16) about how many level curves, or a list of values
        - ``singular_points`` -- boolean (default: ``True``); whether to mark the real ones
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
        """
        from .._plotting import phase_portrait  # matplotlib is slow to import

        with isolated():
            return phase_portrait(
                self._given,
                xrange,
                yrange,
                curves=curves,
                first_integral=first_integral,
                levels=levels,
                singular_points=singular_points,
                streamlines=streamlines,
                density=density,
                **options,
            )
