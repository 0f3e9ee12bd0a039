"""SPAA: Koohzare, Vaníček and Santos, "Smooth piecewise algebraic approximation as applied to large-scale 2D scattered
geodetic data fitting".

Values and measured differences go into one weighted adjustment of polynomial patches that join smoothly.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from ...base.errors import TerraFitError, require_between, require_kind
from ...base.messages import tr
from ...base.progress import Progress
from ...base.settings import Setting, log_choices
from ...data.differences import Differences, Observations, Weighting
from ...data.job import BOUNDARY_WEIGHT_PER_CELL, Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...fitting.fit import Fit
from ...geometry.table import Table
from .adjusted import Adjusted
from .adjustment import Adjustment, fitted_cofactors
from .patch_choice import PatchChooser
from .patch_layout import thickness
from .patches import PatchError, PatchSpace
from .significance import filtered

HIGHEST_DEGREE = 6
_ONE_LINE = 2e-3  # Spread across, for 1 along.
_NARROW = 0.03
_PINS_PER_SPACING, _PIN_WEIGHT = 2, 2.0


class Continuity(IntEnum):
    SLOPE = 0
    VALUE = 1


@dataclass(frozen=True, eq=False)
class SpaaFit(Fit):
    adjusted: Adjusted
    error: Surface

    def standard_error(self, progress: Progress | None = None) -> Surface:
        return self.error

    def residual_table(self) -> Table:
        """The values, then the differences, each at the middle between its ends."""
        return self.adjusted.residual_table(self.fitted)

    def patch_table(self) -> Table:
        return self.adjusted.patch_table()

    @property
    def used_count(self) -> int:
        return super().used_count + len(self.adjusted.differences)


def spaa(
    job: Job,
    differences: Differences | None = None,
    patch_size: float | None = None,
    degree: int | None = None,
    continuity: int = Continuity.SLOPE,
    confidence: float = 0.95,
    progress: Progress | None = None,
) -> SpaaFit:
    """Adjust the job's values and the differences together.

    patch_size is in map units. It and the degree are chosen from the data if None. Terms that are insignificant at the
    confidence level are dropped, and those that the data barely fix are damped; 0 does neither.
    """
    progress = progress or Progress()
    require_kind("job", job, Job, "make_job(…)")
    _check_settings(job, patch_size, degree, continuity, confidence)
    if differences is None:
        differences = Differences(np.empty((0, 2)), np.empty((0, 2)), np.empty(0))
    require_kind("differences", differences, Differences, "Differences(…)")
    weighting = Weighting.of(job.samples, differences)
    _warn_of_missing_sigmas(job.samples, differences, progress)
    rises = weighting.differences(differences, job.frame)

    boundary_samples = Observations.of_samples(weighting.samples(_thinned_boundary_samples(job)))

    def observed(samples: Samples) -> Observations:
        return Observations.of_samples(weighting.samples(samples).merged()) + rises + boundary_samples

    observations = observed(job.samples)
    _require_spread(job, observations, progress)
    is_free = patch_size is None and degree is None
    chooser = PatchChooser(observations, continuity == Continuity.SLOPE, damped=confidence > 0, turned=is_free)
    size = None if patch_size is None else patch_size * job.frame.scale
    trial = chooser.choose(size, None if degree is None else int(degree), progress.part(0, 0.7))
    space, basis, damping = trial.space, trial.adjustment.basis, trial.solution.damping
    result = filtered(trial.adjustment, trial.solution, confidence, degree is None, progress.part(0.7, 1))
    surface = trial.adjustment.surface(result.solution.parameters)

    def refit(samples: Samples, progress: Progress) -> Surface:
        adjustment = Adjustment(space, basis, observed(samples), progress)
        again = filtered(adjustment, adjustment.solve(damping, progress), confidence, degree is None, progress)
        return adjustment.surface(again.solution.parameters)

    # Pins were not measured, so they count in neither the freedom nor the misfit.
    pinned = 1 - boundary_samples.weight * fitted_cofactors(
        space, basis, result.solution.cofactors, boundary_samples, progress
    )
    residual_dof, measured = (
        round(max(result.solution.residual_dof - pinned.sum(), 0)),
        observations[: len(observations) - len(boundary_samples)],
    )
    misfit = float(measured.weight @ (measured.value - measured.of(surface)) ** 2)
    factor = misfit / residual_dof if residual_dof else math.nan
    # Stated sigmas are believed unless the residuals show them to be too small.
    scale = float(np.fmax(factor, 1)) if weighting.is_stated else factor
    if math.isnan(scale):
        scale = float(np.var(job.samples.z))
        progress.warn(tr("No observation is spare, so the standard error is only a guess. Add data, or give sigmas."))
    # From before the filter: a term that was dropped is still not known to be zero.
    covariance = np.array([basis.covariance(trial.solution.cofactors, own, own) for own in range(len(space.layout))])
    settings = _settings(job, space, patch_size, degree, continuity, confidence)
    log_choices(settings, progress)
    progress.info(
        tr(
            "{patches:,} patches, merged from {cells:,}. Variance factor {factor:.4g}, with {freedom:,} degrees of "
            "freedom."
        ).format(patches=len(space.layout), cells=space.layout.cells, factor=factor, residual_dof=residual_dof)
    )
    values = Observations.of_samples(weighting.samples(job.samples))
    return SpaaFit(
        job,
        "spaa",
        surface,
        settings,
        refit,
        {"VARIANCE_FACTOR": factor, "DEGREES_OF_FREEDOM": residual_dof, "PATCH_COUNT": len(space.layout)},
        adjusted=Adjusted(job, values, rises, surface, basis, result, scale, progress.silent()),
        error=PatchError(space, scale * covariance),
    )


def no_level() -> TerraFitError:
    return TerraFitError(
        tr(
            "There are differences but no point value, so the level of the surface is unknown. Add at least one point "
            "with a value, such as a tide gauge or a GNSS station."
        )
    )


def _check_settings(job: Job, patch_size: float | None, degree: int | None, continuity: int, confidence: float) -> None:
    require_between("DEGREE", degree, 1, HIGHEST_DEGREE)
    require_between("CONTINUITY", continuity, 0, 1)
    require_between("CONFIDENCE", confidence, 0, 0.999999)
    if patch_size is not None and not 0 < patch_size < math.inf:
        raise TerraFitError(tr("The patch size must be greater than zero. Leave it empty to have one chosen."))
    if job.breaks.faults or job.breaks.creases:
        raise TerraFitError(tr("SPAA cannot keep faults or creases. Leave them out, or fit a spline."))
    if not len(job.samples):
        raise no_level()


def _thinned_boundary_samples(job: Job) -> Samples:
    """As dense as the data, not as the cells: patches cannot follow every bend of a shore, and must fit both."""
    if job.breaks.region is None or not len(job.boundary_samples):
        return job.boundary_samples
    extent = job.boundary_samples.extent
    step = math.sqrt(min(job.breaks.region.area, extent.width * extent.height) / len(job.samples)) / _PINS_PER_SPACING
    length = job.boundary_samples.weight / BOUNDARY_WEIGHT_PER_CELL * job.full_grid.cell
    _, first, piece = np.unique(np.cumsum(length) // step, return_index=True, return_inverse=True)
    return replace(job.boundary_samples[first], weight=_PIN_WEIGHT * np.bincount(piece, length) / step)


def _warn_of_missing_sigmas(samples: Samples, differences: Differences, progress: Progress) -> None:
    stated = np.isfinite(differences.usable_sigma)
    if stated.any() and not stated.all():
        progress.warn(
            tr("{count} differences have no sigma, and were given the usual weight.").format(count=(~stated).sum())
        )
    if len(stated) and stated.any() != np.isfinite(samples.sigma).any():
        progress.warn(
            tr(
                "Only one of the values and the differences has sigmas, so the other was given their median. Choose a "
                "sigma field for both, to weigh them truly."
            )
        )


def _require_spread(job: Job, observations: Observations, progress: Progress) -> None:
    sites = np.concatenate([observations.end, observations.start[observations.is_difference]])
    # A line that is straight in degrees is curved in the plane.
    spread = min(thickness(sites), thickness(job.frame.line_to_map(sites)))
    if spread < _ONE_LINE:
        raise TerraFitError(
            tr(
                "All the data lie on one line or at one point, so the slope across it is unknown. Add data away from "
                "that line."
            )
        )
    if spread < _NARROW:
        progress.warn(tr("The data lie nearly on one line. Away from it the surface is only a guess."))


def _settings(
    job: Job, space: PatchSpace, patch_size: float | None, degree: int | None, continuity: int, confidence: float
) -> list[Setting]:
    size = space.layout.size * space.layout.axes.length / job.frame.scale
    size_reason = tr("halved from the data's length for as long as the variance factor gained")
    degree_reason = tr("the best by the variance factor, and lower in patches that need less")
    if space.is_plane:
        size_reason = degree_reason = tr("so few data fix only a plane")
    return [
        Setting("PATCH_SIZE", patch_size or size, "" if patch_size else size_reason),
        Setting("DEGREE", space.degree, "" if degree else degree_reason),
        Setting("CONTINUITY", int(continuity)),
        Setting("CONFIDENCE", confidence),
    ]
