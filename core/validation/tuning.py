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
from ..spaces.penalty import Roughness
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
class Shape:
    """odetlap's settings in one step, for the job's own cells."""

    smoothing: float = 1.0
    tension: float = 0.0
    stiffness: float = 0.0

    @property
    def roughness(self) -> Roughness:
        return Roughness.of(self.smoothing, self.tension, self.stiffness)

    def settings(self, reason: str) -> list[Setting]:
        return [Setting(name.upper(), getattr(self, name), reason) for name in ("smoothing", "tension", "stiffness")]


@dataclass(frozen=True, eq=False)
class Lattice:
    """A grid over all the data, no finer than their gaps need, for quick fits."""

    job: Job
    space: GridSpace

    @classmethod
    def of(cls, job: Job, gap: float) -> Lattice:
        extent = job.samples.extent.padded(max(gap, MARGIN * job.whole.cell))
        extent = job.whole.window_over(extent.intersection(job.whole.extent) or extent).extent
        coarsest, finest = (math.sqrt(extent.width * extent.height / cells) for cells in _LATTICE_RANGE)
        cell = max(min(gap / _CELLS_PER_GAP, coarsest), finest)
        if cell < 1.4 * job.whole.cell:
            return cls(job, GridSpace(job.whole.window_over(extent), job.breaks))
        return cls(job, GridSpace(Grid.covering(extent.padded(MARGIN * cell), cell), job.breaks))

    def over_output(self) -> Lattice:
        """The same cells, grown to cover the output too."""
        grid = self.space.grid.window_over(self.job.whole.extent)
        return Lattice(self.job, GridSpace(grid.coarsened(4 * _LATTICE_RANGE[1]), self.job.breaks))

    def fit(self, shape: Shape, samples: Samples, progress: Progress) -> GridSurface:
        roughness = shape.roughness.on_cells_larger_by(self.space.grid.cell / self.job.whole.cell)
        inside = samples[self.space.grid.extent.contains(samples.x, samples.y)]
        return fit_grid(self.space, inside, roughness, progress.silent(), tolerance=_TRIAL_TOLERANCE)

    def refit(self, shape: Shape) -> Refit:
        return lambda samples, progress: self.fit(shape, self.job.pinned(samples), progress)


def trial_validation(job: Job, progress: Progress) -> Validation | None:
    """None if the data are too few. Of more data than a trial lattice can resolve, it takes those around the middle."""
    samples = job.samples
    if len(samples) < FEWEST_SAMPLES:
        return None
    validation = Validation.of(job, progress)
    cell = max(job.whole.cell, validation.folds.gap / _CELLS_PER_GAP)
    side = cell * math.sqrt(_LATTICE_RANGE[1])
    if samples.extent.width * samples.extent.height > 2 * side**2:
        reach = np.maximum(np.abs(samples.x - np.median(samples.x)), np.abs(samples.y - np.median(samples.y)))
        near = reach <= max(side / 2, np.quantile(reach, min(1, _FEWEST_TRIED / len(samples))))
        validation = validation if near.all() else Validation.of(replace(job, samples=samples[near]), progress)
    return validation if validation.masks else None


def tune_shape(
    validation: Validation, refit_for: Callable[[Shape], Refit], progress: Progress
) -> list[tuple[Shape, np.ndarray]]:
    """Each family's best shape with its held-out errors, the best of all first."""
    gap = max(validation.folds.gap / validation.job.whole.cell, 1.0)

    @cache
    def errors(shape: Shape) -> np.ndarray:
        progress.reach(1 - math.exp(-errors.cache_info().currsize / 12))
        return validation.errors(refit_for(shape), progress)

    def score(shape: Shape) -> float:
        return validation.score(errors(shape))

    def smoothed(shape: Shape) -> Shape:
        if validation.folds.of_contours:
            return replace(shape, smoothing=_ON_CONTOURS)

        def at(exponent: float) -> Shape:
            return replace(shape, smoothing=float(f"{10 ** (exponent / 2):.4g}"))

        low, high = (2 * math.log10(bound) for bound in _SMOOTHING_RANGE)
        return at(minimise(lambda exponent: score(at(exponent)), 2 * math.log10(shape.smoothing), low, high)[0])

    def eased(shape: Shape) -> Shape:
        """Tension and stiffness smooth too, so as they grow the best r falls."""
        lower = replace(shape, smoothing=float(f"{shape.smoothing / math.sqrt(10):.4g}"))
        return eased(lower) if lower.smoothing >= 0.5 and score(lower) < _GAIN * score(shape) else shape

    def climbed(shape: Shape, name: str, values: list[float]) -> Shape:
        best = shape
        for value in values:
            last, shape = shape, replace(shape, **{name: float(f"{value:.3g}")})
            shape = eased(shape)
            if score(shape) < _GAIN * score(best):
                best = shape
            elif score(shape) > score(last) / _GAIN:
                break
        return best

    plate = smoothed(Shape(float(np.clip(gap / 2, 1, 1000))))
    taut = climbed(plate, "tension", [1 / (1 + (reach * gap) ** 2) for reach in _TENSION_REACHES])
    stiff = taut
    if taut.tension * gap**2 < 0.2:
        stiff = climbed(taut, "stiffness", [min((reach * gap) ** 2, _MOST_STIFFNESS) for reach in _STIFFNESS_REACHES])
    shapes = dict.fromkeys([stiff if stiff == plate else smoothed(stiff), taut, plate])
    return sorted(((shape, errors(shape)) for shape in shapes), key=lambda pair: validation.score(pair[1]))
