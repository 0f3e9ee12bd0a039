"""ODETLAP's second step: smooth a whole grid, taking every cell as a datum."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, partial
from itertools import product

import numpy as np
from scipy import fft, ndimage

from ...base.machine import WORKERS
from ...base.progress import Progress
from ...geometry.grid import Grid
from ...linalg.multigrid import TOLERANCE
from ...linalg.strips import STRIP_CELLS, even_slices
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
        smoothed = self.in_the_open(smoothing, progress)
        if not self._space.breaks:
            return smoothed
        near = ndimage.maximum_filter(self._space.near_break, reach_of(smoothing) | 1)
        return self._mended(smoothed, near & np.isfinite(smoothed), Penalty.of(smoothing).bending, progress)

    def in_the_open(self, smoothing: float, progress: Progress) -> np.ndarray:
        """By the cosine transform alone, with no curvature across a break. Beside one it is only nearly right."""
        weight, (spectrum, laplacian) = Penalty.of(smoothing).bending, self._spectrum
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
        curvature = np.empty(sizes, np.float32)
        # By strips, since the padded grid and its differences in double precision would be the run's peak of memory.
        rows = np.arange(sizes[0] + 2) - widths[0][0]
        for strip in even_slices(sizes[0], STRIP_CELLS // sizes[1] + 8):
            z = _turned_about_edges(self._values, rows[strip.start : strip.stop + 2])
            curvature[strip] = laplacian_of(np.pad(z, [(0, 0), widths[1]], "reflect", reflect_type="odd"))
        if self._space.breaks:
            spans = ~np.pad(self._space.smooth.fits(3, 3), 1, "edge") if min(self._values.shape) > 2 else True
            spans = spans | np.isnan(self._values)
            for down, across in product(("reflect", "edge"), repeat=2):  # A turned cell is made of both.
                rows_padded = np.pad(spans, [np.subtract(widths[0], 1), (0, 0)], down)
                curvature[np.pad(rows_padded, [(0, 0), np.subtract(widths[1], 1)], across)] = 0
            np.nan_to_num(curvature, copy=False)
        down, across = map(_eigenvalues, sizes)
        return -fft.dctn(curvature, overwrite_x=True, workers=WORKERS), down[:, None] + across

    def _mended(self, start: np.ndarray, unknown: np.ndarray, weight: float, progress: Progress) -> np.ndarray:
        """Solve again for the unknown cells."""
        if not unknown.any():
            return start
        unknown, level = unknown.ravel(), np.nanmean(start)
        operator = Penalty(bending=weight).operator(self._space, unknown, diagonal=1.0)
        values = np.nan_to_num(self._values - level).ravel()
        rhs = values - operator.times(np.nan_to_num(start - level).ravel())
        precision = TOLERANCE * max(np.ptp(values), 1e-300)
        change = GridSolver(self._space, operator, unknown, progress).solve(rhs, precision, progress)
        return start + change.reshape(start.shape)


def _turned_about_edges(values: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """These rows of the grid, which may lie far beyond it."""
    last = len(values) - 1
    turns, row = np.divmod(rows, max(2 * last, 1))
    z = np.where(
        (row > last)[:, None], 2 * values[last] - values[np.minimum(2 * last - row, last)], values[row.clip(0, last)]
    )
    z[turns != 0] += 2 * turns[turns != 0, None] * (values[last] - values[0])
    return z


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
