"""How map coordinates lie on the ground: true lengths, true areas and true north."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .frame import ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, wrap_longitude
from .grid import Extent
from .shapes import Geometry, parts_of

AreaScale = Callable[[np.ndarray, np.ndarray], np.ndarray]
_NODES = 17  # Along each side. A projection's scale changes slowly.


@dataclass(frozen=True)
class Earth:
    metres: float = 1.0  # In one map unit. It serves where to_degrees is None or fails.
    to_degrees: Callable[[np.ndarray], np.ndarray] | None = None  # From (n, 2) map coordinates.

    def jacobian(self, xy: np.ndarray, step: float) -> np.ndarray:
        """(n, 2, 2): the metres east and north, on WGS 84, of a unit step along x and along y."""
        flat = np.broadcast_to(self.metres * np.eye(2), (len(xy), 2, 2))
        if self.to_degrees is None:
            return flat
        here, *moved = (self.to_degrees(xy + offset) for offset in step * np.array([[0, 0], [1, 0], [0, 1]]))
        change = np.radians(wrap_longitude(np.stack(moved, axis=-1) - here[..., None], 0)) / step
        latitude = np.radians(here[:, 1])
        flattened = 1 - ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
        radii = np.column_stack([np.cos(latitude), (1 - ECCENTRICITY_SQUARED) / flattened])
        found = change * (EQUATORIAL_RADIUS * radii / np.sqrt(flattened)[:, None])[..., None]
        return found if np.isfinite(found).all() else flat

    def area_scale(self, extent: Extent) -> AreaScale:
        """The square metres in one square map unit, at any x and y in the extent."""
        nodes = np.meshgrid(np.linspace(*extent[:2], _NODES), np.linspace(*extent[2:], _NODES), indexing="ij")
        jacobian = self.jacobian(np.column_stack([axis.ravel() for axis in nodes]), 1e-4 * extent.diagonal)
        scale = np.abs(np.linalg.det(jacobian)).reshape(_NODES, _NODES)

        def at(x: np.ndarray, y: np.ndarray) -> np.ndarray:
            place = np.array([(x - extent.west) / extent.width, (y - extent.south) / extent.height])
            return ndimage.map_coordinates(scale, (_NODES - 1) * place, order=1, mode="nearest")

        return at


def true_area(shape: Geometry, scale: AreaScale) -> float:
    """The scale at each polygon's centroid is its mean, as far as it changes linearly."""
    parts = np.reshape([(*part.centroid.coords[0][:2], part.area) for part in parts_of(shape, "Polygon")], (-1, 3))
    return float(scale(parts[:, 0], parts[:, 1]) @ parts[:, 2])
