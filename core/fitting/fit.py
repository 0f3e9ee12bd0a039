"""The result of a method: a surface, and how it was made."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress
from ..base.settings import Setting
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Derived, Surface
from ..geometry.grid import Grid
from ..geometry.table import Table
from ..spaces.penalty import Penalty
from ..validation.folds import FEWEST_SAMPLES
from ..validation.trust import TowardsSpread, mean_error, near_data
from ..validation.uncertainty import ErrorSurface, calibrated_error, thorough_validation
from .plot import Plot

if TYPE_CHECKING:
    from .globe import Globe
    from .method import Method


@dataclass(frozen=True, eq=False)
class Fit:
    job: Job
    solver: Method  # With all its settings filled.
    surface: Surface
    figures: dict[str, float] = field(default_factory=dict)  # By the name of the algorithm's output.
    error: Surface | None = None  # The method's own standard error.
    found: Sequence[Setting] = ()  # What solving found, beside or in place of the solver's settings.
    ranking: Sequence[tuple[str, float, float]] = ()  # What was tried, with its mean and RMS error on held-out data.
    penalty: Penalty | None = None  # A grid fit's own, with which it is bent to meet the bounds.
    plots: Sequence[Plot] = ()  # For the report.
    further_error: Surface | None = None  # What the solver cannot know of, such as the doubt about a fault's place.
    globe: Globe | None = None  # The fits that a worldwide one is blended from.

    @property
    def method(self) -> str:
        return " + ".join(call.algorithm for call in self.solver.calls())

    @property
    def settings(self) -> list[Setting]:
        return list({setting.name: setting for setting in [*self.solver.settings(), *self.found]}.values())

    def plus(self, surface: Surface) -> Fit:
        return replace(self, surface=Derived(np.add, [self.surface, surface]))

    def raster(self, window: Grid | None = None) -> np.ndarray:
        """The surface on the job's grid, north row first, with NaN for NoData."""
        return self.job.bounded(self.job.render(self.surface, window))

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The surface at points in map coordinates."""
        x, y = self.job.frame.to_plane(np.asarray(x, float).ravel(), np.asarray(y, float).ravel())
        return np.where(self.job.shows(x, y), self.job.bounded(self.surface.at(x, y)), np.nan)

    @cached_property
    def fitted(self) -> np.ndarray:
        """The surface at each of the job's samples."""
        return self.job.bounded(self.surface.at(self.job.samples.x, self.job.samples.y))

    @property
    def residuals(self) -> np.ndarray:
        """Observed less fitted."""
        return self.job.samples.z - self.fitted

    def standard_error(self, progress: Progress | None = None) -> Surface:
        """The standard error of the surface. Draw it with job.render."""
        if self.globe:
            return self.globe.surface(lambda fit: fit.standard_error(progress), self.job.samples.z.std())
        error, learnt = self.error, self._learnt_error(progress or Progress())
        if error is None:
            error = learnt
        elif learnt is not None:  # The method's own keeps its shape, at the level that held-out data show.
            places = near_data(self.job)
            level = np.nanmean(learnt.at(*places)) / max(np.nanmean(error.at(*places)), 1e-300)
            error = Derived(lambda own: level * own, [error])
        assert error is not None  # nosec B101
        error = TowardsSpread.of(error, self.job)
        return error if self.further_error is None else Derived(np.hypot, [error, self.further_error])

    def expected_error(self, progress: Progress | None = None) -> float:
        """The mean error to expect of the map where it is near data."""
        if "EXPECTED_ERROR" in self.figures:
            return self.figures["EXPECTED_ERROR"]
        if self.globe:
            return self.globe.mean(lambda fit: fit.expected_error(progress))
        learnt = self._learnt_error(progress or Progress())
        if learnt is not None:
            return mean_error(learnt, self.job, learnt.mean_share)
        assert self.error is not None  # nosec B101
        return mean_error(self.error, self.job)

    def _learnt_error(self, progress: Progress) -> ErrorSurface | None:
        """None if the method's own error has to serve."""
        if self.error is not None and self.solver.error_is_stated:
            return None

        def learn() -> ErrorSurface | None:
            validation = thorough_validation(self.job, self.solver, progress)
            if validation is None:
                return None
            error = calibrated_error(self.job, self.solver, validation, progress)
            message = tr("The standard error was calibrated on {count:,} held-out samples.")
            progress.info(message.format(count=len(validation.index)))
            return error

        learnt = self.job.once((ErrorSurface, self.solver), learn)
        if learnt is None and self.error is None:
            raise TerraFitError(
                tr(
                    "The standard error is learnt from held-out data, which takes at least {count} points in different "
                    "places. Add data, or leave that output empty."
                ).format(count=FEWEST_SAMPLES)
            )
        return learnt

    def residual_table(self) -> Table:
        """Outliers that were left out come last."""
        job = self.job
        dropped = job.outliers if job.outliers is not None and job.drops_outliers else job.samples[:0]
        samples, fitted = (
            Samples.join([job.samples, dropped]),
            np.append(self.fitted, job.bounded(self.surface.at(dropped.x, dropped.y))),
        )
        columns = {
            "observed": samples.z,
            "fitted": fitted,
            "residual": samples.z - fitted,
            "outlier": job.is_outlier(samples),
        }
        return Table("Point", job.frame.line_to_map(samples.xy), columns)

    @property
    def used_count(self) -> int:
        """Of input features and raster cells."""
        return self.job.samples.feature_count

    @property
    def rmse(self) -> float:
        return math.sqrt(np.nanmean(self.residuals**2))

    @property
    def quadratic_error(self) -> float:
        """The papers' √(Σ residual² / Σ z²)."""
        size = math.sqrt(np.mean(self.job.samples.z[np.isfinite(self.fitted)] ** 2))
        return self.rmse / size if size else 0.0
