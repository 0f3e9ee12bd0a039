"""How a grid is cut into overlapping tiles, and the coarse grid that ties them together."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.errors import TerraFitError
from ..base.machine import WORKERS
from ..base.messages import tr
from ..data.samples import Samples
from ..geometry.grid import Grid

LOAD_SIDE = 32  # Cells along the squares in which the need for memory is counted.
# Few choices, so that a run resumes on the same tiles when the free memory has changed a little.
SIDES = (2048, 1536, 1280, 1024, 768, 640, 512, 384, 256, 192, 128, 96, 64)
_FACTORS = (3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128)
_AMPLE_COARSE_CELLS = 1_000_000
_COARSE_CELLS_OF_OVERLAP = 12
_USABLE = 0.8  # Of the memory. The rest is for the tiles on their way to and from the disk.


class Tile(NamedTuple):
    number: int
    core: Grid  # The cores cover the grid once.
    window: Grid  # What is solved.


@dataclass(frozen=True)
class Plan:
    grid: Grid
    side: int  # The longest that a core may be.
    overlap: int  # Cells by which a window passes its core. Neighbours are blended over the inner half.
    factor: int  # Cells from one coarse cell to the next.

    @cached_property
    def counts(self) -> tuple[int, int]:
        return -(-self.grid.rows // self.side), -(-self.grid.columns // self.side)

    @cached_property
    def edges(self) -> list[np.ndarray]:
        """Of the cores: their rows, and their columns."""
        return [np.arange(count + 1) * size // count for count, size in zip(self.counts, self.grid.shape)]

    @cached_property
    def tiles(self) -> list[Tile]:
        rows, columns = (list(zip(edges.tolist(), edges[1:].tolist())) for edges in self.edges)
        cores = [
            self.grid.window(top, left, bottom - top, right - left) for top, bottom in rows for left, right in columns
        ]
        return [Tile(number, core, self.grid.around(core, self.overlap)) for number, core in enumerate(cores)]

    @cached_property
    def coarse(self) -> Grid:
        """Each of its centres is that of a fine cell, so values pass between the two without interpolation."""
        shift = (self.factor - 1) * self.grid.cell / 2
        rows, columns = (-(-size // self.factor) for size in self.grid.shape)
        return Grid(self.grid.west - shift, self.grid.north + shift, self.factor * self.grid.cell, rows, columns)

    def reaching(self, axis: int, first: np.ndarray | int, last: np.ndarray | int, margin: int) -> list[np.ndarray]:
        """The first and last row (or column) of tiles whose cores lie within the margin of these rows of cells."""
        return [np.searchsorted(self.edges[axis][1:-1], cell, "right") for cell in (first - margin, last + margin)]

    def near(self, part: Grid, margin: int) -> list[Tile]:
        """The tiles whose cores lie within the margin of a part of the lattice."""
        (top, bottom), (left, right) = (
            self.reaching(axis, start, start + size - 1, margin)
            for axis, (start, size) in enumerate(zip(self.grid.offset_of(part), part.shape))
        )
        return [
            self.tiles[row * self.counts[1] + column]
            for row in range(top, bottom + 1)
            for column in range(left, right + 1)
        ]

    def in_core(self, tile: Tile, samples: Samples) -> Samples:
        """Each sample is in the core of just one tile."""
        row, column = np.divmod(self.grid.cell_of(samples.x, samples.y), self.grid.columns)
        top, left = self.grid.offset_of(tile.core)
        return samples[
            (row >= top) & (row < top + tile.core.rows) & (column >= left) & (column < left + tile.core.columns)
        ]

    def coarse_part(self, part: Grid) -> tuple[Grid, tuple[slice, slice], tuple[slice, slice]]:
        """The coarse cells centred in a part: their grid, their place in the coarse grid, and that in the part."""
        f, (row, column) = self.factor, self.grid.offset_of(part)
        top, left, bottom, right = (-(-cell // f) for cell in (row, column, row + part.rows, column + part.columns))
        grid = self.coarse.window(top, left, bottom - top, right - left)
        return grid, np.s_[top:bottom, left:right], np.s_[-row % f :: f, -column % f :: f]

    def shares(self, tile: Tile) -> list[np.ndarray]:
        """The tile's share of each row and each column of its window. Their products sum to 1 over the tiles."""

        def past(edge: int, cells: np.ndarray) -> np.ndarray:
            t = ((cells + 0.5 - edge) / self.overlap + 0.5).clip(0, 1)
            return t**3 * (10 + t * (6 * t - 15))

        shares = []
        for axis, size in enumerate(self.grid.shape):
            cells = self.grid.offset_of(tile.window)[axis] + np.arange(tile.window.shape[axis])
            start = self.grid.offset_of(tile.core)[axis]
            end = start + tile.core.shape[axis]
            shares.append((past(start, cells) if start else np.ones(len(cells))) - past(end, cells) * (end < size))
        return shares


def load_grid(grid: Grid) -> Grid:
    return Grid(grid.west, grid.north, LOAD_SIDE * grid.cell, *(-(-size // LOAD_SIDE) for size in grid.shape))


def plan_tiles(grid: Grid, cell_bytes: float, load: np.ndarray, coarse_bytes: float, memory: float) -> tuple[Plan, int]:
    """The largest tiles that fit, and how many of them fit at once.

    load is the bytes needed beyond those of the cells, on load_grid. coarse_bytes is what the coarse solution would
    need if its cells were the fine ones.
    """
    total = np.pad(load.cumsum(axis=0).cumsum(axis=1), (1, 0))

    def largest_tile(plan: Plan) -> float:
        (top, bottom), (left, right) = (
            ((edges[:-1] - plan.overlap).clip(0), (edges[1:] + plan.overlap).clip(0, edges[-1])) for edges in plan.edges
        )
        rows = total[-(-bottom // LOAD_SIDE)] - total[top // LOAD_SIDE]
        within = rows[:, -(-right // LOAD_SIDE)] - rows[:, left // LOAD_SIDE]
        return float((within + cell_bytes * np.outer(bottom - top, right - left)).max())

    coarsest = max(_FACTORS[0], min(grid.shape) // 4)
    finest = min(8, coarsest // 2, math.sqrt(grid.size / _AMPLE_COARSE_CELLS))
    least = math.inf
    for factor in _FACTORS:
        for side in SIDES:
            plan = Plan(grid, side, max(_COARSE_CELLS_OF_OVERLAP * factor, min(96, side // 8)), factor)
            if factor < finest or side < 1.5 * plan.overlap or factor > coarsest:
                continue
            tile = largest_tile(plan)
            needed = max(tile, coarse_bytes / factor**2) / _USABLE
            if needed <= memory:
                return plan, int(np.clip(_USABLE * memory // tile, 1, WORKERS))
            least = min(least, needed)
    raise TerraFitError(
        tr(
            "Even in tiles this grid needs {needed:,.0f} MB of memory, and {limit:,.0f} MB may be used. Raise "
            "MEMORY_LIMIT, or use a larger cell size."
        ).format(needed=math.ceil(least / 1e6), limit=memory / 1e6)
    )
