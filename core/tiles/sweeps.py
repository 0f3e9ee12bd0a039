"""Solving tiles until they agree with a single solve: a two-level overlapping Schwarz method.

A coarse solution holds the tiles' rims at first. Each tile u_t then meets the equations A u = b inside its window,
so their blend w = Σ φ_t u_t leaves the residual Σ φ_t A (u_t − w), which is smooth and lies where tiles overlap. The
coarse grid turns that into an estimate of w's error, however wide the gap through which it spreads. The tiles that
are off by more than a tolerance are solved again, on corrected rims.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, Protocol

import numpy as np

from ..base.messages import tr
from ..base.progress import Progress
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..regression.windowed import halo_cells
from ..spaces.grid import GridSpace
from ..spaces.grid_surface import GridSurface
from .plan import Plan, Tile
from .store import TiledSurface, load
from .tiling import Task, TileRunner

_TOLERANCE = 8e-4  # Of the relief.
_MOST_SWEEPS = 12
_MOST_RELAXATION = 2.0


class Halo(NamedTuple):
    cells: np.ndarray  # Flat, in the tile's window.
    values: np.ndarray


class Problem(Protocol):
    """Arrays are on the plan's coarse grid, or a part of it."""

    breaks: Breaks
    tiles: list[Tile]  # Those with anything to solve.
    rings: int  # Of cells in a rim.
    relief: float

    def first_guess(self, progress: Progress) -> np.ndarray: ...

    def task(self, tile: Tile, halo: Halo) -> Task: ...

    def forces(self, part: Grid, change: np.ndarray) -> np.ndarray:
        """The roughness matrix times the change."""

    def response(self, forces: np.ndarray, progress: Progress) -> np.ndarray:
        """A⁻¹ forces; 0 where nothing may move."""


class StalledError(Exception):
    """The tiles do not come to agree, as where a neck between faults lies in their overlap. Other tiles may."""


def solve_in_tiles(problem: Problem, runner: TileRunner, progress: Progress, may_give_up: bool = False) -> TiledSurface:
    plan, tiles, tolerance = runner.plan, problem.tiles, _TOLERANCE * problem.relief
    space = GridSpace(plan.coarse, problem.breaks)
    is_single = len(plan.tiles) == 1
    correction = np.zeros(plan.coarse.shape) if is_single else problem.first_guess(progress.part(0, 0.1))
    surface = TiledSurface(plan, {}, problem.breaks)
    sampled: dict[int, np.ndarray] = {}
    worst: list[float] = []
    relaxation, start, end = _Relaxation(space, problem.relief), 0.1, 0.8

    def task_for(earlier: TiledSurface, correction: GridSurface, tile: Tile) -> Task:
        return problem.task(tile, _halo(tile, problem.rings, earlier, correction))

    for sweep in range(_MOST_SWEEPS):
        tasks = partial(task_for, surface, GridSurface(space, correction, cubic=True))
        files = runner.solve(f"sweep{sweep}", tiles, tasks, progress.part(start, end))
        surface = TiledSurface(plan, {**surface.files, **files}, problem.breaks)
        if is_single:
            return surface
        for tile in tiles:
            progress.check()
            sampled[tile.number] = load(files[tile.number], tile, *plan.coarse_part(tile.window)[2])
        estimate, errors = _errors(problem, plan, sampled, tolerance, progress.silent())
        correction = relaxation.step(estimate)
        if max(errors.values()) <= tolerance:
            return surface
        worst.append(max(errors.values()))
        if may_give_up and sweep >= 3 and worst[-1] > max(worst[-3] / 2, 5 * tolerance):
            raise StalledError
        # Tiles just within the tolerance can hold a neighbour just outside it, so each sweep is stricter.
        tiles = [tile for tile in problem.tiles if errors[tile.number] > tolerance / 2**sweep]
        progress.info(tr("Solving {count:,} tiles again, to match their neighbours.").format(count=len(tiles)))
        start, end = end, (1 + 2 * end) / 3
    progress.warn(
        tr(
            "In wide gaps the tiles may differ from a single solve by about {error:.3g}. Raise MEMORY_LIMIT, or add "
            "tension."
        ).format(error=max(errors.values()))
    )
    return surface


