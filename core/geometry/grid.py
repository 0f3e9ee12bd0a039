"""A north-up grid of square cells."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

_ROUNDING = 1e-6  # Of a cell: an extent that is a whole number of cells, up to rounding, does not grow.


class Extent(NamedTuple):
    """A rectangle, in the order that QGIS writes it."""

    west: float
    east: float
    south: float
    north: float

    @classmethod
    def around(cls, x: np.ndarray, y: np.ndarray) -> Extent:
        return cls(float(np.min(x)), float(np.max(x)), float(np.min(y)), float(np.max(y)))

    @property
    def width(self) -> float:
        return self.east - self.west

    @property
    def height(self) -> float:
        return self.north - self.south

    @property
    def diagonal(self) -> float:
        return math.hypot(self.width, self.height)

    @property
    def centre(self) -> tuple[float, float]:
        return (self.west + self.east) / 2, (self.south + self.north) / 2

    def union(self, other: Extent) -> Extent:
        return Extent.around(np.array(self[:2] + other[:2]), np.array(self[2:] + other[2:]))

    def intersection(self, other: Extent) -> Extent | None:
        west, east = max(self.west, other.west), min(self.east, other.east)
        south, north = max(self.south, other.south), min(self.north, other.north)
        return Extent(west, east, south, north) if west <= east and south <= north else None

    def padded(self, margin: float) -> Extent:
        return Extent(self.west - margin, self.east + margin, self.south - margin, self.north + margin)

    def contains(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return (x >= self.west) & (x <= self.east) & (y >= self.south) & (y <= self.north)

    def outline(self, per_side: int = 1) -> np.ndarray:
        """The closed ring, as (n, 2) vertices."""
        steps = np.linspace(0, 4, 4 * per_side + 1)
        x = np.interp(steps, range(5), [self.west, self.east, self.east, self.west, self.west])
        y = np.interp(steps, range(5), [self.south, self.south, self.north, self.north, self.south])
        return np.column_stack([x, y])

    def __str__(self) -> str:
        return f"x {self.west:.8g} … {self.east:.8g}, y {self.south:.8g} … {self.north:.8g}"


@dataclass(frozen=True)
class Grid:
    """Values stand at cell centres. Row 0 is the northern one, and arrays are indexed [row, column]."""

    west: float
    north: float
    cell: float
    rows: int
    columns: int

    @classmethod
    def covering(cls, extent: Extent, cell: float) -> Grid:
        """Keep the west and north edges; grow east and south to a whole cell."""
        rows, columns = (max(1, math.ceil(side / cell - _ROUNDING)) for side in (extent.height, extent.width))
        return cls(extent.west, extent.north, cell, rows, columns)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    @property
    def size(self) -> int:
        return self.rows * self.columns

    @property
    def extent(self) -> Extent:
        return Extent(self.west, self.west + self.columns * self.cell, self.north - self.rows * self.cell, self.north)

    @property
    def transform(self) -> tuple[float, ...]:
        """GDAL's geotransform."""
        return self.west, self.cell, 0.0, self.north, 0.0, -self.cell

    @property
    def x(self) -> np.ndarray:
        return self.west + (np.arange(self.columns) + 0.5) * self.cell

    @property
    def y(self) -> np.ndarray:
        return self.north - (np.arange(self.rows) + 0.5) * self.cell

    def centres(self, cells: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """Flat x and y of these flat cell indices, or of all cells."""
        if cells is None:
            return np.tile(self.x, self.rows), np.repeat(self.y, self.columns)
        row, column = np.divmod(cells, self.columns)
        return self.x[column], self.y[row]

    def position(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Fractional (row, column), whole at cell centres."""
        return (self.north - y) / self.cell - 0.5, (x - self.west) / self.cell - 0.5

    def cell_of(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Flat index of the nearest cell."""
        row, column = (np.floor(index + 0.5).astype(np.intp) for index in self.position(x, y))
        return row.clip(0, self.rows - 1) * self.columns + column.clip(0, self.columns - 1)

    def window(self, row: int, column: int, rows: int, columns: int) -> Grid:
        """Part of the same lattice. It may reach outside this grid."""
        return Grid(self.west + column * self.cell, self.north - row * self.cell, self.cell, rows, columns)

    def window_over(self, extent: Extent) -> Grid:
        """The smallest part of the same lattice that covers the extent."""
        column = math.floor((extent.west - self.west) / self.cell + _ROUNDING)
        row = math.floor((self.north - extent.north) / self.cell + _ROUNDING)
        corner = self.window(row, column, 1, 1)
        return Grid.covering(Extent(corner.west, extent.east, extent.south, corner.north), self.cell)

    def around(self, part: Grid, margin: int) -> Grid:
        """A part of the same lattice and a margin of cells, as far as this grid goes."""
        row, column = self.offset_of(part)
        top, left = max(row - margin, 0), max(column - margin, 0)
        bottom, right = min(row + part.rows + margin, self.rows), min(column + part.columns + margin, self.columns)
        return self.window(top, left, bottom - top, right - left)

    def offset_of(self, window: Grid) -> tuple[int, int]:
        """The (row, column) at which a window of this lattice starts."""
        return round((self.north - window.north) / self.cell), round((window.west - self.west) / self.cell)

    def slices_of(self, window: Grid) -> tuple[slice, slice] | None:
        """Where the window lies in this grid's arrays, or None if it is not simply a part of it."""
        row, column = self.offset_of(window)
        same = self.window(row, column, *window.shape)
        aligned = np.allclose(same.extent, window.extent, rtol=0, atol=self.cell * 1e-5)
        inside = 0 <= row <= self.rows - window.rows and 0 <= column <= self.columns - window.columns
        if not (aligned and inside):
            return None
        return slice(row, row + window.rows), slice(column, column + window.columns)

    def blocks(self, rows: int, columns: int) -> Iterator[Grid]:
        for row in range(0, self.rows, rows):
            for column in range(0, self.columns, columns):
                yield self.window(row, column, min(rows, self.rows - row), min(columns, self.columns - column))

    def coarsened(self, most_cells: int) -> Grid:
        """The same area in at most about this many cells."""
        factor = max(1, math.ceil(math.sqrt(self.size / most_cells)))
        return Grid.covering(self.extent, self.cell * factor)


def round_size(size: float, up: bool = False) -> float:
    """The nearest of 1, 2, 2.5 and 5 times a power of ten, or the next one up."""
    power = math.floor(math.log10(size))
    choices = [float(f"{digits}e{power}") for digits in (1, 2, 2.5, 5, 10)]
    if up:
        return min(choice for choice in choices if choice >= size * (1 - 1e-9))
    return min(choices, key=lambda choice: abs(math.log(choice / size)))
