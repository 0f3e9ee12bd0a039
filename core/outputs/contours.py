"""Contour lines of a fit, through GDAL."""

from __future__ import annotations

import math
import struct

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..data.value_kind import ValueKind
from ..files.gdal_access import osgeo
from ..files.rasters import NODATA
from ..fitting.fit import Fit
from ..geometry.grid import Grid, round_size
from ..geometry.segments import crossings, segments_of
from ..geometry.table import Table
from .palette import colour_range, log_stops, palette_for

MOST_LABELLED = 20  # Of more levels than this, only the index lines are labelled.
_USUAL_LEVELS = 15
_MOST_LEVELS = 2000
_MOST_CELLS = 16_000_000  # Larger grids are contoured at a coarser spacing.


def contours(fit: Fit, interval: float | None = None, progress: Progress | None = None) -> Table:
    """Lines at whole multiples of the interval, with fields z and is_zero. They stop at faults.

    With no interval, skewed amounts get the levels of their logarithmic legend.
    """
    progress = progress or Progress()
    grid = fit.job.grid.coarsened(_MOST_CELLS)
    values = np.empty(grid.shape)
    for window in grid.blocks(256, grid.columns):
        progress.check()
        values[grid.slices_of(window)] = fit.raster(window)
    low, high = np.nanmin(values), np.nanmax(values)
    lines: list[np.ndarray] = []
    levels: list[float] = []
    if high - low > 1e-12 * max(abs(low), abs(high)):
        if (
            interval is None
            and fit.job.value_kind == ValueKind.AMOUNTS
            and palette_for(values, ValueKind.AMOUNTS).is_log
        ):
            ladder = log_stops(colour_range(values)[0], high)
            lines, steps = traced(
                np.interp(values, ladder, range(len(ladder))).clip(0.01, len(ladder) - 1.01), grid, progress
            )
            levels = [ladder[step] for step in steps]
        else:
            interval = checked_interval(interval, high - low, progress)
            lines, steps = traced(values / interval, grid, progress)
            levels = [step * interval for step in steps]
        barriers = fit.job.frame.line_to_map(fit.job.breaks.barriers.reshape(-1, 2)).reshape(-1, 2, 2)
        if len(barriers) and lines:
            lines, levels = _stopped_at(barriers, lines, levels, grid)
    z = np.array([float(f"{level:.12g}") for level in levels])
    return Table("LineString", lines, {"z": z, "is_zero": z == 0})


def index_levels(levels: np.ndarray) -> list[float]:
    """Those that are drawn heavier: every fourth or fifth, whichever are rounder, or of a ladder the powers of ten."""
    levels = np.unique(levels)
    if len(levels) < 2:
        return levels.tolist()
    interval = np.diff(levels).min()
    if levels[0] > 0 and np.mean(np.diff(levels) > 1.5 * interval) >= 0.5:
        steps = np.log10(levels)
    else:
        steps = levels / interval / (4 if f"{interval:.3e}"[:3] in ("2.5", "5.0") else 5)
    return levels[np.abs(steps - np.round(steps)) < 1e-6].tolist()


def checked_interval(interval: float | None, relief: float, progress: Progress, levels: int = _USUAL_LEVELS) -> float:
    if interval is None:
        interval = round_size(relief / levels)
        progress.info(tr("Contour interval chosen from the relief: {interval:g}").format(interval=interval))
    if not interval * _MOST_LEVELS >= relief or not math.isfinite(interval):
        raise TerraFitError(
            tr("A contour interval of {interval:g} is too small for this relief. Use {least:g} or more.").format(
                interval=interval, least=round_size(relief / _MOST_LEVELS, up=True)
            )
        )
    return interval


def traced(values: np.ndarray, grid: Grid, progress: Progress) -> tuple[list[np.ndarray], list[int]]:
    """The lines at whole numbers. Values come in units of the interval, since GDAL's tolerances are absolute."""
    gdal, ogr = osgeo().gdal, osgeo().ogr
    raster = gdal.GetDriverByName("MEM").Create("", grid.columns, grid.rows, 1, gdal.GDT_Float64)
    raster.SetGeoTransform(grid.transform)
    raster.GetRasterBand(1).WriteArray(np.where(np.isnan(values), NODATA, values))
    raster.GetRasterBand(1).SetNoDataValue(NODATA)  # Newer GDAL counts the levels between the band's extremes.
    store = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = store.CreateLayer("contours", geom_type=ogr.wkbLineString)
    layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
    options = ["LEVEL_INTERVAL=1", "ELEV_FIELD=0", f"NODATA={NODATA!r}"]
    gdal.ContourGenerateEx(raster.GetRasterBand(1), layer, options, lambda *_: not progress.is_cancelled())
    progress.check()
    lines, levels = [], []
    for feature in layer:
        wkb = bytes(feature.GetGeometryRef().ExportToWkb(ogr.wkbNDR))
        lines.append(np.frombuffer(wkb, "<f8", offset=struct.calcsize("<BII")).reshape(-1, 2))
        levels.append(round(feature.GetField(0)))
    return lines, levels


def _stopped_at(
    barriers: np.ndarray, lines: list[np.ndarray], levels: list[float], grid: Grid
) -> tuple[list[np.ndarray], list[float]]:
    """Drop every segment drawn between four cells that a wall runs through: there GDAL has contoured the jump."""
    middle = segments_of(lines).mean(axis=1)
    row, column = (np.floor(index).astype(np.int64) + 1 for index in grid.position(*middle.T))
    squares, square = np.unique(row * (grid.columns + 2) + column, return_inverse=True)
    row, column = np.divmod(squares, grid.columns + 2)
    centre = np.column_stack([grid.west + column * grid.cell, grid.north - row * grid.cell])
    ring = 0.5001 * grid.cell * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])
    sides = centre[:, None, None] + segments_of([ring])
    cut = np.zeros(len(squares), bool)
    cut[crossings(sides.reshape(-1, 2, 2), barriers).first // 4] = True
    dropped = np.split(cut[square], np.cumsum([len(line) - 1 for line in lines])[:-1])
    kept = [
        (piece, level)
        for line, level, gaps in zip(lines, levels, dropped)
        for piece in np.split(line, np.flatnonzero(gaps) + 1)
        if len(piece) > 1
    ]
    return [piece for piece, _ in kept], [level for _, level in kept]
