"""The best plain fit on the grid: its smoothing, tension and stiffness, chosen by cross-validation."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ..base.progress import Progress
from ..data.job import Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..linalg.search import minimise
from ..regression.drift import drift_of
from ..regression.windowed import fit_job
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from ..tiles.fit import fit_on_grid
from .held_out import Validation, trial_grid, trial_validation

# In usual gaps between the data: the length over which tension flattens the surface, or stiffness carries its bend.
_MOST_BIAS_CELLS = 1_600_000
_TENSION_LENGTHS = (10, 3, 1, 0.5, 0.25)
_STIFFNESS_LENGTHS = (0.4, 1.2, 4)
_SMOOTHING_RANGE = (0.1, 10_000)
# Holding out a contour doubles the gap around it, and the smoothing that suits that gap blurs the real one.
_ON_CONTOURS = 0.5
_MOST_STIFFNESS = 100
_GAIN = 0.997  # A setting has to earn its place.


@dataclass(frozen=True)
class GridSettings:
    """odetlap's settings in one step, for the job's own cells."""

    smoothing: float = 1.0
    tension: float = 0.0
    stiffness: float = 0.0

    @property
    def penalty(self) -> Penalty:
        return Penalty.of(self.smoothing, self.tension, self.stiffness)

    def surface(self, job: Job, progress: Progress) -> Surface:
        return fit_on_grid(job, self.penalty, progress)


@dataclass(frozen=True)
class DriftSettings(GridSettings):
    """Those of the smooth bias that is fitted together with the job's drift."""

    def surface(self, job: Job, progress: Progress) -> Surface:
        drift, validation = drift_of(job, progress), trial_validation(job.source, progress)
        assert drift is not None  # nosec B101
        gap = validation.folds.gap if validation else job.full_grid.extent.diagonal / 4
        # A driver brings the detail, and its bias needs only a coarse grid.
        grid = trial_grid(validation.job if validation else job, 1.5 * gap if job.driver else gap)
        if job.trial_grid is None:
            grid = grid.window_over(job.full_grid.extent).coarsened(_MOST_BIAS_CELLS)
        coarse = replace(job, trial_grid=grid, origin=job.source, boundary_samples=job.samples[:0])

        def bias(samples: Samples) -> Surface:
            return replace(cast(GridSurface, fit_job(coarse.with_samples(samples), self.penalty, progress)), cubic=True)

        return drift.fit(job.pinned(job.samples), bias)


def tension_for_length(cells: float) -> float:
    """Tension T flattens the surface beyond √((1 − T) / T) cells."""
    return 1 / (1 + cells**2)


def tune_grid_settings(
    validation: Validation, progress: Progress, kind: type[GridSettings] = GridSettings
) -> list[GridSettings]:
    """A coordinate search. It gives the best thin plate, that with tension, and that with stiffness, best first."""
    gap = max(validation.folds.gap / validation.job.full_grid.cell, 1.0)

    def score(settings: GridSettings) -> float:
        progress.reach(1 - math.exp(-len(validation.tried) / 12))
        return validation.score(validation.errors(settings, progress))

    def best_smoothing(settings: GridSettings) -> GridSettings:
        if validation.folds.of_contours:
            return replace(settings, smoothing=_ON_CONTOURS)

        def at(exponent: float) -> GridSettings:
            return replace(settings, smoothing=float(f"{10 ** (exponent / 2):.4g}"))

        low, high = (2 * math.log10(bound) for bound in _SMOOTHING_RANGE)
        return at(minimise(lambda exponent: score(at(exponent)), 2 * math.log10(settings.smoothing), low, high)[0])

    def reduce_smoothing(settings: GridSettings) -> GridSettings:
        """Tension and stiffness smooth too, so as they grow the best r falls."""
        lower = replace(settings, smoothing=float(f"{settings.smoothing / math.sqrt(10):.4g}"))
        gains = lower.smoothing >= 0.5 and score(lower) < _GAIN * score(settings)
        return reduce_smoothing(lower) if gains else settings

    def line_search(settings: GridSettings, name: str, values: list[float]) -> GridSettings:
        best = settings
        for value in values:
            last, settings = settings, reduce_smoothing(replace(settings, **{name: float(f"{value:.3g}")}))
            if score(settings) < _GAIN * score(best):
                best = settings
            elif score(settings) > score(last) / _GAIN:
                break
        return best

    thin_plate = best_smoothing(kind(smoothing=float(np.clip(gap / 2, 1, 1000))))
    tensions = [tension_for_length(gaps * gap) for gaps in _TENSION_LENGTHS]
    stiff = with_tension = line_search(thin_plate, "tension", tensions)
    if with_tension.tension * gap**2 < 0.2:
        stiffnesses = [min((gaps * gap) ** 2, _MOST_STIFFNESS) for gaps in _STIFFNESS_LENGTHS]
        stiff = line_search(with_tension, "stiffness", stiffnesses)
    found = [stiff if stiff == thin_plate else best_smoothing(stiff), with_tension, thin_plate]
    return sorted(dict.fromkeys(found), key=score)
