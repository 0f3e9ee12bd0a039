"""Each anchor's weight, and the data of its kriging: all those under that weight, and sparser ones further out."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ...base.sparse_rows import fixed_width_rows
from ...geometry.segments import blocked
from .anchors import Anchors
from .levels import Levels, spacings

_FEWEST_IN_SIGHT = 3
_SHARED = 0.8
_MARGIN = 0.15  # Of a triangle, on an anchor's far side, in which it has no weight. That saves a quarter of the work.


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

    @cached_property
    def _is_empty(self) -> np.ndarray:
        return np.bincount(self.over_data, minlength=len(self.anchors.places)) == 0

    def weights(self, xy: np.ndarray) -> sparse.csr_matrix:
        """(points, anchors): what each one's kriging counts for in the blend.

        Among the data, neighbouring krigings agree, and a weight fades out early and with no slope. Far from them they
        do not, and that would make terraces: there it falls evenly, and is shared with the anchors around.
        """
        triangle, barycentric = self.anchors.locate(xy)
        corners = self.anchors.of_corner[triangle]
        early = (np.maximum(barycentric - _MARGIN, 0) / (1 - _MARGIN)) ** 2
        weights = np.where(self._is_empty[corners], barycentric, early)
        weights /= np.einsum("nk->n", weights)[:, None]
        return fixed_width_rows(corners, weights, len(self._is_empty)) @ self._sharing

    @cached_property
    def _sharing(self) -> sparse.csr_matrix:
        """An empty anchor keeps a part, and gives the rest to those around, most to the nearest."""
        closeness, given = self.anchors.links.power(-1), _SHARED * self._is_empty
        return (sparse.diags(1 - given) + sparse.diags(given / (closeness @ np.ones(len(given)))) @ closeness).tocsr()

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
        """For each anchor, the nearest along the mesh of those over data; negative if none can be reached."""
        return dijkstra(self.anchors.links, indices=self.over_data, return_predecessors=True, min_only=True)[2]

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
