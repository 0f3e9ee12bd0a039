"""Triangulation around breaks."""
