"""HASM: Yue and others, "A Novel Method for Earth Surface Modelling and Its Applications".

A pass keeps the curvature that the Gauss equations read from the current surface, and pulls it towards the samples.
So the result depends on the start: a driving field if there is one, and else the best plain fit.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from ...base.errors import require_between, require_kind
from ...base.machine import run_cancellable
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.field import Field, require_fields
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...geometry import limits
from ...regression.drift import ExternalDrift
from ...regression.windowed import Nested, fit_window, joined, working_grid
from ...spaces.grid import GridSpace
from ...spaces.grid_surface import GridSurface
from ...validation.folds import clearly_better
from ...validation.held_out import Refit, Validation
from ...validation.tuning import GridSettings, TrialGrid, trial_validation, tune_grid_settings
from .gauss import GaussPasses, codazzi_residual

_MOST_PASSES = 8
_SETTLED = 0.01  # A pass that changes the Codazzi residual by a smaller share ends them, unless a tolerance is given.
_JUDGING_FOLDS = 3
_BYTES_PER_CELL = 2500
_MOST_DRIVEN_CELLS = 4_000_000  # Of the lattice on which drivers are read, where it is larger than the output.
_PULL = 100.0  # Of a sample, and of a driver's cell, against the curvature's 1 on cells of the driver's size.


@dataclass(frozen=True, eq=False)
class HasmFit(Fit):
    held_out_errors: tuple[float, float]  # The mean, before and after the passes.


def hasm(
    job: Job,
    driver: Field | None = None,
    covariates: Sequence[Field] = (),
    weight: float | None = None,
    tolerance: float | None = None,
    max_passes: int | None = None,
    progress: Progress | None = None,
) -> HasmFit:
    """Fit the job. weight is the paper's λ, with lengths in cells, and tolerance its EI."""
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    require_fields(driver, covariates)
    require_between("WEIGHT", weight, 1e-4, 1e3)
    require_between("TOLERANCE", tolerance, 0, math.inf)
    require_between("MAX_PASSES", max_passes, 0, 1000)
    space = GridSpace(working_grid(job), job.breaks)
    limits.require_memory(job.grid, space.grid.size * _BYTES_PER_CELL)
    drift = None
    if driver is not None or covariates:
        lattice = job.full_grid if job.full_grid == space.grid else job.full_grid.coarsened(_MOST_DRIVEN_CELLS)
        drift = ExternalDrift.of(job, lattice, driver, covariates, progress)

    validation = trial_validation(job, progress)
    start, settings = _start(job, space, drift, validation, progress.part(0, 0.5))
    passes = _Passes(job, space, drift, start, weight)
    most = _MOST_PASSES if max_passes is None else max_passes
    allowed, errors = 0, (math.nan, math.nan)
    if validation and most:
        allowed, errors = passes.judged(validation.first(_JUDGING_FOLDS), most, progress.part(0.5, 0.8))
        progress.info(
            tr("Mean error on held-out data: {start:.4g} at the start, {end:.4g} after {count} Gauss passes.").format(
                start=errors[0], end=errors[1], count=allowed
            )
        )

    surfaces = passes.surfaces(job.samples, progress.part(0.8, 1))
    surface, values = next(surfaces)
    count, residual = 0, codazzi_residual(space, values)
    while count < allowed:
        surface, values = next(surfaces)
        count, previous, residual = count + 1, residual, codazzi_residual(space, values)
        if abs(residual - previous) < _SETTLED * residual if tolerance is None else residual < tolerance:
            break
    settings += [
        Setting("WEIGHT", passes.weight, "" if weight else tr("enough to pass close to the samples")),
        Setting("MAX_PASSES", count, tr("as many as lower the error on held-out data, within the tolerance")),
    ]
    log_choices(settings, progress)
    return HasmFit(
        job,
        "hasm",
        surface,
        settings,
        lambda samples, progress: next(islice(passes.surfaces(samples, progress), count, None))[0],
        {"PASSES": count, "CODAZZI_RESIDUAL": residual},
        held_out_errors=errors,
    )


