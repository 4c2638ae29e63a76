"""Conditions on the parameters of a family of fields."""
