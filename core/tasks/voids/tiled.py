"""Voids too many or too large for one solve."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...base.progress import Progress
from ...geometry.grid import Grid
from ...spaces.grid import GridSpace
from ...spaces.grid_surface import GridSurface
from ...tiles.plan import LOAD_SIDE, Plan, Tile, load_grid, plan_tiles
from ...tiles.store import TiledSurface
from ...tiles.sweeps import Halo, coarse_at, relief_between, solve_in_tiles
from ...tiles.tiling import Key, Task, Tiling
from .census import Voids
from .source import SourceRaster
from .window import BYTES_PER_CELL, Equations, FillSettings, VoidWindow


def fill_in_tiles(
    source: SourceRaster, voids: Voids, area: Grid, fill_settings: FillSettings, tiling: Tiling, progress: Progress
) -> TiledSurface:
    squares = load_grid(area)
    counts = np.zeros(squares.shape)
    for row, strip in enumerate(area.blocks(LOAD_SIDE, area.columns)):
        progress.check()
        if len(voids.within(strip).row):
            counts[row] = np.add.reduceat(voids.mask(strip).sum(axis=0), np.arange(0, area.columns, LOAD_SIDE))
    load = fill_settings.bytes_per_void_cell * counts
    plan, concurrency = plan_tiles(
        area, BYTES_PER_CELL, load, 3 * BYTES_PER_CELL * area.size + load.sum(), tiling.memory
    )
    key = Key("fillvoids", fill_settings, source.breaks, source.tilt)
    problem = _VoidProblem(source, voids, fill_settings, plan, key, progress.part(0, 0.05))
    disk_bytes = 2 * 4 * sum(tile.window.size for tile in problem.tiles) / area.size  # Two sweeps of single precision.
    return solve_in_tiles(problem, tiling.runner(plan, concurrency, key, disk_bytes, progress), progress.part(0.05, 1))


class _VoidProblem:
    rings = 3  # Third differences reach that far.

    def __init__(
        self, source: SourceRaster, voids: Voids, fill_settings: FillSettings, plan: Plan, key: Key, progress: Progress
    ) -> None:
        """Adds all that the tiles will read to the key."""
        self._ground, self._voids, self._recipe, self._plan, self.breaks = (
            source,
            voids,
            fill_settings,
            plan,
            source.breaks,
        )
        self.tiles = [tile for tile in plan.tiles if len(voids.within(tile.window).row)]
        self._roughness = fill_settings.penalty.coarsened(plan.factor)
        self._cut_off: GridSurface | None = None
        values, wanted = np.full(plan.coarse.shape, np.nan), np.zeros(plan.coarse.shape, bool)
        low, high = np.inf, -np.inf
        for done, tile in enumerate(self.tiles):
            progress.reach(done / len(self.tiles))
            patch = self._patch(tile)
            key.add(patch.values, patch.wanted, patch.aspect, patch.guide)
            valid = np.isfinite(patch.values)
            low, high = patch.values.min(initial=low, where=valid), patch.values.max(initial=high, where=valid)
            _, place, cells = plan.coarse_part(tile.window)
            values[place], wanted[place] = _coarsened(patch.values, cells, plan.factor), patch.wanted[cells]
        wanted &= np.isnan(values)
        self.relief = relief_between(low, high)
        top, left = source.grid.offset_of(plan.grid)
        aspect = source.aspect(top + plan.factor * np.arange(plan.coarse.rows))
        tilt = plan.factor * source.tilt[0], plan.factor * source.tilt[1]
        guide = source.guide(wanted, top, left, plan.factor)
        self._coarse = VoidWindow(plan.coarse, values, wanted, self.breaks, aspect, tilt, guide)

    def _patch(self, tile: Tile) -> VoidWindow:
        return self._ground.patch(tile.window, self._voids.mask(tile.window))

    def first_guess(self, progress: Progress) -> np.ndarray:
        coarse = self._coarse
        values = coarse.filled(FillSettings(self._roughness), progress)
        missing = np.isnan(values)
        if missing.all():
            return values
        if (missing & coarse.wanted).any():
            self._cut_off = GridSurface(GridSpace(coarse.grid, self.breaks), 1.0 * (missing & coarse.wanted))
        return values[tuple(ndimage.distance_transform_edt(missing, return_distances=False, return_indices=True))]

    def task(self, tile: Tile, halo: Halo) -> Task:
        patch = self._patch(tile)
        held = patch.wanted.ravel()[halo.cells] & np.isfinite(halo.values)
        if self._cut_off is not None:  # A block that no valid cell reaches must not be filled from its rim.
            held &= ~(coarse_at(self._cut_off, *tile.window.centres(halo.cells)) > 0.5)
        patch.values.flat[halo.cells[held]], patch.wanted.flat[halo.cells[held]] = halo.values[held], False
        return partial(patch.filled, self._recipe)

    def forces(self, part: Grid, change: np.ndarray) -> np.ndarray:
        coarse, place = self._coarse, self._plan.coarse.slices_of(part)
        assert place is not None  # nosec B101
        patch = replace(
            coarse, grid=part, values=coarse.values[place], wanted=coarse.wanted[place], aspect=coarse.aspect[place[0]]
        )
        forces = np.zeros(part.size)
        for cells, stencil, weight in patch.terms(self._roughness, patch.wanted):
            strain = weight * (change.ravel()[cells] @ stencil.ravel())
            forces += np.bincount(cells.ravel(), np.outer(strain, stencil).ravel(), part.size)
        return forces.reshape(part.shape)

    def response(self, forces: np.ndarray, progress: Progress) -> np.ndarray:
        equations, change = Equations(self._coarse, self._roughness, progress), np.zeros(forces.shape)
        change.ravel()[equations.unknown] = equations.response(forces.ravel()[equations.unknown], progress)
        return change


def _coarsened(values: np.ndarray, cells: tuple[slice, slice], factor: int) -> np.ndarray:
    """The values of these cells. Islands that fall between them must still hold the fill, and give their mean."""
    valid, size = np.isfinite(values), factor | 1
    share = ndimage.uniform_filter(valid.astype(np.float32), size)[cells]
    is_island = (share > 0.5 / size**2) & ~ndimage.maximum_filter(valid[cells], 3)
    coarse = values[cells].copy()
    if is_island.any():
        level = values.flat[valid.argmax()]
        total = ndimage.uniform_filter(np.where(valid, values - level, 0), size)[cells]
        coarse[is_island] = level + total[is_island] / share[is_island]
    return coarse
