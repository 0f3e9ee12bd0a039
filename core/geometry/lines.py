"""Recognising tracks, sections and flight lines among points, by their places alone."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..base.indexing import components

_NEIGHBOURS = 7
_THIN = 0.3  # The spread across a neighbourhood, over that along it.
_MOST = 0.5  # Of the points must lie in such neighbourhoods.
_ALIGNED = 0.85  # The cosine between a link and the lines at both its ends. So lines that cross stay apart.


def lines_among(xy: np.ndarray, gap: float) -> np.ndarray | None:
    """The number of each point's line, or None if the points do not lie in lines.

    gap is the usual distance from a place to the data. Points much closer together than that count as one.
    """
    column, row = np.floor((xy - xy.min(axis=0)) / (gap / 2)).T
    square = np.unique(column + 1j * row, return_inverse=True)[1]
    places = np.column_stack([np.bincount(square, values) for values in xy.T]) / np.bincount(square)[:, None]
    if len(places) < 4 * _NEIGHBOURS:
        return None
    tree = cKDTree(places, balanced_tree=False)
    near = tree.query(places, _NEIGHBOURS)[1]
    offsets = places[near] - places[near].mean(axis=1, keepdims=True)
    spread, axes = np.linalg.eigh(offsets.transpose(0, 2, 1) @ offsets)
    on_line, along = spread[:, 0] < _THIN**2 * spread[:, 1], axes[:, :, 1]
    if on_line.mean() < _MOST:
        return None
    start, end = np.repeat(np.arange(len(places)), _NEIGHBOURS - 1), near[:, 1:].ravel()
    link = places[end] - places[start]
    link /= np.hypot(*link.T)[:, None]
    joined = np.all(
        [on_line[ends] & (np.abs(np.sum(link * along[ends], axis=1)) > _ALIGNED) for ends in (start, end)], axis=0
    )
    line = components(len(places), start[joined], end[joined])
    # At a crossing or a turn, a point goes with the nearest that is on a line.
    return line[on_line][cKDTree(places[on_line]).query(places)[1]][square]
