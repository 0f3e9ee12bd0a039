"""What every fit goes through, so that it holds no value that the data rule out, and says what still looks wrong."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.errors import TerraFitError
from ..base.machine import run_cancellable
from ..base.messages import tr
from ..base.progress import Progress
from ..data.job import Job
from ..data.surface import Surface
from ..data.value_kind import ValueKind, look_like_amounts
from ..prepare.outliers import find_outliers
from ..regression.bounds import within_bounds
from ..regression.far_field import OVERSHOOT, levelled_off
from ..regression.windowed import grid_bytes
from ..spaces.penalty import Penalty
from .fit import Fit

_LOOKED_AT = 10_000  # Cells.


def screened(job: Job, progress: Progress) -> Job:
    """A copy of the job with its outliers found, and left out if it asks for that."""
    if job.outliers is None:
        found = run_cancellable(lambda: find_outliers(job.samples, job.breaks), progress)
        job = replace(job, outliers=job.samples[found], samples=job.samples[~(found & job.drops_outliers)])
    assert job.outliers is not None  # nosec B101
    if len(job.outliers):
        places = ", ".join(f"({x:.8g}, {y:.8g})" for x, y in job.frame.line_to_map(job.outliers.xy[:3]))
        message = (
            tr("{count} outliers, far from all their neighbours, were left out: at {places}.")
            if job.drops_outliers
            else tr(
                "{count} values look like outliers, far from all their neighbours: at {places}. The residuals mark "
                "them. To leave them out, set OUTLIERS."
            )
        )
        progress.warn(message.format(count=len(job.outliers), places=places + ", …" * (len(job.outliers) > 3)))
    return replace(job)  # So that what the run remembers is not left with the caller's job.


def possible(surface: Surface, fit: Fit, progress: Progress) -> Surface:
    """The surface levelled off away from the data, and bent to meet the job's bounds."""
    surface = run_cancellable(lambda: levelled_off(surface, fit.job, progress), progress)
    return bent(surface, fit, progress.part(0.2, 1))


def bent(surface: Surface, fit: Fit, progress: Progress) -> Surface:
    job, penalty = fit.job, fit.penalty or Penalty.of(1.0)
    coarse = grid_bytes(job, penalty.is_uniform) > job.memory
    return within_bounds(surface, job, penalty, coarse, progress)


def finished(fit: Fit, progress: Progress) -> Fit:
    job = fit.job
    figures = {**fit.figures, "OUTLIER_COUNT": 0 if job.outliers is None else len(job.outliers)}
    fit = replace(fit, surface=possible(fit.surface, fit, progress), figures=figures)
    _warn_of_doubtful_values(fit, progress)
    return fit


def _warn_of_doubtful_values(fit: Fit, progress: Progress) -> None:
    job, z = fit.job, fit.job.pinned(fit.job.samples).z
    shown = fit.raster(job.grid.coarsened(_LOOKED_AT))
    shown = shown[np.isfinite(shown)]
    if not len(shown):
        if job.mask is not None and np.isnan(fit.raster(job.grid.coarsened(100 * _LOOKED_AT))).all():
            raise TerraFitError(
                tr("No cell of the output is near enough to the data. Raise MAX_DISTANCE, or change COVER.")
            )
        return
    if job.value_kind == ValueKind.AMOUNTS and z.min() < 0:
        progress.warn(
            tr(
                "{count} values are negative, but VALUE_KIND says that they are amounts, so the surface stays at zero "
                "there. Check both."
            ).format(count=np.count_nonzero(z < 0))
        )
    if job.value_kind == ValueKind.NOT_STATED and shown.min() < -1e-3 * z.max() and look_like_amounts(z):
        progress.warn(
            tr(
                "No datum is negative, but the surface falls to {low:.4g}. If the values are amounts, such as rainfall "
                "or a concentration, say so in VALUE_KIND."
            ).format(low=shown.min())
        )
    is_explained = job.driver or job.covariates or job.differences is not None or job.samples.are_contours
    if not is_explained and max(z.min() - shown.min(), shown.max() - z.max()) > 1.2 * OVERSHOOT[0] * np.ptp(z) > 0:
        progress.warn(
            tr(
                "The surface runs from {low:.5g} to {high:.5g}, well beyond the data's range of {least:.5g} to "
                "{most:.5g}. Do not trust it there. Set COVER to show only the ground near the data, or add tension."
            ).format(low=shown.min(), high=shown.max(), least=z.min(), most=z.max())
        )
