"""Laplace's operator on the cells of the water.

The shore's true place between two cells enters as in Gibou and others, "A second-order-accurate symmetric
discretization of the Poisson equation on irregular domains".
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage, sparse
from scipy.spatial import cKDTree

from ...data.job import Job
from ...data.surface import Surface
from ...geometry.cuts import region_mask
from ...geometry.grid import Extent, Grid
from ...geometry.segments import densify
from ...linalg.direct import Factorisation

NO_END = -1
_MOST_WET_CELLS = 150_000
_MOST_CELLS = 6_000_000
_NEAREST_SHORE = 0.02  # Of a cell.


@dataclass(frozen=True, eq=False)
class Solution(Surface):
    grid: Grid
    values: np.ndarray  # They go on past the edge, so that they are right on it.

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return ndimage.map_coordinates(self.values, self.grid.position(x, y), order=1, mode="nearest")


class Basin:
    """edge is the water's outline as close points; ring and end say which ring and which open end each is on."""

    def __init__(self, job: Job, open_ends: list[np.ndarray]) -> None:
        extent = Extent.around(*np.concatenate(job.breaks.edges).T)
        area = job.breaks.region.area  # type: ignore[union-attr]
        least = math.sqrt(max(area / _MOST_WET_CELLS, extent.width * extent.height / _MOST_CELLS))
        cell = job.full_grid.cell * math.ceil(least / job.full_grid.cell)
        self.grid = replace(job.full_grid, cell=cell).window_over(extent.padded(2 * cell))
        self.wet = region_mask(self.grid, job.breaks)
        rings = [densify(ring, cell / 8) for ring in job.breaks.edges]
        self.edge, self.ring = np.concatenate(rings), np.repeat(range(len(rings)), [len(ring) for ring in rings])
        self.end = np.full(len(self.edge), NO_END)
        for number, line in enumerate(open_ends):
            along, corners = (cKDTree(each).query(self.edge)[0] for each in (densify(line, cell / 8), line[[0, -1]]))
            self.end[(along < cell / 8) & (corners > cell / 4)] = number
        near = ndimage.binary_dilation(self.wet, iterations=2) & ~ndimage.binary_erosion(self.wet, iterations=2)
        self._distance, self._nearest = np.zeros(self.grid.shape), np.zeros(self.grid.shape, np.intp)
        distance, self._nearest[near] = cKDTree(self.edge).query(np.transpose(self.grid.centres(np.flatnonzero(near))))
        self._distance[near] = np.maximum(distance, _NEAREST_SHORE * cell)

    def solve(self, on_edge: np.ndarray, inside: float = 0.0, length: float = math.inf) -> Solution:
        """u = on_edge, or has no slope across the edge where that is NaN; and (u − inside) / length² = ∇²u."""
        cells = np.flatnonzero(self.wet)
        number = np.full(self.grid.size, -1)
        number[cells] = np.arange(len(cells))
        held, distance = on_edge[self._nearest.ravel()], self._distance.ravel()
        diagonal = np.full(len(cells), (self.grid.cell / length) ** 2)
        rhs, links = inside * diagonal, []
        for step in (1, -1, self.grid.columns, -self.grid.columns):
            is_wet = number[cells + step] >= 0
            links.append(np.stack([number[cells[is_wet]], number[cells[is_wet] + step]]))
            ashore = cells[~is_wet & np.isfinite(held[cells + step])]
            weight = 1 + distance[ashore + step] / distance[ashore]
            diagonal += is_wet
            diagonal[number[ashore]] += weight
            rhs[number[ashore]] += weight * held[ashore + step]
        rows, columns = np.hstack(links)
        matrix = sparse.diags(diagonal) - sparse.csr_matrix((np.ones(len(rows)), (rows, columns)), (len(cells),) * 2)
        values = np.zeros(self.grid.shape)
        values[self.wet] = Factorisation(matrix).solve(rhs)
        return Solution(self.grid, self._continued(values, held.reshape(self.grid.shape)))

    def _continued(self, values: np.ndarray, held: np.ndarray) -> np.ndarray:
        """Cells next to the water go on at their neighbours' slope past a held edge, and level past a free one."""
        total, lever, wet = (ndimage.uniform_filter(each * self.wet, 3) for each in (values, self._distance, 1.0))
        beyond = ~self.wet & (wet > 0.05)
        mean, edge = total[beyond] / wet[beyond], held[beyond]
        onward = edge + (edge - mean) * self._distance[beyond] * wet[beyond] / lever[beyond]
        values[beyond] = np.where(np.isnan(edge), mean, onward)
        return values
