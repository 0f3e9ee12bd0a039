"""A driver or a covariate, read between the centres of its cells and inside its holes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..base.progress import Progress
from ..data.field import Field
from ..data.samples import Samples
from ..geometry.grid import Grid
from ..geometry.network import Breaks
from ..spaces.grid import GridSpace
from ..spaces.penalty import Penalty
from .grid_fit import fit_grid

_PAD = 8  # Cells, over which the spline filter forgets the edge.


@dataclass(frozen=True, eq=False)
class Resampler:
    field: Field

    def linear(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Bilinear, with holes filled and the edge's values carried outwards."""
        return ndimage.map_coordinates(self._filled, self._clamped(x, y), order=1, mode="nearest")

    def smooth(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The cubic spline whose mean over each cell is that cell's value. Holes are filled."""
        return ndimage.map_coordinates(self._spline, self._clamped(x, y) + _PAD, order=3, prefilter=False)

    def _clamped(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.field.position(x, y).clip(-0.5, np.array(self.field.values.shape)[:, None] - 0.5)

    @cached_property
    def _spline(self) -> np.ndarray:
        # A cubic B-spline's mean over a cell is the quartic one's value at its centre.
        return ndimage.spline_filter(np.pad(self._filled, _PAD, "reflect", reflect_type="odd"), order=4)

    @cached_property
    def _filled(self) -> np.ndarray:
        valid = np.isfinite(self.field.values)
        if valid.all() or not valid.any():
            return np.nan_to_num(self.field.values)
        rim = valid & ndimage.maximum_filter(~valid, 5)
        grid = Grid(0, 0, 1, *valid.shape)
        samples = Samples.of(*grid.centres(np.flatnonzero(rim)), self.field.values[rim])
        space = GridSpace(grid.window(-2, -2, grid.rows + 4, grid.columns + 4), Breaks())
        filled = fit_grid(space, samples, Penalty.of(0.5, 0.1), Progress().silent(), is_trial=True).on(grid)
        return np.where(valid, self.field.values, filled)
