"""The data as the caller has them, in map coordinates."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from ..base.errors import TerraFitError
from ..base.messages import tr
from ..base.progress import Progress

_MOST_CODES = 3  # At each end of the values.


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


def sentinels(z: np.ndarray) -> list[float]:
    """The codes for no data among the finite values z: each is one value, repeated, far from all the rest."""
    lows, highs = (_repeated_extremes(z, pick) for pick in (np.min, np.max))
    ends = [(lows[:below], highs[:above]) for below in range(len(lows) + 1) for above in range(len(highs) + 1)]
    # One code hides another by widening the range, so the most are tried first.
    for low, high in sorted(ends, key=lambda both: -len(both[0] + both[1]))[:-1]:
        # Halved, so that no difference overflows.
        rest = z[(z > max(low, default=-np.inf)) & (z < min(high, default=np.inf))] / 2
        if len(rest):
            bottom, top, levels = rest.min(), rest.max(), len(np.unique(rest[:: len(rest) // 1000 + 1]))
            # A few levels, as of contours, may be far apart by design.
            far = (top - bottom) * max(1, 30 / levels) if levels > 2 else np.inf
            gaps = {code: max(bottom - code / 2, code / 2 - top) for code in low + high}
            if all(gap > (0.2 * (top - bottom) if _looks_made_up(code) else far) for code, gap in gaps.items()):
                return sorted(gaps)
    return []


def _repeated_extremes(z: np.ndarray, pick: Callable[[np.ndarray], Any]) -> list[float]:
    found: list[float] = []
    while len(z) and len(found) < _MOST_CODES:
        extreme = pick(z)
        others = z[z != extreme]
        if len(z) - len(others) < 2 and not _looks_made_up(float(extreme)):
            break
        z = others
        found.append(float(extreme))
    return found


def _looks_made_up(value: float) -> bool:
    """A row of nines, or the end of a type's range. Such a code need not repeat, nor lie as far out."""
    whole = int(abs(value))
    return whole >= 1e30 or (whole >= 999 and set(str(whole)) == {"9"}) or whole in (2**15 - 1, 2**15, 2**16 - 1)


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
