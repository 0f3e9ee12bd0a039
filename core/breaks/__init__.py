"""Faults, creases and boundaries: cleaning, meshing and detecting them."""
