"""The data of each anchor's kriging: all those under its weight, and ever sparser ones further out."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...geometry.segments import blocked
from .anchors import Anchors
from .levels import Levels, spacings

_FEWEST_IN_SIGHT = 3


class Neighbours:
    def __init__(self, anchors: Anchors, xy: np.ndarray, count: int) -> None:
        self.anchors, self.spacing, self._count = anchors, spacings(xy), count
        self._levels = Levels(xy, self.spacing, 2 * count // 3)
        triangle, barycentric = anchors.locate(xy)
        self._under = anchors.of_corner[triangle]
        if len(anchors.barriers):  # They are simplified, and must not hide the data that lie just outside them.
            inside = barycentric + 1e-4 * (1 / 3 - barycentric)
            self._in_mesh = np.einsum("nk,nkd->nd", inside, anchors.mesh.corners[triangle])

    @cached_property
    def over_data(self) -> np.ndarray:
        """The anchors under whose weight a datum lies."""
        return np.unique(self._under)

    def of(self, anchors: np.ndarray) -> list[np.ndarray]:
        """The indices of each anchor's data. One that sees too few also takes those of the nearest that has any."""
        found = self._in_sight(anchors)
        blind = [row for row, data in enumerate(found) if len(data) < _FEWEST_IN_SIGHT]
        blind = [row for row in blind if self._hosts[anchors[row]] >= 0]
        if blind:
            for row, data in zip(blind, self._in_sight(self._hosts[anchors[blind]])):
                found[row] = np.union1d(found[row], data)
        return found

    @cached_property
    def _hosts(self) -> np.ndarray:
        return self.anchors.nearest_by_path(self.over_data)

    def _in_sight(self, anchors: np.ndarray) -> list[np.ndarray]:
        places, barriers = self.anchors.places[anchors], self.anchors.barriers
        index, rank = self._levels.around(places)
        is_under = np.logical_or.reduce([corner[index] == anchors[:, None] for corner in self._under.T])
        rank[is_under] *= 1e-6
        if len(barriers):
            best = np.argsort(rank, axis=1)[:, : 2 * self._count]
            index, rank, is_under = (np.take_along_axis(table, best, 1) for table in (index, rank, is_under))
            distance = np.linalg.norm(self._in_mesh[index] - places[:, None], axis=2)
            row, column = np.nonzero(~is_under & (distance > self.anchors.clearance[anchors, None]))
            hidden = blocked(places[row], self._in_mesh[index[row, column]], barriers)
            rank[row[hidden], column[hidden]] = np.inf
        best = np.argsort(rank, axis=1)[:, : self._count]
        seen = np.isfinite(np.take_along_axis(rank, best, 1)).sum(axis=1)
        return [data[:count] for data, count in zip(np.take_along_axis(index, best, 1).astype(np.int32), seen)]
