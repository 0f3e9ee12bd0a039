"""A standard error for any method, calibrated on held-out data.

error = factor · roughness(place) · √(floor² + (distance to data / usual gap)^(2·power)), less the data's own noise.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree

from ..base.progress import Progress
from ..data.job import Job
from ..data.samples import NO_TRACK, Samples
from ..data.surface import Surface
from ..geometry.grid import Grid
from ..regression.windowed import space_of
from .folds import FEWEST_SAMPLES, short_gaps, steady_order
from .held_out import Solver, Validation
from .sight import Sight
from .trust import mean_error
from .tuning import tune_grid_settings

_FLOORS, _POWERS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.5, 3), (0.5, 0.7, 0.85, 1.0, 1.25, 1.5)
_ALL_HELD_OUT = 100_000  # Up to this many samples, each is held out once, so that the roughness is known everywhere.
_TUNED_ON = 2000  # Held-out samples.
_QUICK_FIT = 1_000_000  # Cells.
_NEIGHBOURHOODS = (8, 3)  # In usual gaps: the wide one steadies the narrow one.
_STEADYING = 5.0  # Samples' worth of the wider neighbourhood.
_VOID = 5  # Usual gaps. Random points leave none half as wide.
_INTO_VOID = (1, _VOID / 2)  # The distances over which the factor passes from that among data to that of voids.
# A held-out contour leaves twice the gap that any cell has, and no band. So the floor, the power and the share of its
# error that a cell has are not learnt from it, but were measured on whole terrains.
_ON_CONTOURS = (0.2, 0.75, 1.05)
_LIGHTER_TAIL = 1.25  # Within its band, a cell's error has a higher mean for the same 95% bound.
_SHORT_CONTOUR, _NARROWEST_GAP = 2, 0.75  # In usual gaps, and in cells.
_SHORT_SHARE = 0.75  # The error on such a held-out stretch, over that of a cell.
_IN_A_BAND = 0.3  # Intervals: the standard deviation of a value that may lie anywhere in its band.
_LEAST_SIGNAL = 0.02  # Of the held-out variance.


@dataclass(frozen=True, eq=False)
class ErrorSurface(Surface):
    data: Sight
    gap: float
    nearest: float  # In gaps. No held-out datum showed how the error falls closer to the data than this.
    factors: tuple[float, float]  # Among the data, and in voids.
    floor: float
    power: float
    grid: Grid
    local_error_scale: np.ndarray
    mean_share: float  # The mean error, over this standard error.
    most: float

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        distance = self.data.distance(x, y) / self.gap
        growth = _growth(np.maximum(distance, self.nearest), self.floor, self.power)
        error = np.interp(distance, _INTO_VOID, self.factors) * _read(self.local_error_scale, self.grid, x, y) * growth
        return np.minimum(error, self.most)


def thorough_validation(job: Job, solver: Solver, progress: Progress) -> Validation | None:
    """On the trial grid if the solver was chosen there, and else on the job's own. None if the data are too few."""
    trial = job.known.get(Validation)
    if trial and solver in trial.tried and len(trial.job.samples) == len(job.samples) <= _ALL_HELD_OUT:
        return trial.whole()
    if len(job.samples) < FEWEST_SAMPLES:
        return None
    thorough = len(job.samples) <= _ALL_HELD_OUT and job.window.size <= _QUICK_FIT
    validation = Validation.of(job, progress, len(job.samples) * (1 if thorough else 0.25))
    validation = validation.first(len(validation.masks) - validation.short)
    return validation if len(validation.masks) > 1 else None


