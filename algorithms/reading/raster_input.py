"""Raster layers as cells, in the CRS of the output."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.errors import TerraFitError
from ...core.base.messages import tr
from ...core.data.inputs import Cells
from ...core.files.gdal_access import osgeo
from ...core.files.raster_band import RasterBand, Window
from ...core.geometry import limits
from ...core.geometry.grid import Extent, Grid
from ..run import Run
from .layers import Layer, RasterLayer
from .projection import Chain, Projection, known

_READ_WHOLE = 4_000_000  # Cells. Of a larger raster, only the part in and around the extent is read.
_BYTES_PER_CELL = 300


@dataclass(frozen=True, eq=False)
class RasterPart:
    values: np.ndarray
    transform: tuple[float, ...]
    to_output: Chain | None  # From the transform's coordinates to the output's. None if they are the same.
    from_output: Chain


class RasterInput:
    def __init__(
        self,
        run: Run,
        name: str,
        target: QgsCoordinateReferenceSystem | None = None,
        layer: Layer | None = None,
    ) -> None:
        """layer picks one of a parameter that holds several."""
        self._run, self._name = run, name
        layer = layer or next(iter(run.layers(name)), None)
        if not isinstance(layer, RasterLayer):
            raise run.unreadable(name)
        self.layer, self.crs = layer, known(layer.crs)
        self._target = self.crs if target is None else target

    def band(self, number: int | None = None) -> RasterBand:
        """By default, the one that the run chose."""
        if self.layer.provider != "gdal":
            raise TerraFitError(
                tr("{name} is not a raster file. Export it as a GeoTIFF first.").format(
                    name=self._run.label(self._name)
                )
            )
        number = self._run.band(self._name) if number is None else number
        band = RasterBand(self.layer.source, number)
        band.also_nodata = [
            ((low - band.offset) / band.scale, (high - band.offset) / band.scale)
            for low, high in self.layer.user_nodata.get(number, [])
        ]
        return band

    def read(self, extent: Extent | None, number: int | None = None) -> RasterPart:
        """A band's values in and around the extent, in the output's vertical unit."""
        band, projection = self.band(number), Projection.of_layer(self._run, self._name, self.crs, self._target)
        there = Chain(band.warp, projection) if band.warp or projection.is_needed else None
        back = Chain(projection.inverse(), band.warp.inverse if band.warp else None)
        column, row, columns, rows = window = window_over(band, extent, back)
        limits.require_points(rows * columns)
        limits.require_memory(Grid(0, 0, abs(band.transform[1]) or 1, rows, columns), rows * columns * _BYTES_PER_CELL)
        values = band.read(window)
        values *= self._run.heights.factor(self._name)
        if not np.isfinite(values).any():
            raise TerraFitError(
                tr("{name} is all NoData here. Check its band and its NoData value.").format(
                    name=self._run.label(self._name)
                )
            )
        return RasterPart(values, shifted(band.transform, column, row), there, back)

    def cells(self, extent: Extent | None) -> Cells:
        part = self.read(extent)
        cells, projection = Cells.from_array(part.values, part.transform), part.to_output
        if projection is None:
            return cells
        xy = projection(np.column_stack([cells.x, cells.y]))
        placed = np.flatnonzero(np.isfinite(xy[:, 0]))
        middle = placed[len(placed) // 2] if len(placed) else 0
        corners = projection(
            np.array([cells.x[middle], cells.y[middle]]) + cells.size * np.array([[0, 0], [1, 0], [0, 1]])
        )
        size = math.sqrt(abs(np.linalg.det(np.nan_to_num(corners[1:] - corners[0]))))
        return Cells(xy[placed, 0], xy[placed, 1], cells.z[placed], float(f"{size:.3g}") or cells.size)


def shifted(transform: tuple[float, ...], column: int, row: int) -> tuple[float, ...]:
    west, north = osgeo().gdal.ApplyGeoTransform(transform, column, row)
    return west, transform[1], transform[2], north, transform[4], transform[5]


def window_over(band: RasterBand, extent: Extent | None, from_output: Chain) -> Window:
    rows, columns = band.shape
    if extent is None or rows * columns <= _READ_WHOLE:
        return 0, 0, columns, rows
    x, y = from_output(extent.padded(0.1 * extent.diagonal).outline(16)).T
    inverse = osgeo().gdal.InvGeoTransform(band.transform)
    spans = []
    for (start, by_x, by_y), size in ((inverse[:3], columns), (inverse[3:], rows)):
        place = start + by_x * x + by_y * y
        low, high = (place.min() - 64, place.max() + 64) if np.isfinite(place).all() else (0, size)
        first = int(np.clip(low, 0, size - 1))
        spans.append((first, max(1, int(min(high, size)) - first)))
    return spans[0][0], spans[1][0], spans[0][1], spans[1][1]