def _start(
    job: Job, space: GridSpace, drift: ExternalDrift | None, validation: Validation | None, progress: Progress
) -> tuple[Refit, list[Setting]]:
    """How to make the first surface, and the settings chosen for it."""
    gap = validation.folds.gap if validation else job.full_grid.extent.diagonal / 4
    # A driver brings the detail, and its bias needs only a coarse lattice.
    lattice = TrialGrid.of(validation.job if validation else job, 1.5 * gap if drift and drift.driver else gap)
    reason = (
        tr("for the starting surface, by cross-validation") if validation else tr("the data are too few to choose by")
    )
    if drift is None:
        shape = tune_grid_settings(validation, lattice.refit, progress)[0][0] if validation else GridSettings()

        def plain(samples: Samples, progress: Progress) -> Surface:
            fine, coarse = fit_window(space, job.full_grid, job.pinned(samples), shape.penalty, progress)
            return joined(replace(fine, cubic=not job.frame.is_identity), coarse)

        return plain, [setting._replace(name=f"START_{setting.name}") for setting in shape.settings(reason)]

    def driven(on: TrialGrid, shape: GridSettings, samples: Samples, progress: Progress) -> tuple[Surface, np.ndarray]:
        return drift.fit(job.pinned(samples), lambda column: replace(on.fit(shape, column, progress), cubic=True))

    def refit_for(shape: GridSettings) -> Refit:
        return lambda samples, progress: driven(lattice, shape, samples, progress)[0]

    shape = tune_grid_settings(validation, refit_for, progress)[0][0] if validation else GridSettings(100, 0.5)
    wide = lattice.over_output()
    coefficients = driven(wide, shape, job.samples, progress)[1]
    settings = [setting._replace(name=f"BIAS_{setting.name}") for setting in shape.settings(reason)]
    for number, (name, coefficient) in enumerate(zip(drift.names, coefficients.tolist()), 1):
        settings.append(
            Setting(
                f"COEFFICIENT_{number}", coefficient, tr("the regression coefficient of “{name}”").format(name=name)
            )
        )
    return lambda samples, progress: driven(wide, shape, samples, progress)[0], settings


class _Passes:
    def __init__(
        self, job: Job, space: GridSpace, drift: ExternalDrift | None, start: Refit, weight: float | None
    ) -> None:
        self._job, self._space, self._start = job, space, start
        self._anchors = drift.anchors(space.grid) if drift else (np.empty(0), np.empty(0), space.grid.cell)
        self._is_driven = drift is not None
        cells = self._anchors[2] / space.grid.cell
        self.weight = weight or min(4.0, math.sqrt(_PULL) / cells)

    def surfaces(self, samples: Samples, progress: Progress) -> Iterator[tuple[Surface, np.ndarray]]:
        """The start, then the surface after each pass, each with its values on the grid."""
        job, space = self._job, self._space
        start = self._start(samples, progress)
        values = np.where(space.active, start.on(space.grid, space.active), np.nan)
        yield start, values
        samples = job.pinned(samples)
        samples = samples[space.grid.extent.contains(samples.x, samples.y)]
        # A driver's cell means are known, so what a sample adds must fade within about one of its cells.
        x, y, spacing = self._anchors
        anchors = Samples.of(x, y, GridSurface(space, values).at(x, y), _PULL * (space.grid.cell / spacing) ** 2)
        held = Samples.join([replace(samples, weight=self.weight**2 * samples.weight), anchors[np.isfinite(anchors.z)]])
        has_data = np.isin(space.block, space.block[space.basis_at(held.x, held.y).indices])
        passes = GaussPasses(space, has_data & np.isfinite(values).ravel(), progress, held)
        while True:
            values = passes.step(values, progress)
            yield Nested(GridSurface(space, values, not job.frame.is_identity), start), values

    def judged(self, validation: Validation, most: int, progress: Progress) -> tuple[int, tuple[float, float]]:
        """How many passes help on held-out data, and the mean error there before and after them."""
        quiet = progress.silent()
        running = {id(training): self.surfaces(training, quiet) for training in validation.training}

        def next_losses() -> np.ndarray:
            found = validation.each_fold(lambda training, held: next(running[id(training)])[0].at(held.x, held.y))
            return validation.losses(validation.errors_of(np.concatenate(found)))

        first = best = run_cancellable(next_losses, progress)
        allowed = 0
        while allowed < most and first.any():
            progress.reach(allowed / most)
            losses = run_cancellable(next_losses, progress)
            if losses.mean() >= 0.999 * best.mean():
                break
            best, allowed = losses, allowed + 1
        # Only the passes bring a driven surface to its samples, so there any gain is enough.
        if not (self._is_driven or clearly_better(best, first)):
            allowed, best = 0, first
        return allowed, (float(first.mean()), float(best.mean()))
