"""ODETLAP's two steps, on a grid that is solved whole or in tiles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...base.progress import Progress
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...geometry import limits
from ...geometry.grid import Grid
from ...regression.grid_fit import BYTES_PER_CELL, BYTES_PER_CUT_CELL
from ...regression.windowed import coarsening_for, fit_coarser, fit_window, halo_samples, joined, working_grid
from ...spaces.grid import GridSpace
from ...spaces.penalty import GridPenalty
from ...tiles.bins import Bins
from ...tiles.grid_system import BYTES_PER_SAMPLE, TiledGridSystem, sort_into_tiles
from ...tiles.stream import POINTS_AT_ONCE, StreamedJob
from ...tiles.sweeps import solve_in_tiles
from ...tiles.tiling import Key, Tiling
from .smoothing import Smoother, smoothed_in_tiles

_DENSITY_REACH = 3  # Cells.
_DENSEST = 95  # The percentile, among cells with data, from which the density counts as full.


class FirstStep(NamedTuple):
    surface: Surface
    smoothed: Callable[[float, Progress], Surface]  # The second step, for any r.
    samples_around: Callable[[Grid], Iterable[Samples]]  # All those in an area, and perhaps more.


@dataclass(frozen=True, eq=False)
class Steps:
    job: Job
    space: GridSpace
    penalty: GridPenalty
    contrast: float | None  # r where data are densest, over r far from them.

    def first(self, samples: Samples | None, progress: Progress) -> FirstStep:
        """With other samples than the job's, if they are given."""
        job, space, data = self.job, self.space, self.job.samples if samples is None else samples
        fine, coarse = fit_window(space, job.full_grid, job.pinned(data), self.penalty, progress, self._scale)
        fine = replace(fine, cubic=not job.frame.is_identity)

        def smoothed(smoothing: float, progress: Progress) -> Surface:
            return joined(replace(fine, values=Smoother(space, fine.values, smoothing)(smoothing, progress)), coarse)

        return FirstStep(joined(fine, coarse), smoothed, lambda _: [data])

    @cached_property
    def _scale(self) -> np.ndarray | None:
        if self.contrast is None:
            return None
        density, has_data = _density(self.space.grid, [self.job.samples])
        return _scale(density, np.percentile(density[has_data], _DENSEST) if has_data.any() else 1, self.contrast)


@dataclass(frozen=True, eq=False)
class TiledSteps(Steps):
    tiling: Tiling
    cell_bytes: int

    def first(self, samples: Samples | None, progress: Progress) -> FirstStep:
        with self.tiling.turn:
            return self._first(samples, progress)

    def _first(self, samples: Samples | None, progress: Progress) -> FirstStep:
        job, space, penalty = self.job, self.space, self.penalty
        data = job.samples if samples is None else samples

        def chunks() -> Iterator[Samples]:
            if samples is None and isinstance(job, StreamedJob):
                return job.chunks()
            return (data[start : start + POINTS_AT_ONCE] for start in range(0, len(data), POINTS_AT_ONCE))

        held, beyond = (
            job.boundary_samples[space.grid.extent.contains(job.boundary_samples.x, job.boundary_samples.y)],
            None,
        )
        if space.grid.shape != job.full_grid.shape:
            factor = max(
                coarsening_for(job.full_grid),
                math.ceil(math.sqrt(2 * space.grid.size * self.cell_bytes / self.tiling.memory)),
            )
            beyond = fit_coarser(job.full_grid, space.grid, job.breaks, factor, job.pinned(data), penalty, progress)
            held = Samples.join([held, halo_samples(space, job.full_grid, beyond, penalty)])
        key = Key("odetlap", penalty, self.contrast, job.breaks, held.x, held.y, held.z, held.weight)
        bins, runner = sort_into_tiles(self.tiling, space.grid, self.cell_bytes, chunks, key, progress)
        scale_of = None if self.contrast is None else _scale_in_tiles(bins, self.contrast, progress)
        problem = TiledGridSystem(bins, held, job.breaks, penalty, scale_of, progress)
        surface = replace(solve_in_tiles(problem, runner, progress), cubic=not job.frame.is_identity, beyond=beyond)

        def smoothed(smoothing: float, progress: Progress) -> Surface:
            with self.tiling.turn:
                return smoothed_in_tiles(surface, smoothing, runner, progress)

        return FirstStep(surface, smoothed, bins.around)


def steps_for(job: Job, penalty: GridPenalty, contrast: float | None, tiling: Tiling | None) -> Steps:
    space = GridSpace(working_grid(job), job.breaks)
    cell_bytes = BYTES_PER_CUT_CELL if job.breaks or contrast is not None else BYTES_PER_CELL
    needed = space.grid.size * cell_bytes
    if tiling and (isinstance(job, StreamedJob) or tiling.is_needed(needed + len(job.samples) * BYTES_PER_SAMPLE)):
        return TiledSteps(job, space, penalty, contrast, tiling, cell_bytes)
    limits.require_memory(job.grid, needed)
    return Steps(job, space, penalty, contrast)


def weight_in_cells(grid: Grid, chunks: Iterable[Samples]) -> np.ndarray:
    weight = np.zeros(grid.size)
    for samples in chunks:
        inside = grid.extent.contains(samples.x, samples.y)
        weight += np.bincount(grid.cell_of(samples.x[inside], samples.y[inside]), samples.weight[inside], grid.size)
    return weight.reshape(grid.shape)


def _density(grid: Grid, chunks: Iterable[Samples]) -> tuple[np.ndarray, np.ndarray]:
    """The share of the cells around each that hold data, and the mask of those that do."""
    has_data = weight_in_cells(grid, chunks) > 0
    return ndimage.gaussian_filter(has_data.astype(float), _DENSITY_REACH), has_data


def _scale(density: np.ndarray, full: float, contrast: float) -> np.ndarray:
    return (1 + (contrast - 1) * np.minimum(density / full, 1)) ** 2


def _scale_in_tiles(bins: Bins, contrast: float, progress: Progress) -> Callable[[Grid], np.ndarray]:
    def density_on(part: Grid) -> list[np.ndarray]:
        area = bins.plan.grid.around(part, 4 * _DENSITY_REACH + 1)
        return [values[area.slices_of(part)] for values in _density(area, bins.around(area))]

    counts = np.zeros(1 << 16)
    for tile in bins.plan.tiles:
        progress.check()
        density, has_data = density_on(tile.core)
        counts += np.histogram(density[has_data].clip(0, 1), len(counts), (0, 1))[0]
    full = (np.searchsorted(np.cumsum(counts), _DENSEST / 100 * counts.sum()) + 0.5) / len(counts)
    return lambda part: _scale(density_on(part)[0], full, contrast)
