"""Kriging, with a variogram from the likelihood."""
