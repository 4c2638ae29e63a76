"""Invariant algebraic curves. Inside, a curve is its norm: a K-irreducible flat polynomial."""
