"""The data as the caller has them, in map coordinates."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress

_SENTINELS = (-9999, -99999, -999999, -32767, -32768, 9999, 99999, -999, -999.25, -9999.25)


@dataclass(eq=False)
class Points:
    """Values at points. Points with the same track label are joined, in order, into a track."""

    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    sigma: np.ndarray | None = None
    track: np.ndarray | None = None
    feature: np.ndarray | None = None  # Which feature each came from, where one has several points.

    def __post_init__(self) -> None:
        self.x, self.y, self.z = (as_floats(column).ravel() for column in (self.x, self.y, self.z))
        if self.sigma is not None:
            self.sigma = as_floats(self.sigma).ravel()
            if self.sigma.size == 1:
                self.sigma = np.full(self.z.shape, self.sigma[0])
        if self.track is not None:
            self.track = np.asarray(self.track).ravel()
        if any(
            column is not None and len(column) != len(self.z) for column in (self.x, self.y, self.sigma, self.track)
        ):
            raise TerraFitError(tr("The points' arrays differ in length. Give one value of each for every point."))

    @property
    def usable(self) -> np.ndarray:
        return np.isfinite(self.x) & np.isfinite(self.y) & np.isfinite(self.z)


@dataclass(eq=False)
class Lines:
    """Contours or tracklines: each part is an (n, 3) array of x, y and z."""

    parts: Sequence[np.ndarray]
    feature: np.ndarray | None = None  # Which feature each part came from.

    def __post_init__(self) -> None:
        self.parts = [as_floats(part) for part in self.parts]
        if any(part.ndim != 2 or part.shape[1] != 3 for part in self.parts):
            raise TerraFitError(tr("A line has no values. Give each line as rows of x, y and z."))

    @classmethod
    def from_contours(cls, geometries: Sequence[Any], levels: Sequence[float]) -> Lines:
        """From Shapely lines with one value each."""
        parts, feature = [], []
        for index, (geometry, level) in enumerate(zip(geometries, levels)):
            for line in getattr(geometry, "geoms", [geometry]):
                parts.append(np.insert(np.array(line.coords)[:, :2], 2, level, axis=1))
                feature.append(index)
        return cls(parts, np.array(feature))


@dataclass(eq=False)
class Cells:
    """The valid cells of a raster: their centres, values and mean side."""

    x: np.ndarray
    y: np.ndarray
    z: np.ndarray
    size: float

    @classmethod
    def from_array(cls, values: np.ndarray, transform: Sequence[float]) -> Cells:
        """From an array with NaN for NoData and its GDAL geotransform, which may be rotated."""
        values = as_floats(values)
        row, column = np.nonzero(np.isfinite(values))
        west, east_step, east_shear, north, north_shear, north_step = transform
        x = west + (column + 0.5) * east_step + (row + 0.5) * east_shear
        y = north + (column + 0.5) * north_shear + (row + 0.5) * north_step
        size = math.sqrt(abs(east_step * north_step - east_shear * north_shear))
        return cls(x, y, values[row, column], size)


Data = Union[Points, Lines, Cells]


def as_floats(values: Any) -> np.ndarray:
    """With NaN for those that are masked."""
    return values.astype(float).filled(np.nan) if np.ma.isMaskedArray(values) else np.asarray(values, float)


def sentinels(z: np.ndarray) -> Iterator[float]:
    """The extremes among the finite values z that look like a code for no data."""
    for extreme in sorted({z.min(), z.max()}) if len(z) else []:
        if extreme in _SENTINELS or abs(extreme) >= 1e30:
            others = z[z != extreme] / 2  # Halved, so that no difference overflows.
            if len(others) and np.abs(others - extreme / 2).min() > 0.2 * np.ptp(others):
                yield extreme


def warn_of_sentinels(z: np.ndarray, progress: Progress) -> None:
    for value in sentinels(z):
        progress.warn(
            tr(
                "{count} values are exactly {value:g}, far from all the others. If that stands for no data, "
                "filter those features out or set them to NULL: they were taken for real values."
            ).format(count=np.count_nonzero(z == value), value=value)
        )


def warn_of_undeclared_nodata(cells: np.ndarray, progress: Progress) -> None:
    for value in sentinels(cells[np.isfinite(cells)]):
        progress.warn(
            tr(
                "A raster has cells of exactly {value:g}, far from all the others, which were taken for real values. "
                "If that stands for no data, set it as the layer's NoData value."
            ).format(value=value)
        )
