"""Smooth piecewise algebraic approximation."""
