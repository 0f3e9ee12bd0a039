"""Tiles for work whose reach is finite: each needs only a margin, and none is solved twice."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..base.machine import WORKERS
from ..base.progress import Progress
from ..data.job import Job
from ..data.surface import Surface
from ..geometry.grid import Grid
from .plan import SIDES, Plan
from .store import TiledSurface
from .tiling import Key, Task

_OVERLAP = 8  # Cells.
_LONGEST_SIDE = 512  # Larger tiles would save nothing, and leave a cluster's workers idle.
_DISK_BYTES_PER_CELL = 10


def local_tiles(
    job: Job,
    grid: Grid,
    reach: int,
    cell_bytes: int,
    what: object,
    task_for: Callable[[Grid], Task],
    progress: Progress,
) -> TiledSurface:
    """task_for gives the values on a window, from that window and the reach. what is the method, for the key."""
    tiling, samples, margin = job.tiling, job.pinned(job.samples), 2 * (reach + _OVERLAP)
    assert tiling is not None  # nosec B101
    longest = min(math.sqrt(tiling.memory / cell_bytes) - margin, _LONGEST_SIDE)
    side = next((side for side in SIDES if side <= longest), SIDES[-1])
    concurrency = int(np.clip(tiling.memory // (cell_bytes * (side + margin) ** 2), 1, WORKERS))
    key = Key(what, job.breaks, samples.x, samples.y, samples.z, samples.weight, samples.sigma)
    plan = Plan(grid, side, _OVERLAP, 1)
    with tiling.turn:
        runner = tiling.runner(plan, concurrency, key, _DISK_BYTES_PER_CELL, progress)
        files = runner.solve("local", plan.tiles, lambda tile: task_for(tile.window), progress)
    return TiledSurface(plan, files, job.breaks, cubic=True)


@dataclass(frozen=True, eq=False)
class Rendered(Surface):
    """A surface whose cells have been worked out in tiles."""

    exact: Surface
    tiles: TiledSurface

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.exact.at(x, y)

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self._at(x, y)

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        return (self.exact if self.tiles.plan.grid.slices_of(grid) is None else self.tiles).on(grid, wanted)
