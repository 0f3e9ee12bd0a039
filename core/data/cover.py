"""Which cells get a value."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..geometry.footprint import Footprint
from ..geometry.shapes import Geometry, contains

NEAR = 1.0  # Reaches beyond the footprint.


class Cover(IntEnum):
    EXTENT = 0
    NEAR_DATA = 1
    CONVEX_HULL = 2


@dataclass(frozen=True, eq=False)
class Mask:
    """Lengths and places are in the plane."""

    cover: Cover
    max_distance: float | None
    places: np.ndarray
    footprint: Footprint
    cell: float

    def holds(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        inside = np.ones(len(x), bool)
        if self.cover == Cover.NEAR_DATA:
            inside = self._rounded.beyond(x, y) <= NEAR
        elif self.cover == Cover.CONVEX_HULL:
            inside = contains(self._hull, x, y)
        if self.max_distance is not None:
            limit = self.max_distance * (1 + 1e-9)
            inside[inside] = self._tree.query(np.column_stack([x, y])[inside], distance_upper_bound=limit)[0] <= limit
        return inside

    @cached_property
    def _rounded(self) -> Footprint:
        return self.footprint.smoothed()

    @cached_property
    def _hull(self) -> Geometry:
        """With the cells on its edge. That of data in one line is a strip of cells."""
        hull = self.footprint.hull
        return hull.buffer(self.cell * (1e-6 if hull.area > hull.length * self.cell / 2 else 0.75))

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.places, balanced_tree=False)
