"""Proofs that no rational first integral exists."""
