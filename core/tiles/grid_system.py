"""The least squares of regression.grid_fit, in tiles."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
from scipy import sparse

from ..base.progress import Progress
from ..base.sparse_rows import normal_matrix
from ..data.samples import Samples
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..linalg.multigrid import TOLERANCE
from ..regression.grid_fit import GridDesign, GridSystem, block_trends
from ..regression.trend import LinearTrend
from ..spaces.grid import GridSpace
from ..spaces.penalty import Penalty
from .bins import Bins, as_rows, from_rows
from .blocks import even_share, trends_by_tile
from .plan import Tile, load_grid, plan_tiles
from .sweeps import Halo, relief_between
from .tiling import Key, Task, TileRunner, Tiling

BYTES_PER_SAMPLE = 250
_BYTES_PER_COARSE_DATUM = 300  # For each coarse cell: nearly all may hold data.
_DISK_BYTES_PER_CELL = 16  # Overlapping tiles, some of them twice; the smoothed ones; and the output.
_HALO_WEIGHT = 128  # Times the roughness. Softer, it tilts the far side of a wide gap; harder, it slows the solver.


def sort_into_tiles(
    tiling: Tiling,
    grid: Grid,
    cell_bytes: int,
    chunks: Callable[[], Iterable[Samples]],
    key: Key,
    progress: Progress,
    smaller: bool = False,
) -> tuple[Bins, TileRunner]:
    squares = load_grid(grid)
    counts = np.zeros(squares.size)
    for chunk in chunks():
        progress.check()
        key.add(chunk.x, chunk.y, chunk.z, chunk.weight)
        inside = grid.extent.contains(chunk.x, chunk.y)
        counts += np.bincount(squares.cell_of(chunk.x[inside], chunk.y[inside]), minlength=squares.size)
    load, coarse_bytes = (
        BYTES_PER_SAMPLE * counts.reshape(squares.shape),
        grid.size * (cell_bytes + _BYTES_PER_COARSE_DATUM),
    )
    plan, concurrency = plan_tiles(grid, cell_bytes, load, coarse_bytes, tiling.memory)
    if smaller:
        plan = replace(plan, side=max(math.ceil(max(grid.shape) / (max(plan.counts) + 1)), plan.overlap))
    runner = tiling.runner(plan, concurrency, key, _DISK_BYTES_PER_CELL, progress)
    return Bins(plan, tiling.scratch(), chunks(), progress), runner


@dataclass(frozen=True, eq=False)
class _FitTile:
    window: Grid
    breaks: Breaks
    rows: np.ndarray  # The samples, the rim among them.
    penalty: Penalty
    precision: float
    trend: LinearTrend  # Of the window's blocks, from all their data.

    def __call__(self, progress: Progress) -> np.ndarray:
        space = GridSpace(self.window, self.breaks)
        placed = GridDesign.of(space, from_rows(self.rows))
        if not len(placed.samples):
            return np.full(self.window.shape, np.nan)
        has_data = np.bincount(placed.block, minlength=space.block_count) > 0
        trend = replace(self.trend, has_data=self.trend.has_data & has_data)
        return placed.fitted(GridSystem(space, self.penalty, trend), self.precision, progress).values


class TiledGridSystem:
    """held is fitted like the samples in the bins."""

    rings = 2

    def __init__(
        self,
        bins: Bins,
        held: Samples,
        breaks: Breaks,
        penalty: Penalty,
        progress: Progress,
    ) -> None:
        self._bins, self._held, self.breaks, self._penalty = bins, held, breaks, penalty
        plan = self._plan = bins.plan
        self.tiles = (
            [tile for tile in plan.tiles if GridSpace(tile.window, breaks).active.any()] if breaks else plan.tiles
        )
        space = GridSpace(plan.coarse, breaks)
        trend = self._gather(space, progress)
        if len(breaks.barriers) and self.tiles:
            self._trends = trends_by_tile(bins, self.tiles, held, breaks, progress)
        else:
            trend.warn_if_rank_deficient(progress)
            self._trends = {tile.number: trend for tile in self.tiles}
        self._coarse = GridSystem(space, self._coarse_penalty(progress), trend)

    def _coarse_penalty(self, progress: Progress) -> Penalty:
        """What varies is read at the coarse cells' centres."""
        plan, coarse = self._plan, self._penalty.coarsened(self._plan.factor)
        for tile in self.tiles:
            progress.check()
            _, place, cells = plan.coarse_part(tile.core)
            own = self._penalty.on(tile.core).part(cells)
            for name, plain in (("scale", np.array(1.0)), ("tensor", np.array([1.0, 0, 1]))):
                if getattr(own, name) is not None:
                    if getattr(coarse, name) is None:
                        coarse = replace(coarse, **{name: np.multiply.outer(plain, np.ones(plan.coarse.shape))})
                    getattr(coarse, name)[(..., *place)] = getattr(own, name)
        return coarse

    def _gather(self, space: GridSpace, progress: Progress) -> LinearTrend:
        """Sum the coarse grid's equations tile by tile, and fit the planes to an even share of the samples."""
        size, entries, shares = space.grid.size, [], []
        self._rhs, low, high = np.zeros(size), np.inf, -np.inf
        for samples in chain(self._bins.around(self._plan.grid), [self._held]):
            progress.check()
            low, high = samples.z.min(initial=low), samples.z.max(initial=high)
            design, samples, _ = placed = GridDesign.of(space, samples)
            # Only the cells in use are numbered, so that a tile costs no more on a larger grid.
            cells, columns = np.unique(design.indices, return_inverse=True)
            design = sparse.csr_matrix((design.data, columns, design.indptr), (len(samples), len(cells)))
            self._rhs[cells] += design.T @ (samples.weight * samples.z)
            normal = normal_matrix(design, samples.weight).tocoo()
            entries.append((normal.data, cells[normal.row], cells[normal.col]))
            shares.append(even_share(placed))
        value, row, column = (np.concatenate(parts) for parts in zip(*entries))
        del entries
        self._data = sparse.csr_matrix((value, (row, column)), (size, size))
        self.relief = relief_between(low, high)
        kept, blocks = zip(*shares)
        return block_trends(Samples.join(kept), np.concatenate(blocks), space.block_count, self._plan.grid.cell)

    def first_guess(self, progress: Progress) -> np.ndarray:
        space = self._coarse.space
        trend = self._coarse.trend.at(*space.grid.centres(), space.block)
        change = self._coarse.solve(self._data, self._rhs - self._data @ trend, TOLERANCE * self.relief, progress)
        return self._coarse.add_trend(change).values

    def task(self, tile: Tile, halo: Halo) -> Task:
        window, penalty = tile.window, self._penalty.on(tile.window)
        stiffness = _HALO_WEIGHT * (penalty.bending + penalty.slope)
        if penalty.scale is not None:
            stiffness = stiffness * penalty.scale.ravel()[halo.cells]
        if penalty.tensor is not None:
            stiffness = stiffness * penalty.tensor[::2].reshape(2, -1)[:, halo.cells].mean(axis=0) ** 2
        ring = Samples.of(*window.centres(halo.cells), halo.values, stiffness)
        ring = ring[np.isfinite(ring.z) & GridSpace(window, self.breaks).active.ravel()[halo.cells]]
        held = self._held[window.extent.contains(self._held.x, self._held.y)]
        rows = as_rows(Samples.join([self._bins.in_window(tile), held, ring]))
        return _FitTile(window, self.breaks, rows, penalty, TOLERANCE * self.relief, self._trends[tile.number])

    def forces(self, part: Grid, change: np.ndarray) -> np.ndarray:
        place = self._plan.coarse.slices_of(part)
        assert place is not None  # nosec B101
        matrix = self._coarse.penalty.part(place).matrix(
            GridSpace(part, self.breaks), self._coarse.rank_deficient[place]
        )
        return (matrix @ change.ravel()).reshape(part.shape)

    def response(self, forces: np.ndarray, progress: Progress) -> np.ndarray:
        precision = 0.1 * TOLERANCE * self.relief
        return self._coarse.solve(self._data, forces.flatten(), precision, progress).reshape(forces.shape)
