"""Filling the voids of a raster with a surface that meets their rims in value and slope.

Only void cells are unknown, so valid cells never change. The roughness is ODETLAP's thin plate, with the tension and
third differences that best restore copies of the voids punched into the same raster.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import IntEnum

import numpy as np

from ...base.errors import TerraFitError, require_between
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.field import Field, require_fields
from ...data.inputs import warn_of_undeclared_nodata
from ...geometry import limits
from ...geometry.grid import Grid
from ...geometry.shapes import Geometry
from ...spaces.penalty import Penalty
from ...tiles.tiling import Tiling
from .census import Voids, find_voids
from .filling import Filling, value_limits
from .learned import corrected
from .source import SourceRaster, faults_in_cells, tilt_of
from .tiled import fill_in_tiles
from .trials import choose_settings
from .water import water_levels
from .window import BYTES_PER_CELL, REACH, FillSettings

_SMALL_AREA = 16_000_000  # Cells.
_UNIT_CELLS = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)


class Method(IntEnum):
    AUTOMATIC = 0
    ODETLAP = 1
    HASM = 2
    LEVEL = 3


class NoValidCellsError(TerraFitError):
    """There is nothing to fill from."""


def fill_voids(
    array: np.ndarray,
    transform: Sequence[float] = _UNIT_CELLS,
    nodata: float | None = None,
    driver: Field | None = None,
    faults: Geometry = None,
    method: int = Method.AUTOMATIC,
    max_void_cells: int | None = None,
    fill_edges: bool = True,
    geographic: bool = False,
    progress: Progress | None = None,
    tiling: Tiling | None = None,
    z_min: float | None = None,
    z_max: float | None = None,
    learned: bool = False,
) -> np.ndarray:
    """A copy of a 2-D array, of the same type, with its voids filled: the cells that are NaN, masked or nodata.

    transform is GDAL's geotransform, which places the driver and the faults and gives the cells their shape. With a
    tiling, voids too large for its memory are solved in tiles; without, they are refused. z_min and z_max cut off
    the new values only. learned corrects them by a network trained on real ground.
    """
    progress = progress or Progress()
    require_fields(driver)
    allowed = value_limits(z_min, z_max)
    result = np.array(array, subok=True)
    if result.ndim != 2 or not result.size or result.dtype.kind not in "fiu":
        raise TerraFitError(tr("The raster must be a 2-D array of real numbers. Give one band at a time."))
    stored, grid = np.ma.getdata(result), Grid(0, 0, 1, *result.shape)
    void = np.ma.getmaskarray(result) | ~np.isfinite(stored)
    if nodata is not None:
        void |= stored == nodata

    def read(window: Grid) -> np.ndarray:
        part = grid.slices_of(window)
        return np.where(void[part], np.nan, stored[part].astype(float))

    filling = solve_voids(
        read,
        grid.shape,
        transform,
        driver,
        faults,
        method,
        max_void_cells,
        fill_edges,
        geographic,
        progress,
        tiling,
        learned,
    )
    filling = replace(filling, limits=allowed)
    count = 0
    for window in grid.blocks(1024, 1024):
        part = grid.slices_of(window)
        filled = filling.apply(window, stored[part], [] if nodata is None else [(nodata, nodata)])
        count += int(filled.sum())
        if np.ma.is_masked(result):
            result.mask[part] &= ~filled
    filling.warn_if_short(count, progress)
    return result


def solve_voids(
    read: Callable[[Grid], np.ndarray],
    shape: tuple[int, int],
    transform: Sequence[float],
    driver: Field | None,
    faults: Geometry,
    method: int,
    max_void_cells: int | None,
    fill_edges: bool,
    geographic: bool,
    progress: Progress,
    tiling: Tiling | None,
    learned: bool = False,
) -> Filling:
    """For a raster that is read window by window, with NaN for NoData."""
    require_between("MAX_VOID_CELLS", max_void_cells, 0, np.inf)
    require_between("METHOD", method, 0, max(Method))
    method, grid = Method(method), Grid(0, 0, 1, *shape)
    limits.require_cells(grid)
    voids, sample = find_voids(read, grid, progress.part(0, 0.1))
    if voids.cells.sum() == grid.size:
        raise NoValidCellsError(
            tr("The raster is all NoData, so there is nothing to fill from. Check its band and its NoData value.")
        )
    warn_of_undeclared_nodata(sample[:, 2], progress)
    wanted = (voids.cells <= (grid.size if max_void_cells is None else max_void_cells)) & (fill_edges | ~voids.at_edge)
    chosen, settings = voids.only(wanted), [Setting("METHOD", int(method))]
    _log_census(voids, wanted, progress)
    if not wanted.any():
        return Filling(voids, chosen, settings, read)
    if learned and (driver is not None or method == Method.LEVEL):
        progress.warn(tr("LEARNED was not used: it does not go with a DRIVER or a level fill."))
        learned = False
    if method == Method.LEVEL:
        if driver is not None or faults is not None:
            progress.warn(tr("A level fill uses neither DRIVER nor FAULTS. To use them, choose another METHOD."))
        return Filling(voids, chosen, settings, _levelled(read, chosen, progress.part(0.1, 1)))

    breaks = faults_in_cells(faults, transform, grid)
    source = SourceRaster(grid, read, transform, geographic, breaks, driver, tilt_of(sample))
    _check_driver(source, chosen, progress)
    fill_settings = FillSettings(Penalty())
    if method != Method.ODETLAP:
        fill_settings, error = choose_settings(source, chosen, method == Method.HASM, progress.part(0.1, 0.2))
        settings += _settings(fill_settings, error)
        log_choices(settings, progress)
    solution = _solved(source, chosen, fill_settings, tiling, progress.part(0.2, 0.4 if learned else 1))
    if learned:
        solution, settings = (
            corrected(solution, source, chosen, progress.part(0.4, 1)),
            [*settings, Setting("LEARNED", 1)],
        )
    return Filling(voids, chosen, settings, solution)


def _levelled(read: Callable[[Grid], np.ndarray], voids: Voids, progress: Progress) -> Callable[[Grid], np.ndarray]:
    by_label = np.append(np.nan, water_levels(read, voids, progress))
    largest = by_label[1 + voids.cells.argmax()]
    progress.info(
        tr("Each void is level with the low part of its rim: the largest at {level:g}.").format(level=largest)
    )
    return lambda window: by_label[voids.labels(window)]


def _solved(
    source: SourceRaster, voids: Voids, fill_settings: FillSettings, tiling: Tiling | None, progress: Progress
) -> Callable[[Grid], np.ndarray]:
    area = source.grid.around(voids.window, REACH)
    cells = int(voids.cells.sum())
    needed = area.size * BYTES_PER_CELL + cells * fill_settings.bytes_per_void_cell
    # Tiles also spare the work on the valid ground between a few far-flung voids.
    if tiling and (tiling.is_needed(needed) or area.size > max(_SMALL_AREA, 1000 * cells)):
        return fill_in_tiles(source, voids, area, fill_settings, tiling, progress).read
    limits.require_memory(replace(source.grid, cell=math.hypot(source.transform[1], source.transform[4])), needed)
    values = source.patch(area, voids.mask(area)).filled(fill_settings, progress)

    def solution(window: Grid) -> np.ndarray:
        shared = area.window_over(area.extent.intersection(window.extent) or area.extent)
        part = np.full(window.shape, np.nan)
        part[window.slices_of(shared)] = values[area.slices_of(shared)]
        return part

    return solution


def _log_census(voids: Voids, wanted: np.ndarray, progress: Progress) -> None:
    if not voids.count:
        progress.info(tr("The raster has no voids, and is copied unchanged."))
    elif not wanted.any():
        progress.warn(
            tr(
                "All {count:,} voids are too large or lie at the edge, so none was filled. Raise MAX_VOID_CELLS, or "
                "turn FILL_EDGES on."
            ).format(count=voids.count)
        )
    else:
        progress.info(
            tr("Filling {chosen:,} of {count:,} voids: {cells:,} cells.").format(
                chosen=int(wanted.sum()), count=voids.count, cells=int(voids.cells[wanted].sum())
            )
        )


def _check_driver(source: SourceRaster, voids: Voids, progress: Progress) -> None:
    if source.driver is None:
        return
    warn_of_undeclared_nodata(source.driver.values, progress)
    some = slice(None, None, len(voids.row) // 100_000 + 1)
    row, start, last = voids.row[some], voids.start[some], voids.end[some] - 1
    places = [source.to_map(row, np.rint(start + share * (last - start))) for share in np.linspace(0, 1, 5)]
    covered = source.driver.covers(*np.concatenate(places, axis=1))
    if not covered.any():
        raise TerraFitError(
            tr("The driver misses the voids: it has no value in any of them. Check its area and CRS, or leave it out.")
        )
    if not covered.all():
        progress.warn(tr("The driver covers only part of the voids. The rest is filled from their rims alone."))


def _settings(fill_settings: FillSettings, error: float) -> list[Setting]:
    reason = tr("the best on copies of the voids punched into valid ground, where the mean error was {error:.3g}")
    reason = tr("a usual value, since there is no room for trials") if np.isnan(error) else reason.format(error=error)
    slope, bending, third = fill_settings.penalty.slope, fill_settings.penalty.bending, fill_settings.penalty.third
    settings = [Setting("TENSION", slope / (slope + bending), reason), Setting("STIFFNESS", third, reason)]
    return [*settings, Setting("PASSES", fill_settings.passes, reason)] if fill_settings.passes else settings
