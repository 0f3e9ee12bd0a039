"""Level fills, for voids that are water."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...base.progress import Progress
from ...geometry.grid import Grid
from .census import Voids

_LOW_SHARE = 0.05  # Of a shore. Less than this may lie under the water: an outlet, or blunders.
_BANK = 3  # Cells read outwards from the water.
_NOISE_PER_BEND = 1 / (0.6745 * np.sqrt(6))  # From the median size of white noise's second difference to its sigma.
_NOISE_SPAN = 3.3  # Sigmas from the 5th percentile of noise to its 95th.


def water_levels(read: Callable[[Grid], np.ndarray], voids: Voids, progress: Progress) -> np.ndarray:
    """Each void's level: that of the low part of its shore, since banks only rise from water. NaN if not among voids.

    A low percentile alone would sink with the noise, so the level is the median of all the shore within noise of it.
    """
    number, bank = _banks(read, voids, progress)
    shore = bank[:, 0]
    low = _quantiles(number, shore, _LOW_SHARE, voids.count)
    # A straight bank has no second difference, however steep. The higher banks are often rougher, and do not count.
    bend, height = np.abs(np.diff(bank, 2)[:, 0]), bank.mean(axis=1)
    is_lower = height <= _quantiles(number, height, 0.25, voids.count)[number]
    noise = _NOISE_PER_BEND * np.nan_to_num(_quantiles(number[is_lower], bend[is_lower], 0.5, voids.count))
    near = np.abs(shore - low[number]) <= _NOISE_SPAN * noise[number]
    return _quantiles(number[near], shore[near], 0.5, voids.count)


def _banks(read: Callable[[Grid], np.ndarray], voids: Voids, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """For each side that a void shares with a valid cell: the void's number, and the values going away from it."""
    numbers, banks = [], []
    for block in voids.grid.blocks(256, 4096):
        progress.reach(voids.grid.offset_of(block)[0] / voids.grid.rows)
        if not len(voids.within(block).row):
            continue
        window, labels = voids.grid.around(block, _BANK), voids.labels(block)
        values = np.pad(read(window), _BANK, constant_values=np.nan)
        top, left = (_BANK + offset for offset in window.offset_of(block))
        for down, right in ((0, 1), (0, -1), (1, 0), (-1, 0)):
            away = [
                values[top + step * down :, left + step * right :][: block.rows, : block.columns]
                for step in range(1, _BANK + 1)
            ]
            at_shore = (labels > 0) & np.isfinite(away[0])
            numbers.append(labels[at_shore] - 1)
            banks.append(np.column_stack([cells[at_shore] for cells in away]))
    return np.concatenate(numbers), np.concatenate(banks)


def _quantiles(group: np.ndarray, values: np.ndarray, share: float, count: int) -> np.ndarray:
    """Each group's finite value of this rank, rounded down; NaN if it has none."""
    group, values = group[np.isfinite(values)], values[np.isfinite(values)]
    sizes = np.bincount(group, minlength=count)
    rank = np.cumsum(sizes) - sizes + (share * (sizes - 1)).astype(int)
    found = np.full(count, np.nan)
    found[sizes > 0] = values[np.lexsort((values, group))][rank[sizes > 0]]
    return found
