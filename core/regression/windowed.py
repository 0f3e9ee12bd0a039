"""Fitting part of a lattice as if the whole had been solved: a coarse solution of the whole holds the part's rim."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..base.progress import Progress
from ..data.job import MARGIN, Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..geometry.cuts import region_mask
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Roughness
from .grid_fit import fit_grid

_SMALL_GRID = 1_500_000  # Cells that are solved whole, however small the output.
_SPARE = 1.5  # So is a lattice up to this many times the output.
_OVERLAP = 16  # Coarse cells between a rim and the output, over which the rim's own error fades.
_STEEPEST = 8  # The most by which cells grow from one solution to the next.


def working_grid(job: Job) -> Grid:
    """The cells to solve: all that data and output cover, or if that is too many, the output and a margin."""
    return _crop(job.whole, job.window)


def _crop(whole: Grid, wanted: Grid) -> Grid:
    if whole.size <= max(_SMALL_GRID, _SPARE * wanted.size):
        return whole
    return whole.around(wanted, _OVERLAP * _STEEPEST)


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


def fit_window(
    space: GridSpace,
    whole: Grid,
    samples: Samples,
    roughness: Roughness,
    progress: Progress,
    scale: np.ndarray | None = None,
) -> tuple[GridSurface, Surface | None]:
    """The fit on the space's part of the whole lattice, and the coarser fit of the rest if there is any."""
    if space.grid.shape == whole.shape:
        return fit_grid(space, samples, roughness, progress, scale), None
    factor = coarsening_for(whole)
    coarse = fit_coarser(whole, space.grid, space.breaks, factor, samples, roughness, progress.part(0, 0.4))
    return fit_within_rim(space, whole, samples, coarse, roughness, progress.part(0.4, 1), scale), coarse


def coarsening_for(whole: Grid) -> int:
    return min(_STEEPEST, max(2, math.ceil(math.sqrt(whole.size / _SMALL_GRID))))


def fit_coarser(
    whole: Grid, wanted: Grid, breaks: Breaks, factor: int, samples: Samples, roughness: Roughness, progress: Progress
) -> Surface:
    lattice = Grid.covering(whole.extent.padded(MARGIN * factor * whole.cell), factor * whole.cell)
    space = GridSpace(_crop(lattice, lattice.window_over(wanted.extent)), breaks)
    fine, coarse = fit_window(space, lattice, samples, roughness.on_cells_larger_by(factor), progress.silent())
    return joined(replace(fine, cubic=True), coarse)


def joined(fine: GridSurface, coarse: Surface | None) -> Surface:
    return fine if coarse is None else Nested(fine, coarse)


def rim_cells(grid: Grid, whole: Grid, rings: int = 2) -> np.ndarray:
    """The outer rings of cells, on those sides where the whole lattice goes on."""
    row, column = whole.offset_of(grid)
    rim = np.zeros(grid.shape, bool)
    rim[:rings] |= row > 0
    rim[-rings:] |= row + grid.rows < whole.rows
    rim[:, :rings] |= column > 0
    rim[:, -rings:] |= column + grid.columns < whole.columns
    return np.flatnonzero(rim)


def rim_samples(space: GridSpace, whole: Grid, coarse: Surface, roughness: Roughness) -> Samples:
    """Samples that hold the space's rim to the coarse surface. Its work grows with the rim, not with the area."""
    grid, (row, column) = space.grid, whole.offset_of(space.grid)
    top, bottom = 2 * (row > 0), 2 * (row + grid.rows < whole.rows)
    left, right = 2 * (column > 0), 2 * (column + grid.columns < whole.columns)
    between = grid.rows - top - bottom
    strips = [
        grid.window(0, 0, top, grid.columns),
        grid.window(grid.rows - bottom, 0, bottom, grid.columns),
        grid.window(top, 0, between, left),
        grid.window(top, grid.columns - right, between, right),
    ]
    places = [np.array(strip.centres())[:, region_mask(strip, space.breaks).ravel()] for strip in strips if strip.size]
    x, y = np.hstack([np.empty((2, 0)), *places])
    rim = Samples.of(x, y, coarse.at(x, y), 16 * (roughness.bending + roughness.slope))
    return rim[np.isfinite(rim.z)]


def fit_within_rim(
    space: GridSpace,
    whole: Grid,
    samples: Samples,
    coarse: Surface,
    roughness: Roughness,
    progress: Progress,
    scale: np.ndarray | None = None,
) -> GridSurface:
    rim = rim_samples(space, whole, coarse, roughness)
    inside = samples[space.grid.extent.padded(-space.grid.cell / 2).contains(samples.x, samples.y)]
    return fit_grid(space, Samples.join([inside, rim]), roughness, progress, scale)
