"""Fitting part of a lattice as if the whole had been solved: a coarse solution of the whole holds the part's halo."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..base.machine import run_cancellable
from ..base.progress import Progress
from ..data.job import MARGIN, Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..geometry.cuts import region_mask
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..linalg.multigrid import QUICKER_ABOVE
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from .grid_fit import BYTES_PER_CELL, BYTES_PER_CUT_CELL, BYTES_PER_VARYING_CELL, fit_grid

PRECISE_ENOUGH = "precise enough"  # In Job.known: the change of a cell at which a trial solve may stop.
_SMALL_GRID = 1_500_000  # Cells that are solved whole, however small the output.
_SPARE = 1.5  # So is a lattice up to this many times the output.
_OVERLAP = 16  # Coarse cells between a halo and the output, over which the halo's own error fades.
_STEEPEST = 8  # The most by which cells grow from one solution to the next.


def working_grid(job: Job) -> Grid:
    """The cells to solve: all that data and output cover, or if that is too many, the output and a margin."""
    return _crop(job.full_grid, job.window)


def _crop(full_grid: Grid, wanted: Grid) -> Grid:
    if full_grid.size <= max(_SMALL_GRID, _SPARE * wanted.size):
        return full_grid
    return full_grid.around(wanted, _OVERLAP * _STEEPEST)


@dataclass(frozen=True, eq=False)
class Nested(Surface):
    """A fine surface where it reaches, and a coarse one beyond."""

    fine: GridSurface
    coarse: Surface

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        z = self.fine.at(x, y)
        beyond = ~self.fine.space.grid.extent.contains(x, y)
        z[beyond] = self.coarse.at(x[beyond], y[beyond])
        return z

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        return super().on(grid, wanted) if self.fine.space.grid.slices_of(grid) is None else self.fine.on(grid)


def space_of(job: Job) -> GridSpace:
    """The cells on which the job is solved. Its folds share them."""
    grid = job.trial_grid or working_grid(job)
    return job.source.once((GridSpace, grid), lambda: GridSpace(grid, job.breaks))


def cell_bytes(job: Job, is_uniform: bool = True) -> int:
    """The peak memory of fit_job for each cell, with a penalty that is the same in all of them or not."""
    return BYTES_PER_VARYING_CELL if not is_uniform else BYTES_PER_CUT_CELL if job.breaks else BYTES_PER_CELL


def grid_bytes(job: Job, is_uniform: bool = True) -> int:
    return (job.trial_grid or working_grid(job)).size * cell_bytes(job, is_uniform)


def fit_job(job: Job, penalty: Penalty, progress: Progress) -> Surface:
    """The job's grid fit in one solve: on its trial grid if it has one. Lengths are in cells of the full grid."""
    space, samples = space_of(job), job.pinned(job.samples)
    penalty = run_cancellable(lambda: on_own_cells(penalty, job).on(space.grid), progress)
    if job.trial_grid is None:
        return _fit_window(space, job.full_grid, samples, penalty, progress, not job.frame.is_identity)
    inside = samples[space.grid.extent.contains(samples.x, samples.y)]
    # Trials differ little, so each starts from the last. A grid that is solved directly has no use for that.
    guess, enough = job.known.get(fit_job), job.known.get(PRECISE_ENOUGH, 1e-300)
    surface = fit_grid(space, inside, penalty, progress.silent(), job.is_trial, guess, enough)
    if space.grid.size > QUICKER_ABOVE:
        job.known[fit_job] = surface
    return surface


def on_own_cells(penalty: Penalty, job: Job) -> Penalty:
    """With lengths in cells of space_of(job), on which anything that varies is already given."""
    coarse = penalty.coarsened(space_of(job).grid.cell / job.full_grid.cell)
    return replace(coarse, scale=penalty.scale, tensor=penalty.tensor, local=penalty.local)


def _fit_window(
    space: GridSpace, full_grid: Grid, samples: Samples, penalty: Penalty, progress: Progress, cubic: bool
) -> Surface:
    """The fit on the space's part of the full grid, nested in a coarser fit of the rest if there is any."""
    if space.grid.shape == full_grid.shape:
        return replace(fit_grid(space, samples, penalty, progress), cubic=cubic)
    factor = coarsening_for(full_grid)
    coarse = fit_coarser(full_grid, space.grid, space.breaks, factor, samples, penalty, progress.part(0, 0.4))
    inside = samples[space.grid.extent.padded(-space.grid.cell / 2).contains(samples.x, samples.y)]
    held = Samples.join([inside, halo_samples(space, full_grid, coarse, penalty)])
    return Nested(replace(fit_grid(space, held, penalty, progress.part(0.4, 1)), cubic=cubic), coarse)


def coarsening_for(full_grid: Grid) -> int:
    return min(_STEEPEST, max(2, math.ceil(math.sqrt(full_grid.size / _SMALL_GRID))))


def fit_coarser(
    full_grid: Grid,
    wanted: Grid,
    breaks: Breaks,
    factor: int,
    samples: Samples,
    penalty: Penalty,
    progress: Progress,
) -> Surface:
    lattice = Grid.covering(full_grid.extent.padded(MARGIN * factor * full_grid.cell), factor * full_grid.cell)
    space = GridSpace(_crop(lattice, lattice.window_over(wanted.extent)), breaks)
    return _fit_window(space, lattice, samples, penalty.coarsened(factor), progress.silent(), True)


def halo_cells(grid: Grid, full_grid: Grid, rings: int = 2) -> np.ndarray:
    """The outer rings of cells, on those sides where the whole lattice goes on."""
    row, column = full_grid.offset_of(grid)
    halo = np.zeros(grid.shape, bool)
    halo[:rings] |= row > 0
    halo[-rings:] |= row + grid.rows < full_grid.rows
    halo[:, :rings] |= column > 0
    halo[:, -rings:] |= column + grid.columns < full_grid.columns
    return np.flatnonzero(halo)


def halo_samples(space: GridSpace, full_grid: Grid, coarse: Surface, penalty: Penalty) -> Samples:
    """Samples that hold the space's halo to the coarse surface. Its work grows with the halo, not with the area."""
    grid, (row, column) = space.grid, full_grid.offset_of(space.grid)
    top, bottom = 2 * (row > 0), 2 * (row + grid.rows < full_grid.rows)
    left, right = 2 * (column > 0), 2 * (column + grid.columns < full_grid.columns)
    between = grid.rows - top - bottom
    strips = [
        grid.window(0, 0, top, grid.columns),
        grid.window(grid.rows - bottom, 0, bottom, grid.columns),
        grid.window(top, 0, between, left),
        grid.window(top, grid.columns - right, between, right),
    ]
    places = [np.array(strip.centres())[:, region_mask(strip, space.breaks).ravel()] for strip in strips if strip.size]
    x, y = np.hstack([np.empty((2, 0)), *places])
    halo = Samples.of(x, y, coarse.at(x, y), 16 * (penalty.bending + penalty.slope))
    return halo[np.isfinite(halo.z)]