def calibrated_error(job: Job, solver: Solver, validation: Validation, progress: Progress) -> ErrorSurface:
    folds, gap, parts = validation.folds, validation.folds.gap, [validation, *_voids(validation)]
    found = [part.errors(solver, progress) for part in parts]
    progress.reach(0.6)
    # Short stretches are left aside: the way along a line may be far easier, or harder, than that to the next line.
    found = [errors[part.in_folds] for errors, part in zip(found, parts)]
    held = Samples.join([part.job.samples[part.index[part.in_folds]] for part in parts])
    distances = [distance for part in parts for distance in part.distances[: len(part.masks) - part.short]]
    distance = np.concatenate(distances) / gap
    size = np.maximum(np.abs(np.concatenate(found)), 1e-12 * np.abs(held.z).max() + 1e-300)
    fold = np.repeat(np.arange(len(distances)), [len(each) for each in distances])
    if len(distances) < 2:
        fold = folds.group[validation.index[validation.in_folds]] % 5

    spacing = math.sqrt(job.samples.extent.width * job.samples.extent.height / len(held)) / 2
    grid = Grid.covering(job.samples.extent.padded(gap), max(gap, spacing)).coarsened(250_000)
    cell = grid.cell_of(held.x, held.y)
    local = np.ones(len(held))
    for _ in range(2):
        floor, power = _ON_CONTOURS[:2] if folds.of_contours else _likeliest(size / local, distance, folds.of_lines)
        scaled = size / _growth(distance, floor, power)
        # Each error is judged by the other folds' roughness, as a place with no datum will be.
        for number in np.unique(fold):
            own = fold == number
            others = ~own if not own.all() else own
            local[own] = _read(_local_error_scale(grid, cell[others], scaled[others]), grid, held.x[own], held.y[own])
    scale = _local_error_scale(grid, cell, scaled)
    # The band is measured apart in voids, where noise is no share of the error to speak of.
    in_void = np.arange(len(held)) >= len(found[0])
    needed = scaled / local / 1.96
    # Neighbours on a line err together, and so sample the tail less well.
    with_noise = float(np.quantile(needed[~in_void], 0.95 if folds.scattered else 0.965))
    near = with_noise * math.sqrt(_signal_share(validation, found[0], progress))
    deep = needed[in_void & (distance > np.mean(_INTO_VOID))]
    far = max(with_noise, float(np.quantile(deep, 0.95))) if len(deep) else near
    mean_share = size[~in_void].sum() / np.sum((size / scaled * local)[~in_void]) / with_noise
    nearest = 0.0 if folds.of_lines or folds.of_contours else float(distance.min())
    error = ErrorSurface(Sight.of(job), gap, nearest, (near, far), floor, power, grid, scale, mean_share, math.inf)
    return _between_contours(error, job, solver, validation, progress) if folds.of_contours else error


def _between_contours(
    error: ErrorSurface, job: Job, solver: Solver, validation: Validation, progress: Progress
) -> ErrorSurface:
    """A whole contour is missed by much the same share of the interval on any ground, and so cannot tell smooth from
    rough. Short stretches can, but are noisier. The error is set to the geometric mean of what the two foretell.
    """
    factor, most = _ON_CONTOURS[2] * error.factors[0], _IN_A_BAND * _interval(job.samples)
    error = replace(error, factors=(factor, factor), most=most)
    by_whole = mean_error(error, job, _LIGHTER_TAIL * error.mean_share)
    gap = max(validation.folds.gap, _NARROWEST_GAP * job.full_grid.cell)
    masks = short_gaps(validation.job.samples, gap, 1, _SHORT_CONTOUR)
    by_short = by_whole
    if masks:
        short = validation.job.once(_between_contours, lambda: replace(validation, masks=masks))
        by_short = float(np.abs(short.errors(solver, progress)).mean()) / _SHORT_SHARE or by_whole
    factor *= math.sqrt(by_short / by_whole)
    error = replace(error, factors=(factor, factor))
    return replace(error, mean_share=math.sqrt(by_short * by_whole) / mean_error(error, job, 1))


def _interval(contours: Samples) -> float:
    steps = np.diff(np.unique(contours.z[contours.track != NO_TRACK]))
    return float(steps.max()) if len(steps) else math.inf


