"""What makes the adaptive penalty vary: the grain of a first fit, led by guides."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...geometry.grid import Grid
from .grain import FittedGrain, Grain


class Guided(NamedTuple):
    grid: Grid
    axis: np.ndarray
    hold: np.ndarray  # Its share of the direction.


@dataclass(frozen=True, eq=False)
class Shaping:
    fitted: FittedGrain | None = None
    guided: Guided | None = None

    def grain(self, grid: Grid) -> Grain:
        """Flat."""
        grain = Grain(np.zeros(grid.size, complex)) if self.fitted is None else self.fitted.on(grid)
        if self.guided is None:
            return grain
        axis, hold = (
            each.ravel() if grid == self.guided.grid else Grain(each + 0j).at(self.guided.grid, *grid.centres()).axis
            for each in self.guided[1:]
        )
        return grain.led_by(axis, hold.real)

    def __call__(self, grid: Grid) -> tuple[np.ndarray | None, np.ndarray]:
        """A Penalty's scale and tensor."""
        grain = self.grain(grid)
        return None if grain.weight is None else grain.weight.reshape(grid.shape), grain.tensor.reshape(3, *grid.shape)
