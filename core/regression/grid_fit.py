"""Penalised least squares on a grid: the step that ODETLAP, HASM and void filling share."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..base.machine import run_cancellable
from ..base.progress import Progress
from ..base.sparse_rows import normal_matrix
from ..data.samples import Samples
from ..linalg.cut_level import CutLevel
from ..linalg.multigrid import DIRECT_BELOW, TOLERANCE, Multigrid
from ..linalg.stencil_level import StencilLevel
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from .trend import LinearTrend

# Peak bytes for each cell, with a margin over what benchmarks/speed.py measures.
BYTES_PER_CELL = 200
BYTES_PER_CUT_CELL = 800
_NARROWEST_FOR_STENCIL = 4  # Cells.


def cut_solver(space: GridSpace, matrix: sparse.csr_matrix, unknown: np.ndarray, progress: Progress) -> Multigrid:
    """A solver for the rows and columns of the unknown cells, a flat mask."""
    if not unknown.all():
        matrix = matrix[unknown]
        matrix = matrix[:, unknown]
    return Multigrid(CutLevel(matrix, space.nodes(unknown) if matrix.shape[0] > DIRECT_BELOW else None), progress)


@dataclass(frozen=True, eq=False)
class GridSystem:
    """(AᵀWA + Q) u = AᵀW (z − trend), for the cells u of a surface less its trend: one plane for each block."""

    space: GridSpace
    penalty: Penalty
    trend: LinearTrend

    @cached_property
    def unknown(self) -> np.ndarray:
        return self.space.active.ravel() & self.trend.has_data[self.space.block]

    @cached_property
    def rank_deficient(self) -> np.ndarray:
        return self.trend.rank_deficient[self.space.block].reshape(self.space.grid.shape)

    def solve(
        self,
        normal: sparse.csr_matrix,
        rhs: np.ndarray,
        precision: float,
        progress: Progress,
        start: np.ndarray | None = None,
    ) -> np.ndarray:
        """u at the unknown cells. normal is AᵀWA, and start a guess at every cell."""
        rhs = rhs[self.unknown]
        if not rhs.any():
            return rhs
        progress.reach(0.05)
        solver = run_cancellable(lambda: self._solver(normal, progress), progress)
        start = None if start is None else np.nan_to_num(start[self.unknown])
        return solver.solve(rhs, precision, progress.part(0.2, 1), start).values

    def add_trend(self, change: np.ndarray | float) -> GridSurface:
        space, grid = self.space, self.space.grid
        values = self.trend.at(grid.x, grid.y[:, None], space.block.reshape(grid.shape) if space.breaks else 0)
        values.ravel()[self.unknown] += change
        values.ravel()[~self.unknown] = np.nan
        # The lattice can cut a few cells off from a block that they belong to. They take the nearest value.
        slivers = np.flatnonzero(space.active.ravel() & ~self.unknown)
        values.ravel()[slivers] = GridSurface(space, values).nearest_in_sight(*grid.centres(slivers))
        return GridSurface(space, values)

    def _solver(self, normal: sparse.csr_matrix, progress: Progress) -> Multigrid:
        space = self.space
        if space.breaks or not self.penalty.is_uniform or min(space.grid.shape) < _NARROWEST_FOR_STENCIL:
            return cut_solver(space, self.penalty.matrix(space, self.rank_deficient) + normal, self.unknown, progress)
        penalty = self.penalty.with_minimum_tension() if self.trend.rank_deficient[0] else self.penalty
        if space.grid.size <= DIRECT_BELOW:  # Setting up a stencil would take longer than the solve.
            return cut_solver(space, penalty.matrix(space) + normal, self.unknown, progress)
        return Multigrid(StencilLevel(penalty.factors(*space.grid.shape), normal), progress)


class GridDesign(NamedTuple):
    """The samples that see a cell, with their rows of the basis and their blocks."""

    design: sparse.csr_matrix
    samples: Samples
    block: np.ndarray

    @classmethod
    def of(cls, space: GridSpace, samples: Samples) -> GridDesign:
        design = space.basis_at(samples.x, samples.y)
        placed = np.diff(design.indptr) > 0
        if not placed.all():
            design, samples = design[placed], samples[placed]
        return cls(design, samples, space.block[design.indices[design.indptr[:-1]]])

    def detrended(self, trend: LinearTrend) -> np.ndarray:
        return self.samples.z - trend.at(self.samples.x, self.samples.y, self.block)

    def fitted(self, system: GridSystem, precision: float, progress: Progress) -> GridSurface:
        weight = self.samples.weight
        rhs = self.design.T @ (weight * self.detrended(system.trend))
        normal = run_cancellable(lambda: normal_matrix(self.design, weight), progress)
        return system.add_trend(system.solve(normal, rhs, precision, progress))


def block_trends(samples: Samples, block: np.ndarray, blocks: int, cell: float) -> LinearTrend:
    return LinearTrend.through(samples, block, blocks, 0.05 * cell)


def fit_grid(
    space: GridSpace, samples: Samples, penalty: Penalty, progress: Progress, tolerance: float = TOLERANCE
) -> GridSurface:
    """Minimise Σ weight·(z(sample) − value)² + roughness(z − plane), with one plane for each block."""
    placed = GridDesign.of(space, samples)
    trend = block_trends(placed.samples, placed.block, space.block_count, space.grid.cell)
    trend.warn_if_rank_deficient(progress)
    system, left = GridSystem(space, penalty, trend), placed.detrended(trend)
    # What is left of a plane is rounding error, which no solver needs to fit.
    if np.abs(left).max(initial=0) <= 1e-13 * np.abs(placed.samples.z).max(initial=0):
        return system.add_trend(0)
    return placed.fitted(system, tolerance * max(np.ptp(left), 1e-300), progress)
