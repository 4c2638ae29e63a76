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

from ._runtime import start as _start  # noqa: F401 (it starts Sage, so it comes first)

# isort: split

from ._catalog import vector_fields
from ._front.guess import guess_minimal_polynomial
from ._results.center_case import CenterCase
from ._results.darboux_polynomial import DarbouxPolynomial
from ._results.first_integral import FirstIntegral
from ._results.obstruction import Obstruction
from ._results.parameter_case import ParameterCase
from ._results.singular_point import SingularPoint
from ._runtime.errors import Inconclusive, InfinitelyManyCurves
from ._runtime.progress import show_progress
from ._vector_field import PlanarVectorField

__all__ = [
    "CenterCase",
    "DarbouxPolynomial",
    "FirstIntegral",
    "Inconclusive",
    "InfinitelyManyCurves",
    "Obstruction",
    "ParameterCase",
    "PlanarVectorField",
    "SingularPoint",
    "guess_minimal_polynomial",
    "show_progress",
    "vector_fields",
]
