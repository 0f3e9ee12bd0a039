"""Reading a raster file."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..geometry.grid import Grid
from .control_points import placement_of
from .datasets import open_dataset
from .gdal_access import gdal_errors, osgeo, read_failure

TILE = 256
Window = tuple[int, int, int, int]  # Column, row, columns, rows: GDAL's order.
_CACHED_BYTES = 32_000_000


def window_of(part: Grid) -> Window:
    """Of a part of a grid whose cells are of size 1 and whose north-west corner is at (0, 0)."""
    return round(part.west), round(-part.north), part.columns, part.rows


class RasterBand:
    """One band of a raster file, read in real units with NaN for NoData."""

    def __init__(self, path: str, band: int = 1) -> None:
        self._failure = read_failure(os.path.basename(path))
        with gdal_errors(self._failure):
            self.dataset = open_dataset(path, osgeo().gdal.OF_RASTER | osgeo().gdal.OF_VERBOSE_ERROR)
            self.shape = self.dataset.RasterYSize, self.dataset.RasterXSize
        if not 1 <= band <= self.dataset.RasterCount:
            raise TerraFitError(
                tr("The raster has no band {band}. Choose a band from 1 to {count}.").format(
                    band=band, count=self.dataset.RasterCount
                )
            )
        self.band = self.dataset.GetRasterBand(band)
        # With a warp, the transform gives only nearly where the cells are, and the warp takes them the rest of the way.
        self.transform, self.warp = placement_of(self.dataset)
        self.scale, self.offset = self.band.GetScale() or 1.0, self.band.GetOffset() or 0.0
        self.alpha = _alpha_for(self.dataset, band)
        self.also_nodata: list[tuple[float, float]] = []  # Ranges of stored values.
        self._cached = self._last_row = 0

    @property
    def crs(self) -> Any:
        """An osr reference, or None."""
        return self.dataset.GetSpatialRef() or self.dataset.GetGCPSpatialRef()

    @property
    def value_bands(self) -> range:
        """The numbers of the file's bands, but for alpha."""
        return range(1, self.dataset.RasterCount + (_alpha_for(self.dataset, 1) is None))

    def places(self, pixels: np.ndarray) -> np.ndarray:
        """The map coordinates of (n, 2) columns and rows, which are whole at the corners of cells."""
        west, a, b, north, c, d = self.transform
        places = pixels @ np.array([[a, c], [b, d]]) + (west, north)
        return places if self.warp is None else self.warp(places)

    def read_stored(self, window: Window) -> tuple[np.ndarray, np.ndarray]:
        """The values as they are stored, and which of them are valid."""
        with gdal_errors(self._failure):
            if self._cached > _CACHED_BYTES and window[1] != self._last_row:
                self.band.FlushCache()  # Else GDAL's cache grows to a share of the machine's memory.
                self.band.GetMaskBand().FlushCache()
                self._cached = 0
            stored = self.band.ReadAsArray(*window)
            self._cached, self._last_row = self._cached + stored.nbytes, window[1]
            valid = np.isfinite(stored) & (self.band.GetMaskBand().ReadAsArray(*window) > 0)
            if self.alpha is not None:  # GDAL's mask heeds it only in some types, and with no NoData value.
                valid &= self.alpha.ReadAsArray(*window) > 0
        if self.band.GetNoDataValue() is not None:  # A mask of its own hides the NoData value from GDAL's.
            valid &= stored != self.band.GetNoDataValue()
        for low, high in self.also_nodata:
            valid &= (stored < low) | (stored > high)
        return stored, valid

    def read(self, window: Window | None = None) -> np.ndarray:
        stored, valid = self.read_stored(window or (0, 0, self.shape[1], self.shape[0]))
        return np.where(valid, stored.real.astype(float) * self.scale + self.offset, np.nan)


def _alpha_for(dataset: Any, band: int) -> Any:
    """The last band, if it says how opaque this one is."""
    last = dataset.GetRasterBand(dataset.RasterCount)
    return last if band < dataset.RasterCount and last.GetColorInterpretation() == osgeo().gdal.GCI_AlphaBand else None


def windows_of(shape: tuple[int, int]) -> list[Window]:
    """Blocks that cover a raster, row by row."""
    return [window_of(part) for part in Grid(0, 0, 1, *shape).blocks(TILE, 8 * TILE)]
