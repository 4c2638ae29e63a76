"""Read vector fields, equations and functions in the forms people type them.

Every input becomes one small expression tree (``tree``), whose size is bounded as it is built
(``limits``). One evaluator (``evaluation``) expands the tree once its symbols and constants have
fixed the ring. Strings are brought to one notation (``typography``), searched for second
readings (``pitfalls``, ``names``), which give warnings (``doubts``), and parsed. They are never
evaluated.
"""

from .field import Field, read_field
from .function import read_function, read_scalar
from .ode import read_ode
from .pairs import components_and_variables
from .rings import total_degree
from .substitution import substitute

__all__ = [
    "Field",
    "components_and_variables",
    "read_field",
    "read_function",
    "read_ode",
    "read_scalar",
    "substitute",
    "total_degree",
]
