"""
Names for the Sage objects in signatures. Sage has no type stubs, so they only tell the reader.

K is the base field k(parameters) in the package's own form; see ``_exact/plane.py``.
"""

from typing import Any, TypeAlias

Flat: TypeAlias = Any  # a polynomial in k[x, y, parameters]
FlatFraction: TypeAlias = Any  # a quotient of two of those
Scalar: TypeAlias = Any  # an element of K, or of an extension of it
Univariate: TypeAlias = Any  # a polynomial in one variable with scalar coefficients
Series: TypeAlias = Any  # one of Sage's power series
Residual: TypeAlias = Any  # one of Sage's or PARI's polynomials over a finite field
Ring: TypeAlias = Any  # a parent: a ring or a field

UserPolynomial: TypeAlias = Any  # in the user's ring, or its like over a larger field
UserFraction: TypeAlias = Any  # a quotient of two of those
UserScalar: TypeAlias = Any  # an element of the user's field, or of an extension of it
Symbolic: TypeAlias = Any  # an element of Sage's symbolic ring
