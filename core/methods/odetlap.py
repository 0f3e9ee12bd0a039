"""ODETLAP: Lau and Franklin, "Automated artifact-free seafloor surface reconstruction with two-step ODETLAP".

Step 1 fits the data closely, with r = 1. Step 2 takes every cell of that as a datum and smooths it until the tracks
no longer show.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache

import numpy as np
from scipy import ndimage

from .. import limits
from ..errors import require_between
from ..fit import Fit, Setting, log_choices
from ..grid import Grid
from ..job import Job
from ..messages import tr
from ..progress import Progress
from ..quality.stripes import Gauges, Window, bumps, choose_smoothing, read_gauges
from ..samples import Samples
from ..solvers.grid_fit import BYTES_PER_CELL, BYTES_PER_CUT_CELL
from ..solvers.smoothing import Smoother
from ..solvers.windowed import fit_window, joined, with_margin, working_grid
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.roughness import Roughness
from ..surface import Surface

_DENSE_SMOOTHING = 20.0
_DENSITY_REACH = 3.0  # Cells.
_GAUGED_WHOLE = 1_000_000  # Cells. Larger grids are gauged on a fixed sample of windows.
_WINDOW_SIDE, _WINDOWS = 256, 12


class Mode(IntEnum):
    TWO_STEPS = 0
    ONE_STEP = 1
    BY_DENSITY = 2


@dataclass(frozen=True, eq=False)
class OdetlapFit(Fit):
    preliminary: Surface | None = None  # Step 1.

    def preliminary_raster(self, window: Grid | None = None) -> np.ndarray:
        return self.job.bounded(self.job.render(self.preliminary or self.surface, window))

    def bump_map(self, window: Grid | None = None) -> np.ndarray:
        """1 on the bumps that the paper counts, else 0."""
        window = window or self.job.grid
        z = self.job.render(self.surface, window.window(-2, -2, window.rows + 4, window.columns + 4))
        return np.where(np.isnan(z), np.nan, bumps(z))[2:-2, 2:-2]


def odetlap(
    job: Job,
    mode: int = Mode.TWO_STEPS,
    smoothing: float | None = None,
    smoothing_dense: float | None = None,
    target_cv: float = 1.3,
    tension: float = 0.0,
    stiffness: float = 0.0,
    progress: Progress | None = None,
) -> OdetlapFit:
    """Fit the job on its grid. smoothing is the paper's r: automatic in two steps, else 1."""
    progress = progress or Progress()
    mode = Mode(mode)
    for name, value in (("SMOOTHING", smoothing), ("SMOOTHING_DENSE", smoothing_dense)):
        require_between(name, value, 0.001, 10_000)
    require_between("TENSION", tension, 0, 1)
    require_between("STIFFNESS", stiffness, 0, 100)
    require_between("TARGET_CV", target_cv, 0.01, 100)
    space = GridSpace(working_grid(job), job.breaks)
    is_cut = job.breaks or mode == Mode.BY_DENSITY
    limits.require_memory(job.grid, space.grid.size * (BYTES_PER_CUT_CELL if is_cut else BYTES_PER_CELL))

    first_smoothing = 1.0 if mode == Mode.TWO_STEPS else smoothing or 1.0
    roughness = Roughness.of(first_smoothing, tension, stiffness)
    settings = [Setting("MODE", int(mode)), Setting("TENSION", tension), Setting("STIFFNESS", stiffness)]
    scale = None
    if mode == Mode.BY_DENSITY:
        dense = smoothing_dense or max(_DENSE_SMOOTHING, first_smoothing)
        settings.append(Setting("SMOOTHING_DENSE", dense, "" if smoothing_dense else tr("a usual value for surveys")))
        scale = (1 + (dense / first_smoothing - 1) * _density(space.grid, job.samples)) ** 2

    def first_step(samples: Samples, progress: Progress) -> tuple[GridSurface, Surface | None]:
        fine, coarse = fit_window(space, job.whole, job.pinned(samples), roughness, progress, scale)
        return replace(fine, cubic=not job.frame.is_identity), coarse

    first, beyond = first_step(job.samples, progress.part(0, 0.7))
    gauges_at = _gauges(first, job.samples, progress)
    second_smoothing, reason = 0.0, ""
    if mode == Mode.TWO_STEPS:
        second_smoothing, reason = (smoothing, "") if smoothing else choose_smoothing(gauges_at, target_cv)
    progress.reach(0.85)

    def finished(fine: GridSurface, coarse: Surface | None, progress: Progress) -> Surface:
        if second_smoothing:
            fine = replace(fine, values=Smoother(space, fine.values, second_smoothing)(second_smoothing, progress))
        return joined(fine, coarse)

    settings.append(Setting("SMOOTHING", second_smoothing or first_smoothing, reason))
    log_choices(settings, progress)
    gauges = gauges_at(second_smoothing)
    return OdetlapFit(
        job,
        "odetlap",
        finished(first, beyond, progress.part(0.85, 1)),
        settings,
        lambda samples, progress: finished(*first_step(samples, progress), progress),
        {"SMOOTHING_USED": settings[-1].value, "BUMP_CV": gauges.bump_cv, "FOOTPRINT": gauges.footprint},
        preliminary=joined(first, beyond),
    )


def _weight_in_cells(grid: Grid, samples: Samples) -> np.ndarray:
    inside = samples[grid.extent.contains(samples.x, samples.y)]
    return np.bincount(grid.cell_of(inside.x, inside.y), inside.weight, grid.size).reshape(grid.shape)


def _density(grid: Grid, samples: Samples) -> np.ndarray:
    """From 0, far from data, to 1 where they are densest."""
    has_data = _weight_in_cells(grid, samples) > 0
    density = ndimage.gaussian_filter(has_data.astype(float), _DENSITY_REACH)
    return np.minimum(density / np.percentile(density[has_data], 95), 1) if has_data.any() else density


def _gauges(first: GridSurface, samples: Samples, progress: Progress) -> Callable[[float], Gauges]:
    grid = first.space.grid
    parts = [grid]
    if grid.size > _GAUGED_WHOLE:
        blocks = Grid.covering(grid.extent, _WINDOW_SIDE * grid.cell)
        with_data = np.flatnonzero(_weight_in_cells(blocks, samples))
        # The golden ratio spreads the picks over the area without lining them up.
        picks = np.unique((np.arange(_WINDOWS) * 0.618034 % 1 * len(with_data)).astype(int))[: len(with_data)]
        corners = zip(*np.divmod(with_data[picks], blocks.columns))
        parts = [with_margin(grid, blocks.window(row, column, 1, 1), 4) for row, column in corners]
    windows = [
        Window.of(
            first.space if part is grid else GridSpace(part, first.space.breaks),
            first.on(part),
            _weight_in_cells(part, samples) > 0,
        )
        for part in parts
    ]
    return cache(lambda smoothing: read_gauges(windows, smoothing, progress))