def _voids(validation: Validation) -> list[Validation]:
    """Single samples say nothing of the error far inside a void, so one more fold holds out discs as wide."""
    samples, radius = validation.job.samples, validation.folds.void
    if radius < _VOID * validation.folds.gap:
        return []
    count = math.ceil(0.1 * samples.extent.width * samples.extent.height / (math.pi * radius**2))
    centres = samples[np.random.default_rng(0).permutation(steady_order(samples))[:count]]
    mask = np.isfinite(cKDTree(centres.xy).query(samples.xy, distance_upper_bound=radius)[0])
    return [replace(validation, masks=[mask])] if mask.mean() <= 0.5 else []


def _growth(distance: np.ndarray, floor: float, power: float) -> np.ndarray:
    return np.sqrt(floor**2 + distance ** (2 * power))


def _likeliest(size: np.ndarray, distance: np.ndarray, of_lines: bool) -> tuple[float, ...]:
    """The floor and the power, for errors with Laplace's distribution."""

    def cost(shape: tuple[float, ...]) -> float:
        growth = _growth(distance, *shape)
        # The cells of a raster are all as far from the next, and then fit any shape: the error grows as the distance.
        # So are parallel lines, and there it grows as it does on most ground.
        preference = (
            0.06 * (abs(shape[0] - 0.2) + 2 * abs(shape[1] - 0.7))
            if of_lines
            else 1e-3 * (shape[0] + abs(shape[1] - 1))
        )
        return math.log(np.mean(size / growth)) + np.log(growth).mean() + preference

    return min(product(_FLOORS, _POWERS), key=cost)


def _local_error_scale(grid: Grid, cell: np.ndarray, scaled: np.ndarray) -> np.ndarray:
    """The local mean of the scaled errors. Where few are near, it tends to that of a wider neighbourhood."""
    total, count = (
        np.bincount(cell, weights, grid.size).reshape(grid.shape) for weights in (scaled, np.ones(len(cell)))
    )
    mean = scaled.mean()
    for reach in _NEIGHBOURHOODS:
        near_total, near_count = (
            2 * np.pi * reach**2 * ndimage.gaussian_filter(sums, reach) for sums in (total, count)
        )
        mean = (near_total + _STEADYING * mean) / (near_count + _STEADYING)
    return mean


def _read(values: np.ndarray, grid: Grid, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return ndimage.map_coordinates(values, grid.position(x, y), order=1, mode="nearest")


def _signal_share(validation: Validation, errors: np.ndarray, progress: Progress) -> float:
    """The share of the held-out variance that is the surface's error, and not noise in the held-out data.

    For the best linear smoother, a datum's misfit times its held-out error averages to the noise's variance.
    Along tracks and in clusters, noise that neighbours share cannot be told from relief, and is left in. So is
    that of amounts, which truly vary from one sample to the next.
    """
    if not validation.folds.scattered or not errors.any() or np.isfinite(validation.job.bounds).any():
        return 1.0
    quick, quiet = validation if validation.job.trial_grid else validation.on_trial_grid(), progress.silent()
    if space_of(quick.job).grid.cell > 2 * validation.folds.gap:  # Too coarse to tell noise from detail.
        return 1.0
    tuned_on = quick if quick.tried else quick.first(max(1, _TUNED_ON // int(validation.masks[0].sum())))
    smoother = tune_grid_settings(tuned_on, quiet)[0]
    held = validation.job.samples[validation.index]
    misfit = np.nan_to_num(held.z - quick.fitted(smoother, quiet))
    signal = errors**2 - misfit * quick.errors(smoother, quiet)
    # Two standard errors are added: too wide a band is the lesser fault.
    upper = signal.mean() + 2 * signal.std() / math.sqrt(len(signal))
    return float(np.clip(upper / np.mean(errors**2), _LEAST_SIGNAL, 1))
