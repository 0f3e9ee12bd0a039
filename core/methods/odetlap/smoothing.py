"""ODETLAP's second step: smooth a whole grid, taking every cell as a datum."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from scipy import fft, ndimage

from ...base.machine import WORKERS
from ...base.progress import Progress
from ...geometry.grid import Grid
from ...linalg.multigrid import TOLERANCE
from ...regression.grid_fit import GridSolver
from ...spaces.grid import GridSpace
from ...spaces.penalty import Penalty
from ...tiles.plan import Tile
from ...tiles.store import TiledSurface
from ...tiles.tiling import Task, TileRunner

_SMOOTHED_OVERLAP = 16


def reach_of(smoothing: float) -> int:
    """The distance in cells past which a cell has no effect to speak of on the smoothed grid."""
    return math.ceil(12 * math.sqrt(smoothing / 4)) + 4


class Smoother:
    """Minimises |z − values|² + (r/4)² |∇²z|² with lengths in cells, for any r up to the largest.

    That is Lau and Franklin's figure 3 with a datum in every cell (their section 3.1). Where nothing is cut, the cosine
    transform makes it diagonal: a wave whose eigenvalue of −∇² is λ is divided by 1 + (r/4)² λ². The cells
    within reach of a break are then solved again, by multigrid.
    """

    def __init__(self, space: GridSpace, values: np.ndarray, largest: float) -> None:
        self._space, self._values, self._margin = space, values, reach_of(largest)

    def __call__(self, smoothing: float, progress: Progress) -> np.ndarray:
        weight = Penalty.of(smoothing).bending
        if not self._space.breaks:
            return self._in_the_open(weight, progress)
        known = np.isfinite(self._values)
        near = known & ndimage.maximum_filter(self._space.near_break | ~known, 2 * reach_of(smoothing) + 1)
        if np.count_nonzero(near) > np.count_nonzero(known) / 2:
            return self._mended(self._values, known, weight, progress)
        return self._mended(np.where(near, self._values, self._in_the_open(weight, progress)), near, weight, progress)

    def _in_the_open(self, weight: float, progress: Progress) -> np.ndarray:
        spectrum, laplacian = self._spectrum
        progress.check()
        # The change is small and free of any plane, so single precision holds it well.
        # It is wλ² / (1 + wλ²) of each wave, and the spectrum already holds one λ.
        response = laplacian * np.float32(weight)
        response /= 1 + response * laplacian
        response *= spectrum
        change = fft.idctn(response, overwrite_x=True, workers=WORKERS)[self._margin :, self._margin :]
        return self._values - change[: self._values.shape[0], : self._values.shape[1]]

    @cached_property
    def _spectrum(self) -> tuple[np.ndarray, np.ndarray]:
        """The cosine transform of the negative Laplacian of the values, and that operator's eigenvalues.

        The grid is extended by turning it about its edge, which keeps the slope there; a mirror would level it.
        """
        sizes = [fft.next_fast_len(size + 2 * self._margin, True) for size in self._values.shape]
        widths = [(self._margin + 1, size + 1 - self._margin - own) for size, own in zip(sizes, self._values.shape)]
        z = np.nan_to_num(self._values, nan=np.nanmean(self._values)) if self._space.breaks else self._values
        z = np.pad(z, widths, "reflect", reflect_type="odd")
        curvature = laplacian_of(z).astype(np.float32)
        down, across = map(_eigenvalues, sizes)
        return -fft.dctn(curvature, overwrite_x=True, workers=WORKERS), down[:, None] + across

    def _mended(self, start: np.ndarray, unknown: np.ndarray, weight: float, progress: Progress) -> np.ndarray:
        """start has the values at the unknown cells, and is smoothed already at the others."""
        if not unknown.any():
            return start
        unknown, level = unknown.ravel(), np.nanmean(start)
        operator = Penalty(bending=weight).operator(self._space, unknown, diagonal=1.0)
        values = np.nan_to_num(start - level).ravel()
        rhs = values - operator.times(values)
        precision = TOLERANCE * max(np.ptp(values), 1e-300)
        change = GridSolver(self._space, operator, unknown, progress).solve(rhs, precision, progress)
        return start + change.reshape(start.shape)


def _eigenvalues(size: int) -> np.ndarray:
    """Of the negative second difference along a line with mirrored ends: 4 sin²(πk / 2n)."""
    return (2 * np.sin(np.pi * np.arange(size) / (2 * size))).astype(np.float32) ** 2


def laplacian_of(z: np.ndarray) -> np.ndarray:
    """At the inner cells."""
    total = -4 * z[1:-1, 1:-1]
    for neighbour in (z[:-2, 1:-1], z[2:, 1:-1], z[1:-1, :-2], z[1:-1, 2:]):
        total += neighbour
    return total


def smoothed_in_tiles(surface: TiledSurface, smoothing: float, runner: TileRunner, progress: Progress) -> TiledSurface:
    """Smoothing reaches only so far, so each tile needs no more than a margin."""
    plan = replace(surface.plan, overlap=_SMOOTHED_OVERLAP)

    def task_for(tile: Tile) -> Task:
        area = plan.grid.around(tile.window, reach_of(smoothing))
        return partial(_smooth_tile, GridSpace(area, surface.breaks), surface.read(area), smoothing, tile.window)

    tiles = [plan.tiles[number] for number in surface.files]
    return replace(surface, plan=plan, files=runner.solve(f"smooth{smoothing:.9g}", tiles, task_for, progress))


def _smooth_tile(space: GridSpace, values: np.ndarray, smoothing: float, part: Grid, progress: Progress) -> np.ndarray:
    if np.isfinite(values).any():
        values = Smoother(space, values, smoothing)(smoothing, progress)
    return values[space.grid.slices_of(part)]
