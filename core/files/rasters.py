"""Writing raster files."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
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
from .gdal_access import gdal_errors, osgeo, write_failure
from .raster_band import TILE, RasterBand
from .raster_formats import NODATA, convert, driver_for, finish
from .staging import StagedFile, kept_elsewhere

_OVERVIEWS_FROM = 10_000_000  # Cells.


def sample_values(shape: tuple[int, int]) -> np.ndarray:
    """A few cells of a raster of this shape, with all that a format might lose: a sign, a fraction and a hole."""
    rows, columns = min(shape[0], 5), min(shape[1], 7)
    values = (np.arange(rows * columns) * 3.14159 - 9.87654).reshape(rows, columns)
    values.flat[1::5] = np.nan
    return values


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
    if str(path).startswith("/vsi"):  # GDAL's own file systems have no folders to rename from.
        return write_grid(str(path), grid, values, crs, metadata, steps)
    file = StagedFile(path, "raster")
    try:
        count = write_grid(file.path, grid, values, crs, metadata, steps)
        if reason := file.commit():
            raise TerraFitError(kept_elsewhere(str(path), reason, file.target))
    finally:
        file.discard()
    return count


def write_grid(
    path: str,
    grid: Grid,
    values: np.ndarray | Callable[[Grid], np.ndarray],
    crs: str,
    metadata: Mapping[str, str] | None,
    steps: Progress,
) -> int:
    """write_raster for a path in a folder of its own."""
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


def create_raster(
    path: str,
    shape: tuple[int, int],
    data_type: int,
    fill: Callable[[Any], None],
    progress: Progress,
    more_options: Sequence[str] = (),
    bands: int = 1,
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
                options += [
                    "BIGTIFF=YES" if shape[0] * shape[1] * bands > _OVERVIEWS_FROM else "BIGTIFF=NO",
                    *more_options,
                ]
                dataset = gdal.GetDriverByName("GTiff").Create(tiff, shape[1], shape[0], bands, data_type, options)
                fill(dataset)
                if large and tiff == path:
                    levels = [2**level for level in range(1, max(shape).bit_length() - 8)]
                    dataset.BuildOverviews("AVERAGE", levels, go_on)
                finish(dataset)
            finally:
                dataset = None  # Closing writes the last tiles, which can fail too.
        if tiff != path:
            convert(RasterBand(tiff), path, progress)
    finally:
        progress.check()
        if tiff != path:
            for ending in ("", ".msk", ".aux.xml"):
                with suppress(OSError):  # After an error it may still be open, but then its whole folder is removed.
                    Path(tiff + ending).unlink()
