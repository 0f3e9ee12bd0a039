"""Filling the voids of one window: the least rough surface that leaves every valid cell as it is."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage, sparse
from scipy.sparse.csgraph import connected_components

from ...base.machine import run_cancellable
from ...base.progress import Progress
from ...base.sparse_rows import fixed_width_rows, normal_matrix
from ...geometry.cuts import region_mask
from ...geometry.grid import Grid
from ...geometry.network import Breaks
from ...linalg.level import Level, Operator
from ...linalg.multigrid import DIRECT_BELOW, Multigrid
from ...methods.hasm.gauss import GaussPasses
from ...spaces.grid import GridSpace
from ...spaces.penalty import Penalty, touching

REACH = 4  # Cells from a void, past which no value has any effect on it.
BYTES_PER_CELL = 60  # At the peak, with a margin.
_SLACK = 1e-9  # The least tension, which holds what bending leaves free.
_PRECISION = 2e-6  # Of the relief.
_GROUP = 16  # Cells. Voids in neighbouring squares of this side share their Gauss passes.


@dataclass(frozen=True)
class FillSettings:
    penalty: Penalty
    passes: int = 0  # Of HASM.

    @property
    def bytes_per_void_cell(self) -> int:
        return 2400 if self.passes else 1600 if self.penalty.third else 1000


@dataclass(frozen=True, eq=False)
class MaskedSpace(GridSpace):
    """A grid that also ends at the voids that are left alone."""

    usable: np.ndarray

    @cached_property
    def active(self) -> np.ndarray:
        return region_mask(self.grid, self.breaks) & self.usable


@dataclass(frozen=True, eq=False)
class VoidWindow:
    """A window of a raster, in units of its cells. It holds all that a worker needs."""

    grid: Grid
    values: np.ndarray  # NaN in every void.
    wanted: np.ndarray  # The void cells to fill.
    breaks: Breaks
    aspect: np.ndarray  # For each row, the true width of a cell over its height.
    tilt: tuple[float, float] = (0.0, 0.0)  # The rise from row to row and column to column that tension leaves alone.
    guide: np.ndarray | None = None  # A second surface, whose differences the fill takes. NaN where there is none.

    @cached_property
    def space(self) -> MaskedSpace:
        return MaskedSpace(self.grid, self.breaks, self.wanted | np.isfinite(self.values))

    def filled(self, fill_settings: FillSettings, progress: Progress) -> np.ndarray:
        """The values, with those of the wanted cells that any valid cell reaches."""
        equations = run_cancellable(lambda: Equations(self, fill_settings.penalty, progress), progress)
        values = equations.filled(progress.part(0, 0.6 if fill_settings.passes else 1))
        del equations
        if fill_settings.passes:
            self._apply_passes(values, fill_settings.passes, progress.part(0.6, 1))
        return values

    def terms(self, penalty: Penalty, near: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """Each kind of difference that touches the mask: its (n, k) cells, k coefficients and n weights."""
        has_barriers = len(self.breaks.barriers) or not self.space.usable.all()
        no_cells = np.zeros(self.grid.shape, bool) if has_barriers else None
        for stencil, fits, weight in penalty.with_minimum_tension(_SLACK).differences(self.space, no_cells):
            row, column = np.divmod(np.flatnonzero(touching(fits, near)), max(fits.shape[1], 1))
            offsets = np.array(list(np.ndindex(stencil.shape))) @ [self.grid.columns, 1]
            cells = (row * self.grid.columns + column)[:, None] + offsets
            yield cells, stencil, weight * self.aspect[row] ** (stencil.shape[0] - stencil.shape[1])

    def _apply_passes(self, values: np.ndarray, passes: int, progress: Progress) -> None:
        moving = self.wanted & np.isfinite(values)
        squares = np.zeros([size // _GROUP + 1 for size in self.grid.shape], bool)
        squares[tuple(index // _GROUP for index in np.nonzero(moving))] = True
        groups, count = ndimage.label(squares, np.ones((3, 3)))
        for number, box in enumerate(ndimage.find_objects(groups), 1):
            progress.reach((number - 1) / count)
            row, column = (
                np.arange(max(side.start * _GROUP - REACH, 0), min(side.stop * _GROUP + REACH, size))
                for side, size in zip(box, self.grid.shape)
            )
            part = np.ix_(row, column)
            z, own = values[part], moving[part] & (groups[np.ix_(row // _GROUP, column // _GROUP)] == number)
            if min(z.shape) > 2 * REACH:
                space = MaskedSpace(self.grid.window(row[0], column[0], *z.shape), self.breaks, np.isfinite(z))
                gauss = GaussPasses(space, own, progress.silent())
                for _ in range(passes):
                    z = gauss.step(z, progress.silent())
                values[part] = z


class Equations:
    """The normal equations of the wanted cells: Σ weight·(difference of z − its target)² is least.

    A difference's target is that of the guide, or with no guide there, that of the tilted plane.
    """

    def __init__(self, patch: VoidWindow, penalty: Penalty, progress: Progress) -> None:
        self._patch = patch
        self.unknown = (patch.wanted & patch.space.active).ravel()
        count = int(self.unknown.sum())
        number = np.full(patch.grid.size, -1, np.int32)
        number[self.unknown] = np.arange(count)
        values = patch.values.ravel()
        self._level = float(values[np.isfinite(values).argmax()])  # An offset would cost precision.
        self._relief = 0.0
        matrix, self._rhs, held = sparse.csr_matrix((count, count)), np.zeros(count), np.zeros(count, bool)
        for cells, stencil, weight in patch.terms(penalty, self.unknown.reshape(patch.grid.shape)):
            progress.check()
            columns, coefficients = number[cells], stencil.ravel()
            free = columns >= 0
            known = np.where(free, 0, values[cells] - self._level)
            target = np.full(len(cells), patch.tilt[stencil.shape[1] - 1] if stencil.size == 2 else 0.0)
            if patch.guide is not None:
                guided = patch.guide.ravel()[cells] @ coefficients
                target = np.where(np.isnan(guided), target, guided)
            if stencil.size == 2 and not free.all():
                held[columns[~free.all(axis=1)].max(axis=1)] = True
                self._relief = max(self._relief, np.ptp(known[~free]), 1e-3 * np.abs(known).max())
            rows = fixed_width_rows(columns.clip(0), coefficients * free, count)
            rows.eliminate_zeros()
            self._rhs += rows.T @ (weight * (target - known @ coefficients))
            matrix += normal_matrix(rows, weight)
        self._matrix = matrix
        if count and (patch.breaks or not patch.space.usable.all() or not held.any()):
            block = connected_components(matrix, directed=False)[1]
            has_data = np.bincount(block, held)[block] > 0
            if not has_data.all():
                self.unknown[self.unknown] = has_data
                self._matrix, self._rhs = matrix[has_data][:, has_data], self._rhs[has_data]

    def response(self, rhs: np.ndarray, progress: Progress) -> np.ndarray:
        """How far forces on the unknown cells move them. rhs is overwritten."""
        if not rhs.any():
            return np.zeros(len(rhs))
        nodes = self._patch.space.nodes(self.unknown).packed() if len(rhs) > DIRECT_BELOW else None
        solver = run_cancellable(lambda: Multigrid(Level(Operator(self._matrix), nodes), progress), progress)
        return solver.solve(rhs, _PRECISION * (self._relief or np.abs(rhs).max()), progress).values

    def filled(self, progress: Progress) -> np.ndarray:
        values = self._patch.values.copy()
        values.ravel()[self.unknown] = self._level + self.response(self._rhs.copy(), progress)
        return values
