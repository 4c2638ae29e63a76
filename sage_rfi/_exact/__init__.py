"""Exact building blocks over any field of characteristic zero."""
