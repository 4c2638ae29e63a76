"""First integrals and invariant algebraic curves of planar polynomial vector fields."""

from . import _sage  # noqa: F401
