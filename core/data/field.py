"""A raster that shapes a fit without being data: a driver or a covariate, on any grid and in any CRS."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.errors import require_kind
from .inputs import as_floats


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


def require_fields(driver: Field | None, covariates: Sequence[Field] = ()) -> None:
    if driver is not None:
        require_kind("driver", driver, Field, "Field(values, transform)")
    require_kind("covariates", covariates, Sequence, "[Field(values, transform), …]")
    for number, field in enumerate(covariates):
        require_kind(f"covariates[{number}]", field, Field, "Field(values, transform)")
