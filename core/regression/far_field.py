"""Levelling off away from the data, for the surface of any method.

Among the data the surface is left as it is. Beyond them it passes into a membrane that takes up its values and slopes
at the footprint's edge, and so makes no hill or pit of its own.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..base.indexing import groups
from ..base.progress import Progress
from ..data.job import MARGIN, Job
from ..data.samples import Samples
from ..data.surface import Surface
from ..geometry.cuts import region_mask
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..linalg.multigrid import TOLERANCE
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from .drift import drift_of
from .grid_fit import GridDesign, GridSystem, block_trends
from .trend import LinearTrend

# In reaches beyond the footprint.
BLEND = (0.75, 1.75)  # The membrane is held to the surface up to the first, and has taken its place by the second.
_TILT = 3.0  # The data's overall tilt goes on this far, so that a plane fills the corners of its grid.
# In ranges of the data: past the first, the surface is bent so that it never passes the second.
OVERSHOOT = (0.25, 0.49)
_IN_SHEET = 0.75  # Where the data fill a map sheet, the surface in it may go this far unbent.
_MOST_CELLS = 18_000
_WELL_SPREAD = 0.4  # Data that spread over this share of their block fix its tilt by themselves.


def soft_clip(z: np.ndarray, low: np.ndarray | float, high: np.ndarray | float, room: np.ndarray | float) -> np.ndarray:
    """Unchanged from low to high. Beyond, it tends to room past them, with no break of slope."""
    inside = np.clip(z, low, high)
    return inside + room * np.tanh((z - inside) / np.maximum(room, 1e-300))


@dataclass(frozen=True, eq=False)
class LevelledOff(Surface):
    near: Surface
    far: Surface
    share: GridSurface  # Of the far one.
    limits: tuple[float, float, float] | None  # For soft_clip.

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        z = self.near.at(x, y)
        away = np.flatnonzero(self._may_be_far.ravel()[self.share.space.grid.cell_of(x, y)])
        return self._blend(z, away, self.far.at(x[away], y[away]), self.share.at(x[away], y[away]))

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self._at(x, y)

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        z, lattice = self.near.on(grid, wanted), self.share.space.grid
        row, column = (
            np.rint(at).astype(int).clip(0, n - 1) for at, n in zip(lattice.position(grid.x, grid.y), lattice.shape)
        )
        away = self._may_be_far[row][:, column] & (True if wanted is None else wanted)
        far, share = (part.on(grid, away)[away] if away.any() else np.empty(0) for part in (self.far, self.share))
        return self._blend(z.ravel(), np.flatnonzero(away), far, share).reshape(grid.shape)

    @cached_property
    def _may_be_far(self) -> np.ndarray:
        """On the share's cells. Elsewhere neither need be read, which beside a break takes long."""
        return ndimage.maximum_filter((self.share.values > 0) & self.share.space.active, 5)

    def _blend(self, z: np.ndarray, away: np.ndarray, far: np.ndarray, share: np.ndarray) -> np.ndarray:
        is_far = (share > 1e-9) & np.isfinite(far)
        away, far, share = away[is_far], far[is_far], share[is_far]
        near = (
            z[away] if self.limits is None else soft_clip(z[away], self.limits[0], self.limits[1], 8 * self.limits[2])
        )
        z[away] = near + np.minimum(share, 1) * (far - near)
        if self.limits is not None:
            beyond = (z < self.limits[0]) | (z > self.limits[1])
            z[beyond] = soft_clip(z[beyond], *self.limits)
        return z


