"""ODETLAP's two steps, on a grid that is solved whole or in tiles."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy import ndimage

from ...base.progress import Progress
from ...data.job import Job
from ...data.samples import Samples
from ...data.surface import Surface
from ...geometry.grid import Grid
from ...regression.windowed import Nested, fit_job, space_of
from ...spaces.penalty import Local, Penalty
from ...tiles.bins import Bins
from ...tiles.fit import fit_in_tiles
from .smoothing import Smoother, smoothed_in_tiles

_DENSITY_REACH = 3  # Cells.
_DENSEST = 95  # The percentile, among cells with data, from which the density counts as full.


class FirstStep(NamedTuple):
    surface: Surface
    smoothed: Callable[[float, Progress], Surface]  # The second step, for any r.
    samples_around: Callable[[Grid], Iterable[Samples]]  # All those in an area, and perhaps more.


def first_step(job: Job, penalty: Penalty, contrast: float | None, progress: Progress) -> FirstStep:
    """contrast is r where data are densest, over r far from them."""
    if contrast is not None:
        density, has_data = _density(space_of(job).grid, [job.source.samples])
        full = np.percentile(density[has_data], _DENSEST) if has_data.any() else 1
        penalty = replace(penalty, scale=_scale(density, full, contrast))
    surface = fit_job(job, penalty, progress)

    def smoothed(surface: Any, smoothing: float, progress: Progress) -> Surface:
        if isinstance(surface, Nested):
            return replace(surface, fine=smoothed(surface.fine, smoothing, progress))  # type: ignore[arg-type]
        return replace(surface, values=Smoother(surface.space, surface.values, smoothing)(smoothing, progress))

    return FirstStep(surface, partial(smoothed, surface), lambda _: [job.samples])


def first_step_in_tiles(job: Job, penalty: Penalty, contrast: float | None, progress: Progress) -> FirstStep:
    surface, bins, runner = fit_in_tiles(job, penalty, progress, None if contrast is None else _ByDensity(contrast))

    def smoothed(smoothing: float, progress: Progress) -> Surface:
        assert job.tiling is not None  # nosec B101
        with job.tiling.turn:
            return smoothed_in_tiles(surface, smoothing, runner, progress)

    return FirstStep(surface, smoothed, bins.around)


def weight_in_cells(grid: Grid, chunks: Iterable[Samples]) -> np.ndarray:
    weight = np.zeros(grid.size)
    for samples in chunks:
        inside = grid.extent.contains(samples.x, samples.y)
        weight += np.bincount(grid.cell_of(samples.x[inside], samples.y[inside]), samples.weight[inside], grid.size)
    return weight.reshape(grid.shape)


def _density(grid: Grid, chunks: Iterable[Samples]) -> tuple[np.ndarray, np.ndarray]:
    """The share of the cells around each that hold data, and the mask of those that do."""
    has_data = weight_in_cells(grid, chunks) > 0
    return ndimage.gaussian_filter(has_data.astype(float), _DENSITY_REACH), has_data


def _scale(density: np.ndarray, full: float, contrast: float) -> np.ndarray:
    """The factor on the bending energy, which goes as r². r grows in step with the density."""
    relative_r = 1 + (contrast - 1) * np.minimum(density / full, 1)
    return relative_r**2


@dataclass(frozen=True)
class _ByDensity:
    contrast: float

    def __call__(self, bins: Bins, progress: Progress) -> Local:
        def density_on(part: Grid) -> list[np.ndarray]:
            area = bins.plan.grid.around(part, 4 * _DENSITY_REACH + 1)
            return [values[area.slices_of(part)] for values in _density(area, bins.around(area))]

        counts = np.zeros(1 << 16)
        for tile in bins.plan.tiles:
            progress.check()
            density, has_data = density_on(tile.core)
            counts += np.histogram(density[has_data].clip(0, 1), len(counts), (0, 1))[0]
        full = (np.searchsorted(np.cumsum(counts), _DENSEST / 100 * counts.sum()) + 0.5) / len(counts)
        return lambda part: (_scale(density_on(part)[0], full, self.contrast), None)
