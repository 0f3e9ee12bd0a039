"""A raster that shapes a fit without being data: a driver or a covariate, on any grid and in any CRS."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from .breaks.network import Breaks
from .data import as_floats
from .errors import require_kind
from .grid import Grid
from .progress import Progress
from .samples import Samples
from .solvers.grid_fit import fit_grid
from .spaces.grid import GridSpace
from .spaces.roughness import Roughness

_PAD = 8  # Cells, over which the spline filter forgets the edge.


@dataclass(frozen=True, eq=False)
class Field:
    values: np.ndarray  # NaN for NoData.
    transform: Sequence[float]  # GDAL's geotransform.
    to_source: Callable[[np.ndarray], np.ndarray] | None = None  # Moves (n, 2) map coordinates into the raster's CRS.
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", as_floats(self.values))

    def position(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Fractional (row, column), whole at cell centres; far outside for a point with no place in its CRS."""
        xy = np.column_stack([x, y])
        west, a, b, north, c, d = self.transform
        offset = (xy if self.to_source is None else self.to_source(xy)) - (west, north)
        return np.nan_to_num(np.linalg.inv([[b, a], [d, c]]) @ offset.T - 0.5, nan=-1e9)

    def covers(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        row, column = np.floor(self.position(x, y) + 0.5).clip(-1, np.array(self.values.shape)[:, None]).astype(np.intp)
        return np.pad(np.isfinite(self.values), (0, 1))[row, column]

    def cell_size(self, x: float, y: float, step: float) -> float:
        """The mean side of its cells near a point, in map units."""
        place = self.position(x + step * np.array([0, 1, 0]), y + step * np.array([0, 0, 1]))
        return step / math.sqrt(max(abs(np.linalg.det(place[:, 1:] - place[:, :1])), 1e-30))

    def linear(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Bilinear, with holes filled and the edge's values carried outwards."""
        return ndimage.map_coordinates(self._filled, self._clamped(x, y), order=1, mode="nearest")

    def smooth(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The cubic spline whose mean over each cell is that cell's value. Holes are filled."""
        return ndimage.map_coordinates(self._spline, self._clamped(x, y) + _PAD, order=3, prefilter=False)

    def _clamped(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return self.position(x, y).clip(-0.5, np.array(self.values.shape)[:, None] - 0.5)

    @cached_property
    def _spline(self) -> np.ndarray:
        # A cubic B-spline's mean over a cell is the quartic one's value at its centre.
        return ndimage.spline_filter(np.pad(self._filled, _PAD, "reflect", reflect_type="odd"), order=4)

    @cached_property
    def _filled(self) -> np.ndarray:
        valid = np.isfinite(self.values)
        if valid.all() or not valid.any():
            return np.nan_to_num(self.values)
        rim = valid & ndimage.maximum_filter(~valid, 5)
        grid = Grid(0, 0, 1, *valid.shape)
        samples = Samples.of(*grid.centres(np.flatnonzero(rim)), self.values[rim])
        space = GridSpace(grid.window(-2, -2, grid.rows + 4, grid.columns + 4), Breaks())
        filled = fit_grid(space, samples, Roughness.of(0.5, 0.1), Progress().silent(), tolerance=1e-3).on(grid)
        return np.where(valid, self.values, filled)


def require_fields(driver: Field | None, covariates: Sequence[Field] = ()) -> None:
    if driver is not None:
        require_kind("driver", driver, Field, "Field(values, transform)")
    require_kind("covariates", covariates, Sequence, "[Field(values, transform), …]")
    for number, field in enumerate(covariates):
        require_kind(f"covariates[{number}]", field, Field, "Field(values, transform)")
