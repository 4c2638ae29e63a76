"""Rational first integrals: one file for each algorithm, and what can be read off a pencil."""
