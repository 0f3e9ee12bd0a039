"""A surface held as the values of a grid's cells."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage, sparse
from scipy.spatial import cKDTree

from ..base.sparse_rows import fixed_width_rows
from ..data.surface import Surface
from ..geometry.cuts import NUDGE
from ..geometry.grid import Grid
from ..geometry.segments import blocked
from .grid import GridSpace

_CANDIDATES = 8


@dataclass(frozen=True, eq=False)
class GridSurface(Surface):
    space: GridSpace
    values: np.ndarray  # NaN outside the region.
    cubic: bool = False  # For output on another lattice, where bilinear facets would show as moiré in shaded relief.

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        basis = self.space.basis_at(x, y)
        z = basis @ self.values.ravel()
        if self.space.breaks:
            lost = np.flatnonzero((np.diff(basis.indptr) == 0) | np.isnan(z))
            z[lost] = self.nearest_in_sight(x[lost], y[lost])
        if self.cubic:
            self._refine(x, y, z)
        return np.where(self.space.grid.extent.contains(x, y), z, np.nan)

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        part = self.space.grid.slices_of(grid)
        if part is not None:
            return self.values[part].copy()
        if not self.cubic or self.space.breaks or min(self.values.shape) < 4:
            return super().on(grid, wanted)
        down, across = map(_weights_along, self.space.grid.position(grid.x, grid.y), self.values.shape)
        values = down @ (across @ self.values.T).T
        values[~self.space.grid.extent.contains(grid.x, grid.y[:, None])] = np.nan
        return values

    @cached_property
    def _shore(self) -> tuple[cKDTree, np.ndarray]:
        valid = np.isfinite(self.values)
        cells = np.flatnonzero(valid & (self.space.near_break | ~ndimage.minimum_filter(valid, 3)))
        return cKDTree(np.column_stack(self.space.grid.centres(cells))), self.values.ravel()[cells]

    def nearest_in_sight(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """For slivers too narrow to hold cells of their own: the nearest value on the same side, else the nearest."""
        if not len(x) or not self._shore[0].n:
            return np.full(len(x), np.nan)
        tree, values = self._shore
        # Nudged, so that of two cells equally far, every window of the lattice takes the same one.
        xy, count = np.column_stack([x, y]) + NUDGE * self.space.grid.cell, min(_CANDIDATES, tree.n)
        distance, index = (found.reshape(len(x), count) for found in tree.query(xy, count))
        close = distance[:, 0] < _CANDIDATES * self.space.grid.cell
        hidden = np.zeros(index.shape, bool)
        start, end = np.repeat(xy[close], count, axis=0), tree.data[index[close].ravel()]
        hidden[close] = blocked(start, end, self.space.breaks.barriers).reshape(-1, count)
        return values[index[np.arange(len(x)), hidden.argmin(axis=1)]]

    def _refine(self, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> None:
        """Catmull-Rom interpolation, wherever its 4 × 4 cells are on one side of every break."""
        row, column, down, right = self.space.squares(x, y)
        rows, columns = self.values.shape
        clear = (row >= 1) & (row < rows - 2) & (column >= 1) & (column < columns - 2)
        clear &= ~self.space.near_break[row, column] & ~self.space.near_break[row + 1, column + 1]
        clear &= np.isfinite(self.values[row, column])
        corner = ((row - 1) * columns + column - 1)[clear]
        across, flat = _catmull_rom(right[clear]), self.values.ravel()
        z[clear] = sum(
            weight * sum(across[step] * flat[corner + line * columns + step] for step in range(4))
            for line, weight in enumerate(_catmull_rom(down[clear]))
        )


def _weights_along(place: np.ndarray, count: int) -> sparse.csr_matrix:
    """One axis of the cubic, which is linear next to the edges. A lattice is read far faster axis by axis."""
    index = np.floor(place).clip(0, count - 2).astype(np.intp)
    share, zero = place - index, np.zeros(len(place))
    weights = np.where((index >= 1) & (index < count - 2), _catmull_rom(share), [zero, 1 - share, share, zero])
    return fixed_width_rows((index[:, None] + np.arange(-1, 3)).clip(0, count - 1), weights.T.copy(), count)


def _catmull_rom(t: np.ndarray) -> list[np.ndarray]:
    u = 1 - t
    return [-0.5 * t * u * u, 1 + t * t * (1.5 * t - 2.5), 1 + u * u * (1.5 * u - 2.5), -0.5 * u * t * t]
