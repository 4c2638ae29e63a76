"""Answers as symbolic expressions."""
