"""A triangle mesh, as a value: its connections are worked out on first use."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..base.indexing import components
from ..geometry.frame import Frame
from ..geometry.segments import cross
from ..geometry.table import Table
from .planar_graph import Edge, PlanarGraph

NEXT, LAST = [1, 2, 0], [2, 0, 1]  # Side k of a triangle faces corner k, and runs from corner NEXT[k] to LAST[k].
_LONGEST_WALK = 60
_RESTARTS = 12


def ends_of(side: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The corners, numbered like sides, at which each side starts and ends."""
    return side - side % 3 + (side + 1) % 3, side - side % 3 + (side + 2) % 3


@dataclass(frozen=True, eq=False)
class Mesh:
    graph: PlanarGraph  # Its vertices, and those of its edges that lie on breaks.
    triangles: np.ndarray  # (n, 3) vertex numbers, anticlockwise.

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def corners(self) -> np.ndarray:
        """(n, 3, 2)"""
        return self.graph.vertices[self.triangles]

    @cached_property
    def centres(self) -> np.ndarray:
        return self.corners.mean(axis=1)

    @cached_property
    def sides(self) -> np.ndarray:
        """(n, 3, 2) vectors."""
        return self.corners[:, LAST] - self.corners[:, NEXT]

    @cached_property
    def side_lengths(self) -> np.ndarray:
        return np.hypot(self.sides[..., 0], self.sides[..., 1])

    @cached_property
    def areas(self) -> np.ndarray:
        return cross(self.sides[:, 0], self.sides[:, 1]) / 2

    @cached_property
    def smallest_angles(self) -> np.ndarray:
        """In degrees. Its sine is twice the area over the product of the two longer sides."""
        sine = 2 * self.areas * self.side_lengths.min(axis=1) / self.side_lengths.prod(axis=1)
        return np.degrees(np.arcsin(sine.clip(0, 1)))

    def _key(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        return np.minimum(start, end).astype(np.int64) * len(self.graph.vertices) + np.maximum(start, end)

    @cached_property
    def _side_keys(self) -> np.ndarray:
        return self._key(self.triangles[:, NEXT], self.triangles[:, LAST]).ravel()

    @cached_property
    def twins(self) -> np.ndarray:
        """For each side, numbered 3 × triangle + k, the same edge as its neighbour's side; -1 if there is none."""
        order = np.argsort(self._side_keys, kind="stable")
        paired = np.flatnonzero(np.diff(self._side_keys[order]) == 0)
        twins = np.full(len(order), -1)
        twins[order[paired]], twins[order[paired + 1]] = order[paired + 1], order[paired]
        return twins

    @cached_property
    def segment_of_side(self) -> np.ndarray:
        """The graph's segment that each side is, or -1."""
        keys = np.append(self._key(*self.graph.segments.T), np.iinfo(np.int64).max)
        order = np.argsort(keys)
        found = order[np.searchsorted(keys[order], self._side_keys)]
        return np.where(keys[found] == self._side_keys, found, -1)

    @cached_property
    def side_kinds(self) -> np.ndarray:
        return np.where(self.twins < 0, Edge.WALL, np.append(self.graph.kinds, Edge.ORDINARY)[self.segment_of_side])

    @cached_property
    def patch(self) -> np.ndarray:
        """The block of each triangle, numbered from 0."""
        side = np.flatnonzero(self.side_kinds != Edge.WALL)
        return components(len(self), side // 3, self.twins[side] // 3)

    def fans(self, joined: np.ndarray) -> np.ndarray:
        """The fan of each corner, numbered like sides: the triangles about its vertex that meet in joined sides."""
        side = np.flatnonzero(joined)
        return components(3 * len(self), ends_of(side)[0], ends_of(self.twins[side])[1])

    def only(self, chosen: np.ndarray) -> Mesh:
        return Mesh(self.graph, self.triangles[chosen])

    def table(self, frame: Frame) -> Table:
        rings = frame.line_to_map(self.graph.vertices)[self.triangles[:, [0, 1, 2, 0]]]
        return Table("Polygon", rings[:, None], {"patch": self.patch.astype(int) + 1})

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.centres)

    def locate(self, xy: np.ndarray) -> np.ndarray:
        """The triangle that holds each point; for a point outside the mesh, a near one."""
        found, outside = self._walk(self._tree.query(xy)[1], xy)
        lost = np.flatnonzero(outside > 0)
        if len(lost):  # A hole may have stood in the way.
            count = min(_RESTARTS, len(self))
            starts = self._tree.query(xy[lost], count)[1].ravel()
            others, outside = (end.reshape(-1, count) for end in self._walk(starts, np.repeat(xy[lost], count, axis=0)))
            found[lost] = others[np.arange(len(lost)), outside.argmin(axis=1)]
        return found

    def _walk(self, start: np.ndarray, xy: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Step towards each point. Returns the nearest triangle met, and how far outside it the point is."""
        best, outside = start.copy(), np.full(len(xy), np.inf)
        walking, here = np.arange(len(xy)), start
        for _ in range(_LONGEST_WALK):
            offset, sides = xy[walking, None] - self.corners[here][:, NEXT], self.sides[here]
            beyond = cross(offset, sides) / self.side_lengths[here] ** 2
            left = np.flatnonzero(beyond.max(axis=1) > 1e-9)
            distance = np.zeros(len(here))
            along = (np.sum(offset[left] * sides[left], axis=2) / self.side_lengths[here[left]] ** 2).clip(0, 1)
            distance[left] = np.linalg.norm(offset[left] - along[..., None] * sides[left], axis=2).min(axis=1)
            nearer = distance < outside[walking]
            best[walking[nearer]], outside[walking[nearer]] = here[nearer], distance[nearer]
            twins = self.twins.reshape(-1, 3)[here[left]]
            open_way = np.where(twins >= 0, beyond[left], 0)
            goes_on = open_way.max(axis=1) > 1e-9
            walking, here = walking[left][goes_on], twins[np.arange(len(left)), open_way.argmax(axis=1)][goes_on] // 3
            if not len(walking):
                break
        return best, outside
