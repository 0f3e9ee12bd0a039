"""HASM: Yue and others, "A Novel Method for Earth Surface Modelling and Its Applications".

A pass keeps the curvature that the Gauss equations read from the current surface, and pulls it towards the samples.
So the result depends on the start: a driving field if there is one, and else the best plain fit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace

import numpy as np

from ...base.errors import require_between, require_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting
from ...data.field import Field
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...fitting.method import Call, Input, Method, run
from ...geometry.grid import Grid
from ...regression.drift import DriftSurface, drift_of
from ...regression.windowed import Nested, space_of, working_grid
from ...spaces.grid_surface import GridSurface
from ...validation.folds import clearly_better
from ...validation.held_out import Validation, trial_validation
from ...validation.tuning import DriftSettings, GridSettings, tune_grid_settings
from .gauss import GaussPasses, codazzi_residual

_MOST_PASSES = 8
_STALL_SHARE = 0.01  # A smaller change of the Codazzi residual ends the passes, unless a tolerance is given.
_JUDGING_FOLDS = 3
_BYTES_PER_CELL = 2500
_PULL = 100.0  # Of a sample, and of a driver's cell, against the curvature's 1 on cells of the driver's size.


def hasm(
    job: Job,
    driver: Field | None = None,
    covariates: Sequence[Field] = (),
    weight: float | None = None,
    tolerance: float | None = None,
    max_passes: int | None = None,
    progress: Progress | None = None,
    min_passes: int = 0,
) -> Fit:
    """Fit the job. weight is the paper's λ, with lengths in cells, and tolerance its EI."""
    require_kind("job", job, Job, "make_job(…)")
    require_between("WEIGHT", weight, 1e-4, 1e3)
    require_between("TOLERANCE", tolerance, 0, math.inf)
    require_between("MAX_PASSES", max_passes, 0, 1000)
    require_between("MIN_PASSES", min_passes, 0, 1000 if max_passes is None else max_passes)
    return run(Hasm(weight, max_passes, min_passes, tolerance), job.driven_by(driver, covariates), progress)


