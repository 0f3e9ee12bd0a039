"""Finished tiles on disk, read back as one surface."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..base.indexing import groups
from ..data.surface import Surface
from ..geometry.grid import Extent, Grid
from ..geometry.network import Breaks
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from .plan import Plan, Tile

_HEADER = 8  # Bytes: the level from which the values are counted.
_BLOCK = 512  # Cells along the squares in which scattered points are read.
_BLOCK_MARGIN = 10  # A point beside a break takes its value from up to eight cells away.


def packed(values: np.ndarray) -> bytes:
    """A tile's file. Single precision is enough once the offset is out."""
    level = np.nan_to_num(values.flat[np.isfinite(values).argmax()])
    return np.array(level, "<f8").tobytes() + (values - level).astype("<f4").tobytes()


def save(path: Path, content: bytes) -> None:
    """The file takes its name only when it is whole, so that a resumed run can trust it."""
    partial = path.with_suffix(".partial")
    with partial.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    os.replace(partial, path)


def is_saved(path: Path, tile: Tile) -> bool:
    return path.is_file() and path.stat().st_size == _HEADER + 4 * tile.window.size


def load(path: Path, tile: Tile, rows: slice = slice(None), columns: slice = slice(None)) -> np.ndarray:
    """A plain read: the pages of a memory map would stay with the process."""
    (top, bottom, _), width = rows.indices(tile.window.rows), tile.window.columns
    with path.open("rb") as file:
        level = float(np.frombuffer(file.read(_HEADER), "<f8")[0])
        file.seek(_HEADER + 4 * top * width)
        values = np.frombuffer(file.read(4 * (bottom - top) * width), "<f4").reshape(-1, width)
    return values[:: rows.step, columns].astype(float) + level


@dataclass(frozen=True, eq=False)
class TiledSurface(Surface):
    plan: Plan
    files: dict[int, Path]  # By the number of the tile. One with nothing to solve has none.
    breaks: Breaks
    cubic: bool = False
    beyond: Surface | None = None  # Outside the plan's grid.

    def read(self, part: Grid) -> np.ndarray:
        """A part of the plan's lattice, with neighbouring tiles blended. NaN where none has a value."""
        total, weight = np.zeros(part.shape), np.zeros(part.shape)
        for tile in self.plan.near(part, self.plan.overlap // 2):
            if tile.number not in self.files:
                continue
            row, column = tile.window.offset_of(part)
            top, bottom = np.clip([row, row + part.rows], 0, tile.window.rows).tolist()
            left, right = np.clip([column, column + part.columns], 0, tile.window.columns).tolist()
            if top == bottom or left == right:
                continue
            values = load(self.files[tile.number], tile, slice(top, bottom), slice(left, right))
            down, across = self.plan.shares(tile)
            share = np.outer(down[top:bottom], across[left:right])
            missing = np.isnan(values)
            values[missing] = share[missing] = 0
            values *= share
            place = np.s_[top - row : bottom - row, left - column : right - column]
            total[place] += values
            weight[place] += share
        weight[weight <= 0] = np.nan
        total /= weight
        return total

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        return super().on(grid, wanted) if self.plan.grid.slices_of(grid) is None else self.read(grid)

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Block by block, so that no part of a tile is read twice."""
        z, inside = np.full(len(x), np.nan), self.plan.grid.extent.contains(x, y)
        points = np.flatnonzero(inside)
        block = Grid.covering(self.plan.grid.extent, _BLOCK * self.plan.grid.cell).cell_of(x[points], y[points])
        for rows in groups(block):
            some = points[rows]
            z[some] = self._at(x[some], y[some])
        if self.beyond is not None:
            z[~inside] = self.beyond.at(x[~inside], y[~inside])
        return z

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        part = self.plan.grid.around(self.plan.grid.window_over(Extent.around(x, y)), _BLOCK_MARGIN)
        return GridSurface(GridSpace(part, self.breaks), self.read(part), self.cubic).at(x, y)
