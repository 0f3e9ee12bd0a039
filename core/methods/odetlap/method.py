"""ODETLAP: Lau and Franklin, "Automated artifact-free seafloor surface reconstruction with two-step ODETLAP".

Step 1 fits the data closely, with r = 1. Step 2 takes every cell of that as a datum and smooths it until the tracks
no longer show.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, cached_property, partial

import numpy as np

from ...base.errors import require_between, require_kind
from ...base.indexing import scattered_shares
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...geometry.grid import Grid
from ...spaces.grid import GridSpace
from ...spaces.penalty import GridPenalty
from ...tiles.stream import StreamedJob
from ...tiles.tiling import Tiling
from .steps import FirstStep, steps_for, weight_in_cells
from .stripes import MetricWindow, StripeMetrics, bumps, choose_smoothing, read_metrics

_DENSE_SMOOTHING = 20.0
_GAUGED_WHOLE = 1_000_000  # Cells. Larger grids are gauged on a fixed sample of windows.
_WINDOW_SIDE, _WINDOWS = 256, 12


class Mode(IntEnum):
    TWO_STEPS = 0
    ONE_STEP = 1
    BY_DENSITY = 2


@dataclass(frozen=True, eq=False)
class OdetlapFit(Fit):
    preliminary: Surface  # Step 1.
    streamed: Callable[[], Iterable[Samples]] | None  # The samples, where the job holds only a sketch.

    @property
    def used_count(self) -> int:
        return self.job.used_count if isinstance(self.job, StreamedJob) else super().used_count

    @property
    def rmse(self) -> float:
        return super().rmse if self.streamed is None else math.sqrt(self._squares[0] / max(self._squares[2], 1))

    @property
    def quadratic_error(self) -> float:
        return (
            super().quadratic_error if self.streamed is None else math.sqrt(self._squares[0] / (self._squares[1] or 1))
        )

    @cached_property
    def _squares(self) -> np.ndarray:
        """Over the streamed samples: Σ residual², Σ z², and their count."""
        sums = np.zeros(3)
        for samples in self.streamed() if self.streamed else []:
            residuals = samples.z - self.job.bounded(self.surface.at(samples.x, samples.y))
            known = np.isfinite(residuals)
            sums += [np.sum(residuals[known] ** 2), np.sum(samples.z[known] ** 2), known.sum()]
        return sums

    def preliminary_raster(self, window: Grid | None = None) -> np.ndarray:
        return self.job.bounded(self.job.render(self.preliminary, window))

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
    tiling: Tiling | None = None,
) -> OdetlapFit:
    """Fit the job on its grid. smoothing is the paper's r: automatic in two steps, else 1.

    With a tiling, a grid too large for its memory is solved in tiles; without, it is refused.
    """
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    require_between("MODE", mode, 0, max(Mode))
    mode = Mode(mode)
    for name, value in (("SMOOTHING", smoothing), ("SMOOTHING_DENSE", smoothing_dense)):
        require_between(name, value, 0.001, 10_000)
    require_between("TENSION", tension, 0, 1)
    require_between("STIFFNESS", stiffness, 0, 100)
    require_between("TARGET_CV", target_cv, 0.01, 100)

    first_smoothing = 1.0 if mode == Mode.TWO_STEPS else smoothing or 1.0
    settings = [Setting("MODE", int(mode)), Setting("TENSION", tension), Setting("STIFFNESS", stiffness)]
    contrast = None
    if mode == Mode.BY_DENSITY:
        dense = smoothing_dense or max(_DENSE_SMOOTHING, first_smoothing)
        settings.append(Setting("SMOOTHING_DENSE", dense, "" if smoothing_dense else tr("a usual value for surveys")))
        contrast = dense / first_smoothing
    steps = steps_for(job, GridPenalty.of(first_smoothing, tension, stiffness), contrast, tiling)
    first = steps.first(None, progress.part(0, 0.7))
    metrics_at = _metrics(steps.space, first, progress)
    second_smoothing, reason = 0.0, ""
    if mode == Mode.TWO_STEPS:
        second_smoothing, reason = (smoothing, "") if smoothing else choose_smoothing(metrics_at, target_cv)
    if reason and second_smoothing > 1 and job.samples.are_contours and np.ptp(job.samples.z):
        progress.warn(
            tr("The data are contours, which two steps smooth like ship tracks. To keep their detail, choose one step.")
        )
    progress.reach(0.85)

    def finished(first: FirstStep, progress: Progress) -> Surface:
        return first.smoothed(second_smoothing, progress) if second_smoothing else first.surface

    settings.append(Setting("SMOOTHING", second_smoothing or first_smoothing, reason))
    log_choices(settings, progress)
    metrics = metrics_at(second_smoothing)
    return OdetlapFit(
        job,
        "odetlap",
        finished(first, progress.part(0.85, 1)),
        settings,
        lambda samples, progress: finished(steps.first(samples, progress), progress),
        {"SMOOTHING_USED": settings[-1].value, "BUMP_CV": metrics.bump_cv, "FOOTPRINT": metrics.footprint},
        preliminary=first.surface,
        streamed=partial(_every_sample, job, steps.space.grid, first) if isinstance(job, StreamedJob) else None,
    )


def _every_sample(job: StreamedJob, solved: Grid, first: FirstStep) -> Iterator[Samples]:
    """Tile by tile, so that none is read twice; then those that a cropping extent leaves outside the tiles."""
    yield from first.samples_around(solved)
    if solved.shape != job.full_grid.shape:
        yield from (chunk[~solved.extent.contains(chunk.x, chunk.y)] for chunk in job.chunks())


def _metrics(space: GridSpace, first: FirstStep, progress: Progress) -> Callable[[float], StripeMetrics]:
    grid = space.grid
    parts = [grid]
    if grid.size > _GAUGED_WHOLE:
        blocks = Grid.covering(grid.extent, _WINDOW_SIDE * grid.cell)
        with_data = np.flatnonzero(weight_in_cells(blocks, first.samples_around(blocks)))
        picks = np.unique((scattered_shares(_WINDOWS) * len(with_data)).astype(int))[: len(with_data)]
        corners = zip(*np.divmod(with_data[picks], blocks.columns))
        parts = [grid.around(grid.window_over(blocks.window(row, column, 1, 1).extent), 4) for row, column in corners]
    windows = [
        MetricWindow.of(
            space if part is grid else GridSpace(part, space.breaks),
            first.surface.on(part),
            weight_in_cells(part, first.samples_around(part)) > 0,
        )
        for part in parts
    ]
    return cache(lambda smoothing: read_metrics(windows, smoothing, progress))
