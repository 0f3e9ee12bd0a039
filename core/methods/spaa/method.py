"""SPAA: Koohzare, Vaníček and Santos, "Smooth piecewise algebraic approximation as applied to large-scale 2D scattered
geodetic data fitting".

Values and measured differences go into one weighted adjustment of polynomial patches that join smoothly.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import reduce
from operator import add
from typing import cast

import numpy as np

from ...base.errors import TerraFitError, require_between, require_kind
from ...base.messages import tr
from ...base.progress import Progress
from ...data.differences import Differences, Observations, Weighting
from ...data.job import BOUNDARY_WEIGHT_PER_CELL, Job
from ...data.samples import Samples
from ...fitting.fit import Fit
from ...fitting.method import Input, Method, run
from ...geometry.table import Table
from .adjusted import Adjusted
from .adjustment import Adjustment, fitted_cofactors
from .patch_choice import PatchChooser, Trial
from .patch_layout import thickness
from .patches import PatchError
from .significance import filtered

HIGHEST_DEGREE = 6
_NO_DIFFERENCES = Differences(np.empty((0, 2)), np.empty((0, 2)), np.empty(0))
_ONE_LINE = 2e-3  # Spread across, for 1 along.
_NARROW = 0.03
_PINS_PER_SPACING, _PIN_WEIGHT = 2, 2.0


class Continuity(IntEnum):
    SLOPE = 0
    VALUE = 1


@dataclass(frozen=True, eq=False)
class SpaaFit(Fit):
    adjusted: Adjusted = field(default=None)  # type: ignore[assignment]

    def residual_table(self) -> Table:
        """The values, then the differences, each at the middle between its ends."""
        table, values = self.adjusted.residual_table(self.fitted), super().residual_table()
        kept = len(self.job.samples)
        blank = np.full(len(values.shapes) - kept, np.nan)
        # Outliers that were left out follow the differences.
        last = {
            "kind": np.full(len(blank), "point"),
            "standardised": blank,
            **{name: column[kept:] for name, column in values.columns.items()},
        }
        columns = {**table.columns, "outlier": np.pad(values.columns["outlier"][:kept], (0, len(table.shapes) - kept))}
        shapes = np.concatenate([table.shapes, values.shapes[kept:]])
        return Table("Point", shapes, {name: np.append(column, last[name]) for name, column in columns.items()})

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
    require_kind("job", job, Job, "make_job(…)")
    _check_settings(job, patch_size, degree, continuity, confidence)
    if differences is not None:
        require_kind("differences", differences, Differences, "Differences(…)")
    method = Spaa(patch_size, degree, Continuity(continuity), confidence)
    return cast(SpaaFit, run(method, replace(job, differences=differences), progress))


@dataclass(frozen=True)
class Spaa(Method):
    """Minimises rᵀC⁻¹r, the weighted squared residuals of values (eq. 9) and differences (eq. 11), on patches that
    meet the conditions of eq. 10. Coordinates are in the plane, scaled so that the data's longer side is 1."""

    name = "spaa"
    accepts = frozenset({Input.DIFFERENCES})
    error_is_stated = True
    patch_size: float | None = None
    degree: int | None = None
    continuity: Continuity = Continuity.SLOPE
    confidence: float = 0.95
    trial: Trial = field(default=None, repr=False, compare=False)  # type: ignore[assignment]

    @property
    def wraps_round(self) -> bool:
        """It is one adjustment, with one covariance."""
        return False

    def tuned(self, job: Job, progress: Progress) -> list[Method]:
        _warn_of_missing_sigmas(job.samples, job.differences or _NO_DIFFERENCES, progress)
        observations = reduce(add, _observations(job))
        _require_spread(job, observations, progress)
        is_free = self.patch_size is None and self.degree is None
        chooser = PatchChooser(observations, self.continuity == Continuity.SLOPE, self.confidence > 0, turned=is_free)
        trial = chooser.choose(
            self.patch_size and self.patch_size * job.frame.scale, self.degree and int(self.degree), progress
        )
        job.known[trial], layout = trial.adjustment, trial.space.layout
        size_reason = tr("halved from the data's length for as long as the variance factor gained")
        degree_reason = tr("the best by the variance factor, and lower in patches that need less")
        if trial.space.is_plane:
            size_reason = degree_reason = tr("so few data fix only a plane")
        method = self.chosen(
            size_reason, patch_size=self.patch_size or layout.size * layout.axes.length / job.frame.scale
        )
        return [method.chosen(degree_reason, degree=trial.space.degree, trial=trial)]

    def solve(self, job: Job, progress: Progress) -> Fit:
        space, basis, (values, rises, boundary) = self.trial.space, self.trial.adjustment.basis, _observations(job)
        adjustment = job.known.get(self.trial) or Adjustment(space, basis, values + rises + boundary, progress)
        solution = adjustment.solve(self.trial.solution.damping, progress)
        result = filtered(adjustment, solution, self.confidence, "degree" in self.reasons, progress)
        surface, measured = adjustment.surface(result.solution.parameters), values + rises
        # The boundary was not measured, so it counts in neither the degrees of freedom nor the misfit.
        pinned = 1 - boundary.weight * fitted_cofactors(space, basis, result.solution.cofactors, boundary, progress)
        dof = round(max(result.solution.residual_dof - pinned.sum(), 0))
        factor = float(measured.weight @ (measured.value - measured.of(surface)) ** 2) / dof if dof else math.nan
        # Stated sigmas are believed unless the residuals show them to be too small.
        scale = float(np.fmax(factor, 1)) if _weighting(job).is_stated else factor
        if math.isnan(scale):
            scale = float(np.var(job.samples.z))
            progress.warn(
                tr("No observation is spare, so the standard error is only a guess. Add data, or give sigmas.")
            )
        # From before the filter: a term that was dropped is still not known to be zero.
        covariance = np.array([basis.covariance(solution.cofactors, own, own) for own in range(len(space.layout))])
        progress.info(
            tr(
                "{patches:,} patches, merged from {cells:,}. Variance factor {factor:.4g}, with {freedom:,} degrees of "
                "freedom."
            ).format(patches=len(space.layout), cells=space.layout.cells, factor=factor, freedom=dof)
        )
        each_value = Observations.of_samples(_weighting(job).samples(job.samples))
        adjusted = Adjusted(job, each_value, rises, surface, basis, result, scale, progress.silent())
        figures = {"VARIANCE_FACTOR": factor, "DEGREES_OF_FREEDOM": dof, "PATCH_COUNT": len(space.layout)}
        return SpaaFit(job, self, surface, figures, PatchError(space, scale * covariance), adjusted=adjusted)


def _weighting(job: Job) -> Weighting:
    return Weighting.of(job.source.samples, job.differences or _NO_DIFFERENCES)


def _observations(job: Job) -> tuple[Observations, Observations, Observations]:
    """The values, the differences, and the boundary."""
    weighting = _weighting(job)
    return (
        Observations.of_samples(weighting.samples(job.samples).merged()),
        weighting.differences(job.differences or _NO_DIFFERENCES, job.frame),
        Observations.of_samples(weighting.samples(_thinned_boundary_samples(job.source))),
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
