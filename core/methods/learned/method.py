"""The adaptive fit, corrected by what a network has learnt of real ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

import numpy as np

from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting
from ...data.job import MARGIN, Job
from ...data.samples import Samples
from ...data.surface import Derived, Surface
from ...data.value_kind import ValueKind
from ...fitting.fit import Fit
from ...fitting.method import Call, Method
from ...geometry.grid import Grid
from ...regression.windowed import space_of
from ...spaces.grid_surface import GridSurface
from ...spaces.penalty import Penalty
from ...tiles.fit import fit_on_grid, needs_tiles
from ...tiles.local import local_tiles
from ...tiles.tiling import Task
from ...validation.folds import gap_of
from ...validation.held_out import trial_validation
from ...validation.tuning import tension_for_length
from ..adaptive.method import Adaptive, AdaptiveFit
from .features import ORIENTATIONS, Features, FirstFits
from .first_fits import AS_TRAINED, first_fits
from .network import HALO, MULTIPLE, trained_network

_MOST_CELLS_PER_GAP, _CELLS_PER_GAP = 4.5, 3.0  # Past the first, it runs on larger cells, with the second.
_IN_TRIALS = (0, 7)  # Orientations.
_FEWEST_SAMPLES = 300  # Fewer show too little of the ground's forms, and cannot tell whether it helps.
_IN_THE_RUNNING = 1.1  # Times the best score so far.
_BYTES_PER_CELL = 900


@dataclass(frozen=True)
class Learned(Method):
    """The network's ground on a working grid, plus a taut fit of what that leaves at the data.

    up is 1 for heights and -1 for depths, since valleys are not ridges upside down. 0 goes by the kind of value.
    """

    name = Adaptive.name
    accepts = Adaptive.accepts
    method: Adaptive
    up: int = 0

    def memory(self, job: Job) -> int:
        return self.method.memory(job)

    def tiles(self, job: Job) -> bool:
        return self.method.tiles(job)

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        """What is left open takes the values that the network knows, but for those that depend on the survey."""
        best = cast(Adaptive, self.method.tuned(job, progress)[0])
        known = {
            name: getattr(AS_TRAINED, name)
            for name in ("strength", "tension", "stiffness", "passes")
            if getattr(self.method, name) is None
        }
        up = self.up or (-1 if job.value_kind == ValueKind.DEPTHS else 1)
        return [Learned(best.chosen(tr("as the network was trained"), **known), up)]

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """Only if it mends the fit that it starts from. With the kind not stated, either way may be up."""
        validation = trial_validation(job, progress)
        if validation is None or not is_ground(job) or len(job.samples) < _FEWEST_SAMPLES:
            return []

        def score(method: Method) -> float:
            return validation.score(method.errors(validation, progress))

        tuned = cast(Learned, self.tuned(job, progress)[0])
        if validation.folds.of_contours:  # Held out, they tell which way is up, and little more.
            return [min((replace(tuned, up=up) for up in ways_up(job)), key=score)]
        if score(tuned.method) > _IN_THE_RUNNING * min(map(validation.score, validation.tried.values())):
            return []
        best = min((replace(tuned, up=up) for up in ways_up(job)), key=score)
        return [best] if score(best) < score(tuned.method) else []

    def ground(self, job: Job, progress: Progress) -> Surface:
        """On the working grid."""
        working = on_working_grid(job)
        fits = working.once((first_fits, self.method), lambda: first_fits(working, self.method, progress.part(0, 0.5)))
        space, orientations = space_of(working), _IN_TRIALS if job.is_trial else range(ORIENTATIONS)
        cubic = space is not space_of(job) or not job.frame.is_identity
        if not needs_tiles(working, False):
            values = _ground(fits(space.grid), self.up, orientations, np.s_[:, :], progress.part(0.5, 1))
            return GridSurface(space, values, cubic)

        def task_for(window: Grid) -> Task:
            area = _aligned_around(window, space.grid)
            return partial(_ground, fits(area), self.up, orientations, area.slices_of(window))

        tiles = local_tiles(working, space.grid, HALO, _BYTES_PER_CELL, self, task_for, progress.part(0.5, 1))
        return replace(tiles, cubic=cubic)

    def surface(self, job: Job, progress: Progress) -> Surface:
        ground = self.ground(job, progress.part(0, 0.8))

        def left_over(samples: Samples) -> Samples:
            return samples.with_values(np.nan_to_num(samples.z - ground.at(samples.x, samples.y)))

        rest = replace(job.with_samples(left_over(job.samples)), boundary_samples=left_over(job.boundary_samples))
        tension = tension_for_length(2 * space_of(on_working_grid(job)).grid.cell / job.full_grid.cell)
        penalty = Penalty.of(self.method.smoothing or 1.0, tension)
        return Derived(np.add, [ground, fit_on_grid(rest, penalty, progress.part(0.8, 1))])

    def solve(self, job: Job, progress: Progress) -> Fit:
        progress.info(
            tr("The fit is corrected by a network trained on real ground, with the values taken as {kind}.").format(
                kind=tr("heights") if self.up > 0 else tr("depths")
            )
        )
        surface, penalty = self.surface(job, progress), Penalty.of(self.method.smoothing or 1.0)
        shaping = partial(self.method.shaping, on_working_grid(job), progress.silent())
        return AdaptiveFit(job, self, surface, self.method.figures, penalty=penalty, shaping=shaping)

    def settings(self) -> list[Setting]:
        return [*self.method.settings(), Setting("LEARNED", 1)]

    def calls(self) -> list[Call]:
        (call,) = super().calls()
        kind = {"VALUE_KIND": int(ValueKind.DEPTHS)} if self.up < 0 else {}
        return [call._replace(settings={**call.settings, **kind})]


def is_ground(job: Job) -> bool:
    """As far as the job says."""
    return not (job.value_kind in (ValueKind.AMOUNTS, ValueKind.RATES) or job.driver or job.covariates)


def ways_up(job: Job) -> tuple[int, ...]:
    return {ValueKind.HEIGHTS: (1,), ValueKind.DEPTHS: (-1,)}.get(job.value_kind, (1, -1))


def on_working_grid(job: Job) -> Job:
    """The job on cells of which its gaps span as many as the network has seen."""
    grid, gap = space_of(job).grid, gap_of(job)
    if gap > _MOST_CELLS_PER_GAP * grid.cell:
        grid = Grid.covering(grid.extent.padded(MARGIN * gap / _CELLS_PER_GAP), gap / _CELLS_PER_GAP)
    if grid == job.trial_grid:
        return job
    return job.once((on_working_grid, grid), lambda: replace(job, trial_grid=grid, origin=job.source))


def _ground(fits: FirstFits, up: int, orientations: Sequence[int], part: object, progress: Progress) -> np.ndarray:
    if np.isnan(fits.adaptive.values).all():
        return fits.adaptive.values[part]
    features = run_cancellable(lambda: Features.of(fits, up), progress)
    return trained_network().ground(features, orientations, progress)[part]


def _aligned_around(window: Grid, grid: Grid) -> Grid:
    """With a halo, and with edges that pool the cells as the whole grid does, from whichever side it starts."""
    area = grid.around(window, HALO)
    (top, left), (rows, columns) = grid.offset_of(area), area.shape
    below, right = (grid.rows - top - rows) % MULTIPLE, (grid.columns - left - columns) % MULTIPLE
    above, before = top % MULTIPLE, left % MULTIPLE
    return area.window(-above, -before, rows + above + below, columns + before + right)
