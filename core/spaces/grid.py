"""The cells of a grid as a function space, cut along breaks.

A coefficient is the value at a cell's centre, as in Lau and Franklin, figure 3, and the surface is bilinear between
centres. Points are given in the plane; differences are taken with lengths in cells, along a row and down a column.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage, sparse

from ..base.indexing import expand
from ..base.sparse_rows import fixed_width_rows
from ..geometry.cuts import NUDGE, Links, ends_of_links, link_crossings, region_mask
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..geometry.segments import blocked, lengths, segments_of
from ..linalg.nodes import Nodes

_AROUND = np.array(list(np.ndindex(4, 4))) - 1  # The 4 × 4 cells about a point, from the one to its north-west.
_CORNERS = [5, 6, 9, 10]


@dataclass(frozen=True, eq=False)
class GridSpace:
    """One coefficient for each cell, row by row. Cells outside the region stay unused."""

    grid: Grid
    breaks: Breaks

    @cached_property
    def active(self) -> np.ndarray:
        return region_mask(self.grid, self.breaks)

    @cached_property
    def _all_breaks(self) -> np.ndarray:
        return np.concatenate([self.breaks.barriers, segments_of(self.breaks.creases)])

    @cached_property
    def joined(self) -> Links:
        """The links along which the value is continuous."""
        return Links.between(self.active, self.grid, self.breaks.barriers)

    @cached_property
    def smooth(self) -> Links:
        """The links along which the slope is continuous too."""
        return Links.between(self.active, self.grid, self._all_breaks) if self.breaks.creases else self.joined

    @cached_property
    def block(self) -> np.ndarray:
        """For each cell, the number of its connected block, or -1."""
        if not len(self.breaks.barriers):
            return np.zeros(self.grid.size, np.int32)
        # Labelling cells and links as one image is several times faster than a graph search.
        image = np.zeros((2 * self.grid.rows - 1, 2 * self.grid.columns - 1), bool)
        image[::2, ::2], (image[1::2, ::2], image[::2, 1::2]) = self.active, self.joined.whole
        return ndimage.label(image)[0][::2, ::2].ravel() - 1

    @property
    def block_count(self) -> int:
        return max(int(self.block.max()) + 1, 1)

    @cached_property
    def near_break(self) -> np.ndarray:
        """The cells within about two of a break."""
        touched = np.zeros(self.grid.size, bool)
        if not self.breaks:
            return touched.reshape(self.grid.shape)
        pieces = (2 * lengths(self._all_breaks) / self.grid.cell).astype(np.intp) + 1
        segment, rank = expand(pieces + 1)
        start, end = self._all_breaks[segment].transpose(1, 0, 2)
        x, y = (start + (end - start) * (rank / pieces[segment])[:, None]).T
        near = self.grid.extent.padded(self.grid.cell).contains(x, y)
        touched[self.grid.cell_of(x[near], y[near])] = True
        return ndimage.maximum_filter(touched.reshape(self.grid.shape), 5)

    def squares(self, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """The row and column of the cell north-west of each point, and how far down and right of it the point is."""
        down, right = self.grid.position(x, y)
        row = np.floor(down).clip(0, self.grid.rows - 2).astype(np.intp)
        column = np.floor(right).clip(0, self.grid.columns - 2).astype(np.intp)
        return row, column, down - row, right - column

    def basis_at(self, x: np.ndarray, y: np.ndarray) -> sparse.csr_matrix:
        """Bilinear weights; beside a break, a plane through the cells in sight of the point, if there are any."""
        row, column, down, right = self.squares(x, y)
        width = self.grid.columns
        cells = (row * width + column)[:, None] + np.array([0, 1, width, width + 1])
        weights = np.column_stack([(1 - down) * (1 - right), (1 - down) * right, down * (1 - right), down * right])
        if not self.breaks:
            return fixed_width_rows(cells, weights, self.grid.size)
        is_near = self.near_break[row, column]
        weights[~is_near & ~self.active[row, column]] = 0
        near = np.flatnonzero(is_near)
        near = near[~self._in_sight(x[near], y[near], row[near], column[near], _AROUND[_CORNERS])[1].all(axis=1)]
        around, seen = self._in_sight(x[near], y[near], row[near], column[near], _AROUND)
        weights[near] = 0
        planes = _plane_weights(_AROUND - np.column_stack([down[near], right[near]])[:, None], seen)
        extra = sparse.csr_matrix((planes.ravel(), (np.repeat(near, 16), around.ravel())), (len(x), self.grid.size))
        return fixed_width_rows(cells, weights, self.grid.size) + extra

    def _in_sight(
        self, x: np.ndarray, y: np.ndarray, row: np.ndarray, column: np.ndarray, steps: np.ndarray
    ) -> tuple[np.ndarray, ...]:
        """The cells at these steps from each point's own, and which of them it sees, all in one block."""
        rows, columns = row[:, None] + steps[:, 0], column[:, None] + steps[:, 1]
        seen = (rows >= 0) & (rows < self.grid.rows) & (columns >= 0) & (columns < self.grid.columns)
        cells = np.where(seen, rows * self.grid.columns + columns, 0)
        seen &= self.active.ravel()[cells]
        point, slot = np.nonzero(seen)
        nudge = NUDGE * self.grid.cell
        start = np.column_stack([x, y])[point] + nudge
        end = np.column_stack(self.grid.centres(cells[point, slot])) + nudge
        seen[point, slot] = ~blocked(start, end, self._all_breaks)
        distance = np.full(cells.shape, np.inf)
        distance[point, slot] = np.hypot(*(end - start).T)
        nearest = np.where(seen, distance, np.inf).argmin(axis=1)
        block = self.block[cells]
        return cells, seen & (block == block[np.arange(len(cells)), nearest][:, None])

    def differences(self, stencil: np.ndarray, where: np.ndarray) -> sparse.csr_matrix:
        """One row for each place, given by the stencil's north-west corner, at which the stencil is applied."""
        row, column = np.nonzero(where)
        down, right = np.nonzero(stencil)
        corner = (row * self.grid.columns + column).astype(np.int32)
        cells = corner[:, None] + (down * self.grid.columns + right).astype(np.int32)
        return fixed_width_rows(cells, np.tile(stencil[down, right].astype(float), (len(row), 1)), self.grid.size)

    def crease_ties(self) -> sparse.csr_matrix:
        """Rows that vanish when the straight lines from the two sides of a crease meet on it.

        With the crease at a share s of the link from z₁ to z₂, that is z₁ + s (z₁ − z₀) = z₂ + (1 − s) (z₂ − z₃).
        """
        ties = []
        for axis in (0, 1):
            line, link, share, _ = link_crossings(self.grid, segments_of(self.breaks.creases), axis)
            inside = (link >= 1) & (link < self.grid.shape[axis] - 2)
            line, link, share = line[inside], link[inside], share[inside]
            joined, smooth = (
                links.whole[axis] if axis else links.whole[axis].T for links in (self.joined, self.smooth)
            )
            before, after = share * smooth[line, link - 1], (1 - share) * smooth[line, link + 1]
            weights = np.column_stack([-before, 1 + before, -1 - after, after]) * joined[line, link][:, None]
            along = link[:, None] + np.arange(-1, 3)
            cells = line[:, None] * self.grid.columns + along if axis else along * self.grid.columns + line[:, None]
            ties.append(fixed_width_rows(cells, weights, self.grid.size))
        return sparse.vstack(ties, "csr")

    def nodes(self, unknown: np.ndarray) -> Nodes:
        """The layout of the unknown cells, a flat mask, for the multigrid solver."""
        links, near = [np.empty((2, 0), np.intp)], np.empty(0, np.intp)
        if self.breaks:
            zone = ndimage.maximum_filter(self.near_break, 9) & unknown.reshape(self.grid.shape)
            for axis, whole in enumerate(self.smooth.whole):
                row, column = np.nonzero(whole & np.logical_and(*ends_of_links(zone, axis)))
                links.append(row * self.grid.columns + column + np.array([[0], [1 if axis else self.grid.columns]]))
            near = np.flatnonzero(self.near_break.ravel() & unknown)
        return Nodes(self.grid.shape, unknown, np.empty(0, np.int32), near, np.hstack(links))


def _plane_weights(offsets: np.ndarray, seen: np.ndarray) -> np.ndarray:
    """Weights (n, 16) that give, at offset zero, the plane fitted to the seen cells by least squares.

    A cell at offset d counts as w ∝ 1 / |d|³. With c and S their weighted mean and scatter, its weight in the result is
    w (1 − (d − c)ᵀ S⁻¹ c).
    """
    closeness = seen / (np.sum(offsets**2, axis=2) + 1e-4) ** 1.5
    closeness /= np.maximum(closeness.sum(axis=1, keepdims=True), 1e-300)
    centre = np.einsum("nk,nkd->nd", closeness, offsets)
    centred = offsets - centre[:, None]
    spread = np.einsum("nk,nkd,nke->nde", closeness, centred, centred)
    inverse_spread = np.linalg.pinv(spread + 1e-18 * np.eye(2), rcond=1e-9, hermitian=True)
    tilt = np.einsum("nkd,nd->nk", centred, np.einsum("nde,ne->nd", inverse_spread, centre))
    has_slope = seen.sum(axis=1, keepdims=True) > 1
    return closeness * (1 - tilt * has_slope)
