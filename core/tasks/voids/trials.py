"""Choosing how to fill, by punching copies of the voids into valid ground nearby and filling those."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeVar

import numpy as np

from ...base.indexing import scattered_shares
from ...base.machine import parallel_map
from ...base.progress import Progress
from ...geometry.grid import Grid
from ...geometry.network import Breaks
from ...spaces.grid import GridSpace
from ...spaces.penalty import Penalty
from .census import Voids
from .source import SourceRaster
from .window import REACH, FillSettings, VoidWindow

T = TypeVar("T")

_TENSIONS = (0.003, 0.01, 0.03, 0.1, 0.3, 1.0)
_STIFFNESSES = (0.0, 1.0, 4.0)
_USUAL = 0.03, 1.0  # What serves on most elevation models.
_PASSES = (1, 3)
_GAIN = 0.01  # The share by which the error must fall: less is the luck of the draw.
_COPIES, _CELLS = 48, 10_000  # Trials stop at either.
_WIDEST = 96  # Cells. The copy of a wider void is shrunk.
_SHIFTS = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)]


def choose_settings(
    source: SourceRaster, voids: Voids, with_passes: bool, progress: Progress
) -> tuple[FillSettings, float]:
    """The recipe, and its mean error on the copies; NaN if there was no room for any."""
    copies = _copies(source, voids, progress)
    if not copies:
        return FillSettings(Penalty(_USUAL[0], 1, _USUAL[1]), int(with_passes)), np.nan
    patch, truth, weight = _stacked(copies)

    @cache
    def error(tension: float, stiffness: float, passes: int = 0) -> float:
        filled = patch.filled(FillSettings(Penalty(tension, 1, stiffness), passes), progress.silent())
        return float(np.average(np.nan_to_num(np.abs(filled[patch.wanted] - truth)), weights=weight))

    tension, stiffness = _USUAL
    # Where the plain plate is exact, as on a plane, tension could only harm the voids that end at a fault or an edge.
    if error(0.0, stiffness) <= 1e-6 * np.ptp(truth):
        tension = 0.0
    else:
        tension = _descend(_TENSIONS, tension, lambda trial: error(trial, stiffness))
        if error(0.0, stiffness) < error(tension, stiffness) * (1 - _GAIN):
            tension = 0.0
    progress.reach(0.6)
    stiffness = _descend(_STIFFNESSES, stiffness, lambda trial: error(tension, trial))
    passes = _descend(_PASSES, 1, lambda trial: error(tension, stiffness, trial)) if with_passes else 0
    return FillSettings(Penalty(tension, 1, stiffness), passes), error(tension, stiffness, passes)


def _descend(ladder: Sequence[T], start: T, error: Callable[[T], float]) -> T:
    """Step to the better neighbour for as long as that gains enough."""
    while True:
        index = ladder.index(start)
        neighbours = [*ladder[max(index - 1, 0) : index], *ladder[index + 1 : index + 2]]
        errors = parallel_map(error, neighbours)
        if not min(errors) < error(start) * (1 - _GAIN):
            return start
        start = neighbours[int(np.argmin(errors))]


def _copies(source: SourceRaster, voids: Voids, progress: Progress) -> list[VoidWindow]:
    """Voids are drawn in proportion to their cells. The wanted cells of each copy still hold their true values."""
    share = np.cumsum(voids.cells) / voids.cells.sum()
    copies: list[VoidWindow] = []
    taken: set[tuple[int, int, int]] = set()
    for draw, place in enumerate(scattered_shares(_COPIES + 1)[1:]):
        progress.check()
        number = int(np.searchsorted(share, place))
        copy = _copy(source, voids, number, draw, taken)
        copies += [] if copy is None else [copy]
        if sum(copy.wanted.sum() for copy in copies) > _CELLS and len(copies) >= 4:
            break
    return copies


def _copy(
    source: SourceRaster, voids: Voids, number: int, draw: int, taken: set[tuple[int, int, int]]
) -> VoidWindow | None:
    top, left, bottom, right = voids.boxes[number].tolist()
    step = -(-max(bottom - top, right - left) // min(_WIDEST, max(min(source.grid.shape) // 3, 1)))
    rows = [voids.labels(source.grid.window(row, left, 1, right - left))[0, ::step] for row in range(top, bottom, step)]
    shape = np.array(rows) == number + 1
    height, width = shape.shape
    for turn in range(len(_SHIFTS)):
        down, across = _SHIFTS[(draw + turn) % len(_SHIFTS)]
        row = (top - height - REACH, (top + bottom - height) // 2, bottom + REACH)[down + 1]
        column = (left - width - REACH, (left + right - width) // 2, right + REACH)[across + 1]
        place = source.grid.window(row, column, height, width)
        if (number, down, across) in taken or source.grid.slices_of(place) is None:
            continue
        taken.add((number, down, across))
        window = source.grid.around(place, REACH)
        values, wanted = source.read(window), np.zeros(window.shape, bool)
        space = GridSpace(window, source.breaks)
        values[space.near_break | ~space.active] = np.nan
        wanted[window.slices_of(place)] = shape
        wanted &= np.isfinite(values)
        if wanted.sum() > 0.7 * shape.sum():
            return source.patch(window, wanted, values)
    return None


def _stacked(copies: list[VoidWindow]) -> tuple[VoidWindow, np.ndarray, np.ndarray]:
    """One patch of all the copies, a row apart; the true values of its wanted cells; and their weights."""
    width = max(copy.grid.columns for copy in copies)

    def stack(arrays: list[np.ndarray], blank: float) -> np.ndarray:
        return np.vstack([np.pad(part, [(0, 1), (0, width - part.shape[1])], constant_values=blank) for part in arrays])

    values, wanted = stack([copy.values for copy in copies], np.nan), stack([copy.wanted for copy in copies], False)
    guides = [copy.guide for copy in copies if copy.guide is not None]
    aspect = np.concatenate([np.append(copy.aspect, 1) for copy in copies])
    patch = VoidWindow(
        Grid(0, 0, 1, *values.shape),
        np.where(wanted, np.nan, values),
        wanted,
        Breaks(),
        aspect,
        copies[0].tilt,
        stack(guides, np.nan) if guides else None,
    )
    # The draw has already favoured the large voids, so each copy counts once.
    sizes = np.array([copy.wanted.sum() for copy in copies])
    return patch, values[wanted], np.repeat(1 / sizes, sizes)
