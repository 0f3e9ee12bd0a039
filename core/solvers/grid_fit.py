"""Penalised least squares on a grid: the step that ODETLAP, HASM and void filling share."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..machine import abandonable
from ..progress import Progress
from ..samples import Samples
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from ..spaces.roughness import Roughness
from ..trend import Planes
from .cut_level import CutLevel
from .levels import Level
from .multigrid import TOLERANCE, Multigrid
from .stencil_level import StencilLevel

# Peak bytes for each cell, with a margin over what benchmarks/speed.py measures.
BYTES_PER_CELL = 200
BYTES_PER_CUT_CELL = 800


def normal_matrix(design: sparse.csr_matrix, weight: np.ndarray) -> sparse.csr_matrix:
    weighted = design.copy()
    weighted.data *= np.repeat(weight, np.diff(design.indptr))
    return design.T.tocsr() @ weighted


def cut_solver(space: GridSpace, matrix: sparse.csr_matrix, unknown: np.ndarray, progress: Progress) -> Multigrid:
    """A solver for the rows and columns of the unknown cells, a flat mask."""
    return Multigrid(_cut_level(space, matrix, unknown), progress)


def _cut_level(space: GridSpace, matrix: sparse.csr_matrix, unknown: np.ndarray) -> Level:
    if not unknown.all():
        matrix = matrix[unknown]
        matrix = matrix[:, unknown]
    return CutLevel(matrix, space.nodes(unknown))


def fit_grid(
    space: GridSpace,
    samples: Samples,
    roughness: Roughness,
    progress: Progress,
    scale: np.ndarray | None = None,
    tolerance: float = TOLERANCE,
) -> GridSurface:
    """Minimise Σ weight·(z(sample) − value)² + roughness(z − plane), with one plane for each block."""
    grid = space.grid
    design = space.basis_at(samples.x, samples.y)
    placed = np.diff(design.indptr) > 0
    if not placed.all():
        design, samples = design[placed], samples[placed]
    block = space.block[design.indices[design.indptr[:-1]]]
    planes = Planes.through(samples, block, max(int(space.block.max()) + 1, 1), 0.05 * grid.cell)
    planes.warn_if_loose(progress)
    left = samples.z - planes.at(samples.x, samples.y, block)
    unknown = space.active.ravel() & planes.fed[space.block]
    values = planes.at(grid.x, grid.y[:, None], space.block.reshape(grid.shape) if space.breaks else 0)

    def set_up() -> Multigrid:
        data = normal_matrix(design, samples.weight)
        if space.breaks or scale is not None:
            loose = planes.loose[space.block].reshape(grid.shape)
            return Multigrid(_cut_level(space, roughness.matrix(space, scale, loose) + data, unknown), progress)
        factors = (roughness.held_taut() if planes.loose[0] else roughness).factors(*grid.shape)
        return Multigrid(StencilLevel(factors, data), progress)

    # What is left of a plane is rounding error, which no solver needs to fit.
    if len(samples) and np.abs(left).max() > 1e-13 * np.abs(samples.z).max():
        progress.reach(0.05)
        solver = abandonable(set_up, progress)
        right_side = (design.T @ (samples.weight * left))[unknown]
        solution = solver.solve(right_side, tolerance * max(np.ptp(left), 1e-300), progress.part(0.2, 1))
        values.ravel()[unknown] += solution.values
    return with_slivers_filled(space, values, unknown)


def with_slivers_filled(space: GridSpace, values: np.ndarray, solved: np.ndarray) -> GridSurface:
    """The lattice can cut a few cells off from a block that they belong to. They take the nearest value."""
    values.ravel()[~solved] = np.nan
    slivers = np.flatnonzero(space.active.ravel() & ~solved)
    values.ravel()[slivers] = GridSurface(space, values).nearest_in_sight(*space.grid.centres(slivers))
    return GridSurface(space, values)
