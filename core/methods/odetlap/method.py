"""ODETLAP: Lau and Franklin, "Automated artifact-free seafloor surface reconstruction with two-step ODETLAP".

Step 1 fits the data closely, with r = 1. Step 2 takes every cell of that as a datum and smooths it until the tracks
no longer show.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from enum import IntEnum
from functools import cache, cached_property
from typing import cast

import numpy as np

from ...base.errors import require_between, require_kind
from ...base.indexing import scattered_shares
from ...base.messages import tr
from ...base.progress import Progress
from ...data.field import Field
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Derived, Surface
from ...fitting.finishing import possible
from ...fitting.fit import Fit
from ...fitting.method import Input, Method, run
from ...fitting.wrappers import Driven
from ...geometry.grid import Grid
from ...regression.windowed import grid_bytes, space_of, working_grid
from ...spaces.grid import GridSpace
from ...spaces.penalty import Penalty
from ...tiles.fit import needs_tiles
from ...tiles.stream import StreamedJob
from ...tiles.tiling import Tiling
from ...validation.held_out import Validation, trial_validation
from ...validation.tuning import GridSettings, tune_grid_settings
from .steps import FirstStep, first_step, first_step_in_tiles, weight_in_cells
from .stripes import MetricWindow, StripeMetrics, bumps, choose_smoothing, read_metrics

_DENSE_SMOOTHING = 20.0
_UNTRIED = GridSettings(1.0, 0.01)
_MEASURED_WHOLE = 1_000_000  # Cells. Larger grids are measured on a fixed sample of windows.
_WINDOW_SIDE, _WINDOWS = 256, 12


class Mode(IntEnum):
    TWO_STEPS = 0
    ONE_STEP = 1
    BY_DENSITY = 2


@dataclass(frozen=True, eq=False)
class OdetlapFit(Fit):
    first: FirstStep = field(default=None)  # type: ignore[assignment]
    first_penalty: Penalty | None = None

    @cached_property
    def preliminary(self) -> Surface:
        if self.globe:
            return self.globe.surface(lambda fit: fit.preliminary)
        return possible(self.first.surface, replace(self, penalty=self.first_penalty), Progress().silent())

    def plus(self, surface: Surface) -> Fit:
        first = self.first._replace(surface=Derived(np.add, [self.first.surface, surface]))
        return replace(cast(OdetlapFit, super().plus(surface)), first=first)

    @property
    def used_count(self) -> int:
        return self.job.used_count if isinstance(self.job, StreamedJob) else super().used_count

    @property
    def rmse(self) -> float:
        return math.sqrt(self._squares[0] / max(self._squares[2], 1))

    @property
    def quadratic_error(self) -> float:
        return math.sqrt(self._squares[0] / (self._squares[1] or 1))

    @cached_property
    def _squares(self) -> np.ndarray:
        """Over all samples, also those on disk: Σ residual², Σ z², and their count."""
        sums, chunks = np.zeros(3), iter([self.job.samples])
        if isinstance(self.job, StreamedJob):
            chunks = self.job.chunks() if self.globe else _every_sample(self.job, self.first)
        for samples in chunks:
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
    driver: Field | None = None,
) -> OdetlapFit:
    """Fit the job on its grid. smoothing is the paper's r: automatic in two steps, else 1.

    With a tiling, a grid too large for its memory is solved in tiles; without, it is refused. A driver, such
    as altimetry, gives the shape between the tracks: the steps then fit and smooth what it leaves unexplained.
    """
    require_kind("job", job, Job, "make_job(…)")
    require_between("MODE", mode, 0, max(Mode))
    for name, value in (("SMOOTHING", smoothing), ("SMOOTHING_DENSE", smoothing_dense)):
        require_between(name, value, 0.001, 10_000)
    require_between("TENSION", tension, 0, 1)
    require_between("STIFFNESS", stiffness, 0, 100)
    require_between("TARGET_CV", target_cv, 0.01, 100)
    dense = smoothing_dense if mode == Mode.BY_DENSITY else None
    method = Odetlap(Mode(mode), tension, stiffness, dense, smoothing, target_cv)
    return cast(OdetlapFit, run(Driven(method), job.driven_by(driver).tiled_by(tiling), progress))


@dataclass(frozen=True)
class Odetlap(Method):
    """Minimises Σ weight·(z − h)² + r²·Σ (z − mean of its four neighbours)² over the cells, with lengths in cells.

    Those are the rows of the paper's figure 3. In two steps (its section 3.1), they are solved with r = 1, and then
    with every cell of the result as a datum.
    """

    name = "odetlap"
    accepts = frozenset({Input.FAULTS, Input.CREASES})
    mode: Mode = Mode.ONE_STEP
    tension: float = 0.0
    stiffness: float = 0.0
    smoothing_dense: float | None = None
    smoothing: float | None = None
    target_cv: float = field(default=1.3, repr=False)

    @property
    def _first_step(self) -> GridSettings:
        return GridSettings(1.0 if self.mode == Mode.TWO_STEPS else self.smoothing or 1.0, self.tension, self.stiffness)

    def memory(self, job: Job) -> int:
        return grid_bytes(job, self.mode != Mode.BY_DENSITY)

    def tiles(self, job: Job) -> bool:
        return needs_tiles(job, self.mode != Mode.BY_DENSITY)

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        method = self
        if self.mode == Mode.BY_DENSITY and not self.smoothing_dense:
            dense = max(_DENSE_SMOOTHING, self._first_step.smoothing)
            method = self.chosen(tr("a usual value for surveys"), smoothing_dense=dense)
        metrics_at = method._measured(job, progress)[1]
        if self.mode != Mode.TWO_STEPS or self.smoothing:
            return [method.chosen("", smoothing=self.smoothing or 1.0)]
        smoothing, reason = choose_smoothing(metrics_at, self.target_cv)
        if smoothing > 1 and job.samples.are_contours and np.ptp(job.samples.z):
            progress.warn(
                tr(
                    "The data are contours, which two steps smooth like ship tracks. To keep their detail, choose "
                    "one step."
                )
            )
        return [self.chosen(reason, smoothing=smoothing)]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        validation = trial_validation(job, progress)
        return [
            Odetlap(**asdict(each)) for each in (tune_grid_settings(validation, progress) if validation else [_UNTRIED])
        ]

    def errors(self, validation: Validation, progress: Progress) -> np.ndarray:
        solver = self._first_step if self.mode == Mode.ONE_STEP else self
        return validation.tried.setdefault(self, validation.errors(solver, progress))

    def _first(self, job: Job, progress: Progress) -> FirstStep:
        contrast = self.smoothing_dense and self.smoothing_dense / self._first_step.smoothing
        step = first_step_in_tiles if self.tiles(job) else first_step
        return step(job, self._first_step.penalty, contrast, progress)

    def _measured(self, job: Job, progress: Progress) -> tuple[FirstStep, Callable[[float], StripeMetrics]]:
        first = job.once((self._first_step, self.smoothing_dense), lambda: self._first(job, progress))
        return first, job.once(first.surface, lambda: _metrics(space_of(job), first, progress))

    def _second(self, first: FirstStep, progress: Progress) -> Surface:
        return first.smoothed(self.smoothing or 1.0, progress) if self.mode == Mode.TWO_STEPS else first.surface

    def surface(self, job: Job, progress: Progress) -> Surface:
        return self._second(self._first(job, progress), progress)

    def solve(self, job: Job, progress: Progress) -> Fit:
        first, metrics_at = self._measured(job, progress)
        smoothing = self.smoothing or 1.0
        footprint, bump_cv = metrics_at(smoothing if self.mode == Mode.TWO_STEPS else 0.0)
        figures = {"SMOOTHING_USED": smoothing, "BUMP_CV": bump_cv, "FOOTPRINT": footprint}
        penalty = Penalty.of(smoothing, self.tension, self.stiffness)
        return OdetlapFit(
            job,
            self,
            self._second(first, progress),
            figures,
            penalty=penalty,
            first=first,
            first_penalty=self._first_step.penalty,
        )


def _every_sample(job: StreamedJob, first: FirstStep) -> Iterator[Samples]:
    """Tile by tile, so that none is read twice; then those that a cropping extent leaves outside the tiles."""
    solved = working_grid(job)
    yield from first.samples_around(solved)
    if solved.shape != job.full_grid.shape:
        yield from (chunk[~solved.extent.contains(chunk.x, chunk.y)] for chunk in job.chunks())


def _metrics(space: GridSpace, first: FirstStep, progress: Progress) -> Callable[[float], StripeMetrics]:
    grid = space.grid
    parts = [grid]
    if grid.size > _MEASURED_WHOLE:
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
