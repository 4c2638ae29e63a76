r"""
First integrals and invariant algebraic curves of planar polynomial vector fields.

EXAMPLES::

    sage: from sage_rfi import PlanarVectorField
    sage: X = PlanarVectorField("x*(8*y - 9)", "3*y^2 - x - 3*y")
    sage: X.rational_first_integral().numerator().degree()
    12
    sage: X.darboux_polynomials(3)
    [x]
"""

from . import _sage  # noqa: F401 (it starts Sage, so it comes first)
from ._catalog import vector_fields
from ._errors import Inconclusive, InfinitelyManyCurves
from ._guess import guess_minimal_polynomial
from ._progress import show_progress
from ._vector_field import PlanarVectorField

__all__ = [
    "Inconclusive",
    "InfinitelyManyCurves",
    "PlanarVectorField",
    "guess_minimal_polynomial",
    "show_progress",
    "vector_fields",
]
