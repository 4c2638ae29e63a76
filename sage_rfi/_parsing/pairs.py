"""Find the two components, which may come as one pair."""

import re
from typing import Any

import numpy as np
from sage.structure.element import Vector
from sage.symbolic.callable import CallableSymbolicExpressionRing_class

from .from_sympy import is_sympy_sequence
from .splitting import split_list
from .typography import plain_text


def components_and_variables(A: Any, B: Any, variables: Any) -> tuple[Any, Any, Any]:
    """Sort out the arguments ``(A, B, variables)`` and ``([A, B], variables)``."""
    is_array = isinstance(A, np.ndarray) and A.ndim == 1
    if not (isinstance(A, list | tuple | Vector) or is_array or is_sympy_sequence(A)):
        if B is not None:
            return A, B, variables
        parts = split_list(plain_text(A)) if isinstance(A, str) and "=" not in A else []
        # Without brackets or a space, "1,5" may be one number.
        if len(parts) == 2 and not re.search("[0-9],[0-9]", A if A[0] not in "([{" else ""):
            return parts[0], parts[1], variables
        raise TypeError("expected two components, as A, B or as [A, B]; for equations use from_ode")
    if len(A) != 2:
        raise ValueError(f"a planar vector field has two components, not {len(A)}")
    if B is not None and variables is not None:
        raise TypeError("expected two components or one pair of them, not both")
    variables = variables if B is None else B
    ring = A.base_ring() if isinstance(A, Vector) else None
    is_callable = isinstance(ring, CallableSymbolicExpressionRing_class)
    if variables is None and ring is not None and is_callable and len(ring.arguments()) == 2:
        variables = ring.arguments()
    return A[0], A[1], variables
