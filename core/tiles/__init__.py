"""Grids larger than memory: overlapping tiles on disk, tied together by a coarse grid, on threads or a cluster."""
