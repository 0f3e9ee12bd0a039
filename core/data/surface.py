"""What every method returns: something that can be evaluated anywhere in the plane."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.machine import parallel_map
from ..geometry.grid import Grid

_POINTS_AT_ONCE = 50_000


class Surface(ABC):
    @abstractmethod
    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The values at a moderate number of points."""

    def at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        chunks = [slice(start, start + _POINTS_AT_ONCE) for start in range(0, len(x), _POINTS_AT_ONCE)]
        return np.concatenate([np.empty(0), *parallel_map(lambda chunk: self._at(x[chunk], y[chunk]), chunks)])

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        """The values at the cell centres, as an array that the caller may change. Unwanted cells may be left NaN."""
        if wanted is None:
            return self.at(*grid.centres()).reshape(grid.shape)
        values = np.full(grid.shape, np.nan)
        values[wanted] = self.at(*grid.centres(np.flatnonzero(wanted)))
        return values


@dataclass(frozen=True, eq=False)
class Derived(Surface):
    """A function of the values of other surfaces."""

    combine: Callable[..., np.ndarray]
    parts: Sequence[Surface]

    def _at(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.combine(*(part.at(x, y) for part in self.parts))

    def on(self, grid: Grid, wanted: np.ndarray | None = None) -> np.ndarray:
        return self.combine(*(part.on(grid, wanted) for part in self.parts))
