"""Levelling tracks by their crossovers."""
