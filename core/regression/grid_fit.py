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
from ..linalg.level import Level, Operator
from ..linalg.multigrid import DIRECT_BELOW, QUICKER_ABOVE, TOLERANCE, Multigrid
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.penalty import Penalty
from .trend import LinearTrend

# Peak bytes for each cell, with a margin over what benchmarks/speed.py measures.
BYTES_PER_CELL = 200
BYTES_PER_CUT_CELL = 400
BYTES_PER_VARYING_CELL = 700
_TRIAL_TOLERANCE = 3e-4
_NARROWEST_TO_BEND = 4  # Cells.


class GridSolver:
    """Solves the rows and columns of the unknown cells, a flat mask. Vectors hold every cell, and zero elsewhere."""

    def __init__(
        self,
        space: GridSpace,
        operator: Operator,
        unknown: np.ndarray,
        progress: Progress,
        direct_below: int = DIRECT_BELOW,
    ) -> None:
        self._unknown, is_direct = unknown, np.count_nonzero(unknown) <= direct_below
        self._kept = np.flatnonzero(unknown) if is_direct or not operator.is_worth_slots() else None
        nodes = None if is_direct else space.nodes(unknown)
        if self._kept is not None:
            operator, nodes = operator.packed(self._kept), nodes and nodes.packed()
        self.multigrid = Multigrid(Level(operator, nodes), progress)

    def solve(
        self, rhs: np.ndarray, precision: float, progress: Progress, start: np.ndarray | None = None
    ) -> np.ndarray:
        def own(vector: np.ndarray) -> np.ndarray:
            if self._kept is not None:
                return vector[self._kept]
            return vector if self._unknown.all() else np.where(self._unknown, vector, 0)

        found = self.multigrid.solve(own(rhs), precision, progress, None if start is None else own(start)).values
        if self._kept is None:
            return found
        values = np.zeros(len(rhs))
        values[self._kept] = found
        return values


@dataclass(frozen=True, eq=False)
class GridSystem:
    """(AᵀWA + Q) u = AᵀW (z − trend), for the cells u of a surface less its trend: one plane for each block."""

    space: GridSpace
    penalty: Penalty
    trend: LinearTrend
    direct_below: int = DIRECT_BELOW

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
        """u, flat. normal is AᵀWA, and start a guess. rhs may be overwritten."""
        if not rhs.any():
            return np.zeros(len(rhs))
        progress.reach(0.05)
        solver = run_cancellable(lambda: self._solver(normal, progress), progress)
        return solver.solve(rhs, precision, progress.part(0.2, 1), None if start is None else np.nan_to_num(start))

    def add_trend(self, change: np.ndarray | float) -> GridSurface:
        space, grid = self.space, self.space.grid
        values = self.trend.at(grid.x, grid.y[:, None], space.block.reshape(grid.shape) if space.breaks else 0)
        values.ravel()[:] += change
        values.ravel()[~self.unknown] = np.nan
        # The lattice can cut a few cells off from a block that they belong to. They take the nearest value.
        slivers = np.flatnonzero(space.active.ravel() & ~self.unknown)
        values.ravel()[slivers] = GridSurface(space, values).nearest_in_sight(*grid.centres(slivers))
        return GridSurface(space, values)

    def _solver(self, normal: sparse.csr_matrix, progress: Progress) -> GridSolver:
        if self.space.breaks or not self.penalty.is_uniform or min(self.space.grid.shape) < _NARROWEST_TO_BEND:
            operator = self.penalty.operator(self.space, self.unknown, self.rank_deficient)
        else:
            penalty = self.penalty.with_minimum_tension() if self.trend.rank_deficient[0] else self.penalty
            operator = penalty.operator(self.space, self.unknown)
        return GridSolver(self.space, operator.plus(normal), self.unknown, progress, self.direct_below)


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

    def fitted(
        self, system: GridSystem, precision: float, progress: Progress, guess: GridSurface | None = None
    ) -> GridSurface:
        start = None if guess is None else (guess.values - system.add_trend(0).values).ravel()
        weight = self.samples.weight
        rhs = self.design.T @ (weight * self.detrended(system.trend))
        normal = run_cancellable(lambda: normal_matrix(self.design, weight), progress)
        return system.add_trend(system.solve(normal, rhs, precision, progress, start))


def block_trends(samples: Samples, block: np.ndarray, blocks: int, cell: float) -> LinearTrend:
    return LinearTrend.through(samples, block, blocks, 0.05 * cell)


def fit_grid(
    space: GridSpace,
    samples: Samples,
    penalty: Penalty,
    progress: Progress,
    is_trial: bool = False,
    guess: GridSurface | None = None,
    precise_enough: float = 1e-300,
) -> GridSurface:
    """Minimise Σ weight·(z(sample) − value)² + roughness(z − plane), with one plane for each block."""
    placed = GridDesign.of(space, samples)
    trend = block_trends(placed.samples, placed.block, space.block_count, space.grid.cell)
    trend.warn_if_rank_deficient(progress)
    tolerance, direct_below = (_TRIAL_TOLERANCE, QUICKER_ABOVE) if is_trial else (TOLERANCE, DIRECT_BELOW)
    system, left = GridSystem(space, penalty, trend, direct_below), placed.detrended(trend)
    # What is left of a plane is rounding error, which no solver needs to fit.
    if np.abs(left).max(initial=0) <= 1e-13 * np.abs(placed.samples.z).max(initial=0):
        return system.add_trend(0)
    return placed.fitted(system, max(tolerance * np.ptp(left), precise_enough), progress, guess)
