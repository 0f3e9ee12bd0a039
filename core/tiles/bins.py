"""Samples sorted into tiles on disk."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from ..base.indexing import groups
from ..base.progress import Progress
from ..data.samples import Samples
from ..geometry.grid import Grid
from .plan import Plan, Tile


def as_rows(samples: Samples) -> np.ndarray:
    """All that a fit needs of them."""
    return np.column_stack([samples.x, samples.y, samples.z, samples.weight])


def from_rows(rows: np.ndarray) -> Samples:
    return Samples.of(*rows.reshape(-1, 4).T.copy())


class Bins:
    """One file for each tile, with the samples of its whole window."""

    def __init__(self, plan: Plan, folder: Path, chunks: Iterable[Samples], progress: Progress) -> None:
        self.plan, self._folder, self._progress = plan, folder, progress
        for chunk in chunks:
            progress.check()
            self._add(chunk[plan.grid.extent.contains(chunk.x, chunk.y)])

    def _add(self, samples: Samples) -> None:
        plan, rows = self.plan, as_rows(samples)
        cells = np.divmod(plan.grid.cell_of(samples.x, samples.y), plan.grid.columns)
        (top, bottom), (left, right) = (
            plan.reaching(axis, cell, cell, plan.overlap) for axis, cell in enumerate(cells)
        )
        for down, across in np.ndindex((bottom - top).max(initial=-1) + 1, (right - left).max(initial=-1) + 1):
            chosen = np.flatnonzero((top + down <= bottom) & (left + across <= right))
            tile = (top[chosen] + down) * plan.counts[1] + left[chosen] + across
            for rows_of_tile in groups(tile):
                with (self._folder / str(tile[rows_of_tile[0]])).open("ab") as file:
                    file.write(rows[chosen[rows_of_tile]].tobytes())

    def in_window(self, tile: Tile) -> Samples:
        self._progress.check()
        path = self._folder / str(tile.number)
        return from_rows(np.frombuffer(path.read_bytes() if path.exists() else b""))

    def in_core(self, tile: Tile) -> Samples:
        return self.plan.in_core(tile, self.in_window(tile))

    def around(self, area: Grid) -> Iterator[Samples]:
        """Each sample in the area once, and some beyond it."""
        return map(self.in_core, self.plan.near(self.plan.grid.window_over(area.extent), 1))
