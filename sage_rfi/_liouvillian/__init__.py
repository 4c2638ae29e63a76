"""First integrals beyond the rational ones, after Chèze and Combot (arXiv 1710.08225)."""
