"""What a sample of a column's cells shows, alone and beside those of others."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ...angles import on_globe, read_angle
from ...numbers import read_number
from .layout import holds_values
from .names import Meaning, meaning_of


@dataclass(frozen=True, eq=False)
class Candidate:
    """A column, or a compound of several, with a sample of its cells from all over the file."""

    parts: list[int]
    name: str
    cells: Sequence[str]
    varies: Callable[[], bool]  # In the whole file, which may take a pass over it.
    axis: str = ""  # Of a compound.

    @cached_property
    def meaning(self) -> Meaning:
        """Hemisphere letters say as much as a name. One letter before a whole number is more often a point's name."""
        named, first = meaning_of(self.name), [cell for cell in self.cells if cell][:20]
        axes = [read_angle(cell)[1] for cell in first if not re.fullmatch(r"\w\d+", cell) or cell.isdigit()]
        axis = self.axis or next((axis for axis in "xy" if 2 * axes.count(axis) > len(first)), "")
        return Meaning(axis, 8, "degrees") if axis and named.role != axis else named

    @cached_property
    def is_angle(self) -> bool:
        """Without a name, a letter or a degree sign, 12:30:45 is a time of day."""
        return bool(self.meaning.family) or any("°" in cell for cell in self.cells[:20])

    @cached_property
    def values(self) -> np.ndarray:
        numbers = [read_number(cell, ".") for cell in self.cells]
        if self.is_angle:
            numbers = [number if number == number else read_angle(cell)[0] for number, cell in zip(numbers, self.cells)]
        return np.where(np.abs(numbers) < 1e30, numbers, np.nan)

    @cached_property
    def is_numeric(self) -> bool:
        is_time = np.isnan(self.values).all() and any(cell[:1].isdigit() for cell in self.cells)
        return holds_values(self.cells) and not is_time

    @cached_property
    def is_whole(self) -> bool:
        return sum(bool(re.fullmatch(r"-?[0-9]*", cell)) for cell in self.cells) > 0.9 * len(self.cells)

    @cached_property
    def steps(self) -> np.ndarray:
        return np.diff(self.values[:100][np.isfinite(self.values[:100])])

    @cached_property
    def counts(self) -> bool:
        """Whether it rises by equal steps, as a row's number or a clock does."""
        steps = self.steps
        return len(steps) > 3 and bool((steps > 0).all() and np.isclose(steps, np.median(steps)).mean() > 0.8)


def places(x: Candidate, y: Candidate) -> tuple[np.ndarray, np.ndarray]:
    """Without those of a lost fix."""
    kept = np.isfinite(x.values) & np.isfinite(y.values) & ((x.values != 0) | (y.values != 0))
    return x.values[kept], y.values[kept]


def fits_globe(x: Candidate, y: Candidate) -> bool:
    fits = on_globe(*places(x, y))
    return 2 * fits.sum() > len(fits)


def coherence(x: Candidate, y: Candidate, z: Candidate) -> float:
    """Up to 1.5 as neighbours in space have like values. A clock does too, along a track, and gets nothing."""
    table = np.column_stack([x.values, y.values, z.values])
    table = table[np.isfinite(table).all(axis=1)]
    table = table[np.sort(np.unique(table[:, :2], axis=0, return_index=True)[1])] if len(table) else table
    if len(table) < 30 or (np.diff(table[:, 2]) >= 0).all():
        return 0
    ranks = np.searchsorted(np.sort(table[:, 2]), table[:, 2])
    nearest = cKDTree(table[:, :2]).query(table[:, :2], 2)[1][:, 1]
    by_chance = np.abs(ranks - np.random.default_rng(0).permutation(ranks)).mean()
    return 1.5 * float(np.clip((0.85 - np.abs(ranks - ranks[nearest]).mean() / max(by_chance, 1)) / 0.35, 0, 1))
