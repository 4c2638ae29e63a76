"""From a first integral to the solutions of dy/dx = B/A."""