@dataclass(frozen=True)
class Hasm(Method):
    """Each pass solves the Gauss equations by least squares, with the samples as rows of weight λ: eqs. 3 to 5.

    Lengths are in cells. The passes stop by eq. 7.
    """

    name = "hasm"
    accepts = frozenset({Input.FAULTS, Input.CREASES, Input.DRIFT})
    weight: float | None = None
    max_passes: int | None = None
    min_passes: int = field(default=0, repr=False)
    tolerance: float | None = field(default=None, repr=False)
    start: GridSettings = field(default=GridSettings(), repr=False)

    def memory(self, job: Job) -> int:
        return working_grid(job).size * _BYTES_PER_CELL

    def candidates(self, job: Job, progress: Progress) -> list[Method]:
        """With points alone it adds nothing to its start."""
        return self.tuned(job, progress) if job.driver or job.covariates else []

    def calls(self) -> list[Call]:
        return [Call(self.name, {})]  # Its start is no parameter, and a direct run chooses the same.

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        drift, validation = drift_of(job, progress), trial_validation(job, progress)
        start = DriftSettings(100, 0.5) if drift else GridSettings()
        if validation:
            start = tune_grid_settings(validation, progress.part(0, 0.6), type(start))[0]
        reason = (
            tr("for the starting surface, by cross-validation")
            if validation
            else tr("the data are too few to choose by")
        )
        cells = _anchors(job)[2] / job.full_grid.cell
        method = self.chosen(
            tr("enough to pass close to the samples"), weight=self.weight or min(4.0, _PULL**0.5 / cells)
        )
        method = method.chosen(reason, start=start)
        passes, most = 0, _MOST_PASSES if self.max_passes is None else self.max_passes
        if validation and most > self.min_passes:
            passes = method._helpful_passes(validation.first(_JUDGING_FOLDS), most, progress.part(0.6, 1))
        return [method.chosen(reason, max_passes=max(passes, self.min_passes))]

    def solve(self, job: Job, progress: Progress) -> Fit:
        surfaces, space = self._surfaces(job, progress), space_of(replace(job, trial_grid=None))
        surface, values = next(surfaces)
        coefficients = surface.coefficients if isinstance(surface, DriftSurface) else []
        count, residual = 0, codazzi_residual(space, values)
        while count < (self.max_passes or 0):
            surface, values = next(surfaces)
            count, previous, residual = count + 1, residual, codazzi_residual(space, values)
            stalled = abs(residual - previous) < _STALL_SHARE * residual
            converged = stalled if self.tolerance is None else residual < self.tolerance
            if converged and count >= self.min_passes:
                break
        prefix, reason = "BIAS" if coefficients else "START", self.reasons.get("start", "")
        found = [Setting(f"{prefix}_{name.upper()}", value, reason) for name, value in asdict(self.start).items()]
        why = tr("as many as lower the error on held-out data, within the tolerance")
        found += [*coefficients, Setting("MAX_PASSES", count, "" if count == self.min_passes > 0 else why)]
        return Fit(job, self, surface, {"PASSES": count, "CODAZZI_RESIDUAL": residual}, found=found)

    def _surfaces(self, job: Job, progress: Progress) -> Iterator[tuple[Surface, np.ndarray]]:
        """The start, then the surface after each pass, each with its values on the grid."""
        job = replace(job, trial_grid=None) if job.trial_grid else job
        space, start = space_of(job), self.start.surface(job, progress)
        values = np.where(space.active, start.on(space.grid, space.active), np.nan)
        yield start, values
        samples = job.pinned(job.samples)
        samples = samples[space.grid.extent.contains(samples.x, samples.y)]
        # A driver's cell means are known, so what a sample adds must fade within about one of its cells.
        x, y, spacing = _anchors(job)
        anchors = Samples.of(x, y, GridSurface(space, values).at(x, y), _PULL * (space.grid.cell / spacing) ** 2)
        samples = replace(samples, weight=(self.weight or 1) ** 2 * samples.weight)
        held = Samples.join([samples, anchors[np.isfinite(anchors.z)]])
        has_data = np.isin(space.block, space.block[space.basis_at(held.x, held.y).indices])
        passes = GaussPasses(space, has_data & np.isfinite(values).ravel(), progress, held)
        while True:
            values = passes.step(values, progress)
            yield Nested(GridSurface(space, values, not job.frame.is_identity), start), values

    def _helpful_passes(self, validation: Validation, most: int, progress: Progress) -> int:
        running = {training: self._surfaces(training, progress.silent()) for training in validation.training}

        def next_losses() -> np.ndarray:
            found = validation.each_fold(lambda training, held: next(running[training])[0].at(held.x, held.y))
            return validation.losses(validation.errors_of(np.concatenate(found)))

        first = best = run_cancellable(next_losses, progress)
        count = 0
        while count < most and first.any():
            progress.reach(count / most)
            losses = run_cancellable(next_losses, progress)
            if losses.mean() >= 0.999 * best.mean():
                break
            best, count = losses, count + 1
        # Only the passes bring a driven surface to its samples, so there any gain is enough.
        if not (isinstance(self.start, DriftSettings) or clearly_better(best, first)):
            count, best = 0, first
        progress.info(
            tr("Mean error on held-out data: {start:.4g} at the start, {end:.4g} after {count} Gauss passes.").format(
                start=first.mean(), end=best.mean(), count=count
            )
        )
        return count


def _anchors(job: Job) -> tuple[np.ndarray, np.ndarray, float]:
    """Places about a driver's cell apart where it has a value, and that distance in the plane."""
    grid = working_grid(job)
    if job.driver is None:
        return np.empty(0), np.empty(0), grid.cell
    size = job.driver.cell_size(*job.area.centre, job.grid.cell) * job.frame.scale
    spacing = float(np.clip(size, 2 * grid.cell, grid.extent.diagonal))
    x, y = Grid.covering(grid.extent, spacing).centres()
    kept = job.driver.covers(*job.frame.to_map(x, y)) & grid.extent.contains(x, y)
    return x[kept], y[kept], spacing
