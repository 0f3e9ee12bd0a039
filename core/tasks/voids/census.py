"""A raster's voids, held as runs of cells along rows, so that a sea costs no more than its shore."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...base.indexing import components, expand
from ...base.progress import Progress
from ...geometry.grid import Grid

_BLOCK = 256, 4096
_SAMPLED_CELLS = 40_000


@dataclass(frozen=True, eq=False)
class Voids:
    """Cells that share a side are in the same void. The runs are in reading order."""

    grid: Grid
    count: int
    row: np.ndarray
    start: np.ndarray
    end: np.ndarray  # The column past the run.
    number: np.ndarray  # Of the run's void.

    @cached_property
    def cells(self) -> np.ndarray:
        return np.bincount(self.number, self.end - self.start, self.count).astype(np.int64)

    @cached_property
    def boxes(self) -> np.ndarray:
        """For each void: its first row and column, and those past its last."""
        boxes = np.tile([*self.grid.shape, 0, 0], (self.count, 1))
        for side, extreme, values in zip(
            boxes.T, [np.minimum] * 2 + [np.maximum] * 2, (self.row, self.start, self.row + 1, self.end)
        ):
            extreme.at(side, self.number, values)
        return boxes

    @property
    def at_edge(self) -> np.ndarray:
        return (self.boxes == [0, 0, *self.grid.shape]).any(axis=1)

    @property
    def window(self) -> Grid:
        """The smallest that holds them all."""
        row, column = int(self.row[0]), int(self.start.min())
        return self.grid.window(row, column, int(self.row[-1]) + 1 - row, int(self.end.max()) - column)

    def only(self, chosen: np.ndarray) -> Voids:
        """The voids of a mask. They keep their numbers."""
        kept = chosen[self.number]
        return replace(self, row=self.row[kept], start=self.start[kept], end=self.end[kept], number=self.number[kept])

    def within(self, window: Grid) -> Voids:
        """The parts of the runs that lie in a window, in its own rows and columns."""
        top, left = self.grid.offset_of(window)
        rows = slice(*np.searchsorted(self.row, np.array([top, top + window.rows], self.row.dtype)))
        start, end = ((edge[rows] - left).clip(0, window.columns) for edge in (self.start, self.end))
        kept = end > start
        return Voids(window, self.count, self.row[rows][kept] - top, start[kept], end[kept], self.number[rows][kept])

    def labels(self, window: Grid) -> np.ndarray:
        """Each cell's void, counted from 1; 0 for none."""
        runs = self.within(window)
        steps = np.zeros((window.rows, window.columns + 1), np.int32)
        steps[runs.row, runs.start], steps[runs.row, runs.end] = runs.number + 1, -runs.number - 1
        return np.cumsum(steps, axis=1, out=steps)[:, :-1]

    def mask(self, window: Grid) -> np.ndarray:
        return self.labels(window) > 0


def find_voids(read: Callable[[Grid], np.ndarray], grid: Grid, progress: Progress) -> tuple[Voids, np.ndarray]:
    """The voids, and an even sample of the valid cells as (n, 3) rows, columns and values."""
    step = max(1, round((grid.size / _SAMPLED_CELLS) ** 0.5))
    runs, sample = [], []
    for strip in grid.blocks(_BLOCK[0], grid.columns):
        top = grid.offset_of(strip)[0]
        void = np.zeros((strip.rows, strip.columns + 2), bool)
        for block in strip.blocks(*_BLOCK):
            progress.reach(top / grid.rows)
            values, left = read(block), grid.offset_of(block)[1]
            void[:, left + 1 : left + 1 + block.columns] = np.isnan(values)
            row, column = (step * index for index in np.nonzero(np.isfinite(values[::step, ::step])))
            sample.append(np.column_stack([row + top, column + left, values[row, column]]))
        row, column = np.divmod(np.flatnonzero(void[:, 1:] != void[:, :-1]), grid.columns + 1)
        runs.append(np.array([row[::2] + top, column[::2], column[1::2]], np.int32))
    row, start, end = np.concatenate(runs, axis=1)
    return Voids(grid, *_joined(row, start, end, grid.columns + 1)), np.concatenate(sample)


def _joined(
    row: np.ndarray, start: np.ndarray, end: np.ndarray, width: int
) -> tuple[int, np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Number the runs, joining each to those that it overlaps in the next row."""
    if not len(row):
        return 0, row, start, end, row
    line = row.astype(np.int64) * width
    first = np.searchsorted(line + end, line + width + start, "right")
    run, rank = expand(np.searchsorted(line + start, line + width + end) - first)
    number = components(len(row), run, first[run] + rank)
    return int(number.max()) + 1, row, start, end, number
