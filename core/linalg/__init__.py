"""Sparse solvers. They know matrices, and no method."""
