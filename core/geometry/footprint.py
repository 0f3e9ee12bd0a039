"""The ground that data speak for: their places, closed over their usual gaps, with inner gaps filled."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull, Delaunay
from shapely.geometry import MultiPoint

from ..base.compat import QhullError
from .cuts import region_mask
from .grid import Extent, Grid
from .network import Breaks
from .shapes import Geometry

_THINNED_ACROSS = 128  # Squares along the diagonal, each with one place. A swath of soundings then counts as a line.
_CLOSING = 3.0  # In reaches: the radius of the disc that cannot pass between data.
_FILLED = (1.1, 3.5)  # Reaches. On a sheet that data fill, most places are nearer to them, and all.
_CELLS_PER_REACH = 4
_MOST_ACROSS = 600


@dataclass(frozen=True, eq=False)
class Footprint:
    reach: float  # The distance from the middle of a wide gap between data to its sides.
    grid: Grid
    distances: np.ndarray  # From the footprint's edge, negative inside.
    hull: Geometry
    sheet: np.ndarray | None  # The corners of the least rectangle round the data, if they fill it.

    @classmethod
    def of(cls, x: np.ndarray, y: np.ndarray, least_reach: float, wide: float) -> Footprint:
        """A morphological closing. wide is the quantile of the gaps that gives the reach."""
        extent = Extent.around(x, y)
        reach = max(_reach(x, y, extent, wide), least_reach, extent.diagonal / _MOST_ACROSS)
        cell = max(reach / _CELLS_PER_REACH, extent.diagonal / _MOST_ACROSS)
        grid = Grid.covering(extent.padded((_CLOSING + 2) * reach + 2.5 * cell), cell)
        empty = np.ones(grid.shape, bool)
        empty.flat[grid.cell_of(x, y)] = False
        radius = _CLOSING * reach / cell
        to_data = ndimage.distance_transform_edt(empty)
        dilated = ndimage.binary_fill_holes(to_data <= radius)
        inside = (ndimage.distance_transform_edt(dilated) > radius) | ~empty
        signed = ndimage.distance_transform_edt(~inside) - ndimage.distance_transform_edt(inside)
        hull, sheet = convex_hull(x, y), None
        if hull.area > cell**2:
            rectangle = hull.minimum_rotated_rectangle
            gaps = cell * to_data[region_mask(grid, Breaks(region=rectangle))] / reach
            is_filled = len(gaps) and (np.quantile(gaps, [0.85, 1]) < _FILLED).all()
            sheet = np.array(rectangle.exterior.coords)[:4] if is_filled else None
        return cls(reach, grid, cell * (signed - np.sign(signed) / 2), hull, sheet)

    @property
    def area(self) -> float:
        return np.count_nonzero(self.distances < 0) * self.grid.cell**2

    def beyond(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """How far each place is outside the footprint, in reaches."""
        place = np.array(self.grid.position(x, y))
        nearest = place.clip(0, np.array(self.grid.shape)[:, None] - 1)
        off_grid = self.grid.cell * np.hypot(*(place - nearest))
        return (ndimage.map_coordinates(self.distances, nearest, order=1, mode="nearest") + off_grid) / self.reach

    def beyond_sheet(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The same, but data that fill a map sheet speak for its corners too."""
        if self.sheet is None:
            return self.beyond(x, y)
        sides = self.sheet[[1, 3]] - self.sheet[0]
        length = np.hypot(*sides.T)
        along = (np.column_stack([x, y]) - self.sheet[0]) @ (sides.T / length)
        return np.minimum(self.beyond(x, y), np.hypot(*(along - along.clip(0, length)).T) / self.reach)

    def smoothed(self) -> Footprint:
        """With a rounder edge, for showing. No place comes nearer to the edge by more than a third of a reach."""
        blurred = ndimage.gaussian_filter(self.distances, max(0.5 * self.reach / self.grid.cell, 1), mode="nearest")
        return replace(self, distances=np.minimum(blurred, self.distances + self.reach / 3))

    def probes(self, count: int, margin: float = 0.0) -> np.ndarray:
        """(n, 2) places spread evenly over the footprint, and over a margin in reaches."""
        cells = np.flatnonzero(self.distances <= margin * self.reach)
        centres = self.grid.centres(cells[np.linspace(0, len(cells) - 1, count).astype(np.intp)])
        return np.column_stack(centres) + self.grid.cell * np.random.default_rng(0).uniform(-0.5, 0.5, (count, 2))


def convex_hull(x: np.ndarray, y: np.ndarray) -> Geometry:
    places = np.column_stack([x, y])
    try:
        places = places[ConvexHull(places - places[0]).vertices]
    except (QhullError, ValueError):  # All in one line.
        places = places[[x.argmin(), x.argmax(), y.argmin(), y.argmax()]]
    return MultiPoint(places.tolist()).convex_hull


def one_per_square(x: np.ndarray, y: np.ndarray, side: float) -> np.ndarray:
    """The (n, 2) mean place of the data in each square that has any."""
    column, row = (((values - values.min()) / side).astype(np.int64) for values in (x, y))
    square = row * (column.max() + 1) + column
    if square.max() > 4 * len(square) + 100_000:
        square = np.unique(square, return_inverse=True)[1]
    count = np.bincount(square)
    return np.column_stack([np.bincount(square, values)[count > 0] / count[count > 0] for values in (x, y)])


def _reach(x: np.ndarray, y: np.ndarray, extent: Extent, wide: float) -> float:
    """Each datum touches a largest empty circle, and another on its far side: its poles, in Amenta and Bern's words.

    At the survey's edge the first pole measures the unsurveyed ground outside. The second measures the survey.
    """
    if not extent.diagonal:
        return 0.0
    places = one_per_square(x - extent.west, y - extent.south, extent.diagonal / _THINNED_ACROSS)
    widest = extent.diagonal / min(math.sqrt(len(places)), 8)
    try:
        mesh = Delaunay(places)
    except (QhullError, ValueError):  # All in one line.
        return widest / 4
    corners = places[mesh.simplices]
    centre = _circumcentres(corners)
    owner, towards = mesh.simplices.ravel(), (centre[:, None] - corners).reshape(-1, 2)
    radius = np.hypot(*towards.T)
    first = np.zeros_like(places)
    order = np.argsort(radius)
    first[owner[order]] = towards[order]
    second = np.zeros(len(places))
    np.maximum.at(second, owner, radius * (np.sum(towards * first[owner], axis=1) < 0))
    second[mesh.convex_hull.ravel()] = 0
    return min(float(np.quantile(second[second > 0], wide)), widest) if second.any() else widest


def _circumcentres(corners: np.ndarray) -> np.ndarray:
    """Of (n, 3, 2) corners. A flat triangle has none, and gets the middle of a side."""
    a, b = ((corners[:, k] - corners[:, 0]) @ [1, 1j] for k in (1, 2))
    twice_area = (a.conj() * b).imag
    flat = np.abs(twice_area) <= 1e-14 * np.abs(a * b)
    centre = np.where(flat, a / 2, 0.5j * (a * np.abs(b) ** 2 - b * np.abs(a) ** 2) / np.where(flat, 1, twice_area))
    return corners[:, 0] + np.column_stack([centre.real, centre.imag])
