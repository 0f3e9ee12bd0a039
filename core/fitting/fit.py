"""The result of a method: a surface, and how it was made."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..base.progress import Progress
from ..base.settings import Setting
from ..data.job import Job
from ..data.surface import Surface
from ..geometry.grid import Grid
from ..geometry.table import Table
from ..validation.uncertainty import calibrated_error
from .plot import Plot

if TYPE_CHECKING:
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
    plots: Sequence[Plot] = ()  # For the report.

    @property
    def method(self) -> str:
        return " + ".join(call.algorithm for call in self.solver.calls())

    @property
    def settings(self) -> list[Setting]:
        return list({setting.name: setting for setting in [*self.solver.settings(), *self.found]}.values())

    def raster(self, window: Grid | None = None) -> np.ndarray:
        """The surface on the job's grid, north row first, with NaN for NoData."""
        return self.job.bounded(self.job.render(self.surface, window))

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The surface at points in map coordinates."""
        x, y = self.job.frame.to_plane(np.asarray(x, float).ravel(), np.asarray(y, float).ravel())
        return np.where(self.job.breaks.holds(x, y), self.job.bounded(self.surface.at(x, y)), np.nan)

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
        return self.error or calibrated_error(self.job, self.solver, progress or Progress())

    def residual_table(self) -> Table:
        columns = {"observed": self.job.samples.z, "fitted": self.fitted, "residual": self.residuals}
        return Table("Point", self.job.frame.line_to_map(self.job.samples.xy), columns)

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