class _Relaxation:
    """How much of each estimate to apply, block by block: Aitken's rule, where the estimates are not dying away.

    In a sliver or behind a neck, the coarse grid can be far softer or stiffer than the fine one.
    """

    def __init__(self, space: GridSpace, relief: float) -> None:
        self._block, self._relief = space.block + 1, relief
        self._share = np.ones(space.block_count + 1)
        self._last: np.ndarray | None = None

    def step(self, estimate: np.ndarray) -> np.ndarray:
        now, last, count = estimate.ravel(), self._last, len(self._share)
        if last is not None:
            before, after, both = (
                np.bincount(self._block, a * b, count) for a, b in ((last, last), (now, now), (last, now))
            )
            secant = (before - both) / np.maximum(before - 2 * both + after, 1e-300)
            is_slow = (after > before / 4) & (secant > 0)
            self._share = np.minimum(self._share * np.where(is_slow, secant, 1), _MOST_RELAXATION)
        wild = np.flatnonzero(np.abs(now) > self._relief / _MOST_RELAXATION)
        np.minimum.at(self._share, self._block[wild], self._relief / np.abs(now[wild]))
        self._last = now
        return (self._share[self._block] * now).reshape(estimate.shape)


def relief_between(low: float, high: float) -> float:
    """What tolerances are shares of. It is never below the values' rounding, even if they are all alike or absent."""
    return float(max(high - low, 1e-9 * max(abs(low), abs(high)), 1e-300)) if low <= high else 1.0


def coarse_at(surface: GridSurface, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The coarse grid can end a little short of the fine one."""
    west, east, south, north = surface.space.grid.extent
    return surface.at(x.clip(west, east), y.clip(south, north))


def _halo(tile: Tile, rings: int, earlier: TiledSurface, correction: GridSurface) -> Halo:
    window = tile.window
    cells = halo_cells(window, earlier.plan.grid, rings)
    values = coarse_at(correction, *window.centres(cells)) if len(cells) else np.empty(0)
    if earlier.files:
        (rows, columns), (row, column) = window.shape, np.divmod(cells, window.columns)
        before = np.full(len(cells), np.nan)
        for top, left, height, width in [
            *((top, 0, rings, columns) for top in (0, rows - rings)),
            *((0, left, rows, rings) for left in (0, columns - rings)),
        ]:
            held = (row >= top) & (row < top + height) & (column >= left) & (column < left + width)
            before[held] = earlier.read(window.window(top, left, height, width))[row[held] - top, column[held] - left]
        values += before
    return Halo(cells, values)


def _errors(
    problem: Problem, plan: Plan, sampled: dict[int, np.ndarray], tolerance: float, progress: Progress
) -> tuple[np.ndarray, dict[int, float]]:
    """The correction to the blend of the tiles, and how far each tile is from the corrected blend."""

    def parts() -> Iterator[tuple[int, Grid, tuple[slice, slice], np.ndarray]]:
        for tile in problem.tiles:
            progress.check()
            grid, place, (rows, columns) = plan.coarse_part(tile.window)
            down, across = plan.shares(tile)
            yield tile.number, grid, place, np.outer(down[rows], across[columns]) * np.isfinite(sampled[tile.number])

    blend, weight, forces = (np.zeros(plan.coarse.shape) for _ in range(3))
    for number, _, place, share in parts():
        blend[place] += share * np.nan_to_num(sampled[number])
        weight[place] += share
    blend /= np.where(weight > 0, weight, np.nan)
    for number, grid, place, share in parts():
        change = np.nan_to_num(sampled[number] - blend[place])
        if np.abs(share * change).max() > 1e-3 * tolerance:
            forces[place] += share * problem.forces(grid, change)
    correction = problem.response(forces, progress) if forces.any() else forces
    return correction, {
        number: float(np.abs(share * np.nan_to_num(blend[place] + correction[place] - sampled[number])).max())
        for number, _, place, share in parts()
    }
