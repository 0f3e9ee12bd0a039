"""The best plain fit on the grid: its smoothing, tension and stiffness, chosen by cross-validation."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..base.progress import Progress
from ..base.settings import Setting
from ..data.job import MARGIN, Job
from ..data.samples import Samples
from ..geometry.grid import Grid
from ..linalg.search import minimise
from ..regression.grid_fit import fit_grid
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import GridPenalty
from .folds import FEWEST_SAMPLES
from .held_out import Refit, Validation

# In usual gaps between the data: the distance over which tension flattens the surface, or stiffness carries its bend.
_TENSION_REACHES = (10, 3, 1, 0.5, 0.25)
_STIFFNESS_REACHES = (0.4, 1.2, 4)
_SMOOTHING_RANGE = (0.1, 10_000)
# Holding out a contour doubles the gap around it, and the smoothing that suits that gap blurs the real one.
_ON_CONTOURS = 0.5
_MOST_STIFFNESS = 100
_GAIN = 0.997  # A setting has to earn its place.
_CELLS_PER_GAP = 1.5
_LATTICE_RANGE = (2500, 400_000)  # Cells of a trial fit.
_FEWEST_TRIED = 20_000
_TRIAL_TOLERANCE = 3e-4


@dataclass(frozen=True)
class GridSettings:
    """odetlap's settings in one step, for the job's own cells."""

    smoothing: float = 1.0
    tension: float = 0.0
    stiffness: float = 0.0

    @property
    def penalty(self) -> GridPenalty:
        return GridPenalty.of(self.smoothing, self.tension, self.stiffness)

    def settings(self, reason: str) -> list[Setting]:
        return [Setting(name.upper(), getattr(self, name), reason) for name in ("smoothing", "tension", "stiffness")]


@dataclass(frozen=True, eq=False)
class TrialGrid:
    """A grid over all the data, no finer than their gaps need, for quick fits."""

    job: Job
    space: GridSpace

    @classmethod
    def of(cls, job: Job, gap: float) -> TrialGrid:
        extent = job.samples.extent.padded(max(gap, MARGIN * job.full_grid.cell))
        extent = job.full_grid.window_over(extent.intersection(job.full_grid.extent) or extent).extent
        coarsest, finest = (math.sqrt(extent.width * extent.height / cells) for cells in _LATTICE_RANGE)
        cell = max(min(gap / _CELLS_PER_GAP, coarsest), finest)
        if cell < 1.4 * job.full_grid.cell:
            return cls(job, GridSpace(job.full_grid.window_over(extent), job.breaks))
        return cls(job, GridSpace(Grid.covering(extent.padded(MARGIN * cell), cell), job.breaks))

    def over_output(self) -> TrialGrid:
        """The same cells, grown to cover the output too."""
        grid = self.space.grid.window_over(self.job.full_grid.extent)
        return TrialGrid(self.job, GridSpace(grid.coarsened(4 * _LATTICE_RANGE[1]), self.job.breaks))

    def fit(self, settings: GridSettings, samples: Samples, progress: Progress) -> GridSurface:
        penalty = settings.penalty.on_cells_larger_by(self.space.grid.cell / self.job.full_grid.cell)
        inside = samples[self.space.grid.extent.contains(samples.x, samples.y)]
        return fit_grid(self.space, inside, penalty, progress.silent(), tolerance=_TRIAL_TOLERANCE)

    def refit(self, settings: GridSettings) -> Refit:
        return lambda samples, progress: self.fit(settings, self.job.pinned(samples), progress)


def trial_validation(job: Job, progress: Progress) -> Validation | None:
    """None if the data are too few. Of more data than a trial lattice can resolve, it takes those around the middle."""
    samples = job.samples
    if len(samples) < FEWEST_SAMPLES:
        return None
    validation = Validation.of(job, progress)
    cell = max(job.full_grid.cell, validation.folds.gap / _CELLS_PER_GAP)
    side = cell * math.sqrt(_LATTICE_RANGE[1])
    if samples.extent.width * samples.extent.height > 2 * side**2:
        reach = np.maximum(np.abs(samples.x - np.median(samples.x)), np.abs(samples.y - np.median(samples.y)))
        near = reach <= max(side / 2, np.quantile(reach, min(1, _FEWEST_TRIED / len(samples))))
        validation = validation if near.all() else Validation.of(replace(job, samples=samples[near]), progress)
    return validation if validation.masks else None


def tune_grid_settings(
    validation: Validation, refit_for: Callable[[GridSettings], Refit], progress: Progress
) -> list[tuple[GridSettings, np.ndarray]]:
    """Each family's best shape with its held-out errors, the best of all first."""
    gap = max(validation.folds.gap / validation.job.full_grid.cell, 1.0)

    @cache
    def errors(settings: GridSettings) -> np.ndarray:
        progress.reach(1 - math.exp(-errors.cache_info().currsize / 12))
        return validation.errors(refit_for(settings), progress)

    def score(settings: GridSettings) -> float:
        return validation.score(errors(settings))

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
        return (
            reduce_smoothing(lower) if lower.smoothing >= 0.5 and score(lower) < _GAIN * score(settings) else settings
        )

    def line_search(settings: GridSettings, name: str, values: list[float]) -> GridSettings:
        best = settings
        for value in values:
            last, settings = settings, replace(settings, **{name: float(f"{value:.3g}")})
            settings = reduce_smoothing(settings)
            if score(settings) < _GAIN * score(best):
                best = settings
            elif score(settings) > score(last) / _GAIN:
                break
        return best

    thin_plate = best_smoothing(GridSettings(float(np.clip(gap / 2, 1, 1000))))
    with_tension = line_search(thin_plate, "tension", [1 / (1 + (reach * gap) ** 2) for reach in _TENSION_REACHES])
    stiff = with_tension
    if with_tension.tension * gap**2 < 0.2:
        stiff = line_search(
            with_tension, "stiffness", [min((reach * gap) ** 2, _MOST_STIFFNESS) for reach in _STIFFNESS_REACHES]
        )
    found = dict.fromkeys([stiff if stiff == thin_plate else best_smoothing(stiff), with_tension, thin_plate])
    return sorted(((settings, errors(settings)) for settings in found), key=lambda pair: validation.score(pair[1]))
