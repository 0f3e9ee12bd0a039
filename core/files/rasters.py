"""Raster files."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import TerraFitError
from ..base.machine import WORKERS
from ..base.messages import tr
from ..base.progress import Progress
from ..data.inputs import as_floats
from ..geometry.grid import Grid
from ..geometry.limits import cell_size_for
from .datasets import open_dataset
from .gdal_access import gdal_errors, osgeo, read_failure, write_failure

NODATA = float(np.finfo(np.float32).min)
TILE = 256
_OVERVIEWS_FROM = 10_000_000  # Cells.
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
        self.transform: tuple[float, ...] = self.dataset.GetGeoTransform(can_return_null=True) or (0, 1, 0, 0, 0, -1)
        self.scale, self.offset = self.band.GetScale() or 1.0, self.band.GetOffset() or 0.0
        self.also_nodata: list[tuple[float, float]] = []  # Ranges of stored values.
        self._cached = self._last_row = 0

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
        if self.band.GetNoDataValue() is not None:  # A mask of its own hides the NoData value from GDAL's.
            valid &= stored != self.band.GetNoDataValue()
        for low, high in self.also_nodata:
            valid &= (stored < low) | (stored > high)
        return stored, valid

    def read(self, window: Window | None = None) -> np.ndarray:
        stored, valid = self.read_stored(window or (0, 0, self.shape[1], self.shape[0]))
        return np.where(valid, stored.real.astype(float) * self.scale + self.offset, np.nan)


def driver_for(path: str) -> Any:
    """The GDAL driver that the file's extension names."""
    gdal = osgeo().gdal
    extension = Path(path).suffix[1:].lower()
    usual = {"": "GTiff", "tif": "GTiff", "tiff": "GTiff", "nc": "netCDF", "grd": "GS7BG", "img": "HFA"}
    for driver in [
        gdal.GetDriverByName(usual.get(extension, "GTiff")),
        *map(gdal.GetDriver, range(gdal.GetDriverCount())),
    ]:
        about = driver.GetMetadata() if driver else {}
        named = extension in usual or extension in about.get("DMD_EXTENSIONS", "").split()
        writes = "DCAP_RASTER" in about and ("DCAP_CREATE" in about or "DCAP_CREATECOPY" in about)
        holds_values = "Float32" in about.get("DMD_CREATIONDATATYPES", "Float32") and extension != "vrt"
        if named and writes and holds_values:
            return driver
    raise TerraFitError(
        tr("A surface cannot be stored in a .{extension} file. Name the output .tif, .nc or .asc.").format(
            extension=extension
        )
    )


def require_disk(folder: str | Path, grid: Grid, bytes_per_cell: float = 4) -> None:
    free = shutil.disk_usage(folder).free
    if grid.size * bytes_per_cell > free:
        raise TerraFitError(
            tr(
                "The disk is too full: the grid needs up to {needed:,.0f} MB, and {free:,.0f} MB are free. Make room, "
                "choose another folder, or use a cell size of {size:g}."
            ).format(
                needed=grid.size * bytes_per_cell / 1e6 + 0.5,
                free=free / 1e6,
                size=cell_size_for(grid, max(free / bytes_per_cell, 1)),
            )
        )


def write_raster(
    path: str,
    grid: Grid,
    values: np.ndarray | Callable[[Grid], np.ndarray],
    crs: str = "",
    metadata: Mapping[str, str] | None = None,
    progress: Progress | None = None,
) -> int:
    """Write Float32 values, or a function that gives them for any window. Returns the count of valid cells.

    crs is WKT, or a code such as "EPSG:4326". The format follows the extension.
    """
    steps = progress or Progress()
    valid = 0

    def fill(dataset: Any) -> None:
        nonlocal valid
        dataset.SetGeoTransform(grid.transform)
        if crs:
            reference = osgeo().osr.SpatialReference()
            reference.SetFromUserInput(crs)
            dataset.SetSpatialRef(reference)
        dataset.SetMetadata(dict(metadata or {}))
        band = dataset.GetRasterBand(1)
        band.SetNoDataValue(NODATA)
        for window in grid.blocks(TILE, 8 * TILE):
            row, column = grid.offset_of(window)
            steps.reach(row / grid.rows)
            block = as_floats(values(window) if callable(values) else values[grid.slices_of(window)]).astype(np.float32)
            missing = ~np.isfinite(block)
            block[missing] = NODATA
            valid += block.size - int(missing.sum())
            band.WriteArray(block, column, row)
            if grid.size > _OVERVIEWS_FROM:
                band.FlushCache()  # Else GDAL's cache grows to a share of the machine's memory.

    create_raster(path, grid.shape, osgeo().gdal.GDT_Float32, fill, steps)
    return valid


def _finish(dataset: Any) -> None:
    """With GDAL's exceptions on, as in newer QGIS, a write that fails while a dataset is freed goes unreported."""
    dataset.FlushCache()
    if hasattr(dataset, "Close"):  # From GDAL 3.8.
        dataset.Close()


def create_raster(
    path: str,
    shape: tuple[int, int],
    data_type: int,
    fill: Callable[[Any], None],
    progress: Progress,
    more_options: Sequence[str] = (),
) -> None:
    """Have fill write a tiled, compressed GeoTIFF; then convert it, if the extension names another format."""
    gdal, driver = osgeo().gdal, driver_for(path)
    tiff = path if driver.ShortName == "GTiff" else path + ".partial.tif"
    large = shape[0] * shape[1] > _OVERVIEWS_FROM
    predictor = 3 if data_type in (gdal.GDT_Float32, gdal.GDT_Float64) else 2
    options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", f"PREDICTOR={predictor}", f"NUM_THREADS={WORKERS}"]

    def go_on(*_: object) -> bool:
        return not progress.is_cancelled()

    dataset = None
    try:
        with gdal_errors(write_failure(os.path.basename(path))):
            try:
                options += ["BIGTIFF=YES" if large else "BIGTIFF=NO", *more_options]
                dataset = gdal.GetDriverByName("GTiff").Create(tiff, shape[1], shape[0], 1, data_type, options)
                fill(dataset)
                if large and tiff == path:
                    levels = [2**level for level in range(1, max(shape).bit_length() - 8)]
                    dataset.BuildOverviews("AVERAGE", levels, go_on)
                if tiff != path:
                    dataset.FlushCache()
                    _finish(driver.CreateCopy(path, dataset, 0, [], go_on))
                _finish(dataset)
            finally:
                dataset = None  # Closing writes the last tiles, which can fail too.
    finally:
        progress.check()
        if tiff != path:
            for ending in ("", ".msk", ".aux.xml"):
                Path(tiff + ending).unlink(missing_ok=True)
