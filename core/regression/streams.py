"""Lines along which the surface only falls."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..base.indexing import groups
from ..base.sparse_rows import fixed_width_rows
from ..geometry.grid import Grid
from ..geometry.segments import densify, distances_along
from ..spaces.grid_surface import GridSurface

_CLEAR_FALL = 0.02  # Of the relief. A reach that falls less takes its direction from its network.
_STEADY = 0.8  # So does one whose heights are less correlated than this with the distance along it.


def downhill(streams: Sequence[np.ndarray], surface: GridSurface) -> list[np.ndarray]:
    """The streams in steps of half a cell, each from its upper end, the highest first."""
    grid, lines, heights = surface.space.grid, [], []
    for stream in streams:
        line = densify(stream, grid.cell / 2)
        z = surface.at(*line.T)
        known = np.isfinite(z) & surface.space.breaks.holds(*line.T)
        if known.sum() > 1:
            lines.append(line[known])
            heights.append(z[known])
    if not lines:
        return []
    # Where a reach cannot tell by itself, it runs towards the lowest end of its network.
    node = np.unique(np.array([line[[0, -1]] for line in lines]).dot([1, 1j]), return_inverse=True)[1].reshape(-1, 2)
    height = np.zeros(node.max() + 1)
    height[node] = [z[[0, -1]] for z in heights]
    graph = sparse.csr_matrix(([len(line) for line in lines], tuple(node.T)), (len(height), len(height)))
    is_junction = np.bincount(node.ravel()) > 1
    networks = groups(csgraph.connected_components(graph, directed=False)[1])
    outlets = [nodes[np.lexsort((height[nodes], is_junction[nodes]))[0]] for nodes in networks]
    upstream = csgraph.dijkstra(graph, False, outlets, min_only=True)
    relief, found = np.nanmax(surface.values) - np.nanmin(surface.values), []
    for line, z, ends in zip(lines, heights, node):
        is_clear = (
            abs(z[0] - z[-1]) > _CLEAR_FALL * relief and abs(np.corrcoef(distances_along(line), z)[0, 1]) > _STEADY
        )
        is_forward = z[0] > z[-1] if is_clear else upstream[ends[0]] >= upstream[ends[1]]
        found.append((-upstream[ends].min(), line if is_forward else line[::-1]))
    return [line for _, line in sorted(found, key=lambda entry: entry[0])]


def cells_along(line: np.ndarray, grid: Grid) -> np.ndarray:
    """Every cell that the line passes through, in order. Its steps are shorter than a cell."""
    place = np.array(grid.position(*line.T)) + 0.5
    row, column = cell = np.floor(place).astype(np.intp).clip(0, np.array(grid.shape)[:, None] - 1)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = (np.maximum(cell[:, 1:], cell[:, :-1]) - place[:, :-1]) / np.diff(place)
    row_first = crossing[0] < crossing[1]
    between = np.where(row_first, row[1:], row[:-1]) * grid.columns + np.where(row_first, column[:-1], column[1:])
    cells = np.insert(row * grid.columns + column, np.arange(1, len(line)), between)
    return cells[np.append(True, np.diff(cells) != 0)]


def falls(lines: list[np.ndarray], surface: GridSurface) -> sparse.csr_matrix:
    """Rows that give the fall over each step of the streams: from cell to cell, and read between the cells."""
    space, rows = surface.space, []
    for line in lines:
        cells = cells_along(line, space.grid)
        for steps in (
            fixed_width_rows(cells[:, None], np.ones((len(cells), 1)), space.grid.size),
            space.basis_at(*line.T),
        ):
            steps = steps[np.diff(steps.indptr) > 0]
            rows.append(steps[:-1] - steps[1:])
    return sparse.vstack(rows, "csr")
