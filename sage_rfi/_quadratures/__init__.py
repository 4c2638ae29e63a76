"""The primitive of R (A dy - B dx) as algebraic data, for a factor R that is not rational."""