def levelled_off(surface: Surface, job: Job, progress: Progress) -> Surface:
    space, reach = _lattice(job)
    x, y = space.grid.centres()
    data = GridDesign.of(space, job.pinned(job.samples[:: len(job.samples) // 100_000 + 1]))
    own = block_trends(data.samples, data.block, space.block_count, job.full_grid.cell)
    beyond = job.footprint.beyond_sheet(x, y) * job.footprint.reach / reach
    outside_hull = _outside_hull(job, space.grid) / reach
    wanted = space.active.ravel() & (np.minimum(beyond, outside_hull) <= BLEND[0])
    z = np.full(len(x), np.nan)
    z[wanted] = surface.at(x[wanted], y[wanted])
    is_plane = np.abs(data.detrended(own)).max(initial=0) <= 1e-6 * np.ptp(job.samples.z) and job.differences is None
    limits = (
        None
        if is_plane
        else _limits(surface, job, z[np.isfinite(z) & (beyond <= 0) & (job.footprint.sheet is not None)])
    )
    # A bay between the data keeps the method's own surface, unless that swings there.
    in_bays = z[(outside_hull == 0) & (beyond > BLEND[0]) & np.isfinite(z)]
    if limits is None or np.array_equal(in_bays, soft_clip(in_bays, *limits)):
        beyond = np.minimum(beyond, outside_hull)
    trend, beyond = _leaning_on_neighbours(own, data, space, beyond, reach)
    needed = space.active.ravel() & job.full_grid.extent.padded(space.grid.cell).contains(x, y)
    share = np.clip((beyond - BLEND[0]) / (BLEND[1] - BLEND[0]), 0, 1).reshape(space.grid.shape)
    known = Samples.of(x, y, z)[np.isfinite(z) & (beyond <= BLEND[0])]
    if not share.ravel()[needed].any():
        if limits is None or np.array_equal(known.z, soft_clip(known.z, *limits)):
            return surface
        nowhere = GridSurface(space, np.zeros(space.grid.shape), cubic=True)
        return LevelledOff(surface, nowhere, nowhere, limits)

    def membrane(samples: Samples, tilt: LinearTrend | None = None) -> GridSurface:
        placed = GridDesign.of(space, samples)
        fitted = block_trends(placed.samples, placed.block, space.block_count, space.grid.cell)
        tilt = fitted if tilt is None else replace(tilt, has_data=tilt.has_data & fitted.has_data)
        # Slopes carry on for half a reach.
        penalty = Penalty(0.01 / max(reach / space.grid.cell / 2, 1) ** 2, 0.01)
        precision = 10 * TOLERANCE * max(np.ptp(samples.z), 1e-6 * np.abs(samples.z).max(), 1e-300)
        values = placed.fitted(GridSystem(space, penalty, tilt), precision, progress.silent()).values
        return GridSurface(space, values + _flattening(tilt, data, space, reach), cubic=True)

    if drift := drift_of(job, progress):
        far: Surface = drift.fit(known, membrane)
    else:
        far = membrane(known if limits is None else known.with_values(soft_clip(known.z, *limits)), trend)
    return LevelledOff(surface, far, GridSurface(space, share * share * (3 - 2 * share), cubic=True), limits)


def _lattice(job: Job) -> tuple[GridSpace, float]:
    """Coarse cells over data and output, and the reach as far as they resolve it."""
    footprint = job.footprint
    extent = footprint.grid.extent.union(job.full_grid.extent)
    cell = max(footprint.reach / 4, math.sqrt(extent.width * extent.height / _MOST_CELLS), extent.diagonal / 2000)
    grid = Grid(footprint.grid.west, footprint.grid.north, cell, 1, 1).window_over(extent.padded(MARGIN * cell))
    if job.breaks:  # They are drawn only as far as the full grid, so no centre may lie beyond it.
        extent = job.full_grid.extent
        cell = min(cell, extent.width / 4, extent.height / 4)
        rows, columns = int(extent.height / cell) + 1, int(extent.width / cell) + 1
        grid = Grid(extent.centre[0] - columns * cell / 2, extent.centre[1] + rows * cell / 2, cell, rows, columns)
    return GridSpace(grid, job.breaks), max(footprint.reach, 1.5 * cell)


def _outside_hull(job: Job, grid: Grid) -> np.ndarray:
    hull = job.footprint.hull
    inside = region_mask(grid, Breaks(region=hull)) if hull.area else np.zeros(grid.shape, bool)
    return grid.cell * ndimage.distance_transform_edt(~inside).ravel() if inside.any() else np.full(grid.size, np.inf)


def _limits(surface: Surface, job: Job, in_sheet: np.ndarray) -> tuple[float, float, float] | None:
    """A driver or a covariate may well lead the surface out of the data's range."""
    if job.driver or job.covariates:
        return None
    z = job.pinned(job.samples).z
    if job.differences is not None:
        z = np.append(z, surface.at(*job.places.T))
    low, high = np.nanmin(z), np.nanmax(z)
    free, most = (share * (high - low) for share in OVERSHOOT)
    below, above = np.clip(
        [low - in_sheet.min(initial=low), in_sheet.max(initial=high) - high], free, _IN_SHEET * (high - low)
    )
    return (low - below, high + above, most - free) if free else None


def _flattening(trend: LinearTrend, data: GridDesign, space: GridSpace, reach: float) -> np.ndarray:
    """What levels each block's plane, a few reaches past its highest and its lowest datum."""
    at_data, blocks = trend.at(data.samples.x, data.samples.y, data.block), np.arange(space.block_count)
    low, high = (
        np.asarray(pick(at_data, data.block, blocks))[space.block] for pick in (ndimage.minimum, ndimage.maximum)
    )
    plane, rise = trend.at(*space.grid.centres(), space.block), reach * np.hypot(*trend.slope.T)[space.block]
    return (soft_clip(plane, low - _TILT * rise, high + _TILT * rise, rise) - plane).reshape(space.grid.shape)


def _leaning_on_neighbours(
    own: LinearTrend, data: GridDesign, space: GridSpace, beyond: np.ndarray, reach: float
) -> tuple[LinearTrend, np.ndarray]:
    """A block whose data huddle in a part of it takes the others' tilt, and has a footprint of its own."""
    if own.has_data.sum() < 2:
        return own, beyond
    slope, beyond, centres = own.slope.copy(), beyond.copy(), np.column_stack(space.grid.centres())
    offsets = np.column_stack([data.samples.x, data.samples.y, data.samples.z]) - own.centre[data.block]
    for rows in groups(data.block):
        block = data.block[rows[0]]
        cells = (space.block == block) & (beyond <= 0)
        others = offsets[data.block != block]
        if own.rank_deficient[block] or cells.sum() < 4 or len(others) < len(rows):
            continue
        block_spread, axes = np.linalg.eigh(np.cov(centres[cells].T))
        trust = np.minimum(np.var(offsets[rows, :2] @ axes, axis=0) / (_WELL_SPREAD**2 * block_spread + 1e-300), 1)
        if trust[1] < 1 and math.sqrt(block_spread[1]) > reach / 2:
            common = np.linalg.lstsq(others[:, :2], others[:, 2], rcond=1e-3)[0]
            slope[block] = common + axes @ (trust * ((slope[block] - common) @ axes))
            empty = np.ones(space.grid.shape, bool)
            empty.flat[data.design[rows].indices] = False
            # Such data speak for no more ground than they span.
            span = np.clip(2 * np.hypot(*offsets[rows, :2].std(axis=0)), space.grid.cell, reach)
            distance = ndimage.distance_transform_edt(empty).ravel() * space.grid.cell / span
            beyond = np.where(space.block == block, np.maximum(beyond, distance), beyond)
    return replace(own, slope=slope), beyond
