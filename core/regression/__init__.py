"""Penalised least squares in a space."""
