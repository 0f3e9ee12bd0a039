"""Layers in."""
