"""Singular points, and what the field looks like near them."""
