"""HASM's outer passes: Yue and others, eqs. 3 to 5.

A pass minimises |A z − d|² + |B z − q|² + |C z − p|² + λ² |S z − k|² (eq. 4). A, B and C are the stencils of z_xx, z_yy
and z_xy; d, q and p are the right sides of eq. 3 on the last surface; S reads the surface at the samples k. It is
solved for the change that the pass makes. Lengths are in cells, and z is scaled to an RMS slope of 1.
"""

from __future__ import annotations

import math

import numpy as np

from ...base.progress import Progress
from ...base.sparse_rows import normal_matrix
from ...data.samples import Samples
from ...linalg.level import Operator
from ...regression.grid_fit import GridSolver
from ...spaces.grid import GridSpace
from ...spaces.penalty import Penalty
from .geometry import XX, XY, YY, SurfaceGeometry

# The equations are not linear in z, so it is scaled on purpose: to this typical slope, whatever its unit.
_USUAL_SLOPE = 1.0
_PRECISION = 1e-4  # Of the relief.


class GaussPasses:
    """The matrix is the same in every pass, so it is set up once."""

    def __init__(
        self, space: GridSpace, unknown: np.ndarray, progress: Progress, samples: Samples | None = None
    ) -> None:
        """unknown is a mask of the cells that may move. The samples' weights include λ²."""
        self._space, self._samples = space, samples
        self._clear = _clear(space, 2)
        self._rows = []
        for stencil in (XX, XY, YY):
            corners = np.roll(self._clear, [-(side // 2) for side in stencil.shape], axis=(0, 1))
            self._rows.append(space.differences(stencil, corners))
        # Beside edges and breaks the wide stencils do not fit, and the plate's own differences carry the change.
        matrix = Penalty(scale=1.0 * ~_clear(space, 3)).matrix(space, np.zeros(space.grid.shape, bool))
        for rows in self._rows:
            progress.check()
            matrix += (rows.T @ rows).tocsr()
        if samples is not None:
            self._design = space.basis_at(samples.x, samples.y)
            matrix += normal_matrix(self._design, samples.weight)
        self._solver = GridSolver(space, Operator(matrix), unknown.ravel(), progress)

    def step(self, values: np.ndarray, progress: Progress) -> np.ndarray:
        unit = _unit(values, self._clear)
        geometry = SurfaceGeometry(values / unit)
        rhs = sum(
            rows.T @ np.nan_to_num(unit * (side - second)[self._clear])
            for rows, side, second in zip(self._rows, geometry.gauss_sides(), geometry.second_derivatives)
        )
        if self._samples is not None:
            misfit = np.nan_to_num(self._samples.z - self._design @ values.ravel())
            rhs += self._design.T @ (self._samples.weight * misfit)
        rounding = max(1e-9 * np.nanmax(np.abs(values)), 1e-300)
        precision = _PRECISION * max(np.nanmax(values) - np.nanmin(values), rounding)
        return values + self._solver.solve(rhs, precision, progress).reshape(values.shape)


def codazzi_residual(space: GridSpace, values: np.ndarray) -> float:
    """The mean of the left side of eq. 7 over the cells clear of edges and breaks, in the units of a pass."""
    clear = _clear(space, 3)
    defects = SurfaceGeometry(values / _unit(values, clear)).codazzi()[clear]
    defects = defects[np.isfinite(defects)]
    return float(defects.mean()) if len(defects) else 0.0


def _clear(space: GridSpace, reach: int) -> np.ndarray:
    """The cells with no edge or break within reach."""
    fits = space.smooth.fits(2 * reach + 1, 2 * reach + 1)
    return np.pad(fits, reach) if fits.size else np.zeros(space.grid.shape, bool)


def _unit(values: np.ndarray, clear: np.ndarray) -> float:
    """The unit of z in which the RMS slope is the usual one."""
    squared = sum(slope[clear] ** 2 for slope in SurfaceGeometry(values).slopes)
    squared = squared[np.isfinite(squared)]
    least = 1e-9 * np.nanmax(np.abs(values)) or 1.0
    return max(math.sqrt(squared.mean()) / _USUAL_SLOPE if len(squared) else 0.0, least)
