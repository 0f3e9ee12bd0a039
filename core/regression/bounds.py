"""True bounds, for the surface of any method: contour bands, amounts that are never negative, and streams.

The surface gets the least change, in misfit at the data plus roughness, that meets them. For a grid fit and its own
penalty, that is the solution of the fit with the bounds as constraints.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage, sparse

from ..base.progress import Progress
from ..base.sparse_rows import fixed_width_rows, normal_matrix
from ..data.job import Job
from ..data.surface import Surface
from ..geometry.grid import Grid
from ..linalg.active_set import least_change
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from .bands import contour_bands
from .grid_fit import GridDesign, GridSystem, block_trends
from .streams import cells_along, downhill, falls
from .windowed import space_of

_SLACK = 5e-4  # Of the data's range. What is left to mend is cut off.
_STIFFENING = 12  # From one round to the next.
_STREAM_STIFFNESS = 300  # Times a datum's weight: where the two disagree, the stream wins.
_FADING = 2  # Reaches, over which a change dies out where no datum holds it.
_COARSE_CELLS = 250_000


@dataclass(frozen=True, eq=False)
class Corrected(Surface):
    surface: Surface
    change: GridSurface
    values: np.ndarray  # Their sum at the cells of the change.

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.surface.at(x, y) + np.nan_to_num(self.change.at(x, y))

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self._at(x, y)

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        part = self.change.space.grid.slices_of(grid)
        if part is None:
            return self.surface.on(grid, wanted) + np.nan_to_num(self.change.on(grid, wanted))
        return self.values[part].copy()


def within_bounds(surface: Surface, job: Job, penalty: Penalty, coarse: bool, progress: Progress) -> Surface:
    """coarse makes the change on larger cells, for a grid that is too large to be solved whole."""
    if not (job.streams or np.isfinite(job.bounds).any() or job.samples.are_contours):
        return surface
    space = space_of(job)
    if coarse:
        space = GridSpace(space.grid.coarsened(_COARSE_CELLS), job.breaks)
    values = np.where(space.active, surface.on(space.grid, space.active), np.nan)
    low, high = cell_bounds(job, space)
    slack = _SLACK * np.ptp(job.pinned(job.samples).z)
    if np.isfinite(job.bounds).any():  # Lifting a trough must not raise a new peak.
        high = np.where(np.isfinite(high), high, np.fmax.reduce(values, None, initial=job.samples.z.max()))
    start, flat = GridSurface(space, values), values.ravel()
    streams = downhill(job.streams, start)
    change = np.zeros(space.grid.size)
    if streams or (np.maximum(low - flat, flat - high) > slack).any():
        penalty = penalty.with_minimum_tension((job.full_grid.cell / (_FADING * job.footprint.reach)) ** 2)
        if space.grid.cell != job.full_grid.cell:
            penalty = penalty.coarsened(space.grid.cell / job.full_grid.cell)
        change = _least_change(start, job, penalty.on(space.grid), (low, high), streams, slack, progress)
    mended = np.clip(flat + change, low, high)
    for line in 2 * streams:
        cells = cells_along(line, space.grid)
        cells = cells[np.isfinite(mended[cells])]
        np.minimum.at(mended, cells, np.minimum.accumulate(mended[cells]))
    mended = mended.reshape(values.shape)
    return Corrected(surface, GridSurface(space, mended - values, coarse or not job.frame.is_identity), mended)


def cell_bounds(job: Job, space: GridSpace) -> tuple[np.ndarray, np.ndarray]:
    """The lowest and the highest value of each cell, flat."""

    def make() -> tuple[np.ndarray, np.ndarray]:
        low, high = contour_bands(job, space) or (np.full(space.grid.size, bound) for bound in (-np.inf, np.inf))
        return low.clip(*job.bounds), high.clip(*job.bounds)

    return job.once((cell_bounds, space.grid), make)


def _least_change(
    start: GridSurface,
    job: Job,
    penalty: Penalty,
    bounds: tuple[np.ndarray, np.ndarray],
    streams: list[np.ndarray],
    slack: float,
    progress: Progress,
) -> np.ndarray:
    space, flat, samples = start.space, start.values.ravel(), job.pinned(job.samples)
    data = GridDesign.of(space, samples[space.grid.extent.contains(samples.x, samples.y)])
    unchanged = data.samples.with_values(np.zeros(len(data.samples)))
    system = GridSystem(space, penalty, block_trends(unchanged, data.block, space.block_count, space.grid.cell))
    normal, known = normal_matrix(data.design, data.samples.weight), system.unknown & np.isfinite(flat)
    rows, least = [], []
    for sign, bound in zip((1, -1), bounds):
        cells = np.flatnonzero(known & np.isfinite(bound))
        rows.append(fixed_width_rows(cells[:, None], np.full((len(cells), 1), float(sign)), len(flat)))
        least.append(sign * (bound - flat)[cells])
    if streams:
        steps = falls(streams, start)
        rows.append(steps[abs(steps) @ ~known == 0])
        least.append(-rows[-1] @ np.nan_to_num(flat))

    def solve(springs: sparse.csr_matrix, pull: np.ndarray, last: np.ndarray) -> np.ndarray:
        return system.solve(normal + springs, pull, slack / 2, progress.silent(), last)

    # The first springs are as soft as the plate is over the widest stretch that is out of bounds.
    broken = ((flat < bounds[0] - slack) | (flat > bounds[1] + slack)).reshape(space.grid.shape)
    width = max(ndimage.distance_transform_cdt(np.pad(broken, 1)).max(), 4 if streams else 1)
    softest = _STIFFENING * (penalty.bending / width**4 + penalty.slope / width**2)
    stiffest = max(_STIFFENING * (penalty.bending + penalty.slope + penalty.third), _STREAM_STIFFNESS * bool(streams))
    rounds = np.geomspace(softest, stiffest, 1 + math.ceil(math.log(stiffest / softest, _STIFFENING)))
    stiffnesses = np.repeat(rounds, 2 if streams else 1).tolist()
    return least_change(solve, sparse.vstack(rows, "csr"), np.concatenate(least), stiffnesses, slack, progress)
