"""A raster of any size with its faults and driver, seen in units of its own cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage
from shapely.affinity import affine_transform

from ...data.field import Field
from ...geometry.frame import Frame
from ...geometry.grid import Grid
from ...geometry.network import Breaks, clean_breaks
from ...geometry.shapes import Geometry, parts_of
from ...regression.resampling import Resampler
from .window import REACH, VoidWindow

_NARROWEST = 0.25  # A cell's width over its height, or the reverse. Past it the solver would crawl.


@dataclass(frozen=True, eq=False)
class SourceRaster:
    """x is the column and y minus the row, so a raster may be rotated or south-up."""

    grid: Grid
    read: Callable[[Grid], np.ndarray]  # A window's values, in a new array with NaN for NoData.
    transform: Sequence[float]  # GDAL's geotransform.
    geographic: bool
    breaks: Breaks
    driver: Field | None
    tilt: tuple[float, float]

    @cached_property
    def _driver(self) -> Resampler:
        assert self.driver is not None  # nosec B101
        return Resampler(self.driver)

    def to_map(self, row: np.ndarray, column: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The centres of these cells."""
        west, a, b, north, c, d = self.transform
        return west + a * (column + 0.5) + b * (row + 0.5), north + c * (column + 0.5) + d * (row + 0.5)

    def aspect(self, row: np.ndarray) -> np.ndarray:
        _, a, b, _, c, d = self.transform
        latitude = self.to_map(row, np.full(len(row), self.grid.columns / 2))[1]
        shrink = np.maximum(np.cos(np.radians(latitude)), 1e-6) if self.geographic else np.ones(len(row))
        return (np.hypot(a * shrink, c) / np.hypot(b * shrink, d)).clip(_NARROWEST, 1 / _NARROWEST)

    def patch(self, window: Grid, wanted: np.ndarray, values: np.ndarray | None = None) -> VoidWindow:
        top, left = self.grid.offset_of(window)
        values = self.read(window) if values is None else values
        aspect = self.aspect(top + np.arange(window.rows))
        return VoidWindow(window, values, wanted, self.breaks, aspect, self.tilt, self.guide(wanted, top, left))

    def guide(self, wanted: np.ndarray, top: int, left: int, step: int = 1) -> np.ndarray | None:
        """The driver on and around the wanted cells, which lie step cells apart."""
        if self.driver is None:
            return None
        row, column = np.nonzero(ndimage.maximum_filter(wanted, 2 * REACH - 1))
        guide = np.full(wanted.shape, np.nan)
        for start in range(0, len(row), 200_000):
            some = row[start : start + 200_000], column[start : start + 200_000]
            x, y = self.to_map(top + step * some[0], left + step * some[1])
            guide[some] = np.where(self.driver.covers(x, y), self._driver.smooth(x, y), np.nan)
        return guide


def faults_in_cells(faults: Geometry, transform: Sequence[float], grid: Grid) -> Breaks:
    shapes = [*parts_of(faults, "LineString"), *parts_of(faults, "Polygon")]
    if not shapes:
        return Breaks()
    west, a, b, north, c, d = transform
    inverse = np.linalg.inv([[a, -b], [c, -d]])
    moved = [affine_transform(shape, [*inverse.ravel(), *(-inverse @ (west, north))]) for shape in shapes]
    return clean_breaks(moved, None, None, Frame(), grid.extent, grid.extent.padded(2), 1)


def tilt_of(sample: np.ndarray) -> tuple[float, float]:
    """The slopes of the plane through (n, 3) rows, columns and values."""
    if not len(sample):
        return 0.0, 0.0
    centred = sample - sample.mean(axis=0)
    down, right = np.linalg.lstsq(centred[:, :2], centred[:, 2], rcond=1e-6)[0]
    return float(down), float(right)
