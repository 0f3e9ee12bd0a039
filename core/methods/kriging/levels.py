"""Points in levels from coarse to fine, by which a few neighbours can reach far among dense data."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

_DEEPEST = 24  # Halvings of the points' extent.
_OFF_MIDDLE = np.array([0.50038, 0.50024])  # It breaks the ties among gridded points.


def spacings(xy: np.ndarray) -> np.ndarray:
    """For each point, the side of the largest square of a quadtree for which it stands.

    Each square has one, the nearest to its middle unless it holds that of a larger square. So the points above any
    spacing cover the data evenly, however those are clustered.
    """
    span = 1.0001 * np.ptp(xy, axis=0).max() or 1.0
    place = (xy - xy.min(axis=0)) / span
    spacing, open_squares = np.zeros(len(xy)), np.arange(len(xy))
    for level in range(_DEEPEST):
        corner, within = np.divmod(place[open_squares] * 2**level, 1)
        square = np.unique(corner[:, 0] * 2**level + corner[:, 1], return_inverse=True)[1]
        off_middle = np.hypot(*(within - _OFF_MIDDLE).T) * (spacing[open_squares] == 0)
        order = np.argsort(square + off_middle)
        nearest = open_squares[order[np.flatnonzero(np.diff(square[order], prepend=-1))]]
        spacing[nearest] = np.maximum(spacing[nearest], span / 2**level)
        open_squares = open_squares[np.bincount(square)[square] > 1]
        if not len(open_squares):
            break
    return np.maximum(spacing, span / 2**_DEEPEST)


class Levels:
    """As a neighbour, a point ranks by its distance over the root of its spacing.

    So a dense line fills no more places than it needs, and the next line, or the far side of a void, is reached too.
    """

    def __init__(self, xy: np.ndarray, spacing: np.ndarray, each: int) -> None:
        """each is how many a level offers. The few at either end of the spacings join the next level."""
        ranked = np.sort(spacing)
        spacing = np.minimum(np.maximum(spacing, ranked[len(xy) // 4]), ranked[-min(each, len(xy))])
        levels = [np.flatnonzero(spacing == value) for value in np.unique(spacing)]
        self._levels = [(level, cKDTree(xy[level], balanced_tree=False), spacing[level[0]]) for level in levels]
        self._each = each

    def around(self, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The points that may be each place's neighbours, and their ranks, both (places, n). Low ranks are best."""
        indices, ranks = [], []
        for level, tree, spacing in self._levels:
            distance, index = tree.query(places, np.arange(min(self._each, tree.n)) + 1)
            indices.append(level[index])
            ranks.append(distance / np.sqrt(spacing))
        return np.hstack(indices), np.hstack(ranks)
